//! The text of `--emit machine`.

use std::fmt::Write;

use super::{Call, Convention, Exit, Instr, Part, PollSlot, Procedure, ProcedureId, Program};
use crate::ir::VarInfo;
use crate::ir::print::{self as ir, Only, atom, atoms, var};

/// The whole program, the user's procedures first, or `only` those of the function of that name.
pub fn program(program: &Program, only: Option<Only>) -> String {
    let mut ids: Vec<ProcedureId> = (0..program.procedures.len() as u32).map(ProcedureId).collect();
    ids.retain(|&id| only.is_none_or(|only| only.selects(&program.procedure(id).about)));
    ids.sort_by_key(|&id| (program.procedure(id).about.is_library, program.procedure(id).about.span));
    let mut text = String::new();
    for id in ids {
        let body = program.procedure(id);
        let convention = match body.convention {
            Convention::Plain => "plain",
            Convention::Collecting => "native",
            Convention::Capturing => "capturing",
        };
        let _ = writeln!(text, "{convention} {}{}", name(program, id), procedure(program, body));
    }
    if only.is_none() {
        text += &ir::statics(&program.statics, |code| name(program, code.into()));
    }
    text
}

fn name(program: &Program, id: ProcedureId) -> String {
    format!("{}#{}", program.procedure(id).name, id.0)
}

pub fn procedure(program: &Program, procedure: &Procedure) -> String {
    let vars = &procedure.vars;
    let mut text = format!("({})", ir::params(vars, &procedure.params));
    if let Some(frame) = procedure.frame {
        let handler = frame.handler.map_or(String::new(), |id| format!(", handler {}", name(program, id)));
        let _ = write!(text, " on a frame of {} slots{handler}", frame.slots);
    }
    text.push('\n');
    for (index, block) in procedure.blocks.iter().enumerate() {
        if index > 0 {
            let _ = writeln!(text, "  b{index}:");
        }
        for line in block.instrs.iter().map(|each| instr(program, vars, each)).chain([exit(program, vars, &block.exit)])
        {
            let _ = writeln!(text, "    {line}");
        }
    }
    text
}

fn instr(program: &Program, vars: &[VarInfo], instr: &Instr) -> String {
    match instr {
        Instr::Op(stmt) => {
            let op = ir::op(stmt.op, |code| name(program, code.into()));
            format!("{} = {op}({})", var(vars, stmt.var), atoms(vars, &stmt.args))
        }
        Instr::Check { value, shape, .. } => format!("check [{shape}]({})", atom(vars, *value)),
        Instr::Move(targets, values) => format!("{} = {}", ir::params(vars, targets), atoms(vars, values)),
        Instr::Save { slot, var: saved, part } => {
            let part = match part {
                Part::Whole => "",
                Part::High => "high ",
                Part::Low => "low ",
            };
            format!("[{slot}] = {part}{}", var(vars, *saved))
        }
        Instr::Restore { var: loaded, slot, low } => {
            format!("{} = [{slot}]{}", var(vars, *loaded), low.map_or(String::new(), |low| format!(" [{low}]")))
        }
        Instr::Poll(slots) => {
            let describe = |slot: &PollSlot| match slot {
                PollSlot::Keep => "keep".to_owned(),
                PollSlot::Clear => "clear".to_owned(),
                PollSlot::Reload(held) | PollSlot::Spill(held) => var(vars, *held),
            };
            format!("poll [{}]", slots.iter().map(describe).collect::<Vec<_>>().join(", "))
        }
    }
}

fn exit(program: &Program, vars: &[VarInfo], exit: &Exit) -> String {
    let called = |call: &Call| {
        let callee = if call.through_closure { "closure".to_owned() } else { name(program, call.callee) };
        format!("{callee}({})", atoms(vars, &call.args))
    };
    match exit {
        Exit::Return(value) => format!("return {}", atom(vars, *value)),
        Exit::Raise(exception, _) => format!("raise {}", atom(vars, *exception)),
        Exit::Goto(target) => format!("goto b{}", target.0),
        Exit::Switch { on, cases, default } => ir::switch(&atom(vars, *on), cases, *default),
        Exit::Call { call, slots, next, handler } => {
            let handler =
                handler.map_or(String::new(), |(caught, target)| format!(" catch {} b{}", var(vars, caught), target.0));
            format!("{} = call {} above {slots} slots then b{}{handler}", var(vars, next.0), called(call), next.1.0)
        }
        Exit::Push { call, return_point } => format!("push {}; jump {}", name(program, *return_point), called(call)),
        Exit::Jump(call) => format!("jump {}", called(call)),
        Exit::Unreachable => "unreachable".to_owned(),
    }
}
