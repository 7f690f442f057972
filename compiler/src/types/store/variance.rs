//! How the parameters of a type occur in its definition.

use rustc_hash::FxHashMap;

use super::decl::{ConstructorDecl, TypeDecl, TypeKind, Variance};
use super::{Desc, Store, Type};

type Occurrences = FxHashMap<Type, Variance>;

impl Variance {
    pub fn union(self, other: Variance) -> Variance {
        Variance {
            positive: self.positive || other.positive,
            negative: self.negative || other.negative,
            injective: self.injective || other.injective,
        }
    }

    /// The variance of a position that is `inner` within a position that is `self`.
    fn then(self, inner: Variance) -> Variance {
        Variance {
            positive: self.positive && inner.positive || self.negative && inner.negative,
            negative: self.positive && inner.negative || self.negative && inner.positive,
            injective: self.injective && inner.injective,
        }
    }

    /// Whether a parameter that behaves as `self` may be declared as `promised`.
    pub fn satisfies(self, promised: Variance) -> bool {
        (promised.positive || !self.positive)
            && (promised.negative || !self.negative)
            && (self.injective || !promised.injective)
    }
}

impl Store {
    fn record_occurrences(&mut self, ty: Type, variance: Variance, found: &mut Occurrences) {
        let ty = self.resolve(ty);
        let before = found.get(&ty).copied().unwrap_or_default();
        if before.union(variance) == before {
            return;
        }
        found.insert(ty, before.union(variance));
        let desc = self.desc(ty).clone();
        let decl = if let Desc::Named(path, _) = desc { Some(self.type_decl(path)) } else { None };
        for (index, child) in desc.children().into_iter().enumerate() {
            let inner = match (&desc, &decl) {
                (_, Some(decl)) => decl.variance.get(index).copied().unwrap_or(Variance::UNKNOWN),
                (Desc::Arrow(_), _) if index == 0 => Variance::CONTRAVARIANT,
                (Desc::Arrow(_), _) if index > 1 => Variance::UNKNOWN,
                (Desc::Variant(row), _) if row.rigid == Some(child) => Variance::default(),
                _ => Variance::COVARIANT,
            };
            self.record_occurrences(child, variance.then(inner), found);
        }
    }

    fn occurrences(&mut self, types: &[Type]) -> Occurrences {
        let mut found = Occurrences::default();
        types.iter().for_each(|&ty| self.record_occurrences(ty, Variance::COVARIANT, &mut found));
        found
    }

    /// The variance of each of `params`, which are invariant unless they are independent variables.
    fn variance_of(&self, params: &[Type], found: &Occurrences) -> Vec<Variance> {
        let variance = |(index, &param): (usize, &Type)| {
            let others = [&params[..index], &params[index + 1..]].concat();
            let param = self.resolve(param);
            let occurrence = found.get(&param).copied().unwrap_or_default();
            match self.desc(param) {
                Desc::Var(_) if !self.variables(&others).contains(&param) => occurrence,
                _ => Variance::UNKNOWN.union(occurrence),
            }
        };
        params.iter().enumerate().map(variance).collect()
    }

    pub fn constructor_variance(&mut self, params: &[Type], constructor: &ConstructorDecl) -> Vec<Variance> {
        let found = self.occurrences(&constructor.args);
        match constructor.result.map(|result| self.desc(result)) {
            Some(Desc::Named(_, indices)) => self.variance_of(indices, &found),
            _ => self.variance_of(params, &found),
        }
    }

    /// What the definition in `decl` implies, given the variances now recorded for the types in it.
    pub fn infer_variance(&mut self, decl: &TypeDecl) -> Vec<Variance> {
        let mut found = self.occurrences(decl.manifest.as_slice());
        if let TypeKind::Record(record) = &decl.kind {
            for (field, shape) in record.fields.iter().zip(&record.shape.fields) {
                let variance = if shape.mutable { Variance::INVARIANT } else { Variance::COVARIANT };
                self.record_occurrences(field.ty, variance, &mut found);
            }
        }
        let mut variances = self.variance_of(&decl.params, &found);
        if let TypeKind::Variant(variant) = &decl.kind {
            for constructor in &variant.constructors {
                let own = self.constructor_variance(&decl.params, constructor);
                variances.iter_mut().zip(own).for_each(|(total, own)| *total = total.union(own));
            }
        }
        variances.iter_mut().for_each(|variance| variance.injective |= !decl.is_abstract());
        variances
    }

    /// Whether matching a GADT constructor would have to guess a variable from a non-injective position.
    pub fn has_undeducible_variable(&mut self, constructor: &ConstructorDecl) -> bool {
        let Some(Desc::Named(_, indices)) = constructor.result.map(|result| self.desc(result).clone()) else {
            return false;
        };
        let (in_result, in_args) = (self.occurrences(&indices), self.variables(&constructor.args));
        let undeducible =
            |var: &Type| in_args.contains(var) && !in_result.get(var).is_some_and(|found| found.injective);
        self.variables(&indices).iter().any(undeducible)
    }
}
