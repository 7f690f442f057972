//! Builds the runtime's object files for every target, which the compiler embeds.
//!
//! rustc builds the runtime for the targets that it has. For the others, the host's bitcode is
//! retargeted, which is sound while the runtime knows no target; `tests/targets.rs` holds it to that.

#[path = "src/target/family.rs"]
mod family;

use std::mem::offset_of;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

use family::{AARCH64, Family, RISCV64, X86_64};
use shiftc_runtime::abi::Registers;

fn attempt(command: &mut Command) -> Result<String, String> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned()),
        false => Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr))),
    }
}

fn run(command: &mut Command) -> String {
    attempt(command).unwrap_or_else(|error| panic!("{error}"))
}

fn variable(name: &str) -> PathBuf {
    env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}")).into()
}

fn write(path: &Path, contents: &str) {
    fs::write(path, contents).unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
}

/// Where the programs are of the LLVM that the compiler links.
fn llvm_directory() -> PathBuf {
    let prefixed = env::var_os("LLVM_SYS_221_PREFIX").map(|prefix| Path::new(&prefix).join("bin/llvm-config"));
    let mut candidates = prefixed.into_iter().chain(["llvm-config-22", "llvm-config"].map(PathBuf::from));
    let directory = candidates.find_map(|config| attempt(Command::new(config).arg("--bindir")).ok());
    directory.expect("LLVM 22 is needed: on Debian and Ubuntu, install the package llvm-22-dev").into()
}

fn rustc_has(triple: &str) -> bool {
    let directory = attempt(Command::new(variable("RUSTC")).args(["--print=target-libdir", "--target", triple]));
    directory.is_ok_and(|directory| Path::new(&directory).exists())
}

/// Removes each `"name"="value"` attribute.
fn without_attribute(line: &str, name: &str) -> String {
    let Some((before, rest)) = line.split_once(&format!(" \"{name}\"=\"")) else { return line.to_owned() };
    format!("{before}{}", rest.split_once('"').expect("a string ends").1)
}

/// LLVM IR without what it says of the processor, which `llc` then takes from its options.
fn portable(module: &str) -> String {
    let attributes = ["target-cpu", "target-features", "probe-stack", "frame-pointer"];
    let lines = module.lines().filter(|line| !line.starts_with("target ")).map(|line| {
        if !line.starts_with("attributes #") {
            return format!("{line}\n");
        }
        // A group may not be left empty, and nothing in the runtime unwinds.
        let line = line.replace(" nonlazybind", "").replace(" }", " nounwind }");
        attributes.iter().fold(line, |line, name| without_attribute(&line, name)) + "\n"
    });
    lines.collect()
}

struct Build {
    runtime: PathBuf,
    out: PathBuf,
    llvm: PathBuf,
}

impl Build {
    fn tool(&self, name: &str) -> Command {
        Command::new(self.llvm.join(name))
    }

    /// Gives the path of the object file. The bitcode is beside it.
    fn with_rustc(&self, triple: &str) -> PathBuf {
        let object = self.out.join(format!("{triple}.o"));
        let mut cargo = Command::new(variable("CARGO"));
        cargo.args(["rustc", "--profile=standalone", "--features=standalone", "--crate-type=staticlib"]);
        cargo.args(["--target", triple, "--manifest-path"]).arg(self.runtime.join("Cargo.toml"));
        cargo.arg("--target-dir").arg(self.out.join("runtime"));
        // The tables let a debugger find its way through the runtime's frames.
        cargo.args(["--", "-Crelocation-model=static", "-Cforce-unwind-tables=yes"]);
        for (kind, path) in [("obj", &object), ("llvm-bc", &object.with_extension("bc"))] {
            cargo.arg(format!("--emit={kind}={}", path.display()));
        }
        // The flags of the outer build, such as clippy's wrapper or a target processor, are not for the runtime.
        cargo.env_remove("RUSTC_WORKSPACE_WRAPPER").env("CARGO_ENCODED_RUSTFLAGS", "");
        run(&mut cargo);
        object
    }

    /// Compiles the portable `module`, unless `object` was made from the same by the same command.
    fn retarget(&self, module: &str, family: &Family, object: &Path) {
        let mut llc = self.tool("llc");
        llc.args(["-O2", "--filetype=obj", "--relocation-model=static", "--function-sections", "--data-sections"]);
        llc.args(["--mtriple", &family.llvm_triple(), "--mcpu", family.cpu])
            .arg(format!("--mattr={}", family.features));
        llc.args(family.abi.map(|abi| format!("--target-abi={abi}")));
        let (done, input) = (object.with_extension("ll"), object.with_extension("new.ll"));
        let text = format!("; {llc:?}\n{module}");
        if fs::read_to_string(&done).is_ok_and(|old| old == text) {
            return;
        }
        write(&input, &text);
        run(llc.arg(&input).arg("-o").arg(object));
        fs::rename(input, done).expect("the output directory is writable");
    }

    fn assemble(&self, family: &Family, name: &str) {
        let mut assembler = self.tool("llvm-mc");
        assembler
            .args(["--triple", &family.llvm_triple(), "--filetype=obj"])
            .arg(format!("--mattr={}", family.features));
        assembler.args(family.abi.map(|abi| format!("--target-abi={abi}")));
        assembler.arg(format!("--defsym=TRAP={}", offset_of!(Registers, trap)));
        assembler.arg(format!("--defsym=CALLEE={}", offset_of!(Registers, callee)));
        run(assembler
            .arg(self.runtime.join(format!("asm/{name}.s")))
            .arg("-o")
            .arg(self.out.join(format!("{name}.o"))));
    }

    /// There is no `module` if rustc's LLVM is too new for ours to read its bitcode.
    fn target(&self, family: &Family, module: Option<&str>) {
        self.assemble(family, family.name);
        self.assemble(family, &format!("{}_system", family.name));
        let object = self.out.join(format!("{}_runtime.o", family.name));
        let made = match module {
            _ if rustc_has(family.triple) => self.with_rustc(family.triple),
            Some(module) => {
                let retargeted = self.out.join(format!("{}_retargeted.o", family.name));
                self.retarget(module, family, &retargeted);
                retargeted
            }
            None => {
                println!("cargo::warning=leaving out a target; for it, first `rustup target add {}`", family.triple);
                return write(&object, "");
            }
        };
        // Rust's core library brings DWARF that is larger than all the code.
        run(self.tool("llvm-objcopy").arg("--strip-debug").arg(made).arg(object));
    }
}

fn main() {
    let runtime = variable("CARGO_MANIFEST_DIR").join("../runtime");
    println!("cargo::rerun-if-changed={}", runtime.display());
    println!("cargo::rerun-if-changed=stdlib");
    let build = Build { runtime, out: variable("OUT_DIR"), llvm: llvm_directory() };
    let bitcode = build.with_rustc(&variable("HOST").to_string_lossy()).with_extension("bc");
    let module =
        attempt(build.tool("opt").args(["--strip-debug", "-S"]).arg(bitcode)).ok().map(|module| portable(&module));
    write(&build.out.join("runtime.ll"), module.as_deref().unwrap_or_default());
    thread::scope(|scope| {
        for family in [&X86_64, &AARCH64, &RISCV64] {
            scope.spawn(|| build.target(family, module.as_deref()));
        }
    });
}
