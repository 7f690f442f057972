//! The abstract machine of Fujii and Asai's Figure 1. The continuation holds what is static, and
//! the stack holds the values that go with it.

use std::fmt::{self, Display, Formatter};

use self::Abstract::{Continue, Eval, Follow};
use self::Continuation::{App0, App1, C0, If, Op0, Op1};
use self::History::{Append, Hold};
use self::Value::{VConstant, VContC, VContS, VEnv, VFun};
use super::data::{Observed, no_delimiter, operate};
use super::store::Link::{Cons, Nil};
use super::store::{Env, List, Named, Store, Vars, bracketed, offset};
use super::{Next, State};
use crate::calculus::tree::{Capture::*, Constant, Expr, Kind, Operator};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

type Stack<'a> = List<'a, Value<'a>>;
type Meta<'a> = List<'a, Context<'a>>;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    VConstant(Constant<'a>),
    VFun(&'a Expr<'a>, &'a str, Vars<'a>, Env<'a, Value<'a>>),
    VContS(&'a Named<Context<'a>>),
    VContC(&'a Named<Context<'a>>),
    VEnv(Env<'a, Value<'a>>),
}

#[derive(Clone, Copy)]
pub enum Continuation<'a> {
    C0,
    App0(&'a Expr<'a>, Vars<'a>, &'a Self, Span),
    App1(&'a Self, Span),
    Op0(Operator, &'a Expr<'a>, Vars<'a>, &'a Self, Span),
    Op1(Operator, &'a Self, Span),
    If(&'a Expr<'a>, &'a Expr<'a>, Vars<'a>, &'a Self, Span),
}

/// The paper's `h`: the invocation contexts in a trail.
#[derive(Clone, Copy)]
pub enum History<'a> {
    Hold(&'a Continuation<'a>, Stack<'a>),
    Append(&'a Self, &'a Self),
}

/// `TNil` or `Trail(h)`
#[derive(Clone, Copy)]
pub struct Trail<'a>(Option<&'a History<'a>>);

/// `(c, s, t)`
#[derive(Clone, Copy)]
pub struct Context<'a>(&'a Continuation<'a>, Stack<'a>, Trail<'a>);

#[derive(Clone, Copy)]
pub enum Abstract<'a> {
    /// `⟨e, xs, vs, c, s, t, m⟩`
    Eval(&'a Expr<'a>, Vars<'a>, Env<'a, Value<'a>>, Context<'a>, Meta<'a>),
    /// `⟨c, v, s, t, m⟩`
    Continue(Value<'a>, Context<'a>, Meta<'a>),
    /// `⟨h, v, t, m⟩`
    Follow(&'a History<'a>, Value<'a>, Trail<'a>, Meta<'a>),
}

fn empty<'a>() -> Context<'a> {
    Context(&C0, &Nil, Trail(None))
}

pub fn start<'a>(e: &'a Expr<'a>) -> Abstract<'a> {
    Eval(e, &Nil, &Nil, empty(), &Nil)
}

impl<'a> State<'a> for Abstract<'a> {
    fn step(self, store: &Store<'a>) -> Result<Next<'a, Self>, Diagnostic> {
        let cons = |h, t: Trail<'a>| Trail(Some(t.0.map_or(h, |h1| store.put(Append(h, h1)))));
        let apnd = |t0: Trail<'a>, t1| t0.0.map_or(t1, |h| cons(h, t1));
        let push = |c, v, s, t| Context(store.put(c), store.cons(v, s), t);
        Ok(Next::State(match self {
            Eval(e, xs, vs, here @ Context(c, s, t), m) => match e.kind {
                Kind::Var(x) => Continue(vs.nth(offset(x, xs)), here, m),
                Kind::Fun(x, body) => Continue(VFun(body, x, xs, vs), here, m),
                Kind::App(e0, e1) => Eval(e0, xs, vs, push(App0(e1, xs, c, e.span), VEnv(vs), s, t), m),
                Kind::Capture(capture, x, body) => {
                    let k = store.capture(here);
                    let k = if matches!(capture, Shift | Shift0) { VContS(k) } else { VContC(k) };
                    let (xs, vs) = (store.cons(x, xs), store.bind(k, vs));
                    match (capture, m) {
                        (Shift | Control, m) => Eval(body, xs, vs, empty(), m),
                        (Shift0 | Control0, Cons(outer, m0)) => Eval(body, xs, vs, *outer, m0),
                        (Shift0 | Control0, Nil) => return Err(no_delimiter(capture, e.span)),
                    }
                }
                Kind::Reset(body) => Eval(body, xs, vs, empty(), store.cons(here, m)),
                Kind::Constant(constant) => Continue(VConstant(constant), here, m),
                Kind::Binary(op, e0, e1) => Eval(e0, xs, vs, push(Op0(op, e1, xs, c, e.span), VEnv(vs), s, t), m),
                Kind::If(e0, e1, e2) => Eval(e0, xs, vs, push(If(e1, e2, xs, c, e.span), VEnv(vs), s, t), m),
                Kind::LetRec(functions, body) => {
                    let xs = store.recursive_vars(functions, xs);
                    Eval(body, xs, store.bind_recursive(functions, vs, |f, vs| VFun(f.body, f.param, xs, vs)), here, m)
                }
                Kind::Try(..) | Kind::Raise | Kind::NewPrompt | Kind::Prompted(..) => {
                    unreachable!("outside the language")
                }
            },
            Continue(v, Context(C0, Nil, Trail(None)), Nil) => return Ok(Next::Done(v.observed())),
            Continue(v, Context(C0, Nil, Trail(None)), Cons(outer, m)) => Continue(v, *outer, m),
            Continue(v, Context(C0, Nil, Trail(Some(h))), m) => Follow(h, v, Trail(None), m),
            Continue(v, Context(frame, Cons(top, s), t), m) => match (*frame, *top) {
                (App0(e, xs, c, span), VEnv(vs)) => Eval(e, xs, vs, push(App1(c, span), v, s, t), m),
                (App1(c, _), VFun(e, x, xs, vs)) => Eval(e, store.cons(x, xs), store.bind(v, vs), Context(c, s, t), m),
                (App1(c, _), VContS(k)) => Continue(v, k.contents, store.cons(Context(c, s, t), m)),
                (App1(c, _), VContC(&Named { contents: Context(c1, s1, t1), .. })) => {
                    Continue(v, Context(c1, s1, apnd(t1, cons(store.put(Hold(c, s)), t))), m)
                }
                (App1(_, span), other) => return Err(other.observed().is_not("a function", span)),
                (Op0(op, e, xs, c, span), VEnv(vs)) => Eval(e, xs, vs, push(Op1(op, c, span), v, s, t), m),
                (Op1(op, c, span), v0) => {
                    Continue(VConstant(operate(op, v0.observed(), v.observed(), span, store)?), Context(c, s, t), m)
                }
                (If(yes, no, xs, c, span), VEnv(vs)) => {
                    Eval(if v.observed().boolean(span)? { yes } else { no }, xs, vs, Context(c, s, t), m)
                }
                _ => unreachable!("each frame has its own kind of stack entry"),
            },
            Continue(..) => unreachable!("the continuation and the stack have the same length"),
            Follow(Hold(c, s), v, t, m) => Continue(v, Context(c, s, t), m),
            Follow(Append(h, h1), v, t, m) => Follow(h, v, cons(h1, t), m),
        }))
    }

    fn show(&self, cell: &mut dyn FnMut(&dyn Display)) {
        let mut row = |cells: [&dyn Display; 6]| cells.into_iter().for_each(&mut *cell);
        match self {
            Eval(e, xs, vs, Context(c, s, t), m) => {
                let pairs = || xs.iter().zip(vs.iter()).map(|(x, v)| fmt::from_fn(move |f| write!(f, "{x} = {v}")));
                row([e, &fmt::from_fn(|f| bracketed(pairs(), f)), c, s, t, m]);
            }
            Continue(v, Context(c, s, t), m) => row([&format_args!("value {v}"), &"", c, s, t, m]),
            Follow(h, v, t, m) => row([&format_args!("value {v}"), &"", h, &"", t, m]),
        }
    }
}

impl<'a> Value<'a> {
    fn observed(self) -> Observed<'a> {
        if let VConstant(constant) = self { Observed::Constant(constant) } else { Observed::Function }
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            VConstant(constant) => constant.fmt(f),
            VFun(e, x, ..) => write!(f, "VFun(λ{x}. {e})"),
            VContS(k) => write!(f, "VContS({k})"),
            VContC(k) => write!(f, "VContC({k})"),
            VEnv(vs) => write!(f, "VEnv{vs}"),
        }
    }
}

impl Display for Continuation<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            C0 => f.write_str("C0"),
            App0(e, _, c, _) => write!(f, "CApp0({e}, {c})"),
            App1(c, _) => write!(f, "CApp1({c})"),
            Op0(op, e, _, c, _) => write!(f, "COp0({}, {e}, {c})", op.symbol()),
            Op1(op, c, _) => write!(f, "COp1({}, {c})", op.symbol()),
            If(yes, no, _, c, _) => write!(f, "CIf({yes}, {no}, {c})"),
        }
    }
}

impl Display for History<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Hold(c, s) => write!(f, "Hold({c}, {s})"),
            Append(h, h1) => write!(f, "Append({h}, {h1})"),
        }
    }
}

impl Display for Trail<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.0 {
            None => f.write_str("TNil"),
            Some(h) => write!(f, "Trail({h})"),
        }
    }
}

impl Display for Context<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "({}, {}, {})", self.0, self.1, self.2)
    }
}
