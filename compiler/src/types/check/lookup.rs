//! From the paths in the source to what they mean.

use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Name, Qualifier};
use crate::types::store::{Entry, Path, Space, Store, Value};

impl Checker<'_> {
    /// The latest meaning of `name`, in `module` or else in scope, that `accept` takes.
    pub(super) fn find_where(
        &mut self,
        module: Option<Path>,
        space: Space,
        name: &Name,
        mut accept: impl FnMut(&mut Store, &Entry) -> bool,
    ) -> Option<Entry> {
        let store = &mut self.store;
        match module {
            Some(module) => {
                store.member_entries(module, space, &name.text).into_iter().find(|entry| accept(store, entry))
            }
            None => self.unit.env.find(store, space, &name.text, accept),
        }
    }

    pub(super) fn find(&mut self, module: Option<Path>, space: Space, name: &Name) -> Option<Entry> {
        self.find_where(module, space, name, |_, _| true)
    }

    /// The module before the last dot of `written`, if there is one.
    pub(super) fn qualifier(&mut self, written: &ast::Path) -> Checked<Option<Path>> {
        let mut path = None;
        for (index, Qualifier { name, args }) in written.modules.iter().enumerate() {
            let next = written.modules.get(index + 1).map_or(&written.name, |next| &next.name);
            let mut module = self.module_member(path, name, Some(next))?;
            for arg in args {
                let argument = self.module_path(arg)?;
                module = self.apply_path(module, argument, arg.span)?;
            }
            self.require_structure(module, name.span)?;
            path = Some(module);
        }
        Ok(path)
    }

    pub(super) fn require_structure(&mut self, module: Path, span: Span) -> Checked<()> {
        if self.store.signature_of(module).is_some() {
            return Ok(());
        }
        let what = if self.store.functor_of(module).is_some() { "is a functor" } else { "has an abstract type" };
        self.error(span, format!("this module {what}, so it has no members"))
    }

    /// The module `name`, whose member `next` is wanted.
    fn module_member(&mut self, parent: Option<Path>, name: &Name, next: Option<&Name>) -> Checked<Path> {
        if let Some(Entry::Path(path)) = self.find(parent, Space::Module, name) {
            return Ok(path);
        }
        let unit = match parent.map(|parent| self.store.normalize(parent)) {
            None => self.find_unit(name, next)?,
            parent if parent == self.units.stdlib => self.load_unit(&name.text, true, name.span)?,
            Some(_) => None,
        };
        unit.map_or_else(|| self.unbound(parent, Space::Module, name), Ok)
    }

    pub(super) fn module_path(&mut self, path: &ast::Path) -> Checked<Path> {
        let parent = self.qualifier(path)?;
        self.module_member(parent, &path.name, None)
    }

    /// A type or module type.
    pub(super) fn static_path(&mut self, space: Space, path: &ast::Path) -> Checked<Path> {
        let module = self.qualifier(path)?;
        match self.find(module, space, &path.name) {
            Some(Entry::Path(found)) => Ok(found),
            _ => self.unbound(module, space, &path.name),
        }
    }

    /// As [`Checker::qualifier`], for a module that must exist at run time.
    pub(super) fn runtime_qualifier(&mut self, path: &ast::Path) -> Checked<Option<Path>> {
        if path.modules.iter().any(|module| !module.args.is_empty()) {
            return self.error(path.span, "only the path of a type or module type can apply a functor");
        }
        self.qualifier(path)
    }

    pub(super) fn value_path(&mut self, path: &ast::Path) -> Checked<Value> {
        let module = self.runtime_qualifier(path)?;
        let mut found = self.find(module, Space::Value, &path.name);
        let forgot_rec = self.unit.not_recursive.iter().any(|name| name.text == path.name.text);
        if found.is_none() && module.is_none() && !self.unit.is_library && !forgot_rec {
            let fallback = self.load_unit(&"Caml_light".into(), true, path.span)?;
            found = fallback.and_then(|fallback| self.find(Some(fallback), Space::Value, &path.name));
        }
        match found {
            Some(Entry::Value(value)) => Ok(value),
            _ if forgot_rec && module.is_none() => self.fail(
                Diagnostic::error(path.span, format!("unbound value `{path}`"))
                    .with_hint(format!("to use `{path}` in its own definition, write `let rec`")),
            ),
            _ => self.unbound(module, Space::Value, &path.name),
        }
    }
}
