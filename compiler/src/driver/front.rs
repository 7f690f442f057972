//! The front end for `.ml` programs: files to terms.

use std::path::{Path, PathBuf};

use super::load::Units;
use crate::answers::{self, Unproved, Verdict};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Sources;
use crate::term::{EvalOrder, Program};
use crate::timings::Timings;
use crate::types::{Purpose, Source};
use crate::{lower, types};

#[derive(Default)]
pub struct Options<'a> {
    /// Where to look for modules, besides the main file's directory and the library.
    pub include: &'a [PathBuf],
    /// The order that the user chose, if any.
    pub order: Option<EvalOrder>,
    pub purpose: Purpose,
    /// Whether a program that needs run-time checks is an error.
    pub deny_checked: bool,
}

/// A program that was accepted.
pub struct Accepted {
    pub program: Program,
    pub warnings: Vec<Diagnostic>,
    /// For [`Purpose::List`], what each phrase defines.
    pub listing: Vec<String>,
    pub timings: Timings,
}

/// Parses, checks and lowers the file at `path` and the modules that it uses.
pub fn front(path: &Path, options: &Options, sources: &mut Sources) -> Result<Accepted, Vec<Diagnostic>> {
    let mut timings = Timings::default();
    let mut units = Units::new(path, options.include, sources);
    let main = units.load_main()?;
    timings.finished("syntax");
    let (mut typed, mut warnings) = check(main, options.purpose, &mut units)?;
    timings.finished("types");
    warnings.extend(lower::check_matches(&typed));
    if warnings.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return Err(warnings);
    }
    let order = options.order.unwrap_or(EvalOrder::Right);
    let mut program = lower::lower(&typed, sources, order)?;
    timings.finished("lower");
    if program.checked {
        let verdict = answers::prove(&typed, sources, order);
        let has_other_operator = verdict.unproved.as_ref().is_some_and(|unproved| unproved.has_other_operator);
        program.checked = verdict.unproved.is_some();
        warnings.extend(report(verdict, options));
        if program.checked && options.deny_checked {
            return Err(warnings);
        }
        if options.purpose == Purpose::Echo {
            // The proof does not cover the code that prints, so this keeps its checks.
            answers::refine(&mut typed, sources, order);
            program = lower::lower(&typed, sources, order)?;
        } else if options.purpose == Purpose::List && !has_other_operator {
            answers::refine(&mut typed, sources, order);
        }
        timings.finished("answers");
    }
    let listing = if options.purpose == Purpose::List { typed.phrase_lines().concat() } else { Vec::new() };
    Ok(Accepted { program, warnings, listing, timings })
}

/// A stray `list.ml` is more often another program than a new `List`, so a program that fails with such files is
/// tried without them.
fn check(
    main: Source,
    purpose: Purpose,
    units: &mut Units,
) -> Result<(types::Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (name, span) = (units.main_name(), main.span);
    let errors = match types::check_for(purpose, &name, main, units) {
        Err(errors) if !units.hiding.is_empty() => errors,
        outcome => return outcome.map(|typed| (typed, Vec::new())),
    };
    units.allows_hiding = false;
    let Ok(typed) = types::check_for(purpose, &name, units.load_main()?, units) else { return Err(errors) };
    let files: Vec<String> = units.hiding.iter().map(|path| format!("`{}`", path.display())).collect();
    let warning = Diagnostic::warning(span, format!("the library is used in place of {}", files.join(" and ")))
        .with_note(format!("otherwise there is an error: {}", errors[0].message))
        .with_hint("rename a file that is not meant to replace a library module");
    Ok((typed, vec![warning]))
}

fn report(verdict: Verdict, options: &Options) -> Vec<Diagnostic> {
    let order_dependent = verdict.order_dependent.into_iter().filter(|_| options.order.is_none()).map(|span| {
        Diagnostic::warning(span, "two of these operands use a control operator, so their order matters")
            .with_note("in a .ml file operands run right to left, as in OCaml; in the papers they run left to right")
            .with_hint("name them with `let`, or choose with `--eval-order left` or `--eval-order right`")
    });
    let unproved = verdict.unproved.and_then(|Unproved { warning, has_other_operator }| match options.deny_checked {
        true => Some(
            Diagnostic { severity: Severity::Error, ..warning }.with_note("`--deny-checked` forbids run-time checks"),
        ),
        false => (!has_other_operator).then(|| warning.with_note("the program is compiled with run-time checks")),
    });
    order_dependent.chain(unproved).collect()
}
