//! `-g`: breakpoints and backtraces.

mod support;

use std::process::Command;

use support::{FAMILIES, GC_STRESS, Scratch, program, program_for, run, shiftc};

/// Builds `source` as `main.ml`, into `main`.
fn build(source: &str, flags: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("main.ml", source);
    run(shiftc().args(["build", "main.ml"]).args(flags).current_dir(scratch.folder()), b"").exited(0).unwrap();
    scratch
}

/// The backtrace's lines in `main.ml`, each as `FUNCTION:LINE` and any count.
fn backtrace(command: &mut Command) -> String {
    let stderr = run(command, b"").exited(2).unwrap().stderr;
    let place = |line: &str| {
        let (start, rest) = line.split_once(" in file \"main.ml\", line")?;
        let number: String = rest.trim_start_matches(['s', ' ']).chars().take_while(char::is_ascii_digit).collect();
        let count = rest.find('(').map_or("", |index| &rest[index..]);
        Some(format!("{}:{number}{count}", start.rsplit(' ').next()?))
    };
    stderr.lines().filter_map(place).collect::<Vec<_>>().join(" ")
}

fn assert_backtrace(source: &str, expected: &str) {
    for level in ["-O0", "-O2"] {
        let scratch = build(source, &["-g", level]);
        assert_eq!(backtrace(program(&scratch.path("main")).envs([GC_STRESS])), expected, "{level}");
    }
}

const RESUMED: &str = "type _ Effect.t += Ask : int Effect.t
let check n = if n > 2 then failwith (string_of_int n) else n
let rec deep n =
  if n = 0 then 1 + check (Effect.perform Ask)
  else 1 + deep (n - 1)
let saved : (int, int) Effect.Deep.continuation option ref = ref None
let start () = match 1 + deep 40 with v -> v | effect Ask, k -> saved := Some k; 0
let later () = 1 + Effect.Deep.continue (Option.get !saved) 3
let () = ignore (start ())
let () = print_int (later ())
";

#[test]
fn a_backtrace_goes_on_through_a_resumed_effect() {
    let expected = "check:2 deep:4 deep:5(40 times) start:7 start:7 later:8 level:10";
    assert_backtrace(RESUMED, expected);
    for family in FAMILIES {
        let scratch = build(RESUMED, &["-g", "--strip", "--target", family]);
        assert_eq!(backtrace(&mut program_for(family, &scratch.path("main"))), expected, "{family}");
    }
}

#[test]
fn an_unhandled_effect_shows_the_frames_of_a_resumed_trail() {
    let source = "type _ Effect.t += Lost : int Effect.t
let inner () = 1 + Effect.perform Lost
let outer () =
  let x = control (fun k -> 1 + k 1) in
  x + inner ()
let whole () = 1 + outer ()
let () = print_int (reset whole)
";
    assert_backtrace(source, "inner:2 outer:5 whole:6 outer:4 level:7");
}

#[test]
fn a_caught_exception_leaves_no_trace_and_a_raised_again_one_keeps_its_own() {
    let source = "exception Stop
let first n = if n > 0 then raise Stop else n
let second n = if n > 0 then raise Stop else n
let passing n =
  try 1 + second n with Not_found -> 0
let () = at_exit (fun () -> try ignore (first (Array.length Sys.argv)) with Stop -> ())
let () = try ignore (first (Array.length Sys.argv)) with Stop -> ()
let () = print_int (passing (Array.length Sys.argv))
";
    assert_backtrace(source, "second:3 passing:5 passing:5 level:8");
}

#[test]
fn a_stack_overflow_shows_the_recursion() {
    let scratch = build("let rec up n = 1 + up (n + 1)\nlet () = print_int (up 0)\n", &["-g"]);
    let found = backtrace(program(&scratch.path("main")).env("SHIFTC_STACK", "1M"));
    assert!(found.starts_with("up:1(") && found.ends_with(" times) level:2"), "{found}");
}

#[test]
fn there_is_no_backtrace_without_the_flag() {
    let outcome = run(&mut program(&build(RESUMED, &[]).path("main")), b"");
    assert_eq!(outcome.stderr, "Fatal error: exception Failure(\"3\")\n");
}

#[test]
fn gdb_stops_at_a_line_of_native_or_capturing_code() {
    let source = "let rec count n =
  if n = 0 then 0 else
  (print_int n; 1 + count (n - 1))
let rec ask n =
  let answer = shift (fun k -> k n + k n) in
  print_int answer;
  if n = 0 then 0 else 1 + ask (n - 1)
let () = print_int (count 1 + reset (fun () -> ask 1))
";
    for level in ["-O0", "-O2"] {
        let scratch = build(source, &["-g", level]);
        let commands = ["tbreak main.ml:3", "tbreak main.ml:6", "run", "backtrace", "continue"];
        let mut gdb = Command::new("gdb");
        gdb.args(["-batch", "-nx"]).args(commands.iter().flat_map(|command| ["-ex", command])).arg("./main");
        let text = run(gdb.current_dir(scratch.folder()), b"").text();
        for part in ["count () at ./main.ml:3", "6\t  print_int answer;"] {
            assert!(text.contains(part), "{level}: no `{part}` in:\n{text}");
        }
        assert!(!text.contains("??"), "{level}: {text}");
    }
}

#[test]
fn line_tables_do_not_depend_on_the_directory() {
    let bytes = || std::fs::read(build(RESUMED, &["-g"]).path("main")).unwrap();
    assert!(bytes() == bytes());
}
