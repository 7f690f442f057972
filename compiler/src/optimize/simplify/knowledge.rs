//! What the simplifier knows of the output's variables, everywhere or below some block.

use rustc_hash::FxHashMap;

use super::Simplifier;
use crate::ir::{Atom, Exit, FunctionId, Label, Op, Static, Var};
use crate::optimize::outline::Outline;
use crate::primitive::{Primitive, Shape};

/// Only the latest facts about a subject are tried, which keeps the work linear.
const RECENT: usize = 6;

/// How a variable was bound.
#[derive(Clone, Default)]
pub enum Origin {
    #[default]
    Unknown,
    Made(Op, Vec<Atom>),
    Outlined(Outline),
}

/// Each holds in the blocks that its label dominates.
type Facts<T> = Vec<(Label, T)>;

#[derive(Default)]
pub struct Knowledge {
    origins: Vec<Origin>,
    /// True wherever the variable is in scope.
    shapes: Vec<Shape>,
    local_shapes: FxHashMap<Var, Facts<Shape>>,
    integers: FxHashMap<Var, Facts<i64>>,
    results: FxHashMap<(Op, Vec<Atom>), Facts<Atom>>,
}

impl Knowledge {
    pub fn add_var(&mut self) {
        self.origins.push(Origin::Unknown);
        self.shapes.push(Shape::Any);
    }
}

