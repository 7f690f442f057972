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
    const LARGE_BYTES: usize = 2 << 20;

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

    /// Pushes the first `count` of `items`, with a copy of constant size.
    #[inline]
    pub fn push_first<const N: usize>(&mut self, items: [T; N], count: usize) {
        self.extend(&items);
        self.length -= N.saturating_sub(count);
    }

    #[inline]
    pub fn extend(&mut self, items: &[T]) {
        if items.len() > self.capacity - self.length {
            self.grow_to((2 * (self.length + items.len())).next_multiple_of(Self::FIRST_CAPACITY));
        }
        // SAFETY: there is room, and `items` cannot borrow from the pile.
        unsafe { ptr::copy_nonoverlapping(items.as_ptr(), self.start.add(self.length), items.len()) };
        self.length += items.len();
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

    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the invariant.
        unsafe { slice::from_raw_parts(self.start, self.length) }
    }

    /// Empties the pile, and gives its memory back unless that is little.
    pub fn clear(&mut self) {
        self.length = 0;
        if self.capacity * size_of::<T>() > Self::LARGE_BYTES {
            *self = Pile::new();
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Doubles the capacity.
    #[cold]
    pub fn grow(&mut self) {
        self.grow_to((2 * self.capacity).max(Self::FIRST_CAPACITY));
    }

    #[cold]
    fn grow_to(&mut self, capacity: usize) {
        let (held, bytes) = (self.capacity * size_of::<T>(), capacity * size_of::<T>());
        let start = if held == 0 { os::reserve(bytes) } else { os::enlarge(self.start.cast(), held, bytes) };
        let start = start.unwrap_or_else(|| fatal::out_of_memory());
        if bytes > Self::LARGE_BYTES {
            os::prefer_huge_pages(start, bytes);
        }
        (self.start, self.capacity) = (start.cast(), capacity);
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
