//! Runs the stages in order. Only this and the linker touch files.

pub mod calculus;
mod cli;
mod commands;
pub mod front;
pub mod load;
mod output;
pub mod report;
pub mod trace;

pub use commands::main;

use crate::source::Sources;
use crate::target::Target;
use crate::{ir, link, llvm, machine, optimize, term};
use cli::Emit;

/// Why a program that the front end accepted was not compiled.
#[derive(Debug, thiserror::Error)]
enum BackError {
    #[error(transparent)]
    Llvm(#[from] llvm::Error),
    #[error(transparent)]
    Link(#[from] link::Error),
}

/// The pipeline from terms on, as far as `emit` asks.
fn back(
    program: &term::Program,
    sources: &Sources,
    target: &Target,
    level: u8,
    emit: Emit,
) -> Result<Vec<u8>, BackError> {
    let program = ir::flatten(program, sources);
    if cfg!(debug_assertions) {
        ir::check(&program);
    }

    let program = optimize::optimize(program, level);
    if emit == Emit::Ir {
        return Ok(ir::print::program(&program, None).into_bytes());
    }
    let program = machine::translate(program, sources);
    if cfg!(debug_assertions) {
        machine::check(&program);
    }
    let compile = |output| llvm::compile(&program, target, level, output);
    Ok(match emit {
        Emit::Machine => machine::print::program(&program, None).into_bytes(),
        Emit::LlvmIr => compile(llvm::Output::Text)?,
        Emit::LlvmBc => compile(llvm::Output::Bitcode)?,
        Emit::Asm => compile(llvm::Output::Assembly)?,
        Emit::Obj => link::link(&compile(llvm::Output::Object)?, target, link::Product::Object)?,
        _ => link::link(&compile(llvm::Output::Object)?, target, link::Product::Executable)?,
    })
}
