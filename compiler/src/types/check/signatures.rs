//! Module types and the phrases of a signature.

use std::rc::Rc;

use super::members::Members;
use super::{Checked, Checker};
use crate::syntax::ast::{self, ModuleKind, ModuleTypeKind, Name, SpecKind};
use crate::types::store::decl::{Functor, Item, ItemKind, ModuleType, Origin, ValueDecl};
use crate::types::store::{Entry, Space, Subst, TypeFunction};

impl Checker<'_> {
    pub(super) fn module_type(&mut self, source: &ast::ModuleType) -> Checked<ModuleType> {
        match &source.kind {
            ModuleTypeKind::Path(path) => Ok(ModuleType::Named(self.static_path(Space::ModuleType, path)?)),
            ModuleTypeKind::Signature(specs) => Ok(ModuleType::Signature(self.signature(specs)?.into())),
            ModuleTypeKind::Functor(param, result) => {
                let mark = self.unit.env.mark();
                let (param, result) = (self.functor_param(param)?, self.module_type(result)?);
                self.unit.env.restore(mark);
                Ok(ModuleType::Functor(Rc::new(Functor { param, result })))
            }
            ModuleTypeKind::With(base, constraints) => {
                let ty = self.module_type(base)?;
                constraints.iter().try_fold(ty, |ty, constraint| self.constrain(&ty, constraint))
            }
            ModuleTypeKind::TypeOf(module) => self.type_of_module(module),
        }
    }

    /// `module type of M` leaves `M`'s types free, unless `M` is an alias, as `List` is of `Stdlib.List`.
    fn type_of_module(&mut self, module: &ast::Module) -> Checked<ModuleType> {
        let ModuleKind::Path(path) = &module.kind else { return Ok(self.module(module)?.ty) };
        let path = self.module_path(path)?;
        match self.store.module_type_of(path) {
            ModuleType::Alias(_) => Ok(self.store.strengthen(path, false)),
            _ if self.units.is_library(path) && !self.unit.is_library => Ok(self.store.strengthen(path, false)),
            ty => Ok(ty),
        }
    }

    pub(super) fn module_type_binding(
        &mut self,
        name: &Name,
        source: Option<&ast::ModuleType>,
        members: &mut Members,
    ) -> Checked<()> {
        let ty = source.map(|source| self.module_type(source)).transpose()?;
        let kind = ItemKind::ModuleType(self.store.ident(name.text.clone()), ty);
        self.add_member(members, Item { name: name.text.clone(), kind, span: name.span }, None)
    }

    pub(super) fn signature(&mut self, specs: &[ast::Spec]) -> Checked<Vec<Item>> {
        let (mark, mut members, mut removed) = (self.unit.env.mark(), Members::default(), Subst::default());
        for spec in specs {
            self.spec(spec, &mut members, &mut removed)?;
        }
        self.unit.env.restore(mark);
        let (items, _) = members.finish();
        if removed.types.is_empty() && removed.module_types.is_empty() {
            return Ok(items);
        }
        // A replacement may mention the signature's own items, so these keep their identifiers.
        let remove = |item: Item| Item { kind: self.store.subst_item(&mut removed, &item.kind), ..item };
        Ok(items.into_iter().map(remove).collect())
    }

    /// `removed` collects the names that `:=` defines, which the finished signature does not have.
    fn spec(&mut self, spec: &ast::Spec, members: &mut Members, removed: &mut Subst) -> Checked<()> {
        let named = |name: &Name, kind| Item { name: name.text.clone(), kind, span: name.span };
        match &spec.kind {
            SpecKind::Value(name, ty) => {
                let kind = ItemKind::Value(ValueDecl { ty: self.scheme(ty)?, external: None });
                self.add_member(members, named(name, kind), None)?;
            }
            SpecKind::External(source) => {
                let (item, _) = self.external(source)?;
                self.add_member(members, item, None)?;
            }
            SpecKind::Types(group) => {
                for item in self.type_group(&group.declarations, group.recursive, Origin::Unknown)? {
                    self.add_member(members, item, None)?;
                }
            }
            SpecKind::TypeSubstitutions(sources) => {
                for item in self.type_group(sources, false, Origin::Unknown)? {
                    if let ItemKind::Type(path, decl) = &item.kind
                        && let Some(manifest) = decl.manifest
                    {
                        let body = self.store.subst_type(removed, manifest);
                        removed.types.insert(*path, TypeFunction { params: decl.params.clone(), body });
                    }
                    self.bind_item(&item, None);
                }
            }
            SpecKind::Extension(source) => _ = self.type_extension(source, members)?,
            SpecKind::Exception(source) => _ = self.exception(source, members)?,
            SpecKind::Module(name, source) => {
                let ty = self.module_type(source)?;
                let kind = ItemKind::Module(self.store.ident(name.text.clone()), ty);
                self.add_member(members, named(name, kind), None)?;
            }
            SpecKind::ModuleAlias(name, written) => {
                let target = self.module_path(written)?;
                if !self.is_aliasable(target) {
                    return self.error(
                        written.span,
                        format!("`{written}` depends on a functor's argument, so it has no alias"),
                    );
                }
                let kind = ItemKind::Module(self.store.ident(name.text.clone()), ModuleType::Alias(target));
                self.add_member(members, named(name, kind), None)?;
            }
            SpecKind::ModuleSubstitution(name, target) => {
                let target = self.module_path(target)?;
                self.unit.env.bind(Space::Module, &name.text, Entry::Path(target));
            }
            SpecKind::ModuleType(name, source) => self.module_type_binding(name, source.as_ref(), members)?,
            SpecKind::ModuleTypeSubstitution(name, source) => {
                let (ty, path) = (self.module_type(source)?, self.store.ident(name.text.clone()));
                let ty = self.store.subst_module_type(removed, &ty);
                self.bind_item(&named(name, ItemKind::ModuleType(path, Some(ty.clone()))), None);
                removed.module_types.insert(path, ty);
            }
            SpecKind::Open(written) => {
                let module = self.module_path(written)?;
                self.require_structure(module, written.span)?;
                self.unit.env.open(&mut self.store, module);
            }
            SpecKind::Include(source) => {
                let ty = self.module_type(source)?;
                self.include(members, &ty, None, source.span)?;
            }
        }
        Ok(())
    }
}
