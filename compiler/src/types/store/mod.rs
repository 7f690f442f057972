//! Types, declarations and module types, and the operations on them that need no source text.
//!
//! A type is a node of a graph, cyclic only through polymorphic variants. Inference follows Rémy's
//! levels: the level rises on entering a `let` or the scope of a new type name, and a node's level
//! is at least that of every variable and name inside it. So a variable deeper than the current
//! level can be generalised, and a name deeper than a variable cannot flow into it.

mod components;
pub mod decl;
mod expand;
mod include;
mod include_types;
mod levels;
mod path;
mod predefined;
mod print;
mod print_signature;
mod rows;
mod subst;
mod subtype;
mod unify;
mod variance;

use std::rc::Rc;

pub use components::{ConstructorRef, Entry, Space, Value};
pub use expand::Equations;
pub use include::Mismatch;
pub use levels::Copies;
pub use path::{Path, PathKind};
pub use print::Printer;
use rustc_hash::FxHashSet;
pub use subst::{Subst, TypeFunction};
pub use unify::{Clash, Reason};

use crate::syntax::ast::{ArgLabel, Symbol};

/// The level of what a type scheme quantifies, and of the nodes above that.
pub const GENERIC: u32 = u32::MAX;

/// Past any of these, abbreviations and module types stop expanding and the checker gives up: the
/// nodes of all types, those that one comparison or expansion makes, and the signature items copied.
const MAX_NODES: usize = 12_000_000;
const MAX_NODES_AT_ONCE: usize = 1_000_000;
const MAX_ITEMS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(u32);

#[derive(Clone, Debug)]
pub enum Desc {
    /// `'a`, with the name that an annotation gave it.
    Var(Option<Symbol>),
    /// A solved variable or a merged row.
    Link(Type),
    /// A quantified variable while a scheme is checked: equal only to itself.
    Rigid(Option<Symbol>),
    Arrow(Rc<Arrow>),
    Tuple(Rc<[Type]>),
    /// `(S, T) path`
    Named(Path, Rc<[Type]>),
    Variant(Rc<Row>),
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub label: ArgLabel,
    /// An option if the label is optional.
    pub param: Type,
    pub result: Type,
    /// `A` and `B` of `S / A -> T / B`. Unification ignores them.
    pub answers: Option<(Type, Type)>,
}

/// A polymorphic variant type. One that can still change is its own row variable.
#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted by name.
    pub tags: Vec<RowTag>,
    pub closed: bool,
    /// The unknown rest of a private or quantified row.
    pub rigid: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct RowTag {
    pub name: Symbol,
    pub presence: Presence,
    pub constant: bool,
    /// The argument must have all these types; a present tag has at most one.
    pub args: Vec<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Present,
    Possible,
    /// Possible, and named by a pattern of the match being checked.
    Matched,
}

impl RowTag {
    pub fn new(name: Symbol, presence: Presence, arg: Option<Type>) -> RowTag {
        RowTag { name, presence, constant: arg.is_none(), args: arg.into_iter().collect() }
    }
}

impl Row {
    pub fn tag(&self, name: &str) -> Option<&RowTag> {
        self.tags.binary_search_by(|tag| (*tag.name).cmp(name)).ok().map(|index| &self.tags[index])
    }

    /// Whether it has the form ``[ `A | `B ]``.
    pub fn is_exact(&self) -> bool {
        self.closed && self.tags.iter().all(|tag| tag.presence == Presence::Present)
    }

    pub fn is_flexible(&self) -> bool {
        self.rigid.is_none() && !self.is_exact()
    }
}

impl Desc {
    pub fn children(&self) -> Vec<Type> {
        match self {
            Desc::Var(_) | Desc::Rigid(_) => Vec::new(),
            Desc::Link(target) => vec![*target],
            Desc::Arrow(arrow) => [arrow.param, arrow.result]
                .into_iter()
                .chain(arrow.answers.into_iter().flat_map(<[_; 2]>::from))
                .collect(),
            Desc::Tuple(types) | Desc::Named(_, types) => types.to_vec(),
            Desc::Variant(row) => row.tags.iter().flat_map(|tag| &tag.args).copied().chain(row.rigid).collect(),
        }
    }

    /// The same shape over other children.
    pub fn map(&self, mut child: impl FnMut(Type) -> Type) -> Desc {
        match self {
            Desc::Var(_) | Desc::Rigid(_) => self.clone(),
            Desc::Link(target) => Desc::Link(child(*target)),
            Desc::Arrow(arrow) => Desc::Arrow(Rc::new(Arrow {
                label: arrow.label.clone(),
                param: child(arrow.param),
                result: child(arrow.result),
                answers: arrow.answers.map(|(before, after)| (child(before), child(after))),
            })),
            Desc::Tuple(types) => Desc::Tuple(types.iter().map(|&ty| child(ty)).collect()),
            Desc::Named(path, args) => Desc::Named(*path, args.iter().map(|&ty| child(ty)).collect()),
            Desc::Variant(row) => {
                let mut row = Row::clone(row);
                row.tags.iter_mut().flat_map(|tag| &mut tag.args).chain(&mut row.rigid).for_each(|ty| *ty = child(*ty));
                Desc::Variant(Rc::new(row))
            }
        }
    }

