//! The runtime's system calls, against the kernel's headers and the cases in their manual pages.

mod support;

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use support::{FAMILIES, Scratch, program_for, root, run, tool};

/// The numbers that a header of the package linux-libc-dev gives the calls.
fn numbers(header: &Path) -> HashMap<String, String> {
    let entry = |line: &str| {
        let mut words =
            line.strip_prefix("#define __NR")?.trim_start_matches("3264").strip_prefix('_')?.split_whitespace();
        Some((words.next()?.to_owned(), words.next().filter(|number| number.parse::<u16>().is_ok())?.to_owned()))
    };
    fs::read_to_string(header).unwrap().lines().filter_map(entry).collect()
}

#[test]
fn each_table_has_the_kernels_numbers_in_the_runtimes_order() {
    let os = fs::read_to_string(root().join("runtime/src/os.rs")).unwrap();
    let variants = os.split("enum Call {").nth(1).unwrap().split('}').next().unwrap().to_lowercase();
    let order: Vec<&str> = variants.split_whitespace().map(|name| name.trim_end_matches(',')).collect();
    for family in FAMILIES {
        let header = if family == "x86_64" { "x86_64-linux-gnu/asm/unistd_64.h" } else { "asm-generic/unistd.h" };
        let header = Path::new("/usr/include").join(header);
        // Only an x86-64 machine has that family's header.
        if family == "x86_64" && family != std::env::consts::ARCH {
            continue;
        }
        let (kernel, mut names) = (numbers(&header), Vec::new());
        for line in fs::read_to_string(root().join(format!("runtime/asm/{family}_system.s"))).unwrap().lines() {
            if let [".short", number, "/*", name, "*/"] = line.split_whitespace().collect::<Vec<_>>()[..] {
                assert_eq!(kernel[name], number, "{name} on {family}");
                names.push(name.replace('_', ""));
            }
        }
        assert_eq!(names, order, "{family}");
    }
}

/// The messages are those of OCaml 5.3.
#[test]
fn failures_raise_with_the_systems_words() {
    let source = r#"
        let attempt f = match f () with _ -> print_endline "done" | exception Sys_error text -> print_endline text
        let () =
          attempt (fun () -> Sys.readdir "pipe");
          attempt (fun () -> input_line (open_in "."));
          attempt (fun () -> open_out_gen [ Open_wronly; Open_creat; Open_excl ] 0o600 "pipe");
          attempt (fun () -> open_in (String.make 300 'x'));
          attempt (fun () -> seek_in (open_in "main.ml") (-1));
          attempt (fun () -> let full = open_out "/dev/full" in output_char full 'x'; close_out full);
          attempt (fun () -> Sys.mkdir "inner" 0o700; close_out (open_out "inner/file"); Sys.rmdir "inner");
          attempt (fun () -> Sys.rename "main.ml" "inner");
          attempt (fun () -> Sys.remove "inner/file"; Sys.chdir "inner"; Sys.rmdir "../inner"; Sys.getcwd ())"#;
    let long = "x".repeat(300);
    let expected = format!(
        "pipe: Not a directory\nIs a directory\npipe: File exists\n{long}: File name too long\nInvalid argument\n\
         No space left on device\ninner: Directory not empty\nIs a directory\nNo such file or directory\n"
    );
    for family in FAMILIES {
        let scratch = Scratch::new();
        let executable = scratch.build(&scratch.write("main.ml", source), &["-O0", "--target", family]).unwrap();
        run(Command::new("mkfifo").arg(scratch.path("pipe")), b"").exited(0).unwrap();
        let outcome = run(program_for(family, &executable).current_dir(scratch.folder()), b"");
        assert_eq!(outcome.exited(0).unwrap().text(), expected, "{family}");
    }
}

#[test]
fn signal_settings_of_the_parent_do_no_harm() {
    let source = "let rec deep n = 1 + deep (n + 1)
        let () = print_int (Sys.command \"exit 3\"); print_int (try deep 0 with Stack_overflow -> 4)";
    let scratch = Scratch::new();
    let executable = scratch.build(&scratch.write("main.ml", source), &["-O0"]).unwrap();
    let mut command = Command::new(tool("env"));
    command.args(["--block-signal=SEGV", "--ignore-signal=CHLD", "SHIFTC_STACK=1M"]).arg(executable);
    assert_eq!(run(&mut command, b"").exited(0).unwrap().text(), "34");
}
