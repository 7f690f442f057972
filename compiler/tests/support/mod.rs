//! Builds and runs programs with the `shiftc` binary, for every test file.
#![allow(dead_code, reason = "each test file is its own crate and uses a part of this module")]

pub mod corpus;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{env, thread};

use tempfile::TempDir;

/// Ends a process that hangs; no test comes near it.
const PATIENCE: Duration = Duration::from_secs(120);

/// The runtime collects at every allocation when this is set.
pub const GC_STRESS: (&str, &str) = ("SHIFTC_GC_STRESS", "1");

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is inside the workspace")
}

/// The files in a folder and in those under it.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the folder is readable");
    let paths = entries.map(|entry| entry.expect("the folder is readable").path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// The compiler under test.
pub fn shiftc() -> Command {
    Command::new(env!("CARGO_BIN_EXE_shiftc"))
}

/// Runs shiftc in a new folder where `main.ml` holds `source`.
pub fn shiftc_on(source: &str, arguments: &[&str]) -> Outcome {
    let scratch = Scratch::new();
    scratch.write("main.ml", source);
    run(shiftc().args(arguments).current_dir(scratch.folder()), b"")
}

/// A compiled program, with an empty environment.
pub fn program(executable: &Path) -> Command {
    let mut command = Command::new(executable);
    command.env_clear();
    command
}

/// The targets, by the names that `--target` and qemu share.
pub const FAMILIES: [&str; 3] = ["x86_64", "aarch64", "riscv64"];

pub fn foreign_families() -> impl Iterator<Item = &'static str> {
    FAMILIES.into_iter().filter(|&family| family != env::consts::ARCH)
}

/// The same, under qemu-user if `family` is not this machine's.
pub fn program_for(family: &str, executable: &Path) -> Command {
    if family == env::consts::ARCH {
        return program(executable);
    }
    let mut command = program(&tool(&format!("qemu-{family}")));
    // qemu keeps a record for each reserved page, which takes a second for the default heap.
    command.arg(executable).env("SHIFTC_HEAP", "2G");
    command
}

/// Where a program on the path is.
pub fn tool(name: &str) -> PathBuf {
    let path = env::var_os("PATH").unwrap_or_default();
    let found = env::split_paths(&path).map(|folder| folder.join(name)).find(|file| file.exists());
    found.unwrap_or_else(|| panic!("{name} is needed; `make test` installs it"))
}

/// How a process ended, and what it printed.
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Outcome {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Fails unless the process exited with `code`.
    pub fn exited(self, code: i32) -> Result<Self, String> {
        if self.status.code() == Some(code) {
            return Ok(self);
        }
        let printed = self.text();
        let tail = &printed[printed.ceil_char_boundary(printed.len().saturating_sub(400))..];
        Err(format!("expected exit status {code}, found {}\nstdout ends: {tail}\nstderr: {}", self.status, self.stderr))
    }
}

/// Runs `command` to its end with `input` as its standard input.
pub fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let streams = Scratch::new();
    let create = |name| File::create(streams.path(name)).expect("the scratch folder is writable");
    let stdin = File::open(streams.write("stdin", input)).expect("the input was just written");
    let spawned = command.stdin(stdin).stdout(create("stdout")).stderr(create("stderr")).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait().expect("the child is ours") {
            break status;
        }
        if start.elapsed() > PATIENCE {
            child.kill().and_then(|()| child.wait()).expect("the child is ours");
            panic!("{command:?} did not end within {PATIENCE:?}");
        }
        thread::sleep(Duration::from_millis(2));
    };
    let read = |name| fs::read(streams.path(name)).expect("the stream's file exists");
    Outcome { status, stdout: read("stdout"), stderr: String::from_utf8_lossy(&read("stderr")).into_owned() }
}

/// A temporary folder for sources and executables.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().expect("a temporary folder can be made"))
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::write(&path, contents).expect("the scratch folder is writable");
        path
    }

    /// Compiles `source` to an executable in this folder.
    pub fn build(&self, source: &Path, flags: &[&str]) -> Result<PathBuf, String> {
        let executable = self.path("program");
        let outcome = run(shiftc().arg("build").arg(source).arg("-o").arg(&executable).args(flags), b"");
        outcome.exited(0).map(|_| executable).map_err(|error| format!("shiftc build failed: {error}"))
    }
}
