//! What a group of type declarations must satisfy as a whole.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declared;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::store::decl::{ConstructorDecl, Origin, TypeKind, Variance};
use crate::types::store::{Desc, Path, Store, Type};

/// Finds an abbreviation that reaches itself other than through a polymorphic variant.
struct Cycles<'a> {
    store: &'a mut Store,
    /// The group's abbreviations that are not yet cleared, and whether each is being expanded.
    open: FxHashMap<Path, bool>,
    cleared: FxHashSet<Type>,
}

impl Cycles<'_> {
    fn abbreviation(&mut self, path: Path) -> bool {
        match self.open.get_mut(&path).map(|expanding| std::mem::replace(expanding, true)) {
            None => false,
            Some(true) => true,
            Some(false) => {
                let cyclic = self.store.type_decl(path).manifest.is_some_and(|manifest| self.found_in(manifest));
                self.open.remove(&path);
                self.open.extend(cyclic.then_some((path, false)));
                cyclic
            }
        }
    }

    fn found_in(&mut self, ty: Type) -> bool {
        let (ty, desc) = (self.store.resolve(ty), self.store.desc(ty).clone());
        let found = match desc {
            _ if self.cleared.contains(&ty) => false,
            Desc::Variant(_) => false,
            Desc::Named(path, _) if self.abbreviation(path) => true,
            _ if !desc.children().into_iter().any(|child| self.found_in(child)) => false,
            // An abbreviation may put its argument under a variant.
            _ => self.store.expand_once(ty).is_none_or(|expansion| self.found_in(expansion)),
        };
        self.cleared.extend((!found).then_some(ty));
        found
    }
}

/// What an abstract type's annotations promise.
fn promised(param: &ast::TypeParam) -> Variance {
    Variance {
        positive: param.variance != Some(ast::Variance::Contravariant),
        negative: param.variance != Some(ast::Variance::Covariant),
        injective: param.injective,
    }
}

impl Checker<'_> {
    pub(super) fn check_abbreviations(&mut self, group: &[Declared]) -> Checked<()> {
        let abbreviations = || group.iter().filter_map(|declared| Some((declared, declared.decl.manifest?)));
        let open: FxHashMap<_, _> = abbreviations().map(|(declared, _)| (declared.path, false)).collect();
        let members: FxHashSet<Path> = open.keys().copied().collect();
        let mut cycles = Cycles { store: &mut self.store, open, cleared: FxHashSet::default() };
        if let Some((cyclic, _)) = abbreviations().find(|(declared, _)| cycles.abbreviation(declared.path)) {
            let message = format!("the type abbreviation `{}` is cyclic", self.store.last_name(cyclic.path));
            // Nothing may expand it from now on.
            self.halted = true;
            return self.fail(
                Diagnostic::error(cyclic.span, message).with_hint("a recursive type needs a constructor or a record"),
            );
        }
        for (declared, manifest) in abbreviations().filter(|(declared, _)| !declared.decl.params.is_empty()) {
            if !self.is_regular(declared, manifest, &members, &mut Vec::new()) {
                let name = self.store.last_name(declared.path).clone();
                self.halted = true;
                return self
                    .error(declared.span, format!("the abbreviation `{name}` must recur with its own parameters"));
            }
        }
        Ok(())
    }

    /// Whether `ty`, through the abbreviations of `group` not in `inside`, uses `declared` only at its parameters.
    fn is_regular(&mut self, declared: &Declared, ty: Type, group: &FxHashSet<Path>, inside: &mut Vec<Path>) -> bool {
        self.store.reachable(&[ty]).into_iter().all(|node| match self.store.desc(node).clone() {
            Desc::Named(path, args) if path == declared.path => {
                args.iter().zip(&declared.decl.params).all(|(&arg, &param)| self.store.look_alike(arg, param, 8))
            }
            Desc::Named(path, _) if group.contains(&path) && !inside.contains(&path) => {
                inside.push(path);
                self.store.reveal_once(node).is_none_or(|body| self.is_regular(declared, body, group, inside))
            }
            _ => true,
        })
    }

    /// Infers variances as a least fixed point, checks the annotations, and defines the types.
    pub(super) fn settle_variances(&mut self, group: &mut [Declared]) -> Checked<()> {
        for Declared { path, decl, source, .. } in group.iter_mut() {
            let is_opaque = decl.manifest.is_none() && matches!(decl.kind, TypeKind::Abstract | TypeKind::Extensible);
            for (index, variance) in decl.variance.iter_mut().enumerate() {
                let param = source.map(|source| &source.params[index]);
                *variance = match param {
                    None if is_opaque => Variance::UNKNOWN,
                    Some(param) if is_opaque || decl.private => promised(param),
                    _ => Variance::default(),
                };
                // An abstract type in a structure is a new one.
                variance.injective |= is_opaque && decl.origin == Origin::Definition;
            }
            self.store.define_type(*path, Rc::new(decl.clone()));
        }
        let mut order: Vec<&mut Declared> =
            group.iter_mut().filter(|declared| !declared.decl.params.is_empty()).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Sweeping both ways settles a long chain in a few rounds.
            order.reverse();
            for Declared { path, decl, .. } in order.iter_mut().map(|declared| &mut **declared) {
                let mut inferred = self.store.infer_variance(decl);
                inferred.iter_mut().zip(&decl.variance).for_each(|(new, &old)| *new = new.union(old));
                if inferred != decl.variance {
                    (decl.variance, changed) = (inferred, true);
                    self.store.define_type(*path, Rc::new(decl.clone()));
                }
            }
        }
        group.iter().try_for_each(|declared| self.check_promises(declared))
    }

    fn check_promises(&mut self, Declared { decl, source, span, .. }: &Declared) -> Checked<()> {
        for (param, variance) in source.iter().flat_map(|source| &source.params).zip(&decl.variance) {
            if !variance.satisfies(promised(param)) {
                let promise = match param.variance {
                    _ if param.injective && !variance.injective => "injective",
                    Some(ast::Variance::Covariant) => "covariant",
                    _ => "contravariant",
                };
                return self
                    .error(param.span, format!("this parameter is declared {promise}, but the definition is not"));
            }
        }
        let TypeKind::Variant(variant) = &decl.kind else { return Ok(()) };
        variant.constructors.iter().try_for_each(|constructor| self.check_deducible(constructor, *span))
    }

    pub(super) fn check_deducible(&mut self, constructor: &ConstructorDecl, span: Span) -> Checked<()> {
        if !self.store.has_undeducible_variable(constructor) {
            return Ok(());
        }
        let message = format!("a type variable of `{}` cannot be deduced from its result type", constructor.name);
        self.fail(Diagnostic::error(span, message).with_note("it occurs there only under a type that is not injective"))
    }

    /// `type t = u = A | B` must repeat the definition of `u`.
    pub(super) fn check_reexport(&mut self, path: Path, span: Span) -> Checked<()> {
        let decl = self.store.type_decl(path);
        let Some(manifest) = decl.manifest.filter(|_| !decl.is_abstract()) else { return Ok(()) };
        let fits = match self.store.desc(manifest).clone() {
            Desc::Named(original, args)
                if args.len() == decl.params.len()
                    && args.iter().zip(&decl.params).all(|(&arg, &param)| self.store.look_alike(arg, param, 8)) =>
            {
                let original = self.store.type_decl(original);
                self.store.include_definition(&original, &decl)
            }
            _ => Err("they have different parameters".into()),
        };
        fits.or_else(|reason| {
            let message = format!("this definition does not match that of `{}`", self.show(manifest));
            self.fail(Diagnostic::error(span, message).with_note(reason))
        })
    }
}
