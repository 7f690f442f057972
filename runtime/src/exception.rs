//! Exceptions as text. Nothing here allocates before it has to, since the heap may be full.

use crate::float_text::shiftc_format_float;
use crate::integer_text::Digits;
use crate::layout::tag;
use crate::value::Value;
use crate::{heap, os, text};

type Emit<'a> = &'a mut dyn FnMut(&[u8]);

/// The name of an exception or effect, and the arguments after it.
fn parts(value: Value) -> Option<(&'static [u8], impl Iterator<Item = Value> + Clone)> {
    let has_arguments = value.has_tag(0) && value.length() > 0;
    let identity = if has_arguments { value.field(0) } else { value };
    if !identity.has_tag(tag::EXTENSION) {
        return None;
    }
    let name = identity.field(0).bytes();
    let is_tuple = |argument: Value| argument.has_tag(0);
    let (block, first, end) = match name {
        _ if !has_arguments => (value, 0, 0),
        b"Match_failure" | b"Assert_failure" if value.length() == 2 && is_tuple(value.field(1)) => {
            (value.field(1), 0, value.field(1).length())
        }
        _ => (value, 1, value.length()),
    };
    Some((name, (first..end).map(move |index| block.field(index))))
}

/// Emits `Name(1, "two", _)`. `other` emits an argument that is neither an integer nor a string.
fn describe(exception: Value, emit: Emit, other: fn(Value, Emit)) {
    let Some((name, arguments)) = parts(exception) else { return argument(exception, emit, other) };
    emit(name);
    for (index, value) in arguments.clone().enumerate() {
        emit(if index == 0 { b"(" } else { b", " });
        if name.ends_with(b"Effect.Unhandled") { describe(value, emit, other) } else { argument(value, emit, other) }
    }
    if arguments.count() > 0 {
        emit(b")");
    }
}

fn argument(value: Value, emit: Emit, other: fn(Value, Emit)) {
    if value.is_int() {
        emit(Digits::decimal(value.as_int()).as_bytes());
    } else if value.has_tag(tag::STRING) {
        emit(b"\"");
        text::escape(value.bytes(), b'"', emit);
        emit(b"\"");
    } else {
        other(value, emit);
    }
}

/// Prints the exception, or the text that has replaced it, on standard error.
pub fn report_uncaught(exception: Value) {
    os::write_error(b"Fatal error: exception ");
    if exception.has_tag(tag::STRING) {
        os::write_error(exception.bytes());
    } else {
        // Floats print as `_`, which keeps their printer out of small programs.
        describe(exception, &mut os::write_error, |_, emit| emit(b"_"));
    }
    os::write_error(b"\n");
}

/// `Some` of the exception that is ending the program, or `None`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_uncaught_exception(_unit: Value) -> Value {
    let exception = *heap::extra_root();
    if exception.is_int() || exception.has_tag(tag::STRING) { Value::UNIT } else { heap::filled(0, [exception]) }
}

/// Has `text` reported in place of that exception.
#[unsafe(no_mangle)]
extern "C" fn shiftc_replace_uncaught(text: Value) -> Value {
    *heap::extra_root() = text;
    Value::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_describe_exception(exception: Value) -> Value {
    text::collect(|emit| {
        describe(exception, emit, |value, emit| match value.tag() {
            tag::FLOAT => emit(shiftc_format_float(Value::int(b'F'.into()), Value::int(-1), value.as_float()).bytes()),
            _ => emit(b"_"),
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_exception_name(exception: Value) -> Value {
    heap::string(parts(exception).map_or(b"", |(name, _)| name))
}
