//! Patterns in a uniform shape, the decision trees that match them, and the warnings those reveal.

mod coverage;
pub mod decision;
mod example;

use std::rc::Rc;

pub use coverage::check_matches;

use super::data::array_kind;
use crate::primitive::ArrayKind;
use crate::syntax::ast::{Literal, Symbol};
use crate::types::tree::{Constructor, Family, Ident, Member, Pattern, PatternKind, Record, Tag};
use crate::types::{Type, Types};

pub enum Pat {
    Any,
    /// `P as x`
    Bind(Ident, Box<Pat>),
    Or(Vec<Pat>),
    Node(Node),
}

/// A test of a value's outermost form, and the patterns for some of its parts, by rising index.
pub struct Node {
    pub head: Head,
    pub parts: Vec<(usize, Pat)>,
}

pub enum Head {
    Tuple(usize),
    Record(Rc<Record>),
    Constructor(Rc<Constructor>),
    Variant { tag: Symbol, has_arg: bool, ty: Type },
    Literal(Literal),
    Array(usize, ArrayKind),
    Lazy,
}

impl Head {
    pub fn arity(&self) -> usize {
        match self {
            Head::Tuple(size) | Head::Array(size, _) => *size,
            Head::Record(record) => record.fields.len(),
            Head::Constructor(constructor) => constructor.arity as usize,
            Head::Variant { has_arg, .. } => usize::from(*has_arg),
            Head::Literal(_) => 0,
            Head::Lazy => 1,
        }
    }

    /// The variant type of a constructor, and its index there.
    pub fn member(&self) -> Option<(&Family, usize)> {
        let Head::Constructor(constructor) = self else { return None };
        let Tag::Variant { family, index } = &constructor.tag else { return None };
        Some((family, *index))
    }

    /// Whether every value of the type has this form.
    pub fn is_total(&self) -> bool {
        matches!(self, Head::Tuple(_) | Head::Record(_) | Head::Lazy)
            || self.member().is_some_and(|(family, _)| family.members.len() == 1)
    }
}

/// `[]` and `::`
fn list_constructors() -> [Rc<Constructor>; 2] {
    let shapes = [("[]", 0), ("::", 2)];
    let members = shapes.map(|(name, arity)| Member { name: name.into(), arity, tag: 0 }).into();
    let family = Rc::new(Family { members, constants: 1, blocks: 1, generalized: false });
    std::array::from_fn(|index| {
        let ((name, arity), tag) = (shapes[index], Tag::Variant { family: family.clone(), index });
        Rc::new(Constructor { name: name.into(), arity, inline_record: false, tag })
    })
}

impl Pat {
    pub fn new(pattern: &Pattern, types: &Types) -> Pat {
        let new = |pattern: &Pattern| Pat::new(pattern, types);
        let node = |head, parts: &[Pattern]| Pat::node(head, parts.iter().map(new).enumerate());
        match &pattern.kind {
            PatternKind::Any => Pat::Any,
            PatternKind::Var(ident) => Pat::Bind(*ident, Pat::Any.into()),
            PatternKind::Alias(inner, ident) => Pat::Bind(*ident, new(inner).into()),
            PatternKind::Or(alternatives) => Pat::Or(alternatives.iter().map(new).collect()),
            PatternKind::Literal(literal) => node(Head::Literal(literal.clone()), &[]),
            PatternKind::Range(first, last) => {
                Pat::Or((*first..=*last).map(|byte| node(Head::Literal(Literal::Char(byte)), &[])).collect())
            }
            PatternKind::Tuple(parts) => node(Head::Tuple(parts.len()), parts),
            PatternKind::Constructor(constructor, args) => node(Head::Constructor(constructor.clone()), args),
            PatternKind::Variant(tag, arg) => {
                let head = Head::Variant { tag: tag.clone(), has_arg: arg.is_some(), ty: pattern.ty };
                node(head, arg.as_deref().map_or(&[], std::slice::from_ref))
            }
            PatternKind::Record(record, fields) => {
                Pat::node(Head::Record(record.clone()), fields.iter().map(|(index, field)| (*index, new(field))))
            }
            PatternKind::List(elements) => {
                let [nil, cons] = list_constructors();
                elements.iter().rfold(node(Head::Constructor(nil), &[]), |rest, element| {
                    Pat::node(Head::Constructor(cons.clone()), [(0, new(element)), (1, rest)].into_iter())
                })
            }
            PatternKind::Array(elements) => {
                node(Head::Array(elements.len(), array_kind(types.classify_element(pattern.ty))), elements)
            }
            PatternKind::Lazy(inner) => Pat::Node(Node { head: Head::Lazy, parts: vec![(0, new(inner))] }),
        }
    }

    fn node(head: Head, parts: impl Iterator<Item = (usize, Pat)>) -> Pat {
        let parts: Vec<_> = parts.filter(|(_, part)| !matches!(part, Pat::Any)).collect();
        if parts.is_empty() && head.is_total() { Pat::Any } else { Pat::Node(Node { head, parts }) }
    }

    /// Whether matching it cannot fail, force anything or read a mutable field.
    pub fn is_silent(&self) -> bool {
        match self {
            Pat::Any => true,
            Pat::Bind(_, inner) => inner.is_silent(),
            Pat::Or(_) | Pat::Node(Node { head: Head::Lazy, .. }) => false,
            Pat::Node(Node { head, parts }) => {
                let is_mutable = |index: usize| matches!(head, Head::Record(record) if record.fields[index].mutable);
                head.is_total() && parts.iter().all(|(index, part)| !is_mutable(*index) && part.is_silent())
            }
        }
    }

    /// The identifiers that it binds.
    pub fn idents(&self) -> Vec<Ident> {
        let (mut idents, mut pending) = (Vec::new(), vec![self]);
        while let Some(pat) = pending.pop() {
            match pat {
                Pat::Any => {}
                Pat::Bind(ident, inner) => {
                    idents.push(*ident);
                    pending.push(inner);
                }
                Pat::Or(alternatives) => pending.extend(alternatives.first()),
                Pat::Node(node) => pending.extend(node.parts.iter().rev().map(|(_, part)| part)),
            }
        }
        idents
    }

    fn size(&self) -> usize {
        1 + match self {
            Pat::Any => 0,
            Pat::Bind(_, inner) => inner.size(),
            Pat::Or(alternatives) => alternatives.iter().map(Pat::size).sum(),
            Pat::Node(node) => node.parts.iter().map(|(_, part)| part.size()).sum(),
        }
    }
}