impl Simplifier<'_> {
    fn holding<'f, T: Copy>(&'f self, facts: Option<&'f Facts<T>>, at: Label) -> impl Iterator<Item = T> + 'f {
        let recent = facts.into_iter().flat_map(|facts| facts.iter().rev().take(RECENT));
        recent.filter(move |fact| self.dominators.dominates(fact.0, at)).map(|fact| fact.1)
    }

    pub fn origin(&self, value: Atom) -> &Origin {
        value.as_var().map_or(&Origin::Unknown, |var| &self.knowledge.origins[var.index()])
    }

    pub fn static_value(&self, value: Atom) -> Option<&Static> {
        if let Atom::Static(id) = value { Some(&self.optimizer.statics[id]) } else { None }
    }

    pub fn learn_made(&mut self, var: Var, op: Op, args: Vec<Atom>) {
        self.knowledge.shapes[var.index()] = op.result();
        self.knowledge.origins[var.index()] = Origin::Made(op, args);
    }

    /// The value to use for a variable that has this outline.
    pub fn outlined(&mut self, var: Var, outline: Outline) -> Atom {
        self.knowledge.shapes[var.index()] = match outline {
            Outline::Unknown => return Atom::Var(var),
            Outline::Constant(constant) => return constant,
            Outline::Closure(..) => Shape::CLOSURE,
            Outline::Block(layout, _) => Shape::Block(layout),
        };
        self.knowledge.origins[var.index()] = Origin::Outlined(outline);
        Atom::Var(var)
    }

    /// The functions in a value, and the static blocks that they capture.
    pub fn outline(&self, value: Atom, depth: u32) -> Outline {
        let parts =
            |args: &[Atom]| args.iter().map(|&arg| self.outline(arg, depth - 1)).collect::<std::rc::Rc<[Outline]>>();
        match (self.static_value(value), self.origin(value)) {
            (Some(Static::String(_) | Static::Boxed(..)), _) => Outline::Unknown,
            (Some(_), _) => Outline::Constant(value),
            (None, Origin::Outlined(outline)) => outline.truncated(depth),
            (None, Origin::Made(Op::Closure(code), args)) if depth > 0 => Outline::Closure(*code, parts(args)),
            (None, Origin::Made(Op::Primitive(Primitive::Make { layout, mutable: false }), args)) if depth > 0 => {
                let outline = Outline::Block(*layout, parts(args));
                if self.optimizer.holds_function(&outline) { outline } else { Outline::Unknown }
            }
            _ => Outline::Unknown,
        }
    }

    /// The function of a value that is known to be a closure.
    pub fn code(&self, value: Atom) -> Option<FunctionId> {
        match (self.static_value(value), self.origin(value)) {
            (Some(Static::Closure(code, _)), _)
            | (
                _,
                Origin::Made(Op::Closure(code) | Op::Sibling(code), _) | Origin::Outlined(Outline::Closure(code, _)),
            ) => Some(*code),
            _ => None,
        }
    }

    fn shapes_at(&self, value: Atom, at: Label) -> impl Iterator<Item = Shape> {
        let always = match value {
            Atom::Var(var) => self.knowledge.shapes[var.index()],
            Atom::Int(n) => Shape::of_integer(n),
            Atom::Static(id) => self.optimizer.statics[id].shape(),
            Atom::Float(_) | Atom::Word(_) => Shape::Any,
        };
        std::iter::once(always)
            .chain(self.holding(value.as_var().and_then(|var| self.knowledge.local_shapes.get(&var)), at))
    }

    /// The shapes that a value is known to have here.
    pub fn shapes(&self, value: Atom) -> impl Iterator<Item = Shape> {
        self.shapes_at(value, self.current)
    }

    pub fn has_shape(&self, value: Atom, wanted: Shape) -> bool {
        self.shapes(value).any(|shape| shape.implies(wanted))
    }

    pub fn learn_shape(&mut self, value: Atom, shape: Shape) {
        if let Atom::Var(var) = value {
            self.knowledge.local_shapes.entry(var).or_default().push((self.current, shape));
        }
    }

    /// Gives a join's parameter the shape that all its arguments have.
    pub fn learn_from_edges(&mut self, param: Var, args: impl Iterator<Item = (Label, Atom)> + Clone) {
        let Some((from, first)) = args.clone().next() else { return };
        let is_common = |wanted: Shape| {
            args.clone().all(|(from, arg)| self.shapes_at(arg, from).any(|shape| shape.implies(wanted)))
        };
        let mut candidates =
            self.shapes_at(first, from).chain([Shape::BOOL, Shape::Int]).filter(|&shape| shape != Shape::Any);
        let common = candidates.find(|&shape| is_common(shape));
        drop(candidates);
        self.knowledge.shapes[param.index()] = common.unwrap_or(Shape::Any);
    }

    pub fn earlier_result(&self, key: &(Op, Vec<Atom>)) -> Option<Atom> {
        self.holding(self.knowledge.results.get(key), self.current).next()
    }

    pub fn learn_result(&mut self, key: (Op, Vec<Atom>), result: Atom) {
        self.knowledge.results.entry(key).or_default().push((self.current, result));
    }

    /// The cases of a switch that can be taken and need a test, and the default.
    pub fn possible_cases(&self, on: Atom, cases: &[(i64, Label)], mut default: Label) -> (Vec<(i64, Label)>, Label) {
        let known = match on {
            Atom::Int(n) => Some(n),
            _ => self.holding(on.as_var().and_then(|var| self.knowledge.integers.get(&var)), self.current).next(),
        };
        if let Some(n) = known {
            return (Vec::new(), Exit::arm(cases, default, n));
        }
        let mut cases = cases.to_vec();
        if let Some(count) = self.range(on) {
            cases.retain(|case| (0..count).contains(&case.0));
            if cases.len() as i64 == count {
                default = cases.last().map_or(default, |case| case.1);
            }
        }
        cases.retain(|case| case.1 != default);
        (cases, default)
    }

    /// A bound on an integer that is known not to be negative.
    fn range(&self, value: Atom) -> Option<i64> {
        let bound =
            |shape| if let Shape::Variant { constants, blocks: 0 } = shape { Some(i64::from(constants)) } else { None };
        self.shapes(value).filter_map(bound).min()
    }

    pub fn learn_from_switch(&mut self, switch: &Exit) {
        let &Exit::Switch { on: on @ Atom::Var(var), ref cases, default } = switch else { return };
        let mut by_arm: FxHashMap<Label, Option<i64>> = FxHashMap::default();
        cases.iter().for_each(|&(n, arm)| _ = by_arm.entry(arm).and_modify(|only| *only = None).or_insert(Some(n)));
        if let (&[(n @ (0 | 1), _)], Some(2)) = (&cases[..], self.range(on)) {
            by_arm.insert(default, Some(1 - n));
        }
        let facts =
            cases.iter().map(|case| case.1).chain([default]).filter_map(|arm| Some((arm, (*by_arm.get(&arm)?)?)));
        self.knowledge.integers.entry(var).or_default().extend(facts);
    }
}
