//! Unification. Only variables and flexible rows change, so abbreviations keep their names and
//! nothing learnt from a GADT equation outlives it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decl::{Origin, TypeKind};
use super::{Desc, Path, PathKind, Store, Type};
use crate::syntax::ast::Symbol;

/// The innermost parts of two types that do not fit.
#[derive(Debug)]
pub struct Clash {
    pub left: Type,
    pub right: Type,
    pub reason: Reason,
}

#[derive(Debug)]
pub enum Reason {
    Different,
    /// The left, a variable, occurs in the right.
    Cycle,
    /// This type name would leave its scope.
    Escape(Type),
    /// The left has a tag that the right does not allow.
    ForbiddenTag(Symbol),
    /// The left has a tag that the right is not known to have.
    UncertainTag(Symbol),
    /// The tag has an argument on one side only.
    TagArity(Symbol),
    NoCommonTag,
}

pub(super) type Unified = Result<(), Clash>;

pub(super) fn clash(left: Type, right: Type, reason: Reason) -> Unified {
    Err(Clash { left, right, reason })
}

/// After this many steps pairs are remembered, so that shared subterms are compared once.
const STEPS_BEFORE_MEMO: u32 = 200;

pub(super) struct Unifier<'a> {
    pub store: &'a mut Store,
    /// In a GADT pattern, the scope of the existentials that new equations need.
    refining: Option<u32>,
    steps: u32,
    initial_size: usize,
    seen: FxHashSet<(Type, Type)>,
    seen_rows: FxHashSet<(Type, Type)>,
    /// Gives a recursive abbreviation one expansion, so that `seen_rows` ends the descent.
    expansions: FxHashMap<(Path, Vec<Type>), Type>,
}

impl Store {
    pub fn unify(&mut self, left: Type, right: Type) -> Unified {
        Unifier::new(self, None).unify(left, right)
    }

    /// Unifies a GADT constructor's result with the type matched, assuming equations where abstract
    /// types meet others. An error other than an escape proves that the two are never equal.
    pub fn unify_refining(&mut self, left: Type, right: Type, scope: u32) -> Unified {
        Unifier::new(self, Some(scope)).unify(left, right)
    }

    /// Whether `var` occurs in `ty` other than under a polymorphic variant.
    pub(super) fn occurs(&mut self, var: Type, ty: Type) -> bool {
        self.visits += 1;
        self.occurs_unvisited(var, self.level_of(var), ty)
    }

    fn occurs_unvisited(&mut self, var: Type, level: u32, ty: Type) -> bool {
        let (ty, visit) = (self.compress(ty), self.visits);
        let node = self.node(ty);
        if ty == var || node.level < level || node.visit == visit || matches!(node.desc, Desc::Variant(_)) {
            return ty == var;
        }
        node.visit = visit;
        node.desc.children().into_iter().any(|child| self.occurs_unvisited(var, level, child))
    }

    /// Makes `ty` fit to stand for `var`.
    fn admit(&mut self, var: Type, ty: Type) -> Result<(), Reason> {
        if self.occurs(var, ty) {
            return Err(Reason::Cycle);
        }
        self.lower(ty, self.level_of(var)).map_err(Reason::Escape)
    }

    /// `ty` with the abbreviations expanded that keep it from standing for `var`.
    fn expand_offenders(&mut self, var: Type, ty: Type, done: &mut FxHashMap<Type, Type>) -> Type {
        let ty = self.resolve(ty);
        if let Some(&result) = done.get(&ty) {
            return result;
        }
        if self.desc(ty).is_flexible() || self.admit(var, ty).is_ok() {
            return ty;
        }
        done.insert(ty, ty);
        // What only an equation says of a type is ambiguous outside its scope.
        let is_assumed = matches!(*self.desc(ty), Desc::Named(path, _) if self.equation(path).is_some());
        let result = match self.expand_once(ty).filter(|_| !is_assumed) {
            Some(expansion) => self.expand_offenders(var, expansion, done),
            None if matches!(self.desc(ty), Desc::Rigid(_)) => ty,
            None => {
                let desc = self.desc(ty).clone().map(|child| self.expand_offenders(var, child, done));
                self.make(desc)
            }
        };
        done.insert(ty, result);
        result
    }

