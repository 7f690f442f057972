//! Values as bytes, in the format that `docs/checkpoints.md` specifies.
//!
//! A value is written in two parts. The first is the data that it reaches without passing through
//! code, all copied. The second is what its closures and frames hold, where a top-level value is
//! only named: this makes a saved continuation "twice delimited", in Kiselyov's words.

mod code;
mod envelope;
mod input;
mod marks;
mod names;
mod read;
mod schedule;
mod write;

use crate::state::Global;
use crate::value::Value;
use crate::{stacks, text};

/// Why a value was not written or read.
#[derive(Clone, Copy)]
enum Problem {
    OpenChannel,
    Cut,
    Foreign,
    Newer,
    Damaged,
    /// The checksum is right, but the contents are not.
    Malformed,
    OtherProgram,
    /// These hold a global's number.
    Undefined(u32),
    Reshaped(u32),
}

type Result<T> = core::result::Result<T, Problem>;

impl Problem {
    fn describe(self, emit: &mut dyn FnMut(&[u8])) {
        emit(match self {
            Problem::OpenChannel => b"an open channel can be saved only if it is a top-level value",
            Problem::Cut => b"the data is truncated",
            Problem::Foreign => b"the data is not a value saved by shiftc",
            Problem::Newer => b"the data is in a newer version of the format",
            Problem::Damaged => b"the data is damaged (wrong checksum)",
            Problem::Malformed => b"the data is damaged (malformed contents)",
            Problem::OtherProgram => b"the data was saved by another program, compiler version or -O level",
            Problem::Undefined(_) | Problem::Reshaped(_) => b"the data refers to the top-level value ",
        });
        let (global, ending): (u32, &[u8]) = match self {
            Problem::Undefined(global) => (global, b", which is not yet defined"),
            Problem::Reshaped(global) => (global, b", which had another size or constructor when it was saved"),
            _ => return,
        };
        emit(&names::image().globals[global as usize].name);
        emit(ending);
    }
}

/// The outcome of the last call. It travels apart from the result, which the compiler's flow
/// analysis must see as the very value that was written.
static PROBLEM: Global<Option<Problem>> = Global::new(None);

fn report(result: Result<Value>, otherwise: impl FnOnce() -> Value) -> Value {
    *PROBLEM.get() = result.err();
    result.unwrap_or_else(|_| otherwise())
}

fn bytes_from<'a>(string: Value, start: Value) -> &'a [u8] {
    string.bytes().get(start.as_index()..).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_marshal(value: Value, shares: Value) -> Value {
    stacks::probe_deeply();
    report(write::write(value, shares == Value::bool(true)), || crate::heap::string(b""))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_unmarshal(string: Value, start: Value) -> Value {
    stacks::probe_deeply();
    report(envelope::open(bytes_from(string, start)).and_then(read::read), || Value::UNIT)
}

/// The bytes that follow the header at `start`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_marshal_size(string: Value, start: Value) -> Value {
    report(envelope::body_length(bytes_from(string, start)).map(|length| Value::int(length as i64)), || Value::UNIT)
}

/// What went wrong in the last call of these functions, or the empty string.
#[unsafe(no_mangle)]
extern "C" fn shiftc_marshal_problem(_unit: Value) -> Value {
    text::collect(|emit| PROBLEM.get().iter().for_each(|problem| problem.describe(emit)))
}
