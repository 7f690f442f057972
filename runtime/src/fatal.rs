//! Endings with a message and exit status 2.

use crate::integer_text::Digits;
use crate::layout::tag;
use crate::value::Value;
use crate::{io, os, start};

pub fn error(parts: &[&[u8]]) -> ! {
    io::flush_all();
    os::write_error(b"Fatal error: ");
    parts.iter().for_each(|part| os::write_error(part));
    os::write_error(b"\n");
    start::finish(2)
}

pub fn out_of_memory() -> ! {
    error(&[b"exception Out_of_memory"])
}

/// Reports a failed shape check. `expected` holds the position and what was expected there.
#[unsafe(no_mangle)]
extern "C" fn shiftc_check_failed(expected: Value, found: Value) -> ! {
    let (kind, number): (&[u8], _) = if found.is_int() {
        (b"the integer ", Some(found.as_int()))
    } else {
        match found.tag() {
            tag::CLOSURE => (b"a function", None),
            tag::STRING => (b"a string", None),
            tag::FLOAT => (b"a float", None),
            tag::FLOAT_ARRAY => (b"a float array or record", None),
            tag::INT32 | tag::INT64 | tag::NATIVEINT => (b"a boxed integer", None),
            tag::CHANNEL => (b"a channel", None),
            tag::EXTENSION => (b"an exception, effect or prompt", None),
            tag::FRAGMENT | tag::APPEND | tag::DELIMITED | tag::SUSPENSION => (b"a continuation", None),
            _ => (b"a block of size ", Some(found.length() as i64)),
        }
    };
    let number = number.map(Digits::decimal);
    error(&[expected.bytes(), b", found ", kind, number.as_ref().map_or(b"", Digits::as_bytes)])
}

/// A call reached a closure that the analysis of the program had ruled out.
#[unsafe(no_mangle)]
extern "C" fn shiftc_no_entry() -> ! {
    error(&[b"a function was used at the wrong type"])
}

#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    os::write_error(b"Fatal error: a fault in the shiftc runtime\n");
    os::exit(2)
}
