//! The invariants of the intermediate language, which debug builds test after every pass.

use super::graph::{self, Dominators};
use super::{Atom, Exit, Function, Label, Op, Program, Repr, Stmt, print};

/// Panics on a broken invariant: that is a fault of the compiler, never of its input.
pub fn check(program: &Program) {
    for function in &program.functions {
        check_function(function, "a whole pass");
        for call in function.calls() {
            let callee = call.function.map(|id| program.function(id));
            let result = call.next.map_or(function.result, |next| reprs_of_params(function, next)[0]);
            let args = reprs(function, &call.args);
            let fits = match callee {
                Some(callee) => args == reprs_of_params(callee, Function::ENTRY) && result == callee.result,
                None => args.len() > 1 && args.iter().chain([&result]).all(|&repr| repr == Repr::Value),
            };
            assert!(fits, "a call does not fit its callee in\n{}", print::function(function, Some(program)));
        }
    }
}

pub fn check_function(function: &Function, after: &str) {
    if let Err(fault) = check_graph(function).and_then(|()| check_variables(function)) {
        panic!("after {after}: {fault} in\n{}", print::function(function, None));
    }
}

fn require(holds: bool, label: Label, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("b{}: {fault}", label.0)) }
}

fn reprs(function: &Function, atoms: &[Atom]) -> Vec<Repr> {
    atoms.iter().map(|&atom| function.repr(atom)).collect()
}

fn reprs_of_params(function: &Function, label: Label) -> Vec<Repr> {
    reprs(function, &super::atoms(&function.block(label).params))
}

fn check_graph(function: &Function) -> Result<(), String> {
    let (predecessors, dominators) = (graph::predecessors(function), Dominators::of(function));
    require(predecessors[0].is_empty(), Function::ENTRY, "the entry has a predecessor")?;
    for (label, block) in function.labelled() {
        let is_reached = label == Function::ENTRY || predecessors[label.index()].iter().any(|&from| from < label);
        require(is_reached, label, "out of order")?;
        for next in block.exit.successors() {
            let params = reprs_of_params(function, next);
            let is_sole = predecessors[next.index()].len() == 1;
            let fits = match &block.exit {
                Exit::Jump(_, args) => params == reprs(function, args),
                Exit::Call(_) => is_sole && params.len() == 1,
                _ => is_sole && params.is_empty(),
            };
            require(fits, label, "an edge does not fit its target")?;
            require(next > label || dominators.dominates(next, label), label, "an irreducible loop")?;
        }
        match &block.exit {
            Exit::Return(result) => require(function.repr(*result) == function.result, label, "a wrong result")?,
            Exit::Call(call) => require(call.next.is_some() || call.handler.is_none(), label, "a handled tail call")?,
            _ => {}
        }
    }
    Ok(())
}

fn check_variables(function: &Function) -> Result<(), String> {
    let dominators = Dominators::of(function);
    let mut homes = vec![None; function.vars.len()];
    for (label, block) in function.labelled() {
        let in_scope = |homes: &[Option<Label>], atoms: &[Atom]| {
            let is_bound = |var: super::Var| homes[var.index()].is_some_and(|home| dominators.dominates(home, label));
            require(atoms.iter().filter_map(|atom| atom.as_var()).all(is_bound), label, "a variable is out of scope")
        };
        for param in &block.params {
            require(homes[param.index()].replace(label).is_none(), label, "a parameter is bound twice")?;
        }
        for stmt in &block.stmts {
            in_scope(&homes, &stmt.args)?;
            require(operands_fit(function, stmt), label, "operands do not fit their operation")?;
            require(homes[stmt.var.index()].replace(label).is_none(), label, "a variable is bound twice")?;
        }
        in_scope(&homes, block.exit.args())?;
    }
    Ok(())
}

fn operands_fit(function: &Function, stmt: &Stmt) -> bool {
    let (args, result) = (reprs(function, &stmt.args), function.repr(Atom::Var(stmt.var)));
    let expected = match stmt.op {
        Op::Primitive(crate::primitive::Primitive::Identity) => return args == [result],
        Op::Primitive(primitive) => primitive.signature().params.into_iter().map(Repr::of).collect(),
        Op::Box(kind) => vec![Repr::unboxed(kind)],
        _ => vec![Repr::Value; args.len()],
    };
    args == expected && result == stmt.op.result_repr()
}
