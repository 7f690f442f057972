//! shiftc compiles OCaml programs with delimited control to static executables.
//!
//! [`main`] is the whole interface. The hidden modules are open only for the project's own tests,
//! and may change in any release.

mod answers;
mod explain;
mod link;
mod llvm;
mod primitive;
mod stamp;
mod timings;

#[doc(hidden)]
pub mod calculus;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod driver;
#[doc(hidden)]
pub mod ir;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod optimize;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod target;
#[doc(hidden)]
pub mod term;
#[doc(hidden)]
pub mod types;

pub use driver::main;
