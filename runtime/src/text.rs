//! Strings. The library checks ranges and raises; a bad range that still arrives here is empty.

use crate::heap;
use crate::layout::tag;
use crate::value::Value;

/// `length` bytes of `string` from `start`.
pub fn range<'a>(string: Value, start: Value, length: Value) -> &'a mut [u8] {
    let rest = string.bytes_mut().get_mut(start.as_index()..).unwrap_or_default();
    rest.get_mut(..length.as_index()).unwrap_or_default()
}

/// The string of what `write` emits. It runs twice, first to measure.
pub fn collect(write: impl Fn(&mut dyn FnMut(&[u8]))) -> Value {
    let mut length = 0;
    write(&mut |piece| length += piece.len());
    let string = heap::allocate(tag::STRING, length);
    let mut rest = string.bytes_mut();
    write(&mut |piece| {
        if let Some(target) = rest.split_off_mut(..piece.len()) {
            target.copy_from_slice(piece);
        }
    });
    string
}

/// Emits `bytes` as they are written between two `quote`s in source.
pub fn escape(bytes: &[u8], quote: u8, emit: &mut dyn FnMut(&[u8])) {
    for &byte in bytes {
        match byte {
            b'\n' => emit(b"\\n"),
            b'\t' => emit(b"\\t"),
            b'\r' => emit(b"\\r"),
            8 => emit(b"\\b"),
            _ if byte == quote || byte == b'\\' => emit(&[b'\\', byte]),
            b' '..=b'~' => emit(&[byte]),
            _ => emit(&[b'\\', b'0' + byte / 100, b'0' + byte / 10 % 10, b'0' + byte % 10]),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_create(length: Value) -> Value {
    heap::allocate(tag::STRING, length.as_int().max(0) as usize)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_make(length: Value, byte: Value) -> Value {
    let string = shiftc_string_create(length);
    string.bytes_mut().fill(byte.as_int() as u8);
    string
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_sub(string: Value, start: Value, length: Value) -> Value {
    heap::string(range(string, start, length))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_append(left: Value, right: Value) -> Value {
    let string = heap::allocate(tag::STRING, left.length() + right.length());
    let (first, second) = string.bytes_mut().split_at_mut(left.length());
    first.copy_from_slice(left.bytes());
    second.copy_from_slice(right.bytes());
    string
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_blit(source: Value, from: Value, target: Value, to: Value, length: Value) -> Value {
    let fits = |string: Value, start: Value| {
        string.length().checked_sub(start.as_index()).is_some_and(|room| length.as_index() <= room)
    };
    if fits(source, from) && fits(target, to) {
        let at = |string: Value, start: Value| string.slot(0).cast::<u8>().wrapping_add(start.as_index());
        // SAFETY: both ranges are inside their strings, and may overlap.
        unsafe { core::ptr::copy(at(source, from), at(target, to), length.as_index()) };
    }
    Value::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_fill(string: Value, start: Value, length: Value, byte: Value) -> Value {
    range(string, start, length).fill(byte.as_int() as u8);
    Value::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_escape(string: Value, quote: Value) -> Value {
    collect(|emit| escape(string.bytes(), quote.as_int() as u8, emit))
}
