//! The shape of a function's graph: order, predecessors, dominators and loops.
//!
//! Between passes every function is *ordered*: all its blocks are reachable and stand in reverse
//! postorder. Graphs are reducible, so an edge to the same or an earlier block closes a loop.

use super::{Exit, Function, Label, Var};

/// Drops unreachable blocks and puts the rest in reverse postorder.
pub fn order(function: &mut Function) {
    let mut postorder = Vec::with_capacity(function.blocks.len());
    let mut seen = vec![false; function.blocks.len()];
    let mut path = vec![(Function::ENTRY, function.blocks[0].exit.successors())];
    while let Some((label, successors)) = path.last_mut() {
        match successors.pop() {
            Some(next) if !std::mem::replace(&mut seen[next.index()], true) => {
                path.push((next, function.block(next).exit.successors()));
            }
            Some(_) => {}
            None => {
                postorder.push(*label);
                path.pop();
            }
        }
    }
    let mut renamed = vec![Function::ENTRY; function.blocks.len()];
    postorder.iter().rev().enumerate().for_each(|(index, label)| renamed[label.index()] = Label::new(index));
    let mut old: Vec<_> = std::mem::take(&mut function.blocks).into_iter().map(Some).collect();
    function.blocks = postorder.iter().rev().filter_map(|label| old[label.index()].take()).collect();
    function.blocks.iter_mut().for_each(|block| block.exit.retarget(|label| renamed[label.index()]));
}

pub fn predecessors(function: &Function) -> Vec<Vec<Label>> {
    let mut predecessors = vec![Vec::new(); function.blocks.len()];
    for (label, block) in function.labelled() {
        block.exit.successors().into_iter().for_each(|next| predecessors[next.index()].push(label));
    }
    predecessors
}

/// Which blocks of an ordered function start a loop.
pub fn loop_headers(function: &Function) -> Vec<bool> {
    let mut headers = vec![false; function.blocks.len()];
    for (label, block) in function.labelled() {
        if let Exit::Jump(target, _) = block.exit {
            headers[target.index()] |= target <= label;
        }
    }
    headers
}

/// Which blocks are reached by jumps, and so receive their parameters as arguments.
pub fn jump_targets(function: &Function) -> Vec<bool> {
    let mut targets = vec![false; function.blocks.len()];
    for block in &function.blocks {
        if let Exit::Jump(target, _) = block.exit {
            targets[target.index()] = true;
        }
    }
    targets
}

/// For a statement that a pass moves down: the blocks that start with it still pending. They are
/// the most that their predecessors allow, given whether a block ends with it pending if it starts so.
pub fn pending_after(function: &Function, moved: Var, ends_pending: impl Fn(Label, bool) -> bool) -> Vec<bool> {
    let predecessors = predecessors(function);
    let home = function.blocks.iter().position(|block| block.bound().any(|var| var == moved)).unwrap_or(usize::MAX);
    let mut starts: Vec<bool> = (0..predecessors.len()).map(|index| index > home).collect();
    let mut ends = vec![true; starts.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for index in 0..starts.len() {
            let start = starts[index] && predecessors[index].iter().all(|from| ends[from.index()]);
            let end = (start || index == home) && ends_pending(Label::new(index), start);
            changed |= (start, end) != (starts[index], ends[index]);
            (starts[index], ends[index]) = (start, end);
        }
    }
    starts
}

/// The loops of an ordered function.
pub struct Loops {
    /// The header of the innermost loop around each block; a header is in its own loop.
    innermost: Vec<Option<Label>>,
    /// For a header, that of the next loop out.
    outer: Vec<Option<Label>>,
}

impl Loops {
    pub fn new(function: &Function) -> Loops {
        let predecessors = predecessors(function);
        let mut loops = Loops { innermost: vec![None; predecessors.len()], outer: vec![None; predecessors.len()] };
        // Inner headers come later, so going backward finds inner loops first.
        for header in (0..predecessors.len()).rev().map(Label::new) {
            let mut pending: Vec<Label> =
                predecessors[header.index()].iter().copied().filter(|&p| p >= header).collect();
            if !pending.is_empty() {
                loops.innermost[header.index()] = Some(header);
            }
            while let Some(label) = pending.pop() {
                let reached = match loops.around(label).last() {
                    Some(outermost) if outermost == header => continue,
                    Some(inner) => {
                        loops.outer[inner.index()] = Some(header);
                        inner
                    }
                    None => {
                        loops.innermost[label.index()] = Some(header);
                        label
                    }
                };
                pending.extend(&predecessors[reached.index()]);
            }
        }
        loops
    }

    /// The headers of the loops that hold a block, innermost first.
    pub fn around(&self, label: Label) -> impl Iterator<Item = Label> {
        std::iter::successors(self.innermost[label.index()], |header| self.outer[header.index()])
    }

    /// Whether `inner` can run many times for each run of `outer`, which dominates it.
    pub fn repeats_within(&self, inner: Label, outer: Label) -> bool {
        self.innermost[inner.index()].is_some_and(|header| !self.around(outer).any(|around| around == header))
    }
}

/// A dominator tree that can grow, with ancestors found in logarithmic time by skew-binary jumps.
pub struct Dominators {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    parent: Label,
    jump: Label,
    depth: u32,
}

const ROOT: Node = Node { parent: Function::ENTRY, jump: Function::ENTRY, depth: 0 };

impl Dominators {
    /// The tree of the entry block alone.
    pub fn entry() -> Dominators {
        Dominators { nodes: vec![ROOT] }
    }

    pub fn of(function: &Function) -> Dominators {
        let mut tree = Dominators::entry();
        for (index, predecessors) in predecessors(function).into_iter().enumerate().skip(1) {
            let label = Label::new(index);
            tree.add(label, predecessors.into_iter().filter(|&predecessor| predecessor < label));
        }
        tree
    }

    /// Adds a block, given all its predecessors but those that close a loop.
    pub fn add(&mut self, label: Label, predecessors: impl IntoIterator<Item = Label>) {
        let parent = predecessors.into_iter().reduce(|a, b| self.common(a, b)).unwrap_or(Function::ENTRY);
        let (above, far) = (self.node(parent), self.node(self.node(parent).jump));
        let is_even = above.depth - far.depth == far.depth - self.node(far.jump).depth;
        if self.nodes.len() <= label.index() {
            self.nodes.resize(label.index() + 1, ROOT);
        }
        self.nodes[label.index()] =
            Node { parent, jump: if is_even { far.jump } else { parent }, depth: above.depth + 1 };
    }

    fn node(&self, label: Label) -> Node {
        self.nodes[label.index()]
    }

    pub fn parent(&self, label: Label) -> Label {
        self.node(label).parent
    }

    fn ancestor(&self, mut label: Label, depth: u32) -> Label {
        while self.node(label).depth > depth {
            let Node { parent, jump, .. } = self.node(label);
            label = if self.node(jump).depth >= depth { jump } else { parent };
        }
        label
    }

    pub fn dominates(&self, above: Label, below: Label) -> bool {
        self.ancestor(below, self.node(above).depth) == above
    }

    /// The deepest block that dominates both.
    pub fn common(&self, a: Label, b: Label) -> Label {
        let depth = self.node(a).depth.min(self.node(b).depth);
        let (mut a, mut b) = (self.ancestor(a, depth), self.ancestor(b, depth));
        while a != b {
            let (x, y) = (self.node(a), self.node(b));
            (a, b) = if x.jump == y.jump { (x.parent, y.parent) } else { (x.jump, y.jump) };
        }
        a
    }
}
