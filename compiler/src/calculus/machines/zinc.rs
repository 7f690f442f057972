//! The ZINC machine with shift, reset and exceptions, after Code 7 of the paper that derives it.
//! Operands run right to left, and a curried call makes no intermediate closure.
//!
//! Code 7 compiles `(reset e) a` in tail position to a bare `IReset`, whose return frame has no
//! code to go back to, so the caller's frames are lost. Here that call ends in `IAppterm`.

use std::fmt::{self, Display, Formatter};

use self::Argument::{Mark, Pushed};
use self::Frame::{FRet, FTry};
use self::Instruction::*;
use self::Value::{VConstant, VFun};
use super::code::{self, Assembler, constant_instruction};
use super::data::{Observed, operate};
use super::store::Link::{Cons, Nil};
use super::store::{self, List, Named, Store, Vars, bracketed, offset};
use super::{Next, State};
use crate::calculus::tree::{Constant, Expr, Kind, Operator, Recursive};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

type Block<'a> = &'a code::Block<'a, Instruction<'a>>;
type Code<'a> = List<'a, Instruction<'a>>;
type Env<'a> = store::Env<'a, Value<'a>>;
type Stack<'a> = List<'a, Argument<'a>>;
type Returns<'a> = List<'a, Frame<'a>>;
type Out<'s, 'a> = Assembler<'s, 'a, Instruction<'a>>;

#[derive(Clone, Copy)]
enum Instruction<'a> {
    Access(usize),
    Cur(Block<'a>),
    Grab,
    Pushmark,
    Push(Span),
    Return,
    Apply,
    Appterm,
    Exn(Span),
    /// The handler, then the body.
    Pushtrap(Block<'a>, Block<'a>),
    Poptrap,
    Shift(Block<'a>),
    Reset(Block<'a>),
    Cnt(&'a Named<Captured<'a>>),
    Load(Constant<'a>),
    Op(Operator),
    If(Block<'a>, Block<'a>, Span),
    Rec(&'a [Block<'a>]),
    Endlet(usize),
}

#[derive(Clone, Copy)]
enum Value<'a> {
    VConstant(Constant<'a>),
    VFun(Code<'a>, Env<'a>),
}

#[derive(Clone, Copy)]
enum Argument<'a> {
    Mark,
    /// With the position of the operation that waits for it.
    Pushed(Value<'a>, Span),
}

#[derive(Clone, Copy)]
enum Frame<'a> {
    FRet(Code<'a>, Env<'a>),
    FTry(Code<'a>, Value<'a>, Env<'a>, Stack<'a>),
}

struct Captured<'a>(Code<'a>, Env<'a>, Stack<'a>, Returns<'a>);

/// What lies outside a delimiter.
#[derive(Clone, Copy)]
struct Dumped<'a>(Stack<'a>, Returns<'a>);

/// `run_code c v e s r d`
#[derive(Clone, Copy)]
pub struct Zinc<'a>(Code<'a>, Value<'a>, Env<'a>, Stack<'a>, Returns<'a>, List<'a, Dumped<'a>>);

/// `f7`: code that leaves the value of `t` in the accumulator.
fn compile<'a>(out: &mut Out<'_, 'a>, t: &Expr<'a>, xs: Vars<'a>) {
    let last = match t.kind {
        Kind::Var(x) => Access(offset(x, xs)),
        Kind::Fun(x, body) => Cur(function(out, x, body, xs)),
        Kind::App(..) | Kind::Reset(_) => {
            out.emit(Pushmark);
            return call(out, t, xs, Apply);
        }
        Kind::Raise => Exn(t.span),
        Kind::Try(t0, t1) => {
            let body = out.block(|out| {
                compile(out, t0, xs);
                out.emit(Poptrap);
            });
            Pushtrap(out.block(|out| compile(out, t1, xs)), body)
        }
        Kind::Capture(_, x, body) => Shift(out.block(|out| compile(out, body, out.store.cons(x, xs)))),
        Kind::Constant(constant) => Load(constant),
        Kind::Binary(operator, t0, t1) => {
            compile(out, t1, xs);
            out.emit(Push(t.span));
            compile(out, t0, xs);
            Op(operator)
        }
        Kind::If(test, yes, no) => {
            compile(out, test, xs);
            If(out.block(|out| compile(out, yes, xs)), out.block(|out| compile(out, no, xs)), t.span)
        }
        Kind::LetRec(functions, body) => {
            let xs = recursive(out, functions, xs);
            compile(out, body, xs);
            Endlet(functions.len())
        }
        Kind::NewPrompt | Kind::Prompted(..) => unreachable!("outside the language"),
    };
    out.emit(last);
}

