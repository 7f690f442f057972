//! Removes the checks that no value of the wrong shape can reach.
//!
//! Such values come only through control operators, so code that keeps away from their results
//! runs as it would in a proved program.

use crate::ir::flow::{Flow, Shapes};
use crate::ir::{Atom, Captures, Exit, Function, FunctionId, Label, Op, Program, Stmt, graph};
use crate::primitive::{Primitive, Shape};

/// A match tests a value just before it checks it, so looking further back gains nothing.
const MAX_TESTS: usize = 8;

pub fn remove_needless(program: &mut Program) {
    let captures = Captures::of(program);
    let mut flow = Flow::of(program, |phrase| captures.reason(phrase).is_some());
    let shapes = Shapes::of(&mut flow);
    for (id, function) in (0..).map(FunctionId).zip(&mut program.functions) {
        let paths =
            Paths { function, definitions: function.definitions(), predecessors: graph::predecessors(function) };
        let mut is_needless = vec![false; function.vars.len()];
        for (label, block) in function.labelled() {
            for stmt in &block.stmts {
                let (Op::Check(wanted), &[value @ Atom::Var(var)]) = (stmt.op, &stmt.args[..]) else { continue };
                is_needless[stmt.var.index()] = shapes
                    .at(flow.var(id, var))
                    .all(|shape| shape.implies(wanted) || paths.rules_out(label, value, shape));
            }
        }
        function.blocks.iter_mut().for_each(|block| block.stmts.retain(|stmt| !is_needless[stmt.var.index()]));
    }
}

struct Paths<'a> {
    function: &'a Function,
    definitions: Vec<Option<&'a Stmt>>,
    predecessors: Vec<Vec<Label>>,
}

impl Paths<'_> {
    /// Whether the tests that lead to a block send a value of this shape elsewhere.
    fn rules_out(&self, mut label: Label, value: Atom, shape: Shape) -> bool {
        for _ in 0..MAX_TESTS {
            let &[before] = &self.predecessors[label.index()][..] else { break };
            if self.destination(&self.function.block(before).exit, value, shape).is_some_and(|taken| taken != label) {
                return true;
            }
            label = before;
        }
        false
    }

    fn destination(&self, exit: &Exit, value: Atom, shape: Shape) -> Option<Label> {
        let Exit::Switch { on, cases, default } = exit else { return None };
        let test = self.definitions[on.as_var()?.index()].filter(|test| test.args == [value])?;
        let outcome = match test.op {
            Op::Primitive(Primitive::IsInt) if shape.is_integer() || shape.is_block() => shape.is_integer().into(),
            Op::Primitive(Primitive::Tag) => i64::from(shape.tag()?),
            _ => return None,
        };
        Some(Exit::arm(cases, *default, outcome))
    }
}
