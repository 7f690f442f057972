//! Which of LLVM's passes run, and their settings.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;
use inkwell::values::FunctionValue;
use rustc_hash::FxHashSet;

use super::unit::Unit;
use super::{Error, failed};
use crate::machine::{Block, Procedure, ProcedureId, Program};
use crate::source::Span;
use crate::target::Target;
use crate::term::Inline;

/// A wide load of two fresh fields cannot be forwarded from their stores, and stalls.
const NO_MERGED_STORES: &CStr = c"-combiner-store-merging=false";
/// Many Intel processors decode a branch that crosses such a boundary anew each time.
const PADDED_BRANCHES: &CStr = c"-x86-branches-within-32B-boundaries";

/// On AArch64, the quick instruction selector that `optnone` brings in passes the arguments of a
/// `preserve_nonecc` call in the C convention's registers.
const NO_QUICK_SELECTOR: &CStr = c"-fast-isel=false";

/// What is left to do after shiftc's own optimiser. LLVM's `default<O2>` takes four times as long
/// and gives code that is no faster.
const PASSES: &str = "\
    function(sroa,early-cse,simplifycfg,instcombine<no-verify-fixpoint>,jump-threading,correlated-propagation,simplifycfg),\
    cgscc(inline,function-attrs,function(tailcallelim)),\
    function(\
        simplifycfg,loop-mssa(licm<no-allowspeculation>,loop-rotate,licm,simple-loop-unswitch),\
        loop(loop-idiom,indvars,loop-deletion),gvn,dse,instcombine<no-verify-fixpoint>,\
        loop-vectorize,loop-unroll<O2>,div-rem-pairs,simplifycfg),\
    globaldce";

/// Below `-O3`, LLVM inlines no longer procedure, and no function that calls another. It would
/// otherwise fold a chain of functions that are each called once into one, in more than linear time.
const MAX_INLINED_INSTRS: usize = 32;

/// LLVM's passes take more than linear time in a procedure's length. They skip one that is longer than
/// the first of these or has too many blocks, and all the code that runs only once if that is longer than the second.
const MAX_OPTIMIZED_INSTRS: usize = 16_000;
const MAX_OPTIMIZED_ONCE_INSTRS: usize = 1_000;
const MAX_OPTIMIZED_BLOCKS: usize = 3_000;
/// They also skip the longer steps of a partial application, which only copy arguments in memory.
const MAX_OPTIMIZED_STUB_PARAMS: usize = 24;

/// Padding branches takes time that is quadratic in the size of a section.
const PROCEDURES_IN_A_SECTION: usize = 16;

/// Changes LLVM's settings, which are global.
pub fn apply(program: &Program, target: &Target, level: u8) {
    static ONCE: Once = Once::new();
    let pads = level > 0 && !program.procedures.iter().any(has_too_many_blocks);
    let selector = (target.family.name == "aarch64").then_some(NO_QUICK_SELECTOR);
    let settings = [c"shiftc", NO_MERGED_STORES].into_iter().chain(pads.then_some(PADDED_BRANCHES)).chain(selector);
    let arguments: Vec<_> = settings.map(CStr::as_ptr).collect();
    // SAFETY: the count is right, and the strings are static.
    ONCE.call_once(|| unsafe { LLVMParseCommandLineOptions(arguments.len() as i32, arguments.as_ptr(), c"".as_ptr()) });
}

fn has_too_many_blocks(procedure: &Procedure) -> bool {
    procedure.blocks.len() > MAX_OPTIMIZED_BLOCKS
}

fn length(procedure: &Procedure) -> usize {
    procedure.blocks.iter().map(|block| block.instrs.len() + 1).sum()
}

/// The procedures whose every instruction runs at most once, if there is much such code.
pub fn cold_procedures(program: &Program) -> FxHashSet<ProcedureId> {
    let callees = |id: ProcedureId| {
        let calls = program.procedure(id).blocks.iter().filter_map(|block| block.exit.call());
        calls.filter(|call| !call.through_closure).map(|call| call.callee)
    };
    let mut uses = vec![0; program.procedures.len()];
    let entries = program.closures.infos.iter().flat_map(|info| info.native.into_iter().chain(info.capturing));
    (0..uses.len() as u32).map(ProcedureId).flat_map(callees).chain(entries).for_each(|id| uses[id.index()] += 1);
    let goes_back = |(index, block): (usize, &Block)| block.exit.labels().iter().any(|label| label.index() <= index);
    let (mut pending, mut cold): (Vec<_>, FxHashSet<_>) =
        (program.phrases.iter().map(|&(phrase, _)| phrase).collect(), FxHashSet::default());
    while let Some(id) = pending.pop() {
        if !program.procedure(id).blocks.iter().enumerate().any(goes_back) && cold.insert(id) {
            pending.extend(callees(id).filter(|callee| uses[callee.index()] == 1));
        }
    }
    let total: usize = cold.iter().map(|&id| length(program.procedure(id))).sum();
    if total > MAX_OPTIMIZED_ONCE_INSTRS { cold } else { FxHashSet::default() }
}

fn is_worth_optimizing(procedure: &Procedure) -> bool {
    let is_long_stub = procedure.params.len() > MAX_OPTIMIZED_STUB_PARAMS && procedure.about.span == Span::default();
    !(is_long_stub || has_too_many_blocks(procedure) || length(procedure) > MAX_OPTIMIZED_INSTRS)
}

/// Tells LLVM where to put a procedure, whether to optimise it, and how eagerly to inline it.
pub fn guide<'c>(unit: &Unit<'c, '_>, id: ProcedureId, function: FunctionValue<'c>, level: u8) {
    let procedure = unit.program.procedure(id);
    if let section @ 1.. = id.index() / PROCEDURES_IN_A_SECTION {
        function.set_section(Some(&format!(".text.{section}")));
    }
    let calls_another =
        |block: &Block| block.exit.call().is_some_and(|call| !call.through_closure && call.callee != id);
    let is_link = || procedure.frame.is_none() && procedure.blocks.iter().any(calls_another);
    if unit.cold.contains(&id) || !is_worth_optimizing(procedure) {
        unit.add_attributes(function, &["noinline", "optnone"]);
    } else if procedure.splits_loop {
        let threshold = unit.code.context.create_string_attribute("function-inline-threshold", "900");
        function.add_attribute(AttributeLoc::Function, threshold);
    } else if procedure.about.inline == Inline::Never
        || level < 3 && (length(procedure) > MAX_INLINED_INSTRS || is_link())
    {
        unit.add_attributes(function, &["noinline"]);
    }
}

pub fn optimize(module: &Module, machine: &TargetMachine, level: u8) -> Result<(), Error> {
    let passes = match level {
        0 => return Ok(()),
        1 | 2 => PASSES,
        _ => "default<O3>",
    };
    module.run_passes(passes, machine, PassBuilderOptions::create()).map_err(failed)?;
    // For AArch64, LLVM takes a call's result for the `returned` argument that was passed,
    // supposing that both are in one register. In `preserve_nonecc` they are not.
    let returned = Attribute::get_named_enum_kind_id("returned");
    for function in module.get_functions() {
        (0..function.count_params())
            .for_each(|index| function.remove_enum_attribute(AttributeLoc::Param(index), returned));
    }
    Ok(())
}

/// Makes the module safe for LLVM's own tools, which do not have the settings of [`apply`].
pub fn allow_optimizing(module: &Module) {
    let optnone = Attribute::get_named_enum_kind_id("optnone");
    module.get_functions().for_each(|function| function.remove_enum_attribute(AttributeLoc::Function, optnone));
}
