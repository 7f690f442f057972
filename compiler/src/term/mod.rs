//! Untyped terms, where the two source languages meet. Patterns, modules, labels and formats
//! are gone; expressions still nest and functions still have free variables.
//!
//! Operands run right to left, and an application's function runs after its arguments. A front
//! end that wants another order names the operands with `Let`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::primitive::{Boxed, Primitive};
use crate::source::Span;

/// The order in which a source program's operands run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EvalOrder {
    Left,
    Right,
}

/// A variable. Each is bound exactly once in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

/// The target of an [`Term::Exit`]. Each is bound exactly once in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// The supply of variables and labels, and the variables' source names.
#[derive(Debug, Default)]
pub struct Names {
    vars: Vec<Rc<str>>,
    boxed: FxHashMap<Var, Boxed>,
    labels: u32,
}

impl Names {
    /// A fresh variable. A temporary's name is empty.
    pub fn var(&mut self, name: &str) -> Var {
        self.vars.push(name.into());
        Var(self.vars.len() as u32 - 1)
    }

    /// Records that a variable's type is a boxed number, which helps to keep it unboxed.
    pub fn set_boxed(&mut self, var: Var, kind: Boxed) {
        self.boxed.insert(var, kind);
    }

    pub fn boxed(&self, var: Var) -> Option<Boxed> {
        self.boxed.get(&var).copied()
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub fn name(&self, var: Var) -> &Rc<str> {
        &self.vars[var.0 as usize]
    }
}

/// A whole program, library first.
#[derive(Debug)]
pub struct Program {
    pub names: Names,
    /// Each runs under a fresh top-level delimiter; its variables are in scope in later ones.
    /// One that only makes a function, a constant or a block is dropped when nothing uses it.
    pub phrases: Vec<Binding>,
    /// A function of `()` bound by a phrase, run once at the end, also after an uncaught exception.
    pub at_exit: Option<Var>,
    /// Whether every use of a value must check its shape.
    pub checked: bool,
}

#[derive(Debug)]
pub enum Binding {
    /// `let x = e`
    Value(Var, Term),
    /// `let rec f x = e and g y = e'`
    Functions(Vec<(Var, Function)>),
    /// `e;`
    Effect(Term),
}

/// `fun x y -> e`: curried, with at least one parameter.
#[derive(Debug)]
pub struct Function {
    /// For symbols and reports, such as `List.map`; `fun` when it has none.
    pub name: Rc<str>,
    pub params: Vec<Var>,
    pub body: Term,
    pub inline: Inline,
    pub span: Span,
}

/// What an `[@inline]` attribute asks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inline {
    #[default]
    Default,
    Always,
    Never,
}

#[derive(Debug)]
pub enum Term {
    Var(Var),
    Constant(Constant),
    Function(Box<Function>),
    /// `f a b`, with any number of arguments but none.
    Apply {
        callee: Box<Term>,
        args: Vec<Term>,
        span: Span,
    },
    /// `%op(a, b)`, with exactly the operands that the primitive takes.
    Primitive {
        op: Primitive,
        args: Vec<Term>,
        span: Span,
    },
    /// `let .. in let .. in e`, first binding first.
    Let(Vec<Binding>, Box<Term>),
    /// `if test then yes else no`
    If {
        test: Box<Term>,
        yes: Box<Term>,
        no: Box<Term>,
        span: Span,
    },
    Switch(Box<Switch>),
    /// `catch body with label(params) -> handler`
    Catch {
        body: Box<Term>,
        label: Label,
        params: Vec<Var>,
        handler: Box<Term>,
    },
    /// `exit label(args)`, from anywhere in the `catch` body but an inner function. It may leave a `try`.
    Exit(Label, Vec<Term>),
    /// `try body with exception -> handler`
    Try {
        body: Box<Term>,
        exception: Var,
        handler: Box<Term>,
    },
    /// `while test do body done`
    While {
        test: Box<Term>,
        body: Box<Term>,
        span: Span,
    },
    /// `for counter = first to last do body done`; `first` runs before `last`.
    For {
        counter: Var,
        first: Box<Term>,
        last: Box<Term>,
        upward: bool,
        body: Box<Term>,
        span: Span,
    },
    /// A point that no well-typed run reaches. Checked mode reports it.
    Unreachable(Span),
}

/// A choice by a value's integer or by its block's tag.
#[derive(Debug)]
pub struct Switch {
    pub value: Term,
    pub domain: Domain,
    /// Arms for integers, characters and constant constructors; several may share one.
    pub ints: Vec<(Vec<i64>, Term)>,
    /// Arms for constructors with arguments.
    pub tags: Vec<(Vec<u16>, Term)>,
    /// Absent when the arms cover every possible value.
    pub default: Option<Term>,
    pub span: Span,
}

/// The values that a [`Switch`] may meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// Any integer.
    Integer,
    /// The integers below `constants` and the blocks with tags below `blocks`.
    Variant { constants: u32, blocks: u16 },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An integer, character, boolean, `()` or constant constructor.
    Int(i64),
    /// A float's bits, or a sign-extended boxed integer.
    Boxed(Boxed, u64),
    String(Rc<[u8]>),
    /// The identity of a predefined exception.
    Exception(Predefined),
}

/// The exceptions that exist before any library code.
///
/// An extension constructor without arguments is its identity; one with arguments is a block
/// of tag 0 that holds its identity and then them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Predefined {
    OutOfMemory,
    SysError,
    Failure,
    InvalidArgument,
    EndOfFile,
    DivisionByZero,
    NotFound,
    MatchFailure,
    StackOverflow,
    SysBlockedIo,
    AssertFailure,
    UndefinedRecursiveModule,
}

impl Predefined {
    pub fn name(self) -> &'static str {
        match self {
            Predefined::OutOfMemory => "Out_of_memory",
            Predefined::SysError => "Sys_error",
            Predefined::Failure => "Failure",
            Predefined::InvalidArgument => "Invalid_argument",
            Predefined::EndOfFile => "End_of_file",
            Predefined::DivisionByZero => "Division_by_zero",
            Predefined::NotFound => "Not_found",
            Predefined::MatchFailure => "Match_failure",
            Predefined::StackOverflow => "Stack_overflow",
            Predefined::SysBlockedIo => "Sys_blocked_io",
            Predefined::AssertFailure => "Assert_failure",
            Predefined::UndefinedRecursiveModule => "Undefined_recursive_module",
        }
    }
}
