//! From a value to items.

use core::slice;

use super::envelope::{self, Contents};
use super::marks::{self, Mark, Marks, field};
use super::names::{self, Name};
use super::schedule::Schedule;
use super::{Problem, Result, code};
use crate::abi::{ClosureInfo, Delimiter};
use crate::layout::{self, WORD, tag};
use crate::pile::Pile;
use crate::state::Global;
use crate::value::Value;
use crate::{control, io};

struct Writer {
    items: Pile<u8>,
    schedule: Schedule,
    marks: Marks,
    in_second_part: bool,
    shares: bool,
    has_code: bool,
    names_global: bool,
}

/// Kept between calls, so that a small value costs no system call.
static WRITER: Global<Writer> = Global::new(Writer {
    items: Pile::new(),
    schedule: Schedule::new(),
    marks: Marks::new(),
    in_second_part: false,
    shares: false,
    has_code: false,
    names_global: false,
});

pub fn write(root: Value, shares: bool) -> Result<Value> {
    let writer = WRITER.get();
    (writer.in_second_part, writer.shares, writer.has_code, writer.names_global) = (false, shares, false, false);
    let outcome = writer.parts(root);
    writer.schedule.abandon(|_| {});
    writer.marks.erase();
    let is_bound = writer.has_code || writer.names_global;
    let string = outcome.map(|()| envelope::seal(Contents { items: writer.items.as_slice(), is_bound, shares }));
    writer.items.clear();
    string
}

impl Writer {
    fn parts(&mut self, mut root: Value) -> Result<()> {
        self.schedule.enter(&raw mut root, 1);
        loop {
            while let Some(slot) = self.schedule.next() {
                self.item(slot)?;
            }
            if !self.schedule.resume() {
                return Ok(());
            }
            if !self.in_second_part {
                self.begin_second_part(root);
            }
        }
    }

    /// Names all top-level blocks but those that the user asked to save, and numbers, which have
    /// no identity: whether a frame holds one boxed is up to the optimiser.
    #[cold]
    fn begin_second_part(&mut self, root: Value) {
        (self.in_second_part, self.shares) = (true, true);
        for (name, block) in names::top_level_blocks() {
            let kind = layout::header_tag(self.marks.header(block));
            let keeps_mark = match self.marks.of(block) {
                Mark::Named(_) => true,
                Mark::Earlier(_) => block == root || (tag::CLOSURE..tag::FIRST_RAW).contains(&kind),
                Mark::None => false,
            };
            if !keeps_mark && !matches!(kind, tag::FLOAT | tag::INT32 | tag::INT64 | tag::NATIVEINT) {
                self.marks.name(block, name);
            }
        }
    }

