//! Exceptions and the constructors of extensible types.

use std::rc::Rc;

use super::declarations::Owner;
use super::errors::count;
use super::members::Members;
use super::{Checked, Checker};
use crate::syntax::ast::{self, ExtensionConstructor};
use crate::types::store::decl::{ExtensionDecl, Item, ItemKind, TypeKind, Variance};
use crate::types::store::{ConstructorRef, Entry, Path, Space};
use crate::types::tree::{Extension, Identity, RecordLayout};

impl Checker<'_> {
    pub(super) fn exception(&mut self, source: &ExtensionConstructor, members: &mut Members) -> Checked<Extension> {
        self.extension(source, Path::EXN, (&[], false), members)
    }

    pub(super) fn type_extension(
        &mut self,
        source: &ast::TypeExtension,
        members: &mut Members,
    ) -> Checked<Vec<Extension>> {
        let owner = self.static_path(Space::Type, &source.path)?;
        let (decl, span) = (self.store.type_decl(owner), source.path.span);
        let is_new = |constructor: &_| matches!(constructor, ExtensionConstructor::New(_));
        if !matches!(decl.kind, TypeKind::Extensible) {
            return self.error(span, format!("the type `{}` is not extensible", source.path));
        } else if decl.private && members.is_structure && source.constructors.iter().any(is_new) {
            return self.error(span, format!("the type `{}` is private, so it cannot be extended", source.path));
        } else if decl.params.len() != source.params.len() {
            return self
                .error(span, format!("the type `{}` has {}", source.path, count(decl.params.len(), "parameter")));
        }
        source
            .constructors
            .iter()
            .map(|each| self.extension(each, owner, (&source.params, source.private), members))
            .collect()
    }

    fn extension(
        &mut self,
        source: &ExtensionConstructor,
        owner: Path,
        (params, private): (&[ast::TypeParam], bool),
        members: &mut Members,
    ) -> Checked<Extension> {
        let (name, decl, rebinds) = match source {
            ExtensionConstructor::New(source) => {
                (&source.name, self.new_extension(source, owner, (params, private), members)?, None)
            }
            ExtensionConstructor::Rebind(name, path) => {
                let (mut decl, identity) = self.rebound_extension(path, owner, private)?;
                decl.constructor.name = name.text.clone();
                (name, decl, Some(identity))
            }
        };
        let ident = self.store.ident(name.text.clone()).ident();
        let item = Item { name: name.text.clone(), kind: ItemKind::Extension(Rc::new(decl)), span: name.span };
        self.add_member(members, item, Some(ident.into()))?;
        Ok(Extension { ident, rebinds, span: name.span })
    }

    fn new_extension(
        &mut self,
        source: &ast::ConstructorDeclaration,
        path: Path,
        (params, private): (&[ast::TypeParam], bool),
        members: &mut Members,
    ) -> Checked<ExtensionDecl> {
        let (scope, span, mut records) = (self.store.level, source.name.span, Vec::new());
        let decl = self.with_type_vars(|checker| {
            let params = checker.type_params(params)?;
            let owner = Owner { path, params: &params, private, scope };
            let constructor = checker.constructor_decl(source, &owner, RecordLayout::Extension, &mut records)?;
            Ok(ExtensionDecl { owner: path, params, constructor, private })
        })?;
        decl.constructor.types().iter().chain(&decl.params).for_each(|&ty| self.store.generalize(ty));
        for record in self.complete_group(records)? {
            self.add_member(members, record, None)?;
        }
        self.check_deducible(&decl.constructor, span)?;
        let (found, promised) =
            (self.store.constructor_variance(&decl.params, &decl.constructor), self.store.type_decl(path));
        let keeps =
            |(found, promised): (&Variance, &Variance)| found.satisfies(Variance { injective: false, ..*promised });
        if !found.iter().zip(&promised.variance).all(keeps) {
            return self.error(span, "this constructor does not keep to the variance of its type");
        }
        Ok(decl)
    }

    fn rebound_extension(
        &mut self,
        path: &ast::Path,
        owner: Path,
        private: bool,
    ) -> Checked<(ExtensionDecl, Identity)> {
        let module = self.runtime_qualifier(path)?;
        match self.find(module, Space::Constructor, &path.name) {
            None => self.unbound(module, Space::Constructor, &path.name),
            Some(Entry::Constructor(ConstructorRef::Extension(decl, identity)))
                if self.store.original(decl.owner) == self.store.original(owner) =>
            {
                if decl.private && !private {
                    return self.error(path.span, format!("the constructor `{path}` is private"));
                }
                Ok((ExtensionDecl { private, ..ExtensionDecl::clone(&decl) }, identity))
            }
            Some(_) => {
                let owner = self.store.show_path(owner);
                self.error(path.span, format!("the constructor `{path}` does not extend the type `{owner}`"))
            }
        }
    }
}
