//! Types with answer types, as a graph that may have cycles: unification, levels and effects.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::types::store::Path;

const GENERIC: u32 = u32::MAX;

/// Past this many nodes and slots, inference gives up.
const MAX_SIZE: usize = 4_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(u32);

#[derive(Clone)]
pub enum Node {
    Unknown,
    Link(Ty),
    Arrow(Arrow),
    Data(Data),
    Effect(Effect),
}

/// `param / before -> result / after`: a call where the delimiter was to give `before` makes it give `after`.
#[derive(Clone, Copy)]
pub struct Arrow {
    pub param: Ty,
    pub result: Ty,
    pub before: Ty,
    pub after: Ty,
    pub effect: Ty,
}

/// Every type but a function's. Its parts are typed by use, so no signature can hide one, and each
/// value has its own answer types for the functions in it.
#[derive(Clone)]
pub struct Data {
    pub head: Head,
    pub args: Vec<Ty>,
    /// The parts that something has stored or read. Nothing is known of the others.
    pub slots: BTreeMap<Slot, Ty>,
}

/// A constructor's index or a tag's hash, and the index of an argument or field.
pub type Slot = (i64, usize);

#[derive(Clone, Copy)]
pub enum Head {
    Tuple,
    /// Types of one `layout` are interchangeable; `path` is one of them.
    Named {
        layout: usize,
        path: Path,
    },
    /// A polymorphic variant. Lowering takes a `constant` one for an integer.
    Tags {
        constant: bool,
    },
}

/// What the calls of a function may do, and where they may be.
#[derive(Clone, Copy, Default)]
pub struct Effect {
    /// A call may reach `shift` with no delimiter between.
    pub captures: bool,
    /// A call may be under an exception handler with no delimiter between.
    pub guarded: bool,
    /// Some call was typed by the rule for one that captures, or is delimited.
    pub followed: bool,
    /// The calls that were typed as though it did not capture.
    pub calls: Option<Watch>,
    /// The `shift`s that were typed as though it were not guarded.
    pub shifts: Option<Watch>,
}

/// A call or a `shift`: the address of an expression, and an index within it.
pub type Site = (usize, usize);

/// A set of sites. Copying and joining take constant time.
#[derive(Clone, Copy)]
pub struct Watch(u32);

enum Watchers {
    One(Site),
    Both(Watch, Watch),
    Told,
}

#[derive(Default)]
pub struct Graph {
    nodes: Vec<(Node, u32)>,
    copied_slots: usize,
    watchers: Vec<Watchers>,
    /// The level of new nodes. No node's is below its children's.
    pub level: u32,
    /// The sites whose assumption has turned out wrong.
    pub refuted: FxHashSet<Site>,
}

impl Node {
    pub fn children(&self) -> Vec<Ty> {
        match self {
            Node::Unknown | Node::Link(_) | Node::Effect(_) => Vec::new(),
            Node::Arrow(arrow) => vec![arrow.param, arrow.before, arrow.result, arrow.after, arrow.effect],
            Node::Data(data) => data.args.iter().chain(data.slots.values()).copied().collect(),
        }
    }

    fn children_mut(&mut self) -> Vec<&mut Ty> {
        match self {
            Node::Unknown | Node::Link(_) | Node::Effect(_) => Vec::new(),
            Node::Arrow(Arrow { param, result, before, after, effect }) => vec![param, before, result, after, effect],
            Node::Data(data) => data.args.iter_mut().chain(data.slots.values_mut()).collect(),
        }
    }
}

impl Data {
    /// The head of a type that is both this and `other`.
    pub fn meet(&self, other: &Data) -> Option<Head> {
        match (self.head, other.head) {
            _ if self.args.len() != other.args.len() => None,
            (Head::Tuple, Head::Tuple) => Some(Head::Tuple),
            (Head::Named { layout, .. }, Head::Named { layout: other, .. }) if layout == other => Some(self.head),
            (Head::Tags { constant }, Head::Tags { constant: also }) => {
                let constant = constant || also;
                (!constant || self.slots.is_empty() && other.slots.is_empty()).then_some(Head::Tags { constant })
            }
            _ => None,
        }
    }
}

