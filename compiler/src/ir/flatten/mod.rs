//! From terms to the intermediate language: names every intermediate result, closes functions,
//! and spells out boxing, bounds tests and the checks of checked mode.

mod branches;
mod functions;
mod primitives;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{About, Atom, Environment, Exit, Function, FunctionId, GlobalId, Label, Op, Phrase, Program, Repr, Static};
use super::{Var, graph};
use crate::primitive::Shape;
use crate::source::{Sources, Span};
use crate::term::{self, Binding, Constant, Inline, Names, Term};

pub fn flatten(source: &term::Program, sources: &Sources) -> Program {
    super::prune(flatten_all(source, sources))
}

/// Keeps what the program does not use.
pub fn flatten_all(source: &term::Program, sources: &Sources) -> Program {
    let mut flattener = Flattener {
        names: &source.names,
        sources,
        program: Program { checked: source.checked, ..Program::default() },
        scope: FxHashMap::default(),
        labels: FxHashMap::default(),
        open: Vec::new(),
        mentions: FxHashMap::default(),
    };
    source.phrases.iter().for_each(|phrase| flattener.phrase(phrase));
    if let Some(at_exit) = source.at_exit {
        let args = vec![Term::Constant(Constant::Int(0))];
        let call = Term::Apply { callee: Box::new(Term::Var(at_exit)), args, span: Span::default() };
        let mut function = flattener.phrase_function("at_exit", &call);
        function.about.is_library = true;
        flattener.program.at_exit = Some(flattener.program.add_function(function));
    }
    for (id, mentions) in flattener.mentions {
        flattener.program.functions[id.index()].about.used_once &= mentions <= 1;
    }
    flattener.program
}

/// Where a term's variable lives.
#[derive(Clone, Copy)]
enum Place {
    Constant(Atom),
    Global(GlobalId),
    /// In the function that is open at this depth.
    Local {
        depth: usize,
        var: Var,
    },
}

#[derive(Clone, Copy)]
struct Bound {
    place: Place,
    /// The function that the variable is bound to, and its arity.
    function: Option<(FunctionId, usize)>,
    /// Within mutually recursive functions, `place` holds the closure of any one of them.
    is_sibling: bool,
    /// Whether mentions come from the function's own body.
    is_recursive: bool,
}

impl Bound {
    fn at(place: Place) -> Bound {
        Bound { place, function: None, is_sibling: false, is_recursive: false }
    }
}

/// Where a term's value goes.
#[derive(Clone, Copy)]
enum Destination {
    Return,
    Jump(Label),
}

/// A function being built.
struct Open {
    function: Function,
    current: Label,
    /// The block that takes exceptions.
    handler: Option<Label>,
    captures: functions::Captures,
}

struct Flattener<'a> {
    names: &'a Names,
    sources: &'a Sources,
    program: Program,
    scope: FxHashMap<term::Var, Bound>,
    labels: FxHashMap<term::Label, Label>,
    /// Innermost last.
    open: Vec<Open>,
    /// How often each named function is mentioned outside itself.
    mentions: FxHashMap<FunctionId, u32>,
}

