//! The base case of a tree recursion, as a function to inline at its recursive calls. Half of
//! those calls are on leaves, and then need not be made.

use super::clean;
use crate::ir::graph::Loops;
use crate::ir::{self, Block, Call, Exit, Function, FunctionId, Label, Op};
use crate::term::Inline;

/// In each block. The test runs twice when the call is made after all.
const MAX_STMTS: usize = 3;

/// A function that gives `function`'s result at once where that is cheap, and otherwise calls it.
pub fn guard(function: &Function, id: FunctionId) -> Option<Function> {
    let loops = Loops::new(function);
    let recursive = function.labelled().filter(|(_, block)| block.call().is_some_and(|call| call.function == Some(id)));
    let branching: usize = recursive.map(|(label, _)| 1 + loops.around(label).count()).sum();
    if branching < 2 {
        return None;
    }
    let mut guard = function.clone();
    guard.about.inline = Inline::Always;
    let call = Call {
        function: Some(id),
        args: ir::atoms(function.params()),
        next: None,
        handler: None,
        span: function.about.span,
    };
    // One test, perhaps at the start of a loop, and those of its arms that return.
    let first = match function.blocks[0].exit {
        Exit::Jump(header, _) => header,
        _ => Function::ENTRY,
    };
    let Exit::Switch { cases, .. } = &function.block(first).exit else { return None };
    let is_cheap = |label: Label| {
        let stmts = &function.block(label).stmts;
        stmts.len() <= MAX_STMTS && stmts.iter().all(|stmt| stmt.op.is_droppable() || matches!(stmt.op, Op::Check(_)))
    };
    let returns = |&arm: &Label| is_cheap(arm) && matches!(function.block(arm).exit, Exit::Return(_));
    let (quick, slow): (Vec<Label>, Vec<Label>) =
        function.block(first).exit.successors().into_iter().partition(returns);
    if cases.len() > 1 || quick.is_empty() || !is_cheap(Function::ENTRY) || !is_cheap(first) {
        return None;
    }
    for arm in slow {
        *guard.block_mut(arm) = Block { params: Vec::new(), stmts: Vec::new(), exit: Exit::Call(call.clone()) };
    }
    clean::clean(&mut guard);
    Some(guard)
}
