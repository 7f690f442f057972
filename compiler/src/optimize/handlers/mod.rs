//! Takes each `perform` straight to the clause that handles it.
//!
//! The whole program is in view, so its handlers are known. `clause` extracts what each does with
//! each effect. Where a handler is certain, `known` specialises the code under it; elsewhere,
//! `dispatch` tests for the likely ones. A clause that only computes and resumes is then inlined.

mod clause;
mod dispatch;
mod known;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use shiftc_runtime::abi::prompt;
use shiftc_runtime::layout::tag;

use super::library::State;
use super::{Optimizer, delimiters};
use crate::ir::{self, About, Atom, Call, Exit, Function, FunctionId, Label, Op, Program, Static, Statics, Stmt};
use crate::primitive::{Control, Layout, Primitive};
use crate::source::Span;
use crate::term::Inline;
use clause::Answer;
use dispatch::Start;

/// A program with more handlers than this would spend too long on guards, and compiling them.
const MAX_HANDLERS: usize = 64;

const HANDLER: Atom = Atom::Int(prompt::HANDLER);

/// An effect's constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Constructor {
    identity: Atom,
    arguments: usize,
}

struct Inliner {
    optimizer: Optimizer,
    /// The library's, which no earlier pass may inline.
    perform: FunctionId,
    /// The code of every handler.
    handlers: Vec<FunctionId>,
    /// For each of the original functions, whether a call of it can see or change the delimiters.
    is_loud: Vec<bool>,
    answers: FxHashMap<(FunctionId, Constructor), Option<Answer>>,
    dispatchers: FxHashMap<(Constructor, Start), Option<FunctionId>>,
    known: known::Copies,
    /// The functions whose `perform`s are still to be redirected, and the handlers that they run under.
    pending: Vec<(FunctionId, Vec<known::Handler>)>,
}

pub fn inline_clauses(mut program: Program, level: u8) -> Program {
    let is_perform = |function: &Function| function.has(Control::Find) && function.has(Control::Data);
    let Some((perform, _)) = program.numbered().find(|(_, function)| is_perform(function)) else { return program };
    let mut inliner = Inliner {
        perform,
        handlers: Some(handlers(&program)).filter(|all| all.len() <= MAX_HANDLERS).unwrap_or_default(),
        is_loud: delimiters::loud(&program),
        answers: FxHashMap::default(),
        dispatchers: FxHashMap::default(),
        known: known::Copies::new(&program, perform),
        pending: program.numbered().map(|(id, _)| (id, Vec::new())).collect(),
        optimizer: Optimizer::resume(&mut program, level),
    };
    let first_new = inliner.optimizer.library.next_id();
    // Clauses are read from the bodies as they were, so the new ones wait until the end.
    let mut rewritten = Vec::new();
    while let Some((id, under)) = inliner.pending.pop() {
        rewritten.extend(inliner.redirect(id, under).map(|body| (id, body)));
    }
    let mut optimizer = inliner.optimizer;
    Rc::make_mut(&mut optimizer.library[perform].body).about.inline = Inline::Always;
    let changed: Vec<FunctionId> = rewritten.iter().map(|(id, _)| *id).filter(|&id| id < first_new).collect();
    rewritten.into_iter().for_each(|(id, body)| optimizer.store(id, body));
    optimizer.library.ids().filter(|&id| id >= first_new).for_each(|id| optimizer.library[id].state = State::Waiting);
    optimizer.revise(changed, &mut program);
    ir::prune(program)
}

fn handlers(program: &Program) -> Vec<FunctionId> {
    let mut codes = Vec::new();
    for function in &program.functions {
        let definitions = function.definitions();
        let installed = function.stmts().filter_map(|stmt| match (stmt.op.as_control()?, &stmt.args[..]) {
            (Control::Push, &[HANDLER, handler])
            | (Control::SetHandler, &[_, handler])
            | (Control::SetMaskedHandler, &[handler]) => Some(handler),
            _ => None,
        });
        codes.extend(installed.filter_map(|handler| ir::closure_code(handler, &definitions, &program.statics)));
    }
    codes.sort_unstable();
    codes.dedup();
    codes
}

