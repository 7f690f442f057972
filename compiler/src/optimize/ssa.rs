//! Restores "each variable is bound once" after a pass has bound some several times.
//!
//! After Braun et al., "Simple and Efficient Construction of Static Single Assignment Form".
//! It adds parameters freely and leaves the useless ones to `clean`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Atom, Exit, Function, Label, Var, graph};

struct Repair<'a> {
    function: &'a mut Function,
    predecessors: Vec<Vec<Label>>,
    at_entry: FxHashMap<(Label, Var), Var>,
    at_exit: FxHashMap<(Label, Var), Var>,
    /// Parameters added to a block, whose jumps do not pass them yet.
    unfilled: Vec<(Label, Var)>,
}

/// Every path to a use of one of `vars` must pass a binding of it. Leaves the function ordered.
pub fn repair(function: &mut Function, vars: &FxHashSet<Var>) {
    graph::order(function);
    let predecessors = graph::predecessors(function);
    let (at_entry, at_exit) = (FxHashMap::default(), FxHashMap::default());
    let mut repair = Repair { function, predecessors, at_entry, at_exit, unfilled: Vec::new() };
    let labels = (0..repair.predecessors.len()).map(Label::new);
    labels.clone().for_each(|label| repair.rename_bindings(label, vars));
    // What is still one of `vars` is now a use of a binding in another block.
    for label in labels {
        let uses: Vec<Var> =
            repair.function.block(label).args().filter_map(Atom::as_var).filter(|var| vars.contains(var)).collect();
        let found: Vec<Var> = uses.into_iter().map(|var| repair.entering(label, var)).collect();
        let places = repair
            .function
            .block_mut(label)
            .args_mut()
            .filter(|atom| atom.as_var().is_some_and(|var| vars.contains(&var)));
        places.zip(found).for_each(|(atom, var)| *atom = Atom::Var(var));
    }
    let mut next = 0;
    while let Some(&(label, var)) = repair.unfilled.get(next) {
        for from in repair.predecessors[label.index()].clone() {
            let value = repair.at_exit.get(&(from, var)).copied().unwrap_or_else(|| repair.entering(from, var));
            if let Exit::Jump(_, args) = &mut repair.function.block_mut(from).exit {
                args.push(Atom::Var(value));
            }
        }
        next += 1;
    }
}

impl Repair<'_> {
    fn rename_bindings(&mut self, label: Label, vars: &FxHashSet<Var>) {
        let Function { blocks, vars: infos, .. } = &mut *self.function;
        let block = &mut blocks[label.index()];
        let mut bind = |current: &mut FxHashMap<(Label, Var), Var>, var: &mut Var| {
            if vars.contains(var) {
                infos.push(infos[var.index()].clone());
                let fresh = Var::new(infos.len() - 1);
                current.insert((label, std::mem::replace(var, fresh)), fresh);
            }
        };
        let rename = |current: &FxHashMap<(Label, Var), Var>, atoms: &mut [Atom]| {
            for atom in atoms {
                if let Some(&fresh) = atom.as_var().and_then(|var| current.get(&(label, var))) {
                    *atom = Atom::Var(fresh);
                }
            }
        };
        block.params.iter_mut().for_each(|param| bind(&mut self.at_exit, param));
        for stmt in &mut block.stmts {
            rename(&self.at_exit, &mut stmt.args);
            bind(&mut self.at_exit, &mut stmt.var);
        }
        rename(&self.at_exit, block.exit.args_mut());
    }

    /// The binding of `var` that reaches the start of a block.
    fn entering(&mut self, mut label: Label, var: Var) -> Var {
        let mut passed = Vec::new();
        let found = loop {
            if let Some(&known) = self.at_entry.get(&(label, var)) {
                break known;
            }
            passed.push(label);
            match self.predecessors[label.index()][..] {
                [only] => match self.at_exit.get(&(only, var)) {
                    Some(&bound) => break bound,
                    None => label = only,
                },
                ref several => {
                    debug_assert!(!several.is_empty(), "a use that no binding reaches");
                    let param = self.function.add_like(var);
                    self.function.block_mut(label).params.push(param);
                    self.unfilled.push((label, var));
                    break param;
                }
            }
        };
        self.at_entry.extend(passed.into_iter().map(|label| ((label, var), found)));
        found
    }
}
