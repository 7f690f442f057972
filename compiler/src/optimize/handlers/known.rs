//! Specialises code for the handlers that are certain to be around it.
//!
//! A frame that lies on a deep handler, with no other delimiter between, is never parted from it:
//! whatever captures the one takes the other. Such code, and a copy of each function that it calls,
//! can call the handler's clauses with no search. A copy takes the handlers' closures as arguments.

use rustc_hash::FxHashMap;

use super::clause::Answer;
use super::{Constructor, HANDLER, Inliner, skeleton, tail_call};
use crate::ir::{self, Atom, Call, Function, FunctionId, Label, Op, Program, Repr, Stmt};
use crate::optimize::summary;
use crate::primitive::Control;
use crate::term::Inline;

const MAX_NESTING: usize = 4;
const MAX_COPIED_SIZE: usize = 800;

/// A list of them has the innermost last.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Handler {
    code: FunctionId,
    closure: Atom,
}

/// A function, and each handler's code and constant closure.
type CopyKey = (FunctionId, Vec<(FunctionId, Option<Atom>)>);

pub struct Copies {
    /// The first of the constructors that the program performs, as many as a mask has bits.
    constructors: Vec<Constructor>,
    /// For each original function, a mask of those that it or its callees perform.
    performs: Vec<u64>,
    /// For each original function, whether as a handler it may move its continuation elsewhere.
    suspends: Vec<bool>,
    made: FxHashMap<CopyKey, FunctionId>,
    /// How much more code may be copied.
    allowance: usize,
}

impl Copies {
    pub fn new(program: &Program, perform: FunctionId) -> Copies {
        let mut constructors = Vec::new();
        let performs = program.inherited(|function| {
            let (definitions, mut mask) = (function.definitions(), 0);
            for call in function.calls().filter(|call| call.function == Some(perform)) {
                let Some((constructor, _)) = Constructor::of(call.args[0], &definitions, &program.statics) else {
                    continue;
                };
                if constructors.len() < u64::BITS as usize && !constructors.contains(&constructor) {
                    constructors.push(constructor);
                }
                mask |= constructors.iter().position(|&known| known == constructor).map_or(0, |bit| 1 << bit);
            }
            mask
        });
        Copies {
            constructors,
            performs,
            suspends: program.inherited(|function| function.has(Control::Suspend)),
            made: FxHashMap::default(),
            allowance: 2000 + program.functions.iter().map(summary::size).sum::<usize>() / 2,
        }
    }
}

/// Appends the position of the handler that has `depth` others inside it.
fn locate(function: &mut Function, label: Label, depth: usize) -> Atom {
    function.push(label, Op::control(Control::Enclosing), vec![Atom::Int(depth as i64)], function.about.span)
}

impl Inliner {
    /// For each block, the handlers that are certain when it ends.
    pub(super) fn handlers_at_exits(
        &self,
        function: &Function,
        definitions: &[Option<&Stmt>],
        under: Vec<Handler>,
    ) -> Vec<Vec<Handler>> {
        let mut starts: Vec<Option<Vec<Handler>>> = vec![None; function.blocks.len()];
        starts[0] = Some(under);
        loop {
            let (mut ends, mut is_stable) = (Vec::new(), true);
            for (label, block) in function.labelled() {
                let mut handlers = starts[label.index()].clone().unwrap_or_default();
                block.stmts.iter().for_each(|stmt| self.follow(stmt, definitions, &mut handlers));
                for next in block.exit.successors() {
                    let start = starts[next.index()].get_or_insert_with(|| handlers.clone());
                    let common = start.iter().rev().zip(handlers.iter().rev()).take_while(|(a, b)| a == b).count();
                    is_stable &= common == start.len() || next > label;
                    start.drain(..start.len() - common);
                }
                ends.push(handlers);
            }
            if is_stable {
                return ends;
            }
        }
    }

    fn follow(&self, stmt: &Stmt, definitions: &[Option<&Stmt>], handlers: &mut Vec<Handler>) {
        match (stmt.op.as_control(), &stmt.args[..]) {
            (Some(Control::Push), &[HANDLER, closure]) => {
                let Some(code) = ir::closure_code(closure, definitions, &self.optimizer.statics) else {
                    return handlers.clear();
                };
                // A continuation that is resumed elsewhere finds other handlers outside its own.
                let moves = self.known.suspends.get(code.index()) != Some(&false);
                if moves || handlers.iter().any(|outer| outer.code == code) {
                    handlers.clear();
                } else if handlers.len() == MAX_NESTING {
                    handlers.remove(0);
                }
                handlers.push(Handler { code, closure });
            }
            (Some(Control::Leave), _) => drop(handlers.pop()),
            _ if stmt.op.edits_stack() => handlers.clear(),
            _ => {}
        }
    }

