//! The minor collection: Cheney's copy of the nursery's survivors to the end of the old space.

use super::{barrier, roots, spaces};
use crate::fatal;
use crate::layout::{self, WORD};
use crate::state::registers;
use crate::value::Value;

struct Copier {
    young_start: usize,
    top: usize,
    end: usize,
}

impl Copier {
    /// A copied block's header is replaced by its new address, which is even.
    #[inline(always)]
    fn forward(&mut self, slot: &mut Value) {
        let block = *slot;
        if (block.0 as usize) < self.young_start || block.is_int() {
            return;
        }
        let header = block.header();
        if header & 1 == 0 {
            *slot = Value(header);
            return;
        }
        let words = layout::block_words(header);
        let (from, to) = (block.address(), self.top as *mut u64);
        self.top += words * WORD;
        if self.top > self.end {
            fatal::out_of_memory();
        }
        // SAFETY: both spaces are followed by a mapped margin, so small blocks can be copied as
        // four words without a loop. Volatile reads keep the loop from becoming a call of `memcpy`.
        unsafe {
            to.cast::<[u64; 4]>().write(from.cast::<[u64; 4]>().read());
            (4..words).for_each(|index| to.add(index).write(from.add(index).read_volatile()));
            from.write(to as u64);
        }
        *slot = Value::at(to);
    }
}

pub fn collect(sp: usize) {
    let mut copier = Copier { young_start: registers().young_start, top: spaces().old_top, end: spaces().old_end };
    roots::each_changing(sp, |slot| copier.forward(slot));
    barrier::drain(|slot| copier.forward(slot));
    let mut scanned = spaces().old_scanned;
    while scanned < copier.top {
        let block = Value::at(scanned as *mut u64);
        scanned += layout::block_words(block.header()) * WORD;
        roots::fields(block).iter_mut().for_each(|slot| copier.forward(slot));
    }
    (spaces().old_top, spaces().old_scanned) = (scanned, scanned);
}
