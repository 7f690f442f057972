//! What each command does.

use std::ffi::OsString;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};

use clap::Parser;

use super::cli::{Cli, Command, Compile, Emit, Front, Input, Order};
use super::report::Reporter;
use super::{calculus, front, load, output, trace};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};
use crate::target::HOST;
use crate::term::{self, EvalOrder};

/// The passes recurse over the program, as deep as the parsers' limits allow.
const STACK_BYTES: usize = 1 << 30;

/// Runs the `shiftc` command.
pub fn main() -> ExitCode {
    let work = || {
        let cli = Cli::parse();
        let mut session =
            Session { sources: Sources::default(), reporter: Reporter::new(cli.message_format, cli.color) };
        session.execute(&cli.command).unwrap_or_else(|errors| {
            session.reporter.print(&errors, &session.sources);
            ExitCode::FAILURE
        })
    };
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(thread) => thread.join().unwrap_or(ExitCode::from(101)),
        Err(_) => work(),
    }
}

type Outcome<T> = Result<T, Vec<Diagnostic>>;

struct Session {
    sources: Sources,
    reporter: Reporter,
}

impl Input {
    fn path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("-e"))
    }

    fn is_calculus(&self) -> bool {
        self.expr.is_some() || self.path().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lam"))
    }

    /// The name of the output, in the current directory.
    fn output(&self, emit: Emit) -> PathBuf {
        let mut name = self.file.as_deref().and_then(Path::file_stem).unwrap_or("out".as_ref()).to_owned();
        if emit != Emit::Exe {
            name.push(format!(".{}", emit.extension()));
        }
        name.into()
    }
}

impl Session {
    fn execute(&mut self, command: &Command) -> Outcome<ExitCode> {
        match command {
            Command::Build { compile, output, emit } => {
                let bytes = self.compile(compile, *emit)?;
                self.write(&output.clone().unwrap_or_else(|| compile.front.input.output(*emit)), &bytes, *emit)?;
            }
            Command::Run { compile, args } => return self.run(compile, args),
            Command::Check { front } => drop(self.accept(front)?),
            Command::Trace { input, options } => {
                let file = self.read_term(input)?;
                return Ok(trace::trace(file, options, &self.sources, self.reporter));
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    fn error(&mut self, path: &Path, message: String) -> Vec<Diagnostic> {
        vec![load::file_error(path, message, &mut self.sources)]
    }

    fn read_term(&mut self, input: &Input) -> Outcome<FileId> {
        match &input.expr {
            Some(text) => Ok(self.sources.add("-e".to_owned(), text.clone().into_bytes(), false)),
            None if input.is_calculus() => {
                load::read_source(input.path(), &mut self.sources).map_err(|error| vec![error])
            }
            None => {
                Err(self
                    .error(input.path(), "the papers' machines run the calculus: give a .lam file or -e".to_owned()))
            }
        }
    }

    /// Runs a front end and prints its warnings.
    fn accept(&mut self, options: &Front) -> Outcome<term::Program> {
        let order =
            options.eval_order.map(|order| if order == Order::Left { EvalOrder::Left } else { EvalOrder::Right });
        let accepted = if options.input.is_calculus() {
            let file = self.read_term(&options.input)?;
            calculus::front(file, order.unwrap_or(EvalOrder::Left), &mut self.sources)?
        } else {
            front::front(options.input.path(), &options.include, order.unwrap_or(EvalOrder::Right), &mut self.sources)?
        };
        self.reporter.print(&accepted.warnings, &self.sources);
        Ok(accepted.program)
    }

    fn compile(&mut self, options: &Compile, emit: Emit) -> Outcome<Vec<u8>> {
        if emit == Emit::Vm {
            let file = self.read_term(&options.front.input)?;
            return Ok(calculus::vm_listing(file, &self.sources)?.into_bytes());
        }
        let program = self.accept(&options.front)?;
        let compiled = super::back(&program, &self.sources, &HOST, options.level, emit);
        compiled.map_err(|error| self.error(options.front.input.path(), error.to_string()))
    }

    fn write(&mut self, path: &Path, bytes: &[u8], emit: Emit) -> Outcome<()> {
        let real = |path: &Path| std::fs::canonicalize(path).ok();
        let is_read =
            self.sources.user_files().any(|file| real(path).is_some() && real(file.name.as_ref()) == real(path));
        let is_source = path
            .extension()
            .is_some_and(|found| ["ml", "mli", "lam"].iter().any(|known| found.eq_ignore_ascii_case(known)));
        if is_read || is_source {
            return Err(self.error(path, "the output names a source file; choose another with -o".to_owned()));
        }
        let written = output::write(path, bytes, emit == Emit::Exe);
        written.map_err(|error| self.error(path, format!("cannot write the output: {}", load::cause(&error))))
    }

    fn run(&mut self, options: &Compile, args: &[OsString]) -> Outcome<ExitCode> {
        let (bytes, input) = (self.compile(options, Emit::Exe)?, &options.front.input);
        let status = tempfile::tempdir().and_then(|directory| {
            let executable = directory.path().join("program");
            output::write(&executable, &bytes, true)?;
            let mut child = process::Command::new(&executable).arg0(input.path()).args(args).spawn()?;
            // Removed at once, so that an interrupted run leaves nothing behind.
            drop(directory);
            child.wait()
        });
        let status = status
            .map_err(|error| self.error(input.path(), format!("cannot run the program: {}", load::cause(&error))))?;
        Ok(ExitCode::from(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0)) as u8))
    }
}
