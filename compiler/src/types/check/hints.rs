//! Guesses at the slip behind an error.

use super::Checker;
use super::errors::count;
use crate::source::Span;
use crate::syntax::ast::{self, ArgLabel, Symbol};
use crate::types::store::{Desc, Path, Type};
use crate::types::tree::Expr;

/// Each integer operator that has a float twin, and the twin.
const OPERATORS: [(&str, &str); 5] = [("+", "+."), ("-", "-."), ("*", "*."), ("/", "/."), ("~-", "~-.")];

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

impl Checker<'_> {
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

    pub(super) fn mismatch_hint(&mut self, actual: Type, expected: Type) -> Option<String> {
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
            (Desc::Named(Path::LIST, found), Desc::Named(Path::LIST, _))
                if matches!(self.store.head(found[0]), Desc::Tuple(_)) && !self.holds_tuples(expected) =>
            {
                Some("`[a; b]` has two elements, and `[a, b]` has one, a pair".into())
            }
            (Desc::Named(found, _), Desc::Named(holder @ (Path::LIST | Path::OPTION), contents))
                if self.store.head_path(contents[0]) == Some(found) && found != *holder =>
            {
                Some(
                    if *holder == Path::LIST { "`[x]` is the list of one element" } else { "`Some x` is the option" }
                        .into(),
                )
            }
            _ => None,
        }
    }

    fn holds_tuples(&mut self, list: Type) -> bool {
        matches!(self.store.head(list), Desc::Named(_, element) if matches!(self.store.head(element[0]), Desc::Tuple(_)))
    }

    /// After an error at `span`, an argument or the whole call, suggests another operator or notation.
    pub(super) fn hint_at_callee(&mut self, callee: &Expr, span: Span) {
        let Some((actual, expected)) = self.mismatch_at(span) else { return };
        let involves =
            |path| [&actual, &expected].iter().any(|head| matches!(head, Desc::Named(found, _) if *found == path));
        let name = self.library_name(callee, "Stdlib");
        let twins = OPERATORS.iter().find(|(int, float)| [Some(*int), Some(*float)].contains(&name));
        match (twins, self.library_name(callee, "Internal_control")) {
            (Some((int, float)), _) if involves(Path::INT) && involves(Path::FLOAT) => {
                let [int, float] = [int, float].map(|name| name.trim_start_matches('~'));
                self.hint(format!("`{int}` is for integers and `{float}` for floats; `float_of_int` converts"));
            }
            (Some(("+", _)), _) if involves(Path::STRING) => self.hint("`^` joins strings"),
            (Some(("-", _)), _) if matches!(actual, Desc::Arrow(_)) => {
                self.hint("this subtracts from a function; a negative argument needs parentheses, as in `f (-1)`");
            }
            _ if name == Some("!") && involves(Path::BOOL) => self.hint("`!` reads a reference; `not` negates"),
            _ if name == Some("=") && matches!(expected, Desc::Named(path, _) if self.is_stdlib_type(path, "ref")) => {
                self.hint("`=` compares; `:=` sets a reference, and `!` gives its content");
            }
            _ if self.library_name(callee, "Array") == Some("get") && involves(Path::STRING) => {
                self.hint("a character of a string is `s.[i]`");
            }
            (_, Some(name)) if matches!(expected, Desc::Arrow(_)) => {
                let param = if name.starts_with("shift") || name.starts_with("control") { "k" } else { "()" };
                self.hint(format!("in a .ml file `{name}` takes a function: `{name} (fun {param} -> ...)`"));
            }
            _ => {}
        }
    }

    /// After an error in an argument that is a tuple.
    pub(super) fn hint_at_tuple(&mut self, callee: &Expr, span: Span) {
        let Desc::Arrow(arrow) = self.store.head(callee.ty) else { return };
        if self.mismatch_at(span).is_some() && matches!(self.store.head(arrow.result), Desc::Arrow(_)) {
            self.hint("this is one argument, a tuple; several are separated by spaces, as in `f a b`");
        }
    }

    /// What may have been meant by applying something of type `ty`, which is no function, to `arg`.
    pub(super) fn non_function_hint(&mut self, ty: Type, arg: &ast::Expr) -> &'static str {
        match (self.store.head_path(ty), &arg.kind) {
            (Some(Path::ARRAY), ast::ExprKind::List(_)) => "an element of an array is `a.(i)`",
            (Some(Path::STRING), ast::ExprKind::List(_)) => "a character of a string is `s.[i]`",
            _ => "perhaps an operator, a `;` or a `;;` is missing after it",
        }
    }

    /// After an error in the body of a case: a `match` there takes all the cases that follow it.
    pub(super) fn hint_at_inner_match(&mut self, body: &ast::Expr) {
        let (ast::ExprKind::Match(_, cases) | ast::ExprKind::Try(_, cases)) = &body.kind else { return };
        let Some(error) = self.errors.last().filter(|error| error.hint.is_none()) else { return };
        if cases.iter().skip(1).any(|case| case.pattern.span == error.span) {
            self.hint("if this case belongs to the outer `match`, put the inner one in parentheses");
        }
    }
}
