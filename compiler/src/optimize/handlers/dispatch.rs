//! A `perform` for one constructor, which tests for the handlers that are known to matter to it.
//!
//! ```text
//! perform Get   =>   d = find(HANDLER)
//!                    while data(d) is a handler that passes Get on: d = find_next(d)
//!                    if data(d) is the handler of `run`: !(captured state)  else: perform Get
//! ```
//!
//! A clause that resumes with the result of another `perform` starts the same search outside its
//! own handler. A chain of such clauses is then a loop, and only the last one needs a mask.

use super::clause::Answer;
use super::{Constructor, HANDLER, Inliner, skeleton, tail_call};
use crate::ir::{Atom, Call, Exit, Function, FunctionId, Label, Op, Repr};
use crate::optimize::clean;
use crate::primitive::{Control, Shape};
use crate::term::Inline;

const MAX_GUARDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Start {
    Innermost,
    /// Outside the handler whose position is the first argument. Returning twice raises `if_spent`.
    Outside {
        if_spent: Atom,
    },
}

/// Ends a block with a test, and gives the blocks for its holding and its failing.
fn test(function: &mut Function, at: Label, op: Op, subject: Atom) -> (Label, Label) {
    let [yes, no] = [(); 2].map(|()| function.add_block(Vec::new()));
    function.block_mut(at).exit = Exit::branch(function.push(at, op, vec![subject], function.about.span), yes, no);
    (yes, no)
}

impl Inliner {
    /// A function of the effect's arguments, unless it would be no better than `perform`.
    pub(super) fn dispatcher(&mut self, constructor: Constructor, start: Start) -> Option<FunctionId> {
        if let Some(&known) = self.dispatchers.get(&(constructor, start)) {
            return known;
        }
        let count = usize::from(start != Start::Innermost) + constructor.arguments;
        let (mut function, params) = skeleton(&self.body(self.perform).about, Inline::Never, count);
        // The clauses that it tests for may lead back to it.
        let id = self.add(function.clone());
        self.dispatchers.insert((constructor, start), Some(id));
        let handlers = self.handlers.clone().into_iter();
        let mut answers: Vec<_> = handlers.filter_map(|code| Some((self.answer(code, constructor)?, code))).collect();
        answers.retain(|(answer, _)| start == Start::Innermost || !matches!(answer, Answer::General(_)));
        answers.sort_unstable();
        answers.truncate(MAX_GUARDS);
        match answers.first() {
            _ if start != Start::Innermost => {}
            Some((Answer::Simple(_), _)) => function.about.inline = Inline::Always,
            Some((Answer::General(_), _)) => {}
            _ => {
                self.dispatchers.insert((constructor, start), None);
                return None;
            }
        }
        let (span, arguments) = (function.about.span, &params[count - constructor.arguments..]);
        let find_next = |function: &mut Function, at: Label, from: Atom| {
            function.push(at, Op::control(Control::FindNext), vec![HANDLER, from], span)
        };
        let general = function.add_block(Vec::new());
        let effect = constructor.make(arguments, &mut function, general);
        let (nearest, fallback) = match start {
            Start::Innermost => (
                function.push(Function::ENTRY, Op::control(Control::Find), vec![HANDLER], span),
                tail_call(self.perform, vec![effect], span),
            ),
            Start::Outside { if_spent } => (
                find_next(&mut function, Function::ENTRY, params[0]),
                tail_call(self.masked_perform(if_spent), vec![params[0], effect], span),
            ),
        };
        function.block_mut(general).exit = fallback;
        let delimiter = function.add_temporary(Repr::Value);
        let (search, position) = (function.add_block(vec![delimiter]), Atom::Var(delimiter));
        function.blocks[0].exit = Exit::Jump(search, vec![nearest]);
        let (unhandled, mut current) = test(&mut function, search, Op::control(Control::IsTop), position);
        function.block_mut(unhandled).exit = Exit::Jump(general, Vec::new());
        let closure = function.push(current, Op::control(Control::Data), vec![position], span);
        if self.optimizer.checked {
            function.push(current, Op::Check(Shape::CLOSURE), vec![closure], span);
        }
        for (answer, code) in answers {
            let found;
            (found, current) = test(&mut function, current, Op::HasCode(code), closure);
            function.block_mut(found).exit = match answer {
                Answer::Simple(clause) | Answer::General(clause) => {
                    tail_call(clause, [&[position, closure], arguments].concat(), span)
                }
                Answer::PassesOn => Exit::Jump(search, vec![find_next(&mut function, found, position)]),
            };
        }
        function.block_mut(current).exit = Exit::Jump(general, Vec::new());
        clean::clean(&mut function);
        self.optimizer.store(id, function);
        Some(id)
    }

    /// `continue k (perform effect)`, as a clause of the handler at a position.
    fn masked_perform(&mut self, if_spent: Atom) -> FunctionId {
        let (mut function, params) = skeleton(&self.body(self.perform).about, Inline::Never, 2);
        let (span, result) = (function.about.span, function.add_temporary(Repr::Value));
        let next = function.add_block(vec![result]);
        function.push(Function::ENTRY, Op::control(Control::Mask), vec![params[0]], span);
        let call = Call { function: Some(self.perform), args: vec![params[1]], next: Some(next), handler: None, span };
        function.blocks[0].exit = Exit::Call(call);
        let (spent, fresh) = test(&mut function, next, Op::control(Control::IsMaskSpent), Atom::UNIT);
        function.push(spent, Op::control(Control::Discard), vec![Atom::UNIT], span);
        function.block_mut(spent).exit = Exit::Raise(if_spent, span);
        function.push(fresh, Op::control(Control::Unmask), vec![Atom::UNIT], span);
        function.block_mut(fresh).exit = Exit::Return(Atom::Var(result));
        self.add(function)
    }
}
