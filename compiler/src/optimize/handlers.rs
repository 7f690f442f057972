//! Inlines handler clauses at the `perform`s that may reach them.
//!
//! The whole program is in view, so its handlers are known. A clause that only computes and
//! resumes needs no mask, and its `perform` becomes a guarded piece of straight code:
//!
//! ```text
//! perform Get   =>   d = find(HANDLER)
//!                    while data(d) is a handler that passes Get on: d = find_next(d)
//!                    if data(d) is the handler of `run`: !(captured state)  else: perform Get
//! ```

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use shiftc_runtime::abi::prompt;
use shiftc_runtime::layout::tag;

use super::simplify::Stage;
use super::{Optimizer, clean, sink, summary, verified};
use crate::ir::{About, Atom, Call, Exit, Function, FunctionId, Label, Op, Program, Repr, Static, Stmt};
use crate::primitive::{Control, Layout, Primitive, Shape};
use crate::term::Inline;

/// A program with more handlers than this would spend too long on guards, and compiling them.
const MAX_HANDLERS: usize = 64;
const MAX_GUARDS: usize = 4;
const MAX_CLAUSE_SIZE: usize = 60;

const HANDLER: Atom = Atom::Int(prompt::HANDLER);

/// An effect's constructor: its identity, and the size of its block if it has arguments.
type Constructor = (Atom, Option<u32>);

/// What a handler does with one constructor.
enum Answer {
    PassesOn,
    /// A function of the handler's position, its closure and the effect.
    Clause(FunctionId),
}

fn has(function: &Function, control: Control) -> bool {
    function.stmts().any(|stmt| stmt.op == Op::control(control))
}

/// Until this pass, the library keeps `perform` from being inlined.
fn is_perform(function: &Function) -> bool {
    has(function, Control::Find) && has(function, Control::Data)
}

pub fn inline_clauses(mut program: Program, level: u8) -> Program {
    let mut optimizer = Optimizer::resume(&mut program, level);
    let handlers = Some(optimizer.handlers()).filter(|all| all.len() <= MAX_HANDLERS).unwrap_or_default();
    let mut dispatchers: FxHashMap<(FunctionId, Constructor), Option<FunctionId>> = FxHashMap::default();
    let performs: FxHashSet<FunctionId> =
        optimizer.library.ids().filter(|&id| is_perform(&optimizer.library[id].body)).collect();
    for &perform in &performs {
        Rc::make_mut(&mut optimizer.library[perform].body).about.inline = Inline::Always;
    }
    for id in optimizer.library.ids() {
        let source = optimizer.library[id].body.clone();
        let (definitions, mut body) = (source.definitions(), None);
        for (label, block) in source.labelled() {
            let Some(Call { function: Some(perform), args, .. }) = block.call() else { continue };
            let (true, &[effect]) = (performs.contains(perform), &args[..]) else { continue };
            let body = body.get_or_insert_with(|| Function::clone(&source));
            let Some(constructor) = optimizer.constructor(effect, &definitions) else { continue };
            let dispatcher = *(dispatchers.entry((*perform, constructor)))
                .or_insert_with(|| optimizer.dispatcher(*perform, constructor, &handlers));
            if dispatcher.is_some()
                && let Exit::Call(call) = &mut body.block_mut(label).exit
            {
                call.function = dispatcher;
            }
        }
        if let Some(body) = body {
            let mut body = optimizer.simplify(id, &body, Stage::Improve);
            clean::clean(&mut body);
            sink::allocations(&mut body);
            verified(&body, "handlers", true);
            optimizer.store(id, body);
        }
    }
    program.functions = optimizer.library.ids().map(|id| Function::clone(&optimizer.library[id].body)).collect();
    program.statics = optimizer.statics;
    program
}

/// An empty function of this many values, to be inlined.
fn skeleton(about: &About, params: usize) -> (Function, Vec<Atom>) {
    Function::with_params(About { inline: Inline::Always, ..about.clone() }, params)
}

impl Optimizer {
    /// The code of each closure that is pushed as a handler.
    fn handlers(&self) -> Vec<FunctionId> {
        let mut codes = Vec::new();
        for function in self.library.ids().map(|id| &self.library[id].body).filter(|body| has(body, Control::Push)) {
            let definitions = function.definitions();
            let pushes =
                function.stmts().filter(|stmt| stmt.op == Op::control(Control::Push) && stmt.args[0] == HANDLER);
            codes.extend(pushes.filter_map(|push| match push.args[1] {
                Atom::Var(var) => definitions[var.index()]?.op.code(),
                Atom::Static(id) => {
                    if let Static::Closure(code, _) = self.statics[id] {
                        Some(code)
                    } else {
                        None
                    }
                }
                _ => None,
            }));
        }
        codes.sort_unstable();
        codes.dedup();
        codes
    }

