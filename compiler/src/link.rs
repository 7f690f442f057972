//! Joins a compiled program with the runtime, by running `lld`.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::target::Target;

const LINKERS: [&str; 2] = ["ld.lld-22", "ld.lld"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Executable,
    /// One object file that needs no other.
    Object,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot find the linker ld.lld; on Debian and Ubuntu, install the package lld-22")]
    NoLinker,
    #[error("the linker failed:\n{0}")]
    Failed(String),
    #[error("cannot use a temporary directory: {0}")]
    Io(#[from] io::Error),
}

pub fn link(program: &[u8], target: &Target, product: Product) -> Result<Vec<u8>, Error> {
    let directory = tempfile::tempdir()?;
    let mut inputs = Vec::new();
    for (index, object) in [program].iter().chain(target.runtime).enumerate() {
        inputs.push(PathBuf::from(format!("{index}.o")));
        std::fs::write(directory.path().join(&inputs[index]), object)?;
    }
    let flags: &[&str] = match product {
        Product::Executable => &["--static", "--gc-sections", "-z", "noexecstack"],
        Product::Object => &["--relocatable"],
    };
    run_linker(directory.path(), flags, &inputs)?;
    Ok(std::fs::read(directory.path().join("output"))?)
}

fn run_linker(directory: &Path, flags: &[&str], inputs: &[PathBuf]) -> Result<(), Error> {
    for linker in LINKERS {
        match Command::new(linker)
            .current_dir(directory)
            .args(flags)
            .args(inputs)
            .args(["--threads=1", "-o", "output"])
            .output()
        {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(Error::Failed(format!("{linker}: {error}"))),
            Ok(output) if output.status.success() => return Ok(()),
            Ok(output) => return Err(Error::Failed(String::from_utf8_lossy(&output.stderr).trim_end().to_owned())),
        }
    }
    Err(Error::NoLinker)
}
