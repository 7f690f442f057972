//! The operations of statements.

use super::{FunctionId, GlobalId, Repr};
use crate::primitive::{Boxed, Control, Effect, Operands, Primitive, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Operands and results of boxed shape are unboxed. It never raises: divisors are not zero,
    /// indices are in bounds, and an array's kind is known.
    Primitive(Primitive),
    Box(Boxed),
    Unbox(Boxed),
    /// `closure f(captured...)`
    Closure(FunctionId),
    /// A closure of another function with the same captured values as the operand.
    Sibling(FunctionId),
    /// One captured value of a closure.
    Captured {
        environment: u32,
        index: u32,
    },
    /// Whether a closure is of this function.
    HasCode(FunctionId),
    /// A closure applied to one argument, when it takes more.
    Partial,
    Global(GlobalId),
    /// `0 <= index && index < length`
    InBounds,
    /// Ends the program unless the operand has this shape.
    Check(Shape),
    /// Tells the optimiser that the operand has this shape from here on.
    Assume(Shape),
    /// Does nothing and weighs nothing, but is kept, so that `explain` can find a place again.
    Mark,
}

impl Op {
    /// What a comparison of any two values gives when it meets a function.
    pub const MET_FUNCTION: i64 = 3;

    pub const fn control(control: Control) -> Op {
        Op::Primitive(Primitive::Control(control))
    }

    pub fn as_control(self) -> Option<Control> {
        if let Op::Primitive(Primitive::Control(control)) = self { Some(control) } else { None }
    }

    /// The shape of the result; for an unboxed result, of the box it would go in.
    pub fn result(self) -> Shape {
        match self {
            Op::Primitive(Primitive::Test(_, Operands::Any)) => Shape::Int,
            Op::Primitive(primitive) => primitive.signature().result,
            Op::Box(kind) | Op::Unbox(kind) => Shape::Boxed(kind),
            Op::Closure(_) | Op::Sibling(_) | Op::Partial => Shape::CLOSURE,
            Op::Captured { .. } | Op::Global(_) => Shape::Any,
            Op::InBounds | Op::HasCode(_) => Shape::BOOL,
            Op::Check(_) | Op::Assume(_) | Op::Mark => Shape::Int,
        }
    }

    /// The function whose closures it makes or recognises.
    pub fn code(self) -> Option<FunctionId> {
        match self {
            Op::Closure(code) | Op::Sibling(code) | Op::HasCode(code) => Some(code),
            _ => None,
        }
    }

    pub fn result_repr(self) -> Repr {
        if matches!(self, Op::Box(_)) { Repr::Value } else { Repr::of(self.result()) }
    }

    pub fn effect(self) -> Effect {
        match self {
            Op::Primitive(primitive) => primitive.signature().effect,
            Op::Check(_) | Op::Mark => Effect::Writes,
            _ => Effect::Pure,
        }
    }

    pub fn edits_stack(self) -> bool {
        self.as_control().is_some() && self.effect() == Effect::EditsStack
    }

    /// Whether it writes or reads a saved value.
    pub fn marshals(self) -> bool {
        matches!(self, Op::Primitive(Primitive::Runtime(function)) if matches!(function.name, "marshal" | "unmarshal"))
    }

    /// Whether it can go when nothing uses its result.
    pub fn is_droppable(self) -> bool {
        self.effect() <= Effect::Reads
    }

    /// Whether it makes an immutable block of its operands.
    pub fn is_constructor(self) -> bool {
        matches!(self, Op::Box(_) | Op::Closure(_) | Op::Primitive(Primitive::Make { mutable: false, .. }))
    }
}
