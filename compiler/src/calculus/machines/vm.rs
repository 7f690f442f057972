//! The compiler and virtual machine of Fujii and Asai, "Derivation of a Virtual Machine for Four
//! Variants of Delimited-Control Operators": Listing 8, and Figures 2 and 3.

use std::fmt::{self, Display, Formatter};

use self::Instruction::*;
use self::Value::{VConstant, VContC, VContS, VEnv, VFun, VK};
use super::code::{self, Assembler, constant_instruction};
use super::data::{Observed, no_delimiter, operate};
use super::store::Link::{Cons, Nil};
use super::store::{Env, List, Named, Store, Vars, bracketed, offset};
use super::{Next, State};
use crate::calculus::tree::{self, Capture::*, Constant, Expr, Kind, Operator};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

type Block<'a> = &'a code::Block<'a, Instruction<'a>>;
type Code<'a> = List<'a, Instruction<'a>>;
type Stack<'a> = List<'a, Value<'a>>;
type Trail<'a> = List<'a, Context<'a>>;

#[derive(Clone, Copy)]
enum Instruction<'a> {
    Access(usize),
    PushClosure(Block<'a>),
    Return,
    PushEnv,
    PopEnv,
    Call(Span),
    Capture(tree::Capture, Block<'a>, Span),
    Reset(Block<'a>),
    Load(Constant<'a>),
    Op(Operator, Span),
    If(Block<'a>, Block<'a>, Span),
    Rec(&'a [Block<'a>]),
}

#[derive(Clone, Copy)]
enum Value<'a> {
    VConstant(Constant<'a>),
    VFun(Block<'a>, Env<'a, Value<'a>>),
    VContS(&'a Named<Trail<'a>>),
    VContC(&'a Named<Trail<'a>>),
    VEnv(Env<'a, Value<'a>>),
    VK(Code<'a>),
}

#[derive(Clone, Copy)]
struct Context<'a>(Code<'a>, Stack<'a>);

/// `⟨c, s, t, m⟩`
#[derive(Clone, Copy)]
pub struct Vm<'a>(Code<'a>, Stack<'a>, Trail<'a>, List<'a, Trail<'a>>);

fn compile<'a>(out: &mut Assembler<'_, 'a, Instruction<'a>>, e: &Expr<'a>, xs: Vars<'a>) {
    let store = out.store;
    let block = |out: &mut Assembler<'_, 'a, _>, e, xs| out.block(|out| compile(out, e, xs));
    let function = |out: &mut Assembler<'_, 'a, _>, x, e, xs| {
        out.block(|out| {
            compile(out, e, store.cons(x, xs));
            out.emit(Return);
        })
    };
    let keeping_env = |out: &mut Assembler<'_, 'a, _>, e| {
        out.emit(PushEnv);
        compile(out, e, xs);
        out.emit(PopEnv);
    };
    let last = match e.kind {
        Kind::Var(x) => Access(offset(x, xs)),
        Kind::Fun(x, body) => PushClosure(function(out, x, body, xs)),
        Kind::App(e0, e1) | Kind::Binary(_, e0, e1) => {
            keeping_env(out, e0);
            compile(out, e1, xs);
            if let Kind::Binary(operator, ..) = e.kind { Op(operator, e.span) } else { Call(e.span) }
        }
        Kind::Capture(capture, x, body) => Capture(capture, block(out, body, store.cons(x, xs)), e.span),
        Kind::Reset(body) => Reset(block(out, body, xs)),
        Kind::Constant(constant) => Load(constant),
        Kind::If(test, yes, no) => {
            keeping_env(out, test);
            If(block(out, yes, xs), block(out, no, xs), e.span)
        }
        Kind::LetRec(functions, body) => {
            let xs = store.recursive_vars(functions, xs);
            let blocks: Vec<_> = functions.iter().map(|f| function(out, f.param, f.body, xs)).collect();
            out.emit(Rec(store.arena.alloc_slice_copy(&blocks)));
            return compile(out, body, xs);
        }
        Kind::Try(..) | Kind::Raise | Kind::NewPrompt | Kind::Prompted(..) => unreachable!("outside the language"),
    };
    out.emit(last);
}

pub fn listing<'a>(e: &Expr<'a>, store: &Store<'a>) -> String {
    let mut out = Assembler::new(store);
    out.block(|out| compile(out, e, &Nil));
    let line = |(n, code): (usize, &Code)| if n == 0 { format!("{code}\n") } else { format!("c{n} = {code}\n") };
    out.blocks.iter().enumerate().map(line).collect()
}

pub fn start<'a>(e: &Expr<'a>, store: &Store<'a>) -> Vm<'a> {
    Vm(Assembler::new(store).block(|out| compile(out, e, &Nil)).code, store.cons(VEnv(&Nil), &Nil), &Nil, &Nil)
}

impl<'a> State<'a> for Vm<'a> {
    fn step(self, store: &Store<'a>) -> Result<Next<'a, Self>, Diagnostic> {
        let Vm(c, s, t, m) = self;
        let push = |v, s| store.cons(v, s);
        let Cons(instruction, c) = *c else {
            return Ok(match (s, t, m) {
                (Cons(v, Nil), Nil, Nil) => Next::Done(v.observed()),
                (Cons(v, Nil), Nil, Cons(Cons(Context(c, s), t), m)) => Next::State(Vm(c, push(*v, s), t, m)),
                (Cons(v, Nil), Cons(Context(c, s), t), m) => Next::State(Vm(c, push(*v, s), t, m)),
                _ => unreachable!("finished code leaves one value"),
            });
        };
        // `(c, s) :: t`
        let here = |s| store.cons(Context(c, s), t);
        Ok(Next::State(match (instruction, s) {
            (Access(n), Cons(VEnv(vs), s)) => Vm(c, push(vs.nth(n), s), t, m),
            (PushClosure(c1), Cons(VEnv(vs), s)) => Vm(c, push(VFun(c1, vs), s), t, m),
            (Return, Cons(v, Cons(VK(c), s))) => Vm(c, push(*v, s), t, m),
            (PushEnv, Cons(VEnv(vs), _)) => Vm(c, push(VEnv(vs), s), t, m),
            (PopEnv, Cons(v, Cons(VEnv(vs), s))) => Vm(c, push(VEnv(vs), push(*v, s)), t, m),
            (Call(_), Cons(v, Cons(VFun(c1, vs), s))) => {
                Vm(c1.code, push(VEnv(store.bind(*v, vs)), push(VK(c), s)), t, m)
            }
            (Call(_), Cons(v, Cons(VContS(Named { contents: Cons(Context(c1, s1), t1), .. }), s))) => {
                Vm(c1, push(*v, s1), t1, store.cons(here(s), m))
            }
            (Call(_), Cons(v, Cons(VContC(Named { contents: Cons(Context(c1, s1), t1), .. }), s))) => {
                Vm(c1, push(*v, s1), store.append(t1, here(s)), m)
            }
            (Call(span), Cons(_, Cons(other, _))) => return Err(other.observed().is_not("a function", span)),
            (Capture(capture, c1, span), Cons(VEnv(vs), s)) => {
                let k = store.capture(here(s));
                let env = VEnv(store.bind(if matches!(capture, Shift | Shift0) { VContS(k) } else { VContC(k) }, vs));
                match (capture, m) {
                    (Shift | Control, m) => Vm(c1.code, push(env, &Nil), &Nil, m),
                    (Shift0 | Control0, Cons(Cons(Context(c0, s0), t0), m0)) => {
                        Vm(store.append(c1.code, c0), push(env, s0), t0, m0)
                    }
                    (Shift0 | Control0, _) => return Err(no_delimiter(capture, span)),
                }
            }
            (Reset(c1), Cons(VEnv(vs), s)) => Vm(c1.code, push(VEnv(vs), &Nil), &Nil, store.cons(here(s), m)),
            (Load(constant), Cons(VEnv(_), s)) => Vm(c, push(VConstant(constant), s), t, m),
            (Op(operator, span), Cons(v1, Cons(v0, s))) => {
                Vm(c, push(VConstant(operate(operator, v0.observed(), v1.observed(), span, store)?), s), t, m)
            }
            (If(yes, no, span), Cons(env, Cons(v, s))) => {
                let branch = if v.observed().boolean(span)? { yes } else { no };
                Vm(store.append(branch.code, c), push(*env, s), t, m)
            }
            (Rec(functions), Cons(VEnv(vs), s)) => {
                Vm(c, push(VEnv(store.bind_recursive(functions, vs, |c1, vs| VFun(c1, vs))), s), t, m)
            }
            _ => unreachable!("compiled code finds its operands on the stack"),
        }))
    }

    fn show(&self, cell: &mut dyn FnMut(&dyn Display)) {
        [self.0 as &dyn Display, self.1, self.2, self.3].into_iter().for_each(cell);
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
            PushClosure(c) => write!(f, "IPushClosure({c})"),
            Return => f.write_str("IReturn"),
            PushEnv => f.write_str("IPushEnv"),
            PopEnv => f.write_str("IPopEnv"),
            Call(_) => f.write_str("ICall"),
            Capture(capture, c, _) => write!(f, "I{capture:?}({c})"),
            Reset(c) => write!(f, "IReset({c})"),
            Load(constant) => constant_instruction(*constant, f),
            Op(operator, _) => write!(f, "IOp({})", operator.symbol()),
            If(yes, no, _) => write!(f, "IIf({yes}, {no})"),
            Rec(functions) => f.write_str("IRec").and_then(|()| bracketed(functions.iter(), f)),
        }
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            VConstant(constant) => constant.fmt(f),
            VFun(c, _) => write!(f, "VFun({c})"),
            VContS(k) => write!(f, "VContS({k})"),
            VContC(k) => write!(f, "VContC({k})"),
            VEnv(vs) => write!(f, "VEnv{vs}"),
            VK(c) => write!(f, "VK{c}"),
        }
    }
}

impl Display for Context<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
