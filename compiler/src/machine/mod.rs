//! The machine language: closures, frames and return points made explicit, the same for every target.
//!
//! A function that may capture is split at each call that may capture. Each piece is a
//! procedure that ends in a jump. Variables are registers, and may be assigned more than once.

mod apply;
mod check;
mod conventions;
mod fingerprint;
mod frame;
mod joins;
mod masks;
mod needs;
pub mod print;
mod translate;

use std::rc::Rc;

pub use check::check;
pub use conventions::{INLINE_ALLOCATION_WORDS, block_header};
pub use fingerprint::fingerprint;
pub use needs::Needs;
pub use translate::translate;

use crate::ir::{About, Atom, FunctionId, GlobalId, Label, Op, Repr, Statics, Stmt, Var, VarInfo};
use crate::primitive::Shape;
use crate::source::Span;

/// A function's first procedure has the function's number. It is also a return point's stable number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProcedureId(pub u32);

#[derive(Debug)]
pub struct Program {
    pub procedures: Vec<Procedure>,
    pub closures: Closures,
    pub statics: Statics,
    pub globals: Vec<Rc<str>>,
    pub phrases: Vec<(ProcedureId, Option<GlobalId>)>,
    pub at_exit: Option<ProcedureId>,
    pub stack_overflow: Atom,
    pub checked: bool,
}

/// The kinds of closure that the program makes.
#[derive(Debug, Default)]
pub struct Closures {
    pub infos: Vec<ClosureInfo>,
    /// For each function that has closures, its index in `infos`.
    pub of_function: rustc_hash::FxHashMap<FunctionId, usize>,
}

/// As `abi::ClosureInfo`. An entry that no call can reach is left out.
#[derive(Debug)]
pub struct ClosureInfo {
    pub name: Rc<str>,
    pub arity: usize,
    pub captured: u32,
    pub native: Option<ProcedureId>,
    pub capturing: Option<ProcedureId>,
    pub partial: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Convention {
    /// Native call and return. It never allocates, so its callers save nothing for the collector.
    Plain,
    /// Native call and return, with the stack and allocation pointers.
    Collecting,
    /// Returns by a jump to the return point on top of the data stack.
    Capturing,
}

#[derive(Debug)]
pub struct Procedure {
    pub name: String,
    /// The function that it is a piece of.
    pub about: About,
    pub convention: Convention,
    /// Whether an exception other than `Stack_overflow` can leave it.
    pub raises: bool,
    /// For a return point or handler, the frame on top of the stack when it starts.
    pub frame: Option<Frame>,
    /// Whether it is a join in a loop, which becomes a loop again if the join is inlined.
    pub splits_loop: bool,
    pub vars: Rc<[VarInfo]>,
    pub params: Vec<Var>,
    pub result: Repr,
    /// A register's first assignment comes before its uses in this order.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// Not counting the return point.
    pub slots: u32,
    pub handler: Option<ProcedureId>,
    /// The call that pushed it.
    pub span: Span,
}

#[derive(Debug)]
pub struct Block {
    pub instrs: Vec<Instr>,
    pub exit: Exit,
}

/// What a slot of the data stack holds of a register. An unboxed number takes two slots, each
/// made to look like an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Whole,
    /// All bits but the lowest.
    High,
    /// Whether the lowest bit is clear.
    Low,
}

