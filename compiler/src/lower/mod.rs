//! From the typed tree to untyped terms: modules, patterns, labels and externals go away.

mod apply;
mod build;
mod data;
mod echo;
mod expr;
mod external;
mod function;
mod handler;
mod matching;
mod module;
mod pattern;
mod pieces;
mod recursive;
mod walk;

use std::rc::Rc;

pub use pattern::check_matches;
use rustc_hash::{FxHashMap, FxHashSet};

use self::module::Scopes;
use crate::diagnostic::Diagnostic;
use crate::source::{Sources, Span};
use crate::syntax::ast::Symbol;
use crate::term::{self, EvalOrder, Names, Var};
use crate::types;
use crate::types::tree::Ident;

/// The ordinary types leave the results of these free, so they call for checked mode or a proof.
const UNTYPED_OPERATORS: [&str; 8] = ["shift", "control", "shift0", "control0", "reset", "prompt", "reset0", "prompt0"];

/// Lowers a program whose user files run their operands in `order`.
pub fn lower(program: &types::Program, sources: &Sources, order: EvalOrder) -> Result<term::Program, Vec<Diagnostic>> {
    Ok(lower_with_exports(program, sources, order)?.0)
}

/// As [`lower`], with the variable of each value that the main unit exports.
pub fn lower_with_exports(
    program: &types::Program,
    sources: &Sources,
    order: EvalOrder,
) -> Result<(term::Program, FxHashMap<Symbol, Var>), Vec<Diagnostic>> {
    let mut lowerer = Lowerer {
        program,
        sources,
        order,
        names: Names::default(),
        scopes: Scopes::default(),
        place: Place::default(),
        copied_parts: 0,
        untyped_operators: Vec::new(),
        checked: false,
        errors: Vec::new(),
        reported: FxHashSet::default(),
    };
    let mut phrases = Vec::new();
    for (index, unit) in program.units.iter().enumerate() {
        lowerer.unit(unit, index + 1 == program.units.len(), &mut phrases);
        if unit.is_library && &*unit.name == "Internal_control" {
            let operators = UNTYPED_OPERATORS.iter().filter_map(|name| lowerer.library_var("Internal_control", name));
            lowerer.untyped_operators = operators.collect();
        }
    }
    let at_exit = lowerer.library_var("Stdlib", "do_at_exit");
    let exports = program.units.last().map(|main| lowerer.exported_vars(main)).unwrap_or_default();
    let Lowerer { names, checked, errors, .. } = lowerer;
    if errors.is_empty() { Ok((term::Program { names, phrases, at_exit, checked }, exports)) } else { Err(errors) }
}

struct Lowerer<'a> {
    program: &'a types::Program,
    sources: &'a Sources,
    order: EvalOrder,
    names: Names,
    scopes: Scopes<'a>,
    place: Place,
    copied_parts: usize,
    untyped_operators: Vec<Var>,
    checked: bool,
    errors: Vec<Diagnostic>,
    reported: FxHashSet<Span>,
}

/// Where lowering is, for naming functions.
#[derive(Clone, Default)]
struct Place {
    /// The compilation unit.
    unit: Rc<str>,
    /// The enclosing modules, as in `List.`; the main unit is left out.
    modules: Rc<str>,
    /// The outermost enclosing function, as in `solve.`.
    function: Rc<str>,
}

impl Lowerer<'_> {
    fn temporary(&mut self) -> Var {
        self.names.var("")
    }

    /// Gives `ident` a fresh variable.
    fn declare(&mut self, ident: Ident) -> Var {
        let var = self.names.var(&self.program.types.name(ident));
        self.scopes.bind_value(ident, var);
        var
    }

    fn is_user_code(&self, span: Span) -> bool {
        !self.sources.file(span.file).is_library
    }

    fn runs_left_to_right(&self, span: Span) -> bool {
        self.order == EvalOrder::Left && self.is_user_code(span)
    }

    /// A functor's body is lowered many times, but its faults are reported once.
    fn report(&mut self, error: Diagnostic) {
        if self.reported.insert(error.span) {
            self.errors.push(error);
        }
    }
}
