//! The syntax tree. It lives in an arena, so the machines share subterms freely.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: Kind<'a>,
    /// Where a run-time error is reported: the operator of a binary expression, else the whole.
    pub span: Span,
    /// The height of the tree. The parser bounds it, so that later passes may recurse.
    pub height: u32,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind<'a> {
    Constant(Constant<'a>),
    Var(&'a str),
    /// `fun x -> e`
    Fun(&'a str, &'a Expr<'a>),
    /// `e e'`. `let x = e' in e` is `(fun x -> e) e'`.
    App(&'a Expr<'a>, &'a Expr<'a>),
    /// `e + e'`
    Binary(Operator, &'a Expr<'a>, &'a Expr<'a>),
    /// `if e then e' else e''`; also `&&`, `||` and `not`.
    If(&'a Expr<'a>, &'a Expr<'a>, &'a Expr<'a>),
    /// `let rec f x = e and g y = e' in e''`
    LetRec(&'a [Recursive<'a>], &'a Expr<'a>),
    /// `shift k -> e`
    Capture(Capture, &'a str, &'a Expr<'a>),
    /// `reset e`
    Reset(&'a Expr<'a>),
    /// `try e with e'`
    Try(&'a Expr<'a>, &'a Expr<'a>),
    /// `raise`: the one exception, which carries no value.
    Raise,
    /// `newP`
    NewPrompt,
    /// `pushP e e'`
    Prompted(Prompted, &'a Expr<'a>, &'a Expr<'a>),
}

/// `f x = e` in a `let rec`.
#[derive(Clone, Copy, Debug)]
pub struct Recursive<'a> {
    pub name: &'a str,
    pub param: &'a str,
    pub body: &'a Expr<'a>,
}

/// Constants of one kind are ordered as OCaml orders them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constant<'a> {
    /// 63 bits.
    Int(i64),
    Bool(bool),
    String(&'a [u8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Concatenate,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// The four operators that capture up to the nearest delimiter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capture {
    Shift,
    Control,
    Shift0,
    Control0,
}

/// The multi-prompt forms that take two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompted {
    PushPrompt,
    TakeSubcont,
    PushSubcont,
}

impl<'a> Kind<'a> {
    /// The immediate subterms.
    pub fn children(self) -> Vec<&'a Expr<'a>> {
        match self {
            Kind::Constant(_) | Kind::Var(_) | Kind::Raise | Kind::NewPrompt => vec![],
            Kind::Fun(_, e) | Kind::Capture(_, _, e) | Kind::Reset(e) => vec![e],
            Kind::App(a, b) | Kind::Binary(_, a, b) | Kind::Try(a, b) | Kind::Prompted(_, a, b) => vec![a, b],
            Kind::If(test, yes, no) => vec![test, yes, no],
            Kind::LetRec(functions, body) => functions.iter().map(|f| f.body).chain([body]).collect(),
        }
    }
}

impl Operator {
    pub const COMPARISON: u8 = 3;

    /// How tightly it binds; `||` has 1 and `&&` has 2.
    pub fn precedence(self) -> u8 {
        match self {
            Operator::Multiply | Operator::Divide | Operator::Modulo => 6,
            Operator::Add | Operator::Subtract => 5,
            Operator::Concatenate => 4,
            _ => Operator::COMPARISON,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Modulo => "mod",
            Operator::Concatenate => "^",
            Operator::Equal => "=",
            Operator::NotEqual => "<>",
            Operator::Less => "<",
            Operator::LessEqual => "<=",
            Operator::Greater => ">",
            Operator::GreaterEqual => ">=",
        }
    }
}

impl Capture {
    pub fn keyword(self) -> &'static str {
        match self {
            Capture::Shift => "shift",
            Capture::Control => "control",
            Capture::Shift0 => "shift0",
            Capture::Control0 => "control0",
        }
    }
}

impl Prompted {
    pub fn keyword(self) -> &'static str {
        match self {
            Prompted::PushPrompt => "pushP",
            Prompted::TakeSubcont => "takeSC",
            Prompted::PushSubcont => "pushSC",
        }
    }
}
