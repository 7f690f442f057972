//! The intermediate language: the whole program, untyped, in A-normal form.
//!
//! Functions are closed; each is a graph of blocks with parameters, and each variable is bound
//! once. Boxing, bounds tests and shape checks are explicit, and only a call or `raise` raises.

mod calls;
mod captures;
mod check;
mod flatten;
pub mod flow;
pub mod graph;
pub mod integers;
pub mod liveness;
mod op;
pub mod print;
mod prune;
mod statics;

use std::collections::BTreeSet;
use std::rc::Rc;

pub use captures::{Captures, Reason};
pub use check::{check, check_function};
pub use flatten::{flatten, flatten_all};
pub use op::Op;
pub use prune::prune;
pub use statics::{Static, Statics};

use crate::primitive::{Boxed, Control, Primitive, Shape};
use crate::source::Span;
use crate::term::Inline;

macro_rules! indices {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            pub fn new(index: usize) -> $name {
                $name(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

indices! {
    /// A variable of one function.
    Var,
    /// A block of one function.
    Label,
    FunctionId,
    StaticId,
    /// The result of a top-level phrase.
    GlobalId
}

#[derive(Debug, Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub statics: Statics,
    pub globals: Vec<Rc<str>>,
    pub phrases: Vec<Phrase>,
    /// A function without parameters, run last.
    pub at_exit: Option<FunctionId>,
    pub checked: bool,
}

/// A function without parameters, run under the top-level delimiter.
#[derive(Clone, Copy, Debug)]
pub struct Phrase {
    pub function: FunctionId,
    pub global: Option<GlobalId>,
}

/// The function of a closure takes that closure first, and takes and gives only values.
#[derive(Clone, Debug)]
pub struct Function {
    pub about: About,
    pub vars: Vec<VarInfo>,
    /// The first is the entry: its parameters are the function's, and nothing jumps to it.
    pub blocks: Vec<Block>,
    pub result: Repr,
}

/// What stays the same when a function's body is rewritten.
#[derive(Clone, Debug)]
pub struct About {
    pub name: Rc<str>,
    pub span: Span,
    pub is_library: bool,
    pub inline: Inline,
    /// Whether it is local and mentioned once outside itself, so that inlining copies nothing.
    pub used_once: bool,
    pub environment: Environment,
}

/// The layout of a closure's captured values, which mutually recursive functions share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Environment {
    pub id: u32,
    pub size: u32,
}

#[derive(Clone, Debug)]
pub struct VarInfo {
    pub name: Option<Rc<str>>,
    pub repr: Repr,
}

/// What kind of bits a variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repr {
    /// An integer or a block.
    Value,
    Float,
    /// An unboxed 64-bit integer.
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    Int(i64),
    /// The bits of an unboxed float.
    Float(u64),
    Word(i64),
    Static(StaticId),
}

/// `label(params): stmts; exit`
#[derive(Clone, Debug)]
pub struct Block {
    pub params: Vec<Var>,
    pub stmts: Vec<Stmt>,
    pub exit: Exit,
}

/// `var = op(args)`
#[derive(Clone, Debug)]
pub struct Stmt {
    pub var: Var,
    pub op: Op,
    pub args: Vec<Atom>,
    pub span: Span,
}

/// Only jumps share a target: any other exit is the sole predecessor of the blocks it names.
#[derive(Clone, Debug)]
pub enum Exit {
    /// `return a`
    Return(Atom),
    /// `raise a`, out of the function.
    Raise(Atom, Span),
    /// `jump label(args)`
    Jump(Label, Vec<Atom>),
    /// `switch a [0: label, ...] else label`, on an integer.
    Switch {
        on: Atom,
        cases: Vec<(i64, Label)>,
        default: Label,
    },
    Call(Call),
    Unreachable,
}

/// `call f(args) then label catch label`
#[derive(Clone, Debug)]
pub struct Call {
    /// A function to call with exactly its parameters. Without one, the first argument is a
    /// closure of any arity, to apply to the others.
    pub function: Option<FunctionId>,
    pub args: Vec<Atom>,
    /// Takes the result. A tail call has neither this nor a handler.
    pub next: Option<Label>,
    /// Takes an exception.
    pub handler: Option<Label>,
    pub span: Span,
}

impl Repr {
    pub fn of(shape: Shape) -> Repr {
        match shape {
            Shape::Boxed(kind) => Repr::unboxed(kind),
            _ => Repr::Value,
        }
    }

    pub fn unboxed(kind: Boxed) -> Repr {
        if kind == Boxed::Float { Repr::Float } else { Repr::Word }
    }
}

impl Atom {
    pub const UNIT: Atom = Atom::Int(0);

