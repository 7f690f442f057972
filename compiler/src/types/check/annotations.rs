//! Type expressions.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::errors::count;
use super::{Checked, Checker};
use crate::source::Span;
use crate::syntax::ast::{self, ArgLabel, Name, RowBound, RowField, Symbol, TypeKind};
use crate::types::store::{Arrow, Copies, Desc, Path, Presence, RowTag, Space, Type};

/// The named type variables of one phrase or declaration.
#[derive(Default)]
pub(super) struct TypeVars {
    pub names: FxHashMap<Symbol, Type>,
    /// That of the phrase, so that no inner `let` generalises them.
    level: u32,
    /// How many arrows with answer types have been read.
    answers: usize,
}

impl Checker<'_> {
    /// Runs `check` one level deeper, with type variables of its own.
    pub(super) fn with_type_vars<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let fresh = TypeVars { level: self.store.level + 1, ..TypeVars::default() };
        let outer = std::mem::replace(&mut self.unit.type_vars, fresh);
        let result = self.deeper(check);
        self.unit.type_vars = outer;
        result
    }

    /// The type of a `val` or `external`.
    pub(super) fn scheme(&mut self, ty: &ast::Type) -> Checked<Type> {
        let body = if let TypeKind::Poly(_, body) = &ty.kind { body } else { ty };
        let scheme = self.with_type_vars(|checker| checker.type_expr(body))?;
        self.store.generalize(scheme);
        Ok(scheme)
    }

    /// The annotation on the expression or pattern at `subject`.
    pub(super) fn annotation(&mut self, ty: &ast::Type, subject: Span) -> Checked<Type> {
        let answers = self.unit.type_vars.answers;
        let ty = self.type_expr(ty)?;
        if self.unit.type_vars.answers > answers {
            self.answer_annotations.push((subject, ty));
        }
        Ok(ty)
    }

    /// Builds a scheme that quantifies just `names`, which `build` is given as variables.
    pub(super) fn quantifying(
        &mut self,
        names: &[Name],
        build: impl FnOnce(&mut Self, &[Type]) -> Checked<Type>,
    ) -> Checked<Type> {
        let level = self.store.level + 1;
        let vars: Vec<Type> =
            names.iter().map(|name| self.store.make_at(Desc::Var(Some(name.text.clone())), level)).collect();
        let scheme = build(self, &vars)?;
        if let Some((name, _)) = names.iter().zip(&vars).find(|(_, var)| self.store.level_of(**var) < level) {
            return self.error(name.span, format!("the quantified variable `'{}` escapes its scope", name.text));
        }
        self.store.generalize(scheme);
        Ok(scheme)
    }

    /// `'a 'b. T`, or any other type, which is its own scheme.
    pub(super) fn poly_type(&mut self, ty: &ast::Type, subject: Span) -> Checked<Type> {
        let TypeKind::Poly(names, body) = &ty.kind else { return self.annotation(ty, subject) };
        self.quantifying(names, |checker, vars| {
            let scope = &mut checker.unit.type_vars.names;
            let bind = |(name, &var): (&Name, &Type)| (name.text.clone(), scope.insert(name.text.clone(), var));
            let shadowed: Vec<_> = names.iter().zip(vars).map(bind).collect();
            let body = checker.annotation(body, subject);
            for (name, outer) in shadowed.into_iter().rev() {
                checker.unit.type_vars.names.remove(&name);
                checker.unit.type_vars.names.extend(outer.map(|outer| (name, outer)));
            }
            body
        })
    }

    pub(super) fn type_var(&mut self, name: &Symbol) -> Type {
        let TypeVars { names, level, .. } = &mut self.unit.type_vars;
        *names.entry(name.clone()).or_insert_with(|| self.store.make_at(Desc::Var(Some(name.clone())), *level))
    }

    pub(super) fn type_exprs(&mut self, types: &[ast::Type]) -> Checked<Vec<Type>> {
        types.iter().map(|ty| self.type_expr(ty)).collect()
    }

    pub(super) fn type_expr(&mut self, ty: &ast::Type) -> Checked<Type> {
        match &ty.kind {
            TypeKind::Any => Ok(self.store.var()),
            TypeKind::Var(name) => Ok(self.type_var(name)),
            TypeKind::Arrow { label, param, result, answers } => {
                let mut param = self.type_expr(param)?;
                if let ArgLabel::Optional(_) = label {
                    param = self.store.named(Path::OPTION, &[param]);
                }
                let result = self.type_expr(result)?;
                let answers = match answers.as_deref() {
                    Some((before, after)) => Some((self.type_expr(before)?, self.type_expr(after)?)),
                    None => None,
                };
                self.unit.type_vars.answers += usize::from(answers.is_some());
                Ok(self.store.make(Desc::Arrow(Rc::new(Arrow { label: label.clone(), param, result, answers }))))
            }
            TypeKind::Tuple(types) => {
                let types = self.type_exprs(types)?;
                Ok(self.store.tuple(&types))
            }
            TypeKind::Constructor(path, args) => self.named_type(path, args, ty.span),
            TypeKind::Alias(body, name) => {
                // A quantified name makes its row quantified too.
                let var = self.type_var(&name.text);
                let body = match self.store.level_of(var) > self.store.level {
                    true => self.deeper(|checker| checker.type_expr(body))?,
                    false => self.type_expr(body)?,
                };
                self.unify(ty.span, var, body, |var, body| {
                    format!("this alias stands for `{var}`, so not for `{body}`")
                })?;
                Ok(body)
            }
            TypeKind::Variant(fields, bound) => self.variant_type(fields, bound),
            TypeKind::Poly(..) => {
                self.error(ty.span, "a quantifier is allowed only on a `let`, a `val` or a record field")
            }
        }
    }

    fn named_type(&mut self, written: &ast::Path, args: &[ast::Type], span: Span) -> Checked<Type> {
        let path = self.static_path(Space::Type, written)?;
        let decl = self.store.type_decl(path);
        let types = match args {
            [ast::Type { kind: TypeKind::Any, .. }] if !decl.params.is_empty() => {
                decl.params.iter().map(|_| self.store.var()).collect()
            }
            _ => self.type_exprs(args)?,
        };
        if types.len() != decl.params.len() {
            let expected = count(decl.params.len(), "argument");
            return self.error(span, format!("the type `{written}` takes {expected}, but is given {}", args.len()));
        }
        if self.store.is_constrained(&decl.params) {
            let mut copies = Copies::default();
            for (&arg, param) in types.iter().zip(self.store.instantiate_all(&mut copies, &decl.params)) {
                self.unify(span, arg, param, |arg, param| {
                    format!("`{written}` needs the argument `{param}`, but is given `{arg}`")
                })?;
            }
        }
        Ok(self.store.named(path, &types))
    }

    /// The tags of `ty`, which is written at `span` and must be an exact variant.
    pub(super) fn tags_of(&mut self, ty: Type, span: Span) -> Checked<Vec<RowTag>> {
        match self.store.head(ty) {
            Desc::Variant(row) if row.is_exact() && row.rigid.is_none() => Ok(row.tags.clone()),
            _ => {
                let ty = self.show(ty);
                self.error(span, format!("the type `{ty}` is not an exact polymorphic variant type"))
            }
        }
    }

    fn variant_type(&mut self, fields: &[RowField], bound: &RowBound) -> Checked<Type> {
        let mut tags = BTreeMap::<Symbol, RowTag>::new();
        for field in fields {
            let (new, span) = match field {
                RowField::Tag { name, constant, args } => {
                    let args = self.type_exprs(args)?;
                    (
                        vec![RowTag {
                            name: name.text.clone(),
                            presence: Presence::Present,
                            constant: *constant,
                            args,
                        }],
                        name.span,
                    )
                }
                RowField::Inherit(written) => {
                    let ty = self.type_expr(written)?;
                    (self.tags_of(ty, written.span)?, written.span)
                }
            };
            for mut tag in new {
                if matches!(bound, RowBound::AtMost(present) if present.iter().all(|name| name.text != tag.name)) {
                    tag.presence = Presence::Possible;
                } else if tag.args.len() + usize::from(tag.constant) > 1 {
                    return self.error(span, format!("the tag `{} is present, so it has just one type", tag.name));
                }
                if let Some(old) = tags.insert(tag.name.clone(), tag.clone()) {
                    let mut args = old.args.iter().zip(&tag.args);
                    if old.constant != tag.constant || !args.all(|(&a, &b)| self.store.unify(a, b).is_ok()) {
                        return self.error(span, format!("the tag `{} is given two different types", tag.name));
                    }
                }
            }
        }
        if let RowBound::AtMost(present) = bound
            && let Some(name) = present.iter().find(|name| !tags.contains_key(&name.text))
        {
            return self.error(name.span, format!("the tag `{} is required but not listed", name.text));
        }
        Ok(self.store.variant(tags.into_values().collect(), !matches!(bound, RowBound::AtLeast)))
    }
}
