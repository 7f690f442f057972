//! The cases of `match`, `try` and `function`.

use super::patterns::Bound;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::store::{Desc, Equations, Path, Type};
use crate::types::tree::{Case, Cases, EffectCase, Expr, HandlerCase, Pattern, PatternKind};

/// The patterns of one case, and what they give its body.
struct Head {
    value: Option<Pattern>,
    exception: Option<Pattern>,
    bound: Bound,
    equations: Equations,
}

/// A case that has equations, and whose result type is yet to be inferred.
#[derive(Clone, Copy)]
pub(super) struct Undecided {
    result: Type,
    inside: Equations,
    outside: Equations,
}

/// What the plain patterns of some cases meet, and whether `exception P` may be among them.
#[derive(Clone, Copy)]
enum Subject {
    Value(Type),
    ValueOrException(Type),
    Exception,
}

/// Splits `P | exception Q`, giving each alternative and whether it is for exceptions.
fn split_exceptions<'a>(pattern: &'a ast::Pattern, found: &mut Vec<(&'a ast::Pattern, bool)>) {
    match &pattern.kind {
        ast::PatternKind::Exception(inner) => found.push((inner, true)),
        ast::PatternKind::Or(alternatives) => alternatives.iter().for_each(|each| split_exceptions(each, found)),
        _ => found.push((pattern, false)),
    }
}

fn either(mut alternatives: Vec<Pattern>) -> Option<Pattern> {
    let (first, last) = (alternatives.first()?, alternatives.last()?);
    let (ty, equations, span) = (first.ty, first.equations, first.span.to(last.span));
    if alternatives.len() == 1 {
        alternatives.pop()
    } else {
        Some(Pattern { kind: PatternKind::Or(alternatives), ty, equations, span })
    }
}