/// `g7`: code for `t` as the body of a function.
fn compile_tail<'a>(out: &mut Out<'_, 'a>, t: &Expr<'a>, xs: Vars<'a>) {
    match t.kind {
        Kind::Fun(x, body) => {
            out.emit(Grab);
            compile_tail(out, body, out.store.cons(x, xs));
        }
        Kind::App(..) => call(out, t, xs, Appterm),
        Kind::If(test, yes, no) => {
            compile(out, test, xs);
            let [yes, no] = [yes, no].map(|branch| out.block(|out| compile_tail(out, branch, xs)));
            out.emit(If(yes, no, t.span));
        }
        Kind::LetRec(functions, body) => {
            let xs = recursive(out, functions, xs);
            compile_tail(out, body, xs);
        }
        _ => {
            compile(out, t, xs);
            out.emit(Return);
        }
    }
}

/// `h7` and `i7`: pushes the arguments of `t`, and enters its function with `enter`.
fn call<'a>(out: &mut Out<'_, 'a>, t: &Expr<'a>, xs: Vars<'a>, enter: Instruction<'a>) {
    match (t.kind, enter) {
        (Kind::App(t0, t1), _) => {
            compile(out, t1, xs);
            out.emit(Push(t.span));
            call(out, t0, xs, enter);
        }
        (Kind::Reset(body), Apply) => {
            let body = out.block(|out| compile(out, body, xs));
            out.emit(Reset(body));
        }
        _ => {
            compile(out, t, xs);
            out.emit(enter);
        }
    }
}

fn function<'a>(out: &mut Out<'_, 'a>, x: &'a str, body: &Expr<'a>, xs: Vars<'a>) -> Block<'a> {
    out.block(|out| compile_tail(out, body, out.store.cons(x, xs)))
}

fn recursive<'a>(out: &mut Out<'_, 'a>, functions: &[Recursive<'a>], xs: Vars<'a>) -> Vars<'a> {
    let xs = out.store.recursive_vars(functions, xs);
    let blocks: Vec<_> = functions.iter().map(|f| function(out, f.param, f.body, xs)).collect();
    out.emit(Rec(out.store.arena.alloc_slice_copy(&blocks)));
    xs
}

pub fn start<'a>(t: &Expr<'a>, store: &Store<'a>) -> Zinc<'a> {
    let code = Assembler::new(store).block(|out| compile(out, t, &Nil)).code;
    Zinc(code, VConstant(Constant::Int(0)), &Nil, &Nil, &Nil, &Nil)
}

/// Goes to the nearest trap frame, through the dump if need be.
fn search_until<'a>(r: Returns<'a>, d: List<'a, Dumped<'a>>, span: Span) -> Result<Zinc<'a>, Diagnostic> {
    let (mut r, mut d) = (r, d);
    loop {
        (r, d) = match (r, d) {
            (Cons(FTry(c, v, e, s), r), d) => return Ok(Zinc(c, *v, e, s, r, d)),
            (Cons(FRet(..), r), d) => (*r, d),
            (Nil, Cons(Dumped(_, r), d)) => (*r, *d),
            (Nil, Nil) => return Err(Diagnostic::error(span, "raise is used without enclosing try")),
        };
    }
}

