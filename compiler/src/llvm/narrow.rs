//! `--only`: a module that defines just some of the program's procedures.

use inkwell::module::{Linkage, Module};
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;

use super::{Error, failed};

/// Makes the functions with external linkage the only definitions, besides the data that they use.
pub fn to_exported(module: &Module, machine: &TargetMachine) -> Result<(), Error> {
    for function in module.get_functions().filter(|function| function.count_basic_blocks() > 0) {
        if function.get_linkage() != Linkage::External || !function.get_name().to_bytes().starts_with(b"ml.") {
            function.set_linkage(Linkage::AvailableExternally);
        }
    }
    let defined = module.get_globals().filter(|global| global.get_initializer().is_some());
    defined.for_each(|global| global.set_linkage(Linkage::Private));
    module.run_passes("elim-avail-extern,globaldce", machine, PassBuilderOptions::create()).map_err(failed)
}
