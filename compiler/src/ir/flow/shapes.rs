//! The shapes that each node's values can have.
//!
//! Shapes follow the direction of each constraint. Only the parts of blocks are shared by a whole class.

use rustc_hash::FxHashMap;
use shiftc_runtime::layout::tag;

use super::{Classes, Constraint, Flow, Node};
use crate::primitive::Shape;

/// With more than this, a node is taken to hold anything, which keeps the work linear.
const MAX_SHAPES: usize = 96;
const MAX_CONSTANTS: u32 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fact {
    Has(Shape),
    /// It may be a block that the runtime made, so its parts may be anything.
    Foreign,
}

#[derive(Clone, Copy)]
enum Edge {
    Same,
    ToPart,
    If(fn(Shape) -> bool, Shape),
}

pub struct Shapes {
    /// For each node and then each cell. None implies another.
    shapes: Vec<Vec<Shape>>,
    is_foreign: Vec<bool>,
}

pub(super) fn is_leaf(shape: Shape) -> bool {
    shape.is_integer()
        || matches!(shape, Shape::Boxed(_) | Shape::Continuation)
        || matches!(shape.tag(), Some(tag::STRING | tag::CHANNEL | tag::SUSPENSION | tag::EXTENSION))
}

impl Shapes {
    /// Of a checked program. A first solution finds more leaves, which keep the classes of the second apart.
    pub fn of(flow: &mut Flow) -> Shapes {
        let first = Shapes::solve(flow);
        (0..flow.is_leaf.len()).for_each(|node| flow.is_leaf[node] |= first.at(node).all(is_leaf));
        Shapes::solve(flow)
    }

    pub fn at(&self, node: Node) -> impl Iterator<Item = Shape> {
        self.shapes[node].iter().copied()
    }

    fn solve(flow: &Flow) -> Shapes {
        let (classes, nodes) = (Classes::of(flow, true), flow.is_leaf.len());
        let mut cells = FxHashMap::default();
        let mut cell = |whole, part| {
            let fresh = nodes + cells.len();
            *cells.entry(classes.cell(whole, part)).or_insert(fresh)
        };
        let (mut all, mut pending) = (Vec::new(), Vec::new());
        for &constraint in &flow.constraints {
            match constraint {
                Constraint::Copy { from, to } => all.push((from, Edge::Same, to)),
                Constraint::Load { whole, part, to } => {
                    all.extend([(cell(whole, part), Edge::Same, to), (whole, Edge::ToPart, to)]);
                }
                Constraint::Store { from, whole, part } => all.push((from, Edge::Same, cell(whole, part))),
                Constraint::Make { shape: Shape::Any, to } => pending.push((to, Fact::Foreign)),
                Constraint::Make { shape, to } => pending.push((to, Fact::Has(shape))),
                Constraint::MakeIf { from, test, shape, to } => all.push((from, Edge::If(test, shape), to)),
            }
        }
        let count = nodes + cells.len();
        let mut edges = vec![Vec::new(); count];
        all.into_iter().for_each(|(from, edge, to)| edges[from].push((edge, to)));
        let mut solution = Shapes { shapes: vec![Vec::new(); count], is_foreign: vec![false; count] };
        while let Some((node, fact)) = pending.pop() {
            let Some(fact) = solution.learn(node, fact) else { continue };
            pending.extend((fact == Fact::Foreign).then_some((node, Fact::Has(Shape::Any))));
            pending.extend(edges[node].iter().filter_map(|&(edge, to)| Some((to, across(edge, fact)?))));
        }
        solution
    }

    /// What is new, if anything.
    fn learn(&mut self, node: Node, fact: Fact) -> Option<Fact> {
        let known = &mut self.shapes[node];
        let shape = match fact {
            Fact::Foreign => return (!std::mem::replace(&mut self.is_foreign[node], true)).then_some(fact),
            Fact::Has(shape) if known.iter().any(|&other| shape.implies(other)) => return None,
            Fact::Has(_) if known.len() == MAX_SHAPES => Shape::Any,
            Fact::Has(Shape::Variant { constants, blocks: 0 }) if constants > MAX_CONSTANTS => Shape::Int,
            Fact::Has(shape) => shape,
        };
        known.retain(|other| !other.implies(shape));
        known.push(shape);
        Some(Fact::Has(shape))
    }
}

fn across(edge: Edge, fact: Fact) -> Option<Fact> {
    match (edge, fact) {
        (Edge::Same, _) | (Edge::ToPart, Fact::Foreign) => Some(fact),
        (Edge::If(test, made), Fact::Has(shape)) => test(shape).then_some(Fact::Has(made)),
        _ => None,
    }
}
