//! Whole-array operations. An array of floats holds them unboxed.

use core::{ptr, slice};

use crate::layout::tag;
use crate::value::Value;
use crate::{fatal, heap};

fn allocate(tag: u16, length: usize) -> Value {
    heap::allocate(if length == 0 { 0 } else { tag }, length)
}

fn elements<'a>(array: Value) -> &'a mut [Value] {
    // SAFETY: the header gives the length, and nothing moves during a runtime call.
    unsafe { slice::from_raw_parts_mut(array.slot(0), array.length()) }
}

/// The library has checked the range, but in checked mode it may have been given a forged record.
fn range<'a>(array: Value, start: Value, length: Value) -> &'a mut [Value] {
    let rest = elements(array).get_mut(start.as_index()..);
    rest.and_then(|rest| rest.get_mut(..length.as_index())).unwrap_or_else(|| fatal::error(&[b"index out of bounds"]))
}

fn require_same_kind(first: Value, second: Value) {
    if first.tag() != second.tag() && first.length() > 0 && second.length() > 0 {
        fatal::error(&[b"expected two arrays of the same type, found floats in only one"]);
    }
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_array_make(length: Value, element: Value) -> Value {
    let (tag, word) = if element.has_tag(tag::FLOAT) { (tag::FLOAT_ARRAY, element.field(0)) } else { (0, element) };
    let array = allocate(tag, length.as_index());
    elements(array).fill(word);
    array
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_array_make_float(length: Value) -> Value {
    let array = allocate(tag::FLOAT_ARRAY, length.as_index());
    elements(array).fill(Value(0));
    array
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_array_sub(array: Value, start: Value, length: Value) -> Value {
    let part = range(array, start, length);
    let copy = allocate(array.tag(), part.len());
    elements(copy).copy_from_slice(part);
    copy
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_array_append(first: Value, second: Value) -> Value {
    require_same_kind(first, second);
    let both = allocate(first.tag().max(second.tag()), first.length() + second.length());
    let (front, back) = elements(both).split_at_mut(first.length());
    front.copy_from_slice(elements(first));
    back.copy_from_slice(elements(second));
    both
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_array_blit(source: Value, start: Value, target: Value, at: Value, length: Value) -> Value {
    require_same_kind(source, target);
    let from = range(source, start, length).as_mut_ptr();
    let to = range(target, at, length).as_mut_ptr();
    let count = length.as_index();
    // SAFETY: both ranges were checked, and the direction allows for overlap.
    unsafe {
        let copy = |index: usize| heap::modify(target, at.as_index() + index, *from.add(index));
        if target.tag() == tag::FLOAT_ARRAY || heap::is_young(target) {
            ptr::copy(from, to, count);
        } else if to < from {
            (0..count).for_each(copy);
        } else {
            (0..count).rev().for_each(copy);
        }
    }
    Value::UNIT
}