    pub fn bool(value: bool) -> Atom {
        Atom::Int(value.into())
    }

    /// The contents of a box of this kind.
    pub fn unboxed(kind: Boxed, bits: u64) -> Atom {
        if kind == Boxed::Float { Atom::Float(bits) } else { Atom::Word(bits as i64) }
    }

    pub fn repr(self, vars: &[VarInfo]) -> Repr {
        match self {
            Atom::Var(var) => vars[var.index()].repr,
            Atom::Int(_) | Atom::Static(_) => Repr::Value,
            Atom::Float(_) => Repr::Float,
            Atom::Word(_) => Repr::Word,
        }
    }

    pub fn as_var(self) -> Option<Var> {
        match self {
            Atom::Var(var) => Some(var),
            _ => None,
        }
    }

    pub fn is_constant(self) -> bool {
        self.as_var().is_none()
    }
}

pub fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().copied().map(Atom::Var).collect()
}

/// The function of a closure that is static, or made by one of these definitions.
pub fn closure_code(closure: Atom, definitions: &[Option<&Stmt>], statics: &Statics) -> Option<FunctionId> {
    match closure {
        Atom::Static(id) => match statics[id] {
            Static::Closure(code, _) => Some(code),
            _ => None,
        },
        _ => match definitions[closure.as_var()?.index()]?.op {
            Op::Closure(code) | Op::Sibling(code) => Some(code),
            _ => None,
        },
    }
}

impl Exit {
    /// `if test then yes else no`
    pub fn branch(test: Atom, yes: Label, no: Label) -> Exit {
        Exit::Switch { on: test, cases: vec![(0, no)], default: yes }
    }

    /// Where a switch with these cases sends `n`.
    pub fn arm(cases: &[(i64, Label)], default: Label, n: i64) -> Label {
        cases.iter().find(|case| case.0 == n).map_or(default, |case| case.1)
    }

    pub fn args(&self) -> &[Atom] {
        match self {
            Exit::Return(atom) | Exit::Raise(atom, _) | Exit::Switch { on: atom, .. } => std::slice::from_ref(atom),
            Exit::Jump(_, args) | Exit::Call(Call { args, .. }) => args,
            Exit::Unreachable => &[],
        }
    }

    pub fn args_mut(&mut self) -> &mut [Atom] {
        match self {
            Exit::Return(atom) | Exit::Raise(atom, _) | Exit::Switch { on: atom, .. } => std::slice::from_mut(atom),
            Exit::Jump(_, args) | Exit::Call(Call { args, .. }) => args,
            Exit::Unreachable => &mut [],
        }
    }

    /// Each once.
    pub fn successors(&self) -> Vec<Label> {
        match self {
            Exit::Return(_) | Exit::Raise(..) | Exit::Unreachable => Vec::new(),
            Exit::Jump(target, _) => vec![*target],
            Exit::Switch { cases, default, .. } => {
                let mut targets: Vec<Label> = cases.iter().map(|case| case.1).chain([*default]).collect();
                targets.sort_unstable();
                targets.dedup();
                targets
            }
            Exit::Call(call) => call.next.into_iter().chain(call.handler).collect(),
        }
    }

    pub fn retarget(&mut self, mut map: impl FnMut(Label) -> Label) {
        let update = |label: &mut Label| *label = map(*label);
        match self {
            Exit::Return(_) | Exit::Raise(..) | Exit::Unreachable => {}
            Exit::Jump(target, _) => std::iter::once(target).for_each(update),
            Exit::Switch { cases, default, .. } => {
                cases.iter_mut().map(|case| &mut case.1).chain([default]).for_each(update)
            }
            Exit::Call(call) => call.next.iter_mut().chain(&mut call.handler).for_each(update),
        }
    }
}

impl Block {
    /// Every operand, in order.
    pub fn args(&self) -> impl Iterator<Item = Atom> {
        self.stmts.iter().flat_map(|stmt| &stmt.args).chain(self.exit.args()).copied()
    }

    pub fn args_mut(&mut self) -> impl Iterator<Item = &mut Atom> {
        self.stmts.iter_mut().flat_map(|stmt| &mut stmt.args).chain(self.exit.args_mut())
    }

    /// The variables that it binds.
    pub fn bound(&self) -> impl Iterator<Item = Var> {
        self.params.iter().copied().chain(self.stmts.iter().map(|stmt| stmt.var))
    }

    pub fn call(&self) -> Option<&Call> {
        match &self.exit {
            Exit::Call(call) => Some(call),
            _ => None,
        }
    }
}

impl Function {
    pub const ENTRY: Label = Label(0);

