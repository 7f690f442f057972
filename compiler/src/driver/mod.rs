//! Runs the stages in order. Only this and the linker touch files.

pub mod calculus;
mod cli;
mod commands;
pub mod front;
mod inspect;
pub mod load;
mod manual;
mod output;
mod processors;
pub mod report;
pub mod trace;

pub use commands::main;

use crate::ir::print::Only;
use crate::source::Sources;
use crate::timings::Timings;
use crate::{ir, link, llvm, machine, optimize, term};
use cli::{Compile, Effort, Emit};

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
        let Compile { target, effort: Effort { level }, debug, strip, .. } = *self.options;
        let flat = self.flatten(program);
        let source_map = debug.then(|| llvm::SourceMap::new(&flat, self.sources));
        let only = only.map(|name| Only::find(name, &flat).ok_or(BackError::NoFunction(name.into()))).transpose()?;
        let program = match only {
            Some(only) => self.optimize_keeping(only, flat, program)?,
            None => self.optimize(flat),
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

        let options =
            llvm::Options { target, cpu: self.options.cpu.as_deref(), level, output, only, debug: source_map.as_ref() };
        let compiled = llvm::compile(&program, options, self.timings)?;
        let Some(product) = product else { return Ok(compiled) };

        let linked =
            link::link(&compiled, link::Options { target, product, strip, linker: self.options.linker.as_deref() });
        self.timings.finished("link");
        Ok(linked?)
    }

    fn flatten(&mut self, program: &term::Program) -> ir::Program {
        let program = ir::flatten(program, self.sources);
        if cfg!(debug_assertions) {
            ir::check(&program);
        }
        self.timings.finished("ir");
        program
    }

    fn optimize(&mut self, mut program: ir::Program) -> ir::Program {
        if self.options.debug {
            llvm::keep_frames(&mut program);
        }
        let program = optimize::optimize(program, self.options.effort.level);
        self.timings.finished("optimize");
        program
    }

    /// Optimises as usual if that leaves a function of this name, and otherwise without inlining it.
    fn optimize_keeping(
        &mut self,
        only: Only,
        flat: ir::Program,
        source: &term::Program,
    ) -> Result<ir::Program, BackError> {
        let is_itself = |function: &ir::Function| only.selects(&function.about) && *function.about.name == *only.name;
        let usual = self.optimize(flat);
        if usual.functions.iter().any(is_itself) {
            return Ok(usual);
        }
        let mut flat = self.flatten(source);
        let wanted = flat.functions.iter_mut().filter(|function| is_itself(function));
        wanted.for_each(|function| function.about.inline = term::Inline::Never);
        let pinned = self.optimize(flat);
        if only.occurs_in(&pinned) { Ok(pinned) } else { Err(BackError::OptimizedAway(only.name.into())) }
    }
}
