//! `S with type t = T` and its kin. The item is replaced, the result is checked to be an `S`, and
//! then `:=` takes the item out.

use std::rc::Rc;

use super::errors::count;
use super::{Checked, Checker};
use crate::source::Span;
use crate::syntax::ast::{self, Name, WithConstraint};
use crate::types::store::decl::{Item, ItemKind, ModuleType, Origin, TypeDecl};
use crate::types::store::{Path, Space, Subst, TypeFunction};

/// What the constrained item is to be.
enum Target {
    Type(Rc<TypeDecl>),
    Module(Path),
    ModuleType(ModuleType),
}

impl Target {
    fn space(&self) -> Space {
        match self {
            Target::Type(_) => Space::Type,
            Target::Module(_) => Space::Module,
            Target::ModuleType(_) => Space::ModuleType,
        }
    }
}

impl Checker<'_> {
    pub(super) fn constrain(&mut self, ty: &ModuleType, constraint: &WithConstraint) -> Checked<ModuleType> {
        let (path, target, destructive) = match constraint {
            WithConstraint::Type { path, declaration, destructive } => {
                let items = self.type_group(std::slice::from_ref(declaration), false, Origin::Unknown)?;
                let Some(Item { kind: ItemKind::Type(_, decl), .. }) = items.into_iter().last() else {
                    return Ok(ty.clone());
                };
                (path, Target::Type(decl), destructive)
            }
            WithConstraint::Module { path, target, destructive } => {
                (path, Target::Module(self.module_path(target)?), destructive)
            }
            WithConstraint::ModuleType { path, target, destructive } => {
                (path, Target::ModuleType(self.module_type(target)?), destructive)
            }
        };
        let names: Vec<&Name> = path.modules.iter().map(|module| &module.name).chain([&path.name]).collect();
        let constrained = self.edit(ty, &names, &target, false)?;
        self.check_constrained(&constrained, ty, path, &target)?;
        if *destructive { self.edit(ty, &names, &target, true) } else { Ok(constrained) }
    }

    fn check_constrained(
        &mut self,
        new: &ModuleType,
        old: &ModuleType,
        path: &ast::Path,
        target: &Target,
    ) -> Checked<()> {
        let module = self.store.anonymous_module(new.clone(), self.store.level);
        if let Target::Type(_) = target {
            let names = path.modules.iter().map(|module| &module.name).chain([&path.name]);
            let ty = names.fold(module, |parent, name| self.store.dot(parent, name.text.clone()));
            self.check_reexport(ty, path.span)?;
        }
        let fits = self.store.include_module(module, old);
        fits.or_else(|mismatch| self.module_mismatch(path.span, "this constraint does not fit the signature", mismatch))
    }

    /// `ty` with the item at `names` replaced or removed.
    fn edit(&mut self, ty: &ModuleType, names: &[&Name], target: &Target, remove: bool) -> Checked<ModuleType> {
        let (name, rest) = (names[0], &names[1..]);
        let ModuleType::Signature(items) = self.store.unfold(ty) else {
            return self.error(name.span, "only a signature can be constrained by `with`");
        };
        // With identifiers of its own, defined so that its items can be unfolded in turn.
        let mut items = self.store.subst_signature(&mut Subst::default(), &items, None);
        items.iter().for_each(|item| self.store.define(item));
        let space = if rest.is_empty() { target.space() } else { Space::Module };
        let found = items.iter().enumerate().find(|(_, item)| item.space() == space && item.name == name.text);
        let Some((index, Some(binder))) = found.map(|(index, item)| (index, item.binder())) else {
            return self.error(name.span, format!("the signature has no `{}` to constrain", name.text));
        };
        items[index].kind = match (&items[index].kind, target) {
            (ItemKind::Module(_, ModuleType::Alias(_)), _) if !rest.is_empty() => {
                let inner = self.store.strengthen(binder, false);
                ItemKind::Module(binder, self.edit(&inner, rest, target, remove)?)
            }
            (ItemKind::Module(_, inner), _) if !rest.is_empty() => {
                ItemKind::Module(binder, self.edit(inner, rest, target, remove)?)
            }
            (ItemKind::Type(_, old), Target::Type(new)) => {
                ItemKind::Type(binder, self.constrained_type(old, new, name.span)?)
            }
            (_, Target::Module(path)) => ItemKind::Module(binder, self.store.strengthen(*path, false)),
            (_, Target::ModuleType(ty)) => ItemKind::ModuleType(binder, Some(ty.clone())),
            (kind, Target::Type(_)) => kind.clone(),
        };
        if !remove {
            return Ok(ModuleType::Signature(items.into()));
        }
        if rest.is_empty() {
            items.remove(index);
        }
        let (mut subst, path) =
            (Subst::default(), rest.iter().fold(binder, |path, name| self.store.dot(path, name.text.clone())));
        match target {
            Target::Type(decl) => {
                subst
                    .types
                    .extend(decl.manifest.map(|body| (path, TypeFunction { params: decl.params.clone(), body })));
            }
            Target::Module(target) => _ = subst.paths.insert(path, *target),
            Target::ModuleType(target) => _ = subst.module_types.insert(path, target.clone()),
        }
        Ok(ModuleType::Signature(self.store.subst_signature(&mut subst, &items, None).into()))
    }

    /// A datatype keeps its constructors or fields, and gains an equation.
    fn constrained_type(&mut self, old: &TypeDecl, new: &Rc<TypeDecl>, span: Span) -> Checked<Rc<TypeDecl>> {
        if old.params.len() != new.params.len() {
            return self.error(span, format!("the signature gives this type {}", count(old.params.len(), "parameter")));
        }
        if old.is_abstract() {
            return Ok(new.clone());
        }
        let manifest =
            new.manifest.map(|body| self.store.in_scheme(|store| store.apply(&new.params, body, &old.params)));
        Ok(Rc::new(TypeDecl { manifest, ..old.clone() }))
    }
}
