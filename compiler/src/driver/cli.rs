//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use super::processors;
use super::report::MessageFormat;
use super::trace::TraceOptions;
use crate::target::Target;

const AFTER_HELP: &str = "\
shiftc exits with 0 on success, 1 if it rejects the program or cannot build it, and 2 for a wrong command line; \
`shiftc run` exits as the program does.

A compiled program reads SHIFTC_STACK and SHIFTC_HEAP (sizes such as 64M), SHIFTC_STATS=1 (print counters at exit) \
and SHIFTC_GC_STRESS=1 (collect at every allocation).";

/// Compiles OCaml programs with delimited control to static executables.
#[derive(Debug, Parser)]
#[command(name = "shiftc", version, after_long_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// When to colour messages
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// How to print errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", value_enum, default_value_t)]
    pub message_format: MessageFormat,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compile a program
    Build {
        #[command(flatten)]
        compile: Compile,
        /// Where to write; `-` is standard output [default: the source's name, in this directory]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// What to write
        #[arg(long, value_enum, default_value = "exe")]
        emit: Emit,
        /// Narrow a textual --emit to the function of this name
        #[arg(long, value_name = "NAME")]
        only: Option<String>,
    },
    /// Compile a program and run it
    Run {
        #[command(flatten)]
        compile: Compile,
        /// The program's arguments
        #[arg(last = true)]
        args: Vec<OsString>,
    },
    /// Check a program without compiling it
    Check {
        #[command(flatten)]
        front: Front,
        /// Print the type of each top-level phrase, with answer types where they matter
        #[arg(long)]
        types: bool,
    },
    /// Show each step of one of the papers' machines on a term of the calculus
    Trace {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: TraceOptions,
    },
    /// Show which functions capture and why, and which handler clauses run in place
    Explain {
        #[command(flatten)]
        front: Front,
        #[command(flatten)]
        effort: Effort,
    },
    /// Show the target, compiler version, fingerprint and sizes of a built executable
    Inspect {
        /// An executable that shiftc built
        #[arg(value_name = "EXE")]
        executable: PathBuf,
    },
    /// List the targets
    Targets,
    /// Print the script that completes shiftc's options in a shell
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages into a directory
    #[command(hide = true)]
    Manual { directory: PathBuf },
    #[command(name = processors::TRY_CPU, hide = true)]
    TryCpu {
        #[arg(value_parser = processors::parse_target)]
        target: &'static Target,
        cpu: String,
    },
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub struct Input {
    /// An OCaml program (.ml) or a term of the calculus (.lam)
    pub file: Option<PathBuf>,
    /// A term of the calculus, instead of a file
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub expr: Option<String>,
}

#[derive(Debug, Args)]
pub struct Front {
    #[command(flatten)]
    pub input: Input,
    /// Look for modules in this directory too
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Which operand runs first [default: right for .ml, left for the calculus]
    #[arg(long, value_enum)]
    pub eval_order: Option<Order>,
    /// Reject a program that would need run-time type checks
    #[arg(long)]
    pub deny_checked: bool,
    /// Keep the run-time type checks of a program that does not need them
    #[arg(long, hide = true)]
    pub force_checked: bool,
}

#[derive(Debug, Args)]
pub struct Effort {
    /// How hard to optimise, from 0 to 3
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 2, value_parser = clap::value_parser!(u8).range(0..=3))]
    #[arg(overrides_with = "level")]
    pub level: u8,
}

#[derive(Debug, Args)]
pub struct Compile {
    #[command(flatten)]
    pub front: Front,
    /// Print each phrase of a .ml file as OCaml's toplevel does
    #[arg(long)]
    pub echo: bool,
    #[command(flatten)]
    pub effort: Effort,
    /// The machine to compile for; `shiftc targets` lists them
    #[arg(long, value_name = "TRIPLE", default_value = processors::default_target())]
    #[arg(value_parser = processors::parse_target)]
    pub target: &'static Target,
    /// Tune for a processor, by LLVM's name or `native` [default: any of the target's family]
    #[arg(long, value_name = "NAME")]
    pub cpu: Option<String>,
    /// Add DWARF line tables, and a source backtrace for an uncaught exception
    #[arg(short = 'g')]
    pub debug: bool,
    /// Leave out symbols and DWARF
    #[arg(long)]
    pub strip: bool,
    /// The linker to run [default: ld.lld-22, ld.lld or rust-lld]
    #[arg(long, value_name = "PROGRAM")]
    pub linker: Option<PathBuf>,
    /// Print the time of each stage on standard error
    #[arg(long)]
    pub timings: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Order {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// A static executable
    Exe,
    /// An object file that holds the runtime too
    Obj,
    /// Assembly
    Asm,
    /// LLVM IR as text
    LlvmIr,
    /// LLVM bitcode
    LlvmBc,
    /// The intermediate language, after the optimiser
    Ir,
    /// The machine language, with frames and return points
    Machine,
    /// The instructions of the paper's virtual machine, for a term of the calculus
    Vm,
}

impl Emit {
    /// Whether it is text that is made of functions.
    pub fn shows_functions(self) -> bool {
        matches!(self, Emit::Asm | Emit::LlvmIr | Emit::Ir | Emit::Machine)
    }

    /// The extension of the default output.
    pub fn extension(self) -> &'static str {
        match self {
            Emit::Exe => "",
            Emit::Obj => "o",
            Emit::Asm => "s",
            Emit::LlvmIr => "ll",
            Emit::LlvmBc => "bc",
            Emit::Ir => "ir",
            Emit::Machine => "machine",
            Emit::Vm => "vm",
        }
    }
}
