//! Checks source trees and builds the typed tree. Expressions and patterns are checked against an
//! expected type, which picks among constructors and fields of one name and places errors well.

mod aliases;
mod annotations;
mod applications;
mod approximation;
mod bindings;
mod cases;
mod constructors;
mod declarations;
mod env;
mod errors;
mod expressions;
mod extensions;
mod functions;
mod hints;
mod lookup;
mod members;
mod modules;
mod patterns;
mod pressure;
mod records;
mod recursion;
mod signatures;
mod structures;
mod toplevel;
mod unbound;
mod units;
mod values;
mod well_formed;
mod with;

use annotations::TypeVars;
use env::Env;
use rustc_hash::FxHashSet;
use units::Units;

use super::store::{Copies, Path, Store, Type};
use super::{Loader, Phrase, Program, Purpose, Source, Types};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Name;

/// After this many errors the checker stops.
const MAX_ERRORS: usize = 20;

/// The error is in `Checker::errors`.
struct Reported;

type Checked<T> = Result<T, Reported>;

/// What belongs to the unit being checked, and is set aside while one that it uses is.
#[derive(Default)]
struct Context {
    env: Env,
    is_library: bool,
    /// Whether the next structure is the main unit's, and its phrases are wanted.
    records_phrases: bool,
    type_vars: TypeVars,
    /// The functions being defined without `rec`.
    not_recursive: Vec<Name>,
    /// Whether this is the body of a functor that gives equal types for equal arguments.
    in_applicative_functor: bool,
    /// The innermost GADT case, if the type of its result was unknown when it began.
    undecided: Option<cases::Undecided>,
}

struct Checker<'a> {
    store: Store,
    unit: Context,
    units: Units<'a>,
    errors: Vec<Diagnostic>,
    /// Set by an error after which others would mislead.
    halted: bool,
    /// The last expression of the wrong type, that type, and the one expected.
    last_mismatch: Option<(Span, Type, Type)>,
    functor_params: FxHashSet<Path>,
    /// The string literals that became formats.
    formats: FxHashSet<Span>,
    answer_annotations: Vec<(Span, Type)>,
    purpose: Purpose,
    phrases: Vec<Phrase>,
    /// What stands in `phrases` for each weak variable.
    weak_copies: Copies,
}

/// Checks the unit `main`, whose module is `name`, and every unit that it uses.
pub fn check(name: &str, main: Source, loader: &mut dyn Loader) -> Result<Program, Vec<Diagnostic>> {
    check_for(Purpose::Compile, name, main, loader)
}

/// As [`check`], keeping what `purpose` needs.
pub fn check_for(
    purpose: Purpose,
    name: &str,
    main: Source,
    loader: &mut dyn Loader,
) -> Result<Program, Vec<Diagnostic>> {
    let mut checker = Checker {
        store: Store::new(),
        unit: Context::default(),
        units: Units::new(loader),
        errors: Vec::new(),
        halted: false,
        last_mismatch: None,
        functor_params: FxHashSet::default(),
        formats: FxHashSet::default(),
        answer_annotations: Vec::new(),
        purpose,
        phrases: Vec::new(),
        weak_copies: Copies::default(),
    };
    match checker.check_unit(name.into(), &main) {
        Ok((_, signature)) if checker.errors.is_empty() => Ok(Program {
            units: checker.units.finished,
            types: Types::new(checker.store, signature),
            answer_annotations: checker.answer_annotations,
            phrases: checker.phrases,
            purpose,
        }),
        _ => Err([checker.errors, checker.units.hiding_warnings()].concat()),
    }
}

impl Checker<'_> {
    fn fail<T>(&mut self, error: Diagnostic) -> Checked<T> {
        self.errors.push(error);
        Err(Reported)
    }

    fn error<T>(&mut self, span: Span, message: impl Into<String>) -> Checked<T> {
        self.fail(Diagnostic::error(span, message))
    }

    /// Runs `check`, then ends the scope of the names, levels and equations that it introduced.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let (mark, level, equations) = (self.unit.env.mark(), self.store.level, self.store.equations);
        let result = check(self);
        self.unit.env.restore(mark);
        (self.store.level, self.store.equations) = (level, equations);
        result
    }

    /// Runs `check` one level deeper, so that the variables it leaves free can be generalised.
    fn deeper<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let level = self.store.level;
        self.store.level += 1;
        let result = check(self);
        self.store.level = level;
        result
    }

    /// Runs `check`; after an error in it, checking goes on with `None` if it can.
    fn recovering<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<Option<T>> {
        match self.scoped(check) {
            Err(Reported) if !self.halted && self.errors.len() < MAX_ERRORS => Ok(None),
            result => result.map(Some),
        }
    }
}
