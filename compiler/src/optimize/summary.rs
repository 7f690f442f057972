//! What callers need to know of a function.

use super::library::Library;
use crate::ir::{Atom, Call, Exit, Function, FunctionId, Op, Var, integers};
use crate::primitive::Primitive;

/// How much a function would gain by knowing an argument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Interest {
    #[default]
    None,
    /// It reads the argument's parts.
    Parts,
    /// It applies the argument, or hands it to something that may.
    Whole,
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// Roughly in instructions. Checks are free, so that checked code is inlined as proved code is.
    pub size: usize,
    pub edits_stack: bool,
    pub may_capture: bool,
    pub calls_itself: bool,
    /// Whether it calls another function whose improvement was not done.
    pub is_provisional: bool,
    pub gives_integer: bool,
    pub never_returns: bool,
    pub interests: Vec<Interest>,
}

pub fn size(function: &Function) -> usize {
    let stmts = function.stmts().map(|stmt| match stmt.op {
        Op::Assume(_) | Op::Check(_) | Op::Mark => 0,
        Op::Closure(_) | Op::Primitive(Primitive::Make { .. } | Primitive::MakeArray { .. }) => 2 + stmt.args.len() / 2,
        Op::Primitive(Primitive::Runtime(_) | Primitive::Control(_) | Primitive::SetField { immediate: false, .. }) => {
            2
        }
        _ => 1,
    });
    let exits = function.blocks.iter().map(|block| match &block.exit {
        Exit::Call(call) => 3 + call.args.len() / 2,
        Exit::Switch { cases, .. } => cases.len().div_ceil(2),
        _ => 0,
    });
    stmts.chain(exits).sum()
}

impl Library {
    /// Whether a call that `caller` makes may capture, other than by `caller` doing so elsewhere.
    pub fn may_capture(&self, caller: FunctionId, call: &Call) -> bool {
        call.function
            .is_none_or(|callee| callee != caller && self.settled(callee).is_none_or(|summary| summary.may_capture))
    }

    pub fn summarise(&self, id: FunctionId, function: &Function) -> Summary {
        let edits_stack = function.edits_stack();
        let callees = || function.calls().filter_map(|call| call.function);
        Summary {
            size: size(function),
            edits_stack,
            may_capture: edits_stack || function.calls().any(|call| self.may_capture(id, call)),
            calls_itself: callees().any(|callee| callee == id),
            is_provisional: callees().any(|callee| callee != id && self.settled(callee).is_none()),
            gives_integer: !edits_stack && self.gives_integer(id, function),
            never_returns: !edits_stack && function.blocks.iter().all(|block| !self.may_return(&block.exit)),
            interests: self.interests(id, function),
        }
    }

    fn may_return(&self, exit: &Exit) -> bool {
        match exit {
            Exit::Call(Call { function, next: None, .. }) => {
                !function.and_then(|callee| self.settled(callee)).is_some_and(|summary| summary.never_returns)
            }
            _ => matches!(exit, Exit::Return(_)),
        }
    }

    fn gives_integer(&self, id: FunctionId, function: &Function) -> bool {
        let gives = |callee| callee == id || self.settled(callee).is_some_and(|summary| summary.gives_integer);
        let is_integer = integers::find(function, gives);
        function.blocks.iter().all(|block| match &block.exit {
            Exit::Return(Atom::Var(var)) => is_integer[var.index()],
            Exit::Return(constant) => matches!(constant, Atom::Int(_)),
            Exit::Call(call) if call.next.is_none() => call.function.is_some_and(gives),
            _ => true,
        })
    }

    fn interests(&self, id: FunctionId, function: &Function) -> Vec<Interest> {
        let mut interests = vec![Interest::None; function.vars.len()];
        let note = |interests: &mut Vec<Interest>, atom: Atom, interest: Interest| {
            if let Atom::Var(var) = atom {
                interests[var.index()] = interests[var.index()].max(interest);
            }
        };
        // Backward, so that a part's uses are seen before it is read.
        for block in function.blocks.iter().rev() {
            if let Some(call) = block.call() {
                for (index, &arg) in call.args.iter().enumerate() {
                    let interest = match call.function {
                        None if index == 0 => Interest::Whole,
                        None => Interest::None,
                        Some(callee) if callee == id => Interest::None,
                        Some(callee) => match self.settled(callee) {
                            Some(summary) => summary.interests[index],
                            None if index == 0 => Interest::Parts,
                            None => Interest::Whole,
                        },
                    };
                    note(&mut interests, arg, interest);
                }
            }
            for stmt in block.stmts.iter().rev() {
                let interest = match stmt.op {
                    Op::Closure(_) => Interest::Whole,
                    Op::Captured { .. } | Op::Sibling(_) => Interest::Parts,
                    Op::Primitive(Primitive::Field { mutable: false, .. }) => {
                        interests[stmt.var.index()].min(Interest::Parts)
                    }
                    _ => continue,
                };
                stmt.args.iter().for_each(|&arg| note(&mut interests, arg, interest));
            }
        }
        // A parameter that the recursion changes would ask for a new copy at each level.
        let varies = |index: usize, param: Var| {
            function
                .calls()
                .any(|call| call.function == Some(id) && call.args[index].as_var().is_some_and(|arg| arg != param))
        };
        let of_param = |(index, &param): (usize, &Var)| {
            if varies(index, param) { Interest::None } else { interests[param.index()] }
        };
        function.params().iter().enumerate().map(of_param).collect()
    }
}
