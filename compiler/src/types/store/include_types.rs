//! Whether a type or constructor is what a declaration says. Errors are the reason, in words.

use super::decl::{ConstructorDecl, ExtensionDecl, RecordDecl, TypeDecl, TypeKind};
use super::{Copies, Desc, Path, Presence, Row, Store, Type};

type Fits = Result<(), String>;

fn require(condition: bool, reason: impl FnOnce() -> String) -> Fits {
    if condition { Ok(()) } else { Err(reason()) }
}

/// Some types under the parameters of the declaration that they are part of.
type Under<'a> = (&'a [Type], &'a [Type]);

impl Store {
    /// Whether the types are the same, up to the names of variables.
    fn equal_under(&mut self, a: Under, b: Under) -> bool {
        let (a, b) = ([a.0, a.1].concat(), [b.0, b.1].concat());
        [(&a, &b), (&b, &a)].into_iter().all(|(general, specific)| {
            self.is_more_general((general, &mut Copies::default()), (specific, &mut Copies::default()))
        })
    }

    /// Whether the type `path` may be declared as `wanted`.
    pub fn include_decl(&mut self, path: Path, wanted: &TypeDecl) -> Fits {
        let found = self.type_decl(path);
        require(found.params.len() == wanted.params.len(), || "they have different numbers of parameters".into())?;
        require(self.equal_under((&found.params, &[]), (&wanted.params, &[])), || "their constraints differ".into())?;
        if let Some(manifest) = wanted.manifest {
            let ty = self.generic_instance(path);
            let fits = match self.desc(manifest).clone() {
                Desc::Variant(row) if row.rigid.is_some() => {
                    self.fits_private_row(&found.params, ty, &wanted.params, &row)
                }
                _ => self.abbreviates(&found.params, ty, wanted, manifest),
            };
            require(fits, || "the types are not equal".into())?;
        }
        self.include_definition(&found, wanted)?;
        let promises = wanted.is_abstract() && wanted.expansion().is_none() || wanted.private;
        let variances = found.variance.iter().zip(&wanted.variance);
        match wanted.kind {
            TypeKind::Extensible => require(found.variance == wanted.variance, || "their variances differ".into()),
            _ if !promises => Ok(()),
            _ => require({ variances }.all(|(found, &wanted)| found.satisfies(wanted)), || {
                "their variances differ".into()
            }),
        }
    }

    fn abbreviates(&mut self, params: &[Type], ty: Type, wanted: &TypeDecl, manifest: Type) -> bool {
        if self.equal_under((params, &[ty]), (&wanted.params, &[manifest])) {
            return true;
        }
        let level = std::mem::replace(&mut self.level, super::GENERIC);
        let head = self.expand(ty);
        let revealed = self.reveal_once(head).filter(|_| wanted.expansion().is_none());
        self.level = level;
        revealed.is_some_and(|revealed| self.abbreviates(params, revealed, wanted, manifest))
    }

    fn fits_private_row(&mut self, params: &[Type], ty: Type, wanted_params: &[Type], wanted: &Row) -> bool {
        let level = std::mem::replace(&mut self.level, super::GENERIC);
        let head = self.head(ty);
        self.level = level;
        let Desc::Variant(found) = head else { return false };
        let within = !wanted.closed || found.closed && found.tags.iter().all(|tag| wanted.tag(&tag.name).is_some());
        within
            && wanted.tags.iter().all(|tag| match found.tag(&tag.name) {
                None => tag.presence != Presence::Present,
                Some(other) => {
                    (other.presence == Presence::Present || tag.presence != Presence::Present)
                        && self.equal_under((params, &other.args), (wanted_params, &tag.args))
                }
            })
    }

    /// Whether `found` has the constructors or fields that `wanted` lists.
    pub fn include_definition(&mut self, found: &TypeDecl, wanted: &TypeDecl) -> Fits {
        match (&found.kind, &wanted.kind) {
            (_, TypeKind::Abstract) => return Ok(()),
            (TypeKind::Extensible, TypeKind::Extensible) => {}
            (TypeKind::Record(a), TypeKind::Record(b)) => self.same_fields((&found.params, a), (&wanted.params, b))?,
            (TypeKind::Variant(a), TypeKind::Variant(b)) => {
                require(a.index == b.index, || "their constructors differ in name or order".into())?;
                for (a, b) in a.constructors.iter().zip(&b.constructors) {
                    let same = a.result.is_some() == b.result.is_some()
                        && self.same_constructor((&found.params, a), (&wanted.params, b));
                    require(same, || format!("the constructor `{}` has different types", a.name))?;
                }
            }
            _ => return Err("they are different kinds of type".into()),
        }
        require(wanted.private || !found.private, || "a private type would become public".into())
    }

    fn same_fields(&mut self, a: (&[Type], &RecordDecl), b: (&[Type], &RecordDecl)) -> Fits {
        require(a.1.index == b.1.index, || "their fields differ in name or order".into())?;
        for (index, (field, other)) in a.1.shape.fields.iter().zip(&b.1.shape.fields).enumerate() {
            require(field.mutable == other.mutable, || format!("the field `{}` is mutable in only one", field.name))?;
            let same = self.equal_under((a.0, &[a.1.fields[index].ty]), (b.0, &[b.1.fields[index].ty]));
            require(same, || format!("the field `{}` has different types", field.name))?;
        }
        require(a.1.shape.layout == b.1.shape.layout, || "only one of them is a record of unboxed floats".into())
    }

    /// Each comes with its type's parameters, or with its whole result if it has its own.
    fn same_constructor(&mut self, a: (&[Type], &ConstructorDecl), b: (&[Type], &ConstructorDecl)) -> bool {
        let [mut outer_a, mut outer_b] =
            [a, b].map(|(params, constructor)| constructor.result.map_or(params.to_vec(), |result| vec![result]));
        match (self.inline_record(a.1), self.inline_record(b.1)) {
            (None, None) => self.equal_under((&outer_a, &a.1.args), (&outer_b, &b.1.args)),
            (Some((args_a, decl_a)), Some((args_b, decl_b))) => {
                outer_a.extend(args_a);
                outer_b.extend(args_b);
                self.equal_under((&outer_a, &[]), (&outer_b, &[])) && self.include_definition(&decl_a, &decl_b).is_ok()
            }
            _ => false,
        }
    }

    /// The type arguments and the declaration of a constructor's inline record.
    pub(super) fn inline_record(&mut self, constructor: &ConstructorDecl) -> Option<(Vec<Type>, TypeDecl)> {
        let Desc::Named(path, args) =
            self.desc(*constructor.args.first().filter(|_| constructor.inline_record)?).clone()
        else {
            return None;
        };
        Some((args.to_vec(), TypeDecl { private: false, ..TypeDecl::clone(&self.type_decl(path)) }))
    }

    pub fn include_extension(&mut self, found: &ExtensionDecl, wanted: &ExtensionDecl) -> Fits {
        require(wanted.private || !found.private, || "a private constructor would become public".into())?;
        let [a, b] = [found, wanted].map(|decl| {
            let result = decl.constructor.result.unwrap_or_else(|| self.named(decl.owner, &decl.params));
            ConstructorDecl { result: Some(result), ..decl.constructor.clone() }
        });
        require(self.same_constructor((&[], &a), (&[], &b)), String::new)
    }
}
