//! Choosing a target and a processor, and running what was built for them.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus};

use super::output;
use crate::diagnostic::cause;
use crate::llvm;
use crate::target::{TARGETS, Target};

/// The hidden subcommand that has LLVM try a processor.
pub const TRY_CPU: &str = "try-cpu";

/// The output of `shiftc targets`.
pub fn list() -> String {
    TARGETS.iter().map(|target| format!("{}\n", target.family.triple)).collect()
}

pub fn default_target() -> &'static str {
    TARGETS.iter().find(|target| target.is_host()).unwrap_or(&TARGETS[0]).family.triple
}

pub fn parse_target(spelling: &str) -> Result<&'static Target, String> {
    match Target::named(spelling) {
        Some(target) if target.has_runtime() => Ok(target),
        Some(target) => Err(format!(
            "this shiftc was built without it; run `rustup target add {}`, then build shiftc again",
            target.family.triple
        )),
        None => Err(format!("the targets are:\n  {}", list().trim_end().replace('\n', "\n  "))),
    }
}

/// Asks in another process, since LLVM may abort over a processor that it cannot use.
pub fn check_cpu(target: &Target, cpu: &str) -> Result<(), String> {
    let family = &target.family;
    if cpu == llvm::NATIVE {
        let mismatch = || format!("`--cpu native` means this machine, which is not {}", family.triple);
        return target.is_host().then_some(()).ok_or_else(mismatch);
    }
    let answer = std::env::current_exe()
        .and_then(|shiftc| Command::new(shiftc).args([TRY_CPU, "--", family.triple, cpu]).output())
        .map_err(|error| format!("cannot check the processor `{cpu}`: {}", cause(&error)))?;
    if answer.status.success() && answer.stderr.is_empty() && !cpu.is_empty() {
        return Ok(());
    }
    let lister = format!("llc-22 -mtriple={} -mcpu=help", family.name);
    Err(format!("`{cpu}` is not a processor for {}; `{lister}` lists LLVM's names", family.triple))
}

/// Runs `executable` as `name`, under qemu-user if it is for another machine.
pub fn run(executable: &[u8], target: &Target, name: &Path, args: &[OsString]) -> Result<ExitStatus, String> {
    let failed = |error| format!("cannot run the program: {}", cause(&error));
    let directory = tempfile::tempdir().map_err(failed)?;
    let path = directory.path().join("program");
    output::write(&path, executable, true).map_err(failed)?;
    if target.is_host() {
        let mut child = Command::new(&path).arg0(name).args(args).spawn().map_err(failed)?;
        // Removed at once, so that an interrupted run leaves nothing behind.
        drop(directory);
        return child.wait().map_err(failed);
    }
    let emulator = format!("qemu-{}", target.family.name);
    for emulator in [emulator.clone(), format!("{emulator}-static")] {
        match Command::new(emulator).arg("-0").arg(name).arg(&path).args(args).status() {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            status => return status.map_err(failed),
        }
    }
    Err(format!("running this target takes {emulator}; on Debian and Ubuntu, install the package qemu-user"))
}