    /// The clause that takes an effect, with its handler and how many others lie inside that.
    fn taker(&mut self, under: &[Handler], constructor: Constructor) -> Option<(Answer, Handler, usize)> {
        for (depth, &handler) in under.iter().rev().enumerate() {
            match self.answer(handler.code, constructor)? {
                Answer::PassesOn => {}
                answer => return Some((answer, handler, depth)),
            }
        }
        None
    }

    /// What to call instead of performing an effect, and its arguments.
    pub(super) fn known_clause(
        &mut self,
        under: &[Handler],
        constructor: Constructor,
        arguments: &[Atom],
    ) -> Option<(FunctionId, Vec<Atom>)> {
        let (answer, handler, depth) = self.taker(under, constructor)?;
        let mut function;
        match answer {
            // Reading the position only where it is needed leaves the other paths free of control operations.
            Answer::Simple(clause) => {
                function = Function::clone(&self.body(clause));
                let position = Atom::Var(function.blocks[0].params.remove(0));
                for label in (0..function.blocks.len()).map(Label::new) {
                    if let Some(index) = function.block(label).exit.args().iter().position(|&arg| arg == position) {
                        function.block_mut(label).exit.args_mut()[index] = locate(&mut function, label, depth);
                    }
                }
            }
            Answer::General(clause) => {
                let params;
                (function, params) = skeleton(&self.body(clause).about, Inline::Always, 1 + arguments.len());
                let position = locate(&mut function, Function::ENTRY, depth);
                function.blocks[0].exit = tail_call(clause, [vec![position], params].concat(), function.about.span);
            }
            Answer::PassesOn => return None,
        }
        Some((self.add(function), [&[handler.closure], arguments].concat()))
    }

    /// The innermost of these handlers, out to the last that a function gains by knowing.
    fn of_use<'a>(&mut self, under: &'a [Handler], function: FunctionId) -> &'a [Handler] {
        let performs = self.known.performs.get(function.index()).copied().unwrap_or(0);
        let mut count = 0;
        for bit in (0..self.known.constructors.len()).filter(|bit| performs >> bit & 1 == 1) {
            match self.taker(under, self.known.constructors[bit]) {
                // Keeping a closure in every frame would cost such a clause more than its search.
                Some((Answer::General(_), handler, _)) if !handler.closure.is_constant() => {}
                Some((_, _, depth)) => count = count.max(depth + 1),
                None => {}
            }
        }
        &under[under.len() - count..]
    }

    /// A copy of a call's function for the handlers that it runs under, and its arguments.
    pub(super) fn copy_under(&mut self, under: &[Handler], call: &Call) -> Option<(FunctionId, Vec<Atom>)> {
        let callee = call.function.filter(|_| !under.is_empty())?;
        let under = Some(self.of_use(under, callee)).filter(|useful| !useful.is_empty())?;
        let constant = |handler: &Handler| Some(handler.closure).filter(|closure| closure.is_constant());
        let key = (callee, under.iter().map(|handler| (handler.code, constant(handler))).collect());
        let passed = under.iter().map(|handler| handler.closure).filter(|closure| !closure.is_constant());
        let args = call.args.iter().copied().chain(passed).collect();
        if let Some(&copy) = self.known.made.get(&key) {
            return Some((copy, args));
        }
        let size = Some(self.optimizer.library[callee].summary.size).filter(|&size| size <= MAX_COPIED_SIZE)?;
        self.known.allowance = self.known.allowance.checked_sub(size)?;
        let mut function = Function::clone(&self.body(callee));
        let receive = |handler: &Handler| {
            let closure = constant(handler).unwrap_or_else(|| {
                let param = function.add_temporary(Repr::Value);
                function.blocks[0].params.push(param);
                Atom::Var(param)
            });
            Handler { closure, ..*handler }
        };
        let under = under.iter().map(receive).collect();
        let copy = self.add(function);
        self.known.made.insert(key, copy);
        self.pending.push((copy, under));
        Some((copy, args))
    }
}
