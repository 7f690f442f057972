//! Structures, functors and `let`. As in lowering, each application of a functor goes through its
//! body again. The library's functions wait until something uses them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::externals::Operator;
use super::graph::{Head, Ty};
use super::patterns::Bound;
use super::{Frame, Inference};
use crate::source::Span;
use crate::syntax::ast::Symbol;
use crate::term::Predefined;
use crate::types::Type;
use crate::types::tree::{
    Address, Expr, ExprKind, Extension, External, Ident, Identity, Item, LetBinding, LetGroup, Module, Namespace,
    PatternKind, Structure, Unit,
};

/// What an identifier stands for.
#[derive(Clone)]
pub enum Meaning<'a> {
    Value(Ty),
    /// A library value that is not inferred yet.
    Waiting(Ident, &'a LetGroup, Position),
    /// The `k` of `shift (fun k -> e)`, which each use may call at another answer type.
    Continuation(Ty),
    Operator(Operator),
    External(&'a External, Type),
    /// An extension constructor, by the node whose slots are its arguments.
    Extension(Ty),
    Predefined(Predefined),
    Structure(Rc<FxHashMap<(Namespace, Symbol), Meaning<'a>>>),
    Functor(Option<Ident>, &'a Module, Position),
}

/// What is needed to come back to a definition.
#[derive(Clone, Copy)]
pub struct Position {
    scope: usize,
    level: u32,
    in_library: bool,
}

/// Each application of a functor has a scope, whose parent is the functor's own. Scope 0 is the program's.
#[derive(Default)]
pub struct Scopes<'a> {
    meanings: FxHashMap<(usize, Ident), Meaning<'a>>,
    parents: FxHashMap<usize, usize>,
    current: usize,
}

impl<'a> Scopes<'a> {
    pub fn bind(&mut self, ident: Ident, meaning: Meaning<'a>) {
        self.meanings.insert((self.current, ident), meaning);
    }

    /// `None` only once inference has stopped for lack of room.
    pub fn find(&self, address: &Address, namespace: Namespace) -> Option<Meaning<'a>> {
        let mut chain = std::iter::successors(Some(self.current), |scope| self.parents.get(scope).copied());
        let root = chain.find_map(|scope| self.meanings.get(&(scope, address.root)))?;
        let spaces =
            (1..=address.members.len()).rev().map(|left| if left == 1 { namespace } else { Namespace::Module });
        let member = |module: &'_ Meaning<'a>, key: (Namespace, Symbol)| match module {
            Meaning::Structure(members) => members.get(&key).cloned(),
            _ => None,
        };
        spaces.zip(address.members.iter().cloned()).try_fold(root.clone(), |module, key| member(&module, key))
    }
}

/// Whether `expr` calls nothing and makes nothing mutable, so that its type can be generalised.
fn is_value(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Var(..) | ExprKind::Literal(_) | ExprKind::Function(_) => true,
        ExprKind::Tuple(parts) | ExprKind::Constructor(_, parts) | ExprKind::List(parts) => parts.iter().all(is_value),
        ExprKind::Array(elements) => elements.is_empty(),
        ExprKind::Variant(_, arg) => arg.as_deref().is_none_or(is_value),
        ExprKind::Record { record, base, fields } => {
            record.fields.iter().all(|field| !field.mutable)
                && base.as_deref().into_iter().chain(fields.iter().flatten()).all(is_value)
        }
        ExprKind::Field(record, ..) => is_value(record),
        ExprKind::Let(groups, body) => groups.iter().all(binds_values) && is_value(body),
        _ => false,
    }
}

fn binds_values(group: &LetGroup) -> bool {
    group.bindings.iter().all(|binding| is_value(&binding.value))
}

fn variable(binding: &LetBinding) -> Option<Ident> {
    if let PatternKind::Var(ident) = binding.pattern.kind { Some(ident) } else { None }
}

