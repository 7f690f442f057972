//! Decision trees, after Maranget's "Compiling pattern matching to good decision trees".
//!
//! A row is what remains to be tested of one case. The tree tests the leftmost value that the
//! first row needs, and hands each outcome the rows that may still match:
//!
//! ```text
//! | [], _ -> 1          first: []  -> 1
//! | _, [] -> 2                 ::  -> second: [] -> 2
//! | _     -> 3                                _  -> 3
//! ```
//!
//! No value is tested twice, but rows are copied, so a tree can be exponentially large. Building
//! gives up when it has done a fixed multiple of the patterns' size in work. Going left to right
//! matters for GADTs: a value's type may depend on the tests to its left.

use std::collections::{BTreeMap, VecDeque};
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::{Head, Node, Pat};
use crate::lower::data::constant;
use crate::syntax::ast::Literal;
use crate::term::Constant;
use crate::types::tree::{Ident, Identity, Tag, variant_hash};

/// A value that a match has reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot(u32);

pub const SUBJECT: Slot = Slot(0);

pub enum Decision<'p> {
    Fail,
    /// The case at index `case` matches; if it has a guard that fails, `otherwise` decides.
    Match {
        case: usize,
        bindings: Vec<(Ident, Slot)>,
        otherwise: Option<Box<Decision<'p>>>,
    },
    /// There is no `default` when the branches cover the type.
    Test {
        slot: Slot,
        branches: Vec<Branch<'p>>,
        default: Option<Box<Decision<'p>>>,
    },
}

pub struct Branch<'p> {
    /// There are several only if no part is needed.
    pub heads: Vec<&'p Head>,
    /// The parts that `next` needs, by rising index.
    pub parts: Vec<(usize, Slot)>,
    pub next: Decision<'p>,
}

impl Decision<'_> {
    /// Adds to `uses`, for each case, the number of leaves that choose it.
    pub fn count_leaves(&self, uses: &mut [usize]) {
        let rest = match self {
            Decision::Fail => &None,
            Decision::Match { case, otherwise, .. } => {
                uses[*case] += 1;
                otherwise
            }
            Decision::Test { branches, default, .. } => {
                branches.iter().for_each(|branch| branch.next.count_leaves(uses));
                default
            }
        };
        rest.iter().for_each(|rest| rest.count_leaves(uses));
    }

    /// The number of leaves that choose no case.
    pub fn failures(&self) -> usize {
        match self {
            Decision::Fail => 1,
            Decision::Match { otherwise, .. } => otherwise.as_deref().map_or(0, Decision::failures),
            Decision::Test { branches, default, .. } => {
                branches.iter().map(|branch| &branch.next).chain(default.as_deref()).map(Decision::failures).sum()
            }
        }
    }
}

/// A pattern, and whether it has a guard.
pub type Case = (Pat, bool);

/// The tree for `cases`, unless it takes more than `effort` times their size to build. `identify`
/// numbers extension constructors, alike only when they are the same.
pub fn decide<'p>(
    cases: &'p [Case],
    effort: usize,
    identify: &mut dyn FnMut(&Identity) -> i64,
) -> Option<Decision<'p>> {
    let fuel = effort * (200 + cases.iter().map(|(pat, _)| pat.size()).sum::<usize>());
    let row = |(case, (pat, guarded)): (usize, &'p Case)| {
        let mut row = Row { case, guarded: *guarded, tests: Vec::new(), bindings: Vec::new() };
        row.require(SUBJECT, pat);
        row
    };
    Builder { fuel, slots: 0, identify }.decide(cases.iter().enumerate().map(row).collect())
}

#[derive(Clone)]
struct Row<'p> {
    case: usize,
    guarded: bool,
    /// Leftmost first.
    tests: Vec<(Slot, &'p Pat)>,
    bindings: Vec<(Ident, Slot)>,
}

impl<'p> Row<'p> {
    fn require(&mut self, slot: Slot, pat: &'p Pat) {
        match pat {
            Pat::Any => {}
            Pat::Bind(ident, inner) => {
                self.bindings.push((*ident, slot));
                self.require(slot, inner);
            }
            Pat::Or(_) | Pat::Node(_) => self.tests.push((slot, pat)),
        }
    }