    /// Makes `var`, a variable or flexible row, stand for `ty`.
    pub(super) fn bind(&mut self, var: Type, mut ty: Type) -> Unified {
        if self.admit(var, ty).is_err() {
            let written = ty;
            ty = self.expand_offenders(var, ty, &mut FxHashMap::default());
            if ty == var {
                return Ok(());
            }
            self.admit(var, ty).or_else(|reason| clash(var, written, reason))?;
        }
        if let Desc::Var(name @ Some(_)) = std::mem::replace(&mut self.node(var).desc, Desc::Link(ty))
            && let Desc::Var(unnamed @ None) = &mut self.node(ty).desc
        {
            *unnamed = name;
        }
        Ok(())
    }
}

impl<'a> Unifier<'a> {
    fn new(store: &'a mut Store, refining: Option<u32>) -> Unifier<'a> {
        let (seen, seen_rows, expansions) = Default::default();
        Unifier { initial_size: store.size(), store, refining, steps: 0, seen, seen_rows, expansions }
    }

    pub fn unify(&mut self, left: Type, right: Type) -> Unified {
        let (left, right) = (self.store.compress(left), self.store.compress(right));
        if left == right {
            return Ok(());
        }
        match (self.store.desc(left), self.store.desc(right)) {
            (Desc::Var(_), _) => return self.store.bind(left, right),
            (_, Desc::Var(_)) => return self.store.bind(right, left),
            (Desc::Named(a, args), Desc::Named(b, _)) if a == b && args.is_empty() => return Ok(()),
            _ => {}
        }
        self.steps += 1;
        self.store.watch_growth(self.initial_size);
        if self.store.is_full() {
            return clash(left, right, Reason::Different);
        }
        if self.steps > STEPS_BEFORE_MEMO && !self.seen.insert((left, right)) {
            return Ok(());
        }
        if let (Desc::Named(a, lefts), Desc::Named(b, rights)) = (self.store.desc(left), self.store.desc(right))
            && a == b
        {
            let (path, lefts, rights) = (*a, lefts.clone(), rights.clone());
            if self.store.type_decl(path).variance.iter().all(|variance| variance.injective) {
                return self.unify_each(&lefts, &rights);
            }
        }
        let heads = (self.expand(left), self.expand(right));
        self.unify_heads((left, right), heads)
    }

    fn unify_each(&mut self, lefts: &[Type], rights: &[Type]) -> Unified {
        lefts.iter().zip(rights).try_for_each(|(&left, &right)| self.unify(left, right))
    }

    fn expand(&mut self, ty: Type) -> Type {
        let head = self.store.expand(ty);
        match (self.store.desc(ty), self.store.desc(head)) {
            (Desc::Named(path, args), Desc::Variant(_)) => {
                let key = (*path, args.iter().map(|&arg| self.store.resolve(arg)).collect());
                self.store.resolve(*self.expansions.entry(key).or_insert(head))
            }
            _ => head,
        }
    }

    fn unify_heads(&mut self, written: (Type, Type), (left, right): (Type, Type)) -> Unified {
        let (left, right) = (self.store.resolve(left), self.store.resolve(right));
        match (self.store.desc(left).clone(), self.store.desc(right).clone()) {
            _ if left == right => Ok(()),
            (Desc::Var(_), _) | (_, Desc::Var(_)) => self.unify(left, right),
            (Desc::Arrow(a), Desc::Arrow(b)) if a.label == b.label => {
                self.unify_each(&[a.param, a.result], &[b.param, b.result])
            }
            (Desc::Tuple(a), Desc::Tuple(b)) if a.len() == b.len() => self.unify_each(&a, &b),
            (Desc::Named(a, lefts), Desc::Named(b, rights)) if a == b => {
                let decl = self.store.type_decl(a);
                for ((&left, &right), variance) in lefts.iter().zip(rights.iter()).zip(&decl.variance) {
                    match self.refining {
                        Some(scope) if !variance.injective => self.freeze(&[left, right], scope)?,
                        _ => self.unify(left, right)?,
                    }
                }
                Ok(())
            }
            (Desc::Variant(_), Desc::Variant(_)) if !self.seen_rows.insert((left, right)) => Ok(()),
            (Desc::Variant(a), Desc::Variant(b)) => match self.refining {
                Some(scope) if a.rigid.is_some() || b.rigid.is_some() => self.freeze(&[left, right], scope),
                _ => self.unify_rows(written, (left, a), (right, b)),
            },
            _ => match self.refining {
                Some(scope) => self.refine(left, right, scope),
                None => clash(written.0, written.1, Reason::Different),
            },
        }
    }

    /// Two different heads meet in a GADT pattern.
    fn refine(&mut self, left: Type, right: Type, scope: u32) -> Unified {
        let equation = match (self.instantiable(left), self.instantiable(right)) {
            (Some(a), Some(b)) if (self.store.scope(a), a) < (self.store.scope(b), b) => Some((b, left)),
            (Some(path), _) => Some((path, right)),
            (None, path) => path.map(|path| (path, left)),
        };
        if equation.is_none() && !self.may_be_equal(left, right) {
            return clash(left, right, Reason::Different);
        }
        self.freeze(&[left, right], scope)?;
        if let Some((path, ty)) = equation
            && !self.leads_to(ty, path, &mut FxHashSet::default())
        {
            self.store.assume(path, ty);
        }
        Ok(())
    }

    /// Whether an equation for `path` would be circular if `ty` were its other side.
    fn leads_to(&mut self, ty: Type, path: Path, seen: &mut FxHashSet<Path>) -> bool {
        self.store.reachable(&[ty]).into_iter().any(|node| match *self.store.desc(node) {
            Desc::Named(other, _) if other == path => true,
            Desc::Named(other, _) if seen.insert(other) => {
                let definition = self.store.type_decl(other).manifest.or(self.store.equation(other));
                definition.is_some_and(|ty| self.leads_to(ty, path, seen))
            }
            _ => false,
        })
    }

    /// Turns the variables of `types` into existentials: a pattern learns them, and cannot choose them.
    fn freeze(&mut self, types: &[Type], scope: u32) -> Unified {
        for (number, var) in self.store.variables(types).into_iter().enumerate() {
            let name = match self.store.desc(var) {
                Desc::Var(Some(name)) => format!("$'{name}"),
                _ => format!("${number}"),
            };
            let path = self.store.abstract_type(name.into(), scope);
            let mut existential = self.store.named(path, &[]);
            if let Desc::Variant(mut row) = self.store.desc(var).clone() {
                Rc::make_mut(&mut row).rigid = Some(existential);
                existential = self.store.make(Desc::Variant(row));
            }
            self.store.bind(var, existential)?;
        }
        Ok(())
    }

    /// Whether `ty`, a head, may be another type in disguise.
    fn is_opaque(&mut self, ty: Type) -> bool {
        let &Desc::Named(path, _) = self.store.desc(ty) else { return matches!(self.store.desc(ty), Desc::Rigid(_)) };
        let decl = self.store.type_decl(path);
        decl.is_abstract() && (decl.private || !self.is_new(path))
    }

    /// Whether `path` is defined in an enclosing structure, where no signature hides anything.
    fn is_new(&mut self, path: Path) -> bool {
        self.store.type_decl(path).origin == Origin::Definition && matches!(self.store.kind(path), PathKind::Ident(_))
    }

    fn instantiable(&mut self, ty: Type) -> Option<Path> {
        match self.store.desc(ty).clone() {
            Desc::Named(path, args) if args.is_empty() && self.is_opaque(ty) => {
                Some(path).filter(|&path| !self.store.type_decl(path).private)
            }
            _ => None,
        }
    }

    /// A signature can hide that one datatype re-exports another, but not change its members.
    fn may_be_equal(&mut self, left: Type, right: Type) -> bool {
        if self.is_opaque(left) || self.is_opaque(right) {
            return true;
        }
        let (&Desc::Named(a, _), &Desc::Named(b, _)) = (self.store.desc(left), self.store.desc(right)) else {
            return false;
        };
        !(self.is_new(a) && self.is_new(b))
            && match (&self.store.type_decl(a).kind, &self.store.type_decl(b).kind) {
                (TypeKind::Variant(a), TypeKind::Variant(b)) => a.index == b.index,
                (TypeKind::Record(a), TypeKind::Record(b)) => a.index == b.index,
                (TypeKind::Extensible, TypeKind::Extensible) => true,
                _ => false,
            }
    }
}
