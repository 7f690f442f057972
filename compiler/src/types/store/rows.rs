//! Unification of polymorphic variants, after Garrigue's "Simple type inference for structural
//! polymorphism": a row that can still change is a variable constrained by bounds on its tags.

use std::rc::Rc;

use super::unify::{Reason, Unified, Unifier, clash};
use super::{Desc, Equations, Presence, Row, RowTag, Store, Type};

type Side = (Type, Rc<Row>);

impl Unifier<'_> {
    /// `written` is the two types before expansion.
    pub fn unify_rows(&mut self, written: (Type, Type), left: Side, right: Side) -> Unified {
        let mut pairs = Vec::new();
        check_bounds((written.0, &left.1), (written.1, &right.1))?;
        check_bounds((written.1, &right.1), (written.0, &left.1))?;
        let mut tags = Vec::with_capacity(left.1.tags.len().max(right.1.tags.len()));
        let fixed = !left.1.is_flexible() || !right.1.is_flexible();
        for tag in &left.1.tags {
            match right.1.tag(&tag.name) {
                Some(other) => match self.store.merge_tags(tag, other, fixed, &mut pairs) {
                    Some(merged) => tags.push(merged),
                    None => return clash(written.0, written.1, Reason::TagArity(tag.name.clone())),
                },
                None if right.1.closed => {}
                None => tags.push(tag.clone()),
            }
        }
        if !left.1.closed {
            tags.extend(right.1.tags.iter().filter(|tag| left.1.tag(&tag.name).is_none()).cloned());
            tags.sort_by(|a, b| a.name.cmp(&b.name));
        }
        match (left.1.is_flexible(), right.1.is_flexible()) {
            (true, true) if tags.is_empty() && (left.1.closed || right.1.closed) => {
                return clash(written.0, written.1, Reason::NoCommonTag);
            }
            (true, true) => {
                let merged = self.store.variant(tags, left.1.closed || right.1.closed);
                let level = self.store.level_of(left.0).min(self.store.level_of(right.0));
                self.store.lower(merged, level).or_else(|name| clash(left.0, right.0, Reason::Escape(name)))?;
                self.store.node(merged).level = level;
                self.store.node(left.0).desc = Desc::Link(merged);
                self.store.node(right.0).desc = Desc::Link(merged);
            }
            (true, false) => self.fix(left.0, written.1, right.0)?,
            (false, true) => self.fix(right.0, written.0, left.0)?,
            (false, false) => match (left.1.rigid, right.1.rigid) {
                (Some(a), Some(b)) => self.unify(a, b).or_else(|_| clash(written.0, written.1, Reason::Different))?,
                (None, None) => {}
                _ => return clash(written.0, written.1, Reason::Different),
            },
        }
        pairs.into_iter().try_for_each(|(left, right)| self.unify(left, right))
    }

    /// Makes a flexible row stand for a fixed one, by its name unless that may rest on an equation.
    fn fix(&mut self, flexible: Type, written: Type, fixed: Type) -> Unified {
        let by_name = self.store.equations == Equations::default() && !self.store.occurs(flexible, written);
        self.store.bind(flexible, if by_name { written } else { fixed })
    }
}

/// Checks that `other` can come within the bounds of `row`.
fn check_bounds((ty, row): (Type, &Row), (other_ty, other): (Type, &Row)) -> Unified {
    let (fixed, other_fixed) = (!row.is_flexible(), !other.is_flexible());
    for tag in &row.tags {
        let present = tag.presence == Presence::Present;
        match other.tag(&tag.name) {
            None if other.closed && (present || fixed || other_fixed && tag.presence == Presence::Matched) => {
                return clash(ty, other_ty, Reason::ForbiddenTag(tag.name.clone()));
            }
            None if !other.closed && other_fixed => return clash(ty, other_ty, Reason::UncertainTag(tag.name.clone())),
            Some(found) if present && other_fixed && found.presence != Presence::Present => {
                return clash(ty, other_ty, Reason::UncertainTag(tag.name.clone()));
            }
            _ => {}
        }
    }
    if row.closed && !other.closed && other_fixed { clash(ty, other_ty, Reason::Different) } else { Ok(()) }
}

impl Store {
    /// What both sides say of one tag, adding to `pairs` the types that must then be equal.
    fn merge_tags(&self, a: &RowTag, b: &RowTag, fixed: bool, pairs: &mut Vec<(Type, Type)>) -> Option<RowTag> {
        let either = |presence| a.presence == presence || b.presence == presence;
        let presence = [Presence::Present, Presence::Matched].into_iter().find(|&p| either(p));
        let mut merged = RowTag { constant: a.constant || b.constant, ..a.clone() };
        if presence.is_none() && !fixed {
            merged.args.extend(b.args.iter().filter(|&&new| !a.args.iter().any(|&old| self.look_alike(old, new, 8))));
            return Some(merged);
        }
        if merged.constant && !(a.args.is_empty() && b.args.is_empty()) {
            return None;
        }
        pairs.extend(a.args.iter().flat_map(|&left| b.args.iter().map(move |&right| (left, right))));
        merged.presence = presence.unwrap_or(Presence::Possible);
        merged.args.truncate(1);
        Some(merged)
    }

    /// Whether two types are plainly the same, looking at most `depth` levels down.
    pub fn look_alike(&self, a: Type, b: Type, depth: u32) -> bool {
        let all = |a: &[Type], b: &[Type]| {
            depth > 0 && a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| self.look_alike(a, b, depth - 1))
        };
        self.resolve(a) == self.resolve(b)
            || match (self.desc(a), self.desc(b)) {
                (Desc::Named(p, a), Desc::Named(q, b)) => p == q && all(a, b),
                (Desc::Tuple(a), Desc::Tuple(b)) => all(a, b),
                (Desc::Arrow(a), Desc::Arrow(b)) => {
                    a.label == b.label && all(&[a.param, a.result], &[b.param, b.result])
                }
                _ => false,
            }
    }
}
