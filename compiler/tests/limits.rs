//! Large generated programs, and programs that run out of stack, heap or address space.

mod support;

use std::env::consts::ARCH;
use std::path::Path;
use std::process::Command;

use support::{FAMILIES, Outcome, Scratch, program_for, run, shiftc_on};

/// `body` for each number below `count`, which stands in for `#`.
fn repeat(count: usize, body: &str) -> String {
    (0..count).map(|index| body.replace('#', &index.to_string())).collect()
}

/// At both levels and on every target, `source` prints the sum of the numbers below `count`. `add n` adds to it, and `zero` is opaque.
fn sums(count: usize, source: &str) {
    let prelude = "let total = ref 0 let[@inline never] add n = total := !total + n let zero = Sys.opaque_identity 0";
    let scratch = Scratch::new();
    let source = scratch.write("main.ml", format!("{prelude}\n{source}\nlet () = print_int !total"));
    for (level, family) in FAMILIES.map(|family| ("-O2", family)).into_iter().chain([("-O0", ARCH)]) {
        let executable = scratch.build(&source, &[level, "--target", family]).unwrap();
        let outcome = run(&mut program_for(family, &executable), b"").exited(0).unwrap();
        assert_eq!(outcome.text(), (0..count).sum::<usize>().to_string(), "{level} {family}");
    }
}

#[test]
fn a_long_list() {
    sums(50_000, &format!("let () = List.iter add [{}]", repeat(50_000, "#;")));
}

#[test]
fn a_long_list_of_computed_elements() {
    sums(2_000, &format!("let () = List.iter add [{}]", repeat(2_000, "zero + #;")));
}

#[test]
fn long_computed_literals_keep_their_order() {
    let elements = repeat(300, "next #.;");
    let source = format!(
        "let count = ref 0. let next x = count := !count +. 1.; x *. 1000. +. !count
        let () = List.iter (Printf.printf \"%.0f \") [{elements}]
        let () = count := 0.; Array.iter (Printf.printf \"%.0f \") [|{elements}|]"
    );
    for (order, rank) in [("left", (|index| index + 1) as fn(usize) -> usize), ("right", |index| 300 - index)] {
        let expected: String = (0..300).map(|index| format!("{} ", index * 1000 + rank(index))).collect();
        assert_eq!(shiftc_on(&source, &["run", "main.ml", "--eval-order", order]).text(), expected.repeat(2));
    }
}

#[test]
fn many_phrases() {
    sums(400, &repeat(400, "let () = add (zero + #)\n"));
}

#[test]
fn a_long_sequence() {
    let statements = repeat(1_500, "sum := !sum + #;");
    sums(1_500, &format!("let () = let sum = ref zero in {statements} add !sum"));
}

#[test]
fn a_long_sequence_that_captures() {
    let pause = "let pause n = shift (fun k -> add n; k ())";
    sums(1_100, &format!("{pause} let () = reset (fun () -> {})", repeat(1_100, "pause #;")));
}

#[test]
fn many_functions() {
    let (functions, names) = (repeat(1_000, "let f# x = x + #\n"), repeat(1_000, "f#;"));
    sums(1_000, &format!("{functions} let () = List.iter (fun f -> add (f zero)) [{names}]"));
}

#[test]
fn inlining_that_doubles_at_each_step() {
    let steps: String = (0..40).map(|step| format!("let[@inline] f{} x = f{step} (f{step} x)\n", step + 1)).collect();
    sums(2, &format!("let[@inline] f0 x = x * x + 1 {steps} let () = add (if zero > 0 then f40 zero else 1)"));
}

#[test]
fn many_cases() {
    let cases = repeat(500, "| \"#\" -> add #");
    sums(500, &format!("let () = for n = 0 to 500 do match string_of_int n with {cases} | _ -> () done"));
}

#[test]
fn many_arguments() {
    let function = format!("let f {} = add ({} 0)", repeat(100, "x# "), repeat(100, "x# + "));
    sums(100, &format!("{function} let () = Sys.opaque_identity f {}", repeat(100, "# ")));
}

#[test]
fn a_long_string() {
    let length = (0..1_500).sum();
    sums(1_500, &format!("let () = String.iter (fun c -> if c = 'x' then add 1) \"{}\"", "x".repeat(length)));
}

/// Runs a shell command in which `$0` is `executable`.
fn shell(command: &str, executable: &Path) -> Outcome {
    run(Command::new("sh").args(["-c", command]).arg(executable), b"")
}

#[test]
fn every_kind_of_endless_recursion_can_be_caught() {
    let source = "
        type _ Effect.t += E : int Effect.t
        let rec native n = 1 + native (n + 1)
        let rec capturing n = if n < 0 then shift (fun k -> k 0) else 1 + capturing (n + 1)
        let rec allocating n = String.length (string_of_int n ^ string_of_int (allocating (n + 1)))
        let rec delimiters n = 1 + reset (fun () -> delimiters (n + 1))
        let rec handlers n = try 1 + handlers (n + 1) with effect E, k -> Effect.Deep.continue k 1
        let rec resuming n = resuming (1 + shift (fun k -> 1 + k n))
        let attempt f = try print_int (reset (fun () -> f 0)) with Stack_overflow -> print_char '.'
        let () = List.iter (fun f -> attempt f; attempt f) [ native; capturing; allocating; delimiters; handlers; resuming ]";
    let scratch = Scratch::new();
    let executable = scratch.build(&scratch.write("main.ml", source), &[]).unwrap();
    for command in ["SHIFTC_STACK=1M \"$0\"", "ulimit -v 100000; \"$0\""] {
        assert_eq!(shell(command, &executable).exited(0).unwrap().text(), ".".repeat(12), "{command}");
    }
}

#[test]
fn a_full_heap_ends_with_a_message() {
    let source = "let all = ref [] let () = print_string \"begun\"; while true do all := Sys.opaque_identity (Array.make 9 0 :: !all) done";
    let scratch = Scratch::new();
    let executable = scratch.build(&scratch.write("main.ml", source), &[]).unwrap();
    for command in ["SHIFTC_HEAP=20M \"$0\"", "ulimit -v 100000; \"$0\""] {
        let outcome = shell(command, &executable).exited(2).unwrap();
        assert!(outcome.stderr.contains("Out_of_memory") && outcome.text() == "begun", "{command}: {}", outcome.stderr);
    }
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let scratch = Scratch::new();
    let source = scratch.write("main.ml", "let () = while true do print_endline \"y\" done");
    let outcome = shell("(\"$0\"; echo $? >&2) | head -n 1", &scratch.build(&source, &["-O0"]).unwrap());
    assert_eq!((outcome.text().as_str(), outcome.stderr.as_str()), ("y\n", "0\n"));
}

#[test]
fn the_compiler_fits_a_small_address_space() {
    let scratch = Scratch::new();
    let source = scratch.write("main.ml", "let () = print_int 1");
    // Just above 1 GiB, a whole 1 GiB stack would fit and leave no room for the heap.
    for kibibytes in [600_000, 1_260_000, 1_300_000, 1_340_000] {
        let command = format!("ulimit -v {kibibytes}; \"$0\" run -O0 '{}'", source.display());
        assert_eq!(shell(&command, env!("CARGO_BIN_EXE_shiftc").as_ref()).exited(0).unwrap().text(), "1");
    }
}
