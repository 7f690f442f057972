//! The command line: subcommands, outputs, exit statuses and messages.

mod support;

use std::fs;

use object::elf::{PT_DYNAMIC, PT_INTERP};
use object::read::elf::{ElfFile64, ProgramHeader};
use object::{Endianness, Object, ObjectKind};
use support::{Outcome, Scratch, program, run, shiftc};

const HELLO: &str = "let () = print_endline \"hello\"\n";

/// Runs shiftc in a folder where `main.ml` holds `source`, and requires the exit status `code`.
fn invoke(source: &str, arguments: &[&str], input: &str, code: i32) -> (Outcome, Scratch) {
    let scratch = Scratch::new();
    scratch.write("main.ml", source);
    let outcome = run(shiftc().args(arguments).current_dir(scratch.folder()), input.as_bytes());
    (outcome.exited(code).unwrap_or_else(|error| panic!("shiftc {arguments:?}: {error}")), scratch)
}

fn emitted(kind: &str) -> Outcome {
    invoke(HELLO, &["build", "main.ml", "--emit", kind, "-o", "-"], "", 0).0
}

fn file_count(scratch: &Scratch) -> usize {
    fs::read_dir(scratch.folder()).unwrap().count()
}

#[test]
fn every_level_builds_a_program_that_runs_in_an_empty_environment() {
    for level in ["-O0", "-O1", "-O2", "-O3"] {
        let (_, scratch) = invoke(HELLO, &["build", "main.ml", level, "-o", "out"], "", 0);
        assert_eq!(run(&mut program(&scratch.path("out")), b"").exited(0).unwrap().text(), "hello\n");
    }
}

#[test]
fn the_executable_is_named_after_its_source_by_default() {
    let (outcome, scratch) = invoke(HELLO, &["build", "main.ml"], "", 0);
    assert_eq!(outcome.text() + &outcome.stderr, "");
    assert_eq!(run(&mut program(&scratch.path("main")), b"").text(), "hello\n");
    assert_eq!(file_count(&scratch), 2);
}

#[test]
fn the_executable_is_static() {
    let bytes = emitted("exe").stdout;
    let file = ElfFile64::<Endianness>::parse(&*bytes).unwrap();
    assert_eq!(file.kind(), ObjectKind::Executable);
    let mut segments = file.elf_program_headers().iter().map(|header| header.p_type(file.endian()));
    assert!(!segments.any(|kind| kind == PT_INTERP || kind == PT_DYNAMIC));
}

#[test]
fn binary_kinds_have_their_formats() {
    let bytes = emitted("obj").stdout;
    assert_eq!(ElfFile64::<Endianness>::parse(&*bytes).unwrap().kind(), ObjectKind::Relocatable);
    assert!(emitted("llvm-bc").stdout.starts_with(b"BC\xc0\xde"));
}

#[test]
fn text_kinds_show_the_program() {
    for (kind, mark) in [("asm", ".text"), ("llvm-ir", "define "), ("ir", "hello"), ("machine", "hello")] {
        let text = String::from_utf8(emitted(kind).stdout).unwrap();
        assert!(text.contains(mark), "--emit {kind} has no `{mark}`:\n{text}");
    }
}

#[test]
fn a_dash_writes_to_standard_output_what_a_file_would_hold() {
    let (outcome, scratch) = invoke(HELLO, &["build", "main.ml", "--emit", "ir", "-o", "-"], "", 0);
    assert_eq!(file_count(&scratch), 1);
    let (_, scratch) = invoke(HELLO, &["build", "main.ml", "--emit", "ir", "-o", "out.ir"], "", 0);
    assert_eq!(fs::read(scratch.path("out.ir")).unwrap(), outcome.stdout);
}

#[test]
fn the_default_level_is_two() {
    let explicit = invoke(HELLO, &["build", "main.ml", "-O2", "--emit", "llvm-ir", "-o", "-"], "", 0).0;
    assert_eq!(emitted("llvm-ir").text(), explicit.text());
}

#[test]
fn run_passes_arguments_input_output_and_status_through() {
    let source =
        r#"let () = Printf.printf "%s|%s|%s" Sys.argv.(1) Sys.argv.(2) (read_line ()); prerr_string "note"; exit 42"#;
    let (outcome, scratch) = invoke(source, &["run", "main.ml", "--", "two words", "-O0"], "typed\n", 42);
    assert_eq!(outcome.text(), "two words|-O0|typed");
    assert_eq!(outcome.stderr, "note");
    assert_eq!(file_count(&scratch), 1);
}