    /// A function whose entry block is empty.
    pub fn new(about: About) -> Function {
        let mut function = Function { about, vars: Vec::new(), blocks: Vec::new(), result: Repr::Value };
        function.add_block(Vec::new());
        function
    }

    /// An empty function of this many values, and those parameters.
    pub fn with_params(about: About, count: usize) -> (Function, Vec<Atom>) {
        let mut function = Function::new(about);
        function.blocks[0].params = (0..count).map(|_| function.add_temporary(Repr::Value)).collect();
        let params = atoms(function.params());
        (function, params)
    }

    pub fn params(&self) -> &[Var] {
        &self.blocks[0].params
    }

    pub fn block(&self, label: Label) -> &Block {
        &self.blocks[label.index()]
    }

    pub fn block_mut(&mut self, label: Label) -> &mut Block {
        &mut self.blocks[label.index()]
    }

    pub fn labelled(&self) -> impl Iterator<Item = (Label, &Block)> {
        self.blocks.iter().enumerate().map(|(index, block)| (Label::new(index), block))
    }

    pub fn stmts(&self) -> impl Iterator<Item = &Stmt> {
        self.blocks.iter().flat_map(|block| &block.stmts)
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.blocks.iter().filter_map(Block::call)
    }

    /// Whether the user defined it with a name. A phrase has no parameters.
    pub fn is_users_named(&self) -> bool {
        !self.about.is_library && !self.params().is_empty() && self.about.name.rsplit('.').next() != Some("fun")
    }

    /// Whether it changes its own continuation, and so cannot be inlined under a frame.
    pub fn edits_stack(&self) -> bool {
        self.stmts().any(|stmt| stmt.op.edits_stack())
    }

    pub fn has(&self, control: Control) -> bool {
        self.stmts().any(|stmt| stmt.op == Op::control(control))
    }

    /// The statement that binds each variable, if one does.
    pub fn definitions(&self) -> Vec<Option<&Stmt>> {
        let mut definitions = vec![None; self.vars.len()];
        self.stmts().for_each(|stmt| definitions[stmt.var.index()] = Some(stmt));
        definitions
    }

    pub fn repr(&self, atom: Atom) -> Repr {
        atom.repr(&self.vars)
    }

    pub fn add_var(&mut self, info: VarInfo) -> Var {
        self.vars.push(info);
        Var::new(self.vars.len() - 1)
    }

    pub fn add_temporary(&mut self, repr: Repr) -> Var {
        self.add_var(VarInfo { name: None, repr })
    }

    /// A fresh variable with the name and representation of `var`.
    pub fn add_like(&mut self, var: Var) -> Var {
        self.add_var(self.vars[var.index()].clone())
    }

    pub fn add_block(&mut self, params: Vec<Var>) -> Label {
        self.blocks.push(Block { params, stmts: Vec::new(), exit: Exit::Unreachable });
        Label::new(self.blocks.len() - 1)
    }

    /// A block that takes one value and jumps with it to `target`.
    pub fn add_landing(&mut self, repr: Repr, target: Label) -> Label {
        let value = self.add_temporary(repr);
        let landing = self.add_block(vec![value]);
        self.block_mut(landing).exit = Exit::Jump(target, vec![Atom::Var(value)]);
        landing
    }

    /// Appends `op(args)` to a block and gives its result.
    pub fn push(&mut self, label: Label, op: Op, args: Vec<Atom>, span: Span) -> Atom {
        let var = self.add_temporary(op.result_repr());
        self.block_mut(label).stmts.push(Stmt { var, op, args, span });
        Atom::Var(var)
    }
}

impl Program {
    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.index()]
    }

    pub fn add_function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId::new(self.functions.len() - 1)
    }

    pub fn stmts(&self) -> impl Iterator<Item = &Stmt> {
        self.functions.iter().flat_map(Function::stmts)
    }

    pub fn numbered(&self) -> impl Iterator<Item = (FunctionId, &Function)> {
        self.functions.iter().enumerate().map(|(index, function)| (FunctionId::new(index), function))
    }

    /// The functions that have closures.
    pub fn closure_codes(&self) -> BTreeSet<FunctionId> {
        let fixed = self.statics.iter().filter_map(|(id, _)| closure_code(Atom::Static(id), &[], &self.statics));
        self.stmts().filter_map(|stmt| stmt.op.code()).chain(fixed).collect()
    }

    pub fn uses(&self, primitive: Primitive) -> bool {
        self.stmts().any(|stmt| stmt.op == Op::Primitive(primitive))
    }

    /// The functions that the runtime starts.
    pub fn entry_points(&self) -> impl Iterator<Item = FunctionId> {
        self.phrases.iter().map(|phrase| phrase.function).chain(self.at_exit)
    }
}
