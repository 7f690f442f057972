//! The definitional interpreter of Fujii and Asai's Listing 1, in continuation-, trail- and
//! metacontinuation-passing style, with a choice of operand order.

use std::cell::Cell;
use std::rc::Rc;

use shiftc::calculus::tree::{Capture, Constant, Expr, Kind, Operator, Recursive};
use shiftc::term::EvalOrder;

#[derive(Clone)]
enum Value<'a> {
    Int(i64),
    Bool(bool),
    Fun(&'a str, &'a Expr<'a>, Env<'a>),
    ContS(Cont<'a>, Trail<'a>),
    ContC(Cont<'a>, Trail<'a>),
}

#[derive(Clone)]
enum Env<'a> {
    Empty,
    One(&'a str, Rc<(Value<'a>, Env<'a>)>),
    Recursive(&'a [Recursive<'a>], Rc<Env<'a>>),
}

/// Nothing, if the term is stuck.
type Answer<'a> = Option<Value<'a>>;
type Cont<'a> = Rc<dyn Fn(Value<'a>, Trail<'a>, Meta<'a>) -> Answer<'a> + 'a>;

#[derive(Clone)]
struct Trail<'a>(Option<Cont<'a>>);

#[derive(Clone)]
struct Meta<'a>(Option<Rc<(Cont<'a>, Trail<'a>, Meta<'a>)>>);

impl<'a> Env<'a> {
    fn with(&self, x: &'a str, v: Value<'a>) -> Env<'a> {
        Env::One(x, Rc::new((v, self.clone())))
    }

    fn get(&self, x: &str) -> Answer<'a> {
        match self {
            Env::Empty => None,
            Env::One(y, rest) if x == *y => Some(rest.0.clone()),
            Env::One(_, rest) => rest.1.get(x),
            Env::Recursive(functions, rest) => match functions.iter().rfind(|f| f.name == x) {
                Some(f) => Some(Value::Fun(f.param, f.body, self.clone())),
                None => rest.get(x),
            },
        }
    }
}

fn idc<'a>() -> Cont<'a> {
    Rc::new(|v, t, m| match (t.0, m.0) {
        (None, None) => Some(v),
        (None, Some(outer)) => outer.0(v, outer.1.clone(), outer.2.clone()),
        (Some(h), m) => h(v, Trail(None), Meta(m)),
    })
}

fn cons<'a>(h: Cont<'a>, t: Trail<'a>) -> Trail<'a> {
    let Some(h1) = t.0 else { return Trail(Some(h)) };
    Trail(Some(Rc::new(move |v, t1, m| h(v, cons(h1.clone(), t1), m))))
}

fn apnd<'a>(t0: Trail<'a>, t1: Trail<'a>) -> Trail<'a> {
    match t0.0 {
        None => t1,
        Some(h) => cons(h, t1),
    }
}

fn push<'a>(c: Cont<'a>, t: Trail<'a>, m: Meta<'a>) -> Meta<'a> {
    Meta(Some(Rc::new((c, t, m))))
}

fn operate<'a>(operator: Operator, a: i64, b: i64) -> Answer<'a> {
    let n = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a.wrapping_mul(b),
        Operator::Divide => a.checked_div(b)?,
        Operator::Less => return Some(Value::Bool(a < b)),
        _ => unimplemented!("the generator does not use {operator:?}"),
    };
    Some(Value::Int(n << 1 >> 1))
}

struct Interpreter {
    order: EvalOrder,
    fuel: Cell<u32>,
}

impl<'a> Interpreter {
    fn f1(self: Rc<Self>, e: &'a Expr<'a>, env: Env<'a>, c: Cont<'a>, t: Trail<'a>, m: Meta<'a>) -> Answer<'a> {
        self.fuel.set(self.fuel.get().checked_sub(1)?);
        let this = self.clone();
        match e.kind {
            Kind::Var(x) => c(env.get(x)?, t, m),
            Kind::Fun(x, body) => c(Value::Fun(x, body, env), t, m),
            Kind::App(e0, e1) | Kind::Binary(_, e0, e1) => {
                let (first, second) = if self.order == EvalOrder::Left { (e0, e1) } else { (e1, e0) };
                let saved = env.clone();
                let after_first = move |a: Value<'a>, t, m| {
                    let (inner, c) = (this.clone(), c.clone());
                    let after_second = move |b, t, m| {
                        let (v0, v1) = if inner.order == EvalOrder::Left { (a.clone(), b) } else { (b, a.clone()) };
                        inner.clone().combine(e, (v0, v1), c.clone(), t, m)
                    };
                    this.clone().f1(second, saved.clone(), Rc::new(after_second), t, m)
                };
                self.f1(first, env, Rc::new(after_first), t, m)
            }
            Kind::Capture(Capture::Shift, x, body) => {
                self.f1(body, env.with(x, Value::ContS(c, t)), idc(), Trail(None), m)
            }
            Kind::Capture(Capture::Control, x, body) => {
                self.f1(body, env.with(x, Value::ContC(c, t)), idc(), Trail(None), m)
            }
            Kind::Capture(capture, x, body) => {
                let (c0, t0, m0) = (*m.0?).clone();
                let k = if capture == Capture::Shift0 { Value::ContS(c, t) } else { Value::ContC(c, t) };
                self.f1(body, env.with(x, k), c0, t0, m0)
            }
            Kind::Reset(body) => self.f1(body, env, idc(), Trail(None), push(c, t, m)),
            Kind::Constant(Constant::Int(n)) => c(Value::Int(n), t, m),
            Kind::LetRec(functions, body) => self.f1(body, Env::Recursive(functions, Rc::new(env)), c, t, m),
            Kind::If(test, yes, no) => {
                let saved = env.clone();
                let branch = move |v, t, m| {
                    let Value::Bool(b) = v else { return None };
                    this.clone().f1(if b { yes } else { no }, saved.clone(), c.clone(), t, m)
                };
                self.f1(test, env, Rc::new(branch), t, m)
            }
            _ => unimplemented!("{e} is outside the paper's language"),
        }
    }

    fn combine(
        self: Rc<Self>,
        e: &Expr,
        values: (Value<'a>, Value<'a>),
        c: Cont<'a>,
        t: Trail<'a>,
        m: Meta<'a>,
    ) -> Answer<'a> {
        match (e.kind, values) {
            (Kind::Binary(operator, ..), (Value::Int(a), Value::Int(b))) => c(operate(operator, a, b)?, t, m),
            (Kind::App(..), (Value::Fun(x, body, env), v)) => self.f1(body, env.with(x, v), c, t, m),
            (Kind::App(..), (Value::ContS(c1, t1), v)) => c1(v, t1, push(c, t, m)),
            (Kind::App(..), (Value::ContC(c1, t1), v)) => c1(v, apnd(t1, cons(c, t)), m),
            _ => None,
        }
    }
}

/// The printed value of `e`, unless it is stuck or needs more than `fuel` evaluations.
pub fn evaluate<'a>(e: &'a Expr<'a>, order: EvalOrder, fuel: u32) -> Option<String> {
    let interpreter = Rc::new(Interpreter { order, fuel: Cell::new(fuel) });
    Some(match interpreter.f1(e, Env::Empty, idc(), Trail(None), Meta(None))? {
        Value::Int(n) => n.to_string(),
        Value::Bool(b) => b.to_string(),
        _ => "<fun>".into(),
    })
}