/// Slots count up from the stack pointer.
#[derive(Debug)]
pub enum Instr {
    /// `x = op(a, b)`. An allocation takes space that an earlier poll found.
    Op(Stmt),
    /// `check a shape else message`
    Check { value: Atom, shape: Shape, message: Atom, span: Span },
    /// `x, y = a, b`, all at once.
    Move(Vec<Var>, Vec<Atom>),
    /// `[slot] = x`
    Save { slot: u32, var: Var, part: Part },
    /// `x = [slot]`, with a second slot for the low part of an unboxed number.
    Restore { var: Var, slot: u32, low: Option<u32> },
    /// `poll [...]`: collects if the nursery is nearly full, with this frame.
    Poll(Vec<PollSlot>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PollSlot {
    /// Holds what it should, and no register has a copy that the collector could outdate.
    Keep,
    /// Holds something dead.
    Clear,
    /// Holds this register's value already.
    Reload(Var),
    /// Holds this register during the collection.
    Spill(Var),
}

#[derive(Debug)]
pub enum Exit {
    Return(Atom),
    Raise(Atom, Span),
    Goto(Label),
    Switch {
        on: Atom,
        cases: Vec<(i64, Label)>,
        default: Label,
    },
    /// `x = call f(args) above n slots then label catch y label`, with native call and return.
    Call {
        call: Call,
        slots: u32,
        next: (Var, Label),
        handler: Option<(Var, Label)>,
    },
    /// `push return_point; jump f(args)`
    Push {
        call: Call,
        return_point: ProcedureId,
    },
    /// `jump f(args)`, to a procedure of the same convention.
    Jump(Call),
    Unreachable,
}

#[derive(Debug)]
pub struct Call {
    pub callee: ProcedureId,
    /// Whether the first argument is a closure, whose entry to use instead if its arity is right.
    pub through_closure: bool,
    pub args: Vec<Atom>,
    pub span: Span,
}

impl ProcedureId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<FunctionId> for ProcedureId {
    fn from(function: FunctionId) -> ProcedureId {
        ProcedureId(function.0)
    }
}

impl Program {
    pub fn procedure(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.index()]
    }

    /// The globals, in the order in which the phrases define them.
    pub fn defined_globals(&self) -> impl Iterator<Item = GlobalId> {
        self.phrases.iter().filter_map(|phrase| phrase.1)
    }
}

impl Exit {
    /// The blocks that it can lead to.
    pub fn labels(&self) -> Vec<Label> {
        match self {
            Exit::Goto(label) => vec![*label],
            Exit::Switch { cases, default, .. } => cases.iter().map(|case| case.1).chain([*default]).collect(),
            Exit::Call { next, handler, .. } => handler.iter().chain([next]).map(|target| target.1).collect(),
            _ => Vec::new(),
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match self {
            Exit::Call { call, .. } | Exit::Push { call, .. } | Exit::Jump(call) => Some(call),
            _ => None,
        }
    }
}

impl Procedure {
    pub fn ops(&self) -> impl Iterator<Item = Op> {
        let instrs = self.blocks.iter().flat_map(|block| &block.instrs);
        instrs.filter_map(|instr| if let Instr::Op(stmt) = instr { Some(stmt.op) } else { None })
    }

    /// Those that it pushes.
    pub fn return_points(&self) -> impl Iterator<Item = ProcedureId> {
        let exits = self.blocks.iter().map(|block| &block.exit);
        exits.filter_map(|exit| if let Exit::Push { return_point, .. } = exit { Some(*return_point) } else { None })
    }

    /// Each assignment of a register.
    pub fn assignments(&self) -> Vec<Var> {
        let mut assigned = self.params.clone();
        for block in &self.blocks {
            for instr in &block.instrs {
                match instr {
                    Instr::Op(Stmt { var, .. }) | Instr::Restore { var, .. } => assigned.push(*var),
                    Instr::Move(vars, _) => assigned.extend(vars),
                    Instr::Poll(slots) => assigned.extend(slots.iter().filter_map(|slot| match slot {
                        PollSlot::Reload(var) | PollSlot::Spill(var) => Some(*var),
                        PollSlot::Keep | PollSlot::Clear => None,
                    })),
                    Instr::Check { .. } | Instr::Save { .. } => {}
                }
            }
            if let Exit::Call { next, handler, .. } = &block.exit {
                assigned.extend([next].into_iter().chain(handler).map(|edge| edge.0));
            }
        }
        assigned
    }
}
