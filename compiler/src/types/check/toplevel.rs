//! What each phrase of the main unit defines, for those who print it as a toplevel does.

use super::Checker;
use super::members::Members;
use crate::syntax::ast;
use crate::types::store::decl::ItemKind;
use crate::types::store::{Copies, GENERIC, Type};
use crate::types::tree::{Item, PatternKind};
use crate::types::{Phrase, Purpose};

impl Checker<'_> {
    /// Records `source`, which has just added the last of `items`, and the `members` from `first` on.
    pub(super) fn record_phrase(&mut self, source: &ast::Item, members: &Members, first: usize, items: &[Item]) {
        let result = match (&source.kind, items.last()) {
            (ast::ItemKind::Expr(_), Some(Item::Expr(expr))) => Some(expr.ty),
            (ast::ItemKind::Let(_), Some(Item::Let(group))) => match &group.bindings[..] {
                [only] if matches!(only.pattern.kind, PatternKind::Any) => Some(only.value.ty),
                _ => None,
            },
            _ => None,
        };
        let mut definitions = members.since(first);
        for (item, _) in &mut definitions {
            if let ItemKind::Value(value) = &mut item.kind {
                value.ty = self.as_now(value.ty);
            }
        }
        let (result, is_group) = (result.map(|ty| self.as_now(ty)), matches!(source.kind, ast::ItemKind::Types(_)));
        self.phrases.push(Phrase { end: items.len(), definitions, is_group, result });
    }

    /// An echo shows weak variables as they are when the phrase runs, before later phrases solve them.
    fn as_now(&mut self, ty: Type) -> Type {
        let is_weak = |var: &Type| self.store.level_of(*var) != GENERIC;
        if self.purpose == Purpose::Echo && self.store.variables(&[ty]).iter().any(is_weak) {
            self.snapshot(ty, &mut Copies::default())
        } else {
            ty
        }
    }

    fn snapshot(&mut self, ty: Type, copies: &mut Copies) -> Type {
        let ty = self.store.resolve(ty);
        let (desc, level) = (self.store.desc(ty).clone(), self.store.level_of(ty));
        if desc.children().is_empty() {
            let is_weak = desc.is_flexible() && level != GENERIC;
            return if is_weak {
                *self.weak_copies.entry(ty).or_insert_with(|| self.store.make_at(desc, level))
            } else {
                ty
            };
        }
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        // A recursive variant type leads back to the original.
        copies.insert(ty, ty);
        let desc = desc.map(|child| self.snapshot(child, copies));
        let copy = self.store.make_at(desc, level);
        copies.insert(ty, copy);
        copy
    }
}