    fn constructor(&self, effect: Atom, definitions: &[Option<&Stmt>]) -> Option<Constructor> {
        let is_identity =
            |atom: Atom| matches!(atom, Atom::Static(id) if self.statics[id].shape().tag() == Some(tag::EXTENSION));
        let fields = match effect {
            _ if is_identity(effect) => return Some((effect, None)),
            Atom::Static(id) if matches!(self.statics[id], Static::Block { tag: 0, mutable: false, .. }) => {
                self.statics[id].fields()
            }
            Atom::Var(var) => {
                let is_made = |stmt: &&Stmt| {
                    matches!(stmt.op, Op::Primitive(Primitive::Make { layout: Layout { tag: 0, .. }, mutable: false }))
                };
                &definitions[var.index()].filter(is_made)?.args
            }
            _ => return None,
        };
        fields.first().filter(|&&identity| is_identity(identity)).map(|&identity| (identity, Some(fields.len() as u32)))
    }

    fn add_settled(&mut self, function: Function) -> FunctionId {
        let id = self.library.add(function.clone(), Vec::new(), 0);
        self.store(id, function);
        id
    }

    /// A `perform` for one constructor, if some handler has a clause for it that can be inlined.
    fn dispatcher(
        &mut self,
        perform: FunctionId,
        constructor: Constructor,
        handlers: &[FunctionId],
    ) -> Option<FunctionId> {
        let mut answers: Vec<_> =
            handlers.iter().filter_map(|&code| Some((code, self.probe(code, constructor)?))).collect();
        answers.sort_by_key(|(_, answer)| matches!(answer, Answer::PassesOn));
        answers.truncate(MAX_GUARDS);
        let Some((_, Answer::Clause(_))) = answers.first() else { return None };

        let (mut function, params) = skeleton(&self.library[perform].body.about, 1);
        let span = function.about.span;
        let call = |callee, args| Exit::Call(Call { function: Some(callee), args, next: None, handler: None, span });
        let delimiter = function.add_temporary(Repr::Value);
        let (search, position) = (function.add_block(vec![delimiter]), Atom::Var(delimiter));
        let general = function.add_block(Vec::new());
        function.block_mut(general).exit = call(perform, params.clone());
        let nearest = function.push(Function::ENTRY, Op::control(Control::Find), vec![HANDLER], span);
        function.blocks[0].exit = Exit::Jump(search, vec![nearest]);
        // Ends `at` with a test, and gives the blocks for its holding and its failing.
        let test = |function: &mut Function, at: Label, op: Op, subject: Atom| {
            let [yes, no] = [(); 2].map(|()| function.add_block(Vec::new()));
            function.block_mut(at).exit = Exit::branch(function.push(at, op, vec![subject], span), yes, no);
            (yes, no)
        };
        let (unhandled, mut current) = test(&mut function, search, Op::control(Control::IsTop), position);
        function.block_mut(unhandled).exit = Exit::Jump(general, Vec::new());
        let closure = function.push(current, Op::control(Control::Data), vec![position], span);
        if self.checked {
            function.push(current, Op::Check(Shape::CLOSURE), vec![closure], span);
        }
        for (code, answer) in answers {
            let found;
            (found, current) = test(&mut function, current, Op::HasCode(code), closure);
            function.block_mut(found).exit = match answer {
                Answer::Clause(clause) => call(clause, vec![position, closure, params[0]]),
                Answer::PassesOn => Exit::Jump(
                    search,
                    vec![function.push(found, Op::control(Control::FindNext), vec![HANDLER, position], span)],
                ),
            };
        }
        function.block_mut(current).exit = Exit::Jump(general, Vec::new());
        clean::clean(&mut function);
        Some(self.add_settled(function))
    }

