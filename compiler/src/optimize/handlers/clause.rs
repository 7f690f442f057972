//! What one handler does with one effect: the handler is simplified as applied to it.

use super::dispatch::Start;
use super::{Constructor, Inliner, skeleton, tail_call};
use crate::ir::{About, Atom, Call, Exit, Function, FunctionId, Label, Op, Repr, graph};
use crate::optimize::simplify::Stage;
use crate::optimize::{clean, delimiters, summary};
use crate::primitive::{Control, Primitive};
use crate::term::Inline;

const MAX_SIMPLE_SIZE: usize = 60;
const MAX_GENERAL_SIZE: usize = 400;

/// A clause is a function of the handler's position, its closure and the effect's arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    /// It only computes, and then resumes, raises or passes an effect on, so it needs no mask.
    Simple(FunctionId),
    General(FunctionId),
    PassesOn,
}

impl Inliner {
    pub(super) fn answer(&mut self, handler: FunctionId, constructor: Constructor) -> Option<Answer> {
        if let Some(&known) = self.answers.get(&(handler, constructor)) {
            return known;
        }
        let answer = self.probe(handler, constructor);
        self.answers.insert((handler, constructor), answer);
        answer
    }

    fn probe(&mut self, handler: FunctionId, constructor: Constructor) -> Option<Answer> {
        let (mut function, params) = skeleton(&self.body(handler).about, Inline::Always, 2 + constructor.arguments);
        let effect = constructor.make(&params[2..], &mut function, Function::ENTRY);
        function.blocks[0].exit = tail_call(handler, vec![params[1], params[0], effect], function.about.span);
        let id = self.add(function.clone());
        let mut clause = self.optimizer.simplify(id, &function, Stage::Probe);
        clean::clean(&mut clause);
        if self.only_passes_on(&clause) {
            return Some(Answer::PassesOn);
        }
        let size = summary::size(&clause);
        if let Some(simple) = (size <= MAX_SIMPLE_SIZE).then(|| self.without_mask(clause.clone())).flatten() {
            self.optimizer.store(id, simple);
            return Some(Answer::Simple(id));
        }
        if size > MAX_GENERAL_SIZE {
            return None;
        }
        clause.about.inline = Inline::Never;
        self.optimizer.store(id, clause);
        self.pending.push((id, Vec::new()));
        Some(Answer::General(id))
    }

    fn only_passes_on(&self, clause: &Function) -> bool {
        let [only] = &clause.blocks[..] else { return false };
        let Some(Call { function: Some(callee), next: None, .. }) = only.call() else { return false };
        let is_idle = |op: Op| op.is_droppable() || matches!(op.as_control(), Some(Control::Mask | Control::Unmask));
        only.stmts.iter().all(|stmt| is_idle(stmt.op)) && self.body(*callee).has(Control::FindNext)
    }

    fn without_mask(&mut self, mut clause: Function) -> Option<Function> {
        let (source, position) = (clause.clone(), Atom::Var(clause.params()[0]));
        let (definitions, mut relays) = (source.definitions(), Vec::new());
        for (label, block) in source.labelled() {
            let Some(call) = block.call() else { continue };
            if !delimiters::is_loud(call, &self.is_loud) {
                continue;
            }
            let (constructor, arguments) = self.performed(call, &definitions)?;
            let if_spent = resumes_with_result(&source, call)?;
            relays.push((label, constructor, Start::Outside { if_spent }, arguments, call.span));
        }
        for (label, constructor, start, arguments, span) in relays {
            let relay = self.dispatcher(constructor, start)?;
            clause.push(label, Op::control(Control::Unmask), vec![Atom::UNIT], span);
            clause.block_mut(label).exit = tail_call(relay, [vec![position], arguments].concat(), span);
        }
        graph::order(&mut clause);
        let raise_from = self.add(raise_from(&clause.about));
        remove_mask(&mut clause, raise_from)?;
        Some(clause)
    }
}

/// If a call is followed only by `continue k` of its result: what that raises when `k` is spent.
fn resumes_with_result(clause: &Function, call: &Call) -> Option<Atom> {
    let mut block = clause.block(call.next.filter(|_| call.handler.is_none())?);
    let mut result = Atom::Var(block.params[0]);
    for _ in &clause.blocks {
        let ([], Exit::Jump(target, args)) = (&block.stmts[..], &block.exit) else { break };
        block = clause.block(*target);
        result = args.iter().position(|&arg| arg == result).map_or(result, |index| Atom::Var(block.params[index]));
    }
    let ([test], Exit::Switch { on, cases, default }) = (&block.stmts[..], &block.exit) else { return None };
    let &[(0, fresh)] = &cases[..] else { return None };
    let only = |label: Label, control: Control| {
        let block = clause.block(label);
        matches!(&block.stmts[..], [stmt] if stmt.op == Op::control(control)).then_some(&block.exit)
    };
    match (only(fresh, Control::Unmask)?, only(*default, Control::Discard)?) {
        (&Exit::Return(value), &Exit::Raise(exception, _)) if value == result && exception.is_constant() => {
            (test.op == Op::control(Control::IsMaskSpent) && *on == Atom::Var(test.var)).then_some(exception)
        }
        _ => None,
    }
}

/// `raise_from(position, exception)` raises from just outside that handler.
fn raise_from(about: &About) -> Function {
    let (mut function, params) = skeleton(about, Inline::Never, 2);
    function.push(Function::ENTRY, Op::control(Control::Pop), vec![params[0]], about.span);
    function.blocks[0].exit = Exit::Raise(params[1], about.span);
    function
}

/// Rewrites a clause to run with no mask under it. Fails unless every path resumes or raises.
fn remove_mask(clause: &mut Function, raise_from: FunctionId) -> Option<()> {
    let (count, span) = (clause.blocks.len(), clause.about.span);
    let (exception, never) = (clause.add_temporary(Repr::Value), clause.add_temporary(Repr::Value));
    let (escape, after) = (clause.add_block(vec![exception]), clause.add_block(vec![never]));
    let args = vec![Atom::Var(clause.params()[0]), Atom::Var(exception)];
    clause.block_mut(escape).exit =
        Exit::Call(Call { function: Some(raise_from), args, next: Some(after), handler: None, span });
    // For each block, whether it starts after the resumption.
    let mut resumed: Vec<Option<bool>> = vec![None; count];
    for label in (0..count).map(Label::new) {
        let mut is_resumed = *resumed[label.index()].get_or_insert(false);
        for stmt in &mut clause.block_mut(label).stmts {
            let Some(control) = stmt.op.as_control() else { continue };
            match control {
                Control::Unmask => is_resumed = true,
                Control::Mask | Control::Discard | Control::IsMaskSpent => {}
                _ => return None,
            }
            // `()` is also `false`: the continuation is not spent.
            (stmt.op, stmt.args) = (Op::Primitive(Primitive::Identity), vec![Atom::UNIT]);
        }
        let mut exit = clause.block(label).exit.clone();
        if exit.successors().iter().any(|next| *resumed[next.index()].get_or_insert(is_resumed) != is_resumed) {
            return None;
        }
        match &mut exit {
            _ if is_resumed => {}
            Exit::Return(_) | Exit::Call(Call { next: None, .. }) => return None,
            Exit::Raise(raised, _) => exit = Exit::Jump(escape, vec![*raised]),
            Exit::Call(call) => call.handler = call.handler.or_else(|| Some(clause.add_landing(Repr::Value, escape))),
            _ => {}
        }
        clause.block_mut(label).exit = exit;
    }
    clean::clean(clause);
    Some(())
}
