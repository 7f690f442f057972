//! The papers' untyped calculus: its syntax, its translation to terms, and four reference machines.

mod lexer;
pub mod machines;
mod parser;
mod print;
mod scope;
mod translate;
pub mod tree;

use bumpalo::Bump;

pub use translate::{LIBRARY_MODULE, translate};

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};

/// Reads a file that holds one closed term.
pub fn read<'a>(sources: &Sources, file: FileId, arena: &'a Bump) -> Result<&'a tree::Expr<'a>, Vec<Diagnostic>> {
    let tokens = lexer::tokens(&sources.file(file).text, file, arena).map_err(|error| vec![error])?;
    let expr = parser::parse(&tokens, arena).map_err(|error| vec![error])?;
    let unbound = scope::unbound_variables(expr);
    if unbound.is_empty() { Ok(expr) } else { Err(unbound) }
}
