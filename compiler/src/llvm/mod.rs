//! From the machine language to an LLVM module, and from that to text or an object file.
//!
//! Every value is an `i64`. The stack and allocation pointers are the first two arguments of a
//! procedure that needs them.

mod arithmetic;
mod backtrace;
mod builder;
mod calls;
mod checks;
mod control;
mod data;
mod debug;
mod division;
mod fragments;
mod heap;
mod image;
mod narrow;
mod procedure;
mod processor;
mod support;
mod tuning;
mod unit;

use inkwell::context::Context;
use inkwell::module::Module;
use inkwell::targets::FileType;

pub use backtrace::keep_frames;
pub use debug::SourceMap;
pub use processor::{NATIVE, try_processor};

use crate::ir::print::Only;
use crate::machine;
use crate::stamp::{self, Stamp};
use crate::target::Target;
use crate::timings::Timings;

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    pub target: &'a Target,
    /// LLVM's name for the processor to tune for.
    pub cpu: Option<&'a str>,
    /// From 0 to 3.
    pub level: u8,
    pub output: Output,
    /// Leaves out all other functions.
    pub only: Option<Only<'a>>,
    /// Asks for line tables and backtraces.
    pub debug: Option<&'a SourceMap<'a>>,
}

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

pub fn compile(program: &machine::Program, options: Options, timings: &mut Timings) -> Result<Vec<u8>, Error> {
    let Options { target, level, output, .. } = options;
    tuning::apply(program, target, level);
    let machine = processor::target_machine(target, options.cpu, level)?;
    machine.set_asm_verbosity(output == Output::Assembly);
    let context = Context::create();
    let module = context.create_module("program");
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&machine.get_target_data().get_data_layout());
    unit::build(&context, &module, program, options);
    add_stamp(&module, program, target);
    processor::describe(&module, target, &machine);
    if cfg!(debug_assertions) {
        module.verify().map_err(failed)?;
    }
    timings.finished("llvm-ir");
    tuning::optimize(&module, &machine, level)?;
    if options.only.is_some() {
        narrow::to_exported(&module, &machine)?;
    }
    if matches!(output, Output::Text | Output::Bitcode) {
        tuning::allow_optimizing(&module);
    }
    timings.finished("llvm-optimize");
    let buffer = match output {
        Output::Text => return Ok(module.print_to_string().to_bytes().to_vec()),
        Output::Bitcode => module.write_bitcode_to_memory(),
        Output::Object => machine.write_to_memory_buffer(&module, FileType::Object).map_err(failed)?,
        Output::Assembly => machine.write_to_memory_buffer(&module, FileType::Assembly).map_err(failed)?,
    };
    timings.finished("llvm-codegen");
    Ok(buffer.as_slice().to_vec())
}

fn add_stamp(module: &Module, program: &machine::Program, target: &Target) {
    let fingerprint = machine::fingerprint(program);
    let stamp = Stamp { version: env!("CARGO_PKG_VERSION"), target: target.family.triple, fingerprint };
    let note = module.get_context().const_string(&stamp.to_note(), false);
    let global = module.add_global(note.get_type(), None, "shiftc_stamp");
    global.set_initializer(&note);
    global.set_constant(true);
    global.set_alignment(4);
    global.set_section(Some(stamp::SECTION));
}