impl<'a> State<'a> for Zinc<'a> {
    fn step(self, store: &Store<'a>) -> Result<Next<'a, Self>, Diagnostic> {
        let Zinc(c, v, e, s, r, d) = self;
        let Cons(instruction, c) = *c else {
            return Ok(match d {
                Nil => Next::Done(v.observed()),
                Cons(Dumped(s, r), d) => Next::State(Zinc(store.cons(Return, &Nil), v, &Nil, s, r, d)),
            });
        };
        let enter = |v1, span, s, r| match v {
            VFun(f, e1) => Ok(Zinc(f, v, store.bind(v1, e1), s, r, d)),
            VConstant(_) => Err(v.observed().is_not("a function", span)),
        };
        Ok(Next::State(match (instruction, s, r) {
            (Access(n), ..) => Zinc(c, e.nth(n), e, s, r, d),
            (Cur(i), ..) => Zinc(c, VFun(i.code, e), e, s, r, d),
            (Grab, Cons(Mark, s), Cons(FRet(c1, e1), r)) => Zinc(c1, VFun(c, e), e1, s, r, d),
            (Grab, Cons(Pushed(v1, _), s), r) => Zinc(c, v, store.bind(*v1, e), s, r, d),
            (Pushmark, ..) => Zinc(c, v, e, store.cons(Mark, s), r, d),
            (Push(span), ..) => Zinc(c, v, e, store.cons(Pushed(v, span), s), r, d),
            (Return, Cons(Mark, s), Cons(FRet(c, e), r)) => Zinc(c, v, e, s, r, d),
            (Return | Appterm, Cons(Pushed(v1, span), s), r) => enter(*v1, *span, s, r)?,
            (Apply, Cons(Pushed(v1, span), s), r) => enter(*v1, *span, s, store.cons(FRet(c, e), r))?,
            (Exn(span), ..) => search_until(r, d, span)?,
            (Pushtrap(i1, i0), ..) => {
                Zinc(store.append(i0.code, c), v, e, s, store.cons(FTry(store.append(i1.code, c), v, e, s), r), d)
            }
            (Poptrap, s, Cons(FTry(..), r)) => Zinc(c, v, e, s, r, d),
            (Shift(i), ..) => {
                let k = VFun(store.cons(Cnt(store.capture(Captured(c, e, s, r))), &Nil), e);
                Zinc(i.code, v, store.bind(k, e), &Nil, &Nil, d)
            }
            (Reset(i), ..) => Zinc(i.code, v, e, &Nil, &Nil, store.cons(Dumped(s, store.cons(FRet(c, e), r)), d)),
            (Cnt(Named { contents: Captured(c1, e1, s1, r1), .. }), ..) => {
                Zinc(c1, e.nth(0), e1, s1, r1, store.cons(Dumped(s, r), d))
            }
            (Load(constant), ..) => Zinc(c, VConstant(constant), e, s, r, d),
            (Op(operator), Cons(Pushed(v1, span), s), r) => {
                Zinc(c, VConstant(operate(operator, v.observed(), v1.observed(), *span, store)?), e, s, r, d)
            }
            (If(yes, no, span), ..) => {
                Zinc(store.append(if v.observed().boolean(span)? { yes.code } else { no.code }, c), v, e, s, r, d)
            }
            (Rec(functions), ..) => Zinc(c, v, store.bind_recursive(functions, e, |i, e| VFun(i.code, e)), s, r, d),
            (Endlet(n), ..) => Zinc(c, v, e.skip(n), s, r, d),
            _ => unreachable!("compiled code finds its operands on the stacks"),
        }))
    }

    fn show(&self, cell: &mut dyn FnMut(&dyn Display)) {
        [self.0 as &dyn Display, &self.1, self.2, self.3, self.4, self.5].into_iter().for_each(cell);
    }
}

impl<'a> Value<'a> {
    fn observed(self) -> Observed<'a> {
        if let VConstant(constant) = self { Observed::Constant(constant) } else { Observed::Function }
    }
}

impl Display for Instruction<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Access(n) => write!(f, "IAccess({n})"),
            Cur(i) => write!(f, "ICur({i})"),
            Grab => f.write_str("IGrab"),
            Pushmark => f.write_str("IPushmark"),
            Push(_) => f.write_str("IPush"),
            Return => f.write_str("IReturn"),
            Apply => f.write_str("IApply"),
            Appterm => f.write_str("IAppterm"),
            Exn(_) => f.write_str("IExn"),
            Pushtrap(handler, body) => write!(f, "IPushtrap({handler}, {body})"),
            Poptrap => f.write_str("IPoptrap"),
            Shift(i) => write!(f, "IShift({i})"),
            Reset(i) => write!(f, "IReset({i})"),
            Cnt(k) => write!(f, "ICnt({k})"),
            Load(constant) => constant_instruction(*constant, f),
            Op(operator) => write!(f, "IOp({})", operator.symbol()),
            If(yes, no, _) => write!(f, "IIf({yes}, {no})"),
            Rec(functions) => f.write_str("IRec").and_then(|()| bracketed(functions.iter(), f)),
            Endlet(n) => write!(f, "IEndlet({n})"),
        }
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            VConstant(constant) => constant.fmt(f),
            VFun(c, _) => write!(f, "VFun{c}"),
        }
    }
}

impl Display for Argument<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Pushed(v, _) = self { v.fmt(f) } else { f.write_str("VMark") }
    }
}

impl Display for Frame<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            FRet(c, _) => write!(f, "FRet{c}"),
            FTry(c, ..) => write!(f, "FTry{c}"),
        }
    }
}

impl Display for Captured<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "({}, {}, {}, {})", self.0, self.1, self.2, self.3)
    }
}

impl Display for Dumped<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