    fn always_matches(&self) -> bool {
        self.tests.is_empty() && !self.guarded
    }
}

/// One way for a row to match the value under test.
struct Choice<'p> {
    row: usize,
    /// Where the value is among the row's tests.
    position: Option<usize>,
    names: Vec<Ident>,
    /// Absent when any value will do.
    node: Option<&'p Node>,
}

fn add_choices<'p>(pat: &'p Pat, mut choice: Choice<'p>, out: &mut Vec<Choice<'p>>) {
    match pat {
        Pat::Any => out.push(choice),
        Pat::Node(node) => out.push(Choice { node: Some(node), ..choice }),
        Pat::Bind(ident, inner) => {
            choice.names.push(*ident);
            add_choices(inner, choice, out);
        }
        Pat::Or(alternatives) => {
            for alternative in alternatives {
                add_choices(alternative, Choice { names: choice.names.clone(), ..choice }, out);
            }
        }
    }
}

/// Whether one test can tell `a` from `b`. Rows that GADTs keep apart may disagree about a value's type.
fn same_type(a: &Head, b: &Head) -> bool {
    match (a, b) {
        (Head::Constructor(_), Head::Constructor(_)) => {
            let counts = |head: &Head| head.member().map(|(family, _)| (family.constants, family.blocks));
            counts(a) == counts(b)
        }
        (Head::Literal(a), Head::Literal(b)) => discriminant(a) == discriminant(b),
        (Head::Record(left), Head::Record(right)) => left.layout == right.layout && a.arity() == b.arity(),
        (Head::Tuple(a), Head::Tuple(b)) => a == b,
        _ => discriminant(a) == discriminant(b),
    }
}

struct Builder<'i> {
    fuel: usize,
    slots: u32,
    identify: &'i mut dyn FnMut(&Identity) -> i64,
}

/// The choices, by index, that agree with one head.
struct Group<'p> {
    heads: Vec<&'p Head>,
    choices: Vec<usize>,
}

