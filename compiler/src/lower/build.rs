//! Shorthands for making terms.

use super::Lowerer;
use crate::primitive::{Layout, Primitive};
use crate::source::Span;
use crate::term::{Binding, Constant, Function, Inline, Label, Predefined, Term, Var};

pub const UNIT: Term = int(0);

pub const fn int(n: i64) -> Term {
    Term::Constant(Constant::Int(n))
}

pub fn string(text: &str) -> Term {
    Term::Constant(Constant::String(text.as_bytes().into()))
}

pub fn primitive(op: Primitive, args: Vec<Term>, span: Span) -> Term {
    Term::Primitive { op, args, span }
}

pub fn apply(callee: Term, args: Vec<Term>, span: Span) -> Term {
    if args.is_empty() { callee } else { Term::Apply { callee: callee.into(), args, span } }
}

pub fn function(params: Vec<Var>, body: Term, span: Span) -> Function {
    Function { name: "fun".into(), params, body, inline: Inline::Default, span }
}

pub fn lambda(params: Vec<Var>, body: Term, span: Span) -> Term {
    Term::Function(function(params, body, span).into())
}

pub fn scoped(bindings: Vec<Binding>, body: Term) -> Term {
    if bindings.is_empty() { body } else { Term::Let(bindings, body.into()) }
}

pub fn branch(test: Term, yes: Term, no: Term, span: Span) -> Term {
    Term::If { test: test.into(), yes: yes.into(), no: no.into(), span }
}

pub fn catch(body: Term, label: Label, params: Vec<Var>, handler: Term) -> Term {
    Term::Catch { body: body.into(), label, params, handler: handler.into() }
}

pub fn raise(exception: Term, span: Span) -> Term {
    primitive(Primitive::Raise, vec![exception], span)
}

pub fn tuple_layout(size: usize) -> Layout {
    Layout { tag: 0, size: size as u32 }
}

/// An immutable block of tag 0.
pub fn tuple(fields: Vec<Term>, span: Span) -> Term {
    primitive(Primitive::Make { layout: tuple_layout(fields.len()), mutable: false }, fields, span)
}

/// Reads an immutable field.
pub fn field(block: Term, layout: Layout, index: usize, span: Span) -> Term {
    primitive(Primitive::Field { layout, index: index as u32, mutable: false }, vec![block], span)
}

/// Whether it makes no difference when `term` runs.
pub fn is_value(term: &Term) -> bool {
    matches!(term, Term::Var(_) | Term::Constant(_) | Term::Function(_))
}

impl Lowerer<'_> {
    /// A variable that holds `term`.
    pub(super) fn named(&mut self, term: Term, out: &mut Vec<Binding>) -> Var {
        if let Term::Var(var) = term {
            return var;
        }
        let var = self.temporary();
        out.push(Binding::Value(var, term));
        var
    }

    /// Variables that hold `terms`, which run in the given direction.
    pub(super) fn all_named(&mut self, terms: Vec<Term>, left_to_right: bool, out: &mut Vec<Binding>) -> Vec<Var> {
        let first = out.len();
        let vars = terms.into_iter().map(|term| self.named(term, out)).collect();
        if !left_to_right {
            out[first..].reverse();
        }
        vars
    }

    /// Runs `term` now, and gives a term for its value.
    pub(super) fn evaluated(&mut self, term: Term, out: &mut Vec<Binding>) -> Term {
        if is_value(&term) { term } else { Term::Var(self.named(term, out)) }
    }

    /// Gives `build` the operands of the construct at `span`, so that they run in the chosen order.
    pub(super) fn in_order(
        &mut self,
        mut operands: Vec<Term>,
        span: Span,
        build: impl FnOnce(Vec<Term>) -> Term,
    ) -> Term {
        let mut bindings = Vec::new();
        if self.runs_left_to_right(span) && operands.iter().filter(|operand| !is_value(operand)).count() > 1 {
            operands = operands.into_iter().map(|operand| self.evaluated(operand, &mut bindings)).collect();
        }
        scoped(bindings, build(operands))
    }

    pub(super) fn ordered_primitive(&mut self, op: Primitive, operands: Vec<Term>, span: Span) -> Term {
        self.in_order(operands, span, |operands| primitive(op, operands, span))
    }

    /// The file, line and column where `span` starts.
    pub(super) fn position(&self, span: Span) -> Vec<Term> {
        let (line, column) = self.sources.line_and_column(span);
        vec![string(self.sources.file(span.file).base_name()), int(line.into()), int(column.into())]
    }

    /// Raises `Match_failure` or `Assert_failure`.
    pub(super) fn raise_at(&self, exception: Predefined, span: Span) -> Term {
        raise(tuple(vec![Term::Constant(Constant::Exception(exception)), tuple(self.position(span), span)], span), span)
    }
}
