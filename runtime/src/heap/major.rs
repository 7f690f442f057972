//! The major collection: mark in a bitmap, then slide the live blocks down in one pass.
//!
//! A block's new address is the count of marked words before it, as in Kermany and Petrank's
//! Compressor, so no second space is needed and allocation order is kept.

use core::slice;

use super::{roots, spaces};
use crate::layout::{self, WORD};
use crate::pile::Pile;
use crate::value::Value;

const GROUP_WORDS: usize = u64::BITS as usize;
/// Bytes of old space for each byte of mark table.
pub const TABLE_RATIO: usize = GROUP_WORDS * WORD / size_of::<Group>();

#[derive(Clone, Copy)]
struct Group {
    /// A bit for each word of each live block.
    marks: u64,
    /// Marked words in all earlier groups.
    before: usize,
}

/// The marks of the old space, whose words it numbers from 0.
struct Marks {
    start: usize,
    bytes: usize,
    /// Covers one word more than the space.
    groups: &'static mut [Group],
}

impl Marks {
    fn new() -> Marks {
        let (start, bytes) = (spaces().old_start, spaces().old_top - spaces().old_start);
        // SAFETY: the table's mapping is sized for the whole old space.
        let groups = unsafe { slice::from_raw_parts_mut(spaces().table as *mut Group, bytes / WORD / GROUP_WORDS + 1) };
        groups.fill(Group { marks: 0, before: 0 });
        Marks { start, bytes, groups }
    }

    /// The number of the value's first word, if it is an old block.
    #[inline(always)]
    fn word_of(&self, value: Value) -> Option<usize> {
        let offset = (value.0 as usize).wrapping_sub(self.start);
        (!value.is_int() && offset < self.bytes).then_some(offset / WORD)
    }

    #[inline(always)]
    fn group(&mut self, word: usize) -> &mut Group {
        // SAFETY: callers pass words of the space, or its end.
        unsafe { self.groups.get_unchecked_mut(word / GROUP_WORDS) }
    }

    #[inline(always)]
    fn is_marked(&mut self, word: usize) -> bool {
        self.group(word).marks >> (word % GROUP_WORDS) & 1 == 1
    }

    #[inline(always)]
    fn mark(&mut self, mut word: usize, mut count: usize) {
        while word % GROUP_WORDS + count >= GROUP_WORDS {
            let bit = word % GROUP_WORDS;
            self.group(word).marks |= u64::MAX << bit;
            (word, count) = (word + GROUP_WORDS - bit, count + bit - GROUP_WORDS);
        }
        self.group(word).marks |= ((1 << count) - 1) << (word % GROUP_WORDS);
    }

    /// Marks all that `root` reaches. `pending` holds blocks whose first bit alone is set.
    fn trace(&mut self, root: Value, pending: &mut Pile<Value>) {
        let mut next = self.discover(root);
        while let Some(block) = next.take().or_else(|| pending.pop()) {
            self.mark((block.0 as usize - self.start) / WORD, layout::block_words(block.header()));
            // The first field goes first, so that a list's elements do not pile up.
            for &field in roots::fields(block).iter().rev() {
                if let Some(later) = self.discover(field).and_then(|child| next.replace(child)) {
                    pending.push(later);
                }
            }
        }
    }

    #[inline(always)]
    fn discover(&mut self, value: Value) -> Option<Value> {
        let word = self.word_of(value).filter(|&word| !self.is_marked(word))?;
        self.group(word).marks |= 1 << (word % GROUP_WORDS);
        Some(value)
    }

    /// Fills in `Group::before` and gives the number of live words.
    fn count(&mut self) -> usize {
        self.groups.iter_mut().fold(0, |before, group| {
            group.before = before;
            before + group.marks.count_ones() as usize
        })
    }

    /// Updates a slot for the slide. Words below `dense` stay where they are.
    #[inline(always)]
    fn relocate(&mut self, slot: &mut Value, dense: usize) {
        if let Some(word) = self.word_of(*slot).filter(|&word| word >= dense) {
            let Group { marks, before } = *self.group(word);
            let rank = before + (marks & ((1 << (word % GROUP_WORDS)) - 1)).count_ones() as usize;
            *slot = Value((self.start + rank * WORD) as u64);
        }
    }

    #[inline(always)]
    fn next_marked(&self, mut word: usize) -> Option<usize> {
        loop {
            match self.groups.get(word / GROUP_WORDS)?.marks >> (word % GROUP_WORDS) {
                0 => word = (word / GROUP_WORDS + 1) * GROUP_WORDS,
                marks => return Some(word + marks.trailing_zeros() as usize),
            }
        }
    }

    fn slide(&mut self, sp: usize) {
        let dense = self.groups.iter().take_while(|group| group.marks == u64::MAX).count() * GROUP_WORDS;
        roots::each(sp, &mut |slot| self.relocate(slot, dense));
        let (mut word, mut to) = (0, self.start as *mut u64);
        while let Some(found) = self.next_marked(word) {
            let from = (self.start + found * WORD) as *mut u64;
            let words = layout::block_words(Value::at(from).header());
            roots::fields(Value::at(from)).iter_mut().for_each(|slot| self.relocate(slot, dense));
            if from != to {
                // SAFETY: the block moves down within the space. Volatile reads keep it a loop.
                (0..words).for_each(|index| unsafe { to.add(index).write(from.add(index).read_volatile()) });
            }
            (word, to) = (found + words, to.wrapping_add(words));
        }
    }
}

/// Collects the old space, after a minor collection, and gives its live bytes. Unless `thorough`,
/// it leaves a little garbage in place rather than move everything for it.
pub fn collect(sp: usize, thorough: bool) -> usize {
    let mut marks = Marks::new();
    let mut pending = Pile::new();
    roots::each(sp, &mut |slot| marks.trace(*slot, &mut pending));
    let live = marks.count() * WORD;
    if thorough || marks.bytes - live > marks.bytes / 4 {
        marks.slide(sp);
        (spaces().old_top, spaces().old_scanned) = (marks.start + live, marks.start + live);
    }
    live
}
