//! A growable array outside the heap.

use core::ptr::{self, NonNull};
use core::slice;

use crate::{fatal, os};

/// Invariant: the first `length` of `capacity` items at `start` are initialised.
pub struct Pile<T> {
    start: *mut T,
    length: usize,
    capacity: usize,
}

impl<T: Copy> Pile<T> {
    const FIRST_CAPACITY: usize = 1 << 14;

    pub const fn new() -> Pile<T> {
        Pile { start: NonNull::dangling().as_ptr(), length: 0, capacity: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.length == self.capacity
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.is_full() {
            self.grow();
        }
        // SAFETY: there is room.
        unsafe { self.start.add(self.length).write(item) };
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: it was the last item.
        Some(unsafe { self.start.add(self.length).read() })
    }

    pub fn items(&mut self) -> &mut [T] {
        // SAFETY: the invariant.
        unsafe { slice::from_raw_parts_mut(self.start, self.length) }
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Doubles the capacity.
    #[cold]
    pub fn grow(&mut self) {
        let capacity = (2 * self.capacity).max(Self::FIRST_CAPACITY);
        let start = os::reserve(capacity * size_of::<T>()).unwrap_or_else(|| fatal::out_of_memory()).cast();
        // SAFETY: the new mapping is larger and apart.
        unsafe { ptr::copy_nonoverlapping(self.start, start, self.length) };
        *self = Pile { start, length: self.length, capacity };
    }
}

impl<T: Copy> Default for Pile<T> {
    fn default() -> Pile<T> {
        Pile::new()
    }
}

impl<T> Drop for Pile<T> {
    fn drop(&mut self) {
        if self.capacity > 0 {
            os::unreserve(self.start.cast(), self.capacity * size_of::<T>());
        }
    }
}
