//! The type checker: from the trees of source files to the [typed tree](tree).
//!
//! `store` holds types and declarations, with unification and the rest of their algebra; `check`
//! walks the source; `query` answers later stages.

mod check;
mod query;
pub mod store;
pub mod tree;

use std::rc::Rc;

pub use check::{check, check_for};
pub use query::{Class, Types};
pub use store::{Equations, Type};
use tree::{Address, Unit};

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;

/// The parsed files of one compilation unit.
pub struct Source {
    pub implementation: Rc<[ast::Item]>,
    pub interface: Option<Rc<[ast::Spec]>>,
    pub is_library: bool,
    /// The start of the `.ml` file, for errors about all of it.
    pub span: Span,
}

/// Finds compilation units. Each is asked for at most once.
pub trait Loader {
    /// The unit `name` of the library, or else of the user's files. The checker asks for the
    /// user's first, and only on behalf of a user's file.
    fn load(&mut self, name: &str, library: bool) -> Result<Option<Source>, Vec<Diagnostic>>;

    /// The library's units, to suggest one for a misspelt module.
    fn library_names(&self) -> Vec<String>;
}

/// Why a program is checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    #[default]
    Compile,
    /// To list the types of the main unit's phrases.
    List,
    /// To print those phrases as they run, which takes the library unit [`ECHO_UNIT`].
    Echo,
}

pub const ECHO_UNIT: &str = "Internal_echo";

/// One phrase of the main unit.
pub struct Phrase {
    /// How many of the unit's items have run when it has.
    pub end: usize,
    /// With where each is at run time.
    pub definitions: Vec<(store::decl::Item, Option<Address>)>,
    /// Whether they are joined by `and`.
    pub is_group: bool,
    /// The type of an expression, or of `let _ = e`.
    pub result: Option<Type>,
}

/// A well-typed program.
pub struct Program {
    /// Each comes after those that it uses; the main one is last.
    pub units: Vec<Unit>,
    pub types: Types,
    /// Each annotation that has an `S / A -> T / B` in it, by the span of its expression or pattern.
    pub answer_annotations: Vec<(Span, Type)>,
    /// Empty for [`Purpose::Compile`].
    pub phrases: Vec<Phrase>,
    pub purpose: Purpose,
}

impl Program {
    /// For each phrase, `- : ty` or a line for each definition.
    pub fn phrase_lines(&self) -> Vec<Vec<String>> {
        let mut store = self.types.store();
        let mut printer = store::Printer::new(&mut store);
        let lines = |phrase: &Phrase| {
            let mut lines: Vec<String> = phrase.definitions.iter().map(|(item, _)| printer.item(item)).collect();
            lines
                .iter_mut()
                .skip(1)
                .filter(|_| phrase.is_group)
                .for_each(|line| *line = line.replacen("type", "and", 1));
            lines.extend(phrase.result.map(|ty| format!("- : {}", printer.scheme(ty))));
            lines
        };
        self.phrases.iter().map(lines).collect()
    }

    /// A value of a library unit, even one that its interface hides. `Stdlib` and `Internal_control`
    /// are always loaded; `Lazy` precedes any use of `lazy`, and `Effect` any effect case.
    pub fn library_value(&self, module: &str, name: &str) -> Option<Address> {
        let unit = self.units.iter().find(|unit| unit.is_library && *unit.name == *module)?;
        Some(Address { root: unit.ident, members: vec![name.into()] })
    }
}
