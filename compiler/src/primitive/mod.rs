//! The primitives: what each is called, takes, gives and does. Every stage reads these tables.
//!
//! An `external` names one: `%name` for an operation that compiles inline (`names.rs`), any
//! other name for a function of the runtime (`runtime.rs`).

mod names;
mod runtime;
mod shape;
mod signature;

pub use runtime::RuntimeFunction;
pub use shape::Shape;
pub use signature::Effect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Identity,
    /// The identity, hidden from the optimiser.
    Opaque,
    Raise,
    Not,
    /// Arithmetic on 63-bit integers. Division by zero raises.
    Int(IntOp),
    /// Arithmetic on boxed 64-bit integers; a shift's count is one too.
    Int64(IntOp),
    Float(FloatOp),
    FloatUnary(FloatUnaryOp),
    Convert(Conversion),
    /// `=`, `<` and the rest. The front end narrows the operands from the type at each use.
    Test(Relation, Operands),
    /// `compare`, giving -1, 0 or 1.
    Compare(Operands),
    /// `==`
    Same,
    IsInt,
    /// The tag of any block.
    Tag,
    /// A tuple, record or constructor with arguments; `mutable` if any field is.
    Make {
        layout: Layout,
        mutable: bool,
    },
    Field {
        layout: Layout,
        index: u32,
        mutable: bool,
    },
    /// `immediate` when the field's type holds only integers, so the store needs no barrier.
    SetField {
        layout: Layout,
        index: u32,
        immediate: bool,
    },
    /// An all-float record of `size` fields.
    MakeFloats {
        size: u32,
    },
    FloatField {
        size: u32,
        index: u32,
    },
    SetFloatField {
        size: u32,
        index: u32,
    },
    /// A fresh identity for an exception, effect or prompt, from its printed name.
    NewExtension,
    /// The first field of an extension constructor's value: its identity, if it has arguments.
    ExtensionOf,
    /// `[| a; b |]`
    MakeArray {
        kind: ArrayKind,
        length: u32,
    },
    ArrayLength,
    ArrayGet {
        kind: ArrayKind,
        bounds: bool,
    },
    ArraySet {
        kind: ArrayKind,
        bounds: bool,
    },
    StringLength,
    /// Reads `bytes` (1, 2 or 4) little-endian bytes as an unsigned integer, or 8 as an `int64`.
    StringGet {
        bytes: u8,
        bounds: bool,
    },
    StringSet {
        bytes: u8,
        bounds: bool,
    },
    Control(Control),
    Runtime(&'static RuntimeFunction),
}

/// The header that a block is known to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub tag: u16,
    pub size: u32,
}

/// The numbers that live in a block of one raw word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Boxed {
    Float,
    Int32,
    Int64,
    Nativeint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRightLogical,
    ShiftRightArithmetic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatUnaryOp {
    Negate,
    Abs,
    Sqrt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conversion {
    FloatOfInt,
    IntOfFloat,
    Int64OfInt,
    IntOfInt64,
    FloatOfInt64,
    Int64OfFloat,
    FloatOfBits,
    BitsOfFloat,
    /// Keeps the low 32 bits.
    Int32OfInt64,
    Int64OfInt32,
    NativeintOfInt64,
    Int64OfNativeint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// What a comparison's operands are known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operands {
    Any,
    /// Integers, characters, booleans, or a variant with only constant constructors.
    Int,
    Boxed(Boxed),
    String,
}

/// What an array's elements are known to be. Floats are stored unboxed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ArrayKind {
    /// Perhaps floats: the array's tag tells.
    Any,
    Float,
    /// Never floats.
    Value,
    /// Never blocks.
    Int,
}

/// The operations from which the library builds every control operator.
///
/// Those that edit the stack act on the continuation of the function that holds them, so they
/// appear only in tail context and outside any `try`. A delimiter's position is an opaque
/// integer that the next edit invalidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    /// `find prompt`: the nearest visible delimiter of that prompt, or else the top-level one.
    Find,
    /// `find_next prompt position`: as `find`, among the delimiters outside that one.
    FindNext,
    /// `enclosing depth`: the delimiter that has this many inside it, none of them a mask.
    Enclosing,
    /// `is_top position`: whether it is the top-level delimiter.
    IsTop,
    /// `data position`: what the delimiter was pushed with.
    Data,
    /// `set_data position data`
    SetData,
    /// `push prompt data`: enters a delimiter.
    Push,
    /// `leave ()`: pops the innermost delimiter, which has no frames above it, and gives its data.
    Leave,
    /// `take position`: removes and gives everything above the delimiter.
    Take,
    /// `cut position`: removes everything above the delimiter.
    Cut,
    /// `pop position`: removes the delimiter, a handler, too.
    Pop,
    /// `reinstate continuation`: puts what `take` gave on top of the current continuation.
    Reinstate,
    /// `mask position`: hides that handler and the delimiters above it, for its clause to run in place.
    Mask,
    /// `unmask ()`: pops the mask, back to the computation that performed the effect, and gives
    /// the handler's position.
    Unmask,
    /// `suspend ()`: pops the mask and all that it hides, and gives that as a one-shot continuation.
    Suspend,
    /// `discard ()`: as `suspend`, keeping nothing.
    Discard,
    /// `is_spent suspension`: whether it has been resumed.
    IsSpent,
    /// `is_mask_spent ()`: `is_spent` of what `suspend` would give.
    IsMaskSpent,
    /// `resume suspension`: spends it and reinstates it, under its handler.
    Resume,
    /// `reenter suspension`: as `resume`, without spending it.
    Reenter,
    /// `clone suspension`: another that can be resumed in its place.
    Clone,
    /// `spend suspension`: as `resume`, without reinstating it.
    Spend,
    /// `set_handler suspension handler`: changes the handler that `resume` installs.
    SetHandler,
    /// `set_masked_handler handler`: `set_handler` on what `suspend` would give.
    SetMaskedHandler,
}
