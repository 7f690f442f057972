//! Delimited control, after Figure 2 of Fujii and Asai's "Derivation of a Virtual Machine for
//! Four Variants of Delimited-Control Operators". Its continuation is the frames above the
//! innermost delimiter, its trail that delimiter's `trail`, and its metacontinuation the entries below.
//!
//! Compiled code pushes, finds and pops delimiters itself, and moves single small fragments.
//! It calls these functions for the rest.

mod effects;
mod machine;
mod trail;
mod walk;

use core::slice;

pub use effects::new_extension;
pub use machine::{Pointers, descriptor};
pub use walk::each_frame;

use crate::abi::{Delimiter, prompt};
use crate::heap;
use crate::layout::{WORD, tag};
use crate::state::{program, registers};
use crate::value::Value;
use crate::{stacks, start};
use machine::{ENTRY, Machine};

/// Fewer bytes of stack than this are cheap to scan at each minor collection.
pub const DEEP_STACK: usize = 32 << 10;

/// A result and the allocation pointer, returned in two processor registers.
#[repr(C)]
pub struct Taken {
    value: Value,
    hp: usize,
}

/// Every delimiter, outermost first.
pub fn metacontinuation() -> &'static mut [Delimiter] {
    let first = stacks::meta_start();
    // SAFETY: the entries up to `meta` are initialised.
    unsafe { slice::from_raw_parts_mut(first, registers().meta.offset_from_unsigned(first) + 1) }
}

/// Empties the stack but for the top-level delimiter, and gives the stack pointer.
pub fn reset_to_top_level() -> usize {
    let mut machine = Machine::new(stacks::data_start(), registers().hp);
    machine.push_word(program().halt);
    registers().meta = stacks::meta_start().wrapping_sub(1);
    machine.push_delimiter(Value::int(prompt::TOP), Value::UNIT, ENTRY);
    machine.sp
}

/// Afterwards the stack pointer is `target`'s base.
#[unsafe(no_mangle)]
extern "C" fn shiftc_take(sp: usize, hp: usize, target: *mut Delimiter) -> Taken {
    let mut machine = Machine::new(sp, hp);
    let value = machine.take(target);
    Taken { value, hp: machine.heap.hp }
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_reinstate(sp: usize, hp: usize, continuation: Value) -> Pointers {
    let mut machine = Machine::new(sp, hp);
    machine.reinstate(continuation);
    machine.pointers()
}

/// Has the next push of a delimiter move the frames under it to the heap, where minor collections
/// do not read them again. Code under a prompt then runs as fast whatever lies below.
pub fn request_shelving() {
    registers().meta_limit = 0;
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_before_push(sp: usize, hp: usize) -> Pointers {
    registers().meta_limit = stacks::meta_limit();
    if registers().meta as usize >= registers().meta_limit {
        stacks::overflow(sp, hp);
    }
    let mut machine = Machine::new(sp, hp);
    if sp - machine::innermost().base > DEEP_STACK {
        machine.shelve_frames();
    }
    machine.pointers()
}

/// Brings back the next frames, when a return reaches a delimiter whose trail is not empty.
#[unsafe(no_mangle)]
extern "C" fn shiftc_underflow(sp: usize, hp: usize) -> Pointers {
    let mut machine = Machine::new(sp, hp);
    machine.underflow();
    machine.pointers()
}

/// Pops frames until one that handles exceptions is on top.
#[unsafe(export_name = "shiftc_unwind")]
pub extern "C" fn unwind(sp: usize, hp: usize, exception: Value) -> Pointers {
    let mut machine = Machine::new(sp, hp);
    loop {
        let top = machine::innermost();
        while machine.sp > top.base {
            let frame = descriptor(machine.sp - WORD);
            if frame.handler != 0 {
                return machine.pointers();
            }
            machine.sp -= frame.words as usize * WORD;
        }
        if Value(top.trail) != trail::EMPTY {
            machine.underflow();
        } else if Value(top.prompt) == Value::int(prompt::TOP) {
            registers().hp = machine.heap.hp;
            start::uncaught(exception);
        } else {
            // A mask takes what it hides along: its clause raises from the handler's position.
            machine.pop_through(machine::outermost_hidden());
        }
    }
}

/// The prompts of the visible delimiters, as a list with the innermost last.
#[unsafe(no_mangle)]
extern "C" fn shiftc_live_prompts(_unit: Value) -> Value {
    let entries = metacontinuation();
    let (mut list, mut index) = (Value::UNIT, entries.len() - 1);
    while index > 0 {
        let entry = &entries[index];
        if Value(entry.prompt).has_tag(tag::EXTENSION) {
            for _ in 0..=Value(entry.data).as_int() {
                list = heap::with_allocator(|heap| heap.filled(0, [Value(entry.prompt), list]));
            }
        }
        index -= entry.parent / ENTRY;
    }
    list
}
