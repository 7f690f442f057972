//! Finds the variables that nothing binds.

use rustc_hash::FxHashMap;

use super::tree::{Expr, Kind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// An error at the first use of each, in source order.
pub fn unbound_variables(expr: &Expr) -> Vec<Diagnostic> {
    let mut scope = Scope::default();
    scope.visit(expr, "");
    let mut errors: Vec<_> = scope.errors.into_values().collect();
    errors.sort_by_key(|error| error.span);
    errors
}

#[derive(Default)]
struct Scope<'a> {
    /// How many enclosing binders each name has.
    binders: FxHashMap<&'a str, u32>,
    errors: FxHashMap<&'a str, Diagnostic>,
}

impl<'a> Scope<'a> {
    fn is_bound(&self, name: &str) -> bool {
        self.binders.get(name).is_some_and(|&count| count > 0)
    }

    fn under(&mut self, names: &[&'a str], visit: impl FnOnce(&mut Self)) {
        names.iter().for_each(|name| *self.binders.entry(name).or_default() += 1);
        visit(self);
        names.iter().for_each(|name| *self.binders.entry(name).or_default() -= 1);
    }

    /// `defining` is the name of the nearest function that a plain `let` is defining.
    fn visit(&mut self, expr: &Expr<'a>, defining: &str) {
        match expr.kind {
            Kind::Var(name) if !self.is_bound(name) => self.report(name, expr.span, defining),
            Kind::Fun(name, body) | Kind::Capture(_, name, body) => self.under(&[name], |s| s.visit(body, defining)),
            Kind::App(rest @ Expr { kind: Kind::Fun(name, _), .. }, value @ Expr { kind: Kind::Fun(..), .. }) => {
                self.visit(value, name);
                self.visit(rest, defining);
            }
            Kind::LetRec(functions, body) => {
                self.under(&functions.iter().map(|f| f.name).collect::<Vec<_>>(), |scope| {
                    functions.iter().for_each(|f| scope.under(&[f.param], |s| s.visit(f.body, defining)));
                    scope.visit(body, defining);
                });
            }
            kind => kind.children().iter().for_each(|child| self.visit(child, defining)),
        }
    }

    fn report(&mut self, name: &'a str, span: Span, defining: &str) {
        if self.errors.get(name).is_some_and(|earlier| earlier.span < span) {
            return;
        }
        let mut error = Diagnostic::error(span, format!("unbound variable `{name}`"));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if name == defining {
            error = error.with_hint(format!("write `let rec {name}` for a function that calls itself"));
        } else if self.is_bound(stem) {
            error = error.with_hint(format!("to apply `{stem}`, write `{stem} {}`", &name[stem.len()..]));
        }
        self.errors.insert(name, error);
    }
}
