//! Which functions and calls may capture: those from which an edit of the stack can be reached.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{Class, Classes, Flow};
use super::{Atom, Function, FunctionId, Label, Program, Static};
use crate::source::Span;

/// Why a function may capture.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// It holds a control operator or a delimiter.
    Edits(Span),
    Calls(FunctionId, Span),
    /// It applies a closure that may be of this function.
    Applies(FunctionId, Span),
}

pub struct Captures {
    reasons: Vec<Option<Reason>>,
    /// The calls of closures that may capture.
    applications: FxHashSet<(FunctionId, Label)>,
    /// The functions whose closures those calls may meet.
    met: FxHashSet<FunctionId>,
}

impl Captures {
    pub fn of(program: &Program) -> Captures {
        let edit = |function: &Function| {
            function.stmts().find(|stmt| stmt.op.edits_stack()).map(|stmt| Reason::Edits(stmt.span))
        };
        let reasons = program.functions.iter().map(edit).collect();
        let mut captures = Captures { reasons, applications: FxHashSet::default(), met: FxHashSet::default() };
        if captures.reasons.iter().any(Option::is_some) {
            captures.spread(program);
        }
        captures
    }

    fn spread(&mut self, program: &Program) {
        let mut flow = Flow::of(program, |phrase| program.function(phrase).calls().next().is_some());
        for (id, value) in program.statics.iter() {
            let holds_blocks = value.fields().iter().any(|field| matches!(field, Atom::Static(_)));
            let node = flow.static_value(id);
            flow.is_leaf[node] |= !(holds_blocks || value.is_mutable() || matches!(value, Static::Closure(..)));
        }
        // `Obj.magic` can take a block for one with another header.
        let classes = Classes::of(&flow, false);
        let runs_at: FxHashMap<FunctionId, Class> =
            flow.runs_at.iter().map(|&(code, node)| (code, classes.class(node))).collect();
        let mut appliers: FxHashMap<Class, Vec<usize>> = FxHashMap::default();
        for (index, (_, _, nodes)) in flow.applies.iter().enumerate() {
            nodes.iter().for_each(|&node| appliers.entry(classes.class(node)).or_default().push(index));
        }
        let callers = program.callers();
        let mut applied: FxHashSet<Class> = FxHashSet::default();
        let mut pending: Vec<FunctionId> =
            (0..program.functions.len()).map(FunctionId::new).filter(|&id| self.reason(id).is_some()).collect();
        while let Some(callee) = pending.pop() {
            let mut reached: Vec<(FunctionId, Reason)> =
                callers[callee.index()].iter().map(|&(caller, span)| (caller, Reason::Calls(callee, span))).collect();
            for index in runs_at.get(&callee).and_then(|class| appliers.remove(class)).unwrap_or_default() {
                let (caller, label, nodes) = &flow.applies[index];
                self.applications.insert((*caller, *label));
                applied.extend(nodes.iter().map(|&node| classes.class(node)));
                let call = program.function(*caller).block(*label).call();
                reached.extend(call.map(|call| (*caller, Reason::Applies(callee, call.span))));
            }
            for (caller, reason) in reached {
                if self.reason(caller).is_none() {
                    self.reasons[caller.index()] = Some(reason);
                    pending.push(caller);
                }
            }
        }
        self.met = runs_at.into_iter().filter(|run| applied.contains(&run.1)).map(|run| run.0).collect();
    }

    pub fn reason(&self, function: FunctionId) -> Option<Reason> {
        self.reasons[function.index()]
    }

    pub fn application_captures(&self, function: FunctionId, block: Label) -> bool {
        self.applications.contains(&(function, block))
    }

    pub fn any_application_captures(&self) -> bool {
        !self.applications.is_empty()
    }

    /// Whether a call that may capture can reach a closure of this function.
    pub fn is_met(&self, function: FunctionId) -> bool {
        self.met.contains(&function)
    }
}
