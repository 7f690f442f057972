//! The blocks that the writer has met or can name.
//!
//! For the length of one call their headers, which are odd, give way to even marks:
//! `index << 2` in `numbered`, or `index << 2 | 2` in `named`. Static blocks are marked too.

use super::names::Name;
use crate::layout;
use crate::pile::Pile;
use crate::value::Value;

const NAMED: u64 = 2;

#[derive(Clone, Copy)]
struct Original {
    block: Value,
    header: u64,
}

pub struct Marks {
    numbered: Pile<Original>,
    named: Pile<(Original, Name)>,
}

pub enum Mark {
    None,
    /// How many blocks have been numbered since, itself included.
    Earlier(usize),
    Named(Name),
}

/// A field of a block whose header may be a mark.
pub fn field(block: Value, index: usize) -> Value {
    // SAFETY: callers know the block's real length.
    unsafe { *block.slot(index) }
}

/// The bytes of a string with this real header.
pub fn text(string: Value, header: u64) -> &'static [u8] {
    // SAFETY: the header gives the length, and nothing moves during a runtime call.
    unsafe { core::slice::from_raw_parts(string.slot(0).cast(), layout::header_length(header)) }
}

fn set_header(block: Value, word: u64) {
    // SAFETY: all blocks are writable, and nothing else reads a header before `Marks::erase`.
    unsafe { *block.address() = word }
}

impl Marks {
    pub const fn new() -> Marks {
        Marks { numbered: Pile::new(), named: Pile::new() }
    }

    #[inline(always)]
    pub fn of(&self, block: Value) -> Mark {
        match block.header() {
            header if header & 1 == 1 => Mark::None,
            mark if mark & NAMED == 0 => Mark::Earlier(self.numbered.as_slice().len() - (mark >> 2) as usize),
            mark => Mark::Named(self.named.as_slice()[(mark >> 2) as usize].1),
        }
    }

    /// The block's real header.
    pub fn header(&self, block: Value) -> u64 {
        match block.header() {
            header if header & 1 == 1 => header,
            mark if mark & NAMED == 0 => self.numbered.as_slice()[(mark >> 2) as usize].header,
            mark => self.named.as_slice()[(mark >> 2) as usize].0.header,
        }
    }

    #[inline(always)]
    pub fn number(&mut self, block: Value, header: u64) {
        set_header(block, (self.numbered.as_slice().len() as u64) << 2);
        self.numbered.push(Original { block, header });
    }

    pub fn name(&mut self, block: Value, name: Name) {
        let header = self.header(block);
        set_header(block, (self.named.as_slice().len() as u64) << 2 | NAMED);
        self.named.push((Original { block, header }, name));
    }

    pub fn erase(&mut self) {
        let named = self.named.as_slice().iter().map(|pair| &pair.0);
        self.numbered.as_slice().iter().chain(named).for_each(|original| set_header(original.block, original.header));
        self.numbered.clear();
        self.named.clear();
    }
}
