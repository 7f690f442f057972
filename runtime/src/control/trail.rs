//! Trails: immutable ropes of stack fragments.
//!
//! A fragment holds a few whole frames and the rest of its trail. Bringing one back costs a
//! constant, and frames that were returned through keep nothing alive.

use crate::abi::WHOLE_FRAGMENT;
use crate::heap::Allocator;
use crate::layout::{WORD, tag};
use crate::state::Global;
use crate::statistics::statistics;
use crate::value::Value;

use super::descriptor;

pub const EMPTY: Value = Value::UNIT;

/// More frames than `WHOLE_FRAGMENT` are cut: first this much, since the top is most likely to come back...
const FIRST_CUT: usize = 4 * WORD;
/// ...and then this much at a time.
const LATER_CUT: usize = 8 * WORD;

/// Up to this much is mostly held whole. Copying is several times as quick as finding the frames' edges, and
/// they may all return before the next capture. Frames that stay are soon cut, and then copied no more.
const OFTEN_WHOLE: usize = 128 * WORD;

/// Copies one word or a few, four at a time and some twice, so that most sizes take the same
/// branches. Volatile reads keep the loop from becoming a call of `memcpy`.
///
/// # Safety
/// Both ranges are valid and apart.
#[inline(always)]
unsafe fn copy_words(from: *const u64, to: *mut u64, words: usize) {
    statistics().words_copied += words;
    // SAFETY: the caller's promise; every index is below `words`.
    let copy =
        |indices: [usize; 4]| indices.map(|index| unsafe { to.add(index).write(from.add(index).read_volatile()) });
    if words <= 4 {
        copy([0, (words - 1) / 2, words / 2, words - 1]);
        return;
    }
    let mut end = words;
    while end > 4 {
        copy([end - 1, end - 2, end - 3, end - 4]);
        end -= 4;
    }
    copy([0, 1, 2, 3]);
}

#[inline(always)]
fn fragment(heap: &mut Allocator, start: usize, end: usize, rest: Value) -> Value {
    let words = (end - start) / WORD;
    let fragment = heap.block(tag::FRAGMENT, 1 + words);
    fragment.initialize(0, rest);
    // SAFETY: the block was made for these stack words.
    unsafe { copy_words(start as *const u64, fragment.slot(1).cast(), words) };
    fragment
}

/// The frames from `start` up to `end`, followed by `rest`.
#[inline(always)]
pub fn hold(heap: &mut Allocator, start: usize, end: usize, rest: Value) -> Value {
    match end - start {
        0 => rest,
        1..=WHOLE_FRAGMENT => fragment(heap, start, end, rest),
        _ => {
            let (trail, hp) = hold_many(heap.hp, start, end, rest);
            heap.hp = hp;
            trail
        }
    }
}

/// One time in eight, in a pattern that no round of tasks falls in step with.
fn is_turn_to_cut() -> bool {
    static TURN: Global<u32> = Global::new(0);
    *TURN.get() = TURN.get().wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
    *TURN.get() >> 29 == 0
}

#[inline(never)]
fn hold_many(hp: usize, start: usize, mut end: usize, rest: Value) -> (Value, usize) {
    let heap = &mut Allocator { hp };
    if end - start <= OFTEN_WHOLE && !is_turn_to_cut() {
        return (fragment(heap, start, end, rest), heap.hp);
    }
    let mut cut_off = |bytes: usize| {
        let top = end;
        while end > start && top - end < bytes {
            end -= descriptor(end - WORD).words as usize * WORD;
        }
        (end < top).then(|| fragment(heap, end, top, rest))
    };
    let first = cut_off(FIRST_CUT).unwrap_or(rest);
    let mut last = first;
    while let Some(next) = cut_off(LATER_CUT) {
        last.initialize(0, next);
        last = next;
    }
    (first, heap.hp)
}

#[inline(always)]
pub fn append(heap: &mut Allocator, first: Value, second: Value) -> Value {
    match (first, second) {
        (only, EMPTY) | (EMPTY, only) => only,
        _ => heap.filled(tag::APPEND, [first, second]),
    }
}

/// The first fragment of a trail that is not empty, and the trail after it.
#[inline(always)]
pub fn split(heap: &mut Allocator, mut trail: Value) -> (Value, Value) {
    let mut later = EMPTY;
    while trail.tag() == tag::APPEND {
        later = append(heap, trail.field(1), later);
        trail = trail.field(0);
    }
    (trail, append(heap, trail.field(0), later))
}

/// Copies a fragment's frames to the stack at `sp`, and gives their end.
#[inline(always)]
pub fn restore(fragment: Value, sp: usize) -> usize {
    let words = fragment.length() - 1;
    // SAFETY: the stack has room for a fragment past its limit.
    unsafe { copy_words(fragment.slot(1).cast(), sp as *mut u64, words) };
    sp + words * WORD
}
