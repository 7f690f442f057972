//! Code for pattern matching.
//!
//! Cases become a decision tree. When that would be too large they are cut in two, and the first
//! half falls through to the second; a single pattern is matched test by test (`destructure.rs`).

mod destructure;
mod switch;

use rustc_hash::FxHashMap;

use super::Lowerer;
use super::build::{branch, catch, int, lambda, raise, scoped, tuple};
use super::module::Meaning;
use super::pattern::Pat;
use super::pattern::decision::{self, Branch, Decision, SUBJECT, Slot, decide};
use crate::source::Span;
use crate::term::{Binding, Label, Predefined, Term, Var};
use crate::types::tree::{Case, Expr, Ident, Identity, Pattern};

/// How much larger than its patterns a tree may be.
const EFFORT: usize = 8;

#[derive(Clone)]
pub enum Subject {
    Whole(Var),
    /// A tuple that is made only for a case that names it.
    Parts(Vec<Var>),
}

/// What happens when nothing matches.
#[derive(Clone, Copy)]
pub enum Failure {
    /// Raise `Match_failure`.
    NoMatch(Span),
    Reraise(Var, Span),
    /// Give `None`.
    Decline,
    Exit(Label),
}

pub struct Arm<'a> {
    pub pattern: &'a Pattern,
    pub guard: Option<&'a Expr>,
    pub action: Action<'a>,
}

#[derive(Clone)]
pub enum Action<'a> {
    Run(&'a Expr),
    /// `Some (fun k -> body)`
    Clause(Option<Ident>, &'a Expr),
    /// Pass these variables to a [`Shared`] action.
    Jump(Label, Vec<Ident>),
}

impl<'a> From<&'a Case> for Arm<'a> {
    fn from(case: &'a Case) -> Arm<'a> {
        Arm { pattern: &case.pattern, guard: case.guard.as_ref(), action: Action::Run(&case.body) }
    }
}

/// The code of an action that several places reach.
pub struct Shared {
    label: Label,
    params: Vec<Var>,
    handler: Term,
}

impl Shared {
    pub fn around(self, body: Term) -> Term {
        catch(body, self.label, self.params, self.handler)
    }
}

/// What is needed to turn one decision tree into code.
struct Tree<'t, 'a> {
    subject: &'t Subject,
    arms: &'t [Arm<'a>],
    vars: FxHashMap<Slot, Var>,
    failure: Failure,
    span: Span,
}

