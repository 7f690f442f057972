//! Modules, evaluated at compile time. A structure is a table of variables, and each application
//! of a functor lowers its body again.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::build::{UNIT, apply, primitive, string};
use super::external::Operation;
use super::{Lowerer, Place};
use crate::diagnostic::Diagnostic;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::syntax::ast::Symbol;
use crate::term::{Binding, Constant, Predefined, Term, Var};
use crate::types::Purpose;
use crate::types::tree::{Address, Export, Extension, Ident, Identity, Item, Module, Namespace, Structure, Unit};

/// Functors that apply functors can ask for exponentially many copies.
const MAX_COPIED_PARTS: usize = 2_000_000;

/// What an identifier stands for.
#[derive(Clone)]
pub enum Meaning<'a> {
    Value(Var),
    External(Operation),
    Exception(Predefined),
    Structure(Rc<FxHashMap<(Namespace, Symbol), Meaning<'a>>>),
    Functor(Rc<Functor<'a>>),
}

pub struct Functor<'a> {
    param: Option<Ident>,
    body: &'a Module,
    scope: usize,
    /// The path of the body, as in `Main.F(X)`.
    path: Option<String>,
}

/// The meanings of identifiers. Each functor application has a scope, inside the functor's own.
pub struct Scopes<'a> {
    all: Vec<Scope<'a>>,
    current: usize,
    /// What each functor body last gave.
    results: FxHashMap<*const Module, Meaning<'a>>,
}

#[derive(Default)]
struct Scope<'a> {
    meanings: FxHashMap<Ident, Meaning<'a>>,
    parent: Option<usize>,
}

impl Default for Scopes<'_> {
    fn default() -> Self {
        Scopes { all: vec![Scope::default()], current: 0, results: FxHashMap::default() }
    }
}

impl<'a> Scopes<'a> {
    fn bind(&mut self, ident: Ident, meaning: Meaning<'a>) {
        self.all[self.current].meanings.insert(ident, meaning);
    }

    pub fn bind_value(&mut self, ident: Ident, var: Var) {
        self.bind(ident, Meaning::Value(var));
    }

    pub fn find(&self, address: &Address, namespace: Namespace) -> Option<&Meaning<'a>> {
        let mut scopes = std::iter::successors(Some(self.current), |&scope| self.all[scope].parent);
        let mut meaning = scopes.find_map(|scope| self.all[scope].meanings.get(&address.root))?;
        for (index, name) in address.members.iter().enumerate() {
            let Meaning::Structure(members) = meaning else { return None };
            let namespace = if index + 1 == address.members.len() { namespace } else { Namespace::Module };
            meaning = members.get(&(namespace, name.clone()))?;
        }
        Some(meaning)
    }

    pub fn resolve(&self, address: &Address, namespace: Namespace) -> Meaning<'a> {
        self.find(address, namespace).unwrap_or_else(|| panic!("the type checker resolved {address:?}")).clone()
    }

    /// The variable of an identifier that a pattern binds.
    pub fn var(&self, ident: Ident) -> Var {
        match self.resolve(&ident.into(), Namespace::Value) {
            Meaning::Value(var) => var,
            _ => unreachable!("a pattern binds values"),
        }
    }

    pub fn identity(&self, identity: &Identity) -> Meaning<'a> {
        match identity {
            Identity::Predefined(exception) => Meaning::Exception(*exception),
            Identity::Defined(address) => self.resolve(address, Namespace::Extension),
        }
    }
}

/// The path of a member, as exceptions print it. What is inside an unnamed module has none.
fn member_path(path: Option<&str>, name: &str) -> Option<String> {
    path.filter(|_| !name.is_empty()).map(|path| format!("{path}.{name}"))
}

impl<'a> Lowerer<'a> {
    pub(super) fn unit(&mut self, unit: &'a Unit, is_main: bool, out: &mut Vec<Binding>) {
        let is_open = is_main || unit.is_library && matches!(&*unit.name, "Stdlib" | "Internal_control");
        let modules = if is_open { String::new() } else { format!("{}.", unit.name) };
        self.place = Place { unit: unit.name.clone(), modules: modules.into(), function: "".into() };
        let path = match &*unit.name {
            "Lazy" if unit.is_library => "CamlinternalLazy".to_string(),
            name if unit.is_library && name != "Stdlib" => format!("Stdlib.{name}"),
            name => name.to_string(),
        };
        if is_main && self.program.purpose == Purpose::Echo {
            return self.echoed_structure(&unit.structure, &path, out);
        }
        let meaning = self.structure(&unit.structure, Some(&path), out);
        self.scopes.bind(unit.ident, meaning);
    }