#[test]
fn an_uncaught_exception_flushes_output_and_exits_with_two() {
    let (outcome, _) = invoke("let () = print_string \"partial\"; raise Not_found", &["run", "main.ml"], "", 2);
    assert_eq!(outcome.text(), "partial");
    assert!(outcome.stderr.contains("Not_found"), "{}", outcome.stderr);
}

#[test]
fn the_evaluation_order_can_be_chosen() {
    let source = "let _ = (print_string \"a\", print_string \"b\")";
    assert_eq!(invoke(source, &["run", "main.ml"], "", 0).0.text(), "ba");
    assert_eq!(invoke(source, &["run", "main.ml", "--eval-order", "right"], "", 0).0.text(), "ba");
    assert_eq!(invoke(source, &["run", "main.ml", "--eval-order", "left"], "", 0).0.text(), "ab");
}

#[test]
fn check_neither_runs_nor_writes() {
    let (outcome, scratch) = invoke(HELLO, &["check", "main.ml"], "", 0);
    assert!(!outcome.text().contains("hello"));
    assert_eq!(file_count(&scratch), 1);
}

#[test]
fn a_compile_error_shows_its_position_and_marks_the_line() {
    for command in ["build", "run", "check"] {
        let (outcome, scratch) = invoke("let x = 1\nlet y = x + \"two\"\n", &[command, "main.ml"], "", 1);
        for part in ["main.ml:2:13", "let y = x + \"two\"", "^^^^^"] {
            assert!(outcome.stderr.contains(part), "no `{part}` in:\n{}", outcome.stderr);
        }
        assert_eq!(file_count(&scratch), 1);
    }
}

#[test]
fn an_unreadable_source_or_unwritable_output_is_named() {
    assert!(invoke(HELLO, &["build", "absent.ml"], "", 1).0.stderr.contains("absent.ml"));
    assert!(invoke(HELLO, &["build", "main.ml", "-o", "absent/out"], "", 1).0.stderr.contains("absent/out"));
}

#[test]
fn a_bad_option_value_is_a_usage_error() {
    for (option, value) in [("--emit", "pdf"), ("--eval-order", "up"), ("-O", "9")] {
        let (outcome, _) = invoke(HELLO, &["build", "main.ml", option, value], "", 2);
        assert!(outcome.stderr.contains(value), "{}", outcome.stderr);
    }
}

#[test]
fn the_manual_and_the_completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = invoke("", &["completions", shell], "", 0).0.text();
        assert!(script.contains("eval-order") && script.contains("inspect") && !script.contains("try-cpu"), "{shell}");
    }
    let (_, scratch) = invoke("", &["manual", "."], "", 0);
    assert!(fs::read_to_string(scratch.path("shiftc.1")).unwrap().contains("SHIFTC_STACK"));
    assert!(fs::read_to_string(scratch.path("shiftc-build.1")).unwrap().contains(r"\-\-target"));
}

#[test]
fn a_file_in_place_of_a_command_gets_a_tip() {
    assert!(support::shiftc_on("", &["main.ml"]).exited(2).unwrap().stderr.contains("`shiftc run main.ml`"));
}

#[test]
fn messages_about_the_command_line() {
    let commands = [
        "main.ml",
        "build main.ml --only f",
        "build main.ml --emit ir --only absent",
        "build main.ml -o main.ml",
        "build main.ml --linker absent",
        "build main.ml --target aarch64 --cpu absent",
        "inspect main.ml",
        "trace main.ml",
        "check --deny-checked -e 1",
        "check --deny-checked main.ml",
        "check -e \"\\q\"",
        "trace --machine zinc -e F0k.1",
    ];
    let show = |command: &str| {
        let source = "let n = prompt (fun () -> control (fun k -> k 1))";
        let outcome = support::shiftc_on(source, &command.split(' ').collect::<Vec<_>>());
        format!("$ shiftc {command}\n{}[{}]\n", outcome.stderr, outcome.status)
    };
    insta::assert_snapshot!(commands.map(show).join("\n"));
}
