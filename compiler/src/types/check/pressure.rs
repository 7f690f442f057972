//! Decides, once a match's patterns are known, which polymorphic variant types it closes.
//!
//! A type is closed to the tags matched unless the other cases catch every other tag:
//! ``function `A -> 1 | `B -> 2`` takes ``[< `A | `B ]``, and with `| _ -> 3` takes ``[> `A | `B ]``.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::syntax::ast::Symbol;
use crate::types::store::{Desc, Presence, Row, Store, Type};
use crate::types::tree::{Pattern, PatternKind, Tag};

/// A pattern, reduced to what bears on exhaustiveness.
enum Shape {
    Any,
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

/// The patterns that remain of one case, the next one last.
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
        if !complete {
            let rests = heads
                .into_values()
                .flat_map(|(arity, lines)| lines.into_iter().map(move |line| line[..line.len() - arity].to_vec()));
            return self.press(rests.chain(wildcards).collect(), closing);
        }
        let mut exhaustive = true;
        for (arity, mut lines) in heads.into_values() {
            lines.extend(wildcards.iter().map(|line| [line.clone(), vec![&Shape::Any; arity]].concat()));
            exhaustive &= self.press(lines, closing);
        }
        exhaustive
    }
}

/// Settles the matched tags of `rows`, the types of the variant patterns in the cases of one match.
pub(super) fn settle_rows(store: &mut Store, patterns: &[&Pattern], rows: &[Type]) {
    if rows.is_empty() {
        return;
    }
    let shapes: Vec<Shape> = patterns.iter().map(|pattern| Shape::of(pattern)).collect();
    let mut pressure = Pressure { store, closed: FxHashSet::default() };
    pressure.press(shapes.iter().map(|shape| vec![shape]).collect(), true);
    let closed = pressure.closed;
    let rows: FxHashSet<Type> = rows.iter().map(|&ty| store.expand(ty)).collect();
    for ty in rows {
        let Desc::Variant(row) = store.desc(ty) else { continue };
        if !row.is_flexible() {
            continue;
        }
        let (mut row, closes) = (Row::clone(row), closed.contains(&ty));
        row.closed |= closes;
        row.tags.retain(|tag| !closes || tag.presence != Presence::Possible);
        for tag in row.tags.iter_mut().filter(|tag| tag.presence == Presence::Matched) {
            tag.presence = if closes { Presence::Possible } else { Presence::Present };
        }
        store.refine_row(ty, row);
    }
}
