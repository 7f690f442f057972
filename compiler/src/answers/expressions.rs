//! Expressions, in the order in which they run. `frame.answer` follows along: it is the type that
//! the rest of the delimited computation must give.

use super::graph::{Arrow, Effect, Head, Node, Ty};
use super::modules::Meaning;
use super::ordinary::DEEP;
use super::{Frame, Inference, Obstacle};
use crate::source::Span;
use crate::term::EvalOrder;
use crate::types::store::Path;
use crate::types::tree::{Case, Cases, Expr, ExprKind, Function, FunctionBody, HandlerCase, Pattern, PatternKind};

/// One case of a `match`, `try` or `function`: its patterns with the types that they meet, guard and body.
type Arm<'a> = (Vec<(&'a Pattern, Ty)>, Option<&'a Expr>, &'a Expr);

impl<'a> Inference<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> Ty {
        if self.graph.is_full() {
            return self.graph.unknown();
        }
        let outer = self.user_span;
        if !self.in_library {
            self.user_span = expr.span;
        }
        let ty = self.unconfirmed(expr);
        let depth = if matches!(expr.kind, ExprKind::Array(_)) { DEEP } else { 1 };
        self.confirm(ty, expr.ty, depth, expr.span);
        self.user_span = outer;
        ty
    }

    fn expect(&mut self, expr: &'a Expr, wanted: Ty) {
        let found = self.expr(expr);
        self.unify(found, wanted, expr.span);
    }

    fn expect_base(&mut self, expr: &'a Expr, path: Path) {
        let wanted = self.base(path);
        self.expect(expr, wanted);
    }

    /// Joins this way through the code with one that reaches the same point with `answer`.
    pub(super) fn return_to(&mut self, answer: Ty, span: Span) {
        self.unify(self.frame.answer, answer, span);
        self.frame.answer = answer;
    }

    /// A test that may be skipped, or passed on the way to other code.
    pub(super) fn optional_test(&mut self, test: &'a Expr) {
        let start = self.frame.answer;
        self.expect_base(test, Path::BOOL);
        self.return_to(start, test.span);
    }

    fn unconfirmed(&mut self, expr: &'a Expr) -> Ty {
        let (span, unit) = (expr.span, self.base(Path::UNIT));
        match &expr.kind {
            ExprKind::Var(address, _) => self.variable(address, expr),
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Let(groups, body) => {
                groups.iter().for_each(|group| _ = self.let_group(group, false));
                self.expr(body)
            }
            ExprKind::LetModule(ident, module, body) => {
                self.bind_module(*ident, module, false);
                self.expr(body)
            }
            ExprKind::LetException(extension, body) => {
                self.extension(extension);
                self.expr(body)
            }
            ExprKind::Function(function) => self.function(function, false),
            ExprKind::Apply(callee, args) if args.iter().any(Option::is_none) => self.skipping(callee, args, expr),
            ExprKind::Apply(callee, args) => self.application(callee, args.iter().flatten().collect(), span),
            ExprKind::Match(subject, cases) => self.handled(subject, cases, false, span),
            ExprKind::Try(body, cases) => self.handled(body, cases, true, span),
            ExprKind::Tuple(parts) => self.tuple(parts, Some(self.order()), span),
            ExprKind::Constructor(constructor, args) => {
                let own = self.constructed(constructor, expr.ty, span);
                let wanted = self.arguments(constructor, own);
                self.fill(args.iter().zip(wanted).collect(), span);
                own
            }
            ExprKind::Variant(tag, arg) => {
                let (own, content) = self.tagged(tag, arg.is_some());
                self.fill(arg.as_deref().zip(content).into_iter().collect(), span);
                own
            }
            ExprKind::Record { base, fields, .. } => self.record(base.as_deref(), fields, expr),
            ExprKind::Field(record, _, index) => {
                let own = self.datatype(record.ty, span);
                self.expect(record, own);
                self.slot(own, (0, *index))
            }
            ExprKind::SetField(record, _, index, value) => {
                let own = self.datatype(record.ty, span);
                let field = self.slot(own, (0, *index));
                self.fill(vec![(record, own), (value, field)], span);
                unit
            }
            ExprKind::List(elements) | ExprKind::Array(elements) => {
                let element = self.graph.unknown();
                self.fill(elements.iter().map(|each| (each, element)).collect(), span);
                self.named(if matches!(expr.kind, ExprKind::List(_)) { Path::LIST } else { Path::ARRAY }, vec![element])
            }
            ExprKind::If(test, yes, no) => {
                self.expect_base(test, Path::BOOL);
                let (start, ty) = (self.frame.answer, self.expr(yes));
                let end = std::mem::replace(&mut self.frame.answer, start);
                match no {
                    Some(no) => self.expect(no, ty),
                    None => self.unify(ty, unit, yes.span),
                }
                self.return_to(end, span);
                ty
            }
            ExprKind::Sequence(steps) => steps.iter().fold(unit, |_, step| self.expr(step)),
            ExprKind::While(test, body) => {
                let start = self.frame.answer;
                self.expect_base(test, Path::BOOL);
                let exit = self.frame.answer;
                self.expr(body);
                self.return_to(start, span);
                self.frame.answer = exit;
                unit
            }
            ExprKind::For { counter, first, last, body, .. } => {
                [first, last].into_iter().for_each(|bound| self.expect_base(bound, Path::INT));
                let (int, start) = (self.base(Path::INT), self.frame.answer);
                self.scopes.bind(*counter, Meaning::Value(int));
                self.expr(body);
                self.return_to(start, span);
                unit
            }
            ExprKind::Assert(test) => {
                self.expect_base(test, Path::BOOL);
                let always_fails = matches!(&test.kind, ExprKind::Constructor(each, _) if &*each.name == "false");
                if always_fails { self.graph.unknown() } else { unit }
            }
            ExprKind::Lazy(body) => {
                let (thunk, delay) =
                    (self.lambda(unit, |this| this.expr(body)), self.library_value("Lazy", "from_fun", span));
                self.call(delay, thunk, (std::ptr::from_ref(expr).addr(), 1), span)
            }
            ExprKind::Refuted => self.graph.unknown(),
        }
    }

    /// Runs operands, each of which must have the type beside it.
    fn fill(&mut self, parts: Vec<(&'a Expr, Ty)>, span: Span) {
        self.operands(parts.len(), Some(self.order()), span, |this, index| this.expect(parts[index].0, parts[index].1));
    }

    pub(super) fn tuple(&mut self, parts: &'a [Expr], order: Option<EvalOrder>, span: Span) -> Ty {
        let types = self.operands(parts.len(), order, span, |this, index| this.expr(&parts[index]));
        self.graph.data(Head::Tuple, types)
    }

    fn record(&mut self, base: Option<&'a Expr>, fields: &'a [Option<Expr>], whole: &Expr) -> Ty {
        let own = self.datatype(whole.ty, whole.span);
        // The fields that are replaced may change their types.
        let old = base.map(|base| {
            let old = self.datatype(whole.ty, whole.span);
            self.expect(base, old);
            old
        });
        let mut given = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let wanted = self.slot(own, (0, index));
            given.extend(field.as_ref().map(|value| (value, wanted)));
            if let (None, Some(old)) = (field, old) {
                let kept = self.slot(old, (0, index));
                self.unify(kept, wanted, whole.span);
            }
        }
        self.fill(given, whole.span);
        own
    }

    /// A function of `param`, whose `body` gives the type of its result.
    pub(super) fn lambda(&mut self, param: Ty, body: impl FnOnce(&mut Self) -> Ty) -> Ty {
        let (after, effect) = (self.graph.unknown(), self.graph.effect());
        let outer = std::mem::replace(&mut self.frame, Frame::new(after, effect));
        let result = body(self);
        let before = std::mem::replace(&mut self.frame, outer).answer;
        self.graph.make(Node::Arrow(Arrow { param, result, before, after, effect }))
    }

    /// A function of `params`, not empty, that does nothing until it has them all.
    pub(super) fn curried(&mut self, params: &[Ty], body: impl FnOnce(&mut Self) -> Ty) -> Ty {
        let (&last, earlier) = params.split_last().expect("a function has a parameter");
        let innermost = self.lambda(last, body);
        earlier.iter().rfold(innermost, |result, &param| self.graph.pure(param, result))
    }

    pub(super) fn function(&mut self, function: &'a Function, takes_continuation: bool) -> Ty {
        let count = function.params.len() + usize::from(matches!(function.body, FunctionBody::Cases(..)));
        let params: Vec<Ty> = (0..count).map(|_| self.graph.unknown()).collect();
        self.curried(&params, |this| {
            for (index, (param, &given)) in function.params.iter().zip(&params).enumerate() {
                let ty = param.default.as_ref().map_or(given, |default| this.defaulted(given, default));
                this.bind(&param.pattern, ty);
                if let (PatternKind::Var(k), true) = (&param.pattern.kind, takes_continuation && index == 0) {
                    this.scopes.bind(*k, Meaning::Continuation(ty));
                }
            }
            match &function.body {
                FunctionBody::Expr(body) => this.expr(body),
                FunctionBody::Cases(cases, _) => {
                    let arm =
                        |case: &'a Case| (vec![(&case.pattern, params[count - 1])], case.guard.as_ref(), &case.body);
                    this.arms(cases.iter().map(arm).collect(), None)
                }
            }
        })
    }

    /// The content of an optional argument of type `given`, or else `default`.
    fn defaulted(&mut self, given: Ty, default: &'a Expr) -> Ty {
        let (start, content) = (self.frame.answer, self.expr(default));
        self.return_to(start, default.span);
        let option = self.named(Path::OPTION, vec![content]);
        self.unify(given, option, default.span);
        content
    }

    /// `match subject with cases`, or with `is_try` the `try`.
    fn handled(&mut self, subject: &'a Expr, cases: &'a Cases, is_try: bool, span: Span) -> Ty {
        if !cases.effects.is_empty() {
            self.obstruct(Obstacle::Operator { span, name: "effect".into() });
        }
        let ty = match &subject.kind {
            _ if is_try || cases.cases.iter().any(|case| case.exception.is_some()) => self.guarded(subject),
            // As in OCaml, these parts run from the left.
            ExprKind::Tuple(parts) => self.tuple(parts, Some(EvalOrder::Left), span),
            _ => self.expr(subject),
        };
        let exn = self.base(Path::EXN);
        let arm = |case: &'a HandlerCase| {
            let patterns = case.value.iter().zip([ty]).chain(case.exception.iter().zip([exn]));
            (patterns.collect(), case.guard.as_ref(), &case.body)
        };
        self.arms(cases.cases.iter().map(arm).collect(), is_try.then_some(ty))
    }

    /// An exception may leave `body` at any point, even inside a call, and its handler then continues
    /// at that point's answer type. So no `shift` that it reaches may change the answer type at all.
    fn guarded(&mut self, body: &'a Expr) -> Ty {
        let effect = self.graph.make(Node::Effect(Effect { guarded: true, ..Effect::default() }));
        let Frame { answer, effect: outer, captures, .. } = self.frame;
        self.frame.effect = effect;
        let ty = self.expr(body);
        self.frame.effect = outer;
        if self.frame.captures > captures {
            self.unify(effect, outer, body.span);
        }
        self.return_to(answer, body.span);
        ty
    }

    /// One of `arms` runs, or none if there is a value of type `otherwise` already.
    fn arms(&mut self, arms: Vec<Arm<'a>>, otherwise: Option<Ty>) -> Ty {
        let start = self.frame.answer;
        let (result, end) = otherwise.map_or_else(|| (self.graph.unknown(), self.graph.unknown()), |ty| (ty, start));
        for (patterns, guard, body) in arms {
            self.frame.answer = start;
            self.bind_either(patterns);
            guard.into_iter().for_each(|guard| self.optional_test(guard));
            self.expect(body, result);
            self.return_to(end, body.span);
        }
        result
    }
}