    /// Whether unification can refine it.
    pub fn is_flexible(&self) -> bool {
        match self {
            Desc::Var(_) => true,
            Desc::Variant(row) => row.is_flexible(),
            _ => false,
        }
    }
}

struct Node {
    desc: Desc,
    level: u32,
    /// The last occurs check that came by.
    visit: u32,
}

/// Every type and declaration of one compilation.
#[derive(Default)]
pub struct Store {
    nodes: Vec<Node>,
    visits: u32,
    items_copied: usize,
    overrun: bool,
    /// The level of new variables.
    pub level: u32,
    /// The GADT equations in force.
    pub equations: Equations,
    all_equations: Vec<expand::Equation>,
    paths: path::Paths,
    tables: components::Tables,
}

impl Store {
    pub fn new() -> Store {
        let mut store = Store::default();
        store.declare_predefined();
        store
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_full(&self) -> bool {
        self.overrun || self.size() > MAX_NODES || self.items_copied > MAX_ITEMS
    }

    /// Notes the progress of one operation, which began when the store had `size` nodes.
    fn watch_growth(&mut self, size: usize) {
        self.overrun |= self.size() - size > MAX_NODES_AT_ONCE;
    }

    /// Whether a signature of `items` may still be copied.
    fn may_copy(&mut self, items: usize) -> bool {
        self.items_copied += items;
        !self.is_full()
    }

    fn node(&mut self, ty: Type) -> &mut Node {
        &mut self.nodes[ty.0 as usize]
    }

    /// The node at the end of `ty`'s links.
    pub fn resolve(&self, mut ty: Type) -> Type {
        while let Desc::Link(target) = self.nodes[ty.0 as usize].desc {
            ty = target;
        }
        ty
    }

    /// [`Store::resolve`], shortening the way for next time.
    fn compress(&mut self, mut ty: Type) -> Type {
        let end = self.resolve(ty);
        while let Desc::Link(target) = &mut self.node(ty).desc {
            ty = std::mem::replace(target, end);
        }
        end
    }

    /// Never a link.
    pub fn desc(&self, ty: Type) -> &Desc {
        &self.nodes[self.resolve(ty).0 as usize].desc
    }

    pub fn level_of(&self, ty: Type) -> u32 {
        self.nodes[self.resolve(ty).0 as usize].level
    }

    pub fn make_at(&mut self, desc: Desc, level: u32) -> Type {
        self.nodes.push(Node { desc, level, visit: 0 });
        Type(self.nodes.len() as u32 - 1)
    }

    /// The lowest level that a node of this shape may have.
    fn least_level(&self, desc: &Desc) -> u32 {
        let deepest = |types: &[Type]| types.iter().map(|&ty| self.level_of(ty)).max().unwrap_or(0);
        match desc {
            Desc::Named(path, args) => self.scope(*path).max(deepest(args)),
            Desc::Tuple(types) => deepest(types),
            Desc::Arrow(arrow) if arrow.answers.is_none() => deepest(&[arrow.param, arrow.result]),
            _ => deepest(&desc.children()),
        }
    }

    pub fn make(&mut self, desc: Desc) -> Type {
        let floor = if desc.is_flexible() { self.level } else { 0 };
        let level = self.least_level(&desc).max(floor);
        self.make_at(desc, level)
    }

    pub fn var(&mut self) -> Type {
        self.make_at(Desc::Var(None), self.level)
    }

    pub fn named(&mut self, path: Path, args: &[Type]) -> Type {
        self.make(Desc::Named(path, args.into()))
    }

    pub fn tuple(&mut self, types: &[Type]) -> Type {
        self.make(Desc::Tuple(types.into()))
    }

    pub fn arrow(&mut self, label: ArgLabel, param: Type, result: Type) -> Type {
        self.make(Desc::Arrow(Rc::new(Arrow { label, param, result, answers: None })))
    }

    pub fn variant(&mut self, tags: Vec<RowTag>, closed: bool) -> Type {
        self.make(Desc::Variant(Rc::new(Row { tags, closed, rigid: None })))
    }

    /// Changes a flexible row in place, to one with no new types in it.
    pub fn refine_row(&mut self, ty: Type, row: Row) {
        let ty = self.resolve(ty);
        self.node(ty).desc = Desc::Variant(Rc::new(row));
    }

    /// Every node of `types`, once each, in the order written.
    pub fn reachable(&self, types: &[Type]) -> Vec<Type> {
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<Type> = types.iter().rev().copied().collect();
        while let Some(ty) = pending.pop() {
            let ty = self.resolve(ty);
            if seen.insert(ty) {
                found.push(ty);
                pending.extend(self.desc(ty).children().into_iter().rev());
            }
        }
        found
    }

    /// The variables and flexible rows of `types`.
    pub fn variables(&self, types: &[Type]) -> Vec<Type> {
        let mut nodes = self.reachable(types);
        nodes.retain(|&ty| self.desc(ty).is_flexible());
        nodes
    }
}
