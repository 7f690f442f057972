//! OCaml source text to a tree.

pub mod ast;
pub mod format;
mod lexer;
mod parser;

pub use parser::{parse_signature, parse_structure};

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// How many errors one file's text may get.
const MAX_ERRORS: usize = 10;

/// The error for a part of OCaml that is left out; `features` is a plural.
fn unsupported(span: Span, features: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{features} are not supported"))
}
