//! Reading what the compiler makes: the stages' texts, `--only`, `explain` and `--timings`.

mod support;

use std::process::Command;

use support::{FAMILIES, run, shiftc_on};

const SUM: &str = "let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let square x = x * x
let () = print_int (square (sum (List.init 9 Fun.id)))
";

const CHOICE: &str = "let[@inline never] either a b = shift (fun k -> k a + k b)
let[@inline never] pair n = (n, either 1 2)
let () = print_int (reset (fun () -> snd (pair 10)))
";

fn emitted(source: &str, flags: &[&str]) -> String {
    shiftc_on(source, &[&["build", "main.ml", "-o", "-", "--emit"], flags].concat()).exited(0).unwrap().text()
}

/// The text without the numbers of functions and statics, which depend on the library.
fn narrowed(source: &str, kind: &str, level: &str, name: &str) -> String {
    let text = emitted(source, &[kind, level, "--only", name]).replace("static", "static#");
    text.split('#').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit())).collect()
}

fn explained(source: &str) -> String {
    shiftc_on(source, &["explain", "main.ml"]).exited(0).unwrap().text()
}

fn assert_lines(text: &str, starts: &[&str]) {
    for start in starts {
        assert!(text.lines().any(|line| line.trim_start().starts_with(start)), "no `{start}` in:\n{text}");
    }
}

#[test]
fn snapshots_of_the_stages() {
    insta::assert_snapshot!("sum_ir", narrowed(SUM, "ir", "-O0", "sum"));
    insta::assert_snapshot!("sum_machine", narrowed(SUM, "machine", "-O0", "sum"));
    insta::assert_snapshot!("pair_machine", narrowed(CHOICE, "machine", "-O0", "pair"));
    insta::assert_snapshot!("pair_optimized", narrowed(CHOICE, "ir", "-O2", "pair"));
}

#[test]
fn llvm_verifies_the_module_on_every_target() {
    let variants: [&[&str]; 3] = [&["-O0"], &["-g"], &["--only", "pair"]];
    for (family, flags) in FAMILIES.into_iter().flat_map(|family| variants.map(|flags| (family, flags))) {
        let module = emitted(CHOICE, &[&["llvm-ir", "--target", family], flags].concat());
        let outcome = run(Command::new("opt-22").args(["-passes=verify", "-disable-output"]), module.as_bytes());
        assert_eq!(outcome.exited(0).unwrap().stderr, "");
    }
}

#[test]
fn the_users_code_comes_first_under_its_source_names() {
    let module = emitted(CHOICE, &["llvm-ir", "-O0"]);
    let first = module.lines().find(|line| line.starts_with("define ")).unwrap();
    assert!(["@ml.either(", "%a,", "%b"].iter().all(|name| first.contains(name)), "{first}");
    assert!(module.contains("@ml.pair.after.either("));
}

#[test]
fn only_narrows_each_text_even_to_an_inlined_function() {
    for kind in ["ir", "machine", "llvm-ir", "asm"] {
        let text = emitted(SUM, &[kind, "--only", "square"]);
        assert!(text.contains("square") && !text.contains("sum") && !text.contains("top"), "{text}");
    }
    let failure = shiftc_on(SUM, &["build", "main.ml", "--emit", "ir", "--only", "absent"]).exited(1).unwrap();
    assert!(failure.stderr.contains("`absent`"));
    shiftc_on(SUM, &["build", "main.ml", "--only", "sum"]).exited(2).unwrap();
}

#[test]
fn explain_lists_every_function_with_the_call_that_captures() {
    let text = explained(
        "let flip () = control (fun k -> k true @ k false)
let double l = List.map (fun x -> 2 * x) l
let choose l = List.map (fun x -> if flip () then x else 0) l
let pair () = (flip (), 1)
let spare x = x + 1
let () = print_int (List.length (prompt (fun () -> double (choose [snd (pair ())]))))
",
    );
    assert_lines(&text, &["The program is checked", "double (main.ml:2:12): native", "spare (main.ml:5:11): native"]);
    assert_lines(&text, &["flip (main.ml:1:10): capturing", "choose (main.ml:3:12): capturing"]);
    assert!(text.contains("`flip ()` at main.ml:4:16 calls flip"), "{text}");
    assert_lines(&explained(SUM), &["The program is proved", "sum (main.ml:1:15): native", "square"]);
}

#[test]
fn explain_tells_which_clauses_run_in_place() {
    let text = explained(
        "open Effect.Deep
type _ Effect.t += Get : int Effect.t
let rec total n = if n = 0 then 0 else Effect.perform Get + total (n - 1)
let () = print_int (try total 5 with effect Get, k -> continue k 1)
let () = print_int (try total 5 with effect Get, k -> 1 + continue k 2)
let effc (type a) (e : a Effect.t) = match e with Get -> Some (fun (k : (a, int) continuation) -> - continue k 3) | _ -> None
let () = print_int (try_with total 5 { effc })
",
    );
    assert_lines(
        &text,
        &["`continue k 1` (main.ml:4:55): runs in place", "`1 + continue k 2` (main.ml:5:55): captures"],
    );
    assert!(text.contains("(main.ml:6:63): captures"), "{text}");
}

#[test]
fn timings_name_each_stage() {
    let outcome = shiftc_on(SUM, &["build", "main.ml", "--timings"]).exited(0).unwrap();
    assert_eq!(outcome.text(), "");
    assert_lines(&outcome.stderr, &["syntax", "types", "ir", "optimize", "machine", "llvm-codegen", "link", "total"]);
}
