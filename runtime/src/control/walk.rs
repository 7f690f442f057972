//! Reading the frames of the current continuation without moving them.

use super::machine::ENTRY;
use super::trail::EMPTY;
use super::{descriptor, metacontinuation};
use crate::abi::Descriptor;
use crate::layout::{WORD, tag};
use crate::pile::Pile;
use crate::state::Global;
use crate::value::Value;

/// Gives whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&Descriptor) -> bool;

/// The parts of a trail that are still to be read. It is kept, since a new one costs a system call.
static LATER: Global<Pile<Value>> = Global::new(Pile::new());

/// Visits the frames that an exception raised at `sp` meets, in that order.
pub fn each_frame(mut sp: usize, visit: Visit) {
    let entries = metacontinuation();
    let mut index = entries.len() - 1;
    loop {
        let entry = &entries[index];
        if !stretch(entry.base, sp, visit) || !trail(Value(entry.trail), visit) || index == 0 {
            return;
        }
        index -= entry.parent / ENTRY;
        sp = entries[index + 1].base - WORD;
    }
}

fn stretch(start: usize, mut end: usize, visit: Visit) -> bool {
    while end > start {
        let frame = descriptor(end - WORD);
        if !visit(frame) {
            return false;
        }
        end -= frame.words as usize * WORD;
    }
    true
}

fn trail(whole: Value, visit: Visit) -> bool {
    let (later, mut next) = (LATER.get(), Some(whole));
    later.truncate(0);
    while let Some(part) = next {
        next = if part == EMPTY {
            later.pop()
        } else if part.tag() == tag::APPEND {
            later.push(part.field(1));
            Some(part.field(0))
        } else if stretch(part.slot(1) as usize, part.slot(0) as usize + part.length() * WORD, visit) {
            Some(part.field(0))
        } else {
            return false;
        };
    }
    true
}
