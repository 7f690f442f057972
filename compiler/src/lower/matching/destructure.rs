//! Matches one pattern test by test, as a flat list of bindings.

use super::Failure;
use crate::lower::Lowerer;
use crate::lower::build::{UNIT, catch, field, scoped, tuple, tuple_layout};
use crate::lower::pattern::{Node, Pat};
use crate::source::Span;
use crate::term::{Binding, Term, Var};
use crate::types::tree::{Ident, Pattern};

impl Lowerer<'_> {
    pub(in crate::lower) fn bind_pattern(
        &mut self,
        pattern: &Pattern,
        value: Var,
        failure: Failure,
        out: &mut Vec<Binding>,
    ) {
        self.destructure(&Pat::new(pattern, &self.program.types), value, failure, pattern.span, out);
    }

    /// Binds the variables of `pat` to the parts of `value`. The `failure` must not return.
    pub(in crate::lower) fn destructure(
        &mut self,
        pat: &Pat,
        value: Var,
        failure: Failure,
        span: Span,
        out: &mut Vec<Binding>,
    ) {
        match pat {
            Pat::Any => {}
            Pat::Bind(ident, inner) => {
                self.scopes.bind_value(*ident, value);
                self.destructure(inner, value, failure, span, out);
            }
            Pat::Node(Node { head, parts }) => {
                if !head.is_total() {
                    let otherwise = self.failure(failure);
                    out.push(Binding::Effect(self.switch(value, vec![(&[head], UNIT)], Some(otherwise), span)));
                }
                for (index, pat) in parts {
                    let part = self.part(value, head, *index, span);
                    let part = self.named(part, out);
                    self.destructure(pat, part, failure, span, out);
                }
            }
            Pat::Or(alternatives) => {
                let idents = pat.idents();
                let found = self.alternatives(alternatives, &idents, value, failure, span);
                let found = self.named(found, out);
                for (index, &ident) in idents.iter().enumerate() {
                    let part = field(Term::Var(found), tuple_layout(idents.len()), index, span);
                    out.push(Binding::Value(self.declare(ident), part));
                }
            }
        }
    }

    /// A tuple of what the first alternative that matches gives to `idents`.
    fn alternatives(
        &mut self,
        alternatives: &[Pat],
        idents: &[Ident],
        value: Var,
        failure: Failure,
        span: Span,
    ) -> Term {
        let otherwise = self.failure(failure);
        alternatives.iter().rfold(otherwise, |otherwise, alternative| {
            let (next, mut bindings) = (self.names.label(), Vec::new());
            self.destructure(alternative, value, Failure::Exit(next), span, &mut bindings);
            let parts: Vec<_> = idents.iter().map(|&ident| Term::Var(self.scopes.var(ident))).collect();
            let result = if parts.is_empty() { UNIT } else { tuple(parts, span) };
            catch(scoped(bindings, result), next, Vec::new(), otherwise)
        })
    }
}
