//! The front end for `.ml` programs: files to terms.

use std::path::{Path, PathBuf};

use super::load::Units;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Sources;
use crate::term::{EvalOrder, Program};
use crate::timings::Timings;
use crate::{lower, types};

/// A program that was accepted.
pub struct Accepted {
    pub program: Program,
    pub warnings: Vec<Diagnostic>,
    pub timings: Timings,
}

/// Parses, checks and lowers the file at `path` and the modules that it uses, which are beside it,
/// in the `include` directories or in the library.
pub fn front(
    path: &Path,
    include: &[PathBuf],
    order: EvalOrder,
    sources: &mut Sources,
) -> Result<Accepted, Vec<Diagnostic>> {
    let mut timings = Timings::default();
    let mut units = Units::new(path, include, sources);
    let main = units.load_main()?;
    timings.finished("syntax");
    let typed = types::check(&units.main_name(), main, &mut units)?;
    timings.finished("types");
    let warnings = lower::check_matches(&typed);
    if warnings.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return Err(warnings);
    }
    let program = lower::lower(&typed, sources, order)?;
    timings.finished("lower");
    Ok(Accepted { program, warnings, timings })
}
