//! Gives a function better parameters: it becomes a small wrapper, which callers inline, around a
//! worker that takes no unused arguments, and numbers and tuples as their parts.

use std::rc::Rc;

use super::Optimizer;
use super::library::State;
use super::outline::Outline;
use super::product::{MAX_PARTS, Product};
use super::unbox::Evidence;
use crate::ir::{self, About, Atom, Call, Exit, Function, FunctionId, Label, Op, Repr, Stmt, Var, VarInfo};
use crate::primitive::{Boxed, Primitive};
use crate::term::Inline;

/// A function this small is inlined, which does all that a split would.
const SMALL: usize = 12;
/// Words that travel in registers.
const MAX_PARAMS: usize = 8;

enum Plan {
    Keep,
    Drop,
    /// Pass these parts, after this check.
    Parts(Product, Vec<u32>, Option<Stmt>),
}

/// How a function uses a parameter, other than by passing it back to itself unchanged.
#[derive(Default)]
struct Uses<'a> {
    stmts: Vec<&'a Stmt>,
    is_passed: bool,
    is_returned: bool,
}

fn uses(function: &Function, id: FunctionId) -> Vec<Uses<'_>> {
    let positions: rustc_hash::FxHashMap<Atom, usize> = ir::atoms(function.params()).into_iter().zip(0..).collect();
    let mut uses: Vec<Uses> = positions.iter().map(|_| Uses::default()).collect();
    for block in &function.blocks {
        for stmt in block.stmts.iter().filter(|stmt| !matches!(stmt.op, Op::Assume(_))) {
            stmt.args.iter().filter_map(|arg| positions.get(arg)).for_each(|&index| uses[index].stmts.push(stmt));
        }
        for (at, arg) in block.exit.args().iter().enumerate() {
            let Some(&index) = positions.get(arg) else { continue };
            match &block.exit {
                Exit::Call(call) if call.function == Some(id) && at == index => {}
                Exit::Return(_) => uses[index].is_returned = true,
                _ => uses[index].is_passed = true,
            }
        }
    }
    uses
}

fn projected(stmt: &Stmt) -> Option<u32> {
    match stmt.op {
        Op::Unbox(_) => Some(0),
        Op::Captured { index, .. } | Op::Primitive(Primitive::Field { index, mutable: false, .. }) => Some(index),
        _ => None,
    }
}

impl Optimizer {
    fn plan(&self, id: FunctionId, param: Var, uses: &Uses) -> Plan {
        let (function, summary) = (&self.library[id].body, &self.library[id].summary);
        let mut parts: Vec<u32> = uses.stmts.iter().filter_map(|stmt| projected(stmt)).collect();
        parts.sort_unstable();
        parts.dedup();
        let escapes = uses.is_passed || uses.is_returned;
        let Some(&last) = parts.last() else {
            return if escapes || !uses.stmts.is_empty() { Plan::Keep } else { Plan::Drop };
        };
        if self.saves && summary.may_capture && !uses.stmts.iter().any(|stmt| matches!(stmt.op, Op::Unbox(_))) {
            return Plan::Keep;
        }
        if let Op::Captured { environment, .. } = uses.stmts[0].op {
            // A recursion saves one closure in each frame more cheaply than many values.
            let is_few = parts.len() <= if summary.calls_itself { 2 } else { MAX_PARTS as usize };
            let only_read = !escapes && uses.stmts.iter().all(|stmt| matches!(stmt.op, Op::Captured { .. }));
            let product = Product::Captures { code: id, environment, size: last + 1 };
            return if is_few && only_read { Plan::Parts(product, parts, None) } else { Plan::Keep };
        }
        // The wrapper may take the argument apart only if the function would, before any effect.
        let start = function.blocks[0]
            .stmts
            .iter()
            .take_while(|stmt| stmt.op.is_droppable() || matches!(stmt.op, Op::Check(_)));
        let shown = start
            .filter(|stmt| stmt.args.first() == Some(&Atom::Var(param)))
            .find_map(|stmt| Some((Product::shown_by(stmt)?, stmt)));
        let Some((product, first)) = shown else { return Plan::Keep };
        let only_read = !uses.is_passed && uses.stmts.iter().all(|stmt| Product::shown_by(stmt) == Some(product));
        if !only_read || parts.len() > MAX_PARTS as usize || uses.is_returned && !matches!(product, Product::Number(_))
        {
            return Plan::Keep;
        }
        Plan::Parts(product, parts, matches!(first.op, Op::Check(_)).then(|| first.clone()))
    }

    /// The kind of number that the function always returns, if it boxes some of them itself.
    /// It makes no tail call, so the wrapper's frame cannot pile up.
    fn boxed_result(&self, id: FunctionId) -> Option<Boxed> {
        let function = &self.library[id].body;
        let definitions = function.definitions();
        let returns = || {
            function.labelled().filter_map(|(label, block)| {
                if let Exit::Return(value) = block.exit { Some((label, value)) } else { None }
            })
        };
        let kind = returns().find_map(|(_, value)| match definitions[value.as_var()?.index()]?.op {
            Op::Box(kind) => Some(kind),
            _ => None,
        })?;
        let evidence = Evidence::new(function);
        let always =
            returns().all(|(label, value)| evidence.at(label, value, &self.statics) == Some(Product::Number(kind)));
        (always && !function.edits_stack() && function.calls().all(|call| call.next.is_some())).then_some(kind)
    }

