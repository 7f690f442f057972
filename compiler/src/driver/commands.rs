//! What each command does.

use std::ffi::OsString;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use super::cli::{Cli, Command, Compile, Emit, Front, Input, Order};
use super::front::Accepted;
use super::report::Reporter;
use super::{Back, calculus, front, inspect, load, manual, output, processors, trace};
use crate::diagnostic::{Diagnostic, cause};
use crate::source::{FileId, Sources};
use crate::term::EvalOrder;
use crate::types::Purpose;
use crate::{explain, llvm};

/// The passes recurse over the program, as deep as the parsers' limits allow.
const STACK_BYTES: usize = 1 << 30;

/// Under `ulimit -v` the stack leaves most of the address space to the heap.
fn stack_bytes() -> usize {
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let soft_limit = limits.lines().find_map(|line| line.strip_prefix("Max address space")?.split_whitespace().next());
    soft_limit.and_then(|bytes| bytes.parse().ok()).map_or(STACK_BYTES, |bytes: usize| STACK_BYTES.min(bytes / 8))
}

/// Says what to do with a file that was given in place of a command.
fn suggest_command(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(file)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(file).extension().is_some()
    {
        let tip = format!("`shiftc run {file}` runs a program, and `shiftc build {file}` makes an executable");
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// Runs the `shiftc` command.
pub fn main() -> ExitCode {
    let work = || {
        let cli = Cli::try_parse().unwrap_or_else(|error| suggest_command(error).exit());
        let mut session =
            Session { sources: Sources::default(), reporter: Reporter::new(cli.message_format, cli.color) };
        session.execute(&cli.command).unwrap_or_else(|errors| {
            session.reporter.print(&errors, &session.sources);
            ExitCode::FAILURE
        })
    };
    match std::thread::Builder::new().stack_size(stack_bytes()).spawn(work) {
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
            Command::Build { emit, only: Some(_), .. } if !emit.shows_functions() => {
                let message = "--only needs --emit ir, machine, llvm-ir or asm";
                Cli::command().error(ErrorKind::ArgumentConflict, message).exit()
            }
            Command::Build { compile, output, emit, only } => {
                let bytes = self.compile(compile, *emit, only.as_deref())?;
                self.write(&output.clone().unwrap_or_else(|| compile.front.input.output(*emit)), &bytes, *emit)?;
            }
            Command::Run { compile, args } => return self.run(compile, args),
            Command::Check { front, types } => {
                let accepted = self.accept(front, if *types { Purpose::List } else { Purpose::Compile })?;
                self.print(accepted.listing.into_iter().map(|line| line + "\n").collect::<String>())?;
            }
            Command::Trace { input, options } => {
                let file = self.read_term(input)?;
                return Ok(trace::trace(file, options, &self.sources, self.reporter));
            }
            Command::Explain { front, effort } => {
                let program = self.accept(front, Purpose::Compile)?.program;
                self.print(explain::explain(&program, &self.sources, effort.level))?;
            }
            Command::Inspect { executable } => {
                let text = inspect::inspect(executable).map_err(|message| self.error(executable, message))?;
                self.print(text)?;
            }
            Command::Targets => self.print(processors::list())?,
            Command::Completions { shell } => self.print(manual::completions(*shell))?,
            Command::Manual { directory } => manual::write_pages(directory).map_err(|error| {
                self.error(directory, format!("cannot write in `{}`: {}", directory.display(), cause(&error)))
            })?,
            Command::TryCpu { target, cpu } => {
                llvm::try_processor(target, cpu).map_err(|error| self.error(cpu.as_ref(), error.to_string()))?;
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
    fn accept(&mut self, options: &Front, purpose: Purpose) -> Outcome<Accepted> {
        let order =
            options.eval_order.map(|order| if order == Order::Left { EvalOrder::Left } else { EvalOrder::Right });
        let mut accepted = if options.input.is_calculus() {
            if options.deny_checked || purpose == Purpose::List {
                let message = "the calculus has no types, and always runs with run-time checks";
                return Err(self.error(options.input.path(), message.to_owned()));
            }
            let file = self.read_term(&options.input)?;
            calculus::front(file, order.unwrap_or(EvalOrder::Left), &mut self.sources)?
        } else {
            let wanted =
                front::Options { include: &options.include, order, purpose, deny_checked: options.deny_checked };
            front::front(options.input.path(), &wanted, &mut self.sources)?
        };
        self.reporter.print(&accepted.warnings, &self.sources);
        accepted.program.checked |= options.force_checked;
        Ok(accepted)
    }

    fn compile(&mut self, options: &Compile, emit: Emit, only: Option<&str>) -> Outcome<Vec<u8>> {
        if emit == Emit::Vm {
            let file = self.read_term(&options.front.input)?;
            return Ok(calculus::vm_listing(file, &self.sources)?.into_bytes());
        }
        let path = options.front.input.path();
        if let Some(cpu) = &options.cpu {
            processors::check_cpu(options.target, cpu).map_err(|message| self.error(path, message))?;
        }
        let purpose = if options.echo { Purpose::Echo } else { Purpose::Compile };
        let Accepted { program, mut timings, .. } = self.accept(&options.front, purpose)?;
        let compiled = Back { sources: &self.sources, options, timings: &mut timings }.compile(&program, emit, only);
        if options.timings {
            _ = write!(std::io::stderr(), "{timings}");
        }
        compiled.map_err(|error| self.error(path, error.to_string()))
    }

    fn print(&mut self, text: impl AsRef<[u8]>) -> Outcome<()> {
        let printed = output::write("-".as_ref(), text.as_ref(), false);
        printed.map_err(|error| self.error("-".as_ref(), format!("cannot print: {}", cause(&error))))
    }

    fn write(&mut self, path: &Path, bytes: &[u8], emit: Emit) -> Outcome<()> {
        let real = |path: &Path| std::fs::canonicalize(path).ok();
        let is_read =
            self.sources.user_files().any(|file| real(path).is_some() && real(file.name.as_ref()) == real(path));
        let is_source = path
            .extension()
            .is_some_and(|found| ["ml", "mli", "lam"].iter().any(|known| found.eq_ignore_ascii_case(known)));
        if is_read || is_source {
            return Err(self
                .error(path, format!("the output `{}` names a source file; choose another with -o", path.display())));
        }
        let written = output::write(path, bytes, emit == Emit::Exe);
        written.map_err(|error| self.error(path, format!("cannot write `{}`: {}", path.display(), cause(&error))))
    }

    fn run(&mut self, options: &Compile, args: &[OsString]) -> Outcome<ExitCode> {
        let (bytes, name) = (self.compile(options, Emit::Exe, None)?, options.front.input.path());
        let status =
            processors::run(&bytes, options.target, name, args).map_err(|message| self.error(name, message))?;
        Ok(ExitCode::from(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0)) as u8))
    }
}
