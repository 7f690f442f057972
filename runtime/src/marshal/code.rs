//! The byte that starts each item. What follows it is in `docs/checkpoints.md`.

/// Up to here, the byte is the integer.
pub const LAST_SMALL_INT: u8 = 0x3f;
/// Plus the length.
pub const SHORT_STRING: u8 = 0x40;
pub const LAST_SHORT_STRING: u8 = 0x5f;
/// Plus one less than the number of bytes.
pub const INT: u8 = 0x60;
pub const LAST_INT: u8 = 0x67;
pub const BLOCK: u8 = 0x68;
pub const STRING: u8 = 0x69;
pub const FLOAT: u8 = 0x6a;
pub const FLOAT_ARRAY: u8 = 0x6b;
pub const INT32: u8 = 0x6c;
pub const INT64: u8 = 0x6d;
pub const NATIVEINT: u8 = 0x6e;
/// An earlier block.
pub const SHARED: u8 = 0x6f;
/// The item comes in the second part.
pub const LATER: u8 = 0x70;
/// A top-level exception, effect or prompt, by the name that it prints as.
pub const DECLARED: u8 = 0x71;
/// Any other exception, effect or prompt.
pub const LOCAL: u8 = 0x72;
pub const CLOSED_CHANNEL: u8 = 0x73;
/// From here up to `SMALL_BLOCK`, an item means something only to the program that wrote it.
pub const STATIC: u8 = 0x74;
pub const GLOBAL: u8 = 0x75;
pub const CLOSURE: u8 = 0x76;
pub const FRAGMENT: u8 = 0x77;
pub const APPEND: u8 = 0x78;
pub const DELIMITED: u8 = 0x79;
pub const SUSPENSION: u8 = 0x7a;
/// Plus `SMALL_LENGTHS` times the tag, plus the length.
pub const SMALL_BLOCK: u8 = 0x80;
pub const SMALL_TAGS: u16 = 16;
pub const SMALL_LENGTHS: usize = 8;
