//! `let`, `let rec` and binding operators.

use super::patterns::{Bound, Variable};

use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, ArgLabel, Name};
use crate::types::store::{Copies, Desc, GENERIC, Printer, Type};
use crate::types::tree::{Expr, ExprKind, Function, FunctionBody, LetBinding, LetGroup, Param, Pattern, PatternKind};

/// Whether `pattern` may name a GADT constructor.
fn has_constructor(pattern: &ast::Pattern) -> bool {
    use ast::PatternKind::*;
    match &pattern.kind {
        Constructor { path, .. } => &*path.name.text != "()",
        Alias(inner, _) | Annotated(inner, _) | Lazy(inner) | Open(_, inner) | Variant(_, Some(inner)) => {
            has_constructor(inner)
        }
        List(_) => true,
        Tuple(parts) | Array(parts) | Or(parts) => parts.iter().any(has_constructor),
        Record(fields) => fields.iter().any(|(_, field)| has_constructor(field)),
        _ => false,
    }
}

fn is_polymorphic(annotation: &ast::Annotation) -> bool {
    !annotation.abstract_types.is_empty() || matches!(annotation.ty.kind, ast::TypeKind::Poly(..))
}

/// A binding with its value checked, whose variables wait to be generalised.
struct Pending {
    binding: LetBinding,
    /// The scheme that an annotation promises, and the instance that the value was checked against.
    promise: Option<(Type, Copies)>,
    /// After an error its variables have any type, so that their uses raise no more.
    failed: bool,
    variables: Vec<Variable>,
}

