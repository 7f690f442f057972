//! `match` and `try`, with their exception and effect cases.

use super::Lowerer;
use super::build::{UNIT, catch, lambda, scoped, tuple};
use super::matching::{Action, Arm, Failure, Subject};
use super::pattern::Pat;
use crate::source::Span;
use crate::term::{Binding, Term, Var};
use crate::types::tree::{Cases, EffectCase, Expr, ExprKind, HandlerCase, Pattern};

/// The arms for the cases that have the pattern which `side` picks.
fn arms<'a>(cases: &'a Cases, side: fn(&HandlerCase) -> &Option<Pattern>) -> Vec<Arm<'a>> {
    let arm = |case: &'a HandlerCase| {
        Some(Arm { pattern: side(case).as_ref()?, guard: case.guard.as_ref(), action: Action::Run(&case.body) })
    };
    cases.cases.iter().filter_map(arm).collect()
}

fn value_arms(cases: &Cases) -> Vec<Arm<'_>> {
    arms(cases, |case| &case.value)
}

fn exception_arms(cases: &Cases) -> Vec<Arm<'_>> {
    arms(cases, |case| &case.exception)
}

impl<'a> Lowerer<'a> {
    /// Evaluates the parts of a tuple without making it.
    pub(super) fn tuple_parts(&mut self, parts: &'a [Expr], left_to_right: bool, out: &mut Vec<Binding>) -> Vec<Var> {
        let parts = self.exprs(parts);
        self.all_named(parts, left_to_right, out)
    }

    pub(super) fn match_expr(&mut self, subject: &'a Expr, cases: &'a Cases, span: Span) -> Term {
        if !cases.effects.is_empty() {
            let value = self.temporary();
            let on_value = self.cases(Subject::Whole(value), value_arms(cases), Failure::NoMatch(span), span);
            return self.effect_handler(subject, lambda(vec![value], on_value, span), cases, span);
        }
        if cases.cases.iter().any(|case| case.exception.is_some()) {
            return self.match_with_exceptions(subject, cases, span);
        }
        let mut bindings = Vec::new();
        let subject = match &subject.kind {
            // OCaml runs these parts from the left, unlike those of any other tuple.
            ExprKind::Tuple(parts) => Subject::Parts(self.tuple_parts(parts, true, &mut bindings)),
            _ => {
                let term = self.expr(subject);
                Subject::Whole(self.named(term, &mut bindings))
            }
        };
        scoped(bindings, self.cases(subject, value_arms(cases), Failure::NoMatch(span), span))
    }

    /// `catch (try exit done(subject) with exception cases) with done(v) -> value cases`
    fn match_with_exceptions(&mut self, subject: &'a Expr, cases: &'a Cases, span: Span) -> Term {
        let (mut values, mut exceptions, mut shared) = (Vec::new(), Vec::new(), Vec::new());
        for case in &cases.cases {
            let mut action = Action::Run(&case.body);
            if let (Some(pattern), Some(_)) = (&case.value, &case.exception) {
                shared.push(self.share(&mut action, &Pat::new(pattern, &self.program.types), span));
            }
            let arm = |pattern| Arm { pattern, guard: case.guard.as_ref(), action: action.clone() };
            values.extend(case.value.as_ref().map(arm));
            exceptions.extend(case.exception.as_ref().map(arm));
        }
        let done = self.names.label();
        let results = match &subject.kind {
            ExprKind::Tuple(parts) => self.exprs(parts),
            _ => vec![self.expr(subject)],
        };
        let params: Vec<Var> = results.iter().map(|_| self.temporary()).collect();
        let body = self.in_order(results, span, |results| Term::Exit(done, results));
        let attempt = self.attempt(body, exceptions, span);
        let subject = if let [whole] = params[..] { Subject::Whole(whole) } else { Subject::Parts(params.clone()) };
        let on_value = self.cases(subject, values, Failure::NoMatch(span), span);
        shared.into_iter().fold(catch(attempt, done, params, on_value), |body, handler| handler.around(body))
    }

    fn attempt(&mut self, body: Term, arms: Vec<Arm<'a>>, span: Span) -> Term {
        let exception = self.temporary();
        let handler = self.cases(Subject::Whole(exception), arms, Failure::Reraise(exception, span), span);
        Term::Try { body: body.into(), exception, handler: handler.into() }
    }

    pub(super) fn try_expr(&mut self, body: &'a Expr, cases: &'a Cases, span: Span) -> Term {
        if !cases.effects.is_empty() {
            let value = self.temporary();
            return self.effect_handler(body, lambda(vec![value], Term::Var(value), span), cases, span);
        }
        let body = self.expr(body);
        self.attempt(body, exception_arms(cases), span)
    }

    /// `Effect.Deep.match_with (fun () -> body) () { retc; exnc; effc }`
    fn effect_handler(&mut self, body: &'a Expr, retc: Term, cases: &'a Cases, span: Span) -> Term {
        let body = lambda(vec![self.temporary()], self.expr(body), span);
        let (exception, effect) = (self.temporary(), self.temporary());
        let exnc =
            self.cases(Subject::Whole(exception), exception_arms(cases), Failure::Reraise(exception, span), span);
        let effc = self.effect_cases(effect, &cases.effects, span);
        let handler = tuple(vec![retc, lambda(vec![exception], exnc, span), lambda(vec![effect], effc, span)], span);
        self.library_call("Effect", "Deep.match_with", vec![body, UNIT, handler], span)
    }

    /// `Some (fun k -> ..)` for an `effect` that the cases handle, else `None`.
    fn effect_cases(&mut self, effect: Var, cases: &'a [EffectCase], span: Span) -> Term {
        let clause = |EffectCase { continuation, case }: &'a EffectCase| Arm {
            action: Action::Clause(*continuation, &case.body),
            ..case.into()
        };
        self.cases(Subject::Whole(effect), cases.iter().map(clause).collect(), Failure::Decline, span)
    }
}
