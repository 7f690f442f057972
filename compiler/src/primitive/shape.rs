//! The shapes of values.

use std::fmt;

use shiftc_runtime::layout::tag;

use super::{Boxed, Layout};

/// What a value must look like. Checked mode tests operands against it, and a `Boxed` operand
/// or result travels unboxed: as `f64`, or as `i64` for the three integer kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Any,
    Int,
    Boxed(Boxed),
    /// A block with this tag, of any length.
    Tagged(u16),
    /// A block with exactly this header.
    Block(Layout),
    /// A block of any kind.
    AnyBlock,
    /// An array of any kind.
    Array,
    /// A float array, or the empty array.
    FloatArray,
    /// The value of an exception or another extension constructor.
    Extension,
    /// What `%take` gives.
    Continuation,
    /// One of the integers below `constants`, or a block with a tag below `blocks`.
    Variant {
        constants: u32,
        blocks: u16,
    },
}

impl Shape {
    pub const BOOL: Shape = Shape::Variant { constants: 2, blocks: 0 };
    pub const FLOAT: Shape = Shape::Boxed(Boxed::Float);
    pub const INT64: Shape = Shape::Boxed(Boxed::Int64);
    pub const STRING: Shape = Shape::Tagged(tag::STRING);
    pub const CLOSURE: Shape = Shape::Tagged(tag::CLOSURE);
    pub const CHANNEL: Shape = Shape::Tagged(tag::CHANNEL);
    pub const SUSPENSION: Shape = Shape::Tagged(tag::SUSPENSION);

    /// An all-float record.
    pub const fn floats(size: u32) -> Shape {
        Shape::Block(Layout { tag: tag::FLOAT_ARRAY, size })
    }

    pub fn of_integer(n: i64) -> Shape {
        let count = u32::try_from(n).ok().and_then(|n| n.checked_add(1));
        count.map_or(Shape::Int, |constants| Shape::Variant { constants, blocks: 0 })
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Shape::Int | Shape::Variant { blocks: 0, .. })
    }

    /// The tag that every value of this shape has.
    pub fn tag(self) -> Option<u16> {
        match self {
            Shape::Boxed(kind) => Some(kind.tag()),
            Shape::Tagged(tag) | Shape::Block(Layout { tag, .. }) => Some(tag),
            _ => None,
        }
    }

    pub fn is_block(self) -> bool {
        self.tag().is_some() || matches!(self, Shape::AnyBlock | Shape::Array | Shape::FloatArray | Shape::Extension)
    }

    /// Whether every value of this shape has the `other` too.
    pub fn implies(self, other: Shape) -> bool {
        self == other
            || match other {
                Shape::Any => true,
                Shape::Int => self.is_integer(),
                Shape::AnyBlock => self.is_block(),
                Shape::Tagged(tag) => self.tag() == Some(tag),
                Shape::Array => self == Shape::FloatArray || matches!(self.tag(), Some(0 | tag::FLOAT_ARRAY)),
                Shape::FloatArray => self.tag() == Some(tag::FLOAT_ARRAY),
                Shape::Extension => {
                    self.tag() == Some(tag::EXTENSION) || matches!(self, Shape::Block(Layout { tag: 0, size: 1.. }))
                }
                Shape::Variant { constants, blocks } => match self {
                    Shape::Variant { constants: fewer, blocks: tags } => fewer <= constants && tags <= blocks,
                    _ => self.tag().is_some_and(|tag| tag < blocks),
                },
                Shape::Boxed(_) | Shape::Block(_) | Shape::Continuation => false,
            }
    }
}

/// As a failed check says what it expected.
impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match *self {
            Shape::Any => "any value",
            Shape::Int => "an integer",
            Shape::BOOL => "a boolean",
            Shape::FLOAT => "a float",
            Shape::Boxed(_) => "a boxed integer",
            Shape::STRING => "a string",
            Shape::CLOSURE => "a function",
            Shape::CHANNEL => "a channel",
            Shape::SUSPENSION | Shape::Continuation => "a continuation",
            Shape::Tagged(tag::EXTENSION) => "a prompt",
            Shape::Tagged(_) | Shape::Array => "an array",
            Shape::FloatArray => "a float array",
            Shape::AnyBlock => "a block",
            Shape::Extension => "an exception or effect",
            Shape::Block(Layout { tag: tag::FLOAT_ARRAY, size }) => return write!(out, "a record of {size} floats"),
            Shape::Block(Layout { size, .. }) => return write!(out, "a tuple, record or constructor of size {size}"),
            Shape::Variant { constants: 0, blocks: 0 } => "no value to get here",
            Shape::Variant { constants, blocks } => {
                return write!(out, "a constructor of a type that has {}", constants + u32::from(blocks));
            }
        })
    }
}

impl Boxed {
    pub fn tag(self) -> u16 {
        match self {
            Boxed::Float => tag::FLOAT,
            Boxed::Int32 => tag::INT32,
            Boxed::Int64 => tag::INT64,
            Boxed::Nativeint => tag::NATIVEINT,
        }
    }
}
