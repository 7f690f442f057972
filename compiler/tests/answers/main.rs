//! Answer types: what is proved and what is not, `check --types`, `--echo` and the warning about order.

mod random;
#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};

use shiftc::driver::front::{Options, front};
use shiftc::source::Sources;
use shiftc::term::EvalOrder;
use support::{Outcome, Scratch, program, root, run, shiftc};

fn programs(folder: &str) -> Vec<PathBuf> {
    let cases = support::corpus::cases(&format!("compiler/tests/answers/{folder}"));
    cases.into_iter().map(|case| case.source).collect()
}

/// `shiftc check` in the file's own folder, so that messages hold no path.
fn check(source: &Path, flags: &[&str]) -> Outcome {
    let (folder, name) = source.parent().zip(source.file_name()).unwrap();
    run(shiftc().current_dir(folder).arg("check").arg(name).args(flags), b"")
}

fn check_text(text: &str, flags: &[&str]) -> Outcome {
    check(&Scratch::new().write("test.ml", text), flags)
}

fn execute(source: &Path, flags: &[&str]) -> Outcome {
    execute_at("-O0", source, flags)
}

fn execute_at(level: &str, source: &Path, flags: &[&str]) -> Outcome {
    let scratch = Scratch::new();
    let executable = scratch.build(source, &[&[level], flags].concat()).unwrap();
    run(&mut program(&executable), b"")
}

#[test]
fn append_has_the_type_in_the_paper() {
    let source = "let rec append = function [] -> shift (fun k -> k) | a :: r -> a :: append r";
    let listed = check_text(source, &["--types", "--deny-checked"]).exited(0).unwrap();
    assert_eq!(listed.text(), "val append : 'a list / 'b -> 'a list / ('a list -> 'b)\n");
}

#[test]
fn proved_programs_and_their_types() {
    for source in programs("proved") {
        let listed = check(&source, &["--types", "--deny-checked", "--eval-order", "right"]).exited(0).unwrap();
        insta::assert_snapshot!(source.file_stem().unwrap().to_str().unwrap(), listed.text());
    }
}

#[test]
fn the_examples_are_proved() {
    let names = ["backtracking", "differentiation", "generators", "state", "typed_printf"];
    for name in names.into_iter().chain(["bench/shift/generator", "bench/shift/queens", "bench/scaling/deep_generator"])
    {
        check(&root().join(format!("examples/{name}.ml")), &["--deny-checked"]).exited(0).unwrap();
    }
}

/// Each paragraph of `checked/unsound.ml` is a program that would go wrong without its checks.
#[test]
fn unsound_programs_stay_checked() {
    let mut messages = String::new();
    for text in include_str!("checked/unsound.ml").split("\n\n") {
        messages += &check_text(text, &["--eval-order", "right"]).exited(0).unwrap().stderr;
        assert!(messages.ends_with("run-time checks\n"), "proved: {text}");
        messages += "-----\n";
    }
    insta::assert_snapshot!(messages);
}

/// Runs a program with all its checks, and with those that the optimiser keeps. Says whether one failed.
fn fails_alike(text: &str, flags: &[&str]) -> bool {
    let scratch = Scratch::new();
    let source = scratch.write("test.ml", text);
    let [all, kept] = ["-O0", "-O2"].map(|level| execute_at(level, &source, flags));
    let seen = |run: &Outcome| (run.status.code(), run.text(), run.stderr.contains(": expected "));
    assert_eq!(seen(&kept), seen(&all), "{text}\n{}", kept.stderr);
    seen(&all).2
}

#[test]
fn a_wrong_value_meets_a_check_by_any_route() {
    let (prelude, routes) = include_str!("checked/routes.ml").split_once("\n\n").unwrap();
    for route in routes.split("\n\n") {
        assert!(fails_alike(&format!("{prelude}\n{route}"), &[]), "no check failed: {route}");
    }
}

#[test]
fn code_away_from_the_operators_has_no_checks() {
    let text = "type t = Leaf of int | Pair of t * t | Table of t array\n\
                let rec sum = function Leaf n -> n | Pair (a, b) -> sum a + sum b\n\
                  | Table all -> Array.fold_left (fun total t -> total + sum t) 0 all\n\
                let tree = Table (Array.init (Array.length Sys.argv) (fun n -> Pair (Leaf n, Leaf 2)))\n\
                let () = print_string (prompt (fun () -> control (fun _ -> string_of_int (sum tree))))";
    let has_checks = |level| {
        let arguments = ["build", "main.ml", level, "--emit", "ir", "--only", "sum", "-o", "-"];
        support::shiftc_on(text, &arguments).exited(0).unwrap().text().contains("check [")
    };
    assert!(has_checks("-O1") && !has_checks("-O2"));
}

