//! The places outside the heap that point into it.

use core::slice;

use crate::layout::{WORD, tag};
use crate::stacks;
use crate::state::{Global, program, registers};
use crate::value::Value;

static EXTRA: Global<Value> = Global::new(Value::UNIT);

/// One value that the runtime keeps while compiled code runs.
pub fn extra_root() -> &'static mut Value {
    EXTRA.get()
}

/// The fields that may hold blocks. Code addresses among them lie below the heap, like static data.
#[inline(always)]
pub fn fields<'a>(block: Value) -> &'a mut [Value] {
    let length = if block.tag() < tag::FIRST_RAW { block.length() } else { 0 };
    // SAFETY: the header gives the length, and the collector is the only code running.
    unsafe { slice::from_raw_parts_mut(block.slot(0), length) }
}

/// Bytes that `each_changing` reads.
pub fn stack_bytes(sp: usize) -> usize {
    sp - stacks::data_start() + (registers().meta as usize - stacks::meta_start() as usize)
}

/// The roots that change without a write barrier.
#[inline(always)]
pub fn each_changing(sp: usize, mut visit: impl FnMut(&mut Value)) {
    let start = stacks::data_start();
    // SAFETY: every word of the stack below `sp` has been written.
    unsafe { slice::from_raw_parts_mut(start as *mut Value, (sp - start) / WORD) }.iter_mut().for_each(&mut visit);
    for delimiter in crate::control::metacontinuation() {
        for word in [&mut delimiter.trail, &mut delimiter.prompt, &mut delimiter.data] {
            let mut value = Value(*word);
            visit(&mut value);
            *word = value.0;
        }
    }
    visit(extra_root());
    visit(crate::backtrace::exception());
}

/// All roots, each once.
pub fn each(sp: usize, visit: &mut dyn FnMut(&mut Value)) {
    each_changing(sp, &mut *visit);
    // SAFETY: the compiler emits this table.
    for &block in unsafe { slice::from_raw_parts(program().roots, program().root_count) } {
        fields(Value(block)).iter_mut().for_each(&mut *visit);
    }
}
