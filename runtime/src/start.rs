//! Start-up, the run of the top-level phrases, and exit.

use core::mem::replace;
use core::slice;

use crate::layout::{WORD, tag};
use crate::state::{Global, program, registers};
use crate::value::Value;
use crate::{abi, backtrace, control, heap, io, os, settings, stacks, statistics, system};

unsafe extern "C" {
    /// Calls `function` with the native stack pointer at `top`.
    fn shiftc_on_stack(top: usize, function: extern "C" fn() -> !) -> !;
    /// Runs capturing code under `shiftc_try`, until it reaches `Program::halt` or throws.
    fn shiftc_enter(code: usize, sp: usize, hp: usize, value: Value) -> Value;
}

const DEFAULT_STACK: usize = 1 << 30;
const DEFAULT_HEAP: usize = 64 << 30;

static EXITING: Global<bool> = Global::new(false);
static GLOBALS_DEFINED: Global<usize> = Global::new(0);

/// How many phrases have stored their result.
pub fn globals_defined() -> usize {
    *GLOBALS_DEFINED.get()
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_start(initial_stack: *const usize) -> ! {
    system::init(initial_stack);
    // Under `ulimit -v`, three stacks and the heap leave a sixth for tables and the program itself.
    let space = os::address_space_limit().unwrap_or(usize::MAX);
    let top = stacks::initialize(settings::size(b"SHIFTC_STACK").unwrap_or(DEFAULT_STACK).min(space / 16));
    heap::initialize(settings::size(b"SHIFTC_HEAP").unwrap_or(DEFAULT_HEAP).min(space / 8 * 5));
    if !settings::flag(b"SHIFTC_STATS") {
        (registers().quick_bytes, registers().quick_tag) = (abi::WHOLE_FRAGMENT, Value::int(tag::FRAGMENT.into()).0);
    }
    // SAFETY: `top` ends a fresh stack.
    unsafe { shiftc_on_stack(top, run_program) }
}

extern "C" fn run_program() -> ! {
    // SAFETY: the compiler emits this table.
    for phrase in unsafe { slice::from_raw_parts(program().phrases, program().phrase_count) } {
        let result = run_phrase(phrase.code);
        if phrase.global != 0 {
            heap::modify(Value(phrase.global), 0, result);
            *GLOBALS_DEFINED.get() += 1;
        }
    }
    run_at_exit();
    finish(0)
}

fn run_phrase(mut code: usize) -> Value {
    let mut sp = control::reset_to_top_level();
    let mut value = Value::UNIT;
    loop {
        // SAFETY: `code` is a phrase, or the handler of the frame that ends at `sp`.
        let result = unsafe { shiftc_enter(code, sp, registers().hp, value) };
        value = match replace(&mut registers().exception, 0) {
            0 => return result,
            exception => Value(exception),
        };
        let resume = control::unwind(registers().sp, registers().hp, value);
        (sp, registers().hp) = (resume.sp, resume.hp);
        code = control::descriptor(sp - WORD).handler;
    }
}

fn run_at_exit() {
    if !replace(EXITING.get(), true) {
        run_phrase(program().at_exit);
    }
}

/// Ends the program for an exception that left its phrase.
#[cold]
pub fn uncaught(exception: Value) -> ! {
    *heap::extra_root() = exception;
    let backtrace = backtrace::current();
    run_at_exit();
    io::flush_all();
    crate::exception::report_uncaught(*heap::extra_root());
    backtrace.print();
    finish(2)
}

/// Flushes the channels and leaves.
pub fn finish(status: i32) -> ! {
    io::flush_all();
    if settings::flag(b"SHIFTC_STATS") {
        heap::note_peak();
        statistics::print();
    }
    os::exit(status)
}
