//! Which of LLVM's passes run, and their settings.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;

use super::{Error, failed};

const SETTINGS: &[&CStr] = &[
    c"shiftc",
    // A wide load of two fresh fields cannot be forwarded from their stores, and stalls.
    c"-combiner-store-merging=false",
];

/// Changes LLVM's settings, which are global.
pub fn apply() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let extra: Vec<std::ffi::CString> = std::env::var("X_LLVM")
            .unwrap_or_default()
            .split_whitespace()
            .map(|s| std::ffi::CString::new(s).unwrap())
            .collect();
        let arguments: Vec<_> =
            SETTINGS.iter().map(|setting| setting.as_ptr()).chain(extra.iter().map(|s| s.as_ptr())).collect();
        // SAFETY: the count is right, and the strings are static.
        unsafe { LLVMParseCommandLineOptions(arguments.len() as i32, arguments.as_ptr(), c"".as_ptr()) };
    });
}

pub fn optimize(module: &Module, machine: &TargetMachine, level: u8) -> Result<(), Error> {
    if level == 0 {
        return Ok(());
    }
    let passes = std::env::var("X_PASSES").unwrap_or(format!("default<O{level}>"));
    module.run_passes(&passes, machine, PassBuilderOptions::create()).map_err(failed)
}
