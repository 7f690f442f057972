//! Words for types that do not fit, and hints at the likely slip.

use super::{Checked, Checker, Reported};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{ArgLabel, Symbol};
use crate::types::store::{Clash, Desc, Mismatch, Path, Printer, Reason, Type};

/// The number of insertions, deletions, substitutions and swaps that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// A hint naming the candidate that `name` most likely misspells.
pub(super) fn near_name<'a>(name: &str, candidates: impl Iterator<Item = &'a Symbol>) -> Option<String> {
    let name: Vec<char> = name.chars().collect();
    let allowed = match name.len() {
        3..=4 => 1,
        5..=8 => 2,
        9..=64 => 3,
        _ => return None,
    };
    let candidates =
        candidates.filter(|other| other.len().abs_diff(name.len()) <= allowed && !other.contains(['/', '#']));
    let (distance, nearest) =
        candidates.map(|other| (edit_distance(&name, &other.chars().collect::<Vec<_>>()), other)).min()?;
    (1..=allowed).contains(&distance).then(|| format!("did you mean `{nearest}`?"))
}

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

    /// Sets the hint of the last error.
    pub(super) fn hint(&mut self, hint: impl Into<String>) {
        if let Some(error) = self.errors.last_mut() {
            error.hint = Some(hint.into());
        }
    }

    /// The heads of the two types, if the last error is that the expression at `span` has the wrong one.
    pub(super) fn mismatch_at(&mut self, span: Span) -> Option<(Desc, Desc)> {
        let is_last = self.errors.last().is_some_and(|error| error.span == span);
        let (_, actual, expected) = self.last_mismatch.filter(|mismatch| is_last && mismatch.0 == span)?;
        Some((self.store.head(actual), self.store.head(expected)))
    }

    fn mismatch_hint(&mut self, actual: Type, expected: Type) -> Option<String> {
        let wanted = self.store.head(expected);
        let fits = |checker: &mut Self, ty| match (checker.store.head(ty), &wanted) {
            (Desc::Named(a, _), Desc::Named(b, _)) => a == *b,
            (Desc::Tuple(a), Desc::Tuple(b)) => a.len() == b.len(),
            (head, wanted) => matches!(head, Desc::Var(_)) && matches!(wanted, Desc::Named(..) | Desc::Tuple(_)),
        };
        let (mut missing, mut result) = (Vec::new(), actual);
        while let Desc::Arrow(arrow) = self.store.head(result) {
            match &arrow.label {
                ArgLabel::None => missing.push(format!("`{}`", self.show(arrow.param))),
                ArgLabel::Labelled(name) => missing.push(format!("`~{name}`")),
                ArgLabel::Optional(_) => {}
            }
            result = arrow.result;
        }
        match (self.store.head(actual), &wanted) {
            (Desc::Arrow(_), _) if !fits(self, result) => None,
            (Desc::Arrow(_), _) if missing == ["`unit`"] => {
                Some("this is a function: did you forget to pass it `()`?".into())
            }
            (Desc::Arrow(_), _) if !missing.is_empty() => {
                Some(format!("this function lacks {}: {}", count(missing.len(), "argument"), missing.join(", ")))
            }
            (Desc::Named(Path::INT, _), Desc::Named(Path::FLOAT, _)) => {
                Some("`float_of_int` converts an integer".into())
            }
            (Desc::Named(path, args), _)
                if self.is_stdlib_type(path, "ref") && !fits(self, actual) && fits(self, args[0]) =>
            {
                Some("this is a reference: `!` gives its content".into())
            }
            _ => None,
        }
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
