//! The machine M_dc of Kiselyov, "Delimited Control in OCaml, Abstractly and Concretely", Figure 1.
//!
//! The figure substitutes values for variables. Here a source term keeps its substitution beside
//! it, to be carried out as the term is taken apart or printed.

use std::fmt::{self, Display, Formatter};

use self::Form::{Application, Operation, Prompted};
use self::Frame::{First, Second, Test};
use self::Term::{Compound, If, Source, Value as Val};
use super::data::{Observed, operate};
use super::store::Link::{Cons, Nil};
use super::store::{Env, List, Named, Store, Vars, offset};
use super::{Next, State};
use crate::calculus::print::{is_atom, substituted};
use crate::calculus::tree::Prompted::{PushPrompt, PushSubcont, TakeSubcont};
use crate::calculus::tree::{self, Constant, Expr, Kind, Operator};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Clone, Copy)]
struct Substitution<'a>(Vars<'a>, Env<'a, Value<'a>>);

#[derive(Clone, Copy)]
enum Value<'a> {
    Constant(Constant<'a>),
    Lambda(&'a str, &'a Expr<'a>, Substitution<'a>),
    /// A function of a `let rec`, which prints as its name.
    Recursive(&'a tree::Recursive<'a>, Substitution<'a>),
    Prompt(usize),
    Context(&'a Named<Context<'a>>),
}

/// The forms with two operands.
#[derive(Clone, Copy)]
enum Form {
    Application,
    Prompted(tree::Prompted),
    Operation(Operator),
}

#[derive(Clone, Copy)]
enum Term<'a> {
    Value(Value<'a>),
    Compound(Form, &'a Self, &'a Self, Span),
    If(&'a Self, &'a Self, &'a Self, Span),
    /// A source term that is not a value.
    Source(&'a Expr<'a>, Substitution<'a>),
}

#[derive(Clone, Copy)]
enum Frame<'a> {
    /// `□ e`, `pushP □ e` and so on.
    First(Form, &'a Term<'a>, Span),
    /// `v □`, `pushP p □` and so on.
    Second(Form, &'a Term<'a>, Span),
    /// `if □ then e else e'`
    Test(&'a Term<'a>, &'a Term<'a>, Span),
}

/// `D`, innermost frame first.
#[derive(Clone, Copy)]
struct Context<'a>(List<'a, Frame<'a>>);

/// `(e, D, q)`
#[derive(Clone, Copy)]
pub struct Prompts<'a>(&'a Term<'a>, Context<'a>, usize);

impl<'a> Substitution<'a> {
    fn apply(self, e: &'a Expr<'a>, store: &Store<'a>) -> &'a Term<'a> {
        store.put(match e.kind {
            Kind::Constant(constant) => Val(Value::Constant(constant)),
            Kind::Var(x) => Val(self.1.nth(offset(x, self.0))),
            Kind::Fun(x, body) => Val(Value::Lambda(x, body, self)),
            _ => Source(e, self),
        })
    }
}

impl<'a> Term<'a> {
    /// The same term with its outermost form in view.
    fn exposed(self, store: &Store<'a>) -> Term<'a> {
        let Source(e, substitution) = self else { return self };
        let sub = |e| substitution.apply(e, store);
        match e.kind {
            Kind::App(a, b) => Compound(Application, sub(a), sub(b), e.span),
            Kind::Prompted(form, a, b) => Compound(Prompted(form), sub(a), sub(b), e.span),
            Kind::Binary(operator, a, b) => Compound(Operation(operator), sub(a), sub(b), e.span),
            Kind::If(test, yes, no) => If(sub(test), sub(yes), sub(no), e.span),
            _ => self,
        }
    }
}

impl<'a> Frame<'a> {
    fn plug(self, e: &'a Term<'a>) -> Term<'a> {
        match self {
            First(form, second, span) => Compound(form, e, second, span),
            Second(form, first, span) => Compound(form, first, e, span),
            Test(yes, no, span) => If(e, yes, no, span),
        }
    }
}

pub fn start<'a>(e: &'a Expr<'a>, store: &Store<'a>) -> Prompts<'a> {
    Prompts(Substitution(&Nil, &Nil).apply(e, store), Context(&Nil), 0)
}