impl Builder<'_> {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.fuel = self.fuel.checked_sub(work)?;
        Some(())
    }

    fn decide<'p>(&mut self, mut rows: VecDeque<Row<'p>>) -> Option<Decision<'p>> {
        let Some(first) = rows.front() else { return Some(Decision::Fail) };
        if let Some(&(slot, _)) = first.tests.first() {
            return self.test(slot, rows.make_contiguous());
        }
        let Row { case, guarded, bindings, .. } = rows.pop_front()?;
        // A guard that fails is not tried again with its pattern's other alternatives.
        while rows.front().is_some_and(|row| row.case == case) {
            rows.pop_front();
        }
        let otherwise = if guarded { Some(self.decide(rows)?.into()) } else { None };
        Some(Decision::Match { case, bindings, otherwise })
    }

    fn test<'p>(&mut self, slot: Slot, rows: &[Row<'p>]) -> Option<Decision<'p>> {
        let mut choices = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let position = row.tests.iter().position(|test| test.0 == slot);
            let pat = position.map_or(&Pat::Any, |position| row.tests[position].1);
            add_choices(pat, Choice { row: index, position, names: Vec::new(), node: None }, &mut choices);
            if row.always_matches() {
                break;
            }
        }
        let (groups, wildcards) = self.group(&choices)?;
        let is_complete = groups.first().is_some_and(|Group { heads, .. }| match heads[0] {
            Head::Literal(Literal::Char(_)) => groups.len() == 256,
            head => head.member().map_or(head.is_total(), |(family, _)| groups.len() == family.members.len()),
        });
        let mut branches = Vec::new();
        for group in merge_alike(groups, &choices) {
            let (parts, next) = self.specialize(slot, rows, group.choices.iter().map(|&index| &choices[index]))?;
            branches.push(Branch { heads: group.heads, parts, next });
        }
        if is_complete {
            return Some(Decision::Test { slot, branches, default: None });
        }
        let (_, default) = self.specialize(slot, rows, wildcards.iter().map(|&index| &choices[index]))?;
        Some(if branches.is_empty() {
            default
        } else {
            Decision::Test { slot, branches, default: Some(default.into()) }
        })
    }

    /// A group for each distinct head, and the choices that accept any.
    fn group<'p>(&mut self, choices: &[Choice<'p>]) -> Option<(Vec<Group<'p>>, Vec<usize>)> {
        let (mut groups, mut wildcards) = (Vec::<Group>::new(), Vec::new());
        let mut by_key = FxHashMap::default();
        for (index, choice) in choices.iter().enumerate() {
            let Some(Node { head, .. }) = choice.node else {
                self.spend(groups.len())?;
                groups.iter_mut().for_each(|group| group.choices.push(index));
                wildcards.push(index);
                continue;
            };
            if groups.first().is_some_and(|group| !same_type(group.heads[0], head)) {
                return None;
            }
            let group = *by_key.entry((self.key(head), head.arity())).or_insert(groups.len());
            if group == groups.len() {
                self.spend(wildcards.len())?;
                groups.push(Group { heads: vec![head], choices: wildcards.clone() });
            }
            groups[group].choices.push(index);
        }
        Some((groups, wildcards))
    }

    /// With the arity, what tells a head from the others of its type.
    fn key(&mut self, head: &Head) -> Constant {
        match head {
            Head::Constructor(constructor) => Constant::Int(match &constructor.tag {
                Tag::Variant { family, index } => family.members[*index].tag.into(),
                Tag::Extension(identity) => (self.identify)(identity),
            }),
            Head::Variant { tag, .. } => Constant::Int(variant_hash(tag)),
            // Adding zero makes the two zeros one.
            Head::Literal(Literal::Float(x)) => constant(&Literal::Float(x + 0.0)),
            Head::Literal(literal) => constant(literal),
            Head::Tuple(_) | Head::Record(_) | Head::Array(..) | Head::Lazy => Constant::Int(0),
        }
    }

    /// Decides among `choices` once the value in `slot` is known to suit them, and gives the parts to load.
    fn specialize<'c, 'p: 'c>(
        &mut self,
        slot: Slot,
        rows: &[Row<'p>],
        choices: impl Iterator<Item = &'c Choice<'p>>,
    ) -> Option<(Vec<(usize, Slot)>, Decision<'p>)> {
        let mut parts = BTreeMap::new();
        let mut next_rows = VecDeque::new();
        for choice in choices {
            let mut row = rows[choice.row].clone();
            self.spend(1 + (row.tests.len() + row.bindings.len()) / 16)?;
            row.bindings.extend(choice.names.iter().map(|&ident| (ident, slot)));
            if let Some(position) = choice.position {
                let later = row.tests.split_off(position + 1);
                row.tests.pop();
                for (index, part) in choice.node.into_iter().flat_map(|node| &node.parts) {
                    let part_slot = *parts.entry(*index).or_insert_with(|| {
                        self.slots += 1;
                        Slot(self.slots)
                    });
                    row.require(part_slot, part);
                }
                row.tests.extend(later);
            }
            let is_last = row.always_matches();
            next_rows.push_back(row);
            if is_last {
                break;
            }
        }
        Some((parts.into_iter().collect(), self.decide(next_rows)?))
    }
}

/// Joins groups that need no parts and leave the same rows, as the heads of `A | B` do.
fn merge_alike<'p>(groups: Vec<Group<'p>>, choices: &[Choice<'p>]) -> Vec<Group<'p>> {
    let mut merged = Vec::<Group>::new();
    let mut by_rows = FxHashMap::default();
    for group in groups {
        let row_alone =
            |&index: &usize| choices[index].node.is_none_or(|node| node.parts.is_empty()).then_some(choices[index].row);
        let rows: Option<Vec<usize>> = group.choices.iter().map(row_alone).collect();
        match rows.map(|rows| *by_rows.entry(rows).or_insert(merged.len())) {
            Some(index) if index < merged.len() => merged[index].heads.extend(group.heads),
            _ => merged.push(group),
        }
    }
    merged
}