    /// The value at the dotted `path` in a library unit that has been lowered.
    fn library_meaning(&self, unit: &str, path: &str) -> Option<Meaning<'a>> {
        let mut address = self.program.library_value(unit, path)?;
        address.members = path.split('.').map(Symbol::from).collect();
        self.scopes.find(&address, Namespace::Value).cloned()
    }

    pub(super) fn library_var(&self, unit: &str, path: &str) -> Option<Var> {
        match self.library_meaning(unit, path)? {
            Meaning::Value(var) => Some(var),
            _ => None,
        }
    }

    pub(super) fn exported_vars(&self, unit: &Unit) -> FxHashMap<Symbol, Var> {
        let values = unit.structure.exports.iter().filter(|export| export.namespace == Namespace::Value);
        let var = |export: &Export| match self.scopes.find(&export.address, Namespace::Value)? {
            Meaning::Value(var) => Some((export.name.clone(), *var)),
            _ => None,
        };
        values.filter_map(var).collect()
    }

    /// Calls a library function that the syntax at `span` stands for.
    pub(super) fn library_call(&mut self, unit: &str, path: &str, args: Vec<Term>, span: Span) -> Term {
        let Some(callee) = self.library_var(unit, path) else {
            self.report(Diagnostic::error(span, format!("this needs `{unit}.{path}`, which is not defined yet")));
            return UNIT;
        };
        apply(Term::Var(callee), args, span)
    }

    pub(super) fn identity(&self, identity: &Identity) -> Term {
        match self.scopes.identity(identity) {
            Meaning::Value(var) => Term::Var(var),
            Meaning::Exception(exception) => Term::Constant(Constant::Exception(exception)),
            _ => unreachable!("an extension constructor's identity is a value"),
        }
    }

    fn structure(&mut self, structure: &'a Structure, path: Option<&str>, out: &mut Vec<Binding>) -> Meaning<'a> {
        structure.items.iter().for_each(|item| self.item(item, path, out));
        let members = structure.exports.iter().map(|export| {
            ((export.namespace, export.name.clone()), self.scopes.resolve(&export.address, export.namespace))
        });
        Meaning::Structure(Rc::new(members.collect()))
    }

    pub(super) fn item(&mut self, item: &'a Item, path: Option<&str>, out: &mut Vec<Binding>) {
        match item {
            Item::Expr(expr) => {
                let term = self.expr(expr);
                out.push(Binding::Effect(term));
            }
            Item::Let(group) => self.let_group(group, None, out),
            Item::External(ident, external, _) => {
                let operation = self.external(external);
                self.scopes.bind(*ident, Meaning::External(operation));
            }
            Item::Extension(extension) => self.extension(extension, path, out),
            Item::Module(ident, module) => self.bind_module(*ident, module, path, out),
        }
    }

    pub(super) fn extension(&mut self, extension: &Extension, path: Option<&str>, out: &mut Vec<Binding>) {
        if let Some(original) = &extension.rebinds {
            return self.scopes.bind(extension.ident, self.scopes.identity(original));
        }
        let name = self.program.types.name(extension.ident);
        let printed = string(member_path(path, &name).as_deref().unwrap_or(&name));
        let identity = primitive(Primitive::NewExtension, vec![printed], extension.span);
        out.push(Binding::Value(self.declare(extension.ident), identity));
    }

    /// `module ident = module`, inside the module at `path`.
    pub(super) fn bind_module(&mut self, ident: Ident, module: &'a Module, path: Option<&str>, out: &mut Vec<Binding>) {
        let name = self.program.types.name(ident);
        let outer = self.place.modules.clone();
        if !name.is_empty() {
            self.place.modules = format!("{outer}{name}.").into();
        }
        let meaning = self.module(module, member_path(path, &name).as_deref(), out);
        self.place.modules = outer;
        self.scopes.bind(ident, meaning);
    }

    fn module(&mut self, module: &'a Module, path: Option<&str>, out: &mut Vec<Binding>) -> Meaning<'a> {
        self.count_part();
        match module {
            Module::Address(address) => self.scopes.resolve(address, Namespace::Module),
            Module::Structure(structure) => self.structure(structure, path, out),
            Module::Functor(param, body) => {
                let name = param.map_or("*".into(), |param| self.program.types.name(param));
                let path = path.map(|path| format!("{path}({name})"));
                Meaning::Functor(Rc::new(Functor { param: *param, body, scope: self.scopes.current, path }))
            }
            Module::Apply(functor, arg) => {
                let arg = arg.as_ref().map(|arg| self.module(arg, None, out));
                let Meaning::Functor(functor) = self.module(functor, None, out) else {
                    unreachable!("the type checker lets only a functor be applied")
                };
                self.apply_functor(&functor, arg, out)
            }
        }
    }

    fn apply_functor(
        &mut self,
        functor: &Functor<'a>,
        arg: Option<Meaning<'a>>,
        out: &mut Vec<Binding>,
    ) -> Meaning<'a> {
        let body = std::ptr::from_ref(functor.body);
        // Past the limit, an earlier result has the right members to let lowering finish.
        if self.copied_parts > MAX_COPIED_PARTS
            && let Some(earlier) = self.scopes.results.get(&body).cloned()
        {
            let message =
                format!("this program's functors expand to more than {MAX_COPIED_PARTS} expressions and modules");
            self.report(Diagnostic::error(Span::default(), message));
            return earlier;
        }
        self.scopes.all.push(Scope { parent: Some(functor.scope), ..Scope::default() });
        let caller = std::mem::replace(&mut self.scopes.current, self.scopes.all.len() - 1);
        if let Some((param, arg)) = functor.param.zip(arg) {
            self.scopes.bind(param, arg);
        }
        let result = self.module(functor.body, functor.path.as_deref(), out);
        self.scopes.current = caller;
        self.scopes.results.insert(body, result.clone());
        result
    }

    /// Counts an expression or module if it is in a copy of a functor's body.
    pub(super) fn count_part(&mut self) {
        self.copied_parts += usize::from(self.scopes.current != 0);
    }
}
