//! Source backtraces, for a program compiled with `-g`.
//!
//! Each raise records the calls between it and its handler, so the cost follows that of the calls
//! that it ends. Raising the same exception again adds to the record.

use core::ffi::{CStr, c_char};
use core::ptr::null;

use crate::abi::NativeCall;
use crate::integer_text::Digits;
use crate::state::{Global, program, registers};
use crate::value::Value;
use crate::{control, os};

const CAPACITY: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Event {
    Raised,
    Reraised,
    Called,
}

#[derive(Clone, Copy)]
struct Entry {
    event: Event,
    site: *const c_char,
    /// How many more times it comes in a row.
    repeats: usize,
}

#[derive(Clone)]
pub struct Backtrace {
    entries: [Entry; CAPACITY],
    length: usize,
    is_cut: bool,
}

static BACKTRACE: Global<Backtrace> = Global::new(Backtrace {
    entries: [Entry { event: Event::Raised, site: null(), repeats: 0 }; CAPACITY],
    length: 0,
    is_cut: false,
});

static EXCEPTION: Global<Value> = Global::new(Value::UNIT);

/// The innermost native call in progress.
#[unsafe(export_name = "shiftc_native_call")]
static NATIVE_CALL: Global<*const NativeCall> = Global::new(null());

/// The exception that the record is of, which is a root.
pub fn exception() -> &'static mut Value {
    EXCEPTION.get()
}

pub fn current() -> Backtrace {
    BACKTRACE.get().clone()
}

/// `is_fresh` is zero if the exception may be one that was caught.
#[unsafe(no_mangle)]
extern "C" fn shiftc_note_raise(raised: Value, site: *const c_char, is_fresh: usize, sp: usize) {
    let backtrace = BACKTRACE.get();
    if is_fresh == 0 && raised == *exception() {
        backtrace.add(Event::Reraised, site);
    } else {
        (backtrace.length, backtrace.is_cut, *exception()) = (0, false, raised);
        backtrace.add(Event::Raised, site);
    }
    backtrace.add_callers(sp);
}

pub fn note_overflow() {
    if !program().return_sites.is_null() {
        shiftc_note_raise(Value(program().stack_overflow), null(), 1, registers().sp);
    }
}

impl Backtrace {
    /// Code that the compiler made up has no site.
    fn add(&mut self, event: Event, site: *const c_char) {
        match self.entries[..self.length].last_mut() {
            _ if site.is_null() || self.is_cut => {}
            Some(last) if (last.event, last.site) == (event, site) => last.repeats += 1,
            _ if self.length == CAPACITY => self.is_cut = true,
            _ => {
                self.entries[self.length] = Entry { event, site, repeats: 0 };
                self.length += 1;
            }
        }
    }

    /// Adds the native calls, then the capturing frames that end at `sp`, as far as a handler.
    fn add_callers(&mut self, sp: usize) {
        // SAFETY: compiled code links only the calls in progress, and those that a raise ends are unlinked here.
        while let Some(call) = unsafe { NATIVE_CALL.get().as_ref() } {
            self.add(Event::Called, call.site);
            *NATIVE_CALL.get() = call.caller;
            if call.catches != 0 {
                return;
            }
        }
        control::each_frame(sp, &mut |frame| {
            // SAFETY: the table has an entry for every descriptor's number.
            self.add(Event::Called, unsafe { *program().return_sites.add(frame.number as usize) });
            frame.handler == 0 && !self.is_cut
        });
    }

    /// Writes to standard error.
    pub fn print(&self) {
        for entry in &self.entries[..self.length] {
            os::write_error(match entry.event {
                Event::Raised => b"Raised at ",
                Event::Reraised => b"Re-raised at ",
                Event::Called => b"Called from ",
            });
            // SAFETY: a site is a static C string.
            os::write_error(unsafe { CStr::from_ptr(entry.site) }.to_bytes());
            if entry.repeats > 0 {
                os::write_error(b" (");
                os::write_error(Digits::decimal(entry.repeats as i64 + 1).as_bytes());
                os::write_error(b" times)");
            }
            os::write_error(b"\n");
        }
        if self.is_cut {
            os::write_error(b"(more calls are left out)\n");
        }
    }
}
