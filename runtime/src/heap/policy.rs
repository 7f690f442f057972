//! When to collect, and how large each space is.

use core::mem::replace;

use super::{major, minor, request_collection, roots, spaces};
use crate::abi::POLL_SLACK;
use crate::layout::WORD;
use crate::state::{Global, registers};
use crate::statistics::statistics;
use crate::value::Value;
use crate::{control, fatal, os, settings, stacks};

/// The alignment of every space: a huge page, and so a multiple of any page size.
const CHUNK: usize = 2 << 20;
/// Small pages serve until the first collection, so that a short run starts quickly.
const FIRST_NURSERY: usize = 256 << 10;
/// Fits the processor's cache: the size while little survives.
const SMALL_NURSERY: usize = 512 << 10;
/// The size while much survives, unless the old space or the stack is larger.
const LARGE_NURSERY: usize = 8 << 20;
const MAX_NURSERY: usize = 512 << 20;
/// The least growth of the old space between major collections.
const OLD_STEP: usize = 6 << 20;
/// A stack whose size changes by less than this between two collections is at rest.
const STEADY_STACK: usize = 1 << 10;
/// Keeps the minor collection's fixed-size copies in bounds.
const MARGIN: usize = 64;

struct Policy {
    nursery: usize,
    /// `SHIFTC_GC_STRESS`: every poll collects.
    stress: bool,
    skipped_polls: usize,
    major_requested: bool,
    /// The stack's size at the last collection.
    stack: usize,
    /// How much of the old space has memory behind it.
    old_touched: usize,
}

static POLICY: Global<Policy> = Global::new(Policy {
    nursery: 0,
    stress: false,
    skipped_polls: 0,
    major_requested: false,
    stack: 0,
    old_touched: 0,
});

/// Reserves a heap of about `bytes`, or less if the system refuses.
pub fn initialize(mut bytes: usize) {
    let (table, old, young, start) = loop {
        let young = (bytes / 8).clamp(CHUNK, MAX_NURSERY).next_multiple_of(CHUNK);
        let old = bytes.saturating_sub(young).max(CHUNK).next_multiple_of(CHUNK);
        let table = (old / major::TABLE_RATIO + MARGIN).next_multiple_of(CHUNK);
        match os::reserve(CHUNK + table + old + young) {
            Some(start) => break (table, old, young, (start as usize).next_multiple_of(CHUNK)),
            None if bytes > CHUNK => bytes /= 2,
            None => fatal::out_of_memory(),
        }
    };
    let spaces = spaces();
    spaces.table = start;
    spaces.old_start = start + table;
    (spaces.old_scanned, spaces.old_top) = (spaces.old_start, spaces.old_start);
    spaces.old_end = spaces.old_start + old - MARGIN;
    registers().young_start = spaces.old_start + old;
    spaces.young_end = registers().young_start + young - MARGIN;
    os::prefer_huge_pages((spaces.old_start + CHUNK) as *mut u8, old - CHUNK);
    POLICY.get().stress = settings::flag(b"SHIFTC_GC_STRESS");
    set_trigger(0);
    empty_nursery(FIRST_NURSERY);
}

fn empty_nursery(bytes: usize) {
    let bytes = bytes.min(spaces().young_end - registers().young_start);
    POLICY.get().nursery = bytes;
    spaces().young_floor = spaces().young_end - bytes + POLL_SLACK + WORD;
    registers().heap_limit = if POLICY.get().stress { usize::MAX } else { spaces().young_floor };
    registers().hp = spaces().young_end;
}

/// Lets the old space grow by as much as the next major collection will have to read.
fn set_trigger(work: usize) {
    let step = if POLICY.get().stress { work / 8 + 256 } else { work.max(OLD_STEP) };
    let spaces = spaces();
    spaces.old_trigger = spaces.old_top + step.min((spaces.old_end - spaces.old_top) / 2);
}

