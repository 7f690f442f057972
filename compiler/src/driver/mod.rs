//! Runs the stages in order. Only this and the linker touch files.

pub mod calculus;
pub mod front;
pub mod load;
pub mod report;
pub mod trace;