impl Graph {
    pub fn size(&self) -> usize {
        self.nodes.len() + self.copied_slots
    }

    pub fn is_full(&self) -> bool {
        self.size() > MAX_SIZE
    }

    pub fn make(&mut self, node: Node) -> Ty {
        if let Node::Data(data) = &node {
            self.copied_slots += data.slots.len();
        }
        self.nodes.push((node, self.level));
        Ty(self.nodes.len() as u32 - 1)
    }

    pub fn unknown(&mut self) -> Ty {
        self.make(Node::Unknown)
    }

    pub fn data(&mut self, head: Head, args: Vec<Ty>) -> Ty {
        self.make(Node::Data(Data { head, args, slots: BTreeMap::new() }))
    }

    pub fn effect(&mut self) -> Ty {
        self.make(Node::Effect(Effect::default()))
    }

    /// A function that leaves any answer type alone.
    pub fn pure(&mut self, param: Ty, result: Ty) -> Ty {
        let (answer, effect) = (self.unknown(), self.effect());
        self.make(Node::Arrow(Arrow { param, result, before: answer, after: answer, effect }))
    }

    /// The parts of a function of which nothing is known.
    pub fn any_arrow(&mut self) -> Arrow {
        let [param, result, before, after] = [(); 4].map(|()| self.unknown());
        Arrow { param, result, before, after, effect: self.effect() }
    }

    pub fn root(&mut self, mut ty: Ty) -> Ty {
        let mut root = ty;
        while let Node::Link(next) = self.nodes[root.0 as usize].0 {
            root = next;
        }
        while let Node::Link(next) = &mut self.nodes[ty.0 as usize].0 {
            ty = std::mem::replace(next, root);
        }
        root
    }

    fn entry(&mut self, ty: Ty) -> &mut (Node, u32) {
        let root = self.root(ty);
        &mut self.nodes[root.0 as usize]
    }

    /// Never a link.
    pub fn node(&mut self, ty: Ty) -> &mut Node {
        &mut self.entry(ty).0
    }

    pub fn effect_of(&mut self, ty: Ty) -> &mut Effect {
        match self.node(ty) {
            Node::Effect(effect) => effect,
            _ => unreachable!("an effect is unified only with effects"),
        }
    }

    pub fn is_generic(&mut self, ty: Ty) -> bool {
        self.entry(ty).1 == GENERIC
    }

    /// Gives `data` a part that it did not have.
    pub fn add_slot(&mut self, data: Ty, slot: Slot, part: Ty) {
        if let (Node::Data(data), level) = self.entry(data) {
            data.slots.insert(slot, part);
            let level = *level;
            self.lower(part, level);
        }
    }

