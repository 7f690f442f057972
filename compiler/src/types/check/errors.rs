//! Words for types that do not fit.

use super::{Checked, Checker, Reported};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::types::store::{Clash, Mismatch, Printer, Reason, Type};

/// `1 argument`, `2 arguments`
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl Checker<'_> {
    pub(super) fn show(&mut self, ty: Type) -> String {
        Printer::new(&mut self.store).show_expanded(ty)
    }

    /// Reports `clash`; `describe` is given the two whole types as text.
    pub(super) fn clash<T>(
        &mut self,
        span: Span,
        (actual, expected): (Type, Type),
        clash: Clash,
        describe: impl FnOnce(String, String) -> String,
    ) -> Checked<T> {
        self.check_size(span, 0)?;
        let wholes = [actual, expected].map(|ty| self.store.expand(ty));
        let is_whole = [clash.left, clash.right].iter().all(|&part| {
            let part = self.store.expand(part);
            wholes.iter().any(|&whole| self.store.look_alike(whole, part, 8))
        });
        let mut printer = Printer::new(&mut self.store);
        let message = describe(printer.show_expanded(actual), printer.show_expanded(expected));
        let (left, right) = (printer.show_expanded(clash.left), printer.show_expanded(clash.right));
        let note = match clash.reason {
            Reason::Different if is_whole => None,
            Reason::Different => Some(format!("`{left}` differs from `{right}`")),
            Reason::Cycle => Some(format!("`{left}` would have to contain itself, as `{right}`")),
            Reason::Escape(name) => Some(format!("the type `{}` would escape its scope", printer.show(name))),
            Reason::ForbiddenTag(tag) => Some(format!("`{right}` does not allow the tag `{tag}")),
            Reason::UncertainTag(tag) => Some(format!("`{right}` is not known to have the tag `{tag}")),
            Reason::TagArity(tag) => Some(format!("the tag `{tag} has an argument in only one of them")),
            Reason::NoCommonTag => Some(format!("`{left}` and `{right}` have no tag in common")),
        };
        let namesakes = message.contains("/2").then(|| "two different types have the same name here".to_string());
        self.fail(Diagnostic { notes: note.into_iter().chain(namesakes).collect(), ..Diagnostic::error(span, message) })
    }

    /// Unifies, or reports at `span` as [`Checker::clash`] does.
    pub(super) fn unify(
        &mut self,
        span: Span,
        actual: Type,
        expected: Type,
        describe: impl FnOnce(String, String) -> String,
    ) -> Checked<()> {
        self.store.unify(actual, expected).or_else(|clash| self.clash(span, (actual, expected), clash, describe))
    }

    pub(super) fn expect(&mut self, span: Span, actual: Type, expected: Type) -> Checked<()> {
        let describe = |actual, expected| format!("this expression has type `{actual}`, but `{expected}` is expected");
        self.unify(span, actual, expected, describe).inspect_err(|Reported| {
            self.last_mismatch = Some((span, actual, expected));
            if let Some(hint) = self.mismatch_hint(actual, expected) {
                self.hint(hint);
            }
        })?;
        self.check_unambiguous(span, actual, expected)
    }

    pub(super) fn expect_pattern(&mut self, span: Span, actual: Type, expected: Type) -> Checked<()> {
        self.unify(span, actual, expected, describe_pattern)
    }

    pub(super) fn module_mismatch<T>(&mut self, span: Span, what: &str, mismatch: Mismatch) -> Checked<T> {
        self.check_size(span, 0)?;
        let inside =
            mismatch.span.filter(|inner| inner.file == span.file && span.start <= inner.start && inner.end <= span.end);
        let error = Diagnostic::error(inside.unwrap_or(span), format!("{what}: {}", mismatch.message));
        self.fail(Diagnostic { notes: mismatch.notes, ..error })
    }

    /// Gives up if all types together have grown too large, or one has, whose copy took `nodes`.
    pub(super) fn check_size(&mut self, span: Span, nodes: usize) -> Checked<()> {
        const MAX_TYPE_NODES: usize = 100_000;
        if nodes <= MAX_TYPE_NODES && !self.store.is_full() {
            return Ok(());
        }
        self.halted = true;
        let error = Diagnostic::error(span, "the type inferred here is too large");
        self.fail(match self.store.is_full() {
            true => error.with_note("its abbreviations or modules expand to millions of parts"),
            false => error.with_note(format!("a type may have up to {MAX_TYPE_NODES} distinct parts")),
        })
    }
}

pub(super) fn describe_pattern(actual: String, expected: String) -> String {
    format!("this pattern matches values of type `{actual}`, but `{expected}` is expected")
}
