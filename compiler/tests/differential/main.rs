//! Random programs print what a reference interpreter says, at each `-O` level, and with a
//! collection at every allocation. The programs take the three targets in turn, and one in five
//! runs left to right. A failure is shrunk and kept. tests/README.md lists the settings.

mod generate;
mod print;
mod reference;
mod shrink;
#[path = "../support/mod.rs"]
mod support;
mod tree;

use std::env;
use std::process::Command;

use generate::Dialect;
use reference::Order;
use support::{FAMILIES, GC_STRESS, Scratch};
use tree::Expr;

#[derive(Clone, Debug)]
enum Subject {
    Shiftc { level: &'static str, family: &'static str, order: Order },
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

fn is_small() -> bool {
    setting("SHIFTC_TEST_SMALL", 0) == 1
}

/// A command that is stopped if it loops. The limit is on processor time, so a busy machine fails nothing.
fn bounded(command: &Command) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -t 120 && exec "$0" "$@""#]).arg(command.get_program()).args(command.get_args());
    shell.env("SHIFTC_HEAP", "1G").env("SHIFTC_STACK", "64M");
    shell.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    shell
}

fn expect_output(command: &Command, stage: Stage, expected: &[String]) -> Result<(), Failure> {
    let output = bounded(command).output().unwrap();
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

/// Cases that the reference does not finish are not failures.
fn check(subject: &Subject, cases: &[Expr]) -> Result<(), Failure> {
    let order = if let Subject::Shiftc { order, .. } = subject { *order } else { Order::Right };
    let lines: Option<Vec<_>> = cases.iter().map(|case| Some(reference::run(case, order)?.line)).collect();
    let Some(expected) = lines else { return Ok(()) };
    let scratch = Scratch::new();
    let (source, binary) = (scratch.write("cases.ml", print::program(cases)), scratch.path("cases"));
    let (level, family) = match subject {
        Subject::Shiftc { level, family, .. } => (level, family),
        Subject::Ocaml(ocaml) => {
            let mut build = Command::new(ocaml);
            expect_output(build.args(["-w", "-a"]).arg(source).arg("-o").arg(&binary), Stage::Compiling, &[])?;
            return expect_output(&Command::new(binary), Stage::Running, &expected);
        }
    };
    let mut build = support::shiftc();
    build.args(["build", level, "--target", family, "--eval-order", &format!("{order:?}").to_lowercase()]);
    expect_output(build.arg(source).arg("-o").arg(&binary), Stage::Compiling, &[])?;
    let mut program = support::program_for(family, &binary);
    expect_output(&program, Stage::Running, &expected)?;
    expect_output(program.envs([GC_STRESS]), Stage::Collecting, &expected)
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
    let is_small = is_small();
    let (nodes, steps, resumptions) = if is_small { (140, 80, 2) } else { (usize::MAX, 400, 6) };
    let candidates = (seed << 24..).map(|seed| generate::case(seed, dialect, is_small));
    let mut candidates = candidates.filter(|case| shrink::nodes(case).len() <= nodes);
    let is_lively = |outcome: reference::Outcome, index: u64| {
        outcome.steps >= steps
            && match dialect {
                Dialect::Plain => true,
                Dialect::Effects => outcome.resumptions >= resumptions,
                _ => outcome.resumptions >= resumptions && (index % 2 == 1 || outcome.resumptions > outcome.captures),
            }
    };
    let next = |index| candidates.find(|case| reference::run(case, order).is_some_and(|run| is_lively(run, index)));
    (0..setting("SHIFTC_TEST_CASES", 6)).filter_map(next).collect()
}

fn check_programs(dialect: Dialect) {
    let first = setting("SHIFTC_TEST_SEED", 0);
    for seed in first..first + setting("SHIFTC_TEST_COUNT", 1) {
        let order = if (seed + dialect as u64) % 5 == 2 { Order::Left } else { Order::Right };
        let family = FAMILIES[(seed + dialect as u64) as usize % FAMILIES.len()];
        let third = (!is_small()).then_some(if (seed + dialect as u64).is_multiple_of(2) { "-O1" } else { "-O3" });
        let levels = ["-O0", "-O2"].into_iter().chain(third);
        let mut subjects: Vec<_> = levels.map(|level| Subject::Shiftc { level, family, order }).collect();
        if let (Dialect::Plain | Dialect::Effects, Order::Right, Ok(ocaml)) =
            (dialect, order, env::var("SHIFTC_TEST_OCAML"))
        {
            subjects.insert(0, Subject::Ocaml(ocaml));
        }
        let cases = lively_cases(seed, dialect, order);
        for subject in &subjects {
            if let Err(failure) = check(subject, &cases) {
                let kept = format!("{}/{dialect:?}{seed}.ml", env!("CARGO_TARGET_TMPDIR"));
                let report = reduce(subject, &cases, failure);
                std::fs::write(&kept, &report).unwrap();
                let lines: Vec<&str> = report.lines().collect();
                panic!("{kept} ends:\n{}", lines[lines.len().saturating_sub(80)..].join("\n"));
            }
        }
        println!("{dialect:?}, seed {seed}: {} cases agree on {family}, {} ways", cases.len(), subjects.len());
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
