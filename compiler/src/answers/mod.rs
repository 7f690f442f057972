//! Answer-type inference, after Asai and Kameyama, "Polymorphic delimited continuations" (2007).
//!
//! The ordinary checker leaves the results of `shift` and `reset` free, so its types prove nothing
//! of a program that uses them. This stage types the whole program again from the typed tree, with
//! the library code that it reaches, and then confirms what the ordinary types say.
//!
//! ```text
//! let rec append = function [] -> shift (fun k -> k) | a :: r -> a :: append r
//! append : 'a list / 'b -> 'a list / ('a list -> 'b)
//! ```
//!
//! In the paper every call ties the callee's answer types to its context. Here a call is first
//! assumed not to capture, and ties nothing, so that a stored continuation or a recursive function
//! can be called under any delimiter. A call whose callee turns out to capture is *refuted*, and
//! inference starts again with the paper's rule for it. A pass that refutes nothing is the proof.

mod calls;
mod display;
mod expressions;
mod externals;
mod graph;
mod modules;
mod ordinary;
mod patterns;

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::display::Display;
use self::graph::{Graph, Site, Ty};
use self::modules::{Meaning, Scopes};
use crate::diagnostic::Diagnostic;
use crate::source::{Sources, Span};
use crate::term::EvalOrder;
use crate::types::store::decl::{Item, ItemKind, ModuleType};
use crate::types::store::{Path, Printer, Store};
use crate::types::tree::{Address, Namespace};
use crate::types::{Phrase, Program, Type};

/// Inference gives up after this many passes, or once they have made this many nodes in all.
const MAX_PASSES: usize = 200;
const MAX_WORK: usize = 20_000_000;

/// Why a program needs its run-time checks.
pub struct Unproved {
    pub warning: Diagnostic,
    /// Whether it uses `control`, `shift0`, `control0`, prompts or effects, so that no proof could be expected.
    pub has_other_operator: bool,
}

pub struct Verdict {
    pub unproved: Option<Unproved>,
    /// Each application that has a control operator in two of its operands.
    pub order_dependent: Vec<Span>,
}

/// Tries to prove that no run-time check of `program` can fail when its operands run in `order`.
pub fn prove(program: &Program, sources: &Sources, order: EvalOrder) -> Verdict {
    let (mut store, options) = (program.types.store(), Options { order, most_general: false });
    settle(program, sources, &mut store, options, |inference| {
        let mut order_dependent = std::mem::take(&mut inference.order_dependent);
        order_dependent.sort();
        order_dependent.dedup();
        Verdict { unproved: inference.obstacle.take().map(|obstacle| inference.explain(obstacle)), order_dependent }
    })
}

/// Puts what inference finds into the types of `program.phrases`, but for the phrases where it fails.
pub fn refine(program: &mut Program, sources: &Sources, order: EvalOrder) {
    let mut phrases = std::mem::take(&mut program.phrases);
    let mut attempt = |most_general| {
        settle(program, sources, &mut program.types.store(), Options { order, most_general }, |inference| {
            let is_good = !most_general || !matches!(inference.obstacle, Some(Obstacle::Conflict { .. }));
            phrases.iter_mut().filter(|_| is_good).for_each(|phrase| inference.refine(phrase));
            is_good
        })
    };
    _ = attempt(true) || attempt(false);
    program.phrases = phrases;
}

/// Repeats inference until it refutes nothing, and gives the last pass to `conclude`.
fn settle<T>(
    program: &Program,
    sources: &Sources,
    store: &mut Store,
    options: Options,
    conclude: impl FnOnce(&mut Inference) -> T,
) -> T {
    let annotations = program.answer_annotations.iter().copied().collect();
    let (mut refuted, mut passes, mut work) = (FxHashSet::default(), 0, 0);
    loop {
        let mut graph = Graph::default();
        let frame = Frame::new(graph.unknown(), graph.effect());
        let mut inference = Inference {
            program,
            sources,
            store,
            options,
            annotations: &annotations,
            refuted: &refuted,
            graph,
            frame,
            layouts: Default::default(),
            scopes: Scopes::default(),
            in_library: true,
            user_span: Span::default(),
            obstacle: None,
            obstacle_count: 0,
            caveats: BTreeSet::new(),
            order_dependent: Vec::new(),
            results: Vec::new(),
        };
        inference.run();
        (passes, work) = (passes + 1, work + inference.graph.size());
        let is_settled = inference.graph.refuted.is_empty();
        let is_stuck = !is_settled && (passes == MAX_PASSES || work > MAX_WORK);
        if is_stuck || inference.graph.is_full() || inference.store.is_full() {
            inference.obstacle.take_if(|obstacle| !matches!(obstacle, Obstacle::Operator { .. }));
            inference.results.clear();
            inference.give_up(Span::default(), "a program of this size");
        } else if !is_settled {
            let more = inference.graph.refuted;
            refuted.extend(more);
            continue;
        }
        return conclude(&mut inference);
    }
}

#[derive(Clone, Copy)]
struct Options {
    order: EvalOrder,
    /// Whether a user's function is typed for every argument, and not just those that it is given.
    most_general: bool,
}

/// What stands in the way of a proof.
enum Obstacle {
    /// `ordinary` says more about `wanted`, if that comes from the ordinary checker.
    Conflict {
        span: Span,
        found: Ty,
        wanted: Ty,
        ordinary: Option<Type>,
    },
    Beyond {
        span: Span,
        what: String,
    },
    Operator {
        span: Span,
        name: String,
    },
}

