//! Constants, constructors, records and lists, in OCaml's layouts.

use shiftc_runtime::layout::tag;

use super::Lowerer;
use super::build::{int, primitive, scoped, tuple, tuple_layout};
use crate::diagnostic::Diagnostic;
use crate::primitive::{ArrayKind, Boxed, Layout, Primitive};
use crate::source::Span;
use crate::syntax::ast::Literal;
use crate::term::{Constant, Term};
use crate::types::Class;
use crate::types::tree::{Constructor, Expr, ExprKind, Record, RecordLayout, Tag};

pub fn constant(literal: &Literal) -> Constant {
    match *literal {
        Literal::Int(n) => Constant::Int(n),
        Literal::Char(byte) => Constant::Int(byte.into()),
        Literal::Int32(n) => Constant::Boxed(Boxed::Int32, i64::from(n) as u64),
        Literal::Int64(n) => Constant::Boxed(Boxed::Int64, n as u64),
        Literal::Nativeint(n) => Constant::Boxed(Boxed::Nativeint, n as u64),
        Literal::Float(x) => Constant::Boxed(Boxed::Float, x.to_bits()),
        Literal::String(ref bytes) => Constant::String(bytes.clone()),
    }
}

pub fn array_kind(element: Class) -> ArrayKind {
    match element {
        Class::Immediate => ArrayKind::Int,
        Class::Boxed(Boxed::Float) => ArrayKind::Float,
        Class::Boxed(_) | Class::String | Class::NotFloat => ArrayKind::Value,
        Class::Unknown => ArrayKind::Any,
    }
}

/// The block of a constructor with arguments but no inline record, and the index of the first.
pub fn constructor_layout(constructor: &Constructor) -> (Layout, usize) {
    match &constructor.tag {
        Tag::Variant { family, index } => {
            (Layout { tag: family.members[*index].tag as u16, size: constructor.arity }, 0)
        }
        Tag::Extension(_) => (Layout { tag: 0, size: constructor.arity + 1 }, 1),
    }
}

/// The block of a record, unless it is all floats, and the index of the first field.
pub fn record_layout(record: &Record) -> Option<(Layout, usize)> {
    match record.layout {
        RecordLayout::Block(tag) => Some((Layout { tag: tag as u16, size: record.fields.len() as u32 }, 0)),
        RecordLayout::Extension => Some((tuple_layout(record.fields.len() + 1), 1)),
        RecordLayout::Floats => None,
    }
}

pub fn record_field(subject: Term, record: &Record, index: usize, span: Span) -> Term {
    let op = match record_layout(record) {
        Some((layout, first)) => {
            Primitive::Field { layout, index: (first + index) as u32, mutable: record.fields[index].mutable }
        }
        None => Primitive::FloatField { size: record.fields.len() as u32, index: index as u32 },
    };
    primitive(op, vec![subject], span)
}

impl<'a> Lowerer<'a> {
    pub(super) fn constructor(&mut self, constructor: &Constructor, args: &'a [Expr], span: Span) -> Term {
        let identity = match &constructor.tag {
            Tag::Variant { family, index } if args.is_empty() => return int(family.members[*index].tag.into()),
            Tag::Variant { family, .. } => {
                if family.blocks > tag::FIRST_SPECIAL.into() {
                    let message = format!("this type has more than {} constructors with arguments", tag::FIRST_SPECIAL);
                    self.report(Diagnostic::error(span, message));
                }
                None
            }
            Tag::Extension(identity) if args.is_empty() => return self.identity(identity),
            Tag::Extension(identity) => Some(self.identity(identity)),
        };
        match args {
            [arg @ Expr { kind: ExprKind::Record { .. }, .. }] if constructor.inline_record => {
                self.record(arg, identity)
            }
            [arg] if constructor.inline_record => self.expr(arg),
            _ => {
                let fields = identity.into_iter().chain(self.exprs(args)).collect();
                let op = Primitive::Make { layout: constructor_layout(constructor).0, mutable: false };
                self.ordered_primitive(op, fields, span)
            }
        }
    }

    /// A record expression; `identity` is that of the extension constructor whose inline record it is.
    pub(super) fn record(&mut self, expr: &'a Expr, identity: Option<Term>) -> Term {
        let ExprKind::Record { record, base, fields } = &expr.kind else { unreachable!("the caller found a record") };
        let mut bindings = Vec::new();
        let base = base.as_ref().map(|base| {
            let base = self.expr(base);
            self.named(base, &mut bindings)
        });
        let mut values = Vec::from_iter(identity);
        values.extend(fields.iter().enumerate().map(|(index, field)| match field {
            Some(value) => self.expr(value),
            None => record_field(Term::Var(base.expect("a missing field has a base")), record, index, expr.span),
        }));
        let op = match record_layout(record) {
            Some((layout, _)) => Primitive::Make { layout, mutable: record.fields.iter().any(|field| field.mutable) },
            None => Primitive::MakeFloats { size: fields.len() as u32 },
        };
        scoped(bindings, self.ordered_primitive(op, values, expr.span))
    }

    pub(super) fn field(&mut self, subject: &'a Expr, record: &Record, index: usize, span: Span) -> Term {
        record_field(self.expr(subject), record, index, span)
    }

    pub(super) fn set_field(
        &mut self,
        subject: &'a Expr,
        record: &Record,
        index: usize,
        value: &'a Expr,
        span: Span,
    ) -> Term {
        let immediate = self.program.types.classify(value.ty) == Class::Immediate;
        let op = match record_layout(record) {
            Some((layout, first)) => Primitive::SetField { layout, index: (first + index) as u32, immediate },
            None => Primitive::SetFloatField { size: record.fields.len() as u32, index: index as u32 },
        };
        let operands = self.exprs([subject, value]);
        self.ordered_primitive(op, operands, span)
    }

    /// Each cell is named, so that a long list is not a deep term.
    pub(super) fn list(&mut self, mut elements: Vec<Term>, span: Span) -> Term {
        let mut bindings = Vec::new();
        if self.runs_left_to_right(span) {
            elements = elements.into_iter().map(|element| self.evaluated(element, &mut bindings)).collect();
        }
        let list = elements
            .into_iter()
            .rfold(int(0), |rest, element| tuple(vec![element, self.evaluated(rest, &mut bindings)], span));
        scoped(bindings, list)
    }
}
