//! The processors that shiftc compiles for, as data.

/// LLVM's numbers for the calling conventions.
const PRESERVE_NONE: u32 = 21;

#[derive(Debug)]
pub struct Target {
    pub triple: &'static str,
    /// A processor that every member of the family can stand in for.
    pub cpu: &'static str,
    pub features: &'static str,
    /// Passes ten integers and eight floats in registers, also through `musttail`.
    pub calling_convention: u32,
    /// The runtime's object files, from `build.rs`.
    pub runtime: &'static [&'static [u8]],
}

macro_rules! runtime {
    ($($file:literal),*) => {
        &[$(include_bytes!(concat!(env!("OUT_DIR"), "/", $file))),*]
    };
}

pub static HOST: Target = Target {
    triple: "x86_64-unknown-linux-gnu",
    cpu: "x86-64",
    features: "",
    calling_convention: PRESERVE_NONE,
    runtime: runtime!("runtime.o", "x86_64.o", "x86_64_system.o"),
};