impl Checker<'_> {
    /// Checks the patterns of some cases together. It goes one level deeper for good, to the scope
    /// of their existential types.
    fn heads(&mut self, sources: &[&ast::Pattern], subject: Subject) -> Checked<Vec<Head>> {
        self.store.level += 1;
        let (scope, outer, mark) = (self.store.level, self.store.equations, self.unit.env.mark());
        let heads = self.deeper(|checker| {
            let ty = match subject {
                Subject::Value(scheme) | Subject::ValueOrException(scheme) => checker.store.instantiate(scheme),
                Subject::Exception => Type::EXN,
            };
            let mut heads = Vec::with_capacity(sources.len());
            for source in sources {
                heads.push(checker.head(source, subject, ty, scope)?);
                checker.store.equations = outer;
                checker.unit.env.restore(mark);
            }
            let tags: Vec<_> = heads.iter().flat_map(|head| &head.bound.tags).cloned().collect();
            checker.settle_rows(heads.iter().filter_map(|head| head.value.as_ref()), &tags)?;
            Ok(heads)
        })?;
        heads
            .iter()
            .flat_map(|head| &head.bound.variables)
            .for_each(|variable| self.store.generalize_scheme(variable.ty));
        Ok(heads)
    }

    fn head(&mut self, source: &ast::Pattern, subject: Subject, ty: Type, scope: u32) -> Checked<Head> {
        let (mut bound, mut split) = (Bound::with_existentials(scope), Vec::new());
        if let Subject::ValueOrException(_) = subject {
            split_exceptions(source, &mut split);
        }
        if !split.iter().any(|&(_, is_exception)| is_exception) {
            split = vec![(source, matches!(subject, Subject::Exception))];
        }
        let typed: Vec<_> =
            split.iter().map(|&(source, is_exception)| (source, if is_exception { Type::EXN } else { ty })).collect();
        let patterns = match typed[..] {
            [(source, ty)] => vec![self.pattern(&mut bound, source, ty)?],
            _ => self.alternatives(&mut bound, &typed)?,
        };
        self.check_linear(&bound.variables)?;
        let mut sides = [Vec::new(), Vec::new()];
        patterns
            .into_iter()
            .zip(split)
            .for_each(|(pattern, (_, is_exception))| sides[usize::from(is_exception)].push(pattern));
        let [value, exception] = sides.map(either);
        Ok(Head { value, exception, bound, equations: self.store.equations })
    }

    /// Checks the only pattern that a value of type `scheme` meets, and enters its scope.
    pub(super) fn enter_pattern(&mut self, source: &ast::Pattern, scheme: Type) -> Checked<Pattern> {
        let Some(Head { value: Some(pattern), bound, equations, .. }) =
            self.heads(&[source], Subject::Value(scheme))?.pop()
        else {
            unreachable!("a value's pattern gives a value head")
        };
        self.store.equations = equations;
        self.bind_pattern(&bound);
        Ok(pattern)
    }

    /// Two results of one case, now unified, must not be equal only by its equations: outside
    /// the case neither type would be the better choice.
    pub(super) fn check_unambiguous(&mut self, span: Span, actual: Type, expected: Type) -> Checked<()> {
        let applies = |case: &Undecided| case.result == expected && case.inside == self.store.equations;
        let Some(Undecided { inside, outside, .. }) = self.unit.undecided.filter(applies) else { return Ok(()) };
        self.store.equations = outside;
        let differing = self.store.unify(actual, expected).err().map(|_| (self.show(actual), self.show(expected)));
        self.store.equations = inside;
        let Some((actual, expected)) = differing else { return Ok(()) };
        let error = Diagnostic::error(
            span,
            format!("the type of this case is ambiguous: it is both `{actual}` and `{expected}`"),
        );
        self.fail(
            error.with_note("they are equal only inside the case").with_hint("annotate the result of the `match`"),
        )
    }

    fn guard(&mut self, source: &ast::Case) -> Checked<Option<Expr>> {
        source.guard.as_ref().map(|guard| self.independent(guard, Type::BOOL)).transpose()
    }

    fn guard_and_body(&mut self, source: &ast::Case, expected: Type) -> Checked<(Option<Expr>, Expr)> {
        let (guard, errors) = (self.guard(source)?, self.errors.len());
        let body = self.independent(&source.body, expected);
        if self.errors.len() > errors {
            self.hint_at_inner_match(&source.body);
        }
        Ok((guard, body?))
    }

    fn handler_cases(&mut self, sources: &[&ast::Case], subject: Subject, expected: Type) -> Checked<Vec<HandlerCase>> {
        self.scoped(|checker| {
            let heads = checker.heads(&sources.iter().map(|source| &source.pattern).collect::<Vec<_>>(), subject)?;
            let case = |(source, Head { value, exception, bound, equations }): (&&ast::Case, Head)| {
                checker.scoped(|checker| {
                    let (outside, enclosing) =
                        (std::mem::replace(&mut checker.store.equations, equations), checker.unit.undecided);
                    if outside != equations && matches!(checker.store.desc(expected), Desc::Var(_)) {
                        checker.unit.undecided = Some(Undecided { result: expected, inside: equations, outside });
                    }
                    checker.bind_pattern(&bound);
                    let checked = checker.guard_and_body(source, expected);
                    checker.unit.undecided = enclosing;
                    let (guard, body) = checked?;
                    Ok(HandlerCase { value, exception, guard, body })
                })
            };
            sources.iter().zip(heads).map(case).collect()
        })
    }

    pub(super) fn function_cases(&mut self, sources: &[ast::Case], param: Type, expected: Type) -> Checked<Vec<Case>> {
        let cases = self.handler_cases(&sources.iter().collect::<Vec<_>>(), Subject::Value(param), expected)?;
        Ok(cases
            .into_iter()
            .filter_map(|HandlerCase { value, guard, body, .. }| Some(Case { pattern: value?, guard, body }))
            .collect())
    }

    /// The cases of a `match` on a value of type `scrutinee`, or of a `try` if there is none.
    pub(super) fn cases(
        &mut self,
        sources: &[ast::Case],
        scrutinee: Option<Type>,
        expected: Type,
        span: Span,
    ) -> Checked<Box<Cases>> {
        let plain: Vec<_> =
            sources.iter().filter(|source| !matches!(source.pattern.kind, ast::PatternKind::Effect(..))).collect();
        let cases =
            self.handler_cases(&plain, scrutinee.map_or(Subject::Exception, Subject::ValueOrException), expected)?;
        if scrutinee.is_some() && cases.iter().all(|case| case.value.is_none()) {
            return self.error(span, "this `match` has no case for a value");
        }
        let mut effects = Vec::new();
        for source in sources {
            if let ast::PatternKind::Effect(effect, continuation) = &source.pattern.kind {
                effects.push(self.scoped(|checker| checker.effect_case(source, effect, continuation, expected))?);
            }
        }
        Ok(Box::new(Cases { cases, effects }))
    }

    fn effect_case(
        &mut self,
        source: &ast::Case,
        effect: &ast::Pattern,
        continuation: &ast::Pattern,
        expected: Type,
    ) -> Checked<EffectCase> {
        self.require_unit("Effect", effect.span)?;
        self.store.level += 1;
        let reply = self.store.abstract_type("%eff".into(), self.store.level);
        let reply = self.store.named(reply, &[]);
        let types = [self.store.named(Path::EFF, &[reply]), self.store.named(Path::CONTINUATION, &[reply, expected])];
        let pattern = self.enter_pattern(effect, types[0])?;
        // The guard runs before anything is captured, so it cannot see the continuation.
        let guard = self.guard(source)?;
        let continuation = match self.enter_pattern(continuation, types[1])?.kind {
            PatternKind::Var(ident) => Some(ident),
            _ => None,
        };
        let body = self.independent(&source.body, expected)?;
        Ok(EffectCase { continuation, case: Case { pattern, guard, body } })
    }
}