/// The slow path of a poll: gives the new allocation pointer. All live values are below `sp`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_collect(sp: usize, hp: usize) -> usize {
    stacks::probe();
    let stack = roots::stack_bytes(sp);
    if POLICY.get().stress && may_skip(stack, hp) {
        return hp;
    }
    let (used, old_top) = (spaces().young_end - hp, spaces().old_top);
    minor::collect(sp);
    let promoted = spaces().old_top - old_top;
    registers().hp = hp;
    note_peak();
    statistics().minor_collections += 1;
    statistics().bytes_allocated += used;
    statistics().bytes_promoted += promoted;
    if spaces().old_top > spaces().old_trigger || POLICY.get().major_requested {
        collect_old(sp, stack);
    }
    if POLICY.get().stress {
        // SAFETY: the nursery is dead. A stale pointer into it now reads wild addresses.
        unsafe { (hp as *mut u8).write_bytes(0xde, used) };
    }
    // A stack that still grows stays where it is, so that an endless recursion overflows it.
    let is_steady = stack.abs_diff(replace(&mut POLICY.get().stack, stack)) < STEADY_STACK;
    if is_steady && stack > control::DEEP_STACK && !POLICY.get().stress {
        control::request_shelving();
    }
    resize_nursery(promoted, stack);
    registers().hp
}

/// Under stress, a deep stack is scanned less often than at every poll, or the run would be quadratic.
fn may_skip(stack: usize, hp: usize) -> bool {
    let policy = POLICY.get();
    let has_room = hp >= spaces().young_floor && spaces().old_top == spaces().old_scanned && !policy.major_requested;
    let skip = has_room && policy.skipped_polls < stack / 4096;
    policy.skipped_polls = if skip { policy.skipped_polls + 1 } else { 0 };
    skip
}

fn collect_old(sp: usize, stack: usize) {
    let policy = POLICY.get();
    policy.old_touched = policy.old_touched.max(spaces().old_top);
    let is_tight = spaces().old_end - spaces().old_top < (spaces().old_end - spaces().old_start) / 2;
    let live = major::collect(sp, policy.stress || policy.major_requested || is_tight);
    policy.major_requested = false;
    statistics().major_collections += 1;
    set_trigger(live + stack);
    // Memory that the next two cycles will not reach goes back to the system.
    let keep = (2 * spaces().old_trigger - spaces().old_top + LARGE_NURSERY).next_multiple_of(CHUNK);
    if keep < policy.old_touched {
        os::release(keep as *mut u8, policy.old_touched.next_multiple_of(CHUNK) - keep);
        policy.old_touched = keep;
    }
}

/// Every minor collection scans the whole stack, so the nursery is kept in proportion to it:
/// the scan then costs a constant for each word allocated.
fn resize_nursery(promoted: usize, stack: usize) {
    let current = POLICY.get().nursery;
    if statistics().minor_collections == 1 {
        let (start, end) = (registers().young_start, spaces().young_end + MARGIN);
        os::release((end - CHUNK) as *mut u8, CHUNK);
        os::prefer_huge_pages(start as *mut u8, end - start);
    }
    let wanted = if promoted > current / 64 {
        2 * current
    } else if promoted < current / 1024 {
        current / 2
    } else {
        current
    };
    let ceiling = LARGE_NURSERY.max((spaces().old_top - spaces().old_start) / 8);
    let for_stack = (16 * stack).min(LARGE_NURSERY).max(stack / 2);
    empty_nursery(wanted.clamp(SMALL_NURSERY, ceiling).max(for_stack));
}

pub fn note_peak() {
    let in_use = spaces().old_top - spaces().old_start + (spaces().young_end - registers().hp);
    statistics().peak_heap_bytes = statistics().peak_heap_bytes.max(in_use);
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_gc_request(major: Value) -> Value {
    POLICY.get().major_requested = major.as_int() != 0;
    request_collection();
    Value::UNIT
}

/// The poll that comes before every allocating call is all that this is for.
#[unsafe(no_mangle)]
extern "C" fn shiftc_poll(_unit: Value) -> Value {
    Value::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_gc_statistic(which: Value) -> Value {
    note_peak();
    let counts = statistics();
    let count = match which.as_int() {
        0 => counts.minor_collections,
        1 => counts.major_collections,
        2 => (counts.bytes_allocated + spaces().young_end - registers().hp) / WORD,
        3 => counts.bytes_promoted / WORD,
        4 => (spaces().old_top - spaces().old_start) / WORD,
        _ => counts.peak_heap_bytes / WORD,
    };
    Value::int(count as i64)
}
