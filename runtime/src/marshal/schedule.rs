//! The order of items, which the writer and the reader share.
//!
//! A block's fields come at once, depth first. What a closure or continuation holds is deferred:
//! it goes on a stack, whose top comes whenever no block is open.

use core::ptr::null_mut;

use crate::pile::Pile;
use crate::value::Value;

#[derive(Clone, Copy)]
struct Slots {
    next: *mut Value,
    end: *mut Value,
}

/// Invariant: no `Slots` in a pile is empty.
pub struct Schedule {
    current: Slots,
    open: Pile<Slots>,
    deferred: Pile<Slots>,
}

impl Schedule {
    pub const fn new() -> Schedule {
        Schedule { current: Slots { next: null_mut(), end: null_mut() }, open: Pile::new(), deferred: Pile::new() }
    }

    /// The next slot of the innermost open block.
    #[inline(always)]
    pub fn next(&mut self) -> Option<*mut Value> {
        if self.current.next == self.current.end {
            self.current = self.open.pop()?;
        }
        let slot = self.current.next;
        self.current.next = slot.wrapping_add(1);
        Some(slot)
    }

    #[inline(always)]
    pub fn enter(&mut self, first: *mut Value, count: usize) {
        if self.current.next != self.current.end {
            self.open.push(self.current);
        }
        self.current = Slots { next: first, end: first.wrapping_add(count) };
    }

    pub fn defer(&mut self, first: *mut Value, count: usize) {
        if count > 0 {
            self.deferred.push(Slots { next: first, end: first.wrapping_add(count) });
        }
    }

    /// Opens the slots that were deferred last, if there are any. No block is open.
    pub fn resume(&mut self) -> bool {
        self.deferred.pop().map(|slots| self.current = slots).is_some()
    }

    /// Visits and forgets every slot that has not come yet.
    pub fn abandon(&mut self, visit: impl Fn(*mut Value)) {
        loop {
            core::iter::from_fn(|| self.next()).for_each(&visit);
            if !self.resume() {
                break;
            }
        }
        self.open.clear();
        self.deferred.clear();
    }
}