impl<'a> Inference<'a> {
    pub(super) fn unit(&mut self, unit: &'a Unit, is_main: bool) {
        self.in_library = unit.is_library;
        for item in &unit.structure.items {
            let obstacles = self.obstacle_count;
            let result = self.item(item, true);
            if is_main {
                self.results.push((self.obstacle_count == obstacles).then_some(result));
            }
        }
        if unit.is_library && &*unit.name == "Internal_control" {
            for export in &unit.structure.exports {
                let operator = Operator::named(&export.name).map(Meaning::Operator);
                operator.into_iter().for_each(|operator| self.scopes.bind(export.address.root, operator));
            }
        }
        let exports = self.exports(&unit.structure);
        self.scopes.bind(unit.ident, exports);
    }

    fn exports(&self, structure: &Structure) -> Meaning<'a> {
        let members = structure.exports.iter().filter_map(|export| {
            Some(((export.namespace, export.name.clone()), self.scopes.find(&export.address, export.namespace)?))
        });
        Meaning::Structure(Rc::new(members.collect()))
    }

    /// Gives the type of the last value that `item` computes. At the top, each runs under its own delimiter.
    fn item(&mut self, item: &'a Item, is_top: bool) -> Option<Ty> {
        match item {
            Item::Expr(expr) => return Some(self.bound_value(expr, is_top)),
            Item::Let(group)
                if self.in_library
                    && binds_values(group)
                    && group.bindings.iter().all(|each| variable(each).is_some()) =>
            {
                for ident in group.bindings.iter().filter_map(variable) {
                    self.scopes.bind(ident, Meaning::Waiting(ident, group, self.position()));
                }
            }
            Item::Let(group) => return self.let_group(group, is_top),
            Item::External(ident, external, ty) => self.scopes.bind(*ident, Meaning::External(external, *ty)),
            Item::Extension(extension) => self.extension(extension),
            Item::Module(ident, module) => self.bind_module(*ident, module, is_top),
        }
        None
    }

    pub(super) fn bind_module(&mut self, ident: Ident, module: &'a Module, is_top: bool) {
        if let Some(meaning) = self.module(module, is_top) {
            self.scopes.bind(ident, meaning);
        }
    }

    fn module(&mut self, module: &'a Module, is_top: bool) -> Option<Meaning<'a>> {
        match module {
            Module::Address(address) => self.scopes.find(address, Namespace::Module),
            Module::Structure(structure) => {
                structure.items.iter().for_each(|item| _ = self.item(item, is_top));
                Some(self.exports(structure))
            }
            Module::Functor(param, body) => Some(Meaning::Functor(*param, body, self.position())),
            Module::Apply(..) if self.graph.is_full() => None,
            Module::Apply(functor, arg) => {
                let arg = arg.as_ref().and_then(|arg| self.module(arg, is_top));
                let Meaning::Functor(param, body, position) = self.module(functor, is_top)? else { return None };
                let scope = self.scopes.parents.len() + 1;
                self.scopes.parents.insert(scope, position.scope);
                self.at(Position { scope, level: self.graph.level, ..position }, |this| {
                    param.zip(arg).into_iter().for_each(|(param, arg)| this.scopes.bind(param, arg));
                    this.module(body, is_top)
                })
            }
        }
    }

    fn position(&self) -> Position {
        Position { scope: self.scopes.current, level: self.graph.level, in_library: self.in_library }
    }

    fn at<T>(&mut self, there: Position, work: impl FnOnce(&mut Self) -> T) -> T {
        let here = self.position();
        (self.scopes.current, self.graph.level, self.in_library) = (there.scope, there.level, there.in_library);
        let result = work(self);
        (self.scopes.current, self.graph.level, self.in_library) = (here.scope, here.level, here.in_library);
        result
    }

    /// What the value at `address` is, after inferring it if it was waiting.
    pub(super) fn value(&mut self, address: &Address) -> Option<Meaning<'a>> {
        match self.scopes.find(address, Namespace::Value)? {
            Meaning::Waiting(ident, group, position) => self.at(position, |this| {
                if let Some(Meaning::Waiting(..)) = this.scopes.find(&ident.into(), Namespace::Value) {
                    this.let_group(group, true);
                }
                this.scopes.find(&ident.into(), Namespace::Value)
            }),
            meaning => Some(meaning),
        }
    }

    pub(super) fn extension(&mut self, extension: &Extension) {
        let meaning = match &extension.rebinds {
            Some(original) => self.identity(original),
            None => Some(Meaning::Extension(self.graph.data(Head::Tuple, Vec::new()))),
        };
        meaning.into_iter().for_each(|meaning| self.scopes.bind(extension.ident, meaning));
    }

    pub(super) fn identity(&self, identity: &Identity) -> Option<Meaning<'a>> {
        match identity {
            Identity::Predefined(exception) => Some(Meaning::Predefined(*exception)),
            Identity::Defined(address) => self.scopes.find(address, Namespace::Extension),
        }
    }

    /// The type of what a binding receives: for a phrase, that is its final answer.
    fn bound_value(&mut self, expr: &'a Expr, is_top: bool) -> Ty {
        if is_top { self.delimited(expr.span, |this| this.expr(expr)) } else { self.expr(expr) }
    }

    pub(super) fn delimited(&mut self, span: Span, body: impl FnOnce(&mut Self) -> Ty) -> Ty {
        let answer = self.graph.unknown();
        let outer = std::mem::replace(&mut self.frame, Frame::new(answer, self.graph.effect()));
        let value = body(self);
        let inner = std::mem::replace(&mut self.frame, outer);
        self.unify(value, inner.answer, span);
        answer
    }

    pub(super) fn let_group(&mut self, group: &'a LetGroup, is_top: bool) -> Option<Ty> {
        if group.recursive {
            self.generalizing(binds_values(group), |this| this.recursive_group(group));
            return None;
        }
        let mut last = None;
        for LetBinding { pattern, value } in &group.bindings {
            self.generalizing(is_value(value), |this| {
                let ty = match (&pattern.kind, &value.kind) {
                    // Lowering picks the order of these parts by the form of the pattern.
                    (PatternKind::Tuple(_), ExprKind::Tuple(parts)) if !is_top => this.tuple(parts, None, value.span),
                    _ => this.bound_value(value, is_top),
                };
                last = Some(ty);
                match is_top {
                    true => this.without_capture(pattern.span, "a top-level pattern", |this| this.bind(pattern, ty)),
                    false => this.bind(pattern, ty),
                }
            });
        }
        last
    }

    fn generalizing(&mut self, is_value: bool, bind: impl FnOnce(&mut Self) -> Bound) {
        self.graph.level += u32::from(is_value);
        let bound = bind(self);
        self.graph.level -= u32::from(is_value);
        for ty in bound.into_values().filter(|_| is_value) {
            self.graph.generalize(ty);
            if self.options.most_general && !self.in_library {
                self.graph.expect_any_argument(ty);
            }
        }
    }

    /// Lowering reorders the values of a `let rec` and fills them in afterwards, so none may capture.
    fn recursive_group(&mut self, group: &'a LetGroup) -> Bound {
        let (mut bound, mut types) = (Bound::default(), Vec::new());
        for binding in &group.bindings {
            types.push(self.graph.unknown());
            bound.extend(self.bind(&binding.pattern, types[types.len() - 1]));
        }
        for (LetBinding { value, .. }, ty) in group.bindings.iter().zip(types) {
            let found = self.without_capture(value.span, "a recursive value", |this| this.expr(value));
            self.unify(found, ty, value.span);
        }
        bound
    }

    fn without_capture<T>(&mut self, span: Span, what: &str, work: impl FnOnce(&mut Self) -> T) -> T {
        let frame = Frame::new(self.graph.unknown(), self.graph.effect());
        let outer = std::mem::replace(&mut self.frame, frame);
        let result = work(self);
        if std::mem::replace(&mut self.frame, outer).captures > 0 {
            self.give_up(span, format!("a `shift` while {what} is computed"));
        }
        result
    }
}
