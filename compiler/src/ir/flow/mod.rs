//! Where values can flow in the whole program, as constraints between nodes.
//!
//! Nothing here trusts the source's types. Functions are curried, so a function of two parameters
//! runs at the second application.

mod build;
mod classes;
mod shapes;

use rustc_hash::FxHashMap;

pub use classes::{Class, Classes};
pub use shapes::Shapes;

use super::{FunctionId, GlobalId, Label, StaticId, Var};
use crate::primitive::{Layout, Shape};

/// A variable, or another place that holds a value.
pub type Node = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Field(Layout, u32),
    Element,
    Argument,
    Result,
}

#[derive(Clone, Copy)]
enum Constraint {
    Copy {
        from: Node,
        to: Node,
    },
    Load {
        whole: Node,
        part: Part,
        to: Node,
    },
    Store {
        from: Node,
        whole: Node,
        part: Part,
    },
    /// A value starts here. One of any shape is the runtime's, and nothing is known of its parts.
    Make {
        shape: Shape,
        to: Node,
    },
    /// A value starts here, provided that `from` can have a shape that passes the test.
    MakeIf {
        from: Node,
        test: fn(Shape) -> bool,
        shape: Shape,
        to: Node,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Integer(Shape),
    Static(StaticId),
    Global(GlobalId),
    Closure(FunctionId),
    Captured(u32, u32),
    Result(FunctionId),
    Exceptions,
    /// Whatever is returned to a continuation that has been replaced.
    Answers,
    Handlers,
    /// Whatever the runtime is given and may give back.
    Outside,
}

#[derive(Default)]
pub struct Flow {
    constraints: Vec<Constraint>,
    /// For each node, whether its values are known to have no parts.
    pub is_leaf: Vec<bool>,
    named: FxHashMap<Named, Node>,
    /// The node of each function's first variable; the others follow.
    first_var: Vec<Node>,
    /// Each function that has closures, and what is applied when it runs.
    pub runs_at: Vec<(FunctionId, Node)>,
    /// Each call of a closure, and what it applies.
    pub applies: Vec<(FunctionId, Label, Vec<Node>)>,
}

impl Flow {
    pub fn var(&self, function: FunctionId, var: Var) -> Node {
        self.first_var[function.index()] + var.index()
    }

    pub fn static_value(&self, id: StaticId) -> Node {
        self.named[&Named::Static(id)]
    }
}
