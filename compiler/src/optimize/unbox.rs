//! Passes numbers and tuples between blocks as their parts.
//!
//! The parameter is rebuilt at the start of its block and the arguments are taken apart before
//! each jump; the simplifier then cancels the two.

use rustc_hash::FxHashMap;

use super::clean;
use super::product::Product;
use crate::ir::graph::Dominators;
use crate::ir::{Atom, Exit, Function, Label, Op, Statics, Stmt, Var};

/// For each variable, the blocks after which it is known to be a product.
pub struct Evidence {
    dominators: Dominators,
    shown: FxHashMap<Var, Vec<(Label, Product)>>,
}

impl Evidence {
    pub fn new(function: &Function) -> Evidence {
        let mut shown: FxHashMap<Var, Vec<(Label, Product)>> = FxHashMap::default();
        for (label, block) in function.labelled() {
            for stmt in &block.stmts {
                let made = Product::made_by(stmt).map(|product| (stmt.var, product));
                let fact = made.or_else(|| Some((stmt.args.first()?.as_var()?, Product::shown_by(stmt)?)));
                fact.into_iter().for_each(|(var, product)| shown.entry(var).or_default().push((label, product)));
            }
        }
        Evidence { dominators: Dominators::of(function), shown }
    }

    /// The product that a value is at the end of a block.
    pub fn at(&self, label: Label, value: Atom, statics: &Statics) -> Option<Product> {
        let Atom::Var(var) = value else { return Product::of_constant(value, statics) };
        self.shown.get(&var)?.iter().find(|fact| self.dominators.dominates(fact.0, label)).map(|fact| fact.1)
    }
}

/// The product that a block's parameter will be used as, whatever happens first. A check, which
/// might fail, shows nothing.
fn anticipated(function: &Function, label: Label, param: Var) -> Option<Product> {
    let stmts = function
        .block(label)
        .stmts
        .iter()
        .take_while(|stmt| !matches!(stmt.op, Op::Check(_)) && stmt.op.is_droppable());
    stmts.filter(|stmt| stmt.args.first() == Some(&Atom::Var(param))).find_map(Product::shown_by)
}

/// The parameters that some constructor flows into, each as that product.
fn candidates(function: &Function, flows_to: &[Vec<Var>]) -> FxHashMap<Var, Product> {
    let mut chosen = FxHashMap::default();
    let mut pending: Vec<(Var, Product)> =
        function.stmts().filter_map(|stmt| Some((stmt.var, Product::made_by(stmt)?))).collect();
    while let Some((var, product)) = pending.pop() {
        for &param in &flows_to[var.index()] {
            chosen.entry(param).or_insert_with(|| {
                pending.push((param, product));
                product
            });
        }
    }
    chosen
}

fn choose(function: &Function, statics: &Statics, only_numbers: bool) -> FxHashMap<Var, Product> {
    let mut flows_to = vec![Vec::new(); function.vars.len()];
    for (index, received) in clean::arguments(function).iter().enumerate() {
        received.iter().filter_map(|arg| arg.as_var()).for_each(|arg| flows_to[arg.index()].push(Var::new(index)));
    }
    let mut chosen = candidates(function, &flows_to);
    chosen.retain(|_, product| !only_numbers || matches!(product, Product::Number(_)));
    if chosen.is_empty() {
        return chosen;
    }
    // A number can be boxed again where it escapes. A tuple would lose its identity.
    let (mut is_read, mut escapes) = (vec![false; function.vars.len()], vec![false; function.vars.len()]);
    for block in &function.blocks {
        for stmt in &block.stmts {
            for var in stmt.args.iter().filter_map(|arg| arg.as_var()) {
                let fits = Product::shown_by(stmt).is_some_and(|product| chosen.get(&var) == Some(&product));
                is_read[var.index()] |= fits && !matches!(stmt.op, Op::Assume(_));
                escapes[var.index()] |= !fits;
            }
        }
        if !matches!(block.exit, Exit::Jump(..)) {
            block.exit.args().iter().filter_map(|arg| arg.as_var()).for_each(|var| escapes[var.index()] = true);
        }
    }
    let evidence = Evidence::new(function);
    loop {
        let mut rejected: Vec<Var> = Vec::new();
        for (&param, &product) in &chosen {
            let passed_on = || flows_to[param.index()].iter().map(|next| chosen.get(next) == Some(&product));
            let is_worthwhile = match product {
                Product::Number(_) => is_read[param.index()] || passed_on().any(|unboxed| unboxed),
                _ => !escapes[param.index()] && passed_on().all(|unboxed| unboxed),
            };
            rejected.extend((!is_worthwhile).then_some(param));
        }
        for (label, block) in function.labelled() {
            let Exit::Jump(target, args) = &block.exit else { continue };
            for (&param, &arg) in function.block(*target).params.iter().zip(args) {
                let Some(&product) = chosen.get(&param) else { continue };
                let known =
                    arg.as_var().and_then(|var| chosen.get(&var).copied()).or_else(|| evidence.at(label, arg, statics));
                if known.or_else(|| arg.as_var().and(anticipated(function, *target, param))) != Some(product) {
                    rejected.push(param);
                }
            }
        }
        if rejected.is_empty() {
            return chosen;
        }
        rejected.iter().for_each(|param| _ = chosen.remove(param));
    }
}

pub fn parameters(function: &mut Function, statics: &Statics, only_numbers: bool) -> bool {
    let (chosen, span) = (choose(function, statics, only_numbers), function.about.span);
    if chosen.is_empty() {
        return false;
    }
    for label in (0..function.blocks.len()).map(Label::new) {
        let Exit::Jump(target, args) = function.block(label).exit.clone() else { continue };
        let mut parts = Vec::new();
        for (param, arg) in function.block(target).params.clone().into_iter().zip(args) {
            match chosen.get(&param) {
                Some(product) => parts.extend(
                    (0..product.size()).map(|index| function.push(label, product.project(index), vec![arg], span)),
                ),
                None => parts.push(arg),
            }
        }
        function.block_mut(label).exit = Exit::Jump(target, parts);
    }
    for index in 0..function.blocks.len() {
        for param in std::mem::take(&mut function.blocks[index].params) {
            let Some(product) = chosen.get(&param) else {
                function.blocks[index].params.push(param);
                continue;
            };
            let info = crate::ir::VarInfo { repr: product.part_repr(), ..function.vars[param.index()].clone() };
            let parts: Vec<Var> = (0..product.size()).map(|_| function.add_var(info.clone())).collect();
            let block = &mut function.blocks[index];
            block.stmts.insert(0, Stmt { var: param, op: product.build(), args: crate::ir::atoms(&parts), span });
            block.params.extend(parts);
        }
    }
    true
}
