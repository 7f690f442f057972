//! Expressions and `let`.

use super::Lowerer;
use super::build::{UNIT, branch, int, lambda, scoped, tuple};
use super::data::{array_kind, constant};
use super::matching::Failure;
use super::pattern::Pat;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::term::{Binding, Constant, Predefined, Term};
use crate::types::tree::{Expr, ExprKind, LetBinding, LetGroup, Pattern, PatternKind, variant_hash};

fn has_constructor(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Constructor(..) | PatternKind::List(_) => true,
        PatternKind::Alias(inner, _) | PatternKind::Lazy(inner) | PatternKind::Variant(_, Some(inner)) => {
            has_constructor(inner)
        }
        PatternKind::Tuple(parts) | PatternKind::Array(parts) | PatternKind::Or(parts) => {
            parts.iter().any(has_constructor)
        }
        PatternKind::Record(_, fields) => fields.iter().any(|(_, field)| has_constructor(field)),
        _ => false,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Term> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn expr(&mut self, expr: &'a Expr) -> Term {
        self.count_part();
        let span = expr.span;
        match &expr.kind {
            ExprKind::Var(..) | ExprKind::Apply(..) => self.application(expr, Vec::new(), span),
            ExprKind::Literal(literal) => Term::Constant(constant(literal)),
            ExprKind::Let(..) | ExprKind::LetModule(..) | ExprKind::LetException(..) | ExprKind::Sequence(_) => {
                self.statements(expr)
            }
            ExprKind::Function(function) => Term::Function(self.function(function, None, span).into()),
            ExprKind::Match(subject, cases) => self.match_expr(subject, cases, span),
            ExprKind::Try(body, cases) => self.try_expr(body, cases, span),
            ExprKind::Tuple(parts) => {
                let parts = self.exprs(parts);
                self.in_order(parts, span, |parts| tuple(parts, span))
            }
            ExprKind::Constructor(constructor, args) => self.constructor(constructor, args, span),
            ExprKind::Variant(tag, None) => int(variant_hash(tag)),
            ExprKind::Variant(tag, Some(arg)) => tuple(vec![int(variant_hash(tag)), self.expr(arg)], span),
            ExprKind::Record { .. } => self.record(expr, None),
            ExprKind::Field(subject, record, index) => self.field(subject, record, *index, span),
            ExprKind::SetField(subject, record, index, value) => self.set_field(subject, record, *index, value, span),
            ExprKind::List(elements) => self.literal("List", elements, span, &|this, terms| this.list(terms, span)),
            ExprKind::Array(elements) => {
                let kind = array_kind(self.program.types.classify_element(expr.ty));
                self.literal("Array", elements, span, &|this, terms| {
                    this.ordered_primitive(Primitive::MakeArray { kind, length: terms.len() as u32 }, terms, span)
                })
            }
            ExprKind::If(test, yes, no) => {
                branch(self.expr(test), self.expr(yes), no.as_ref().map_or(UNIT, |no| self.expr(no)), test.span)
            }
            ExprKind::While(test, body) => {
                Term::While { test: self.expr(test).into(), body: self.expr(body).into(), span }
            }
            ExprKind::For { counter, first, last, upward, body } => Term::For {
                counter: self.declare(*counter),
                first: self.expr(first).into(),
                last: self.expr(last).into(),
                upward: *upward,
                body: self.expr(body).into(),
                span,
            },
            ExprKind::Assert(test) => self.assertion(test, span),
            ExprKind::Lazy(body) => {
                let body = self.expr(body);
                self.delay(body, span)
            }
            ExprKind::Refuted => self.raise_at(Predefined::MatchFailure, span),
        }
    }

    fn assertion(&mut self, test: &'a Expr, span: Span) -> Term {
        let failure = self.raise_at(Predefined::AssertFailure, span);
        match self.expr(test) {
            Term::Constant(Constant::Int(0)) => failure,
            test => branch(test, UNIT, failure, span),
        }
    }

    /// `lazy body`
    pub(super) fn delay(&mut self, body: Term, span: Span) -> Term {
        let thunk = lambda(vec![self.temporary()], body, span);
        self.library_call("Lazy", "from_fun", vec![thunk], span)
    }

    /// A run of `let`s and statements, as one flat list of bindings.
    fn statements(&mut self, mut expr: &'a Expr) -> Term {
        let mut out = Vec::new();
        loop {
            expr = match &expr.kind {
                ExprKind::Let(groups, body) => {
                    for (index, group) in groups.iter().enumerate() {
                        self.let_group(group, Some(if index == 0 { expr.span } else { group.span }), &mut out);
                    }
                    body
                }
                ExprKind::LetModule(ident, module, body) => {
                    self.bind_module(*ident, module, None, &mut out);
                    body
                }
                ExprKind::LetException(extension, body) => {
                    self.extension(extension, None, &mut out);
                    body
                }
                ExprKind::Sequence(all) => {
                    let (last, before) = all.split_last().expect("a sequence is not empty");
                    out.extend(self.effects(before));
                    last
                }
                _ => return scoped(out, self.expr(expr)),
            };
        }
    }

    /// The bindings of a `let`; `expression` is its span unless it is an item of a structure.
    pub(super) fn let_group(&mut self, group: &'a LetGroup, expression: Option<Span>, out: &mut Vec<Binding>) {
        if group.recursive {
            return self.recursive_group(group, out);
        }
        for binding in &group.bindings {
            // OCaml reads a lone local binding with a constructor as a `match`, which shows in
            // the position of a failure and in the order of a tuple's parts.
            let as_match = expression.filter(|_| group.bindings.len() == 1 && has_constructor(&binding.pattern));
            let failure = Failure::NoMatch(as_match.unwrap_or(binding.pattern.span));
            match (&binding.pattern.kind, &binding.value.kind) {
                (PatternKind::Tuple(patterns), ExprKind::Tuple(parts)) if expression.is_some() => {
                    let left_to_right = as_match.is_some() || self.runs_left_to_right(group.span);
                    for (pattern, part) in patterns.iter().zip(self.tuple_parts(parts, left_to_right, out)) {
                        self.bind_pattern(pattern, part, failure, out);
                    }
                }
                _ => self.let_binding(binding, failure, out),
            }
        }
    }

    fn let_binding(&mut self, LetBinding { pattern, value }: &'a LetBinding, failure: Failure, out: &mut Vec<Binding>) {
        if let PatternKind::Var(ident) = pattern.kind {
            let term = match &value.kind {
                ExprKind::Function(function) => Term::Function(self.function(function, Some(ident), value.span).into()),
                _ => self.expr(value),
            };
            return out.push(Binding::Value(self.declare(ident), term));
        }
        let term = self.expr(value);
        match Pat::new(pattern, &self.program.types) {
            Pat::Any => out.push(Binding::Effect(term)),
            pat => {
                let var = self.named(term, out);
                self.destructure(&pat, var, failure, pattern.span, out);
            }
        }
    }
}
