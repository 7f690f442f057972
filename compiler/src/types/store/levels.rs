//! Generalisation and instantiation.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Desc, GENERIC, Row, Store, Type};

/// What stands for each generic node in one instance of some schemes.
pub type Copies = FxHashMap<Type, Type>;

#[derive(Clone, Copy, PartialEq)]
enum Fresh {
    Flexible,
    Rigid,
    /// Flexible, and for every variable, generic or not.
    All,
}

impl Store {
    /// Quantifies the variables of `ty` that are deeper than the current level.
    pub fn generalize(&mut self, ty: Type) {
        let (ty, current) = (self.compress(ty), self.level);
        let node = self.node(ty);
        if node.level > current && node.level != GENERIC {
            node.level = GENERIC;
            node.desc.children().into_iter().for_each(|child| self.generalize(child));
        }
    }

    /// As [`Store::generalize`], for a type that already quantifies some of its variables.
    pub fn generalize_scheme(&mut self, scheme: Type) {
        self.reachable(&[scheme]).into_iter().for_each(|node| self.generalize(node));
    }

    pub fn instantiate(&mut self, scheme: Type) -> Type {
        self.instantiate_with(&mut Copies::default(), scheme)
    }

    pub fn instantiate_with(&mut self, copies: &mut Copies, scheme: Type) -> Type {
        self.copy(copies, scheme, Fresh::Flexible)
    }

    pub fn instantiate_all(&mut self, copies: &mut Copies, schemes: &[Type]) -> Vec<Type> {
        schemes.iter().map(|&scheme| self.instantiate_with(copies, scheme)).collect()
    }

    /// An instance whose variables are unknown types of the current level.
    pub fn skolemize(&mut self, copies: &mut Copies, scheme: Type) -> Type {
        self.copy(copies, scheme, Fresh::Rigid)
    }

    /// A copy that shares no variable with `ty`.
    pub fn duplicate(&mut self, ty: Type) -> Type {
        self.copy(&mut Copies::default(), ty, Fresh::All)
    }

    fn copy(&mut self, copies: &mut Copies, ty: Type, fresh: Fresh) -> Type {
        let ty = self.compress(ty);
        if self.level_of(ty) != GENERIC && fresh != Fresh::All {
            return ty;
        }
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        let copy = match self.desc(ty).clone() {
            Desc::Var(name) if fresh == Fresh::Rigid => self.make_at(Desc::Rigid(name), self.level),
            Desc::Var(_) => self.var(),
            Desc::Rigid(_) => ty,
            desc @ Desc::Variant(_) => {
                // The node exists before its contents, which may lead back to it.
                let copy = self.var();
                copies.insert(ty, copy);
                let mut desc = desc.map(|child| self.copy(copies, child, fresh));
                if let Desc::Variant(row) = &mut desc
                    && fresh == Fresh::Rigid
                    && row.is_flexible()
                {
                    Rc::make_mut(row).rigid = Some(self.make_at(Desc::Rigid(None), self.level));
                }
                self.node(copy).level = self.least_level(&desc).max(self.level);
                self.node(copy).desc = desc;
                copy
            }
            desc => {
                let desc = desc.map(|child| self.copy(copies, child, fresh));
                self.make(desc)
            }
        };
        copies.insert(ty, copy);
        copy
    }

    /// Whether the `copies` of a scheme's variables are still distinct, untouched, and deeper than
    /// the current level, and so could be quantified again.
    pub fn still_general(&self, scheme: Type, copies: &Copies) -> bool {
        let mut seen: FxHashSet<Type> = self.variables(&[scheme]).into_iter().collect();
        let same_bounds = |a: &Row, b: &Row| {
            let bounds = |row: &Row| row.tags.iter().map(|tag| (tag.name.clone(), tag.presence)).collect::<Vec<_>>();
            a.closed == b.closed && b.rigid.is_none() && bounds(a) == bounds(b)
        };
        copies.iter().filter(|(original, _)| self.desc(**original).is_flexible()).all(|(&original, &copy)| {
            let untouched = match (self.desc(original), self.desc(copy)) {
                (Desc::Var(_), Desc::Var(_)) => true,
                (Desc::Variant(a), Desc::Variant(b)) => same_bounds(a, b),
                _ => false,
            };
            untouched && self.level_of(copy) > self.level && seen.insert(self.resolve(copy))
        })
    }

    /// Brings `ty` to `level`, or gives the node of a type name that is not in scope there.
    pub(super) fn lower(&mut self, ty: Type, level: u32) -> Result<(), Type> {
        let ty = self.compress(ty);
        let before = self.level_of(ty);
        if before <= level {
            return Ok(());
        }
        match self.desc(ty) {
            Desc::Rigid(_) => return Err(ty),
            Desc::Named(path, _) if self.scope(*path) > level => return Err(ty),
            _ => {}
        }
        self.node(ty).level = level;
        let lowered = self.desc(ty).children().into_iter().try_for_each(|child| self.lower(child, level));
        if lowered.is_err() {
            self.node(ty).level = before;
        }
        lowered
    }

    /// Keeps the variables of `ty` that are not yet quantified from being generalised above `level`.
    pub fn weaken(&mut self, ty: Type, level: u32) {
        for var in self.variables(&[ty]) {
            let node = self.node(var);
            if node.level != GENERIC {
                node.level = node.level.min(level);
            }
        }
    }

    /// The relaxed value restriction: of the type of a computation, only the variables that occur
    /// just covariantly stay deep enough to be generalised.
    pub fn restrict(&mut self, ty: Type) {
        self.restrict_in(ty, false, &mut FxHashSet::default());
    }

    fn restrict_in(&mut self, ty: Type, negative: bool, seen: &mut FxHashSet<(Type, bool)>) {
        let ty = self.compress(ty);
        if self.level_of(ty) <= self.level || !seen.insert((ty, negative)) {
            return;
        }
        let desc = self.desc(ty).clone();
        if negative && desc.is_flexible() {
            self.node(ty).level = self.level;
        }
        match desc {
            Desc::Named(path, args) => {
                for (&arg, variance) in args.iter().zip(&self.type_decl(path).variance) {
                    if variance.positive || variance.negative || variance.injective {
                        self.restrict_in(arg, negative || variance.negative, seen);
                    }
                }
            }
            desc => {
                let is_arrow = matches!(desc, Desc::Arrow(_));
                for (index, child) in desc.children().into_iter().enumerate() {
                    self.restrict_in(child, negative || is_arrow && index != 1, seen);
                }
            }
        }
    }
}
