//! Which of LLVM's passes run, and their settings.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::attributes::AttributeLoc;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;
use inkwell::values::FunctionValue;

use super::unit::Unit;
use super::{Error, failed};
use crate::machine::{Block, Procedure, ProcedureId, Program};
use crate::source::Span;
use crate::term::Inline;

/// A wide load of two fresh fields cannot be forwarded from their stores, and stalls.
const NO_MERGED_STORES: &CStr = c"-combiner-store-merging=false";
/// Many Intel processors decode a branch that crosses such a boundary anew each time.
const PADDED_BRANCHES: &CStr = c"-x86-branches-within-32B-boundaries";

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
/// the first of these, or than the second if each instruction runs at most once, or has too many blocks.
const MAX_OPTIMIZED_INSTRS: usize = 16_000;
const MAX_OPTIMIZED_ONCE_INSTRS: usize = 1_000;
const MAX_OPTIMIZED_BLOCKS: usize = 3_000;
/// They also skip the longer steps of a partial application, which only copy arguments in memory.
const MAX_OPTIMIZED_STUB_PARAMS: usize = 24;

/// Padding branches takes time that is quadratic in the size of a section.
const PROCEDURES_IN_A_SECTION: usize = 16;

/// Changes LLVM's settings, which are global.
pub fn apply(program: &Program, level: u8) {
    static ONCE: Once = Once::new();
    let pads = level > 0 && !program.procedures.iter().any(has_too_many_blocks);
    let settings = [c"shiftc", NO_MERGED_STORES].into_iter().chain(pads.then_some(PADDED_BRANCHES));
    let arguments: Vec<_> = settings.map(CStr::as_ptr).collect();
    // SAFETY: the count is right, and the strings are static.
    ONCE.call_once(|| unsafe { LLVMParseCommandLineOptions(arguments.len() as i32, arguments.as_ptr(), c"".as_ptr()) });
}

fn has_too_many_blocks(procedure: &Procedure) -> bool {
    procedure.blocks.len() > MAX_OPTIMIZED_BLOCKS
}

fn is_worth_optimizing(program: &Program, id: ProcedureId, length: usize) -> bool {
    let procedure = program.procedure(id);
    let goes_back = |(index, block): (usize, &Block)| block.exit.labels().iter().any(|label| label.index() <= index);
    let runs_once = || {
        program.phrases.iter().any(|&(phrase, _)| phrase == id) && !procedure.blocks.iter().enumerate().any(goes_back)
    };
    let is_long_stub = procedure.params.len() > MAX_OPTIMIZED_STUB_PARAMS && procedure.about.span == Span::default();
    !(is_long_stub
        || has_too_many_blocks(procedure)
        || length > MAX_OPTIMIZED_INSTRS
        || length > MAX_OPTIMIZED_ONCE_INSTRS && runs_once())
}

/// Tells LLVM where to put a procedure, whether to optimise it, and how eagerly to inline it.
pub fn guide<'c>(unit: &Unit<'c, '_>, id: ProcedureId, function: FunctionValue<'c>, level: u8) {
    let procedure = unit.program.procedure(id);
    if let section @ 1.. = id.index() / PROCEDURES_IN_A_SECTION {
        function.set_section(Some(&format!(".text.{section}")));
    }
    let length: usize = procedure.blocks.iter().map(|block| block.instrs.len() + 1).sum();
    let calls_another =
        |block: &Block| block.exit.call().is_some_and(|call| !call.through_closure && call.callee != id);
    let is_link = || procedure.frame.is_none() && procedure.blocks.iter().any(calls_another);
    if !is_worth_optimizing(unit.program, id, length) {
        unit.add_attributes(function, &["noinline", "optnone"]);
    } else if procedure.splits_loop {
        let threshold = unit.code.context.create_string_attribute("function-inline-threshold", "900");
        function.add_attribute(AttributeLoc::Function, threshold);
    } else if procedure.about.inline == Inline::Never || level < 3 && (length > MAX_INLINED_INSTRS || is_link()) {
        unit.add_attributes(function, &["noinline"]);
    }
}

pub fn optimize(module: &Module, machine: &TargetMachine, level: u8) -> Result<(), Error> {
    let passes = match level {
        0 => return Ok(()),
        1 | 2 => PASSES,
        _ => "default<O3>",
    };
    module.run_passes(passes, machine, PassBuilderOptions::create()).map_err(failed)
}
