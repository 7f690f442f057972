//! What later stages may ask about types.

use super::tree::{Ident, Pattern, Witness};
use crate::primitive::Boxed;
use crate::syntax::ast::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Equations(u32);

/// What all the values of a type have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Never a block.
    Immediate,
    Boxed(Boxed),
    /// `string` or `bytes`.
    String,
    /// Anything but a float.
    NotFloat,
    Unknown,
}

/// The types of a checked program.
pub struct Types;

impl Types {
    /// The source name of `ident`, empty if it has none.
    pub fn name(&self, _ident: Ident) -> Symbol {
        "".into()
    }

    /// Ignores GADT equations, so the answer holds wherever the code moves.
    pub fn classify(&self, _ty: Type) -> Class {
        Class::Unknown
    }

    /// The class of the elements of an array type, or of the content of a `ref` or `lazy_t`.
    pub fn classify_element(&self, _ty: Type) -> Class {
        Class::Unknown
    }

    /// The parameter and result of a function type.
    pub fn arrow(&self, _ty: Type) -> Option<(Type, Type)> {
        None
    }

    /// Every tag that a polymorphic variant type allows, and whether it has an argument; `None` if it is open.
    pub fn variant_tags(&self, _ty: Type) -> Option<Vec<(Symbol, bool)>> {
        None
    }

    /// Whether the value that `pattern` meets may be one of `witness`. `false` is a proof.
    pub fn is_possible(&self, _pattern: &Pattern, _witness: &Witness) -> bool {
        true
    }
}
