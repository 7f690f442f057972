//! shiftc compiles OCaml programs with delimited control to static executables.

pub mod answers;
pub mod calculus;
pub mod diagnostic;
pub mod driver;
pub mod explain;
pub mod ir;
pub mod link;
pub mod llvm;
pub mod lower;
pub mod machine;
pub mod optimize;
pub mod primitive;
pub mod source;
pub mod stamp;
pub mod syntax;
pub mod target;
pub mod term;
pub mod timings;
pub mod types;