    /// Simplifies a handler as applied to one constructor, and looks at what is left.
    fn probe(&mut self, handler: FunctionId, (identity, size): Constructor) -> Option<Answer> {
        let (mut function, params) = skeleton(&self.library[handler].body.about, 3);
        let span = function.about.span;
        let effect = size.map_or(identity, |size| {
            let layout = Layout { tag: 0, size };
            let mut push = |primitive, args| function.push(Function::ENTRY, Op::Primitive(primitive), args, span);
            let arguments: Vec<Atom> = (1..size)
                .map(|index| push(Primitive::Field { layout, index, mutable: false }, vec![params[2]]))
                .collect();
            push(Primitive::Make { layout, mutable: false }, [vec![identity], arguments].concat())
        });
        function.blocks[0].exit = Exit::Call(Call {
            function: Some(handler),
            args: vec![params[1], params[0], effect],
            next: None,
            handler: None,
            span,
        });
        let id = self.add_settled(function.clone());
        let mut clause = self.simplify(id, &function, Stage::Probe);
        clean::clean(&mut clause);
        if let [only] = &clause.blocks[..]
            && let Some(Call { function: Some(callee), next: None, .. }) = only.call()
            && only.stmts.iter().all(|stmt| {
                stmt.op.is_droppable() || [Control::Mask, Control::Unmask].map(Op::control).contains(&stmt.op)
            })
            && has(&self.library[*callee].body, Control::FindNext)
        {
            return Some(Answer::PassesOn);
        }
        let mut seen = FxHashSet::default();
        let is_simple =
            summary::size(&clause) <= MAX_CLAUSE_SIZE && clause.calls().all(|call| self.is_quiet(call, &mut seen));
        let raise_from = is_simple.then(|| self.add_settled(raise_from(&clause.about)))?;
        remove_mask(&mut clause, raise_from)?;
        self.store(id, clause);
        Some(Answer::Clause(id))
    }

    /// Whether a call can neither see nor change the delimiters.
    fn is_quiet(&self, call: &Call, seen: &mut FxHashSet<FunctionId>) -> bool {
        call.function.is_some_and(|callee| {
            let body = &self.library[callee].body;
            let looks = |stmt: &Stmt| {
                matches!(stmt.op, Op::Primitive(Primitive::Control(_)))
                    || Some(stmt.op) == Primitive::named("live_prompts").map(Op::Primitive)
            };
            !seen.insert(callee) || !body.stmts().any(looks) && body.calls().all(|call| self.is_quiet(call, seen))
        })
    }
}

/// `raise_from(position, exception)` raises from just outside that handler.
fn raise_from(about: &About) -> Function {
    let (mut function, params) = Function::with_params(About { inline: Inline::Never, ..about.clone() }, 2);
    function.push(Function::ENTRY, Op::control(Control::Pop), vec![params[0]], about.span);
    function.blocks[0].exit = Exit::Raise(params[1], about.span);
    function
}

/// Rewrites a clause to run with no mask under it. Fails unless every path resumes or raises.
fn remove_mask(clause: &mut Function, raise_from: FunctionId) -> Option<()> {
    let (count, span) = (clause.blocks.len(), clause.about.span);
    let (exception, never) = (clause.add_temporary(Repr::Value), clause.add_temporary(Repr::Value));
    let (escape, after) = (clause.add_block(vec![exception]), clause.add_block(vec![never]));
    let args = vec![Atom::Var(clause.params()[0]), Atom::Var(exception)];
    clause.block_mut(escape).exit =
        Exit::Call(Call { function: Some(raise_from), args, next: Some(after), handler: None, span });
    // For each block, whether it starts after the resumption.
    let mut resumed: Vec<Option<bool>> = vec![None; count];
    for label in (0..count).map(Label::new) {
        let mut is_resumed = *resumed[label.index()].get_or_insert(false);
        for stmt in &mut clause.block_mut(label).stmts {
            let Op::Primitive(Primitive::Control(control)) = stmt.op else { continue };
            match control {
                Control::Unmask => is_resumed = true,
                Control::Mask | Control::Discard | Control::IsMaskSpent => {}
                _ => return None,
            }
            // `()` is also `false`: the continuation is not spent.
            (stmt.op, stmt.args) = (Op::Primitive(Primitive::Identity), vec![Atom::UNIT]);
        }
        let mut exit = clause.block(label).exit.clone();
        if exit.successors().iter().any(|next| *resumed[next.index()].get_or_insert(is_resumed) != is_resumed) {
            return None;
        }
        match &mut exit {
            _ if is_resumed => {}
            Exit::Return(_) | Exit::Call(Call { next: None, .. }) => return None,
            Exit::Raise(raised, _) => exit = Exit::Jump(escape, vec![*raised]),
            Exit::Call(call) => call.handler = call.handler.or_else(|| Some(clause.add_landing(Repr::Value, escape))),
            _ => {}
        }
        clause.block_mut(label).exit = exit;
    }
    clean::clean(clause);
    Some(())
}
