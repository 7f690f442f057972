//! The invariants of the machine language, which debug builds test.

use rustc_hash::FxHashSet;

use super::{Convention, Exit, Instr, PollSlot, Procedure, Program, print};
use crate::ir::{Atom, Var};

/// Panics on a broken invariant: that is a fault of the compiler, never of its input.
pub fn check(program: &Program) {
    for procedure in &program.procedures {
        if let Err(fault) = check_procedure(program, procedure) {
            panic!("{fault} in\n{}", print::procedure(program, procedure));
        }
    }
}

fn check_procedure(program: &Program, procedure: &Procedure) -> Result<(), &'static str> {
    let require = |holds: bool, fault| if holds { Ok(()) } else { Err(fault) };
    let assigned: FxHashSet<Var> = procedure.assignments().into_iter().collect();
    let are_assigned = |atoms: &[Atom]| {
        require(
            atoms.iter().filter_map(|atom| atom.as_var()).all(|var| assigned.contains(&var)),
            "an unassigned register",
        )
    };
    let own = procedure.convention;
    for block in &procedure.blocks {
        for instr in &block.instrs {
            match instr {
                Instr::Op(stmt) => {
                    are_assigned(&stmt.args)?;
                    require(!stmt.op.edits_stack() || own == Convention::Capturing, "a native edit of the stack")?;
                }
                Instr::Move(_, atoms) => are_assigned(atoms)?,
                Instr::Check { value, .. } => are_assigned(&[*value])?,
                Instr::Save { .. } | Instr::Restore { .. } => require(own != Convention::Plain, "a plain frame")?,
                Instr::Poll(slots) => {
                    require(own != Convention::Plain, "a plain poll")?;
                    let mut spills = slots.iter().skip_while(|slot| !matches!(slot, PollSlot::Spill(_)));
                    require(spills.all(|slot| matches!(slot, PollSlot::Spill(_))), "a spill inside the frame")?;
                }
            }
        }
        let Some(call) = block.exit.call() else { continue };
        let callee = program.procedure(call.callee);
        are_assigned(&call.args)?;
        require(call.args.len() == callee.params.len(), "a wrong number of arguments")?;
        let fits = match block.exit {
            Exit::Call { .. } => callee.convention <= own.min(Convention::Collecting),
            Exit::Push { return_point, .. } => {
                [own, callee.convention] == [Convention::Capturing; 2]
                    && program.procedure(return_point).frame.is_some()
            }
            _ => callee.convention == own && callee.result == procedure.result,
        };
        require(fits, "a call across conventions")?;
    }
    Ok(())
}
