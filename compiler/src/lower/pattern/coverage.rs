//! Missing and unused cases, read off a match's decision tree.

use rustc_hash::FxHashMap;

use super::Pat;
use super::decision::{Case, Decision, SUBJECT, decide};
use super::example::{Example, Known, forms_outside};
use crate::diagnostic::Diagnostic;
use crate::lower::walk::{Visitor, walk_structure};
use crate::source::Span;
use crate::types::tree::{self, Expr, ExprKind, FunctionBody, HandlerCase, LetGroup, Pattern};
use crate::types::{Program, Types};

/// How hard to try, as a multiple of the patterns' size. A match that needs more goes unchecked.
const EFFORT: usize = 200;
/// The most steps spent on looking for a value that the types allow.
const SEARCH_STEPS: usize = 100_000;

/// The warnings about the matches in the user's files, and errors for refutations that do not hold.
pub fn check_matches(program: &Program) -> Vec<Diagnostic> {
    let mut checker = Checker { types: &program.types, found: Vec::new() };
    for unit in program.units.iter().filter(|unit| !unit.is_library) {
        walk_structure(&unit.structure, &mut checker);
    }
    checker.found.sort_by_key(|diagnostic| diagnostic.span);
    checker.found
}

struct Checker<'a> {
    types: &'a Types,
    found: Vec<Diagnostic>,
}

struct Clause<'a> {
    pattern: &'a Pattern,
    guarded: bool,
    refuted: bool,
}

impl<'a> Clause<'a> {
    fn new(pattern: &'a Pattern, guard: &Option<Expr>, body: &Expr) -> Clause<'a> {
        Clause { pattern, guarded: guard.is_some(), refuted: matches!(body.kind, ExprKind::Refuted) }
    }
}

fn clause(case: &tree::Case) -> Clause<'_> {
    Clause::new(&case.pattern, &case.guard, &case.body)
}

fn side<'a>(cases: &'a [HandlerCase], pattern: fn(&HandlerCase) -> &Option<Pattern>) -> Vec<Clause<'a>> {
    cases.iter().filter_map(|case| Some(Clause::new(pattern(case).as_ref()?, &case.guard, &case.body))).collect()
}

impl Visitor for Checker<'_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Function(function) => {
                function.params.iter().for_each(|param| self.lone_pattern(&param.pattern));
                if let FunctionBody::Cases(cases, span) = &function.body {
                    self.check(cases.iter().map(clause).collect(), Some(("function", *span)));
                }
            }
            ExprKind::Match(_, cases) | ExprKind::Try(_, cases) => {
                self.check(side(&cases.cases, |case| &case.value), Some(("match", expr.span)));
                self.check(side(&cases.cases, |case| &case.exception), None);
                self.check(cases.effects.iter().map(|effect| clause(&effect.case)).collect(), None);
            }
            _ => {}
        }
    }

    fn group(&mut self, group: &LetGroup) {
        group.bindings.iter().for_each(|binding| self.lone_pattern(&binding.pattern));
    }
}

impl Checker<'_> {
    fn lone_pattern(&mut self, pattern: &Pattern) {
        self.check(vec![Clause { pattern, guarded: false, refuted: false }], Some(("pattern", pattern.span)));
    }

    /// `whole` names and locates the construct if it should cover every value.
    fn check(&mut self, clauses: Vec<Clause>, whole: Option<(&str, Span)>) {
        let Some(first) = clauses.first() else { return };
        let cases: Vec<Case> = clauses.iter().map(|it| (Pat::new(it.pattern, self.types), it.guarded)).collect();
        let mut identities = FxHashMap::default();
        let Some(decision) = decide(&cases, EFFORT, &mut |identity| {
            let fresh = identities.len() as i64;
            *identities.entry(identity.clone()).or_insert(fresh)
        }) else {
            return;
        };
        let search = |goal| {
            let (types, pattern) = (self.types, first.pattern);
            Search { types, pattern, goal, known: Known::default(), steps: SEARCH_STEPS }.run(&decision)
        };
        if let Some((what, span)) = whole
            && decision.failures() > 0
            && let Some(example) = search(None)
        {
            let mut warning = Diagnostic::warning(span, format!("this {what} does not cover every value"))
                .with_note(format!("an example of a missing value is `{example}`"));
            if clauses.iter().any(|clause| clause.guarded) {
                warning = warning.with_note("a case with a guard may not match, so it covers nothing");
            }
            self.found.push(warning);
        }
        let mut uses = vec![0; clauses.len()];
        decision.count_leaves(&mut uses);
        for (index, clause) in clauses.iter().enumerate() {
            let span = clause.pattern.span;
            if !clause.refuted && uses[index] == 0 {
                let warning = Diagnostic::warning(span, "this case is never used");
                self.found.push(warning.with_note("the cases before it match every value that it does"));
            } else if clause.refuted
                && let Some(example) = search(Some(index))
            {
                let error = Diagnostic::error(span, "this case can match, so `.` cannot refute it");
                self.found.push(error.with_note(format!("an example of such a value is `{example}`")));
            }
        }
    }
}

/// A search for a value that the types allow and that reaches the case `goal`, or else no case.
struct Search<'a> {
    types: &'a Types,
    pattern: &'a Pattern,
    goal: Option<usize>,
    known: Known<'a>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn run(&mut self, decision: &'a Decision) -> Option<Example> {
        self.steps = self.steps.checked_sub(1)?;
        match decision {
            Decision::Fail => self.goal.is_none().then(|| self.example())?,
            Decision::Match { case, .. } if self.goal == Some(*case) => self.example(),
            Decision::Match { otherwise, .. } => self.run(otherwise.as_ref()?),
            Decision::Test { slot, branches, default } => {
                // One head stands for the others unless types can tell them apart.
                let is_refined = branches[0].heads[0].member().is_some_and(|(family, _)| family.generalized);
                let limit = if is_refined { usize::MAX } else { 1 };
                let found = branches.iter().find_map(|branch| {
                    branch.heads.iter().take(limit).find_map(|head| {
                        self.known.tested(*slot, head, &branch.parts);
                        self.run(&branch.next)
                    })
                });
                let found = found.or_else(|| {
                    let default = default.as_ref()?;
                    forms_outside(branches, self.types, limit).into_iter().find_map(|form| {
                        self.known.untested(*slot, form);
                        self.run(default)
                    })
                });
                self.known.forget(*slot);
                found
            }
        }
    }

    fn example(&self) -> Option<Example> {
        let example = self.known.example(SUBJECT);
        self.types.is_possible(self.pattern, &example.witness()).then_some(example)
    }
}
