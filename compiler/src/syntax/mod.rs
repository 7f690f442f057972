//! OCaml source text to a tree.

pub mod ast;
pub mod format;
