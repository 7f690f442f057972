//! The functions of the runtime that library code may declare.
//!
//! Each is `extern "C" fn shiftc_NAME` in the runtime crate. It takes and gives `Value`s, but
//! `f64` or `i64` where the shape is boxed, and gives `Value::UNIT` for `()`. It never raises:
//! it reports failure in its result, and the library raises.

use super::Effect::{self, Pure, Reads, Writes};
use super::Shape::{self, Any, Array, Int};

const STRING: Shape = Shape::STRING;
const FLOAT: Shape = Shape::FLOAT;
const CHANNEL: Shape = Shape::CHANNEL;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RuntimeFunction {
    pub name: &'static str,
    pub params: &'static [Shape],
    pub result: Shape,
    pub effect: Effect,
    /// Whether it makes blocks. It never collects: compiled code polls before the call.
    pub allocates: bool,
}

const fn function(name: &'static str, params: &'static [Shape], result: Shape, effect: Effect) -> RuntimeFunction {
    RuntimeFunction { name, params, result, effect, allocates: false }
}

const fn allocating(name: &'static str, params: &'static [Shape], result: Shape, effect: Effect) -> RuntimeFunction {
    RuntimeFunction { allocates: true, ..function(name, params, result, effect) }
}

const fn math(name: &'static str, arity: usize) -> RuntimeFunction {
    function(name, [FLOAT; 3].split_at(arity).0, FLOAT, Pure)
}