    #[inline(always)]
    fn item(&mut self, slot: *mut Value) -> Result<()> {
        // SAFETY: the schedule holds only fields and the root.
        let value = unsafe { *slot };
        if value.is_int() {
            self.integer(value.as_int());
            return Ok(());
        }
        match self.marks.of(value) {
            Mark::Earlier(distance) => self.counted(code::SHARED, distance),
            Mark::Named(name) => self.reference(value, name),
            Mark::None if !self.in_second_part && matches!(value.tag(), tag::EXTENSION | tag::CHANNEL) => {
                self.items.push(code::LATER);
                self.schedule.defer(slot, 1);
            }
            Mark::None => {
                let header = value.header();
                if value.tag() == tag::CHANNEL && io::is_open(value) {
                    return Err(Problem::OpenChannel);
                }
                if self.shares {
                    self.marks.number(value, header);
                }
                self.block(value, header);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn integer(&mut self, n: i64) {
        if (0..=code::LAST_SMALL_INT.into()).contains(&n) {
            return self.items.push(n as u8);
        }
        let bytes = (u64::BITS - (n ^ n >> 63).leading_zeros()) as usize / 8 + 1;
        self.items.push(code::INT + bytes as u8 - 1);
        self.items.push_first(n.to_le_bytes(), bytes);
    }

    /// Seven bits in each byte, lowest first; the top bit says that more follow.
    #[inline(always)]
    fn count(&mut self, mut n: usize) {
        while n >= 0x80 {
            self.items.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.items.push(n as u8);
    }

    #[inline(always)]
    fn counted(&mut self, code: u8, n: usize) {
        self.items.push(code);
        self.count(n);
    }

    #[inline(always)]
    fn number(&mut self, code: u8, block: Value, bytes: usize) {
        self.items.push(code);
        self.items.push_first(field(block, 0).0.to_le_bytes(), bytes);
    }

    #[inline(always)]
    fn block(&mut self, block: Value, header: u64) {
        let length = layout::header_length(header);
        match layout::header_tag(header) {
            kind @ ..tag::FIRST_SPECIAL => {
                if kind < code::SMALL_TAGS && length < code::SMALL_LENGTHS {
                    self.items.push(code::SMALL_BLOCK + (usize::from(kind) * code::SMALL_LENGTHS + length) as u8);
                } else {
                    self.counted(code::BLOCK, kind.into());
                    self.count(length);
                }
                self.schedule.enter(block.slot(0), length);
            }
            tag::STRING => {
                if length <= (code::LAST_SHORT_STRING - code::SHORT_STRING).into() {
                    self.items.push(code::SHORT_STRING + length as u8);
                } else {
                    self.counted(code::STRING, length);
                }
                self.items.extend(marks::text(block, header));
            }
            tag::FLOAT_ARRAY => {
                self.counted(code::FLOAT_ARRAY, length);
                // SAFETY: these are the array's words, and every target is little-endian.
                self.items.extend(unsafe { slice::from_raw_parts(block.slot(0).cast(), length * WORD) });
            }
            tag::FLOAT => self.number(code::FLOAT, block, 8),
            tag::INT32 => self.number(code::INT32, block, 4),
            tag::INT64 => self.number(code::INT64, block, 8),
            tag::NATIVEINT => self.number(code::NATIVEINT, block, 8),
            tag::CHANNEL => self.items.push(code::CLOSED_CHANNEL),
            tag::EXTENSION => _ = self.extension(code::LOCAL, block),
            kind => self.code(block, kind, length),
        }
    }

    /// Gives the name that it wrote.
    fn extension(&mut self, code: u8, identity: Value) -> &'static [u8] {
        let name = names::name_of(identity, |block| self.marks.header(block));
        self.counted(code, name.len());
        self.items.extend(name);
        name
    }

    #[inline(never)]
    fn reference(&mut self, block: Value, name: Name) {
        let header = self.marks.header(block);
        match name {
            // Without code, any program should be able to read it.
            _ if !self.has_code && layout::header_tag(header) == tag::EXTENSION => {
                let name = self.extension(code::DECLARED, block);
                let namesakes = names::namesakes(name, |block| self.marks.header(block));
                let rank = namesakes.take_while(|&other| other != block).count();
                self.count(rank);
                self.marks.number(block, header);
            }
            Name::Static(index) => self.counted(code::STATIC, index),
            Name::Global(index) => {
                self.names_global = true;
                self.counted(code::GLOBAL, index);
                self.count(layout::header_tag(header).into());
                self.count(layout::header_length(header));
            }
        }
    }

    #[inline(never)]
    fn code(&mut self, block: Value, kind: u16, length: usize) {
        self.has_code = true;
        match kind {
            tag::CLOSURE => {
                // SAFETY: a closure starts with the address of its info.
                self.counted(code::CLOSURE, unsafe { (*(field(block, 0).0 as *const ClosureInfo)).number });
                self.schedule.defer(block.slot(1), length - 1);
            }
            tag::FRAGMENT => self.fragment(block, length),
            tag::DELIMITED => self.delimiters(block),
            _ => {
                self.items.push(if kind == tag::APPEND { code::APPEND } else { code::SUSPENSION });
                self.schedule.defer(block.slot(0), length);
            }
        }
    }

    fn fragment(&mut self, block: Value, mut end: usize) {
        self.counted(code::FRAGMENT, end - 1);
        self.schedule.defer(block.slot(0), 1);
        while end > 1 {
            let frame = control::descriptor(block.slot(end - 1) as usize);
            self.count(frame.number as usize);
            end -= frame.words as usize;
            self.schedule.defer(block.slot(end), frame.words as usize - 1);
        }
    }

    /// The delimiters of one capture are one item: only the outermost can be shared.
    fn delimiters(&mut self, mut block: Value) {
        let inner = |&block: &Value| {
            let inner = field(block, 4);
            (!inner.is_int() && layout::header_tag(self.marks.header(inner)) == tag::DELIMITED).then_some(inner)
        };
        let depth = core::iter::successors(Some(block), inner).count();
        self.counted(code::DELIMITED, depth);
        for level in 1..=depth {
            self.count(field(block, 3).as_index() / size_of::<Delimiter>() - 1);
            self.schedule.defer(block.slot(0), 3);
            self.schedule.defer(block.slot(4), usize::from(level == depth));
            block = field(block, 4);
        }
    }
}