#[test]
fn deny_checked_rejects_every_checked_program() {
    let delimcc = "let p = Delimcc.new_prompt ()\nlet x = Delimcc.push_prompt p (fun () -> shift (fun k -> k 1))";
    for text in ["let x = prompt (fun () -> control (fun k -> k 1))", delimcc] {
        assert_eq!(check_text(text, &[]).exited(0).unwrap().stderr, "");
        assert!(check_text(text, &["--deny-checked"]).exited(1).unwrap().stderr.contains("--deny-checked"));
    }
    check_text("let x = 1 + reset (fun () -> \"a\")", &["--deny-checked"]).exited(1).unwrap();
    run(shiftc().args(["check", "--deny-checked", "-e", "1"]), b"").exited(1).unwrap();
}

#[test]
fn the_proof_follows_the_order_of_evaluation() {
    let text = "let hole show = shift (fun k x -> k (show x))\n\
                let s : string = reset (fun () -> hole string_of_int ^ hole string_of_bool) true 1";
    check_text(text, &["--deny-checked", "--eval-order", "right"]).exited(0).unwrap();
    check_text(text, &["--deny-checked", "--eval-order", "left"]).exited(1).unwrap();
}

#[test]
fn two_operands_with_operators_draw_a_warning() {
    let text = "let x = 1 + reset (fun () -> shift (fun c -> 2 * c 3) + shift (fun d -> 4))";
    insta::assert_snapshot!(check_text(text, &[]).exited(0).unwrap().stderr);
    assert_eq!(check_text(text, &["--eval-order", "right"]).stderr, "");
    let delimited = "let x = reset (fun () -> shift (fun k -> 1)) + reset (fun () -> shift (fun k -> 2))";
    let ordered = "let f () = shift (fun k -> k true) && shift (fun k -> k false)";
    for text in [delimited, ordered] {
        assert_eq!(check_text(text, &[]).stderr, "");
    }
}

/// `values.out` is what OCaml 5.3's toplevel prints; the results in `course.out` are the papers'.
#[test]
fn echo_prints_as_the_toplevel_does() {
    for source in programs("echo") {
        let expected = std::fs::read_to_string(source.with_extension("out")).unwrap();
        assert_eq!(execute(&source, &["--echo"]).exited(0).unwrap().text(), expected);
    }
}

fn is_proved(text: &str, order: EvalOrder) -> bool {
    let scratch = Scratch::new();
    let (path, options) =
        (scratch.write("test.ml", text), move || Options { order: Some(order), ..Options::default() });
    let infer = move || front(&path, &options(), &mut Sources::default()).map(|accepted| !accepted.program.checked);
    let verdict = std::thread::Builder::new().stack_size(1 << 28).spawn(infer).unwrap().join().unwrap();
    verdict.unwrap_or_else(|errors| panic!("{errors:?} in {text}"))
}

/// `SHIFTC_SEEDS` asks for a longer run.
#[test]
fn a_proved_program_fails_no_check() {
    let count = std::env::var("SHIFTC_SEEDS").map_or(20, |count| count.parse().unwrap());
    for (order, name, first) in [(EvalOrder::Right, "right", 0), (EvalOrder::Left, "left", count)] {
        let whole = |phrases: &[String]| format!("{}{}", random::PRELUDE, phrases.concat());
        let phrases = (first..first + count).map(|seed| random::phrase(seed, order == EvalOrder::Left));
        let (proved, others): (Vec<_>, Vec<_>) =
            phrases.partition(|phrase| is_proved(&whole(std::slice::from_ref(phrase)), order));
        assert!(proved.len().min(others.len()) as u64 >= count / 5, "{} of {count} are proved", proved.len());

        let scratch = Scratch::new();
        let (good, bad) = (scratch.write("good.ml", whole(&proved)), scratch.write("bad.ml", whole(&others)));
        let checked = execute(&good, &["--force-checked", "--eval-order", name]);
        let checked = checked.exited(0).unwrap_or_else(|error| panic!("{error}\n{}", whole(&proved)));
        assert_eq!(execute(&good, &["--deny-checked", "--eval-order", name]).exited(0).unwrap().text(), checked.text());
        // The generator does make programs that go wrong.
        execute(&bad, &["--eval-order", name]).exited(2).unwrap();
        for phrase in others {
            fails_alike(&whole(&[phrase]), &["--eval-order", name]);
        }
    }
}
