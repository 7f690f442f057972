//! Inferred types as ordinary ones, to print. The ordinary type gives names, labels and abstraction;
//! the inferred one fills in its variables and adds answer types.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Arrow, Graph, Head, Node, Ty};
use crate::syntax::ast::ArgLabel;
use crate::types::Type;
use crate::types::store::{self, Desc, GENERIC, Store};

/// Past this many parts, the rest of a type is shown as variables.
const MAX_PARTS: u32 = 1_000;

pub struct Display<'a> {
    graph: &'a mut Graph,
    store: &'a mut Store,
    /// What each ordinary variable turned out to be.
    solved: FxHashMap<Type, Ty>,
    variables: FxHashMap<Ty, Type>,
    /// The unknowns that show anywhere but as both answer types of an arrow.
    significant: FxHashSet<Ty>,
    /// The types being shown, to cut cycles.
    enclosing: Vec<Ty>,
    /// The functions met so far whose answer types may say something.
    arrows: Vec<Arrow>,
    shows_answers: bool,
    /// Whether to show even weak unknowns as `'a`.
    is_general: bool,
    budget: u32,
}

impl<'a> Display<'a> {
    pub fn new(graph: &'a mut Graph, store: &'a mut Store, is_general: bool) -> Display<'a> {
        let (solved, variables, significant, enclosing, arrows) = Default::default();
        Display {
            graph,
            store,
            solved,
            variables,
            significant,
            enclosing,
            arrows,
            shows_answers: false,
            is_general,
            budget: 0,
        }
    }

    pub fn refined(&mut self, ordinary: Option<Type>, ty: Ty) -> Type {
        // A function such as `compose` only hands answer types along, which is not worth showing.
        (self.budget, self.shows_answers) = (MAX_PARTS, false);
        self.survey(ty, &mut FxHashSet::default());
        let mut answers = std::mem::take(&mut self.arrows).into_iter().flat_map(|arrow| [arrow.before, arrow.after]);
        self.shows_answers = answers.any(|answer| self.says_something(answer));
        self.budget = MAX_PARTS;
        self.survey(ty, &mut FxHashSet::default());
        self.budget = MAX_PARTS;
        ordinary.into_iter().for_each(|ordinary| self.solve(ordinary, ty));
        self.budget = MAX_PARTS;
        self.show(ordinary, Some(ty))
    }

    fn spend(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0
    }

    fn says_something(&mut self, answer: Ty) -> bool {
        !matches!(self.graph.node(answer), Node::Unknown) || self.significant.contains(&self.graph.root(answer))
    }

    fn has_one_unknown_answer(&mut self, arrow: Arrow) -> bool {
        self.graph.root(arrow.before) == self.graph.root(arrow.after)
            && matches!(self.graph.node(arrow.before), Node::Unknown)
    }

    fn survey(&mut self, ty: Ty, seen: &mut FxHashSet<Ty>) {
        let ty = self.graph.root(ty);
        if !seen.insert(ty) || !self.spend() {
            return;
        }
        let parts = match self.graph.node(ty).clone() {
            Node::Arrow(arrow) if self.is_idle(arrow) => vec![arrow.param, arrow.result],
            Node::Arrow(arrow) if !self.shows_answers || self.has_one_unknown_answer(arrow) => {
                self.arrows.push(arrow);
                vec![arrow.param, arrow.result]
            }
            Node::Arrow(arrow) => vec![arrow.param, arrow.result, arrow.before, arrow.after],
            Node::Data(data) => data.args,
            _ => return self.significant.extend([ty]),
        };
        parts.into_iter().for_each(|part| self.survey(part, seen));
    }

    /// Whether the answer types say nothing: the function is pure, or is one that nothing calls.
    fn is_idle(&mut self, arrow: Arrow) -> bool {
        let effect = *self.graph.effect_of(arrow.effect);
        !(effect.captures || effect.followed && self.graph.is_generic(arrow.effect))
    }

    fn answers_matter(&mut self, arrow: Arrow) -> bool {
        self.shows_answers
            && !self.is_idle(arrow)
            && (!self.has_one_unknown_answer(arrow) || self.says_something(arrow.before))
    }

    /// The parts of `ty` that go with those of the ordinary type `desc`, unless the two differ in kind.
    fn parts(&mut self, desc: &Desc, ty: Ty) -> Option<Vec<Ty>> {
        match (desc, self.graph.node(ty)) {
            (Desc::Arrow(_), Node::Arrow(arrow)) => Some(vec![arrow.param, arrow.result]),
            (Desc::Named(path, _), _)
                if *path > store::Path::CONTINUATION && self.store.type_decl(*path).is_abstract() =>
            {
                Some(Vec::new())
            }
            (_, Node::Unknown) => Some(Vec::new()),
            (Desc::Tuple(parts), Node::Data(data)) if matches!(data.head, Head::Tuple) => {
                (parts.len() == data.args.len()).then(|| data.args.clone())
            }
            (Desc::Named(path, _), Node::Data(data)) => match data.head {
                Head::Named { path: own, .. } if own == *path || own.max(*path) >= store::Path::FLOATARRAY => {
                    Some(data.args.clone())
                }
                _ => None,
            },
            (Desc::Variant(_), Node::Data(data)) => matches!(data.head, Head::Tags { .. }).then(Vec::new),
            _ => None,
        }
    }

    fn solve(&mut self, ordinary: Type, ty: Ty) {
        let ordinary = self.store.expand(ordinary);
        let desc = self.store.desc(ordinary).clone();
        if let Desc::Var(_) = desc {
            let ty = self.graph.root(ty);
            self.solved.entry(ordinary).or_insert(ty);
            if let Node::Unknown = self.graph.node(ty) {
                self.variables.entry(ty).or_insert(ordinary);
            }
        } else if self.spend() {
            let parts = self.parts(&desc, ty).unwrap_or_default();
            desc.children().into_iter().zip(parts).for_each(|(child, part)| self.solve(child, part));
        }
    }

    /// At least one of the two is given.
    fn show(&mut self, ordinary: Option<Type>, ty: Option<Ty>) -> Type {
        let Some(ordinary) = ordinary.map(|ordinary| self.store.resolve(ordinary)) else {
            return ty.map_or(Type::UNIT, |ty| self.inferred(ty));
        };
        let desc = self.store.desc(ordinary).clone();
        let ty = ty.filter(|_| self.store.expand(ordinary) == ordinary);
        let parts = match (&desc, ty) {
            (Desc::Var(_), _) => {
                return ty.or(self.solved.get(&ordinary).copied()).map_or(ordinary, |ty| self.inferred(ty));
            }
            (_, Some(ty)) => match self.parts(&desc, ty) {
                Some(parts) => parts,
                None => return self.inferred(ty),
            },
            (_, None) => Vec::new(),
        };
        if !self.spend() {
            return ordinary;
        }
        let desc = match desc {
            Desc::Variant(_) | Desc::Rigid(_) => return ordinary,
            Desc::Arrow(arrow) => self.arrow(Some(&arrow), ty),
            _ => {
                let mut parts = parts.into_iter();
                desc.map(|child| self.show(Some(child), parts.next()))
            }
        };
        self.store.make(desc)
    }

    fn arrow(&mut self, ordinary: Option<&store::Arrow>, ty: Option<Ty>) -> Desc {
        let own = ty.and_then(|ty| if let Node::Arrow(arrow) = *self.graph.node(ty) { Some(arrow) } else { None });
        let param = self.show(ordinary.map(|arrow| arrow.param), own.map(|arrow| arrow.param));
        let result = self.show(ordinary.map(|arrow| arrow.result), own.map(|arrow| arrow.result));
        let answers = own.filter(|&arrow| self.answers_matter(arrow));
        let answers = answers.map(|arrow| (self.inferred(arrow.before), self.inferred(arrow.after)));
        let label = ordinary.map_or(ArgLabel::None, |arrow| arrow.label.clone());
        Desc::Arrow(Rc::new(store::Arrow { label, param, result, answers }))
    }

    fn variable(&mut self, ty: Ty) -> Type {
        let level = if self.is_general || self.graph.is_generic(ty) { GENERIC } else { 0 };
        *self.variables.entry(ty).or_insert_with(|| self.store.make_at(Desc::Var(None), level))
    }

    fn inferred(&mut self, ty: Ty) -> Type {
        let ty = self.graph.root(ty);
        if self.enclosing.contains(&ty) || !self.spend() {
            return self.variable(ty);
        }
        self.enclosing.push(ty);
        let shown = match self.graph.node(ty).clone() {
            Node::Arrow(_) => Some(self.arrow(None, Some(ty))),
            Node::Data(data) => match data.head {
                Head::Tuple => Some(Desc::Tuple(data.args.iter().map(|&arg| self.inferred(arg)).collect())),
                Head::Named { path, .. } => {
                    let args = (0..self.store.type_decl(path).params.len()).map(|index| {
                        let arg = data.args.get(index).copied().unwrap_or_else(|| self.graph.unknown());
                        self.inferred(arg)
                    });
                    Some(Desc::Named(path, args.collect()))
                }
                Head::Tags { .. } => {
                    Some(Desc::Variant(Rc::new(store::Row { tags: Vec::new(), closed: false, rigid: None })))
                }
            },
            _ => None,
        };
        self.enclosing.pop();
        match shown {
            Some(desc) => self.store.make_at(desc, GENERIC),
            None => self.variable(ty),
        }
    }
}
