//! Removes what a function does not need: unreachable blocks, parameters that always receive the
//! same value, unused statements, and steps between a call or a jump and the return.

use crate::ir::{Atom, Block, Exit, Function, Label, Op, Var, graph};

/// Leaves the function ordered. Says whether the simplifier may now learn more.
pub fn clean(function: &mut Function) -> bool {
    graph::order(function);
    let learned = replace_constant_parameters(function);
    remove_dead(function);
    if shorten_returns(function) {
        graph::order(function);
        remove_dead(function);
        return true;
    }
    learned
}

/// For each block parameter that jumps bind, the arguments that it receives.
pub fn arguments(function: &Function) -> Vec<Vec<Atom>> {
    let mut received = vec![Vec::new(); function.vars.len()];
    for block in &function.blocks {
        if let Exit::Jump(target, args) = &block.exit {
            function.block(*target).params.iter().zip(args).for_each(|(param, &arg)| received[param.index()].push(arg));
        }
    }
    received
}

fn replace_constant_parameters(function: &mut Function) -> bool {
    let received = arguments(function);
    let params: Vec<Var> = function
        .blocks
        .iter()
        .flat_map(|block| &block.params)
        .copied()
        .filter(|param| !received[param.index()].is_empty())
        .collect();
    // Optimistic, so that a value carried unchanged through nested loops is found: `None` is "nothing seen yet".
    let mut values: Vec<Option<Atom>> =
        (0..function.vars.len()).map(|index| Some(Atom::Var(Var::new(index)))).collect();
    params.iter().for_each(|param| values[param.index()] = None);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &param in &params {
            let itself = Some(Atom::Var(param));
            if values[param.index()] == itself {
                continue;
            }
            let mut seen = received[param.index()]
                .iter()
                .filter_map(|&arg| arg.as_var().map_or(Some(arg), |var| values[var.index()]));
            let first = seen.next();
            let value = if seen.all(|other| Some(other) == first) { first } else { itself };
            changed |= std::mem::replace(&mut values[param.index()], value) != value;
        }
    }
    let mut replaced = false;
    for atom in function.blocks.iter_mut().flat_map(Block::args_mut) {
        if let Some(value) = atom.as_var().and_then(|var| values[var.index()]) {
            replaced |= std::mem::replace(atom, value) != value;
        }
    }
    replaced
}

fn remove_dead(function: &mut Function) {
    let (received, definitions) = (arguments(function), function.definitions());
    let mut pending: Vec<Atom> = Vec::new();
    for block in &function.blocks {
        pending.extend(block.stmts.iter().filter(|stmt| !stmt.op.is_droppable()).map(|stmt| Atom::Var(stmt.var)));
        if !matches!(block.exit, Exit::Jump(..)) {
            pending.extend(block.exit.args());
        }
    }
    let mut is_live = vec![false; function.vars.len()];
    while let Some(atom) = pending.pop() {
        if let Some(var) = atom.as_var().filter(|var| !std::mem::replace(&mut is_live[var.index()], true)) {
            pending.extend(definitions[var.index()].map_or(&received[var.index()], |stmt| &stmt.args));
        }
    }
    let kept: Vec<Vec<bool>> = (function.blocks.iter())
        .map(|block| {
            block.params.iter().map(|param| is_live[param.index()] || received[param.index()].is_empty()).collect()
        })
        .collect();
    fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
        let mut flags = kept.iter();
        items.retain(|_| flags.next() == Some(&true));
    }
    for (block, own) in function.blocks.iter_mut().zip(&kept) {
        retain(&mut block.params, own);
        block.stmts.retain(|stmt| match stmt.op {
            Op::Assume(_) => stmt.args[0].as_var().is_some_and(|var| is_live[var.index()]),
            _ => is_live[stmt.var.index()],
        });
        if let Exit::Jump(target, args) = &mut block.exit {
            retain(args, &kept[target.index()]);
        }
    }
}

/// What a block returns, if it does nothing else.
fn returned(function: &Function, label: Label) -> Option<Atom> {
    let block = function.block(label);
    match block.exit {
        Exit::Return(value) if block.stmts.iter().all(|stmt| matches!(stmt.op, Op::Assume(_))) => Some(value),
        _ => None,
    }
}

/// Says whether it changed anything.
fn shorten_returns(function: &mut Function) -> bool {
    let mut changed = false;
    for index in (0..function.blocks.len()).rev() {
        let position = |label: Label, value: Atom| {
            function.block(label).params.iter().position(|&param| Atom::Var(param) == value)
        };
        let exit = match &function.blocks[index].exit {
            Exit::Jump(target, args) => returned(function, *target)
                .map(|value| Exit::Return(position(*target, value).map_or(value, |at| args[at]))),
            Exit::Call(call) if call.handler.is_none() => {
                let gives_result =
                    |next: &Label| returned(function, *next).and_then(|value| position(*next, value)).is_some();
                call.next.filter(gives_result).map(|_| Exit::Call(crate::ir::Call { next: None, ..call.clone() }))
            }
            _ => None,
        };
        if let Some(exit) = exit {
            (function.blocks[index].exit, changed) = (exit, true);
        }
    }
    changed
}

/// Replaces each use of a copy in an ordered function by the original.
pub fn forward_copies(function: &mut Function) {
    let mut originals: Vec<Option<Atom>> = vec![None; function.vars.len()];
    let original =
        |originals: &[Option<Atom>], atom: Atom| atom.as_var().and_then(|var| originals[var.index()]).unwrap_or(atom);
    for stmt in function.stmts().filter(|stmt| stmt.op == Op::Primitive(crate::primitive::Primitive::Identity)) {
        originals[stmt.var.index()] = Some(original(&originals, stmt.args[0]));
    }
    function.blocks.iter_mut().flat_map(Block::args_mut).for_each(|atom| *atom = original(&originals, *atom));
}
