//! What is known of a value across a call: the key by which functions are specialised.

use std::rc::Rc;

use crate::ir::{Atom, FunctionId};
use crate::primitive::Layout;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Outline {
    #[default]
    Unknown,
    Constant(Atom),
    /// A closure of this function, and its captured values.
    Closure(FunctionId, Rc<[Outline]>),
    /// An immutable block, and its fields.
    Block(Layout, Rc<[Outline]>),
}

impl Outline {
    /// Deeper than this, a recursion that wraps closures in closures would never stop.
    pub const MAX_DEPTH: u32 = 4;

    pub fn is_known(&self) -> bool {
        *self != Outline::Unknown
    }

    pub fn parts(&self) -> &[Outline] {
        match self {
            Outline::Closure(_, parts) | Outline::Block(_, parts) => parts,
            _ => &[],
        }
    }

    pub fn part(&self, index: u32) -> Outline {
        self.parts().get(index as usize).cloned().unwrap_or_default()
    }

    fn with_parts(&self, parts: impl Iterator<Item = Outline>) -> Outline {
        match self {
            Outline::Closure(code, _) => Outline::Closure(*code, parts.collect()),
            Outline::Block(layout, _) => Outline::Block(*layout, parts.collect()),
            _ => self.clone(),
        }
    }

    pub fn truncated(&self, depth: u32) -> Outline {
        match self {
            Outline::Closure(..) | Outline::Block(..) if depth == 0 => Outline::Unknown,
            _ => self.with_parts(self.parts().iter().map(|part| part.truncated(depth - 1))),
        }
    }

    /// All that two outlines of one value say.
    pub fn merged(&self, other: &Outline) -> Outline {
        match (self, other) {
            (Outline::Unknown, _) | (Outline::Closure(..) | Outline::Block(..), Outline::Constant(_)) => other.clone(),
            _ => self.with_parts((0..).zip(self.parts()).map(|(index, part)| part.merged(&other.part(index)))),
        }
    }
}
