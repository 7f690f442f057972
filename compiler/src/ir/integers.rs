//! Which variables always hold integers, judged by how they are bound.

use super::{Atom, Exit, Function, FunctionId, Var, graph};

/// `gives_integer` tells the same of a called function's result.
pub fn find(function: &Function, gives_integer: impl Fn(FunctionId) -> bool) -> Vec<bool> {
    let mut is_integer = vec![false; function.vars.len()];
    for (block, is_target) in function.blocks.iter().zip(graph::jump_targets(function)) {
        block.params.iter().for_each(|param| is_integer[param.index()] |= is_target);
        block.stmts.iter().for_each(|stmt| is_integer[stmt.var.index()] = stmt.op.result().is_integer());
        if let Some(call) = block.call()
            && let Some(next) = call.next
        {
            is_integer[function.block(next).params[0].index()] = call.function.is_some_and(&gives_integer);
        }
    }
    // Parameters are taken for integers until something else is seen to flow into them.
    let mut flows_to: Vec<Vec<Var>> = vec![Vec::new(); function.vars.len()];
    let mut others = Vec::new();
    for block in &function.blocks {
        let Exit::Jump(target, args) = &block.exit else { continue };
        for (&param, &arg) in function.block(*target).params.iter().zip(args) {
            match arg {
                Atom::Int(_) => {}
                Atom::Var(var) if is_integer[var.index()] => flows_to[var.index()].push(param),
                _ => others.push(param),
            }
        }
    }
    while let Some(var) = others.pop() {
        is_integer[var.index()] = false;
        others.append(&mut flows_to[var.index()]);
    }
    is_integer
}
