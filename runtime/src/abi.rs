//! The structures that compiled code and the runtime both read and write.
//!
//! ```text
//!  data stack (grows up)                        metacontinuation
//!  sp -> +---------------+
//!        | return point  | \ a frame of a
//!        | live values   | / capturing function
//!        +---------------+ <------------------  base | trail | prompt | data | parent   <- meta
//!        | delimiter     |   one return point
//!        +---------------+
//!        | ...           | <------------------  base | trail | TOP    | ()   | 1
//! ```
//!
//! Every stack word is an integer, a block or a code address, so the collector scans the stack
//! and its fragments as plain words. A native function's frame has no return point.

use core::ffi::c_char;

/// The machine state that does not travel in processor registers.
#[repr(C)]
pub struct Registers {
    /// A poll collects when the allocation pointer is below this.
    pub heap_limit: usize,
    /// Blocks from this address up are young.
    pub young_start: usize,
    /// The allocation pointer, around a runtime call or a throw. It moves down.
    pub hp: usize,
    /// The top of the capturing frames, while native code runs above them.
    pub sp: usize,
    pub stack_limit: usize,
    /// The innermost delimiter.
    pub meta: *mut Delimiter,
    /// A push past this calls the runtime first. The collector lowers it to be given that chance.
    pub meta_limit: usize,
    /// The native stack pointer of the innermost `shiftc_try`.
    pub trap: usize,
    /// The function that `shiftc_try` calls.
    pub callee: usize,
    /// The exception being thrown, or zero.
    pub exception: u64,
    /// Compiled code captures up to this many bytes of frames itself, and restores the blocks with
    /// this tag. Both are zero when the runtime must count every capture and resumption.
    pub quick_bytes: usize,
    pub quick_tag: u64,
}

/// Frames that take up to this many bytes are held as one fragment, without walking them.
pub const WHOLE_FRAGMENT: usize = 12 * crate::layout::WORD;

/// Bytes that compiled code may allocate between two polls.
pub const POLL_SLACK: usize = 4096;

/// One entry of the metacontinuation. The frames above `base` and then `trail` are the
/// continuation inside it.
#[repr(C)]
pub struct Delimiter {
    pub base: usize,
    pub trail: u64,
    pub prompt: u64,
    /// A handler's closure; a mask's suspension, if it needs one; otherwise how many more
    /// delimiters of the same prompt lie directly under this one.
    pub data: u64,
    /// Bytes down to the next visible entry: more than one entry only for a mask.
    pub parent: usize,
}

/// The prompts that are integers; `stdlib/internal_control.ml` and `effect.ml` push the first two.
pub mod prompt {
    pub const RESET: i64 = 0;
    pub const HANDLER: i64 = 1;
    pub const MASK: i64 = 2;
    pub const TOP: i64 = 3;
}

/// What a suspension's first field holds instead of a continuation. The empty one is 0.
pub mod suspension {
    pub const SPENT: i64 = 1;
    /// Its frames are still on the stack, under a mask.
    pub const IN_PLACE: i64 = 2;
}

/// Stands just before the code of a return point.
#[repr(C)]
pub struct Descriptor {
    /// The code that takes an exception in this frame, or zero.
    pub handler: usize,
    /// The frame's size, return point included.
    pub words: u32,
    /// The same on every target.
    pub number: u32,
}

/// What a closure's first field points to. Both entries take the closure and `arity` arguments.
#[repr(C)]
pub struct ClosureInfo {
    pub arity: usize,
    /// The entry for a native call, if the function cannot capture.
    pub native: usize,
    /// The entry that returns to the frame on top of the data stack.
    pub capturing: usize,
    /// The info of this closure applied to one argument.
    pub partial: *const ClosureInfo,
    /// Its place in `Image::closures`.
    pub number: usize,
}

/// Under `-g`, a native call in progress. It lies in the caller's native frame.
#[repr(C)]
pub struct NativeCall {
    pub caller: *const NativeCall,
    /// Where the call is in the source, or null.
    pub site: *const c_char,
    /// Not zero if the call has a handler.
    pub catches: usize,
}

/// A top-level phrase.
#[repr(C)]
pub struct Phrase {
    pub code: usize,
    /// The static one-field block that keeps its result, or zero.
    pub global: u64,
}

/// The compiled program, as `shiftc_program`.
#[repr(C)]
pub struct Program {
    pub phrases: *const Phrase,
    pub phrase_count: usize,
    /// The code of one more phrase, to run at the end.
    pub at_exit: usize,
    /// The static blocks that may come to point into the heap.
    pub roots: *const u64,
    pub root_count: usize,
    /// The return point of a delimiter's frame.
    pub delimiter_return: usize,
    /// The return point that ends a phrase.
    pub halt: usize,
    pub stack_overflow: u64,
    /// Under `-g`, the place in the source for each descriptor's number; otherwise null.
    pub return_sites: *const *const c_char,
    /// The first number that no static exception, effect or prompt has.
    pub next_extension: i64,
    /// Null unless the program saves or loads values.
    pub image: *const Image,
}

/// What saved values refer to by number. The numbers are the same on every target.
#[repr(C)]
pub struct Image {
    pub fingerprint: [u8; 16],
    /// By `Descriptor::number`. Other procedures have the address zero.
    pub return_points: Table<Entry>,
    pub closures: Table<Entry>,
    pub statics: Table<Entry>,
    /// In the order in which the phrases define them.
    pub globals: Table<TopLevel>,
}

/// A return point, a closure's info or a static block.
#[repr(C)]
pub struct Entry {
    pub address: usize,
    /// How many globals must be defined before its code can run.
    pub needs: usize,
    /// The values that its frames or closures hold.
    pub slots: usize,
}

#[repr(C)]
pub struct TopLevel {
    /// As `Phrase::global`.
    pub cell: u64,
    pub name: Table<u8>,
}

/// A constant array.
#[repr(C)]
pub struct Table<T> {
    start: *const T,
    length: usize,
}

impl<T> core::ops::Deref for Table<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: only the compiler makes tables.
        unsafe { core::slice::from_raw_parts(self.start, self.length) }
    }
}
