//! Builds the runtime's object files, which the compiler embeds.

use std::env;
use std::mem::offset_of;
use std::path::{Path, PathBuf};
use std::process::Command;

use shiftc_runtime::abi::Registers;

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).trim().to_owned()
}

fn variable(name: &str) -> PathBuf {
    env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}")).into()
}

/// A program of the LLVM that the compiler links.
fn llvm_tool(name: &str) -> Command {
    let prefixed = env::var_os("LLVM_SYS_221_PREFIX").map(|prefix| Path::new(&prefix).join("bin/llvm-config"));
    let mut candidates = prefixed.into_iter().chain(["llvm-config-22", "llvm-config"].map(PathBuf::from));
    let config = candidates.find(|config| Command::new(config).arg("--version").output().is_ok());
    let directory = run(Command::new(config.expect("LLVM 22 is needed: see the README")).arg("--bindir"));
    Command::new(Path::new(&directory).join(name))
}

fn main() {
    let (out, runtime) = (variable("OUT_DIR"), variable("CARGO_MANIFEST_DIR").join("../runtime"));
    println!("cargo::rerun-if-changed={}", runtime.display());
    println!("cargo::rerun-if-changed=stdlib");

    let mut cargo = Command::new(variable("CARGO"));
    cargo.args(["rustc", "--profile=standalone", "--features=standalone", "--crate-type=staticlib", "--manifest-path"]);
    cargo.arg(runtime.join("Cargo.toml")).arg("--target-dir").arg(out.join("runtime"));
    cargo.args(["--", "-Crelocation-model=static", "-Cforce-unwind-tables=no"]);
    cargo.arg(format!("--emit=obj={}", out.join("runtime.o").display()));
    // The flags of the outer build, such as clippy's wrapper or a target processor, are not for the runtime.
    for name in ["RUSTC_WORKSPACE_WRAPPER", "CARGO_ENCODED_RUSTFLAGS", "RUSTFLAGS"] {
        cargo.env_remove(name);
    }
    run(&mut cargo);

    for name in ["x86_64", "x86_64_system"] {
        let mut assembler = llvm_tool("llvm-mc");
        assembler.args(["--triple=x86_64-unknown-linux-gnu", "--filetype=obj"]);
        assembler.arg(format!("--defsym=TRAP={}", offset_of!(Registers, trap)));
        assembler.arg(format!("--defsym=CALLEE={}", offset_of!(Registers, callee)));
        run(assembler.arg(runtime.join(format!("asm/{name}.s"))).arg("-o").arg(out.join(format!("{name}.o"))));
    }
}
