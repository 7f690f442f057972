//! Moving frames and delimiters between the stack and the heap.
//!
//! A continuation is a trail, or a `DELIMITED` block when the capture passed over a delimiter:
//! the trail outside it, its entry, and the continuation inside it.

use super::trail::{self, EMPTY};
use crate::abi::{Delimiter, Descriptor, prompt, suspension};
use crate::heap::Allocator;
use crate::layout::{WORD, tag};
use crate::stacks;
use crate::state::{program, registers};
use crate::statistics::statistics;
use crate::value::Value;

pub const ENTRY: usize = size_of::<Delimiter>();

/// The stack and allocation pointers, returned in two processor registers.
#[repr(C)]
pub struct Pointers {
    pub sp: usize,
    pub hp: usize,
}

/// The descriptor of the return point that the word at `address` holds.
#[inline(always)]
pub fn descriptor(address: usize) -> &'static Descriptor {
    // SAFETY: callers pass the last word of a capturing frame.
    unsafe { &*(*(address as *const *const Descriptor)).sub(1) }
}

#[inline(always)]
pub fn entry(delimiter: *mut Delimiter) -> &'static mut Delimiter {
    // SAFETY: callers pass entries of the metacontinuation.
    unsafe { &mut *delimiter }
}

#[inline(always)]
pub fn innermost() -> &'static mut Delimiter {
    entry(registers().meta)
}

/// The handler that the innermost delimiter masks, or that delimiter itself if it is no mask.
#[inline(always)]
pub fn outermost_hidden() -> *mut Delimiter {
    registers().meta.wrapping_byte_sub(innermost().parent - ENTRY)
}

pub struct Machine {
    pub sp: usize,
    pub heap: Allocator,
}

impl Machine {
    #[inline(always)]
    pub fn new(sp: usize, hp: usize) -> Machine {
        Machine { sp, heap: Allocator { hp } }
    }

    #[inline(always)]
    pub fn pointers(&self) -> Pointers {
        Pointers { sp: self.sp, hp: self.heap.hp }
    }

    #[inline(always)]
    pub fn push_word(&mut self, word: usize) {
        // SAFETY: the stack has room past its limit.
        unsafe { *(self.sp as *mut usize) = word };
        self.sp += WORD;
    }

    #[inline(always)]
    pub fn push_delimiter(&mut self, prompt: Value, data: Value, parent: usize) {
        if registers().meta as usize >= stacks::meta_limit() || self.sp > registers().stack_limit {
            stacks::overflow(self.sp, self.heap.hp);
        }
        self.push_word(program().delimiter_return);
        registers().meta = registers().meta.wrapping_add(1);
        *innermost() = Delimiter { base: self.sp, trail: EMPTY.0, prompt: prompt.0, data: data.0, parent };
    }

    /// Drops `delimiter` and everything above it.
    #[inline(always)]
    pub fn pop_through(&mut self, delimiter: *mut Delimiter) {
        self.sp = entry(delimiter).base - WORD;
        registers().meta = delimiter.wrapping_sub(1);
    }

    /// Moves the frames above the innermost delimiter to the front of its trail, and gives that.
    #[inline(always)]
    fn hold_frames(&mut self) -> Value {
        let Delimiter { base, trail, .. } = *innermost();
        let held = trail::hold(&mut self.heap, base, self.sp, Value(trail));
        self.sp = base;
        held
    }

    /// Leaves the continuation as it is, but all in the heap.
    pub fn shelve_frames(&mut self) {
        innermost().trail = self.hold_frames().0;
    }

    /// Removes everything above `target`, and gives it as a continuation.
    #[inline(always)]
    pub fn take(&mut self, target: *mut Delimiter) -> Value {
        statistics().captures += 1;
        let mut continuation = self.hold_frames();
        while registers().meta != target {
            let Delimiter { prompt, mut data, parent, .. } = *innermost();
            if Value(prompt) == Value::int(prompt::MASK) && Value(data).is_int() {
                // The clause may now run more than once, and all its runs share one continuation.
                data = self.heap.filled(tag::SUSPENSION, [Value::int(suspension::IN_PLACE), Value::UNIT]).0;
            }
            self.pop_through(registers().meta);
            let fields = [self.hold_frames(), Value(prompt), Value(data), Value::int(parent as i64), continuation];
            continuation = self.heap.filled(tag::DELIMITED, fields);
        }
        innermost().trail = EMPTY.0;
        continuation
    }

    /// Puts `continuation` on top of the current one. Only its innermost frames are copied.
    #[inline(always)]
    pub fn reinstate(&mut self, mut continuation: Value) {
        statistics().resumptions += 1;
        while continuation.has_tag(tag::DELIMITED) {
            self.prepend(continuation.field(0));
            self.push_delimiter(continuation.field(1), continuation.field(2), continuation.field(3).as_index());
            continuation = continuation.field(4);
        }
        if continuation != EMPTY {
            let (first, rest) = trail::split(&mut self.heap, continuation);
            self.prepend(rest);
            self.sp = trail::restore(first, self.sp);
            if self.sp > registers().stack_limit {
                stacks::overflow(self.sp, self.heap.hp);
            }
        }
    }

    /// Makes `frames` come before the current frames and trail.
    #[inline(always)]
    fn prepend(&mut self, frames: Value) {
        if frames != EMPTY {
            let current = self.hold_frames();
            innermost().trail = trail::append(&mut self.heap, frames, current).0;
        }
    }

    /// Moves the first fragment of the innermost trail to the stack, which has no frames above it.
    #[inline(always)]
    pub fn underflow(&mut self) {
        let (first, rest) = trail::split(&mut self.heap, Value(innermost().trail));
        innermost().trail = rest.0;
        self.sp = trail::restore(first, self.sp);
    }
}
