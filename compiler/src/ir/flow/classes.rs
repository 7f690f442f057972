//! Which nodes may hold the same block, by unification (Steensgaard's analysis).
//!
//! A class has a class for each of its parts: a field, an element, a function's argument or its result.

use rustc_hash::FxHashMap;

use super::{Constraint, Flow, Node, Part};
use crate::primitive::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(usize);

pub struct Classes {
    /// The first are the nodes' own.
    parents: Vec<usize>,
    parts: Vec<FxHashMap<Part, usize>>,
}

/// A check cannot tell a block of tag 0 from an array.
fn may_be_element(part: Part) -> bool {
    matches!(part, Part::Field(Layout { tag: 0, .. }, _))
}

impl Classes {
    /// Leaves stay alone, lest they tie together all their uses. Only where `layouts_hold` are
    /// the fields of blocks with different headers kept apart.
    pub fn of(flow: &Flow, layouts_hold: bool) -> Classes {
        let count = flow.is_leaf.len();
        let mut classes = Classes { parents: (0..count).collect(), parts: vec![FxHashMap::default(); count] };
        for &constraint in &flow.constraints {
            let (value, other) = match constraint {
                Constraint::Copy { from, to } => (from, to),
                Constraint::Load { whole, part, to: value } | Constraint::Store { from: value, whole, part } => {
                    let part = match part {
                        Part::Field(_, index) if !layouts_hold => Part::Field(Layout { tag: 0, size: 0 }, index),
                        _ => part,
                    };
                    (value, classes.part(whole, part))
                }
                Constraint::Make { .. } | Constraint::MakeIf { .. } => continue,
            };
            if !flow.is_leaf[value] {
                classes.unify(value, other);
            }
        }
        while classes.join_fields_to_elements() {}
        (0..classes.parents.len()).for_each(|class| classes.parents[class] = classes.root(class));
        classes
    }

    pub fn class(&self, node: Node) -> Class {
        Class(self.parents[node])
    }

    /// The same for any two accesses that may meet, where the layouts hold.
    pub(super) fn cell(&self, whole: Node, part: Part) -> (Class, Part) {
        let is_element = may_be_element(part) && self.parts[self.parents[whole]].contains_key(&Part::Element);
        (self.class(whole), if is_element { Part::Element } else { part })
    }

    fn root(&mut self, mut class: usize) -> usize {
        while self.parents[class] != class {
            self.parents[class] = self.parents[self.parents[class]];
            class = self.parents[class];
        }
        class
    }

    /// Says whether they were apart.
    fn unify(&mut self, a: usize, b: usize) -> bool {
        let (mut pending, mut changed) = (vec![(a, b)], false);
        while let Some((a, b)) = pending.pop() {
            let (mut kept, mut merged) = (self.root(a), self.root(b));
            if kept == merged {
                continue;
            }
            if self.parts[kept].len() < self.parts[merged].len() {
                std::mem::swap(&mut kept, &mut merged);
            }
            (self.parents[merged], changed) = (kept, true);
            for (part, class) in std::mem::take(&mut self.parts[merged]) {
                pending.extend(self.parts[kept].insert(part, class).map(|other| (class, other)));
            }
        }
        changed
    }

    fn part(&mut self, whole: usize, part: Part) -> usize {
        let (root, fresh) = (self.root(whole), self.parents.len());
        let class = *self.parts[root].entry(part).or_insert(fresh);
        if class == fresh {
            self.parents.push(fresh);
            self.parts.push(FxHashMap::default());
        }
        class
    }

    fn join_fields_to_elements(&mut self) -> bool {
        let mut pairs = Vec::new();
        for parts in &self.parts {
            let Some(&element) = parts.get(&Part::Element) else { continue };
            pairs.extend(parts.iter().filter(|(part, _)| may_be_element(**part)).map(|(_, &field)| (element, field)));
        }
        pairs.into_iter().filter(|&(element, field)| self.unify(element, field)).count() > 0
    }
}