#[rustfmt::skip]
const FUNCTIONS: &[RuntimeFunction] = &[
    // Comparison. `compare` and `compare_partial` give -1, 0 or 1, or 3 on meeting a function;
    // `compare_partial` gives 2 on meeting a NaN.
    function("compare", &[Any, Any], Int, Reads),
    function("compare_partial", &[Any, Any], Int, Reads),
    function("string_compare", &[STRING, STRING], Int, Reads),
    function("string_equal", &[STRING, STRING], Shape::BOOL, Reads),

    // Hashing.
    function("hash", &[Int, Int, Int, Any], Int, Reads),
    allocating("md5", &[STRING], STRING, Reads),

    // Strings. The library checks the ranges first.
    allocating("string_create", &[Int], STRING, Reads),
    allocating("string_make", &[Int, Int], STRING, Reads),
    allocating("string_sub", &[STRING, Int, Int], STRING, Reads),
    allocating("string_append", &[STRING, STRING], STRING, Reads),
    allocating("string_escape", &[STRING, Int], STRING, Reads),
    function("string_blit", &[STRING, Int, STRING, Int, Int], Int, Writes),
    function("string_fill", &[STRING, Int, Int, Int], Int, Writes),

    // Numbers and exceptions as text.
    allocating("string_of_int", &[Int], STRING, Reads),
    allocating("format_integer", &[Int, Int, Int, Shape::INT64], STRING, Reads),
    allocating("format_float", &[Int, Int, FLOAT], STRING, Reads),
    allocating("parse_integer", &[STRING, Int], Any, Reads),
    allocating("parse_float", &[STRING], Any, Reads),
    allocating("describe_exception", &[Any], STRING, Reads),
    allocating("exception_name", &[Any], STRING, Reads),
    allocating("uncaught_exception", &[Any], Any, Reads),
    function("replace_uncaught", &[STRING], Int, Writes),

    // Floats.
    math("exp", 1), math("exp2", 1), math("expm1", 1), math("log", 1), math("log2", 1), math("log10", 1),
    math("log1p", 1), math("cbrt", 1), math("cos", 1), math("sin", 1), math("tan", 1), math("acos", 1),
    math("asin", 1), math("atan", 1), math("cosh", 1), math("sinh", 1), math("tanh", 1), math("acosh", 1),
    math("asinh", 1), math("atanh", 1), math("erf", 1), math("erfc", 1), math("ceil", 1), math("floor", 1),
    math("trunc", 1), math("round", 1),
    math("pow", 2), math("atan2", 2), math("hypot", 2), math("copysign", 2), math("fmod", 2), math("next_after", 2),
    math("fma", 3),
    function("ldexp", &[FLOAT, Int], FLOAT, Pure),
    function("float_exponent", &[FLOAT], Int, Pure),
    function("single_bits", &[FLOAT], Int, Pure),
    function("of_single_bits", &[Int], FLOAT, Pure),

    // Channels. A negative result is minus an error number.
    function("open_file", &[STRING, Int, Int], Int, Writes),
    allocating("channel", &[Int], CHANNEL, Reads),
    function("channel_close", &[CHANNEL], Int, Writes),
    function("channel_flush", &[CHANNEL], Int, Writes),
    function("channel_write", &[CHANNEL, STRING, Int, Int], Int, Writes),
    function("channel_write_byte", &[CHANNEL, Int], Int, Writes),
    function("channel_read", &[CHANNEL, STRING, Int, Int], Int, Writes),
    function("channel_read_byte", &[CHANNEL], Int, Writes),
    function("channel_scan_line", &[CHANNEL], Int, Writes),
    function("channel_seek", &[CHANNEL, Int], Int, Writes),
    function("channel_position", &[CHANNEL], Int, Reads),
    function("channel_length", &[CHANNEL], Int, Reads),
    function("channel_is_terminal", &[CHANNEL], Shape::BOOL, Reads),
    function("channel_is_buffered", &[CHANNEL], Shape::BOOL, Reads),
    function("channel_set_buffered", &[CHANNEL, Shape::BOOL], Int, Writes),
    function("flush_all", &[Any], Int, Writes),
    allocating("error_message", &[Int], STRING, Reads),

    // The process and its files.
    function("exit", &[Int], Any, Writes),
    allocating("arguments", &[Any], Array, Reads),
    allocating("executable_name", &[Any], STRING, Reads),
    allocating("getenv", &[STRING], Any, Reads),
    function("processor_time", &[Any], FLOAT, Writes),
    function("random_seed", &[Any], Int, Writes),
    function("run_command", &[STRING], Int, Writes),
    function("file_type", &[STRING], Int, Reads),
    function("remove_file", &[STRING, Shape::BOOL], Int, Writes),
    function("rename_file", &[STRING, STRING], Int, Writes),
    function("sync_file", &[STRING], Int, Writes),
    function("make_directory", &[STRING, Int], Int, Writes),
    function("change_directory", &[STRING], Int, Writes),
    allocating("current_directory", &[Any], Any, Reads),
    allocating("read_directory", &[STRING], Any, Reads),

    // Arrays. The library checks the ranges first.
    allocating("array_make", &[Int, Any], Array, Reads),
    allocating("array_make_float", &[Int], Shape::FloatArray, Reads),
    allocating("array_sub", &[Array, Int, Int], Array, Reads),
    allocating("array_append", &[Array, Array], Array, Reads),
    function("array_blit", &[Array, Int, Array, Int, Int], Int, Writes),

    // The collector. `gc_request major` makes the next poll collect; `poll ()` is one.
    function("gc_request", &[Int], Int, Writes),
    allocating("poll", &[Any], Int, Writes),
    function("gc_statistic", &[Int], Int, Reads),

    // Saved values. `marshal_problem` tells what went wrong in the last call of the others.
    allocating("marshal", &[Any, Shape::BOOL], STRING, Writes),
    allocating("unmarshal", &[STRING, Int], Any, Writes),
    function("marshal_size", &[STRING, Int], Int, Writes),
    allocating("marshal_problem", &[Int], STRING, Writes),

    // Control.
    allocating("new_extension", &[STRING], Shape::Extension, Reads),
    function("extension_number", &[Shape::Tagged(shiftc_runtime::layout::tag::EXTENSION)], Int, Reads),
    allocating("live_prompts", &[Any], Any, Reads),
];

impl RuntimeFunction {
    pub fn named(name: &str) -> Option<&'static RuntimeFunction> {
        FUNCTIONS.iter().find(|function| function.name == name)
    }
}
