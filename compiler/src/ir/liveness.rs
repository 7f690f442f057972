//! Which variables are still needed where.

use super::{Atom, Function, Label, Op, Var, graph};

/// For each block, the variables bound elsewhere that it or a later block uses, in order.
/// The work is in proportion to the result.
pub fn live_in(function: &Function, wanted: impl Fn(Var) -> bool) -> Vec<Vec<Var>> {
    let predecessors = graph::predecessors(function);
    let mut home = vec![Function::ENTRY; function.vars.len()];
    let mut users: Vec<Vec<Label>> = vec![Vec::new(); function.vars.len()];
    for (label, block) in function.labelled() {
        block.bound().for_each(|var| home[var.index()] = label);
        let real = block.stmts.iter().filter(|stmt| !matches!(stmt.op, Op::Assume(_)));
        let used = real.flat_map(|stmt| &stmt.args).chain(block.exit.args()).copied().filter_map(Atom::as_var);
        used.filter(|&var| wanted(var)).for_each(|var| users[var.index()].push(label));
    }
    let mut live: Vec<Vec<Var>> = vec![Vec::new(); function.blocks.len()];
    for (index, mut pending) in users.into_iter().enumerate() {
        let var = Var::new(index);
        while let Some(label) = pending.pop() {
            if label != home[index] && live[label.index()].last() != Some(&var) {
                live[label.index()].push(var);
                pending.extend(&predecessors[label.index()]);
            }
        }
    }
    live
}
