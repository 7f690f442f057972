//! The type checker: its verdicts and types against OCaml's, its messages and its limits.

mod messages;
mod verdicts;

use clap::ColorChoice;
use shiftc::driver::load::Units;
use shiftc::driver::report::{MessageFormat, Reporter};
use shiftc::source::Sources;
use shiftc::{lower, types};
use tempfile::TempDir;

/// Checks `main.ml` beside `others`, and gives its signature or the errors.
fn check_beside(main: &str, others: &[(&str, &str)]) -> Result<Vec<String>, String> {
    let directory = TempDir::new().unwrap();
    for (name, text) in others.iter().chain([&("main.ml", main)]) {
        std::fs::write(directory.path().join(name), text).unwrap();
    }
    let (path, mut sources) = (directory.path().join("main.ml"), Sources::default());
    let mut units = Units::new(&path, &[], &mut sources);
    let checked = units.load_main().and_then(|main| types::check("Main", main, &mut units)).and_then(|program| {
        let mut errors = lower::check_matches(&program);
        errors.retain(|diagnostic| diagnostic.severity == shiftc::diagnostic::Severity::Error);
        if errors.is_empty() { Ok(program.types.signature()) } else { Err(errors) }
    });
    let (reporter, prefix) = (Reporter::new(MessageFormat::Human, ColorChoice::Never), directory.path().join(""));
    checked.map_err(|errors| reporter.render(&errors, &sources).replace(&*prefix.to_string_lossy(), ""))
}

/// Runs on a stack as large as the compiler's.
fn check(main: &str) -> Result<Vec<String>, String> {
    let thread = std::thread::Builder::new().stack_size(1 << 30);
    std::thread::scope(|scope| thread.spawn_scoped(scope, || check_beside(main, &[])).unwrap().join()).unwrap()
}
