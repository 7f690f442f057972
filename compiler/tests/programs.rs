//! Runs every program of the corpus and every example, and checks that ill-typed programs are rejected.

mod support;

use libtest_mimic::{Arguments, Failed, Trial};
use support::corpus::{Case, cases};
use support::{GC_STRESS, Scratch, foreign_families, program, program_for, run, shiftc};

fn behaves(case: &Case, level: &str) -> Result<(), Failed> {
    let scratch = Scratch::new();
    let executable = case.build(&scratch, &[level])?;
    case.check(&mut program(&executable))?;
    case.check(program(&executable).envs([GC_STRESS])).map_err(|error| format!("with {}: {error}", GC_STRESS.0).into())
}

fn behaves_on(case: &Case, family: &str) -> Result<(), Failed> {
    let scratch = Scratch::new();
    let executable = case.build(&scratch, &["--target", family])?;
    Ok(case.check(&mut program_for(family, &executable))?)
}

fn is_rejected(case: &Case) -> Result<(), Failed> {
    let outcome = run(shiftc().arg("check").arg(&case.source).args(&case.flags), b"").exited(1)?;
    let position = format!("{}:{}:", case.source.display(), case.line.ok_or("the first line gives no `line`")?);
    let wanted = [position.as_str(), case.stderr.as_str()];
    match wanted.iter().find(|text| !outcome.stderr.contains(**text)) {
        Some(text) => Err(format!("expected `{text}` in:\n{}", outcome.stderr).into()),
        None => Ok(()),
    }
}

fn main() {
    let mut trials = Vec::new();
    for case in ["tests/programs", "examples"].into_iter().flat_map(cases) {
        for level in ["-O0", "-O2"] {
            let case = case.clone();
            trials.push(Trial::test(format!("{}{level}", case.name()), move || behaves(&case, level)));
        }
        for family in foreign_families() {
            let case = case.clone();
            trials.push(Trial::test(format!("{}-{family}", case.name()), move || behaves_on(&case, family)));
        }
    }
    trials.extend(cases("tests/errors").into_iter().map(|case| Trial::test(case.name(), move || is_rejected(&case))));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
