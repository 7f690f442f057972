//! Cross-compiling, and what every target's executables are like.

mod support;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use object::elf::{PF_W, PF_X, PT_DYNAMIC, PT_GNU_STACK, PT_INTERP, PT_LOAD};
use object::read::elf::{ElfFile64, ProgramHeader};
use object::{Architecture, Endianness, Object, ObjectSymbol};
use shiftc::target::{TARGETS, Target};
use support::{FAMILIES, Scratch, foreign_families, program, program_for, run, shiftc, shiftc_on, tool};

const HELLO: &str = "let () = print_endline \"hello\"\n";
const TRIPLES: [&str; 3] = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu", "riscv64gc-unknown-linux-gnu"];

fn built(source: &str, flags: &[&str]) -> Vec<u8> {
    shiftc_on(source, &[&["build", "main.ml", "-o", "-"], flags].concat()).exited(0).unwrap().stdout
}

fn inspected(executable: &[u8]) -> String {
    let scratch = Scratch::new();
    run(shiftc().arg("inspect").arg(scratch.write("program", executable)), b"").exited(0).unwrap().text()
}

fn fingerprint(report: &str) -> String {
    report.lines().find_map(|line| line.strip_prefix("fingerprint: ")).unwrap().to_owned()
}

#[test]
fn the_runtime_needs_only_the_programs_symbols() {
    for target in &TARGETS {
        let files = target.runtime.map(|bytes| object::File::parse(bytes).unwrap());
        let names = |undefined: bool| -> BTreeSet<&str> {
            let symbols = files.iter().flat_map(|file| file.symbols()).filter(|symbol| symbol.is_global());
            symbols.filter(|symbol| symbol.is_undefined() == undefined).map(|symbol| symbol.name().unwrap()).collect()
        };
        let missing = &names(true) - &names(false);
        assert_eq!(missing, ["shiftc_enter", "shiftc_program"].into(), "{}", target.family.name);
    }
}

/// What makes it sound to retarget the host's bitcode.
#[test]
fn the_runtime_knows_no_target() {
    for path in support::files_under(&support::root().join("runtime/src")) {
        let text = fs::read_to_string(&path).unwrap();
        for mark in ["target_arch", "target_feature", "core::arch", "asm!"] {
            assert!(!text.contains(mark), "{} has {mark}", path.display());
        }
    }
    let module = include_str!(concat!(env!("OUT_DIR"), "/runtime.ll"));
    for mark in ["@llvm.x86.", "@llvm.aarch64.", "@llvm.riscv.", "module asm", "\"target-", "x86_fp80"] {
        assert!(!module.contains(mark), "the runtime's bitcode has {mark}");
    }
    // C conventions differ in how they pass structures and narrow integers, but agree on these.
    let is_exported = |line: &&str| line.contains(" @shiftc_") && !line.contains(" internal ");
    let signatures = module.lines().filter(|line| line.starts_with("define ") || line.starts_with("declare "));
    let exported: Vec<&str> = signatures.filter(is_exported).collect();
    assert!(exported.len() > 50);
    for signature in exported {
        let portable = signature.replace("{ i64, i64 }", "").replace("[2 x i64]", "");
        let marks = ["byval", "sret", "i1 ", "i8 ", "i16 ", "i32 ", "float ", "{ ", " x "];
        assert!(!marks.iter().any(|mark| portable.contains(mark)), "{signature}");
    }
}

#[test]
fn the_usual_spellings_name_a_target() {
    let spellings = [
        "x86_64 amd64 x86_64-linux-gnu x86_64-pc-linux-gnu x86_64-unknown-linux-musl",
        "aarch64 arm64 aarch64-linux-gnu aarch64-linux-musl arm64-unknown-linux-gnu",
        "riscv64 riscv64-unknown-linux-gnu riscv64-linux-gnu riscv64gc-unknown-linux-musl",
    ];
    for (triple, others) in TRIPLES.into_iter().zip(spellings) {
        for spelling in others.split(' ').chain([triple]) {
            assert_eq!(Target::named(spelling).map(|target| target.family.triple), Some(triple), "{spelling}");
        }
    }
    for spelling in ["", "aarch64-apple-darwin", "aarch64_be-linux-gnu", "x86_64-unknown-linux-gnux32", "riscv32"] {
        assert!(Target::named(spelling).is_none(), "{spelling}");
    }
}

#[test]
fn the_targets_are_listed_on_request_and_for_an_unknown_one() {
    assert_eq!(shiftc_on("", &["targets"]).exited(0).unwrap().text().lines().collect::<Vec<_>>(), TRIPLES);
    let refusal = shiftc_on(HELLO, &["build", "main.ml", "--target", "sparc"]).exited(2).unwrap().stderr;
    assert!(TRIPLES.iter().all(|triple| refusal.contains(triple)), "{refusal}");
}

