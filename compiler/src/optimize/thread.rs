//! Jump threading: a small block that inspects a parameter is copied for each jump whose argument
//! already settles the matter. This is what removes the option between `find` and its `match`.

use rustc_hash::FxHashSet;

use super::ssa;
use crate::ir::{Atom, Block, Exit, Function, Label, Op, Var, graph};
use crate::primitive::{Operands, Primitive};

const MAX_STMTS: usize = 8;

/// The position of the parameter on which the block's switch or call of a closure depends.
fn inspected(block: &Block) -> Option<usize> {
    let mut subject = match &block.exit {
        Exit::Switch { on, .. } => *on,
        Exit::Call(call) if call.function.is_none() => call.args[0],
        _ => return None,
    };
    for stmt in block.stmts.iter().rev() {
        let reveals = matches!(
            stmt.op,
            Op::Primitive(
                Primitive::IsInt
                    | Primitive::Tag
                    | Primitive::Not
                    | Primitive::Same
                    | Primitive::ExtensionOf
                    | Primitive::Test(_, Operands::Int)
                    | Primitive::Field { mutable: false, .. }
            )
        );
        if Atom::Var(stmt.var) == subject && reveals && stmt.args[1..].iter().all(|arg| arg.is_constant()) {
            subject = stmt.args[0];
        }
    }
    block.params.iter().position(|&param| Atom::Var(param) == subject)
}

pub fn jumps(function: &mut Function) -> bool {
    let (predecessors, headers, definitions) =
        (graph::predecessors(function), graph::loop_headers(function), function.definitions());
    let is_known = |arg: Atom| {
        arg.as_var().is_none_or(|var| definitions[var.index()].is_some_and(|stmt| stmt.op.is_constructor()))
    };
    let mut plans: Vec<(Label, Vec<Label>)> = Vec::new();
    for (label, block) in function.labelled() {
        let from = &predecessors[label.index()];
        // Each copy repeats the switch's table until the simplifier has chosen from it.
        let cases = if let Exit::Switch { cases, .. } = &block.exit { cases.len() } else { 0 };
        if from.len() < 2 || headers[label.index()] || block.stmts.len() > MAX_STMTS || cases * from.len() > 4096 {
            continue;
        }
        if let Some(index) = inspected(block) {
            let settled: Vec<Label> =
                from.iter().copied().filter(|&from| is_known(function.block(from).exit.args()[index])).collect();
            plans.extend((!settled.is_empty()).then_some((label, settled)));
        }
    }
    let mut copied: FxHashSet<Var> = FxHashSet::default();
    for (label, settled) in &plans {
        let original = function.block(*label).clone();
        copied.extend(original.bound());
        for &from in settled {
            let copy = function.add_block(Vec::new());
            *function.block_mut(copy) = original.clone();
            function.block_mut(from).exit.retarget(|_| copy);
            separate_edges(function, copy);
        }
        separate_edges(function, *label);
    }
    if !plans.is_empty() {
        ssa::repair(function, &copied);
    }
    !plans.is_empty()
}

/// Puts a block of its own on each edge out of a switch or call, whose targets are now shared.
fn separate_edges(function: &mut Function, label: Label) {
    let mut exit = function.block(label).exit.clone();
    let targets = exit.successors();
    let edge = |&target: &Label| match function.block(target).params.first() {
        Some(&param) => function.add_landing(function.repr(Atom::Var(param)), target),
        None => {
            let edge = function.add_block(Vec::new());
            function.block_mut(edge).exit = Exit::Jump(target, Vec::new());
            edge
        }
    };
    let edges: rustc_hash::FxHashMap<Label, Label> = targets.iter().copied().zip(targets.iter().map(edge)).collect();
    exit.retarget(|target| edges[&target]);
    function.block_mut(label).exit = exit;
}
