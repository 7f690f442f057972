//! The functions of the runtime that library code may declare.
//!
//! Each is `extern "C" fn shiftc_NAME` in the runtime crate. It takes and gives `Value`s, but
//! `f64` or `i64` where the shape is boxed, and gives `Value::UNIT` for `()`. It never raises:
//! it reports failure in its result, and the library raises.

use super::Effect::{self, Reads, Writes};
use super::Shape::{self, Any, Array, Int};

const STRING: Shape = Shape::STRING;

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

#[rustfmt::skip]
const FUNCTIONS: &[RuntimeFunction] = &[
    // Comparison. `compare` and `compare_partial` give -1, 0 or 1, or 3 on meeting a function;
    // `compare_partial` gives 2 on meeting a NaN.
    function("compare", &[Any, Any], Int, Reads),
    function("compare_partial", &[Any, Any], Int, Reads),
    function("string_compare", &[STRING, STRING], Int, Reads),
    function("string_equal", &[STRING, STRING], Shape::BOOL, Reads),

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

    // Control.
    allocating("new_extension", &[STRING], Shape::Extension, Reads),
    function("extension_number", &[Shape::Tagged(shiftc_runtime::layout::tag::EXTENSION)], Int, Reads),
    allocating("clone_suspension", &[Shape::SUSPENSION], Shape::SUSPENSION, Reads),
    function("drop_suspension", &[Shape::SUSPENSION], Int, Writes),
    allocating("live_prompts", &[Any], Any, Reads),
];

impl RuntimeFunction {
    pub fn named(name: &str) -> Option<&'static RuntimeFunction> {
        FUNCTIONS.iter().find(|function| function.name == name)
    }
}
