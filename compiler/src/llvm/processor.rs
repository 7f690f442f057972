//! LLVM's code generator for a target and one of its processors.

use inkwell::OptimizationLevel;
use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::module::{FlagBehavior, Module};
use inkwell::targets::{self, CodeModel, FileType, InitializationConfig, RelocMode, TargetMachine, TargetTriple};

use super::{Error, failed};
use crate::target::Target;

/// The `cpu` that stands for the processor that shiftc runs on.
pub const NATIVE: &str = "native";

pub fn target_machine(target: &Target, cpu: Option<&str>, level: u8) -> Result<TargetMachine, Error> {
    let parts = InitializationConfig::default();
    targets::Target::initialize_x86(&parts);
    targets::Target::initialize_aarch64(&parts);
    targets::Target::initialize_riscv(&parts);
    let family = &target.family;
    let triple = TargetTriple::create(&family.llvm_triple());
    let effort = match level {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    };
    let (cpu, features) = match cpu.unwrap_or(family.cpu) {
        NATIVE => {
            let features = format!("{},{}", TargetMachine::get_host_cpu_features().to_string(), family.features);
            (TargetMachine::get_host_cpu_name().to_string(), features.trim_matches(',').to_owned())
        }
        cpu => (cpu.to_owned(), family.features.to_owned()),
    };
    let llvm = targets::Target::from_triple(&triple).map_err(failed)?;
    llvm.create_target_machine(&triple, &cpu, &features, effort, RelocMode::Static, CodeModel::Default)
        .ok_or_else(|| failed(format!("no code generator for {}", family.triple)))
}

/// Records the processor in the module, so that LLVM's own tools compile it as shiftc does.
pub fn describe(module: &Module, target: &Target, machine: &TargetMachine) {
    let context = module.get_context();
    let (cpu, features) = (machine.get_cpu().to_string(), machine.get_feature_string().to_string_lossy());
    for (name, value) in [("target-cpu", &*cpu), ("target-features", &features)] {
        let attribute = context.create_string_attribute(name, value);
        let defined = module.get_functions().filter(|function| !value.is_empty() && function.count_basic_blocks() > 0);
        defined.for_each(|function| function.add_attribute(AttributeLoc::Function, attribute));
    }
    if let Some(abi) = target.family.abi {
        module.add_metadata_flag("target-abi", FlagBehavior::Error, context.metadata_string(abi));
    }
}

/// Compiles an empty function. LLVM answers a `cpu` that it cannot use only by printing or aborting.
pub fn try_processor(target: &Target, cpu: &str) -> Result<(), Error> {
    let (machine, context) = (target_machine(target, Some(cpu), 0)?, Context::create());
    let (module, builder) = (context.create_module(""), context.create_builder());
    module.set_triple(&machine.get_triple());
    let function = module.add_function("empty", context.void_type().fn_type(&[], false), None);
    builder.position_at_end(context.append_basic_block(function, ""));
    builder.build_return(None).map_err(failed)?;
    machine.write_to_memory_buffer(&module, FileType::Object).map(drop).map_err(failed)
}
