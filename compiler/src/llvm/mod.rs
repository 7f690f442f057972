//! From the machine language to an LLVM module, and from that to text or an object file.
//!
//! Every value is an `i64`. The stack and allocation pointers are the first two arguments of a
//! procedure that needs them.

mod arithmetic;
mod builder;
mod calls;
mod checks;
mod control;
mod data;
mod heap;
mod procedure;
mod support;
mod unit;

use inkwell::OptimizationLevel;
use inkwell::context::Context;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{self, CodeModel, FileType, InitializationConfig, RelocMode, TargetMachine, TargetTriple};

use crate::machine;
use crate::target::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Object,
    Assembly,
    Text,
    Bitcode,
}

#[derive(Debug, thiserror::Error)]
#[error("LLVM failed: {0}")]
pub struct Error(String);

fn failed(cause: impl ToString) -> Error {
    Error(cause.to_string())
}

/// `level` is from 0 to 3.
pub fn compile(program: &machine::Program, target: &Target, level: u8, output: Output) -> Result<Vec<u8>, Error> {
    let machine = target_machine(target, level)?;
    let context = Context::create();
    let module = context.create_module("program");
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&machine.get_target_data().get_data_layout());
    unit::build(&context, &module, program, target);
    if cfg!(debug_assertions) {
        module.verify().map_err(failed)?;
    }
    optimize(&module, &machine, level)?;
    let buffer = match output {
        Output::Text => return Ok(module.print_to_string().to_bytes().to_vec()),
        Output::Bitcode => module.write_bitcode_to_memory(),
        Output::Object => machine.write_to_memory_buffer(&module, FileType::Object).map_err(failed)?,
        Output::Assembly => machine.write_to_memory_buffer(&module, FileType::Assembly).map_err(failed)?,
    };
    Ok(buffer.as_slice().to_vec())
}

fn target_machine(target: &Target, level: u8) -> Result<TargetMachine, Error> {
    targets::Target::initialize_x86(&InitializationConfig::default());
    let triple = TargetTriple::create(target.triple);
    let effort = match level {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    };
    let llvm = targets::Target::from_triple(&triple).map_err(failed)?;
    llvm.create_target_machine(&triple, target.cpu, target.features, effort, RelocMode::Static, CodeModel::Default)
        .ok_or_else(|| failed(format!("no code generator for {}", target.triple)))
}

fn optimize(module: &Module, machine: &TargetMachine, level: u8) -> Result<(), Error> {
    if level == 0 {
        return Ok(());
    }
    module.run_passes(&format!("default<O{level}>"), machine, PassBuilderOptions::create()).map_err(failed)
}