impl Subject {
    fn whole(&self, span: Span) -> Term {
        match self {
            Subject::Whole(var) => Term::Var(*var),
            Subject::Parts(parts) => tuple(parts.iter().copied().map(Term::Var).collect(), span),
        }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn cases(&mut self, subject: Subject, mut arms: Vec<Arm<'a>>, failure: Failure, span: Span) -> Term {
        let case = |arm: &Arm| (Pat::new(arm.pattern, &self.program.types), arm.guard.is_some());
        let cases: Vec<_> = arms.iter().map(case).collect();
        self.choose(&subject, &cases, &mut arms, failure, span)
    }

    fn choose(
        &mut self,
        subject: &Subject,
        cases: &[decision::Case],
        arms: &mut [Arm<'a>],
        failure: Failure,
        span: Span,
    ) -> Term {
        if let Some(decision) = decide(cases, EFFORT, &mut |identity| self.identity_number(identity)) {
            let mut uses = vec![0; arms.len()];
            decision.count_leaves(&mut uses);
            let repeated = (0..arms.len()).filter(|&index| uses[index] > 1);
            let mut shared: Vec<_> =
                repeated.map(|index| self.share(&mut arms[index].action, &cases[index].0, span)).collect();
            let failure = self.shared_failure(failure, &decision, &mut shared);
            let tree = self.decision(&decision, &mut Tree { subject, arms, vars: FxHashMap::default(), failure, span });
            return shared.into_iter().fold(tree, |body, handler| handler.around(body));
        }
        if let ([(pat, _)], [arm]) = (cases, &*arms) {
            let mut bindings = Vec::new();
            let whole = self.named(subject.whole(span), &mut bindings);
            let mismatch = self.names.label();
            self.destructure(pat, whole, Failure::Exit(mismatch), span, &mut bindings);
            let body = self.guarded(arm, |_| Term::Exit(mismatch, Vec::new()), span);
            return catch(scoped(bindings, body), mismatch, Vec::new(), self.failure(failure));
        }
        let (middle, later) = (cases.len() / 2, self.names.label());
        let first = self.choose(subject, &cases[..middle], &mut arms[..middle], Failure::Exit(later), span);
        catch(first, later, Vec::new(), self.choose(subject, &cases[middle..], &mut arms[middle..], failure, span))
    }

    /// Functors are expanded and rebindings resolved, so distinct variables are distinct constructors.
    fn identity_number(&self, identity: &Identity) -> i64 {
        match self.scopes.identity(identity) {
            Meaning::Value(var) => var.0.into(),
            Meaning::Exception(exception) => -1 - exception as i64,
            _ => unreachable!("an extension constructor's identity is a value"),
        }
    }

    /// Lowers `action` now, and replaces it with a jump to that code.
    pub(super) fn share(&mut self, action: &mut Action<'a>, pat: &Pat, span: Span) -> Shared {
        let (label, idents) = (self.names.label(), pat.idents());
        let params = idents.iter().map(|&ident| self.declare(ident)).collect();
        let handler = self.action(action, span);
        *action = Action::Jump(label, idents);
        Shared { label, params, handler }
    }

    /// Raises `Match_failure` from one place however many leaves fail.
    fn shared_failure(&mut self, failure: Failure, decision: &Decision, shared: &mut Vec<Shared>) -> Failure {
        if !matches!(failure, Failure::NoMatch(_)) || decision.failures() < 2 {
            return failure;
        }
        let label = self.names.label();
        shared.push(Shared { label, params: Vec::new(), handler: self.failure(failure) });
        Failure::Exit(label)
    }

    fn failure(&self, failure: Failure) -> Term {
        match failure {
            Failure::NoMatch(span) => self.raise_at(Predefined::MatchFailure, span),
            Failure::Reraise(exception, span) => raise(Term::Var(exception), span),
            Failure::Decline => int(0),
            Failure::Exit(label) => Term::Exit(label, Vec::new()),
        }
    }

    fn action(&mut self, action: &Action<'a>, span: Span) -> Term {
        match action {
            Action::Run(body) => self.expr(body),
            Action::Clause(continuation, body) => {
                let k = if let Some(ident) = continuation { self.declare(*ident) } else { self.temporary() };
                tuple(vec![lambda(vec![k], self.expr(body), body.span)], span)
            }
            Action::Jump(label, idents) => {
                Term::Exit(*label, idents.iter().map(|&ident| Term::Var(self.scopes.var(ident))).collect())
            }
        }
    }

    fn guarded(&mut self, arm: &Arm<'a>, otherwise: impl FnOnce(&mut Self) -> Term, span: Span) -> Term {
        match arm.guard {
            Some(guard) => branch(self.expr(guard), self.action(&arm.action, span), otherwise(self), guard.span),
            None => self.action(&arm.action, span),
        }
    }

    fn slot_var(&mut self, slot: Slot, tree: &Tree, out: &mut Vec<Binding>) -> Var {
        if slot == SUBJECT { self.named(tree.subject.whole(tree.span), out) } else { tree.vars[&slot] }
    }

    fn decision(&mut self, decision: &Decision, tree: &mut Tree<'_, 'a>) -> Term {
        let mut out = Vec::new();
        let term = match decision {
            Decision::Fail => self.failure(tree.failure),
            Decision::Match { case, bindings, otherwise } => {
                for &(ident, slot) in bindings {
                    let var = self.slot_var(slot, tree, &mut out);
                    self.scopes.bind_value(ident, var);
                }
                let (arm, span) = (&tree.arms[*case], tree.span);
                self.guarded(arm, |this| this.decision(otherwise.as_deref().unwrap_or(&Decision::Fail), tree), span)
            }
            Decision::Test { slot: SUBJECT, branches, .. } if let Subject::Parts(parts) = tree.subject => {
                tree.vars.extend(branches[0].parts.iter().map(|&(index, slot)| (slot, parts[index])));
                self.decision(&branches[0].next, tree)
            }
            Decision::Test { slot, branches, default } => {
                let value = self.slot_var(*slot, tree, &mut out);
                let arms = branches.iter().map(|it| (&it.heads[..], self.branch(value, it, tree))).collect();
                let default = default.as_ref().map(|default| self.decision(default, tree));
                self.switch(value, arms, default, tree.span)
            }
        };
        scoped(out, term)
    }

    fn branch(&mut self, value: Var, branch: &Branch, tree: &mut Tree<'_, 'a>) -> Term {
        let mut out = Vec::new();
        for &(index, slot) in &branch.parts {
            let part = self.part(value, branch.heads[0], index, tree.span);
            tree.vars.insert(slot, self.named(part, &mut out));
        }
        scoped(out, self.decision(&branch.next, tree))
    }
}
