//! One-shot continuations, and the identities of effects, exceptions and prompts.
//!
//! `perform` runs a handler's clause on top of the stack, under a mask that hides the handler
//! and the delimiters inside it. Only a clause that needs its continuation as a value suspends.

use super::Taken;
use super::machine::{self, Machine};
use crate::abi::suspension;
use crate::heap;
use crate::layout::tag;
use crate::state::{Global, program, registers};
use crate::value::Value;

/// Afterwards the stack ends where the masked handler's frame was.
#[unsafe(no_mangle)]
extern "C" fn shiftc_suspend(sp: usize, hp: usize) -> Taken {
    let mut machine = Machine::new(sp, hp);
    let (shared, handler) = (Value(machine::innermost().data), machine::outermost_hidden());
    machine.pop_through(registers().meta);
    let fields = [machine.take(handler), Value(machine::entry(handler).data)];
    machine.pop_through(handler);
    let value = if shared.is_int() { machine.heap.filled(tag::SUSPENSION, fields) } else { fill(shared, fields) };
    Taken { value, hp: machine.heap.hp }
}

/// Completes the suspension of a clause that was itself captured, unless another run of it has.
#[cold]
fn fill(shared: Value, [continuation, handler]: [Value; 2]) -> Value {
    if shared.field(0) == Value::int(suspension::IN_PLACE) {
        heap::modify(shared, 0, continuation);
        heap::modify(shared, 1, handler);
    }
    shared
}

static EXTENSIONS_MADE: Global<i64> = Global::new(0);

#[unsafe(export_name = "shiftc_new_extension")]
pub extern "C" fn new_extension(name: Value) -> Value {
    let number = program().next_extension + *EXTENSIONS_MADE.get();
    *EXTENSIONS_MADE.get() += 1;
    heap::with_allocator(|heap| heap.filled(tag::EXTENSION, [name, Value::int(number)]))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_extension_number(identity: Value) -> Value {
    identity.field(1)
}