    /// Splits an improved function if that helps, and gives the worker, which needs simplifying.
    pub(super) fn split(&mut self, id: FunctionId) -> Option<FunctionId> {
        let entry = &self.library[id];
        let original = entry.body.clone();
        let is_inlined = entry.summary.size <= SMALL && original.about.inline == Inline::Default
            || original.about.inline == Inline::Always;
        if original.params().is_empty() || is_inlined && !entry.summary.calls_itself && !entry.summary.edits_stack {
            return None;
        }
        let mut room = MAX_PARAMS.saturating_sub(original.params().len());
        let fit = |plan: Plan| match &plan {
            Plan::Parts(_, parts, _) if parts.len() > room + 1 => Plan::Keep,
            Plan::Parts(_, parts, _) => (room = room + 1 - parts.len(), plan).1,
            Plan::Drop => (room += 1, plan).1,
            Plan::Keep => plan,
        };
        let plans: Vec<Plan> = original
            .params()
            .iter()
            .zip(uses(&original, id))
            .map(|(&param, uses)| self.plan(id, param, &uses))
            .map(fit)
            .collect();
        let result = self.boxed_result(id);
        if result.is_none() && plans.iter().all(|plan| matches!(plan, Plan::Keep)) {
            return None;
        }
        let (body, outlines) = worker(&original, &plans, result, &entry.outlines);
        let worker = self.library.add(body, outlines, entry.generation);
        self.library[worker].state = State::Running;
        let wrapper = wrapper(&original, &plans, result, worker);
        self.library[id].summary = self.library.summarise(id, &wrapper);
        self.library[id].body = Rc::new(wrapper);
        Some(worker)
    }
}

/// The original body, after rebuilding its parameters. The simplifier removes the rebuilding.
fn worker(original: &Function, plans: &[Plan], result: Option<Boxed>, known: &[Outline]) -> (Function, Vec<Outline>) {
    let (mut function, span) = (original.clone(), original.about.span);
    let (mut params, mut outlines, mut rebuilding) = (Vec::new(), Vec::new(), Vec::new());
    for ((&param, plan), outline) in original.params().iter().zip(plans).zip(known) {
        match plan {
            Plan::Keep => {
                params.push(param);
                outlines.push(outline.clone());
            }
            Plan::Drop => {
                let nothing = match original.vars[param.index()].repr {
                    Repr::Value => Atom::UNIT,
                    Repr::Float => Atom::Float(0),
                    Repr::Word => Atom::Word(0),
                };
                rebuilding.push(Stmt { var: param, op: Op::Primitive(Primitive::Identity), args: vec![nothing], span });
            }
            Plan::Parts(product, parts, _) => {
                let mut args = vec![Atom::UNIT; product.size() as usize];
                for &index in parts {
                    let part =
                        function.add_var(VarInfo { repr: product.part_repr(), ..original.vars[param.index()].clone() });
                    args[index as usize] = Atom::Var(part);
                    params.push(part);
                    outlines.push(outline.part(index));
                }
                rebuilding.push(Stmt { var: param, op: product.build(), args, span });
            }
        }
    }
    function.blocks[0].params = params;
    function.blocks[0].stmts.splice(0..0, rebuilding);
    if let Some(kind) = result {
        function.result = Repr::unboxed(kind);
        for label in (0..function.blocks.len()).map(Label::new) {
            if let Exit::Return(value) = function.block(label).exit {
                function.block_mut(label).exit = Exit::Return(function.push(label, Op::Unbox(kind), vec![value], span));
            }
        }
    }
    (function, outlines)
}

fn wrapper(original: &Function, plans: &[Plan], result: Option<Boxed>, worker: FunctionId) -> Function {
    let span = original.about.span;
    let mut function = Function::new(About { inline: Inline::Always, ..original.about.clone() });
    function.result = original.result;
    let mut args = Vec::new();
    for (param, plan) in original.params().iter().zip(plans) {
        let param = function.add_var(original.vars[param.index()].clone());
        function.blocks[0].params.push(param);
        let mut apply = |op: Op, span| function.push(Function::ENTRY, op, vec![Atom::Var(param)], span);
        match plan {
            Plan::Keep => args.push(Atom::Var(param)),
            Plan::Drop => {}
            Plan::Parts(product, parts, check) => {
                check.iter().for_each(|check| _ = apply(check.op, check.span));
                args.extend(parts.iter().map(|&index| apply(product.project(index), span)));
            }
        }
    }
    let next = result.map(|kind| {
        let number = function.add_temporary(Repr::unboxed(kind));
        let next = function.add_block(vec![number]);
        function.block_mut(next).exit = Exit::Return(function.push(next, Op::Box(kind), vec![Atom::Var(number)], span));
        next
    });
    function.blocks[0].exit = Exit::Call(Call { function: Some(worker), args, next, handler: None, span });
    function
}
