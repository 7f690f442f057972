//! The write barrier and the slots it remembers.

use super::{is_young, request_collection};
use crate::pile::Pile;
use crate::stacks;
use crate::state::{Global, registers};
use crate::value::Value;

/// Slots outside the nursery that may hold young blocks, perhaps more than once each.
static REMEMBERED: Global<Pile<*mut Value>> = Global::new(Pile::new());

/// Stores `value` in a field of a block of any age.
#[inline]
pub fn modify(block: Value, index: usize, value: Value) {
    debug_assert!(index < block.length());
    let slot = block.slot(index);
    // SAFETY: the index is within the block.
    let field = unsafe { &mut *slot };
    if is_young(value) && (slot as usize) < registers().young_start && !is_young(*field) {
        remember(slot);
    }
    *field = value;
}

/// Comes before the store, so that a stack overflow between the two loses nothing.
#[unsafe(export_name = "shiftc_remember")]
extern "C" fn remember(slot: *mut Value) {
    if REMEMBERED.get().is_full() {
        make_room();
    }
    REMEMBERED.get().push(slot);
}

/// Drops stale and repeated slots, of which a loop that never allocates can make any number.
#[cold]
fn make_room() {
    const SEEN: u64 = 2;
    stacks::probe();
    let remembered = REMEMBERED.get();
    let slots = remembered.items();
    let (before, mut kept) = (slots.len(), 0);
    for index in 0..before {
        // SAFETY: old blocks stay where they are until the set is drained.
        let field = unsafe { &mut *slots[index] };
        if is_young(*field) && field.0 & SEEN == 0 {
            field.0 |= SEEN;
            slots[kept] = field;
            kept += 1;
        }
    }
    for &slot in &slots[..kept] {
        // SAFETY: as above.
        unsafe { (*slot).0 &= !SEEN };
    }
    remembered.truncate(kept);
    if 2 * kept >= before {
        remembered.grow();
    } else {
        request_collection();
    }
}

/// Visits and forgets every remembered slot.
pub fn drain(mut visit: impl FnMut(&mut Value)) {
    for &slot in REMEMBERED.get().items().iter() {
        // SAFETY: as in `make_room`.
        visit(unsafe { &mut *slot });
    }
    REMEMBERED.get().truncate(0);
}
