//! The cheapest calling convention that each function can have.

use shiftc_runtime::abi::WHOLE_FRAGMENT;
use shiftc_runtime::layout::{self, WORD, tag};

use super::Convention;
use crate::ir::{Captures, Exit, Function, FunctionId, Op, Program, Stmt};
use crate::primitive::{ArrayKind, Control, Primitive};

/// Larger blocks come from the runtime.
pub const INLINE_ALLOCATION_WORDS: usize = 128;

/// The header of the block that a statement makes. `captured` is the size of a function's environment.
pub fn block_header(stmt: &Stmt, captured: impl Fn(FunctionId) -> u32) -> Option<u64> {
    let count = stmt.args.len();
    let (tag, length) = match stmt.op {
        Op::Box(kind) => (kind.tag(), 1),
        Op::Closure(_) | Op::Partial => (tag::CLOSURE, 1 + count),
        Op::Sibling(code) => (tag::CLOSURE, 1 + captured(code) as usize),
        Op::Primitive(Primitive::Make { layout, .. }) => (layout.tag, count),
        Op::Primitive(Primitive::MakeFloats { .. } | Primitive::MakeArray { kind: ArrayKind::Float, .. }) => {
            (tag::FLOAT_ARRAY, count)
        }
        Op::Primitive(Primitive::MakeArray { .. }) => (0, count),
        Op::Primitive(Primitive::Control(Control::Clone)) => (tag::SUSPENSION, 2),
        _ => return None,
    };
    Some(layout::header(tag, length))
}

/// The bytes of a poll's slack that a statement uses. What the runtime allocates counts for a
/// word: it needs no room, but it does need a poll.
pub fn allocation(stmt: &Stmt, program: &Program) -> usize {
    if let Some(header) = block_header(stmt, |code| program.function(code).about.environment.size) {
        let words = layout::block_words(header);
        return if words <= INLINE_ALLOCATION_WORDS { words * WORD } else { WORD };
    }
    match stmt.op {
        Op::Primitive(Primitive::Runtime(function)) if function.allocates => WORD,
        Op::Primitive(Primitive::NewExtension) => WORD,
        Op::Primitive(Primitive::Control(Control::Reinstate | Control::Reenter | Control::Suspend)) => WORD,
        // With its header, the rest of its trail and the excess of the copy.
        Op::Primitive(Primitive::Control(Control::Take)) => WHOLE_FRAGMENT + 6 * WORD,
        _ => 0,
    }
}

fn applies_closure(function: &Function) -> bool {
    function.calls().any(|call| call.function.is_none())
}

pub fn choose(program: &Program, captures: &Captures) -> Vec<Convention> {
    let allocates = |function: &Function| function.stmts().any(|stmt| allocation(stmt, program) > 0);
    let collects = program.inherited(|function| applies_closure(function) || allocates(function));
    let convention = |(index, collects): (usize, bool)| match captures.reason(FunctionId::new(index)) {
        Some(_) => Convention::Capturing,
        None if collects => Convention::Collecting,
        None => Convention::Plain,
    };
    let mut conventions: Vec<Convention> = collects.into_iter().enumerate().map(convention).collect();
    program.entry_points().for_each(|id| conventions[id.index()] = Convention::Capturing);
    conventions
}

pub fn raising(program: &Program) -> Vec<bool> {
    let raises = |function: &Function| function.blocks.iter().any(|block| matches!(block.exit, Exit::Raise(..)));
    program.inherited(|function| applies_closure(function) || raises(function))
}