    /// Sets the level of all within `ty` that is deeper than `bound`, and not generic.
    fn relevel(&mut self, ty: Ty, bound: u32, new: u32) {
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            let (node, level) = self.entry(ty);
            if *level > bound && *level != GENERIC {
                *level = new;
                pending.extend(node.children());
            }
        }
    }

    pub fn lower(&mut self, ty: Ty, level: u32) {
        if self.entry(ty).1 > level {
            self.relevel(ty, level, level);
        }
    }

    pub fn generalize(&mut self, ty: Ty) {
        self.relevel(ty, self.level, GENERIC);
    }

    pub fn instantiate(&mut self, scheme: Ty) -> Ty {
        if self.is_full() {
            return self.unknown();
        }
        let (mut copies, mut next) = (FxHashMap::default(), self.nodes.len());
        let instance = self.copy(scheme, &mut copies);
        // Each copy still has the original's children; copying those appends more.
        while next < self.nodes.len() {
            let mut node = std::mem::replace(&mut self.nodes[next].0, Node::Unknown);
            node.children_mut().into_iter().for_each(|child| *child = self.copy(*child, &mut copies));
            self.nodes[next].0 = node;
            next += 1;
        }
        instance
    }

    fn copy(&mut self, ty: Ty, copies: &mut FxHashMap<Ty, Ty>) -> Ty {
        let ty = self.root(ty);
        if !self.is_generic(ty) {
            return ty;
        }
        *copies.entry(ty).or_insert_with(|| self.make(self.nodes[ty.0 as usize].0.clone()))
    }

    /// Unifies all that it can, and gives the first two parts that differ.
    pub fn unify(&mut self, a: Ty, b: Ty) -> Option<(Ty, Ty)> {
        let (mut pending, mut clash) = (vec![(a, b)], None);
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.root(a), self.root(b));
            if a != b && !self.merge(a, b, &mut pending) {
                clash = clash.or(Some((a, b)));
            }
        }
        clash
    }

    fn merge(&mut self, a: Ty, b: Ty, pending: &mut Vec<(Ty, Ty)>) -> bool {
        let [(first, first_level), (second, second_level)] = [a, b].map(|ty| &self.nodes[ty.0 as usize]);
        let level = *first_level.min(second_level);
        let (mut head, mut keeps_first) = (None, true);
        match (first, second) {
            (Node::Unknown, _) => keeps_first = false,
            (_, Node::Unknown) | (Node::Effect(_), Node::Effect(_)) => {}
            (Node::Arrow(_), Node::Arrow(_)) => {
                pending.extend(first.children().into_iter().zip(second.children()).rev())
            }
            (Node::Data(first), Node::Data(second)) => {
                head = first.meet(second);
                if head.is_none() {
                    return false;
                }
                pending.extend(first.args.iter().copied().zip(second.args.iter().copied()).rev());
                keeps_first = first.slots.len() >= second.slots.len();
            }
            _ => return false,
        }
        let (kept, dropped) = if keeps_first { (a, b) } else { (b, a) };
        self.lower(kept, level);
        self.lower(dropped, level);
        match (std::mem::replace(self.node(dropped), Node::Link(kept)), self.node(kept)) {
            (Node::Data(dropped), Node::Data(kept)) => {
                kept.head = head.unwrap_or(kept.head);
                for (slot, part) in dropped.slots {
                    let own = *kept.slots.entry(slot).or_insert(part);
                    pending.push(if keeps_first { (own, part) } else { (part, own) });
                }
            }
            (Node::Effect(dropped), _) => self.add_effect(kept, dropped),
            _ => {}
        }
        true
    }

    pub fn watch(&mut self, site: Site) -> Option<Watch> {
        self.watchers.push(Watchers::One(site));
        Some(Watch(self.watchers.len() as u32 - 1))
    }

    pub fn add_effect(&mut self, ty: Ty, more: Effect) {
        let own = *self.effect_of(ty);
        let (captures, guarded) = (own.captures || more.captures, own.guarded || more.guarded);
        let (calls, shifts) = (self.join(own.calls, more.calls, captures), self.join(own.shifts, more.shifts, guarded));
        *self.effect_of(ty) = Effect { captures, guarded, followed: own.followed || more.followed, calls, shifts };
    }

    /// The sites of both, unless they `are_wrong`.
    fn join(&mut self, a: Option<Watch>, b: Option<Watch>, are_wrong: bool) -> Option<Watch> {
        if are_wrong {
            let mut pending: Vec<Watch> = a.into_iter().chain(b).collect();
            while let Some(watch) = pending.pop() {
                match std::mem::replace(&mut self.watchers[watch.0 as usize], Watchers::Told) {
                    Watchers::One(site) => self.refuted.extend([site]),
                    Watchers::Both(a, b) => pending.extend([a, b]),
                    Watchers::Told => {}
                }
            }
            return None;
        }
        let Some((a, b)) = a.zip(b) else { return a.or(b) };
        self.watchers.push(Watchers::Both(a, b));
        Some(Watch(self.watchers.len() as u32 - 1))
    }

    /// Refutes the calls of the functions that a function of the type `scheme` is given.
    pub fn expect_any_argument(&mut self, mut scheme: Ty) {
        let mut seen = FxHashSet::default();
        while let Node::Arrow(Arrow { param, result, .. }) = *self.node(scheme)
            && seen.insert(self.root(scheme))
        {
            let mut given = param;
            while let Node::Arrow(arrow) = *self.node(given)
                && self.is_generic(arrow.effect)
                && seen.insert(self.root(given))
            {
                let calls = self.effect_of(arrow.effect).calls;
                self.join(calls, None, true);
                given = arrow.result;
            }
            scheme = result;
        }
    }
}
