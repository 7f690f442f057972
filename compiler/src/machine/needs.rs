//! Which globals a piece of code may read. Saved code can reach a process that has not defined them.

use super::{Exit, Instr, Procedure, ProcedureId, Program};
use crate::ir::{Atom, GlobalId, Op, Static, StaticId};

/// For each procedure and static, how many of `Program::defined_globals` running it may take.
pub struct Needs {
    /// The procedures, and then the statics.
    counts: Vec<usize>,
    first_static: usize,
}

fn operands(procedure: &Procedure) -> impl Iterator<Item = &Atom> {
    let of_instrs = procedure.blocks.iter().flat_map(|block| &block.instrs).flat_map(|instr| match instr {
        Instr::Op(stmt) => &stmt.args[..],
        Instr::Move(_, values) => values,
        _ => &[],
    });
    of_instrs.chain(procedure.blocks.iter().flat_map(|block| match &block.exit {
        Exit::Return(value) | Exit::Raise(value, _) => std::slice::from_ref(value),
        exit => exit.call().map_or(&[][..], |call| &call.args),
    }))
}

/// The procedures that it calls, continues in or makes closures of.
fn successors(procedure: &Procedure) -> impl Iterator<Item = ProcedureId> {
    let made = procedure.ops().filter_map(|op| match op {
        Op::Closure(code) | Op::Sibling(code) => Some(code.into()),
        _ => None,
    });
    let called = procedure.blocks.iter().filter_map(|block| Some(block.exit.call()?.callee));
    made.chain(called).chain(procedure.return_points()).chain(procedure.frame.and_then(|frame| frame.handler))
}

impl Needs {
    pub fn of(program: &Program) -> Needs {
        let first_static = program.procedures.len();
        let node = |atom: &Atom| if let Atom::Static(id) = atom { Some(first_static + id.index()) } else { None };
        let mut users = vec![Vec::new(); first_static + program.statics.count()];
        let mut readers = vec![Vec::new(); program.globals.len()];
        for (user, procedure) in program.procedures.iter().enumerate() {
            let used = successors(procedure).map(ProcedureId::index).chain(operands(procedure).filter_map(node));
            used.for_each(|used| users[used].push(user));
            for op in procedure.ops() {
                if let Op::Global(global) = op {
                    readers[global.index()].push(user);
                }
            }
        }
        for (id, value) in program.statics.iter() {
            let code = if let Static::Closure(code, _) = value { Some(code.index()) } else { None };
            let used = value.fields().iter().filter_map(node).chain(code);
            used.for_each(|used| users[used].push(first_static + id.index()));
        }
        let mut counts = vec![0; users.len()];
        let globals: Vec<GlobalId> = program.defined_globals().collect();
        for (rank, global) in globals.into_iter().enumerate().rev() {
            let mut pending = std::mem::take(&mut readers[global.index()]);
            while let Some(node) = pending.pop() {
                if counts[node] == 0 {
                    counts[node] = rank + 1;
                    pending.extend(&users[node]);
                }
            }
        }
        Needs { counts, first_static }
    }

    pub fn of_procedure(&self, id: ProcedureId) -> usize {
        self.counts[id.index()]
    }

    pub fn of_static(&self, id: StaticId) -> usize {
        self.counts[self.first_static + id.index()]
    }
}
