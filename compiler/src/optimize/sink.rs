//! Moves each allocation of an immutable block down to where it is used, off the paths that do
//! not need it. A boxed number has no identity, so it is made anew in each block that uses it.

use rustc_hash::FxHashMap;

use crate::ir::graph::{Dominators, Loops};
use crate::ir::{Atom, Function, Label, Op, Stmt, Var};

pub fn allocations(function: &mut Function) {
    if function.blocks.len() == 1 || !function.stmts().any(|stmt| stmt.op.is_constructor()) {
        return;
    }
    let (dominators, loops) = (Dominators::of(function), Loops::new(function));
    // Moving past a call would keep all the parts alive across it, instead of the one block.
    let mut calls_above = vec![0; function.blocks.len()];
    for index in 1..function.blocks.len() {
        let parent = dominators.parent(Label::new(index));
        calls_above[index] = calls_above[parent.index()] + u32::from(function.block(parent).call().is_some());
    }
    let mut users: Vec<Vec<Label>> = vec![Vec::new(); function.vars.len()];
    let mut arrivals: Vec<Vec<Stmt>> = vec![Vec::new(); function.blocks.len()];
    let mut copies: FxHashMap<(Label, Var), Var> = FxHashMap::default();
    let note = |users: &mut Vec<Vec<Label>>, args: &[Atom], label: Label| {
        args.iter().filter_map(|arg| arg.as_var()).for_each(|var| users[var.index()].push(label));
    };
    // Backward, so that a block's parts follow it down.
    for home in (0..function.blocks.len()).rev().map(Label::new) {
        note(&mut users, function.block(home).exit.args(), home);
        let mut staying = Vec::new();
        for stmt in std::mem::take(&mut function.block_mut(home).stmts).into_iter().rev() {
            let mut places = std::mem::take(&mut users[stmt.var.index()]);
            places.sort_unstable();
            places.dedup();
            let is_number = matches!(stmt.op, Op::Box(_));
            let is_too_far = |place: Label| {
                loops.repeats_within(place, home)
                    || stmt.args.len() > 1 && calls_above[place.index()] > calls_above[home.index()]
            };
            if !stmt.op.is_constructor() {
                places = vec![home];
            } else if !is_number || places.iter().any(|&place| place == home || is_too_far(place)) {
                let common = places.into_iter().reduce(|a, b| dominators.common(a, b)).unwrap_or(home);
                let mut upward = std::iter::successors(Some(common), |&place| Some(dominators.parent(place)));
                places = upward.find(|&place| !is_too_far(place)).into_iter().collect();
            }
            places.iter().for_each(|&place| note(&mut users, &stmt.args, place));
            match places[..] {
                [only] if only == home => staying.push(stmt),
                [only] => arrivals[only.index()].push(stmt),
                _ => {
                    for place in places {
                        let var = function.add_like(stmt.var);
                        copies.insert((place, stmt.var), var);
                        arrivals[place.index()].push(Stmt { var, ..stmt.clone() });
                    }
                }
            }
        }
        function.block_mut(home).stmts = staying;
    }
    for (index, (block, arrived)) in function.blocks.iter_mut().zip(arrivals).enumerate() {
        block.stmts.extend(arrived);
        block.stmts.reverse();
        for atom in block.args_mut() {
            if let Some(&copy) = atom.as_var().and_then(|var| copies.get(&(Label::new(index), var))) {
                *atom = Atom::Var(copy);
            }
        }
    }
}