#[test]
fn stripped_hello_is_small_static_protected_and_reproducible() {
    let architectures = [Architecture::X86_64, Architecture::Aarch64, Architecture::Riscv64];
    let mut fingerprints = BTreeSet::new();
    for (triple, architecture) in TRIPLES.into_iter().zip(architectures) {
        let bytes = built(HELLO, &["--strip", "--target", triple]);
        assert!(bytes.len() <= 100_000, "{triple}: {} bytes", bytes.len());
        assert!(bytes == built(HELLO, &["--strip", "--target", triple]), "{triple}");
        let file = ElfFile64::<Endianness>::parse(&*bytes).unwrap();
        assert_eq!(file.architecture(), architecture);
        assert_eq!(file.symbols().count(), 0);
        let (endian, headers) = (file.endian(), file.elf_program_headers());
        let of_kind = |kind| headers.iter().filter(move |header| header.p_type(endian) == kind);
        assert_eq!(of_kind(PT_INTERP).chain(of_kind(PT_DYNAMIC)).count(), 0);
        assert!(of_kind(PT_GNU_STACK).map(|header| header.p_flags(endian) & PF_X == PF_X).eq([false]));
        assert!(of_kind(PT_LOAD).all(|header| header.p_flags(endian) & (PF_W | PF_X) != PF_W | PF_X));
        assert!(of_kind(PT_LOAD).all(|header| header.p_align(endian) >= 1 << 16));

        let report = inspected(&bytes);
        for part in [triple, env!("CARGO_PKG_VERSION"), &format!("size: {} bytes", bytes.len())] {
            assert!(report.contains(part), "no `{part}` in:\n{report}");
        }
        fingerprints.insert(fingerprint(&report));
    }
    assert_eq!(fingerprints.len(), 1);
    assert!(!fingerprints.contains(&fingerprint(&inspected(&built("let () = print_endline \"other\"", &[])))));
}

#[test]
fn inspect_refuses_other_files() {
    for path in ["main.ml", ".", "absent", env!("CARGO_BIN_EXE_shiftc")] {
        assert!(shiftc_on(HELLO, &["inspect", path]).exited(1).unwrap().stderr.contains(path));
    }
}

#[test]
fn run_emulates_another_target() {
    let source = "let () = print_string (Sys.argv.(0) ^ Sys.argv.(1)); exit 3";
    for family in foreign_families() {
        let outcome = shiftc_on(source, &["run", "main.ml", "--target", family, "--", "-x"]);
        assert_eq!(outcome.exited(3).unwrap().text(), "main.ml-x");
    }
}

#[test]
fn a_processor_is_used_or_refused() {
    for (family, cpu) in FAMILIES.into_iter().zip(["znver3", "cortex-a76", "sifive-u74"]) {
        let module = built(HELLO, &["--target", family, "--cpu", cpu, "--emit", "llvm-ir"]);
        assert!(String::from_utf8(module).unwrap().contains(&format!("\"target-cpu\"=\"{cpu}\"")));
    }
    assert_eq!(shiftc_on(HELLO, &["run", "main.ml", "--cpu", "native"]).text(), "hello\n");
    let foreign = foreign_families().next().unwrap();
    for (family, cpu) in [("x86_64", "i386"), ("aarch64", "znver3"), ("riscv64", "generic-rv32"), (foreign, "native")] {
        let outcome = shiftc_on(HELLO, &["build", "main.ml", "--target", family, "--cpu", cpu]).exited(1).unwrap();
        assert!(outcome.stderr.starts_with("error: ") && outcome.stderr.contains(cpu), "{}", outcome.stderr);
    }
}

#[test]
fn an_object_file_links_by_the_documented_command() {
    for family in FAMILIES {
        let scratch = Scratch::new();
        scratch.write("main.o", built(HELLO, &["--emit", "obj", "--target", family]));
        let mut linker = Command::new("ld.lld-22");
        run(linker.args(["--gc-sections", "main.o", "-o", "main"]).current_dir(scratch.folder()), b"")
            .exited(0)
            .unwrap();
        assert_eq!(run(&mut program_for(family, &scratch.path("main")), b"").text(), "hello\n");
    }
}

#[test]
fn a_missing_linker_names_its_package_and_leaves_the_old_output() {
    let scratch = Scratch::new();
    let (source, output) = (scratch.write("main.ml", HELLO), scratch.write("main", "old"));
    let build = |flags: &[&str]| {
        run(shiftc().env("PATH", scratch.folder()).arg("build").arg(&source).arg("-o").arg(&output).args(flags), b"")
    };
    for flags in [&[][..], &["--linker", "absent"]] {
        assert!(build(flags).exited(1).unwrap().stderr.contains("package lld-22"));
        assert_eq!(fs::read(&output).unwrap(), b"old");
    }
    build(&["--linker", tool("ld.lld-22").to_str().unwrap()]).exited(0).unwrap();
    assert_eq!(run(&mut program(&output), b"").text(), "hello\n");
}

#[test]
fn the_path_to_the_source_leaves_no_mark() {
    let source = "let () = assert (prompt (fun () -> 1 + control (fun k -> k (Array.length Sys.argv))) > 1)";
    let scratch = Scratch::new();
    let elsewhere = scratch.build(&scratch.write("main.ml", source), &[]).unwrap();
    assert!(fs::read(elsewhere).unwrap() == built(source, &[]));
}
