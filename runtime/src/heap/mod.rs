//! The generational heap.
//!
//! ```text
//! static data < [ mark table ] [ old space -> ........ ] [ ........ <- nursery ]
//!                              old_start   old_top       young_start  hp   young_end
//! ```
//!
//! Compiled code allocates downward in the nursery, and polls often enough to stay within
//! `POLL_SLACK` of the limit. A runtime function never collects: when the nursery is full it
//! allocates in the old space and makes the next poll collect.

mod barrier;
mod major;
mod minor;
mod policy;
mod roots;

pub use barrier::modify;
pub use policy::{initialize, note_peak};
pub use roots::extra_root;

use crate::layout::{self, WORD, tag};
use crate::state::{Global, registers};
use crate::statistics::statistics;
use crate::value::Value;
use crate::{fatal, stacks};

/// Larger blocks start life in the old space, to be spared the copy.
const LARGE_BYTES: usize = 128 << 10;

/// Invariant: old blocks below `old_scanned` point to young ones only from remembered slots.
struct Spaces {
    table: usize,
    old_start: usize,
    old_scanned: usize,
    old_top: usize,
    /// The old space asks for a major collection past here.
    old_trigger: usize,
    old_end: usize,
    /// The limit when no collection has been asked for.
    young_floor: usize,
    young_end: usize,
}

static SPACES: Global<Spaces> = Global::new(Spaces {
    table: 0,
    old_start: 0,
    old_scanned: 0,
    old_top: 0,
    old_trigger: 0,
    old_end: 0,
    young_floor: 0,
    young_end: 0,
});

fn spaces() -> &'static mut Spaces {
    SPACES.get()
}

pub fn is_young(value: Value) -> bool {
    !value.is_int() && value.0 as usize >= registers().young_start
}

/// An allocation pointer, held in a processor register by the control operations.
pub struct Allocator {
    pub hp: usize,
}

impl Allocator {
    /// A block whose fields the caller must fill before it returns to compiled code.
    #[inline(always)]
    pub fn block(&mut self, tag: u16, length: usize) -> Value {
        let header = layout::header(tag, length);
        let bytes = layout::block_words(header) * WORD;
        let address = if bytes <= LARGE_BYTES && self.hp - bytes >= spaces().young_floor {
            self.hp -= bytes;
            self.hp
        } else {
            allocate_old(bytes)
        };
        // SAFETY: the space was just taken.
        unsafe { *(address as *mut u64) = header };
        Value::at(address as *mut u64)
    }

    #[inline(always)]
    pub fn filled<const N: usize>(&mut self, tag: u16, fields: [Value; N]) -> Value {
        let block = self.block(tag, N);
        fields.into_iter().enumerate().for_each(|(index, field)| block.initialize(index, field));
        block
    }
}

/// The next minor collection scans what this gives, so filling it needs no barrier.
#[cold]
fn allocate_old(bytes: usize) -> usize {
    stacks::probe();
    let spaces = spaces();
    let address = spaces.old_top;
    if bytes > spaces.old_end - address {
        fatal::out_of_memory();
    }
    spaces.old_top += bytes;
    statistics().bytes_allocated += bytes;
    if bytes <= LARGE_BYTES || spaces.old_top > spaces.old_trigger {
        request_collection();
    }
    address
}

fn request_collection() {
    registers().heap_limit = usize::MAX;
}

/// Stands in for an allocation pointer that was lost.
pub fn assume_nursery_full() {
    registers().hp = spaces().young_floor - WORD;
    request_collection();
}

/// Runs `make` on the allocation pointer that compiled code left for a runtime function.
pub fn with_allocator<T>(make: impl FnOnce(&mut Allocator) -> T) -> T {
    let mut allocator = Allocator { hp: registers().hp };
    let made = make(&mut allocator);
    registers().hp = allocator.hp;
    made
}

/// A block of `length` unfilled fields, or a string of `length` unfilled bytes.
pub fn allocate(tag: u16, length: usize) -> Value {
    if length >> (64 - layout::LENGTH_SHIFT) != 0 {
        fatal::out_of_memory();
    }
    let block = with_allocator(|allocator| allocator.block(tag, length));
    if tag == tag::STRING {
        // SAFETY: this is the string's last word.
        unsafe { *block.slot(length / WORD) = Value(0) };
    }
    block
}

pub fn filled<const N: usize>(tag: u16, fields: [Value; N]) -> Value {
    with_allocator(|allocator| allocator.filled(tag, fields))
}

pub fn string(bytes: &[u8]) -> Value {
    let string = allocate(tag::STRING, bytes.len());
    string.bytes_mut().copy_from_slice(bytes);
    string
}

/// A block that is too large for compiled code to allocate inline; it fills the fields at once.
#[unsafe(no_mangle)]
extern "C" fn shiftc_allocate(header: u64) -> Value {
    allocate(layout::header_tag(header), layout::header_length(header))
}
