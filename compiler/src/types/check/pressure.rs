//! Decides, once a match's patterns are known, which polymorphic variant types it closes.
//!
//! A type is closed to the tags matched unless the other cases catch every other tag:
//! ``function `A -> 1 | `B -> 2`` takes ``[< `A | `B ]``, and with `| _ -> 3` takes ``[> `A | `B ]``.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Checked, Checker};
use crate::syntax::ast::{Name, Symbol};
use crate::types::store::{Desc, Presence, Row, Store, Type};
use crate::types::tree::{Pattern, PatternKind, Tag};

/// A pattern, reduced to what bears on exhaustiveness.
enum Shape {
    Any,
    /// Ends a line that matches only some values of a column already passed.
    Partial,
    Or(Vec<Shape>),
    Node(Head, Siblings, Vec<Shape>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Head {
    Index(usize),
    Name(Symbol),
}

/// The heads that values of a node's type can have.
#[derive(Clone, Copy)]
enum Siblings {
    Count(usize),
    Row(Type),
    Endless,
}

impl Shape {
    fn of(pattern: &Pattern) -> Shape {
        let all = |patterns: &[Pattern]| patterns.iter().map(Shape::of).collect();
        let product = |parts| Shape::Node(Head::Index(0), Siblings::Count(1), parts);
        match &pattern.kind {
            PatternKind::Any | PatternKind::Var(_) => Shape::Any,
            PatternKind::Alias(inner, _) | PatternKind::Lazy(inner) => Shape::of(inner),
            PatternKind::Or(alternatives) => Shape::Or(all(alternatives)),
            PatternKind::Literal(literal) => {
                Shape::Node(Head::Name(format!("{literal:?}").into()), Siblings::Endless, Vec::new())
            }
            PatternKind::Range(low, _) => Shape::Node(Head::Index((*low).into()), Siblings::Endless, Vec::new()),
            PatternKind::Array(elements) => Shape::Node(Head::Index(elements.len()), Siblings::Endless, all(elements)),
            PatternKind::Tuple(parts) => product(all(parts)),
            PatternKind::Record(record, fields) => {
                let mut parts: Vec<Shape> = record.fields.iter().map(|_| Shape::Any).collect();
                fields.iter().for_each(|(index, field)| parts[*index] = Shape::of(field));
                product(parts)
            }
            PatternKind::Constructor(constructor, args) => match &constructor.tag {
                Tag::Variant { family, index } => {
                    Shape::Node(Head::Index(*index), Siblings::Count(family.members.len()), all(args))
                }
                Tag::Extension(identity) => {
                    Shape::Node(Head::Name(format!("{identity:?}").into()), Siblings::Endless, all(args))
                }
            },
            PatternKind::List(elements) => {
                let cell = |index, parts| Shape::Node(Head::Index(index), Siblings::Count(2), parts);
                elements.iter().rfold(cell(0, Vec::new()), |rest, element| cell(1, vec![Shape::of(element), rest]))
            }
            PatternKind::Variant(name, arg) => Shape::Node(
                Head::Name(name.clone()),
                Siblings::Row(pattern.ty),
                arg.iter().map(|arg| Shape::of(arg)).collect(),
            ),
        }
    }
}

/// The patterns that remain of one case, the next one last. The first is a wildcard or `Partial`.
type Line<'a> = Vec<&'a Shape>;

/// The lines of a matrix, by the head of their first pattern.
#[derive(Default)]
struct Split<'a> {
    siblings: Option<Siblings>,
    /// The arity of each head, and its lines with their arguments in its place.
    heads: BTreeMap<&'a Head, (usize, Vec<Line<'a>>)>,
    wildcards: Vec<Line<'a>>,
}

impl<'a> Split<'a> {
    fn add(&mut self, first: &'a Shape, mut rest: Line<'a>) {
        match first {
            Shape::Any => self.wildcards.push(rest),
            Shape::Partial => {}
            Shape::Or(alternatives) => alternatives.iter().for_each(|each| self.add(each, rest.clone())),
            Shape::Node(head, siblings, args) => {
                self.siblings = Some(*siblings);
                rest.extend(args.iter().rev());
                self.heads.entry(head).or_insert((args.len(), Vec::new())).1.push(rest);
            }
        }
    }

