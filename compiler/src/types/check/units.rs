//! Compilation units, each checked when another first names it.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Checked, Checker, Context, Reported};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Name, Symbol};
use crate::types::store::decl::{Item, ItemKind, ModuleType};
use crate::types::store::{ConstructorRef, Entry, Path, Space};
use crate::types::tree::{Identity, Unit};
use crate::types::{ECHO_UNIT, Loader, Purpose, Source};

/// A unit's name, and whether it is the library's.
type Key = (Symbol, bool);

pub(super) struct Units<'a> {
    pub loader: &'a mut dyn Loader,
    pub finished: Vec<Unit>,
    pub stdlib: Option<Path>,
    known: FxHashMap<Key, Option<Path>>,
    sources: FxHashMap<Key, Option<Rc<Source>>>,
    /// Each uses the next.
    in_progress: Vec<Key>,
}

impl<'a> Units<'a> {
    pub fn new(loader: &'a mut dyn Loader) -> Units<'a> {
        let (known, sources) = Default::default();
        Units { loader, finished: Vec::new(), stdlib: None, known, sources, in_progress: Vec::new() }
    }

    /// Hiding a library module is allowed, so these come only with errors, as a possible cause.
    pub fn hiding_warnings(&self) -> Vec<Diagnostic> {
        let warning = |name: String| {
            let key = (name.as_str().into(), false);
            let source = self.sources.get(&key)?.as_ref().filter(|_| self.known.contains_key(&key))?;
            let warning = Diagnostic::warning(source.span, format!("this file hides the library's module `{name}`"));
            Some(warning.with_hint(format!("if that is not meant, rename it or write `Stdlib.{name}`")))
        };
        self.loader.library_names().into_iter().collect::<BTreeSet<_>>().into_iter().filter_map(warning).collect()
    }

    pub fn is_library(&self, module: Path) -> bool {
        self.finished.iter().any(|unit| unit.is_library && unit.ident == module.ident())
    }
}

/// Whether `item` may give its structure a member called `name`, in any namespace.
fn may_define(item: &ast::Item, name: &str) -> bool {
    let is = |other: &Name| *other.text == *name;
    match &item.kind {
        ast::ItemKind::Expr(_) | ast::ItemKind::Open(_) => false,
        ast::ItemKind::Let(group) => group.bindings.iter().any(|binding| match &binding.pattern.kind {
            ast::PatternKind::Var(variable) => is(variable),
            ast::PatternKind::Any | ast::PatternKind::Constructor { arg: None, .. } => false,
            _ => true,
        }),
        ast::ItemKind::Types(group) => group.declarations.iter().any(|declaration| {
            is(&declaration.name)
                || match &declaration.definition {
                    ast::TypeDefinition::Variant(constructors) => constructors.iter().any(|each| is(&each.name)),
                    ast::TypeDefinition::Record(fields) => fields.iter().any(|field| is(&field.name)),
                    ast::TypeDefinition::Abstract | ast::TypeDefinition::Extensible => false,
                }
        }),
        ast::ItemKind::External(ast::External { name, .. })
        | ast::ItemKind::Module(name, _)
        | ast::ItemKind::ModuleType(name, _) => is(name),
        ast::ItemKind::Exception(_) | ast::ItemKind::Extension(_) => name.starts_with(char::is_uppercase),
        ast::ItemKind::Include(_) => true,
    }
}

impl Checker<'_> {
    /// The user's unit `name`, or else the library's. The library's comes first for a file of that
    /// name itself, and where the user's lacks the `member` wanted: a folder of separate programs may
    /// well hold a `list.ml`.
    pub(super) fn find_unit(&mut self, name: &Name, member: Option<&Name>) -> Checked<Option<Path>> {
        let ends = [self.units.in_progress.first(), self.units.in_progress.last()];
        let mut library_first = self.unit.is_library || ends.into_iter().flatten().any(|(own, _)| *own == name.text);
        if let Some(member) = member.filter(|_| !library_first)
            && let Some(own) = self.source(&name.text, false)?
            && self.source(&name.text, true)?.is_some()
        {
            library_first = !own.implementation.iter().any(|item| may_define(item, &member.text));
        }
        match self.load_unit(&name.text, library_first, name.span)? {
            None if !self.unit.is_library => self.load_unit(&name.text, !library_first, name.span),
            found => Ok(found),
        }
    }

    fn source(&mut self, name: &Symbol, library: bool) -> Checked<Option<Rc<Source>>> {
        let key = (name.clone(), library);
        if !self.units.sources.contains_key(&key) {
            let source = self.units.loader.load(name, library).map_err(|errors| {
                self.errors.extend(errors);
                self.halted = true;
                Reported
            })?;
            self.units.sources.insert(key.clone(), source.map(Rc::new));
        }
        Ok(self.units.sources[&key].clone())
    }

