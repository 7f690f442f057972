//! Abbreviations and GADT equations.

use std::rc::Rc;

use super::decl::{Origin, TypeDecl};
use super::{Copies, Desc, Path, Store, Type};
use crate::syntax::ast::Symbol;

/// A list of equations between abstract types and other types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Equations(Option<u32>);

pub(super) struct Equation {
    path: Path,
    ty: Type,
    earlier: Equations,
}

impl Store {
    pub(super) fn assume(&mut self, path: Path, ty: Type) {
        self.all_equations.push(Equation { path, ty, earlier: self.equations });
        self.equations = Equations(Some(self.all_equations.len() as u32 - 1));
    }

    pub(super) fn equation(&self, path: Path) -> Option<Type> {
        let first = |equations: Equations| equations.0.map(|index| &self.all_equations[index as usize]);
        let mut all = std::iter::successors(first(self.equations), |equation| first(equation.earlier));
        all.find(|equation| equation.path == path).map(|equation| equation.ty)
    }

    /// A new type of which nothing is known, for `(type a)` or an existential.
    pub fn abstract_type(&mut self, name: Symbol, scope: u32) -> Path {
        let path = self.ident_at(name, scope);
        self.define_type(path, Rc::new(TypeDecl::new(Vec::new(), Origin::Unknown)));
        path
    }

    /// Whether `params` are anything but distinct variables.
    pub fn is_constrained(&self, params: &[Type]) -> bool {
        params.iter().enumerate().any(|(index, &param)| {
            let repeats = |&other: &Type| self.resolve(other) == self.resolve(param);
            !matches!(self.desc(param), Desc::Var(_)) || params[..index].iter().any(repeats)
        })
    }

    /// The instance of a declaration in which `params` are `args`.
    pub fn bind_params(&mut self, params: &[Type], args: &[Type]) -> Copies {
        let mut copies = Copies::default();
        for (&param, &arg) in params.iter().zip(args) {
            let param = self.resolve(param);
            if matches!(self.desc(param), Desc::Var(_)) && !copies.contains_key(&param) {
                copies.insert(param, arg);
            } else {
                // The constraint was enforced where the type was written; this names its parts.
                let constraint = self.instantiate_with(&mut copies, param);
                _ = self.unify(constraint, arg);
            }
        }
        copies
    }

    pub fn apply(&mut self, params: &[Type], body: Type, args: &[Type]) -> Type {
        let mut copies = self.bind_params(params, args);
        self.instantiate_with(&mut copies, body)
    }

    /// What `ty` abbreviates.
    pub fn expand_once(&mut self, ty: Type) -> Option<Type> {
        let Desc::Named(path, args) = self.desc(ty).clone() else { return None };
        if path <= Path::CONTINUATION || self.is_full() {
            return None;
        }
        let decl = self.type_decl(path);
        let expansion = match decl.expansion() {
            Some(body) => self.apply(&decl.params, body, &args),
            None => self.equation(path)?,
        };
        Some(self.resolve(expansion))
    }

    /// `ty` with no abbreviation at its head.
    pub fn expand(&mut self, ty: Type) -> Type {
        let (mut ty, size) = (self.compress(ty), self.size());
        while let Some(expansion) = self.expand_once(ty) {
            self.watch_growth(size);
            ty = expansion;
        }
        ty
    }

    pub fn head(&mut self, ty: Type) -> Desc {
        let ty = self.expand(ty);
        self.desc(ty).clone()
    }

    pub fn head_path(&mut self, ty: Type) -> Option<Path> {
        match self.head(ty) {
            Desc::Named(path, _) => Some(path),
            _ => None,
        }
    }

    /// What an expanded `ty` privately abbreviates.
    pub fn reveal_once(&mut self, ty: Type) -> Option<Type> {
        let Desc::Named(path, args) = self.desc(ty).clone() else { return None };
        let decl = self.type_decl(path);
        decl.manifest.filter(|_| !self.is_full()).map(|body| self.apply(&decl.params, body, &args))
    }

    /// The head of `ty`, seen through private abbreviations too.
    pub fn representation(&mut self, ty: Type) -> Desc {
        let ty = self.expand(ty);
        match self.reveal_once(ty) {
            Some(revealed) => self.representation(revealed),
            None => self.desc(ty).clone(),
        }
    }

    /// The first variant, record or extensible type on the way to `ty`'s head.
    pub fn definition(&mut self, mut ty: Type) -> Option<(Path, Rc<TypeDecl>)> {
        loop {
            let &Desc::Named(path, _) = self.desc(ty) else { return None };
            let decl = self.type_decl(path);
            if !decl.is_abstract() {
                return Some((path, decl));
            }
            ty = self.expand_once(ty)?;
        }
    }

    /// The path that all re-exports of the datatype `path` lead to.
    pub fn original(&mut self, path: Path) -> Path {
        match self.type_decl(path).expansion().map(|manifest| self.desc(manifest)) {
            Some(&Desc::Named(target, _)) => self.original(target),
            _ => path,
        }
    }

    /// `path` applied to its own parameters, as a scheme.
    pub fn generic_instance(&mut self, path: Path) -> Type {
        let decl = self.type_decl(path);
        self.named(path, &decl.params)
    }
}
