//! The type checker: from the trees of source files to the [typed tree](tree).

mod query;
pub mod tree;

use std::rc::Rc;

pub use query::{Class, Equations, Type, Types};
use tree::{Address, Unit};

use crate::diagnostic::Diagnostic;
use crate::syntax::ast;

/// The parsed files of one compilation unit.
pub struct Source {
    pub implementation: Rc<[ast::Item]>,
    pub interface: Option<Rc<[ast::Spec]>>,
    pub is_library: bool,
    /// The start of the `.ml` file, for errors about all of it.
    pub span: crate::source::Span,
}

/// Finds compilation units. Each is asked for at most once.
pub trait Loader {
    /// The unit `name` of the library, or else of the user's files. The checker asks for the
    /// user's first, and only on behalf of a user's file.
    fn load(&mut self, name: &str, library: bool) -> Result<Option<Source>, Vec<Diagnostic>>;
}

/// A well-typed program.
pub struct Program {
    /// Each comes after those that it uses; the main one is last.
    pub units: Vec<Unit>,
    pub types: Types,
}

impl Program {
    /// A value of a library unit, even one that its interface hides. `Stdlib` and `Internal_control`
    /// are always loaded; `Lazy` precedes any use of `lazy`, and `Effect` any effect case.
    pub fn library_value(&self, module: &str, name: &str) -> Option<Address> {
        let unit = self.units.iter().find(|unit| unit.is_library && *unit.name == *module)?;
        Some(Address { root: unit.ident, members: vec![name.into()] })
    }
}

/// Checks the unit `main`, whose module is `name`, and every unit that it uses.
pub fn check(_name: &str, main: Source, _loader: &mut dyn Loader) -> Result<Program, Vec<Diagnostic>> {
    Err(vec![Diagnostic::error(main.span, "the type checker is not written yet")])
}
