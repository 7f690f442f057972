//! Random programs print what a reference interpreter says, at `-O0` and `-O2`, and with a
//! collection at every allocation. One program in five runs left to right. A failure is shrunk
//! and printed. The settings:
//!
//! | variable | meaning | default |
//! | --- | --- | --- |
//! | `SHIFTC_TEST_SEED` | the seed of the first program | 0 |
//! | `SHIFTC_TEST_COUNT` | programs for each dialect | 1 |
//! | `SHIFTC_TEST_CASES` | cases in each program | 6 |
//! | `SHIFTC_TEST_SHRINK` | smaller cases to try after a failure | 400 |
//! | `SHIFTC_TEST_TARGET` | a `--target` to compile for | the host |
//! | `SHIFTC_TEST_RUNNER` | what runs that target's executables, such as `qemu-aarch64` | |
//! | `SHIFTC_TEST_OCAML` | an OCaml 5.3 `ocaml` that confirms the reference where it can | |

mod generate;
mod print;
mod reference;
mod shrink;
mod tree;

use std::env;
use std::path::Path;
use std::process::Command;

use generate::Dialect;
use reference::Order;
use tree::Expr;

#[derive(Clone, Debug)]
enum Subject {
    Shiftc(&'static str, Order),
    Ocaml(String),
}

#[derive(Debug, PartialEq)]
enum Stage {
    Compiling,
    Running,
    Collecting,
}

struct Failure {
    stage: Stage,
    /// The first case whose line is wrong, if the program got as far as running.
    case: Option<usize>,
    details: String,
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// A command that is stopped if it loops. The limit is on processor time, so a busy machine fails nothing.
fn bounded(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -t 120 && exec "$0" "$@""#]).arg(program);
    command
}

fn expect_output(command: &mut Command, stage: Stage, expected: &[String]) -> Result<(), Failure> {
    let output = command.output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let lines: Vec<_> = printed.lines().collect();
    if output.status.success() && lines == expected {
        return Ok(());
    }
    let case = (0..expected.len()).find(|&index| lines.get(index) != Some(&expected[index].as_str()));
    let difference = case.map_or(String::new(), |i| format!("expected {:?}, got {:?}; ", expected[i], lines.get(i)));
    let details = format!("{difference}{}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    Err(Failure { stage, case, details })
}

fn executable(path: &Path) -> Command {
    let Ok(runner) = env::var("SHIFTC_TEST_RUNNER") else { return bounded(path) };
    let mut command = bounded(runner);
    command.arg(path);
    command
}

/// Cases that the reference does not finish are not failures.
fn check(subject: &Subject, cases: &[Expr]) -> Result<(), Failure> {
    let order = if let Subject::Shiftc(_, order) = subject { *order } else { Order::Right };
    let lines: Option<Vec<_>> = cases.iter().map(|case| Some(reference::run(case, order)?.line)).collect();
    let Some(expected) = lines else { return Ok(()) };
    let directory = tempfile::tempdir().unwrap();
    let (source, binary) = (directory.path().join("cases.ml"), directory.path().join("cases"));
    std::fs::write(&source, print::program(cases)).unwrap();
    let level = match subject {
        Subject::Ocaml(ocaml) => {
            return expect_output(bounded(ocaml).args(["-w", "-a"]).arg(source), Stage::Running, &expected);
        }
        Subject::Shiftc(level, _) => level,
    };
    let mut build = bounded(env!("CARGO_BIN_EXE_shiftc"));
    build
        .args(["build", level, "--eval-order", &format!("{order:?}").to_lowercase()])
        .arg(source)
        .arg("-o")
        .arg(&binary);
    build.args(env::var("SHIFTC_TEST_TARGET").iter().flat_map(|target| ["--target", target]));
    expect_output(&mut build, Stage::Compiling, &[])?;
    expect_output(&mut executable(&binary), Stage::Running, &expected)?;
    expect_output(executable(&binary).env("SHIFTC_GC_STRESS", "1"), Stage::Collecting, &expected)
}

/// The smallest program found that fails at the same stage, with what goes wrong.
fn reduce(subject: &Subject, cases: &[Expr], failure: Failure) -> String {
    let fails_alone =
        |case: &Expr| check(subject, std::slice::from_ref(case)).err().filter(|f| f.stage == failure.stage);
    let mut suspects = failure.case.map(|index| &cases[index]).into_iter().chain(cases);
    let (source, details) = match suspects.find(|case| fails_alone(case).is_some()) {
        Some(case) => {
            let small = shrink::shrink(case.clone(), setting("SHIFTC_TEST_SHRINK", 400) as usize, |case| {
                fails_alone(case).is_some()
            });
            (print::program([&small]), fails_alone(&small).map_or(failure.details, |failure| failure.details))
        }
        None => (print::program(cases), failure.details),
    };
    format!("{source}\n(* {subject:?}, {:?}: {details} *)", failure.stage)
}

/// Generating is far cheaper than compiling, so this keeps only the cases that do a lot when they
/// run. Where the dialect allows it, every second one resumes some continuation more than once.
fn lively_cases(seed: u64, dialect: Dialect, order: Order) -> Vec<Expr> {
    let mut candidates = (seed << 20..).map(|seed| generate::case(seed, dialect));
    let is_lively = |outcome: reference::Outcome, index: u64| {
        outcome.steps >= 400
            && match dialect {
                Dialect::Plain => true,
                Dialect::Effects => outcome.resumptions >= 6,
                _ => outcome.resumptions >= 6 && (index % 2 == 1 || outcome.resumptions >= outcome.captures + 2),
            }
    };
    let next = |index| candidates.find(|case| reference::run(case, order).is_some_and(|run| is_lively(run, index)));
    (0..setting("SHIFTC_TEST_CASES", 6)).filter_map(next).collect()
}

fn check_programs(dialect: Dialect) {
    let first = setting("SHIFTC_TEST_SEED", 0);
    for seed in first..first + setting("SHIFTC_TEST_COUNT", 1) {
        let order = if (seed + dialect as u64) % 5 == 2 { Order::Left } else { Order::Right };
        let mut subjects = vec![Subject::Shiftc("-O0", order), Subject::Shiftc("-O2", order)];
        if let (Dialect::Plain | Dialect::Effects, Order::Right, Ok(ocaml)) =
            (dialect, order, env::var("SHIFTC_TEST_OCAML"))
        {
            subjects.insert(0, Subject::Ocaml(ocaml));
        }
        let cases = lively_cases(seed, dialect, order);
        for subject in &subjects {
            if let Err(failure) = check(subject, &cases) {
                panic!("{dialect:?}, seed {seed}:\n{}", reduce(subject, &cases, failure));
            }
        }
    }
}

/// The reference frees long chains of values by recursion, so it needs a large stack.
fn agree(dialect: Dialect) {
    let checker = std::thread::Builder::new().stack_size(512 << 20).spawn(move || check_programs(dialect));
    assert!(checker.unwrap().join().is_ok(), "a program disagrees with the reference");
}

#[test]
fn plain() {
    agree(Dialect::Plain);
}

#[test]
fn effects() {
    agree(Dialect::Effects);
}

#[test]
fn shift_and_reset() {
    agree(Dialect::ShiftReset);
}

#[test]
fn typed_control() {
    agree(Dialect::Typed);
}

#[test]
fn everything() {
    agree(Dialect::Everything);
}
