//! The three stacks (native, data, metacontinuation) and what happens when one is full.
//!
//! Native code has no stack checks: it runs into a guard region, and the fault handler throws.
//! Capturing code compares against a limit, because unwinding needs its exact stack pointer.

use core::ops::Range;

use crate::abi::Delimiter;
use crate::state::{Global, program, registers};
use crate::{backtrace, fatal, heap, os};

/// A multiple of any page size, and larger than any frame.
const GUARD: usize = 1 << 20;
/// Room past the data stack's limit for one frame, a poll's spills and a restored fragment.
const SLACK: usize = 1 << 20;
/// The native stack that a runtime function may use.
const RUNTIME_STACK: usize = 16 << 10;
const FAULT_STACK: usize = 64 << 10;
/// Stacks shallower than this stay on small pages, which are quicker to get.
const SHALLOW: usize = 2 << 20;

/// One mapping: `[guard] [native, growing down] [data, growing up] [guard] [meta] [fault stack]`.
struct Stacks {
    native: Range<usize>,
    data: Range<usize>,
    meta_limit: usize,
}

static STACKS: Global<Stacks> = Global::new(Stacks { native: 0..0, data: 0..0, meta_limit: 0 });

unsafe extern "C" {
    /// Returns from the innermost `shiftc_try`, whose caller then finds `Registers::exception`.
    safe fn shiftc_throw() -> !;
}

/// Reserves stacks of `bytes` each, or less if the system refuses. Gives the native stack's top.
pub fn initialize(bytes: usize) -> usize {
    let mut bytes = bytes.next_multiple_of(FAULT_STACK);
    let start = loop {
        match os::reserve(2 * (GUARD + bytes) + SLACK + bytes + FAULT_STACK) {
            Some(start) => break start as usize,
            None if bytes > FAULT_STACK => bytes = (bytes / 2).next_multiple_of(FAULT_STACK),
            None => fatal::out_of_memory(),
        }
    };
    let native = start + GUARD..start + GUARD + bytes;
    let data = native.end..native.end + bytes + SLACK;
    let meta = data.end + GUARD..data.end + GUARD + bytes;
    if os::forbid(start as *mut u8, GUARD).and(os::forbid(data.end as *mut u8, GUARD)).is_err() {
        fatal::out_of_memory();
    }
    if bytes > SHALLOW {
        for deep in [native.start, data.start + SHALLOW, meta.start + SHALLOW] {
            os::prefer_huge_pages(deep as *mut u8, bytes - SHALLOW);
        }
    }
    os::on_fault(on_fault, meta.end as *mut u8, FAULT_STACK);
    registers().stack_limit = data.end - SLACK;
    // Masks are pushed unchecked, and there is at most one for each handler.
    registers().meta_limit = meta.start + bytes / 2 - 2 * size_of::<Delimiter>();
    *STACKS.get() = Stacks { native, data, meta_limit: registers().meta_limit };
    STACKS.get().native.end
}

pub fn data_start() -> usize {
    STACKS.get().data.start
}

pub fn meta_limit() -> usize {
    STACKS.get().meta_limit
}

/// The entry of the top-level delimiter.
pub fn meta_start() -> *mut Delimiter {
    (STACKS.get().data.end + GUARD) as *mut Delimiter
}

/// Overflows now if a runtime function might do so halfway through its work.
pub fn probe() {
    touch(RUNTIME_STACK);
}

/// The same for a function whose callees probe too.
pub fn probe_deeply() {
    touch(2 * RUNTIME_STACK);
}

fn touch(depth: usize) {
    let here = 0u8;
    // SAFETY: the address is in the native stack or its guard, where the fault handler takes over.
    unsafe { (&raw const here).wrapping_sub(depth).read_volatile() };
}

/// Raises `Stack_overflow` in the capturing frames that end at `sp`.
#[cold]
#[unsafe(export_name = "shiftc_stack_overflow")]
pub extern "C" fn overflow(sp: usize, hp: usize) -> ! {
    (registers().sp, registers().hp) = (sp, hp);
    throw_overflow()
}

fn throw_overflow() -> ! {
    backtrace::note_overflow();
    registers().exception = program().stack_overflow;
    shiftc_throw()
}

extern "C" fn on_fault(_signal: i32, info: *const u8, _context: *const u8) {
    // SAFETY: `si_addr` is the third word of `siginfo_t`.
    let address = unsafe { *info.cast::<usize>().add(2) };
    let Stacks { native, data, .. } = STACKS.get();
    if !(native.start - GUARD..data.end + GUARD).contains(&address) {
        fatal::error(&[b"invalid memory access (a misuse of Obj, Marshal or an unsafe_ function?)"]);
    }
    // The allocation pointer was in some processor register.
    heap::assume_nursery_full();
    throw_overflow()
}
