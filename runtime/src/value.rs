//! A typed view of one word of the program's data.
//!
//! The collector runs only when compiled code polls, never inside a runtime function, so a
//! `Value` and any slice taken from it stay valid until that function returns.

use crate::layout::{self, tag};

/// An integer or a block.
///
/// Invariant: an even word is the address of a block. The accessors trust the caller for the
/// block's kind and length, which the type checker or checked mode has established.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(pub(crate) u64);

impl Value {
    pub const UNIT: Value = Value::int(0);

    pub const fn int(n: i64) -> Value {
        Value(layout::int(n))
    }

    pub const fn bool(b: bool) -> Value {
        Value::int(b as i64)
    }

    pub const fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    pub const fn as_int(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// An integer that the caller knows is not negative.
    pub const fn as_index(self) -> usize {
        self.as_int() as usize
    }

    pub(crate) fn at(address: *mut u64) -> Value {
        Value(address as u64)
    }

    pub(crate) fn address(self) -> *mut u64 {
        debug_assert!(!self.is_int());
        self.0 as *mut u64
    }

    pub fn header(self) -> u64 {
        // SAFETY: a block starts with its header.
        unsafe { *self.address() }
    }

    pub fn tag(self) -> u16 {
        layout::header_tag(self.header())
    }

    pub fn has_tag(self, tag: u16) -> bool {
        !self.is_int() && self.tag() == tag
    }

    /// Fields of a block, or bytes of a string.
    pub fn length(self) -> usize {
        layout::header_length(self.header())
    }

    pub(crate) fn slot(self, index: usize) -> *mut Value {
        self.address().wrapping_add(1 + index).cast()
    }

    pub fn field(self, index: usize) -> Value {
        debug_assert!(index < self.length());
        // SAFETY: the index is within the block.
        unsafe { *self.slot(index) }
    }

    /// Fills a field of a block made by this runtime call, which needs no write barrier.
    pub fn initialize(self, index: usize, value: Value) {
        debug_assert!(index < self.length());
        // SAFETY: the index is within the block.
        unsafe { *self.slot(index) = value }
    }

    /// The bits of a field of a raw block.
    pub fn word(self, index: usize) -> u64 {
        self.field(index).0
    }

    pub fn set_word(self, index: usize, bits: u64) {
        self.initialize(index, Value(bits));
    }

    pub fn as_float(self) -> f64 {
        f64::from_bits(self.word(0))
    }

    pub fn bytes<'a>(self) -> &'a [u8] {
        self.bytes_mut()
    }

    /// The caller holds no other slice of the same string.
    pub fn bytes_mut<'a>(self) -> &'a mut [u8] {
        debug_assert!(self.has_tag(tag::STRING));
        // SAFETY: a string's bytes follow its header, and nothing moves during a runtime call.
        unsafe { core::slice::from_raw_parts_mut(self.slot(0).cast(), self.length()) }
    }
}