    pub(super) fn load_unit(&mut self, name: &Symbol, library: bool, span: Span) -> Checked<Option<Path>> {
        let key = (name.clone(), library);
        if let Some(&known) = self.units.known.get(&key) {
            return Ok(known);
        }
        let loaded = match self.units.in_progress.iter().position(|other| *other == key) {
            Some(start) => {
                let cycle = self.units.in_progress[start..].iter().map(|(name, _)| format!("{name} -> "));
                let cycle: String = cycle.collect();
                self.error(span, format!("these modules depend on each other in a cycle: {cycle}{name}"))
            }
            None => self.source(name, library)?.map(|source| Ok(self.check_unit(name.clone(), &source)?.0)).transpose(),
        };
        self.halted |= loaded.is_err();
        self.units.known.insert(key, *loaded.as_ref().unwrap_or(&None));
        loaded
    }

    /// Loads a library unit that the lowering of some construct calls, unless this is that unit.
    pub(super) fn require_unit(&mut self, name: &str, span: Span) -> Checked<()> {
        if !self.units.in_progress.iter().any(|(other, library)| *library && **other == *name) {
            self.load_unit(&name.into(), true, span)?;
        }
        Ok(())
    }

    /// Gives the unit's module, and the signature of its implementation.
    pub(super) fn check_unit(&mut self, name: Symbol, source: &Source) -> Checked<(Path, Vec<Item>)> {
        let context = Context { is_library: source.is_library, ..Context::default() };
        let context = std::mem::replace(&mut self.unit, context);
        let (level, equations) =
            (std::mem::replace(&mut self.store.level, 1), std::mem::take(&mut self.store.equations));
        self.units.in_progress.push((name.clone(), source.is_library));
        let checked = self.unit_contents(name, source);
        self.units.in_progress.pop();
        (self.unit, self.store.level, self.store.equations) = (context, level, equations);
        checked
    }

    fn unit_contents(&mut self, name: Symbol, source: &Source) -> Checked<(Path, Vec<Item>)> {
        let is_stdlib = source.is_library && &*name == "Stdlib";
        self.bind_predefined();
        let opened: &[&str] = match source.is_library {
            _ if is_stdlib => &[],
            true => &["Stdlib"],
            false => &["Stdlib", "Internal_control"],
        };
        for &module in opened {
            if let Some(module) = self.load_unit(&module.into(), true, source.span)? {
                self.unit.env.open(&mut self.store, module);
            }
        }
        let errors_before = self.errors.len();
        let interface = source.interface.as_ref().map(|specs| self.signature(specs)).transpose()?;
        if self.units.in_progress.len() == 1 && self.purpose != Purpose::Compile {
            if self.purpose == Purpose::Echo {
                self.require_unit(ECHO_UNIT, source.span)?;
            }
            self.unit.records_phrases = true;
        }
        let (structure, items) = self.structure(&source.implementation)?;
        let mut ty = ModuleType::Signature(items.as_slice().into());
        match interface {
            Some(_) if self.errors.len() > errors_before => return Err(Reported),
            Some(interface) => {
                let (implementation, interface) =
                    (self.store.anonymous_module(ty, 0), ModuleType::Signature(interface.into()));
                if let Err(mismatch) = self.store.include_module(implementation, &interface) {
                    let error = Diagnostic::error(mismatch.span.unwrap_or(source.span), mismatch.message);
                    let note = format!("the implementation of `{name}` must match its .mli file");
                    return self.fail(Diagnostic { notes: mismatch.notes, ..error }.with_note(note));
                }
                ty = interface;
            }
            None if self.units.in_progress.len() > 1 => self.weaken_module(&ty),
            None => {}
        }
        let module = self.store.ident_at(name.clone(), 0);
        self.store.define_module(module, ty);
        if is_stdlib {
            self.units.stdlib = Some(module);
        }
        self.units.finished.push(Unit { name, ident: module.ident(), is_library: source.is_library, structure });
        Ok((module, items))
    }

    /// Levels start again in each unit, so no other unit's may be below this one's weak variables.
    fn weaken_module(&mut self, ty: &ModuleType) {
        match ty {
            ModuleType::Signature(items) => items.iter().for_each(|item| match &item.kind {
                ItemKind::Value(value) => self.store.weaken(value.ty, 0),
                ItemKind::Module(_, ty) => self.weaken_module(ty),
                _ => {}
            }),
            ModuleType::Functor(functor) => self.weaken_module(&functor.result),
            ModuleType::Named(_) | ModuleType::Alias(_) => {}
        }
    }

    fn bind_predefined(&mut self) {
        for path in Path::predefined() {
            self.unit.env.bind(Space::Type, self.store.last_name(path), Entry::Path(path));
            self.unit.env.bind_members(path, &self.store.type_decl(path));
        }
        for (exception, decl) in self.store.predefined_exceptions() {
            let constructor = ConstructorRef::Extension(decl, Identity::Predefined(exception));
            self.unit.env.bind(Space::Constructor, &exception.name().into(), Entry::Constructor(constructor));
        }
    }

    /// Whether `path` is `Stdlib`'s type `name`.
    pub(super) fn is_stdlib_type(&mut self, path: Path, name: &str) -> bool {
        **self.store.last_name(path) == *name
            && self.store.root(path).is_some_and(|root| Some(root) == self.units.stdlib)
    }
}