impl Checker<'_> {
    /// Quantifies what the value restriction allows in the type of `expr`, checked one level deeper.
    pub(super) fn generalize_value(&mut self, expr: &Expr) {
        if !self.is_value(expr) {
            self.store.restrict(expr.ty);
        }
        self.store.generalize(expr.ty);
    }

    /// Patterns meet a scheme, so their variables are polymorphic as those of a `let` are.
    pub(super) fn scrutinee(&mut self, source: &ast::Expr) -> Checked<Expr> {
        let expr = self.deeper(|checker| checker.infer(source))?;
        self.generalize_value(&expr);
        Ok(expr)
    }

    pub(super) fn top_level_group(&mut self, source: &ast::LetGroup) -> Checked<(LetGroup, Vec<Variable>)> {
        let pending = self.with_type_vars(|checker| checker.scoped(|checker| checker.pending_group(source)))?;
        self.finish_group(source, pending)
    }

    /// In a scope that the caller ends.
    pub(super) fn let_in(&mut self, sources: &[ast::LetGroup], body: &ast::Expr, expected: Type) -> Checked<ExprKind> {
        let mut groups = Vec::with_capacity(sources.len());
        for source in sources {
            if let [ast::LetBinding { pattern, annotation: None, value }] = &source.bindings[..]
                && !source.recursive
                && has_constructor(pattern)
            {
                // As a `match`, so that existentials and equations reach the body.
                let value = self.scrutinee(value)?;
                let bindings = vec![LetBinding { pattern: self.enter_pattern(pattern, value.ty)?, value }];
                groups.push(LetGroup { recursive: false, bindings, span: source.span });
                continue;
            }
            let pending = self.scoped(|checker| checker.deeper(|checker| checker.pending_group(source)))?;
            let (group, variables) = self.finish_group(source, pending)?;
            variables.iter().for_each(|variable| self.bind_variable(variable));
            groups.push(group);
        }
        Ok(ExprKind::Let(groups, Box::new(self.expr(body, expected)?)))
    }

    fn pending_group(&mut self, group: &ast::LetGroup) -> Checked<Vec<Pending>> {
        let heads = group.bindings.iter().map(|source| self.binding_pattern(source, group.recursive));
        let heads = heads.collect::<Checked<Vec<_>>>()?;
        let variables: Vec<Variable> = heads.iter().flat_map(|(_, variables)| variables).cloned().collect();
        self.check_linear(&variables)?;
        let outer = self.unit.not_recursive.len();
        if group.recursive {
            variables.iter().for_each(|variable| self.bind_variable(variable));
        } else if group.bindings.iter().all(|source| matches!(source.value.kind, ast::ExprKind::Function(_))) {
            self.unit.not_recursive.extend(variables.into_iter().map(|variable| variable.name));
        }
        let check = |(source, (pattern, variables)): (&ast::LetBinding, (Pattern, _))| {
            let errors = self.errors.len();
            let checked = self.recovering(|checker| checker.binding_value(source, pattern.ty))?;
            let erroneous = (Expr { kind: ExprKind::Refuted, ty: pattern.ty, span: source.value.span }, None);
            let (value, promise) = checked.unwrap_or(erroneous);
            Ok(Pending {
                binding: LetBinding { pattern, value },
                promise,
                failed: self.errors.len() > errors,
                variables,
            })
        };
        let pending = group.bindings.iter().zip(heads).map(check).collect();
        self.unit.not_recursive.truncate(outer);
        pending
    }

    /// The pattern's type is a scheme if the annotation is one.
    fn binding_pattern(&mut self, source: &ast::LetBinding, recursive: bool) -> Checked<(Pattern, Vec<Variable>)> {
        let ty = match &source.annotation {
            None if recursive => self.approximate(&source.value, true)?,
            None => self.store.var(),
            Some(ast::Annotation { abstract_types, ty }) if abstract_types.is_empty() => {
                self.poly_type(ty, source.value.span)?
            }
            Some(ast::Annotation { abstract_types, ty }) => self.quantified_annotation(abstract_types, ty)?,
        };
        let is_variable = |pattern: &Pattern| matches!(pattern.kind, PatternKind::Var(_));
        let is_promised = source.annotation.as_ref().is_some_and(is_polymorphic);
        if is_promised && !matches!(source.pattern.kind, ast::PatternKind::Var(_)) {
            return self.error(source.pattern.span, "only a variable can have a polymorphic annotation");
        }
        let mut bound = Bound::default();
        let pattern = self.pattern(&mut bound, &source.pattern, ty)?;
        if recursive && !is_variable(&pattern) {
            return self.error(pattern.span, "`let rec` can bind only variables");
        }
        self.settle_rows([&pattern].into_iter(), &bound.tags)?;
        Ok((pattern, bound.variables))
    }

    /// `type a b. T` as the scheme `'a 'b. T`.
    fn quantified_annotation(&mut self, names: &[Name], written: &ast::Type) -> Checked<Type> {
        self.quantifying(names, |checker, vars| {
            checker.scoped(|checker| {
                let paths: Vec<_> = names.iter().map(|name| checker.bind_abstract_type(name)).collect();
                let ty = checker.type_expr(written)?;
                Ok(checker.store.replace_abstract_types(&paths, vars, ty))
            })
        })
    }

    fn binding_value(&mut self, source: &ast::LetBinding, scheme: Type) -> Checked<(Expr, Option<(Type, Copies)>)> {
        let Some(annotation) = &source.annotation else { return Ok((self.expr(&source.value, scheme)?, None)) };
        let mut copies = Copies::default();
        let expected = self.store.instantiate_with(&mut copies, scheme);
        let value = if annotation.abstract_types.is_empty() {
            self.argument(&source.value, expected)?
        } else {
            let (value, ty) = self.with_abstract_types(&annotation.abstract_types, |checker| {
                let ty = checker.annotation(&annotation.ty, source.value.span)?;
                Ok((checker.argument(&source.value, ty)?, ty))
            })?;
            self.expect(value.span, ty, expected)?;
            value
        };
        Ok((Expr { ty: expected, ..value }, is_polymorphic(annotation).then_some((scheme, copies))))
    }

    fn finish_group(&mut self, source: &ast::LetGroup, pending: Vec<Pending>) -> Checked<(LetGroup, Vec<Variable>)> {
        for Pending { binding, .. } in pending.iter().filter(|each| !each.failed) {
            if !self.is_value(&binding.value) {
                self.store.restrict(binding.value.ty);
            }
        }
        let (mut bindings, mut all_variables) = (Vec::new(), Vec::new());
        for Pending { binding, promise, failed, .. } in &pending {
            if let Some((scheme, copies)) = promise.as_ref().filter(|_| !failed) {
                self.recovering(|checker| checker.keep_promise(&binding.value, *scheme, copies))?;
            }
        }
        for Pending { binding, failed, mut variables, .. } in pending {
            self.store.generalize(binding.value.ty);
            for variable in &mut variables {
                self.store.generalize_scheme(variable.ty);
                if failed {
                    variable.ty = self.store.make_at(Desc::Var(None), GENERIC);
                }
            }
            bindings.push(binding);
            all_variables.append(&mut variables);
        }
        let group = LetGroup { recursive: source.recursive, bindings, span: source.span };
        if group.recursive && self.errors.is_empty() {
            self.recovering(|checker| checker.check_recursion(&group))?;
        }
        Ok((group, all_variables))
    }

    /// `value` was checked one level deeper against the instance `copies` of `scheme`.
    fn keep_promise(&mut self, value: &Expr, scheme: Type, copies: &Copies) -> Checked<()> {
        if self.store.still_general(scheme, copies) {
            return Ok(());
        }
        let mut printer = Printer::new(&mut self.store);
        let (promised, actual) = (printer.quantified(scheme), printer.show(value.ty));
        let mut error =
            Diagnostic::error(value.span, format!("this has type `{actual}`, which is less general than `{promised}`"));
        if !self.is_value(value) {
            error = error.with_note("it is a computation rather than a value, so its type is not generalised");
        }
        self.fail(error)
    }

    pub(super) fn polymorphic_field(&mut self, source: &ast::Expr, scheme: Type) -> Checked<Expr> {
        let mut copies = Copies::default();
        let value = self.deeper(|checker| {
            let ty = checker.store.instantiate_with(&mut copies, scheme);
            checker.argument(source, ty).map(|value| Expr { ty, ..value })
        })?;
        if !self.is_value(&value) {
            self.store.restrict(value.ty);
        }
        self.keep_promise(&value, scheme, &copies).map(|()| value)
    }

    /// `let* P = a and* Q = b in e`, as `( let* ) (( and* ) a b) (fun (P, Q) -> e)` with `a` run first.
    pub(super) fn let_operator(
        &mut self,
        sources: &[ast::OperatorBinding],
        body: &ast::Expr,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let (first, others) = (&sources[0], &sources[1..]);
        let [operand, param, result] = [(); 3].map(|()| self.store.var());
        let continuation = self.store.arrow(ArgLabel::None, param, result);
        let operator = self.operator(&first.operator, [operand, continuation, expected])?;
        // From the last `and*` inwards, the type of each left operand is that of the next result.
        let (mut joins, mut left) = (Vec::new(), operand);
        for other in others.iter().rev() {
            let types = [self.store.var(), self.store.var(), left];
            joins.push((self.operator(&other.operator, types)?, other, types));
            left = types[0];
        }
        let (mut value, mut pattern, mut groups) = (self.expr(&first.value, left)?, first.pattern.clone(), Vec::new());
        for (join, other, [_, right, ty]) in joins.into_iter().rev() {
            let ident = self.store.ident("".into()).ident();
            let left = Expr { kind: ExprKind::Var(ident.into(), None), ..value };
            groups.push(self.temporary(ident, value));
            let args = vec![Some(left), Some(self.expr(&other.value, right)?)];
            value = Expr { kind: ExprKind::Apply(Box::new(join), args), ty, span: other.operator.span };
            let span = pattern.span.to(other.pattern.span);
            pattern = ast::Pattern { kind: ast::PatternKind::Tuple(vec![pattern, other.pattern.clone()]), span };
        }
        let function = self.scoped(|checker| {
            let params = vec![Param { pattern: checker.enter_pattern(&pattern, param)?, default: None }];
            Ok(Function { params, body: FunctionBody::Expr(checker.expr(body, result)?), inline: ast::Inline::Default })
        })?;
        let function = Expr { kind: ExprKind::Function(Box::new(function)), ty: continuation, span };
        let call =
            Expr { kind: ExprKind::Apply(Box::new(operator), vec![Some(value), Some(function)]), ty: expected, span };
        Ok(if groups.is_empty() {
            call
        } else {
            Expr { kind: ExprKind::Let(groups, Box::new(call)), ty: expected, span }
        })
    }

    /// A binding operator, used at `first -> second -> result`.
    fn operator(&mut self, name: &Name, [first, second, result]: [Type; 3]) -> Checked<Expr> {
        let operator = self.variable(&name.clone().into(), name.span)?;
        let ty =
            [second, first].into_iter().fold(result, |result, param| self.store.arrow(ArgLabel::None, param, result));
        let describe =
            |actual, expected| format!("the operator `{}` has type `{actual}`, but is used as `{expected}`", name.text);
        self.unify(name.span, operator.ty, ty, describe).map(|()| operator)
    }
}