impl<'a> State<'a> for Prompts<'a> {
    fn step(self, store: &Store<'a>) -> Result<Next<'a, Self>, Diagnostic> {
        let Prompts(term, Context(d), q) = self;
        let value = |v| store.put(Val(v));
        let beta = |x, e, Substitution(xs, vs), v| Substitution(store.cons(x, xs), store.bind(v, vs)).apply(e, store);
        let (e, d) = match term.exposed(store) {
            Val(v) => match d {
                Nil => return Ok(Next::Done(v.observed())),
                Cons(frame, d) => (store.put(frame.plug(term)), *d),
            },
            Source(Expr { kind: Kind::NewPrompt, .. }, _) => {
                return Ok(Next::State(Prompts(value(Value::Prompt(q)), Context(d), q + 1)));
            }
            Source(&Expr { kind: Kind::LetRec(functions, body), .. }, Substitution(xs, vs)) => {
                let xs = store.recursive_vars(functions, xs);
                let vs = store.bind_recursive(functions, vs, |f, vs| Value::Recursive(f, Substitution(xs, vs)));
                (Substitution(xs, vs).apply(body, store), d)
            }
            Source(..) => unreachable!("outside the language"),
            If(Val(v), yes, no, span) => (if v.observed().boolean(span)? { yes } else { no }, d),
            If(e, yes, no, span) => (e, store.cons(Test(yes, no, span), d)),
            Compound(form, first @ &Val(v0), second, span) => match (form, v0, *second) {
                (Prompted(PushPrompt), Value::Prompt(_), Val(_)) => (second, d),
                (Prompted(PushPrompt), Value::Prompt(_), _) => (second, store.cons(Second(form, first, span), d)),
                (Prompted(PushSubcont), Value::Context(k), _) => (second, store.append(k.contents.0, d)),
                (Prompted(PushSubcont), ..) => return Err(v0.observed().is_not("a subcontinuation", span)),
                (Prompted(TakeSubcont), Value::Prompt(p), Val(_)) => {
                    let is_prompt = |frame: &Frame| matches!(frame, Second(Prompted(PushPrompt), Val(Value::Prompt(p1)), _) if *p1 == p);
                    let depth = d.iter().position(is_prompt);
                    let depth =
                        depth.ok_or_else(|| Diagnostic::error(span, "takeSC is used without enclosing pushP"))?;
                    let d1 = store.capture(Context(store.prepend(d.iter().take(depth).copied(), &Nil)));
                    (store.put(Compound(Application, second, value(Value::Context(d1)), span)), d.skip(depth + 1))
                }
                (Prompted(PushPrompt), ..) | (Prompted(TakeSubcont), _, Val(_)) => {
                    return Err(v0.observed().is_not("a prompt", span));
                }
                (Application, Value::Lambda(x, e, substitution), Val(v)) => (beta(x, e, substitution, v), d),
                (Application, Value::Recursive(f, substitution), Val(v)) => (beta(f.param, f.body, substitution, v), d),
                (Application, _, Val(_)) => return Err(v0.observed().is_not("a function", span)),
                (Operation(operator), _, Val(v1)) => {
                    (value(Value::Constant(operate(operator, v0.observed(), v1.observed(), span, store)?)), d)
                }
                _ => (second, store.cons(Second(form, first, span), d)),
            },
            Compound(form, first, second, span) => (first, store.cons(First(form, second, span), d)),
        };
        Ok(Next::State(Prompts(e, Context(d), q)))
    }

    fn show(&self, cell: &mut dyn FnMut(&dyn Display)) {
        [self.0 as &dyn Display, &self.1, &self.2].into_iter().for_each(cell);
    }
}

impl<'a> Value<'a> {
    fn observed(self) -> Observed<'a> {
        match self {
            Value::Constant(constant) => Observed::Constant(constant),
            Value::Lambda(..) | Value::Recursive(..) => Observed::Function,
            Value::Prompt(_) => Observed::Prompt,
            Value::Context(_) => Observed::Subcontinuation,
        }
    }
}

/// Prints a term in parentheses, unless it is an atom.
fn atom(term: &Term) -> impl Display {
    fmt::from_fn(move |f| match term {
        Source(e, _) if is_atom(e) => term.fmt(f),
        Val(Value::Lambda(..) | Value::Constant(Constant::Int(..0))) | Source(..) | Compound(..) | If(..) => {
            write!(f, "({term})")
        }
        Val(_) => term.fmt(f),
    })
}

impl Form {
    fn print(self, first: impl Display, second: impl Display, f: &mut Formatter) -> fmt::Result {
        match self {
            Application => write!(f, "{first} {second}"),
            Prompted(form) => write!(f, "{} {first} {second}", form.keyword()),
            Operation(operator) => write!(f, "{first} {} {second}", operator.symbol()),
        }
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let source = |e: &Expr, Substitution(xs, vs), f: &mut Formatter| {
            substituted(e, &|x, f| atom(&Val(vs.nth(offset(x, xs)))).fmt(f), f)
        };
        match *self {
            Val(Value::Constant(constant)) => constant.fmt(f),
            Val(Value::Lambda(x, body, substitution)) => {
                source(&Expr { kind: Kind::Fun(x, body), ..*body }, substitution, f)
            }
            Val(Value::Recursive(function, _)) => f.write_str(function.name),
            Val(Value::Prompt(p)) => write!(f, "p{p}"),
            Val(Value::Context(k)) => k.fmt(f),
            Compound(form, first, second, _) => form.print(atom(first), atom(second), f),
            If(test, yes, no, _) => write!(f, "if {test} then {yes} else {no}"),
            Source(e, substitution) => source(e, substitution, f),
        }
    }
}

impl Display for Frame<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            First(form, second, _) => form.print("□", atom(second), f),
            Second(form, first, _) => form.print(atom(first), "□", f),
            Test(yes, no, _) => write!(f, "if □ then {yes} else {no}"),
        }
    }
}

impl Display for Context<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
