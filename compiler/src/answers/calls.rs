//! Applications, which follow lowering's order of evaluation exactly.

use super::externals::Operator;
use super::graph::{Effect, Site, Ty};
use super::modules::Meaning;
use super::{Frame, Inference};
use crate::source::Span;
use crate::term::EvalOrder;
use crate::types::store::Path;
use crate::types::tree::{Expr, ExprKind, Namespace};

/// The call that `arg` is the argument of.
fn site(arg: &Expr) -> Site {
    (std::ptr::from_ref(arg).addr(), 0)
}

impl<'a> Inference<'a> {
    pub(super) fn order(&self) -> EvalOrder {
        if self.in_library { EvalOrder::Right } else { self.options.order }
    }

    /// Calls `callee`. Unless it is known to capture, it is assumed not to, and so to suit any answer type.
    pub(super) fn call(&mut self, callee: Ty, arg: Ty, site: Site, span: Span) -> Ty {
        let arrow = self.arrow(callee, span);
        self.unify(arg, arrow.param, span);
        if self.graph.effect_of(arrow.effect).captures || self.refuted.contains(&site) {
            self.unify(arrow.after, self.frame.answer, span);
            self.unify(arrow.effect, self.frame.effect, span);
            self.graph.effect_of(arrow.effect).followed = true;
            self.frame.answer = arrow.before;
            self.frame.captures += 1;
        } else {
            let calls = self.graph.watch(site);
            self.graph.add_effect(arrow.effect, Effect { calls, ..Effect::default() });
        }
        arrow.result
    }

    /// Runs `count` operands in `order`, or so that the result holds for every order.
    pub(super) fn operands<T>(
        &mut self,
        count: usize,
        order: Option<EvalOrder>,
        span: Span,
        mut operand: impl FnMut(&mut Self, usize) -> T,
    ) -> Vec<T> {
        let is_reversed = order == Some(EvalOrder::Right);
        let (mut answers, mut with_operator, mut results) = (vec![self.frame.answer], 0, Vec::new());
        for step in 0..count {
            let Frame { answer, captures, operators, .. } = self.frame;
            results.push(operand(self, if is_reversed { count - 1 - step } else { step }));
            answers
                .extend((self.frame.captures > captures || self.frame.answer != answer).then_some(self.frame.answer));
            with_operator += usize::from(self.frame.operators > operators);
        }
        if order.is_none() && answers.len() > 2 {
            answers.into_iter().for_each(|answer| self.return_to(answer, span));
        }
        if with_operator > 1 && order == Some(self.order()) {
            self.order_dependent.push(span);
        }
        if is_reversed {
            results.reverse();
        }
        results
    }

    pub(super) fn application(&mut self, callee: &'a Expr, mut args: Vec<&'a Expr>, span: Span) -> Ty {
        let mut is_shift = false;
        match &callee.kind {
            ExprKind::Apply(inner, first) if first.iter().all(Option::is_some) => {
                return self.application(inner, first.iter().flatten().chain(args).collect(), span);
            }
            ExprKind::Var(address, declaration) => match self.scopes.find(address, Namespace::Value) {
                Some(Meaning::External(external, _)) if args.len() >= 2 && self.is_library_span(external.span) => {
                    match &*external.primitive {
                        "%and" | "%or" if declaration.is_some() && args.len() == 2 => return self.short_circuit(&args),
                        "%revapply" if self.order() == EvalOrder::Right => {
                            return self.application(args.remove(1), args, span);
                        }
                        "%apply" => return self.application(args.remove(0), args, span),
                        _ => {}
                    }
                }
                Some(Meaning::Operator(operator)) => is_shift = operator != Operator::Reset,
                _ => {}
            },
            _ => {}
        }
        let argument = |this: &mut Self, index: usize| match &args[index].kind {
            ExprKind::Function(function) if is_shift && index == 0 => this.function(function, true),
            _ => this.expr(args[index]),
        };
        let order = self.order();
        let mut applied = None;
        let types = self.operands(args.len() + 1, Some(order), span, |this, index| {
            let ty = if index == 0 { this.expr(callee) } else { argument(this, index - 1) };
            if order == EvalOrder::Left {
                applied = Some(applied.map_or(ty, |function| this.call(function, ty, site(args[index - 1]), span)));
            }
            ty
        });
        let call = |function, (&ty, &arg): (&Ty, &&Expr)| self.call(function, ty, site(arg), span);
        let result = applied.unwrap_or_else(|| types[1..].iter().zip(&args).fold(types[0], call));
        if !args.is_empty() && self.always_raises(callee) {
            // Nothing follows, so this way through the code suits any other that it meets.
            self.frame.answer = self.graph.unknown();
        }
        result
    }

    fn always_raises(&self, callee: &Expr) -> bool {
        let ExprKind::Var(address, _) = &callee.kind else { return false };
        matches!(&address.members[..], [name] if ["raise", "failwith", "invalid_arg"].contains(&&**name)
            && self.program.library_value("Stdlib", name).as_ref() == Some(address))
    }

    fn short_circuit(&mut self, args: &[&'a Expr]) -> Ty {
        let (first, bool) = (self.expr(args[0]), self.base(Path::BOOL));
        self.unify(first, bool, args[0].span);
        self.optional_test(args[1]);
        bool
    }

    /// An application that skips parameters by label: what is given runs now, and the result waits for the rest.
    pub(super) fn skipping(&mut self, callee: &'a Expr, args: &'a [Option<Expr>], whole: &Expr) -> Ty {
        let leading: Vec<&Expr> = args.iter().map_while(Option::as_ref).collect();
        let (later, span) = (&args[leading.len()..], whole.span);
        let types = self.operands(later.len() + 1, None, span, |this, index| match index.checked_sub(1) {
            None => this.application(callee, leading.clone(), span),
            Some(index) => match &later[index] {
                Some(arg) => this.expr(arg),
                None => this.graph.unknown(),
            },
        });
        let missing: Vec<Ty> =
            later.iter().zip(&types[1..]).filter(|(arg, _)| arg.is_none()).map(|(_, &ty)| ty).collect();
        self.curried(&missing, |this| {
            let call = |function, (index, &ty)| this.call(function, ty, (site(whole).0, index), span);
            types.iter().enumerate().skip(1).fold(types[0], call)
        })
    }
}
