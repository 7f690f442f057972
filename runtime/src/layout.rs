//! Word and header layouts, shared with the compiler.
//!
//! ```text
//! integer n   2n + 1
//! block       address of:  [header] [field 0] [field 1] ...
//! header      length << 16 | tag << 1 | 1
//! ```
//!
//! The length counts fields, or bytes for a string. A header holds no collector state, so one
//! comparison checks a block's whole shape.

/// Bytes in a word, on every target.
pub const WORD: usize = 8;
/// Position of the length in a header.
pub const LENGTH_SHIFT: u32 = 16;

/// What a block is. Tuples, records and arrays have tag 0; constructors count up from 0.
pub mod tag {
    /// Tags from here up are the ones named below.
    pub const FIRST_SPECIAL: u16 = 0x7f00;
    /// `[name, number]`: the identity of an exception, effect or prompt.
    pub const EXTENSION: u16 = 0x7f00;
    /// `[address of a ClosureInfo, captured values...]`.
    pub const CLOSURE: u16 = 0x7f01;
    /// `[rest of the trail, stack words...]`.
    pub const FRAGMENT: u16 = 0x7f02;
    /// `[first trail, second trail]`.
    pub const APPEND: u16 = 0x7f03;
    /// `[outer trail, prompt, data, parent, inner continuation]`: a captured delimiter.
    pub const DELIMITED: u16 = 0x7f04;
    /// `[continuation or state, handler]`: a one-shot continuation.
    pub const SUSPENSION: u16 = 0x7f05;
    /// Tags from here up hold no values.
    pub const FIRST_RAW: u16 = 0x7f80;
    /// Bytes, padded to a whole word with at least one zero.
    pub const STRING: u16 = 0x7f80;
    pub const FLOAT: u16 = 0x7f81;
    /// A float array or all-float record. The empty array has tag 0 whatever its type.
    pub const FLOAT_ARRAY: u16 = 0x7f82;
    /// One sign-extended word.
    pub const INT32: u16 = 0x7f83;
    pub const INT64: u16 = 0x7f84;
    pub const NATIVEINT: u16 = 0x7f85;
    pub const CHANNEL: u16 = 0x7f86;
}

/// The flags of a number's `%` conversion, which the runtime receives added to its letter.
pub mod conversion {
    pub const PLUS: i64 = 0x100;
    pub const SPACE: i64 = 0x200;
    /// `#`
    pub const ALTERNATE: i64 = 0x400;
}

/// The word that stands for the integer `n`, wrapped to 63 bits.
pub const fn int(n: i64) -> u64 {
    (n as u64) << 1 | 1
}

/// The header of a block of `length` fields, or of a string of `length` bytes.
pub const fn header(tag: u16, length: usize) -> u64 {
    (length as u64) << LENGTH_SHIFT | (tag as u64) << 1 | 1
}

pub const fn header_tag(header: u64) -> u16 {
    header as u16 >> 1
}

pub const fn header_length(header: u64) -> usize {
    (header >> LENGTH_SHIFT) as usize
}

/// Words that a block takes, its header included.
pub const fn block_words(header: u64) -> usize {
    let length = header_length(header);
    if header_tag(header) == tag::STRING { length / WORD + 2 } else { length + 1 }
}
