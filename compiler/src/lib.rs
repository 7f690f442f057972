//! shiftc compiles OCaml programs with delimited control to static executables.

pub mod calculus;
pub mod diagnostic;
pub mod driver;
pub mod lower;
pub mod primitive;
pub mod source;
pub mod syntax;
pub mod term;
pub mod types;