impl Flattener<'_> {
    fn phrase(&mut self, phrase: &Binding) {
        let (var, term) = match phrase {
            Binding::Functions(group) => return self.top_level_functions(group.iter().map(|(var, code)| (*var, code))),
            Binding::Value(var, Term::Function(code)) => {
                return self.top_level_functions([(*var, &**code)].into_iter());
            }
            Binding::Value(var, Term::Var(other)) => return self.alias(*var, *other),
            Binding::Value(var, term) => (Some(*var), term),
            Binding::Effect(term) => (None, term),
        };
        let name = var.map(|var| self.names.name(var).clone()).filter(|name| !name.is_empty());
        let function =
            self.phrase_function(&name.as_ref().map_or("top".to_owned(), |name| format!("top.{name}")), term);
        let place = match &function.blocks[0] {
            super::Block { stmts, exit: Exit::Return(constant), .. } if stmts.is_empty() => Place::Constant(*constant),
            _ => {
                let global = GlobalId::new(self.program.globals.len());
                self.program.globals.push(name.unwrap_or_else(|| "result".into()));
                let function = self.program.add_function(function);
                self.program.phrases.push(Phrase { function, global: Some(global) });
                Place::Global(global)
            }
        };
        self.scope.extend(var.map(|var| (var, Bound::at(place))));
    }

    fn phrase_function(&mut self, name: &str, term: &Term) -> Function {
        self.begin(self.about(name.into(), Span::default(), Inline::Never), functions::Captures::default());
        self.flow(term, Destination::Return);
        let mut function = self.end().function;
        let spans = function.stmts().map(|stmt| stmt.span).chain(function.calls().map(|call| call.span));
        let span = spans.filter(|&span| span != Span::default()).min();
        function.about = self.about(name.into(), span.unwrap_or_default(), Inline::Never);
        function
    }

    fn about(&self, name: Rc<str>, span: Span, inline: Inline) -> About {
        let is_library = self.sources.file(span.file).is_library;
        About { name, span, is_library, inline, used_once: false, environment: Environment::default() }
    }

    fn begin(&mut self, about: About, captures: functions::Captures) {
        self.open.push(Open { function: Function::new(about), current: Function::ENTRY, handler: None, captures });
    }

    fn end(&mut self) -> Open {
        let mut open = self.open.pop().expect("a function is open");
        graph::order(&mut open.function);
        open
    }

    fn top(&mut self) -> &mut Open {
        self.open.last_mut().expect("a function is open")
    }

    fn push(&mut self, op: Op, args: Vec<Atom>, span: Span) -> Atom {
        self.program.statics.construct(op, &args).unwrap_or_else(|| {
            let open = self.top();
            open.function.push(open.current, op, args, span)
        })
    }

    fn check(&mut self, value: Atom, shape: Shape, span: Span) {
        let holds = match value {
            Atom::Int(_) => Shape::Int.implies(shape),
            Atom::Static(id) => self.program.statics[id].shape().implies(shape),
            _ => shape == Shape::Any,
        };
        if self.program.checked && !holds {
            self.push(Op::Check(shape), vec![value], span);
        }
    }

    /// A block with this many parameters.
    fn block(&mut self, params: usize) -> Label {
        let function = &mut self.top().function;
        let params = (0..params).map(|_| function.add_temporary(Repr::Value)).collect();
        function.add_block(params)
    }

    /// Ends the current block. Until `enter`, statements go to a block that nothing reaches.
    fn exit(&mut self, exit: Exit) {
        let unreached = self.block(0);
        let open = self.top();
        open.function.block_mut(open.current).exit = exit;
        open.current = unreached;
    }

    /// Continues in a block, and gives its parameters.
    fn enter(&mut self, label: Label) -> Vec<Atom> {
        let open = self.top();
        open.current = label;
        super::atoms(&open.function.block(label).params)
    }

    fn send(&mut self, value: Atom, destination: Destination) {
        self.exit(match destination {
            Destination::Return => Exit::Return(value),
            Destination::Jump(label) => Exit::Jump(label, vec![value]),
        });
    }

    fn raise(&mut self, exception: Atom, span: Span) {
        let handler = self.top().handler;
        self.exit(handler.map_or(Exit::Raise(exception, span), |label| Exit::Jump(label, vec![exception])));
    }

    /// The value that `branches` sends to the destination it is given.
    fn join(&mut self, branches: impl FnOnce(&mut Self, Destination)) -> Atom {
        let join = self.block(1);
        branches(self, Destination::Jump(join));
        self.enter(join)[0]
    }

    fn bind(&mut self, var: term::Var, value: Atom) {
        let Atom::Var(local) = value else {
            self.scope.insert(var, Bound::at(Place::Constant(value)));
            return;
        };
        let name = self.names.name(var);
        if !name.is_empty() {
            self.top().function.vars[local.index()].name.get_or_insert_with(|| name.clone());
        }
        if let Some(kind) = self.names.boxed(var).filter(|_| !self.program.checked) {
            let span = self.top().function.about.span;
            self.push(Op::Assume(Shape::Boxed(kind)), vec![value], span);
        }
        self.scope.insert(var, Bound::at(Place::Local { depth: self.open.len() - 1, var: local }));
    }

    fn alias(&mut self, var: term::Var, other: term::Var) {
        self.scope.insert(var, self.scope[&other]);
    }

    fn bindings(&mut self, bindings: &[Binding]) {
        for binding in bindings {
            match binding {
                Binding::Value(var, Term::Function(code)) => self.local_functions(&[(*var, code)]),
                Binding::Value(var, Term::Var(other)) if self.scope[other].function.is_some() => {
                    self.alias(*var, *other)
                }
                Binding::Value(var, term) => {
                    let value = self.value(term);
                    self.bind(*var, value);
                }
                Binding::Functions(group) => {
                    self.local_functions(&group.iter().map(|(var, code)| (*var, code)).collect::<Vec<_>>());
                }
                Binding::Effect(term) => drop(self.value(term)),
            }
        }
    }

    /// Evaluates right to left.
    fn operands(&mut self, terms: &[Term]) -> Vec<Atom> {
        let mut values: Vec<Atom> = terms.iter().rev().map(|term| self.value(term)).collect();
        values.reverse();
        values
    }

    fn value(&mut self, term: &Term) -> Atom {
        match term {
            Term::Var(var) => self.variable(*var),
            Term::Constant(Constant::Int(n)) => Atom::Int(*n),
            Term::Constant(Constant::Boxed(kind, bits)) => self.program.statics.add(Static::Boxed(*kind, *bits)),
            Term::Constant(Constant::String(bytes)) => self.program.statics.add(Static::String(bytes.clone())),
            Term::Constant(Constant::Exception(exception)) => self.program.statics.predefined(*exception),
            Term::Function(code) => self.anonymous_function(code),
            Term::Apply { callee, args, span } => self.apply(callee, args, *span, false),
            Term::Primitive { op, args, span } => {
                let args = self.operands(args);
                self.primitive(*op, args, *span)
            }
            Term::Let(bindings, body) => {
                self.bindings(bindings);
                self.value(body)
            }
            Term::While { test, body, span } => self.while_loop(test, body, *span),
            Term::For { counter, first, last, upward, body, span } => {
                let bounds = [self.value(first), self.value(last)];
                self.for_loop(*counter, bounds, *upward, body, *span)
            }
            _ => self.join(|this, destination| this.flow(term, destination)),
        }
    }

    /// Sends a term's value to `destination`.
    fn flow(&mut self, term: &Term, destination: Destination) {
        match term {
            Term::Apply { callee, args, span } if matches!(destination, Destination::Return) => {
                self.apply(callee, args, *span, true);
            }
            Term::Let(bindings, body) => {
                self.bindings(bindings);
                self.flow(body, destination);
            }
            Term::If { test, yes, no, span } => {
                let targets = [self.block(0), self.block(0)];
                self.condition(test, targets, *span);
                for (target, arm) in targets.into_iter().zip([yes, no]) {
                    self.enter(target);
                    self.flow(arm, destination);
                }
            }
            Term::Switch(switch) => self.switch(switch, destination),
            Term::Catch { body, label, params, handler } => {
                let target = self.block(params.len());
                self.labels.insert(*label, target);
                self.flow(body, destination);
                let values = self.enter(target);
                params.iter().zip(values).for_each(|(&param, value)| self.bind(param, value));
                self.flow(handler, destination);
            }
            Term::Exit(label, args) => {
                let args = self.operands(args);
                self.exit(Exit::Jump(self.labels[label], args));
            }
            Term::Try { body, exception, handler } => {
                let target = self.block(1);
                let outer = self.top().handler.replace(target);
                let value = self.value(body);
                self.top().handler = outer;
                self.send(value, destination);
                let raised = self.enter(target)[0];
                self.bind(*exception, raised);
                self.flow(handler, destination);
            }
            Term::Unreachable(span) => {
                self.check(Atom::UNIT, Shape::Variant { constants: 0, blocks: 0 }, *span);
                self.exit(Exit::Unreachable);
            }
            _ => {
                let value = self.value(term);
                self.send(value, destination);
            }
        }
    }
}
