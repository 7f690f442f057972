//! Operators and run-time errors. The messages are those of `stdlib/internal_calculus.ml`.

use std::fmt::{self, Display, Formatter};

use super::store::Store;
use crate::calculus::tree::{Capture, Constant, Operator};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// What a program can tell about a value, on any machine.
#[derive(Clone, Copy)]
pub enum Observed<'a> {
    Constant(Constant<'a>),
    /// A function, or a continuation that can be applied.
    Function,
    Prompt,
    Subcontinuation,
}

impl Display for Observed<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Observed::Constant(constant) => constant.fmt(f),
            Observed::Function => f.write_str("<fun>"),
            Observed::Prompt => f.write_str("<prompt>"),
            Observed::Subcontinuation => f.write_str("<subcont>"),
        }
    }
}

impl<'a> Observed<'a> {
    fn kind(self) -> &'static str {
        match self {
            Observed::Constant(Constant::Int(_)) => "an integer",
            Observed::Constant(Constant::Bool(_)) => "a boolean",
            Observed::Constant(Constant::String(_)) => "a string",
            Observed::Function => "a function",
            Observed::Prompt => "a prompt",
            Observed::Subcontinuation => "a subcontinuation",
        }
    }

    pub fn is_not(self, expected: &str, span: Span) -> Diagnostic {
        Diagnostic::error(span, format!("expected {expected}, found {}", self.kind()))
    }

    pub fn boolean(self, span: Span) -> Result<bool, Diagnostic> {
        if let Observed::Constant(Constant::Bool(b)) = self { Ok(b) } else { Err(self.is_not("a boolean", span)) }
    }

    fn integer(self, span: Span) -> Result<i64, Diagnostic> {
        if let Observed::Constant(Constant::Int(n)) = self { Ok(n) } else { Err(self.is_not("an integer", span)) }
    }

    fn string(self, span: Span) -> Result<&'a [u8], Diagnostic> {
        if let Observed::Constant(Constant::String(s)) = self { Ok(s) } else { Err(self.is_not("a string", span)) }
    }
}

pub fn no_delimiter(capture: Capture, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("{} is used without enclosing reset", capture.keyword()))
}

/// `left operator right`
pub fn operate<'a>(
    operator: Operator,
    left: Observed<'a>,
    right: Observed<'a>,
    span: Span,
    store: &Store<'a>,
) -> Result<Constant<'a>, Diagnostic> {
    let arithmetic = |operation: fn(i64, i64) -> Option<i64>| match operation(left.integer(span)?, right.integer(span)?)
    {
        Some(n) => Ok(Constant::Int(n << 1 >> 1)),
        None => Err(Diagnostic::error(span, "division by zero")),
    };
    let comparison = |holds: fn(&Constant<'a>, &Constant<'a>) -> bool| match (left, right) {
        (Observed::Constant(a), Observed::Constant(b)) if left.kind() == right.kind() => {
            Ok(Constant::Bool(holds(&a, &b)))
        }
        (Observed::Constant(_), _) => Err(right.is_not(left.kind(), span)),
        _ => Err(left.is_not("an integer, a boolean or a string", span)),
    };
    match operator {
        Operator::Add => arithmetic(i64::checked_add),
        Operator::Subtract => arithmetic(i64::checked_sub),
        Operator::Multiply => arithmetic(|a, b| Some(a.wrapping_mul(b))),
        Operator::Divide => arithmetic(i64::checked_div),
        Operator::Modulo => arithmetic(i64::checked_rem),
        Operator::Concatenate => {
            let joined = [left.string(span)?, right.string(span)?].concat();
            Ok(Constant::String(store.arena.alloc_slice_copy(&joined)))
        }
        Operator::Equal => comparison(Constant::eq),
        Operator::NotEqual => comparison(Constant::ne),
        Operator::Less => comparison(Constant::lt),
        Operator::LessEqual => comparison(Constant::le),
        Operator::Greater => comparison(Constant::gt),
        Operator::GreaterEqual => comparison(Constant::ge),
    }
}