    /// Whether every head is present, if the row stays as it is or else if it is `closed` now.
    fn is_complete(&self, store: &mut Store, closed: bool) -> bool {
        match self.siblings {
            Some(Siblings::Count(count)) => self.heads.len() == count,
            Some(Siblings::Row(ty)) => {
                let Desc::Variant(row) = store.head(ty) else { return false };
                let closing = closed && row.is_flexible();
                let mut needed = row.tags.iter().filter(|tag| !closing || tag.presence != Presence::Possible);
                (closing || row.closed) && needed.all(|tag| self.heads.contains_key(&Head::Name(tag.name.clone())))
            }
            _ => false,
        }
    }
}

struct Pressure<'a> {
    store: &'a mut Store,
    closed: FxHashSet<Type>,
}

impl Pressure<'_> {
    /// Whether `lines` are exhaustive once rows are closed; `closing` records the rows that must be.
    fn press(&mut self, lines: Vec<Line>, closing: bool) -> bool {
        if lines.first().is_none_or(Vec::is_empty) {
            return !lines.is_empty();
        }
        if lines.iter().any(|line| line.iter().all(|shape| matches!(shape, Shape::Any))) {
            return true;
        }
        let mut split = Split::default();
        for mut line in lines {
            if let Some(first) = line.pop() {
                split.add(first, line);
            }
        }
        let complete = split.is_complete(self.store, true);
        if split.heads.is_empty() || !closing && !complete {
            return self.press(split.wildcards, closing);
        }
        if let (true, Some(Siblings::Row(ty))) = (closing, split.siblings)
            && !self.press(split.wildcards.clone(), false)
        {
            self.closed.insert(self.store.expand(ty));
        }
        let Split { heads, wildcards, .. } = split;
        let mut exhaustive = true;
        for (arity, mut lines) in heads.into_values() {
            if !complete {
                lines.iter_mut().for_each(|line| line[0] = &Shape::Partial);
            }
            lines.extend(wildcards.iter().map(|line| [line.clone(), vec![&Shape::Any; arity]].concat()));
            exhaustive &= self.press(lines, closing);
        }
        exhaustive
    }
}

impl Checker<'_> {
    /// Settles the rows of `tags`, the variant patterns in the `patterns` of one match.
    pub(super) fn settle_rows<'p>(
        &mut self,
        patterns: impl Iterator<Item = &'p Pattern>,
        tags: &[(Type, Name)],
    ) -> Checked<()> {
        if tags.is_empty() {
            return Ok(());
        }
        let shapes: Vec<Shape> = patterns.map(Shape::of).collect();
        let mut pressure = Pressure { store: &mut self.store, closed: FxHashSet::default() };
        pressure.press(shapes.iter().map(|shape| vec![&Shape::Any, shape]).collect(), true);
        let (closed, mut settled) = (pressure.closed, FxHashSet::default());
        for (ty, tag) in tags {
            let ty = self.store.expand(*ty);
            let Desc::Variant(row) = self.store.desc(ty).clone() else { continue };
            let closes = closed.contains(&ty);
            if row.tag(&tag.text).is_none() && !closes {
                let message = format!("the type `{}` does not allow the tag `{}", self.show(ty), tag.text);
                return self.error(tag.span, message);
            }
            if !row.is_flexible() || !settled.insert(ty) {
                continue;
            }
            let mut row = Row::clone(&row);
            row.closed |= closes;
            row.tags.retain(|tag| !closes || tag.presence != Presence::Possible);
            for tag in row.tags.iter_mut().filter(|tag| tag.presence == Presence::Matched) {
                tag.presence = if closes { Presence::Possible } else { Presence::Present };
            }
            if row.tags.is_empty() {
                let message = format!("these patterns match none of the tags of `{}`", self.show(ty));
                return self.error(tag.span, message);
            }
            self.store.refine_row(ty, row);
        }
        Ok(())
    }
}
