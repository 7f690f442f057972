//! The type of `x` in `P as x`, which is as general as that of an expression that rebuilds `P`:
//! `function Ok n -> Ok (n > 0) | Error _ as e -> e` changes the type of its result.

use super::patterns::Bound;
use super::records::RecordInstance;
use super::{Checked, Checker};
use crate::types::store::decl::Origin;
use crate::types::store::{ConstructorRef, Copies, Path, Presence, RowTag, Type};
use crate::types::tree::{Pattern, PatternKind, Tag};

impl Checker<'_> {
    pub(super) fn alias_type(&mut self, bound: &Bound, pattern: &Pattern) -> Checked<Type> {
        let mut parts = Vec::new();
        let ty = match &pattern.kind {
            _ if bound.annotated.contains(&pattern.span) => pattern.ty,
            PatternKind::Alias(inner, _) => self.alias_type(bound, inner)?,
            PatternKind::Tuple(parts) => {
                let types = parts.iter().map(|part| self.alias_type(bound, part)).collect::<Checked<Vec<_>>>()?;
                self.store.tuple(&types)
            }
            PatternKind::Variant(name, arg) => {
                let arg = arg.as_ref().map(|arg| self.alias_type(bound, arg)).transpose()?;
                self.store.variant(vec![RowTag::new(name.clone(), Presence::Present, arg)], false)
            }
            PatternKind::Or(alternatives) => {
                let ty = self.store.var();
                parts.extend(alternatives.iter().map(|alternative| (alternative, ty)));
                ty
            }
            PatternKind::List(elements) => {
                let element = self.store.var();
                parts.extend(elements.iter().map(|each| (each, element)));
                self.store.named(Path::LIST, &[element])
            }
            PatternKind::Constructor(constructor, args) => {
                let (&Tag::Variant { index, ref family }, Some((owner, _))) =
                    (&constructor.tag, self.store.definition(pattern.ty))
                else {
                    return Ok(pattern.ty);
                };
                let (described, mut copies) =
                    (self.describe(&ConstructorRef::Variant(owner, index)), Copies::default());
                if described.private || family.generalized {
                    return Ok(pattern.ty);
                }
                parts.extend(args.iter().zip(self.store.instantiate_all(&mut copies, &described.args)));
                self.store.instantiate_with(&mut copies, described.result)
            }
            PatternKind::Record(_, fields) => {
                let instance = self.store.definition(pattern.ty).and_then(|(path, _)| self.record_instance(path));
                let rebuildable =
                    |instance: &RecordInstance| !instance.decl.private && instance.decl.origin != Origin::InlineRecord;
                let Some((new, old)) =
                    instance.filter(rebuildable).and_then(|new| Some((self.record_instance(new.path)?, new)))
                else {
                    return Ok(pattern.ty);
                };
                self.expect_pattern(pattern.span, old.ty, pattern.ty)?;
                for (index, (field, shape)) in new.record.fields.iter().zip(&new.record.shape.fields).enumerate() {
                    let ty = new.field(&mut self.store, index);
                    match fields.binary_search_by_key(&index, |(index, _)| *index) {
                        Ok(found) if !shape.mutable && !field.polymorphic => parts.push((&fields[found].1, ty)),
                        _ => {
                            let kept = old.field(&mut self.store, index);
                            self.expect_pattern(pattern.span, ty, kept)?;
                        }
                    }
                }
                new.ty
            }
            _ => pattern.ty,
        };
        for (part, expected) in parts {
            let actual = self.alias_type(bound, part)?;
            if self.store.unify(actual, expected).is_err() {
                return Ok(pattern.ty);
            }
        }
        Ok(ty)
    }
}