impl Obstacle {
    /// The later kinds make conflicts meaningless.
    fn rank(&self) -> u8 {
        match self {
            Obstacle::Conflict { .. } => 0,
            Obstacle::Beyond { .. } => 1,
            Obstacle::Operator { .. } => 2,
        }
    }
}

/// The function or phrase being inferred.
#[derive(Clone, Copy)]
struct Frame {
    answer: Ty,
    effect: Ty,
    /// How many of its calls so far may capture, and how many control operators it has named.
    captures: usize,
    operators: usize,
}

impl Frame {
    fn new(answer: Ty, effect: Ty) -> Frame {
        Frame { answer, effect, captures: 0, operators: 0 }
    }
}

/// One pass over the program. It goes on after an obstacle, which a refuted call may yet remove.
struct Inference<'a> {
    program: &'a Program,
    sources: &'a Sources,
    store: &'a mut Store,
    options: Options,
    annotations: &'a FxHashMap<Span, Type>,
    /// What earlier passes refuted.
    refuted: &'a FxHashSet<Site>,
    graph: Graph,
    frame: Frame,
    layouts: ordinary::Layouts,
    scopes: Scopes<'a>,
    in_library: bool,
    /// The user's expression that led here.
    user_span: Span,
    /// The first of the highest rank.
    obstacle: Option<Obstacle>,
    obstacle_count: usize,
    /// The limits of the system that this program meets, which may explain a conflict.
    caveats: BTreeSet<&'static str>,
    order_dependent: Vec<Span>,
    /// For each item of the main unit that met no obstacle, the type of its value if it has one.
    results: Vec<Option<Option<Ty>>>,
}

impl Inference<'_> {
    fn run(&mut self) {
        let units = &self.program.units;
        units.iter().enumerate().for_each(|(index, unit)| self.unit(unit, index + 1 == units.len()));
        let span = Span::default();
        self.delimited(span, |this| {
            let (at_exit, unit) = (this.library_value("Stdlib", "do_at_exit", span), this.base(Path::UNIT));
            this.call(at_exit, unit, (0, 0), span)
        });
    }

    fn is_library_span(&self, span: Span) -> bool {
        self.sources.file(span.file).is_library
    }

    fn unify(&mut self, found: Ty, wanted: Ty, span: Span) {
        if let Some((found, wanted)) = self.graph.unify(found, wanted) {
            self.obstruct(Obstacle::Conflict { span, found, wanted, ordinary: None });
        }
    }

    fn give_up(&mut self, span: Span, what: impl Into<String>) -> Ty {
        self.obstruct(Obstacle::Beyond { span, what: what.into() });
        self.graph.unknown()
    }

    fn obstruct(&mut self, mut obstacle: Obstacle) {
        if let Obstacle::Conflict { span, .. } | Obstacle::Beyond { span, .. } = obstacle
            && self.is_library_span(span)
        {
            obstacle = Obstacle::Beyond { span: self.user_span, what: "the library code that this uses".into() };
        }
        self.obstacle_count += usize::from(!matches!(obstacle, Obstacle::Operator { .. }));
        if self.obstacle.as_ref().is_none_or(|first| first.rank() < obstacle.rank()) {
            self.obstacle = Some(obstacle);
        }
    }

    fn explain(&mut self, obstacle: Obstacle) -> Unproved {
        let has_other_operator = matches!(obstacle, Obstacle::Operator { .. });
        let warning = match obstacle {
            Obstacle::Operator { span, name } => {
                Diagnostic::warning(span, format!("answer types cannot be proved for `{name}`"))
            }
            Obstacle::Beyond { span, what } => {
                Diagnostic::warning(span, format!("answer types cannot be proved for {what}"))
            }
            Obstacle::Conflict { span, found, wanted, ordinary } => {
                let mut display = Display::new(&mut self.graph, self.store, true);
                let types = [display.refined(None, found), display.refined(ordinary, wanted)];
                let mut printer = Printer::new(self.store);
                let [found, wanted] = types.map(|ty| printer.show(ty));
                let warning = Diagnostic::warning(span, format!("the answer types `{found}` and `{wanted}` conflict"));
                self.caveats.iter().fold(warning, |warning, caveat| warning.with_note(*caveat))
            }
        };
        Unproved { warning, has_other_operator }
    }

    fn refine(&mut self, phrase: &mut Phrase) {
        let Some(&Some(result)) = phrase.end.checked_sub(1).and_then(|last| self.results.get(last)) else { return };
        if let (Some(ordinary), Some(ty)) = (&mut phrase.result, result) {
            *ordinary = Display::new(&mut self.graph, self.store, true).refined(Some(*ordinary), ty);
        }
        for (item, address) in &mut phrase.definitions {
            address.iter().for_each(|address| self.refine_item(item, address));
        }
    }

    fn refine_item(&mut self, item: &mut Item, address: &Address) {
        match (&mut item.kind, self.scopes.find(address, Namespace::Value)) {
            (ItemKind::Value(value), Some(Meaning::Value(ty))) => {
                value.ty = Display::new(&mut self.graph, self.store, false).refined(Some(value.ty), ty);
            }
            (ItemKind::Module(_, ModuleType::Signature(items)), _) => {
                for member in Rc::make_mut(items) {
                    let members = [&address.members[..], std::slice::from_ref(&member.name)].concat();
                    self.refine_item(member, &Address { root: address.root, members });
                }
            }
            _ => {}
        }
    }
}
