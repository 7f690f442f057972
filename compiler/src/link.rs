//! Joins a compiled program with the runtime, by running `lld`.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::diagnostic::cause;
use crate::target::Target;

const LINKERS: [&str; 3] = ["ld.lld-22", "ld.lld", "rust-lld"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Executable,
    /// One object file that needs no other.
    Object,
}

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    pub target: &'a Target,
    pub product: Product,
    pub strip: bool,
    /// The program to run, instead of looking for one.
    pub linker: Option<&'a Path>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "cannot find a linker (ld.lld-22, ld.lld or rust-lld); \
         on Debian and Ubuntu, install the package lld-22, or name one with --linker"
    )]
    NoLinker,
    #[error("cannot run the linker `{0}`: {cause}; on Debian and Ubuntu, the package lld-22 has one", cause = cause(.1))]
    CannotRun(PathBuf, io::Error),
    #[error("the linker `{0}` failed: {1}")]
    Failed(PathBuf, String),
    #[error("cannot use a temporary directory: {}", cause(.0))]
    Io(#[from] io::Error),
}

pub fn link(program: &[u8], options: Options) -> Result<Vec<u8>, Error> {
    let directory = tempfile::tempdir()?;
    let output = directory.path().join("output");
    let mut arguments: Vec<OsString> = vec!["-o".into(), output.clone().into()];
    for (index, object) in [program].iter().chain(&options.target.runtime).enumerate() {
        let input = directory.path().join(format!("{index}.o"));
        std::fs::write(&input, object)?;
        arguments.push(input.into());
    }
    let (flags, strip): (&[&str], _) = match options.product {
        // A kernel may have pages of 64 KiB.
        Product::Executable => {
            (&["--static", "--gc-sections", "-znoexecstack", "-zmax-page-size=65536"], "--strip-all")
        }
        Product::Object => (&["--relocatable"], "--strip-debug"),
    };
    arguments.extend(flags.iter().chain(options.strip.then_some(&strip)).map(OsString::from));
    let linker = match options.linker {
        Some(linker) => run(linker, &arguments).map(|()| linker.to_owned())?,
        None => run_first_found(&arguments)?,
    };
    std::fs::read(output).map_err(|_| Error::Failed(linker, "it wrote nothing".to_owned()))
}

fn run_first_found(arguments: &[OsString]) -> Result<PathBuf, Error> {
    let last_resort = std::iter::once_with(rust_lld).flatten();
    for linker in LINKERS.map(PathBuf::from).into_iter().chain(last_resort) {
        match run(&linker, arguments) {
            Err(Error::CannotRun(..)) => {}
            result => return result.map(|()| linker),
        }
    }
    Err(Error::NoLinker)
}

/// The lld that comes with rustc, which is not on the path.
fn rust_lld() -> Option<PathBuf> {
    let printed = Command::new("rustc").arg("--print=target-libdir").output().ok()?.stdout;
    Some(Path::new(str::from_utf8(&printed).ok()?.trim_end()).parent()?.join("bin/rust-lld"))
}

fn run(linker: &Path, arguments: &[OsString]) -> Result<(), Error> {
    let name = linker.file_name().unwrap_or_default().to_string_lossy();
    let mut command = Command::new(linker);
    if name.contains("lld") {
        // Only the name `ld.lld` tells lld to make ELF files. Starting threads costs more than they save.
        command.args(["-flavor", "gnu", "--threads=1"]);
    }
    let output = command.args(arguments).output().map_err(|error| Error::CannotRun(linker.to_owned(), error))?;
    if output.status.success() {
        return Ok(());
    }
    let message = format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    Err(Error::Failed(linker.to_owned(), message.trim_end().to_owned()))
}