impl Constructor {
    /// The constructor of an effect whose making is in view, and its arguments.
    fn of(effect: Atom, definitions: &[Option<&Stmt>], statics: &Statics) -> Option<(Constructor, Vec<Atom>)> {
        let is_identity =
            |atom: Atom| matches!(atom, Atom::Static(id) if statics[id].shape().tag() == Some(tag::EXTENSION));
        let fields = match effect {
            _ if is_identity(effect) => std::slice::from_ref(&effect),
            Atom::Static(id) => match &statics[id] {
                Static::Block { tag: 0, fields, mutable: false } if fields.len() > 1 => fields,
                _ => return None,
            },
            _ => match definitions[effect.as_var()?.index()]? {
                Stmt { op: Op::Primitive(Primitive::Make { layout, mutable: false }), args, .. }
                    if layout.tag == 0 && args.len() > 1 =>
                {
                    args
                }
                _ => return None,
            },
        };
        let constructor = Constructor { identity: fields[0], arguments: fields.len() - 1 };
        is_identity(fields[0]).then(|| (constructor, fields[1..].to_vec()))
    }

    /// Appends the making of the effect to a block.
    fn make(self, arguments: &[Atom], function: &mut Function, label: Label) -> Atom {
        if arguments.is_empty() {
            return self.identity;
        }
        let make = Primitive::Make { layout: Layout { tag: 0, size: 1 + arguments.len() as u32 }, mutable: false };
        function.push(label, Op::Primitive(make), [&[self.identity], arguments].concat(), function.about.span)
    }
}

/// An empty function of this many values.
fn skeleton(about: &About, inline: Inline, params: usize) -> (Function, Vec<Atom>) {
    Function::with_params(About { inline, used_once: false, ..about.clone() }, params)
}

fn tail_call(callee: FunctionId, args: Vec<Atom>, span: Span) -> Exit {
    Exit::Call(Call { function: Some(callee), args, next: None, handler: None, span })
}

impl Inliner {
    fn body(&self, id: FunctionId) -> Rc<Function> {
        self.optimizer.library[id].body.clone()
    }

    fn add(&mut self, function: Function) -> FunctionId {
        let id = self.optimizer.library.add(function, Vec::new(), 0);
        self.optimizer.library[id].state = State::Done;
        id
    }

    /// The effect that a call performs, if that is in view.
    fn performed(&self, call: &Call, definitions: &[Option<&Stmt>]) -> Option<(Constructor, Vec<Atom>)> {
        let effect = *call.args.first().filter(|_| call.function == Some(self.perform))?;
        Constructor::of(effect, definitions, &self.optimizer.statics)
    }

    /// A function with better targets for its calls, if it has any or performs at all.
    fn redirect(&mut self, id: FunctionId, under: Vec<known::Handler>) -> Option<Function> {
        let source = self.body(id);
        let (definitions, mut body) = (source.definitions(), None);
        let contexts = self.handlers_at_exits(&source, &definitions, under);
        for ((label, block), under) in source.labelled().zip(contexts) {
            let Some(call) = block.call() else { continue };
            let target = match self.performed(call, &definitions) {
                Some((constructor, arguments)) => self
                    .known_clause(&under, constructor, &arguments)
                    .or_else(|| Some((self.dispatcher(constructor, Start::Innermost)?, arguments))),
                None => self.copy_under(&under, call),
            };
            if target.is_some() || call.function == Some(self.perform) {
                let exit = &mut body.get_or_insert_with(|| Function::clone(&source)).block_mut(label).exit;
                if let (Exit::Call(call), Some((callee, args))) = (exit, target) {
                    (call.function, call.args) = (Some(callee), args);
                }
            }
        }
        body
    }
}
