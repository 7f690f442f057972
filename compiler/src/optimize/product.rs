//! Immutable blocks that can travel as their parts.

use crate::ir::{Atom, FunctionId, Op, Repr, Static, Statics, Stmt};
use crate::primitive::{Boxed, Layout, Primitive, Shape};

/// More parts than this would cost more in registers than they save.
pub const MAX_PARTS: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Number(Boxed),
    Tuple(Layout),
    /// Only for a closure that is never applied: `code` is any function.
    Captures {
        code: FunctionId,
        environment: u32,
        size: u32,
    },
}

impl Product {
    pub fn of_shape(shape: Shape) -> Option<Product> {
        match shape {
            Shape::Boxed(kind) => Some(Product::Number(kind)),
            Shape::Block(layout) if layout.tag < shiftc_runtime::layout::tag::FIRST_SPECIAL => {
                Some(Product::Tuple(layout))
            }
            _ => None,
        }
    }

    /// The product that a statement makes.
    pub fn made_by(stmt: &Stmt) -> Option<Product> {
        Product::of_shape(stmt.op.result()).filter(|product| stmt.op.is_constructor() && product.size() <= MAX_PARTS)
    }

    pub fn of_constant(atom: Atom, statics: &Statics) -> Option<Product> {
        let Atom::Static(id) = atom else { return None };
        Some(&statics[id]).filter(|value| !value.is_mutable()).map(Static::shape).and_then(Product::of_shape)
    }

    /// The product that a statement's first operand must be, if the statement is reached.
    pub fn shown_by(stmt: &Stmt) -> Option<Product> {
        match stmt.op {
            Op::Unbox(kind) => Some(Product::Number(kind)),
            Op::Primitive(Primitive::Field { layout, mutable: false, .. }) => Some(Product::Tuple(layout)),
            Op::Assume(shape) | Op::Check(shape) => Product::of_shape(shape),
            _ => None,
        }
    }

    pub fn size(self) -> u32 {
        match self {
            Product::Number(_) => 1,
            Product::Tuple(Layout { size, .. }) | Product::Captures { size, .. } => size,
        }
    }

    pub fn part_repr(self) -> Repr {
        self.project(0).result_repr()
    }

    pub fn build(self) -> Op {
        match self {
            Product::Number(kind) => Op::Box(kind),
            Product::Tuple(layout) => Op::Primitive(Primitive::Make { layout, mutable: false }),
            Product::Captures { code, .. } => Op::Closure(code),
        }
    }

    pub fn project(self, index: u32) -> Op {
        match self {
            Product::Number(kind) => Op::Unbox(kind),
            Product::Tuple(layout) => Op::Primitive(Primitive::Field { layout, index, mutable: false }),
            Product::Captures { environment, .. } => Op::Captured { environment, index },
        }
    }
}
