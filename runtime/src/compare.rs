//! Structural comparison, in OCaml's order, of data of any depth.

use core::cmp::Ordering;

use crate::fatal;
use crate::layout::{WORD, tag};
use crate::pile::Pile;
use crate::value::Value;

const UNORDERED: i64 = 2;
const FUNCTIONAL: i64 = 3;
/// Only cyclic data nests this deep.
const MAX_PENDING: usize = 1 << 26;

/// Fields of two blocks that are still to be compared, from `index` on.
#[derive(Clone, Copy)]
struct Pending {
    left: Value,
    right: Value,
    index: usize,
}

fn sign(ordering: Ordering) -> i64 {
    ordering as i64
}

/// In the total order a NaN equals itself and is below every other float.
fn compare_floats<const TOTAL: bool>(left: f64, right: f64) -> i64 {
    match left.partial_cmp(&right) {
        Some(ordering) => sign(ordering),
        None if TOTAL => right.is_nan() as i64 - left.is_nan() as i64,
        None => UNORDERED,
    }
}

/// Compares a word at a time, which the zero padding allows.
fn compare_strings(left: Value, right: Value) -> i64 {
    for index in 0..left.length().min(right.length()).div_ceil(WORD) {
        let (a, b) = (left.word(index), right.word(index));
        if a != b {
            return sign(u64::from_be(a).cmp(&u64::from_be(b)));
        }
    }
    sign(left.length().cmp(&right.length()))
}

/// The order of two values, or `None` if it depends on their fields, of which both have the same
/// number and at least one.
#[inline(always)]
fn compare_heads<const TOTAL: bool>(left: Value, right: Value) -> Option<i64> {
    if left.is_int() || right.is_int() {
        let both = left.is_int() && right.is_int();
        return Some(sign(if both { left.as_int().cmp(&right.as_int()) } else { right.is_int().cmp(&left.is_int()) }));
    }
    if TOTAL && left == right {
        return Some(0);
    }
    let lengths = sign(left.length().cmp(&right.length()));
    Some(match left.tag() {
        kind if kind != right.tag() => sign(kind.cmp(&right.tag())),
        ..tag::FIRST_SPECIAL if lengths == 0 && left.length() > 0 => return None,
        ..tag::FIRST_SPECIAL => lengths,
        _ => compare_special::<TOTAL>(left, right),
    })
}

fn compare_special<const TOTAL: bool>(left: Value, right: Value) -> i64 {
    match left.tag() {
        tag::STRING => compare_strings(left, right),
        tag::EXTENSION => sign(left.field(1).as_int().cmp(&right.field(1).as_int())),
        ..tag::FIRST_RAW => FUNCTIONAL,
        _ if left.length() != right.length() => sign(left.length().cmp(&right.length())),
        kind => {
            let orders =
                (0..left.length()).map(|index| (left.word(index), right.word(index))).map(|(a, b)| match kind {
                    tag::FLOAT | tag::FLOAT_ARRAY => compare_floats::<TOTAL>(f64::from_bits(a), f64::from_bits(b)),
                    _ => sign((a as i64).cmp(&(b as i64))),
                });
            { orders }.find(|&order| order != 0).unwrap_or(0)
        }
    }
}

/// Compares the fields of two blocks, recursing `depth` levels before it turns to a worklist.
fn compare_fields<const TOTAL: bool>(mut left: Value, mut right: Value, depth: u32) -> i64 {
    if depth == 0 {
        return compare_deep::<TOTAL>(left, right);
    }
    loop {
        let last = left.length() - 1;
        for index in 0..last {
            let (a, b) = (left.field(index), right.field(index));
            let order = compare_heads::<TOTAL>(a, b).unwrap_or_else(|| compare_fields::<TOTAL>(a, b, depth - 1));
            if order != 0 {
                return order;
            }
        }
        (left, right) = (left.field(last), right.field(last));
        if let Some(order) = compare_heads::<TOTAL>(left, right) {
            return order;
        }
    }
}

#[cold]
fn compare_deep<const TOTAL: bool>(left: Value, right: Value) -> i64 {
    let mut worklist = Pile::new();
    let mut next = Some(Pending { left, right, index: 0 });
    while let Some(pending @ Pending { left, right, index }) = next.take().or_else(|| worklist.pop()) {
        let rest = (index + 1 < left.length()).then_some(Pending { index: index + 1, ..pending });
        let (left, right) = (left.field(index), right.field(index));
        next = match compare_heads::<TOTAL>(left, right) {
            Some(0) => rest,
            Some(order) => return order,
            None => {
                if worklist.items().len() > MAX_PENDING {
                    fatal::out_of_memory();
                }
                rest.into_iter().for_each(|rest| worklist.push(rest));
                Some(Pending { left, right, index: 0 })
            }
        };
    }
    0
}

fn compare<const TOTAL: bool>(left: Value, right: Value) -> Value {
    const NATIVE_DEPTH: u32 = 200;
    Value::int(
        compare_heads::<TOTAL>(left, right).unwrap_or_else(|| compare_fields::<TOTAL>(left, right, NATIVE_DEPTH)),
    )
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_compare(left: Value, right: Value) -> Value {
    compare::<true>(left, right)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_compare_partial(left: Value, right: Value) -> Value {
    compare::<false>(left, right)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_compare(left: Value, right: Value) -> Value {
    Value::int(compare_strings(left, right))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_equal(left: Value, right: Value) -> Value {
    let same_word = |index| left.word(index) == right.word(index);
    Value::bool(left.header() == right.header() && (0..left.length().div_ceil(WORD)).all(same_word))
}
