//! The phrases of a structure.

use std::rc::Rc;

use super::members::Members;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::primitive::Primitive;
use crate::syntax::ast::{self, Name};
use crate::types::store::Path;
use crate::types::store::decl::{self, ItemKind, Origin, ValueDecl};
use crate::types::tree::{External, Item, Module, Structure};

/// The primitives that a user's `external` may name, with their arities. They mean here what they
/// mean in OCaml.
const USER_PRIMITIVES: [(&str, u32); 10] = [
    ("%identity", 1),
    ("%opaque", 1),
    ("%ignore", 1),
    ("%raise", 1),
    ("%apply", 2),
    ("%revapply", 2),
    ("%equal", 2),
    ("%compare", 2),
    ("%array_length", 1),
    ("%string_length", 1),
];

impl Checker<'_> {
    /// The level stays as deep as the structure leaves it, so that its weak variables stay weak.
    pub(super) fn structure(&mut self, phrases: &[ast::Item]) -> Checked<(Structure, Vec<decl::Item>)> {
        let (mark, mut members, mut items) = (self.unit.env.mark(), Members::of_structure(), Vec::new());
        let is_recorded = std::mem::take(&mut self.unit.records_phrases);
        for phrase in phrases {
            let first = members.count();
            self.phrase(phrase, &mut members, &mut items)?;
            self.check_size(phrase.span, 0)?;
            if is_recorded {
                self.record_phrase(phrase, &members, first, &items);
            }
        }
        self.unit.env.restore(mark);
        let (signature, exports) = members.finish();
        Ok((Structure { items, exports }, signature))
    }

    fn phrase(&mut self, phrase: &ast::Item, members: &mut Members, items: &mut Vec<Item>) -> Checked<()> {
        match &phrase.kind {
            ast::ItemKind::Expr(source) => {
                let expr = self.with_type_vars(|checker| {
                    let ty = checker.store.var();
                    checker.independent(source, ty)
                })?;
                self.generalize_value(&expr);
                items.push(Item::Expr(expr));
            }
            ast::ItemKind::Let(group) => {
                let (group, variables) = self.top_level_group(group)?;
                for variable in variables {
                    let kind = ItemKind::Value(ValueDecl { ty: variable.ty, external: None });
                    let item = decl::Item { name: variable.name.text, kind, span: variable.name.span };
                    self.add_member(members, item, Some(variable.ident.into()))?;
                }
                items.push(Item::Let(group));
            }
            ast::ItemKind::External(source) => {
                let ((item, external), ident) =
                    (self.external(source)?, self.store.ident(source.name.text.clone()).ident());
                let ItemKind::Value(ValueDecl { ty, .. }) = item.kind else { unreachable!("an external is a value") };
                self.add_member(members, item, Some(ident.into()))?;
                items.push(Item::External(ident, external, ty));
            }
            ast::ItemKind::Types(group) => {
                for item in self.type_group(&group.declarations, group.recursive, Origin::Definition)? {
                    self.add_member(members, item, None)?;
                }
            }
            ast::ItemKind::Extension(source) => {
                items.extend(self.type_extension(source, members)?.into_iter().map(Item::Extension));
            }
            ast::ItemKind::Exception(source) => items.push(Item::Extension(self.exception(source, members)?)),
            ast::ItemKind::Module(name, source) => {
                let (path, module, item) = self.module_binding(name, source)?;
                if &*name.text != "_" {
                    self.add_member(members, item, Some(path.ident().into()))?;
                }
                items.push(Item::Module(path.ident(), module));
            }
            ast::ItemKind::ModuleType(name, source) => self.module_type_binding(name, source.as_ref(), members)?,
            ast::ItemKind::Open(source) => {
                if let Some((path, module, item)) = self.open(source)? {
                    let name = members.hidden_name("");
                    self.add_member(members, decl::Item { name, ..item }, None)?;
                    items.push(Item::Module(path.ident(), module));
                }
            }
            ast::ItemKind::Include(source) => {
                self.store.level += 1;
                let (typed, ident) = (self.module(source)?, self.store.ident("".into()).ident());
                let ty = match typed.path {
                    Some(path) => self.store.strengthen(path, self.is_aliasable(path)),
                    None => typed.ty,
                };
                self.include(members, &ty, Some(ident.into()), source.span)?;
                items.push(Item::Module(ident, typed.module));
            }
        }
        Ok(())
    }

    /// Opens `source`, and gives the nameless binding that this needs if it is not a path.
    pub(super) fn open(&mut self, source: &ast::Module) -> Checked<Option<(Path, Module, decl::Item)>> {
        let (path, binding) = match &source.kind {
            ast::ModuleKind::Path(path) => (self.runtime_module(path)?, None),
            _ => {
                let binding = self.module_binding(&Name { text: "".into(), span: source.span }, source)?;
                (binding.0, Some(binding))
            }
        };
        self.require_structure(path, source.span)?;
        self.unit.env.open(&mut self.store, path);
        Ok(binding)
    }

    pub(super) fn external(&mut self, source: &ast::External) -> Checked<(decl::Item, Rc<External>)> {
        let (Name { text: primitive, span }, ty) = (source.primitive.clone(), self.scheme(&source.ty)?);
        let results = std::iter::successors(Some(&source.ty), |ty| match &ty.kind {
            ast::TypeKind::Arrow { result, .. } | ast::TypeKind::Poly(_, result) => Some(result),
            _ => None,
        });
        let arity = results.filter(|ty| matches!(ty.kind, ast::TypeKind::Arrow { .. })).count() as u32;
        let is_inline = primitive.starts_with('%');
        if self.unit.is_library {
            if !is_inline && Primitive::named(&primitive).is_none() {
                return self.error(span, format!("the runtime has no function `{primitive}`"));
            }
        } else if !USER_PRIMITIVES.contains(&(&primitive, arity)) {
            return self.fail(match USER_PRIMITIVES.iter().find(|(name, _)| **name == *primitive) {
                Some((_, arity)) => Diagnostic::error(span, format!("the primitive `{primitive}` has arity {arity}")),
                None if is_inline => {
                    Diagnostic::error(span, format!("the `external` primitive `{primitive}` is not supported"))
                }
                None => Diagnostic::error(span, "C externals are not supported")
                    .with_note("executables are static and link no C code"),
            });
        }
        let external = Rc::new(External { primitive, arity, span });
        let kind = ItemKind::Value(ValueDecl { ty, external: Some(external.clone()) });
        Ok((decl::Item { name: source.name.text.clone(), kind, span: source.name.span }, external))
    }
}
