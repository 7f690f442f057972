//! Runs the stages in order. Only this and the linker touch files.

pub mod calculus;
mod cli;
mod commands;
pub mod front;
mod inspect;
pub mod load;
mod output;
mod processors;
pub mod report;
pub mod trace;

pub use commands::main;

use crate::source::Sources;
use crate::timings::Timings;
use crate::{ir, link, llvm, machine, optimize, term};
use cli::{Compile, Emit};

/// Why a program that the front end accepted was not compiled.
#[derive(Debug, thiserror::Error)]
enum BackError {
    #[error("the program uses no function named `{0}`")]
    NoFunction(String),
    #[error("nothing is left of `{0}` after optimisation; -O0 shows it")]
    OptimizedAway(String),
    #[error(transparent)]
    Llvm(#[from] llvm::Error),
    #[error(transparent)]
    Link(#[from] link::Error),
}

/// The pipeline from terms on.
struct Back<'a> {
    sources: &'a Sources,
    options: &'a Compile,
    timings: &'a mut Timings,
}

impl Back<'_> {
    /// Goes as far as `emit` asks.
    fn compile(&mut self, program: &term::Program, emit: Emit, only: Option<&str>) -> Result<Vec<u8>, BackError> {
        let Compile { target, level, strip, .. } = *self.options;
        let program = match only {
            Some(name) => self.optimize_keeping(program, name)?,
            None => self.optimize(ir::flatten(program, self.sources)),
        };
        if emit == Emit::Ir {
            return Ok(ir::print::program(&program, only).into_bytes());
        }

        let program = machine::translate(program, self.sources);
        if cfg!(debug_assertions) {
            machine::check(&program);
        }
        self.timings.finished("machine");
        let (output, product) = match emit {
            Emit::Machine => return Ok(machine::print::program(&program, only).into_bytes()),
            Emit::LlvmIr => (llvm::Output::Text, None),
            Emit::LlvmBc => (llvm::Output::Bitcode, None),
            Emit::Asm => (llvm::Output::Assembly, None),
            Emit::Obj => (llvm::Output::Object, Some(link::Product::Object)),
            _ => (llvm::Output::Object, Some(link::Product::Executable)),
        };

        let options = llvm::Options { target, cpu: self.options.cpu.as_deref(), level, output, only };
        let compiled = llvm::compile(&program, options, self.timings)?;
        let Some(product) = product else { return Ok(compiled) };

        let linked =
            link::link(&compiled, link::Options { target, product, strip, linker: self.options.linker.as_deref() });
        self.timings.finished("link");
        Ok(linked?)
    }

    fn optimize(&mut self, program: ir::Program) -> ir::Program {
        if cfg!(debug_assertions) {
            ir::check(&program);
        }
        self.timings.finished("ir");
        let program = optimize::optimize(program, self.options.level);
        self.timings.finished("optimize");
        program
    }

    /// Optimises as usual if that leaves a function of this name, and otherwise without inlining it.
    fn optimize_keeping(&mut self, program: &term::Program, name: &str) -> Result<ir::Program, BackError> {
        let is_wanted = |function: &ir::Function| ir::print::is_named(&function.about.name, name);
        for pin in [false, true] {
            let mut flat = ir::flatten(program, self.sources);
            if !flat.functions.iter().any(is_wanted) {
                return Err(BackError::NoFunction(name.to_owned()));
            }
            let pinned = flat.functions.iter_mut().filter(|function| pin && is_wanted(function));
            pinned.for_each(|function| function.about.inline = term::Inline::Never);
            let optimized = self.optimize(flat);
            if optimized.functions.iter().any(is_wanted) {
                return Ok(optimized);
            }
        }
        Err(BackError::OptimizedAway(name.to_owned()))
    }
}
