//! Module expressions.

use std::rc::Rc;

use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, FunctorParam, ModuleKind, Name};
use crate::types::store::decl::{Functor, Item, ItemKind, ModuleType};
use crate::types::store::{Entry, Path, Space, Subst};
use crate::types::tree::Module;

pub(super) struct TypedModule {
    pub module: Module,
    pub ty: ModuleType,
    /// The path that names its types, as `F(X)` does those of `F (X)`.
    pub path: Option<Path>,
}

impl Checker<'_> {
    /// Checks and defines `module name = source`, without bringing it into scope.
    pub(super) fn module_binding(&mut self, name: &Name, source: &ast::Module) -> Checked<(Path, Module, Item)> {
        self.store.level += 1;
        let path = self.store.ident(name.text.clone());
        let typed = self.module(source)?;
        self.store.define_module(path, typed.ty.clone());
        Ok((
            path,
            typed.module,
            Item { name: name.text.clone(), kind: ItemKind::Module(path, typed.ty), span: name.span },
        ))
    }

    pub(super) fn runtime_module(&mut self, path: &ast::Path) -> Checked<Path> {
        self.runtime_qualifier(path)?;
        self.module_path(path)
    }

    /// A functor's parameter is not an alias of its argument, which may have more members.
    pub(super) fn is_aliasable(&self, module: Path) -> bool {
        self.store.root(module).is_some_and(|root| !self.functor_params.contains(&root))
    }

    fn named_module(&mut self, module: Module, path: Path) -> TypedModule {
        let ty = if self.is_aliasable(path) { ModuleType::Alias(path) } else { self.store.strengthen(path, false) };
        TypedModule { module, ty, path: Some(path) }
    }

    pub(super) fn module(&mut self, source: &ast::Module) -> Checked<TypedModule> {
        let scope = self.store.level;
        let (module, ty) = match &source.kind {
            ModuleKind::Path(path) => {
                let path = self.runtime_module(path)?;
                return Ok(self.named_module(Module::Address(self.store.address(path)), path));
            }
            ModuleKind::Structure(phrases) => {
                let (structure, items) = self.structure(phrases)?;
                (Module::Structure(structure), ModuleType::Signature(items.into()))
            }
            ModuleKind::Functor(param, body) => {
                let (mark, param) = (self.unit.env.mark(), self.functor_param(param)?);
                let outer = std::mem::replace(&mut self.unit.in_applicative_functor, param.is_some());
                let body = self.module(body);
                self.unit.in_applicative_functor = outer;
                self.unit.env.restore(mark);
                let TypedModule { module, ty, path } = body?;
                let result = path.map_or(ty, |path| self.store.strengthen(path, false));
                let module = Module::Functor(param.as_ref().map(|(param, _)| param.ident()), Box::new(module));
                (module, ModuleType::Functor(Rc::new(Functor { param, result })))
            }
            ModuleKind::Apply(functor, argument) => return self.application(functor, argument.as_deref(), source.span),
            ModuleKind::Annotated(inner, written) => {
                let (typed, ty) = (self.module(inner)?, self.module_type(written)?);
                let path = typed.path.unwrap_or_else(|| self.store.anonymous_module(typed.ty, scope));
                if let Err(mismatch) = self.store.include_module(path, &ty) {
                    // The signature says all that later phrases need.
                    let what = "this module does not match its signature";
                    self.recovering(|checker| checker.module_mismatch::<()>(inner.span, what, mismatch))?;
                }
                (typed.module, ty)
            }
        };
        Ok(TypedModule { module, ty, path: None })
    }

    /// Brings the parameter into scope.
    pub(super) fn functor_param(&mut self, param: &FunctorParam) -> Checked<Option<(Path, ModuleType)>> {
        self.store.level += 1;
        let FunctorParam::Named(name, written) = param else { return Ok(None) };
        let (path, ty) = (self.store.ident(name.text.clone()), self.module_type(written)?);
        self.store.define_module(path, ty.clone());
        self.unit.env.bind(Space::Module, &name.text, Entry::Path(path));
        self.functor_params.insert(path);
        Ok(Some((path, ty)))
    }

    fn check_argument(&mut self, functor: &Functor, argument: Path, span: Span) -> Checked<()> {
        let Some((_, wanted)) = &functor.param else {
            return self.error(span, "this functor is generative: its argument is `()`");
        };
        let fits = self.store.include_module(argument, wanted);
        fits.or_else(|mismatch| {
            self.module_mismatch(span, "this module does not match the functor's parameter", mismatch)
        })
    }

    /// `F(X)` in the path of a type.
    pub(super) fn apply_path(&mut self, functor: Path, argument: Path, span: Span) -> Checked<Path> {
        let Some(ty) = self.store.functor_of(functor) else {
            return self.error(span, format!("the module `{}` is not a functor", self.store.show_path(functor)));
        };
        self.check_argument(&ty, argument, span)?;
        Ok(self.store.applied(functor, argument))
    }

    fn application(
        &mut self,
        written: &ast::Module,
        argument: Option<&ast::Module>,
        span: Span,
    ) -> Checked<TypedModule> {
        let (scope, callee) = (self.store.level, self.module(written)?);
        let ty = callee.path.map_or(callee.ty, ModuleType::Alias);
        let ModuleType::Functor(functor) = self.store.unfold(&ty) else {
            return self.error(written.span, "this module is not a functor, so it cannot be applied");
        };
        let is_empty = |module: &ast::Module| matches!(&module.kind, ModuleKind::Structure(items) if items.is_empty());
        if functor.param.is_none() && argument.is_none_or(is_empty) {
            if self.unit.in_applicative_functor && self.has_types(&functor.result) {
                return self.error(span, "this makes new types, which an applicative functor's body may not do");
            }
            let module = Module::Apply(Box::new(callee.module), None);
            return Ok(TypedModule { module, ty: functor.result.clone(), path: None });
        }
        let Some(argument) = argument else {
            return self.fail(
                Diagnostic::error(span, "this functor takes a module, not `()`")
                    .with_hint("the empty module is `struct end`"),
            );
        };
        let (argument_span, argument) = (argument.span, self.module(argument)?);
        let path = argument.path.unwrap_or_else(|| self.store.anonymous_module(argument.ty, scope));
        self.check_argument(&functor, path, argument_span)?;
        let module = Module::Apply(Box::new(callee.module), Some(Box::new(argument.module)));
        if let (Some(functor), Some(argument)) = (callee.path, argument.path) {
            let applied = self.store.applied(functor, argument);
            return Ok(self.named_module(module, applied));
        }
        let mut subst = Subst::default();
        subst.paths.extend(functor.param.iter().map(|(param, _)| (*param, path)));
        subst.forget = argument.path.is_none().then_some(path);
        let ty = self.store.subst_module_type(&mut subst, &functor.result);
        if let Some(stuck) = subst.stuck {
            let message =
                format!("the result mentions `{}` of an argument that has no name", self.store.show_path(stuck));
            return self
                .fail(Diagnostic::error(argument_span, message).with_hint("bind the argument to a module name first"));
        }
        Ok(TypedModule { module, ty, path: None })
    }

    fn has_types(&mut self, ty: &ModuleType) -> bool {
        match self.store.unfold(ty) {
            ModuleType::Signature(items) => items.iter().any(|item| match &item.kind {
                ItemKind::Type(_, decl) => decl.expansion().is_none(),
                ItemKind::Module(_, ty) => !matches!(ty, ModuleType::Alias(_)) && self.has_types(ty),
                kind => matches!(kind, ItemKind::ModuleType(..)),
            }),
            ModuleType::Functor(functor) => self.has_types(&functor.result),
            ModuleType::Named(_) | ModuleType::Alias(_) => true,
        }
    }
}
