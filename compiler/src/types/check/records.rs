//! Choosing a record type by its fields and the expected type; building, reading and writing records.

use std::rc::Rc;

use super::hints::near_name;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::store::decl::{FieldDecl, Origin, RecordDecl, TypeDecl, TypeKind};
use crate::types::store::{Copies, Entry, Path, Space, Store, Type};
use crate::types::tree::{Expr, ExprKind};

/// A record type with new variables for its parameters.
pub(super) struct RecordInstance {
    pub path: Path,
    pub decl: Rc<TypeDecl>,
    pub record: Rc<RecordDecl>,
    pub ty: Type,
    params: Copies,
}

impl RecordInstance {
    /// A field's type; a polymorphic one has new variables each time.
    pub fn field(&self, store: &mut Store, index: usize) -> Type {
        store.instantiate_with(&mut self.params.clone(), self.record.fields[index].ty)
    }

    /// A field's type, which quantifies what a polymorphic field does.
    pub fn scheme(&self, store: &mut Store, index: usize) -> Type {
        store.level += 1;
        let scheme = self.field(store, index);
        store.level -= 1;
        store.generalize(scheme);
        scheme
    }
}

fn record_of(store: &mut Store, path: Path) -> Option<Rc<RecordDecl>> {
    match &store.type_decl(path).kind {
        TypeKind::Record(record) => Some(record.clone()),
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn record_instance(&mut self, path: Path) -> Option<RecordInstance> {
        let (decl, record, mut params) =
            (self.store.type_decl(path), record_of(&mut self.store, path)?, Copies::default());
        let args = self.store.instantiate_all(&mut params, &decl.params);
        Some(RecordInstance { path, decl, record, ty: self.store.named(path, &args), params })
    }

    /// The record type with `fields`, and their indices. It is `expected` if that is known, and else
    /// the latest that has them all, and if `complete` no others.
    pub(super) fn choose_record(
        &mut self,
        fields: &[&ast::Path],
        expected: Type,
        complete: bool,
    ) -> Checked<(RecordInstance, Vec<usize>)> {
        self.check_distinct("field", fields.iter().map(|field| &field.name))?;
        let first = fields.iter().find(|field| !field.modules.is_empty()).unwrap_or(&fields[0]);
        let module = self.runtime_qualifier(first)?;
        let known = self.store.definition(expected).map(|(path, _)| path);
        let known = known.filter(|&path| record_of(&mut self.store, path).is_some());
        let mut search = |accept: &dyn Fn(&mut Store, Path) -> bool| {
            let accept = |store: &mut Store, entry: &Entry| matches!(*entry, Entry::Field(path) if accept(store, path));
            match self.find_where(module, Space::Field, &first.name, accept) {
                Some(Entry::Field(path)) => Some(path),
                _ => None,
            }
        };
        let has_all = |store: &mut Store, path, exactly: bool| {
            record_of(store, path).is_some_and(|record| {
                (!exactly || record.fields.len() == fields.len())
                    && fields.iter().all(|field| record.index.contains_key(&field.name.text))
            })
        };
        let path = match known {
            Some(known) => search(&|store, path| store.original(path) == store.original(known))
                .or(module.is_none().then_some(known)),
            None => search(&|store, path| has_all(store, path, complete))
                .or_else(|| search(&|store, path| has_all(store, path, false))),
        };
        let Some(instance) = path.or_else(|| search(&|_, _| true)).and_then(|path| self.record_instance(path)) else {
            return self.unbound(module, Space::Field, &first.name);
        };
        let indices = fields.iter().map(|field| self.field_index(&instance, field)).collect::<Checked<_>>()?;
        Ok((instance, indices))
    }

    fn field_index(&mut self, instance: &RecordInstance, field: &ast::Path) -> Checked<usize> {
        if let Some(module) = self.runtime_qualifier(field)?
            && self.find(Some(module), Space::Field, &field.name).is_none()
        {
            return self.unbound(Some(module), Space::Field, &field.name);
        }
        instance.record.index.get(&field.name.text).copied().map_or_else(
            || {
                let message =
                    format!("the record type `{}` has no field `{field}`", self.store.show_path(instance.path));
                let hint = near_name(&field.name.text, instance.record.index.keys());
                self.fail(Diagnostic { hint, ..Diagnostic::error(field.span, message) })
            },
            Ok,
        )
    }

    /// The record in `e.x` or `{ e with .. }`, where a variable may be an inline record.
    fn record_operand(&mut self, source: &ast::Expr) -> Checked<Expr> {
        match &source.kind {
            ast::ExprKind::Var(path) => self.variable(path, source.span),
            _ => self.infer(source),
        }
    }

    /// The argument of a constructor `C of { .. }`.
    pub(super) fn inline_record(&mut self, source: &ast::Expr, expected: Type) -> Checked<Expr> {
        match &source.kind {
            ast::ExprKind::Record { base, fields } => self.record_expr(base.as_deref(), fields, expected, source.span),
            ast::ExprKind::Var(path) => {
                let expr = self.variable(path, source.span)?;
                if self.store.head_path(expr.ty).is_none() {
                    return self
                        .error(source.span, format!("`{path}` is not an inline record that a pattern has bound"));
                }
                self.expect(source.span, expr.ty, expected).map(|()| expr)
            }
            _ => self.error(source.span, "this constructor takes an inline record, written `{ .. }`"),
        }
    }

    /// An inline record is its constructor's block, so it is not a value of its own.
    pub(super) fn forbid_inline_record(&mut self, expr: Expr) -> Checked<Expr> {
        match self.store.head_path(expr.ty) {
            Some(path) if self.store.type_decl(path).origin == Origin::InlineRecord => self.fail(
                Diagnostic::error(expr.span, "an inline record cannot escape its constructor")
                    .with_hint("use its fields, or apply the constructor to it again"),
            ),
            _ => Ok(expr),
        }
    }

    fn field_value(&mut self, source: &ast::Expr, instance: &RecordInstance, index: usize) -> Checked<Expr> {
        let FieldDecl { polymorphic, .. } = instance.record.fields[index];
        if polymorphic {
            let scheme = instance.scheme(&mut self.store, index);
            return self.polymorphic_field(source, scheme);
        }
        let ty = instance.field(&mut self.store, index);
        self.argument(source, ty)
    }

    pub(super) fn record_expr(
        &mut self,
        base: Option<&ast::Expr>,
        sources: &[(ast::Path, ast::Expr)],
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let base = base.map(|base| self.record_operand(base)).transpose()?;
        let guide =
            base.as_ref().filter(|_| self.store.definition(expected).is_none()).map_or(expected, |base| base.ty);
        let paths: Vec<_> = sources.iter().map(|(path, _)| path).collect();
        let (instance, indices) = self.choose_record(&paths, guide, base.is_none())?;
        self.expect(span, instance.ty, expected)?;
        if instance.decl.private {
            return self.error(
                span,
                format!(
                    "the type `{}` is private, so its values cannot be made here",
                    self.store.show_path(instance.path)
                ),
            );
        }
        let mut given: Vec<_> = instance.record.fields.iter().map(|_| None).collect();
        indices.into_iter().zip(sources).for_each(|(index, (_, source))| given[index] = Some(source));
        let kept: Vec<usize> = (0..given.len()).filter(|&index| given[index].is_none()).collect();
        if base.is_none() && !kept.is_empty() {
            let names: Vec<_> =
                kept.iter().map(|&index| format!("`{}`", instance.record.shape.fields[index].name)).collect();
            return self.error(span, format!("this record gives no value for {}", names.join(", ")));
        }
        // The copy may have other parameters than the base, as far as the kept fields allow.
        if let Some((base, old)) = base.as_ref().zip(self.record_instance(instance.path)) {
            self.expect(base.span, base.ty, old.ty)?;
            for index in kept {
                let types = [&old, &instance].map(|instance| instance.field(&mut self.store, index));
                let name = &instance.record.shape.fields[index].name;
                self.unify(span, types[0], types[1], |old, new| {
                    format!("the kept field `{name}` has type `{old}`, but `{new}` is expected")
                })?;
            }
        }
        let field = |(index, source): (usize, Option<_>)| {
            source.map(|source| self.field_value(source, &instance, index)).transpose()
        };
        let fields = given.into_iter().enumerate().map(field).collect::<Checked<_>>()?;
        let kind = ExprKind::Record { record: instance.record.shape.clone(), base: base.map(Box::new), fields };
        Ok(Expr { kind, ty: instance.ty, span })
    }

    fn field_access(&mut self, source: &ast::Expr, field: &ast::Path) -> Checked<(Box<Expr>, RecordInstance, usize)> {
        let record = self.record_operand(source)?;
        let (instance, indices) = self.choose_record(&[field], record.ty, false)?;
        self.expect(record.span, record.ty, instance.ty)?;
        Ok((Box::new(record), instance, indices[0]))
    }

    pub(super) fn get_field(&mut self, source: &ast::Expr, field: &ast::Path) -> Checked<(ExprKind, Type)> {
        let (record, instance, index) = self.field_access(source, field)?;
        Ok((ExprKind::Field(record, instance.record.shape.clone(), index), instance.field(&mut self.store, index)))
    }

    pub(super) fn set_field(&mut self, source: &ast::Expr, field: &ast::Path, value: &ast::Expr) -> Checked<ExprKind> {
        let (record, instance, index) = self.field_access(source, field)?;
        if !instance.record.shape.fields[index].mutable {
            let error = Diagnostic::error(field.span, format!("the field `{field}` is not mutable"));
            return self.fail(error.with_hint(format!("declare it as `mutable {}`", field.name.text)));
        } else if instance.decl.private {
            let owner = self.store.show_path(instance.path);
            return self
                .error(field.span, format!("the type `{owner}` is private, so its fields cannot be assigned here"));
        }
        let value = self.field_value(value, &instance, index)?;
        Ok(ExprKind::SetField(record, instance.record.shape.clone(), index, Box::new(value)))
    }
}
