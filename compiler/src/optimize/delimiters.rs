//! Removes the delimiters that nothing under them can look for.
//!
//! Once its clauses are inlined, a handler is often such a delimiter. Its function may then need
//! no capturing frames, and its state no block.

use super::Optimizer;
use crate::ir::{self, Call, Function, FunctionId, Op, Program};
use crate::primitive::{Control, Primitive};

/// Each round can free the delimiters around those of the last.
const MAX_ROUNDS: usize = 4;

/// For each function, whether a call of it can see or change the delimiters.
pub fn loud(program: &Program) -> Vec<bool> {
    program.inherited(|function| {
        function.stmts().any(|stmt| looks(stmt.op)) || function.calls().any(|call| call.function.is_none())
    })
}

pub fn is_loud(call: &Call, loud: &[bool]) -> bool {
    call.function.is_none_or(|callee| loud.get(callee.index()) != Some(&false))
}

fn looks(op: Op) -> bool {
    op.as_control().is_some()
        || matches!(op, Op::Primitive(Primitive::Runtime(function)) if function.name == "live_prompts")
}

pub fn remove_idle(mut program: Program, level: u8) -> Program {
    for _ in 0..MAX_ROUNDS {
        let loud = loud(&program);
        let idle = program.numbered().filter(|(_, function)| function.has(Control::Push) && is_idle(function, &loud));
        let idle: Vec<FunctionId> = idle.map(|(id, _)| id).collect();
        if idle.is_empty() {
            break;
        }
        for id in &idle {
            for block in &mut program.functions[id.index()].blocks {
                block.stmts.retain(|stmt| stmt.op.as_control().is_none());
            }
        }
        Optimizer::resume(&mut program, level).revise(idle, &mut program);
        program = ir::prune(program);
    }
    program
}

/// Whether a function only enters and leaves delimiters, and nothing under them is loud.
fn is_idle(function: &Function, loud: &[bool]) -> bool {
    let definitions = function.definitions();
    let is_data = |atom: ir::Atom| {
        atom.as_var().and_then(|var| definitions[var.index()]).is_some_and(|stmt| stmt.op.as_control().is_some())
    };
    let mut depths: Vec<Option<usize>> = vec![None; function.blocks.len()];
    function.labelled().all(|(label, block)| {
        let mut depth = *depths[label.index()].get_or_insert(0);
        for stmt in &block.stmts {
            match stmt.op.as_control() {
                Some(Control::Push) => depth += 1,
                Some(Control::Leave) if depth > 0 => depth -= 1,
                _ if looks(stmt.op) => return false,
                _ => {}
            }
        }
        !block.args().any(is_data)
            && (depth == 0 || block.call().is_none_or(|call| !is_loud(call, loud)))
            && block.exit.successors().iter().all(|next| *depths[next.index()].get_or_insert(depth) == depth)
    })
}
