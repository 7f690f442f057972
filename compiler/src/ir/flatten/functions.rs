//! Closures and calls.

use rustc_hash::FxHashMap;

use super::{Bound, Destination, Flattener, Place};
use crate::ir::{Atom, Call, Environment, Exit, Function, FunctionId, Op, Repr, Static, Var, VarInfo};
use crate::primitive::Shape;
use crate::source::Span;
use crate::term::{self, Term};

/// Every function's first parameter is its closure.
const CLOSURE: Var = Var(0);

/// The variables of enclosing functions that a function has been seen to use, in order.
#[derive(Default)]
pub(super) struct Captures {
    environment: u32,
    places: Vec<(usize, Var)>,
    indices: FxHashMap<(usize, Var), u32>,
}

impl Flattener<'_> {
    fn declare(&mut self, code: &term::Function) -> FunctionId {
        self.program.add_function(Function::new(self.about(code.name.clone(), code.span, code.inline)))
    }

    fn define(&mut self, id: FunctionId, code: &term::Function, captures: Captures) -> Captures {
        self.begin(self.program.function(id).about.clone(), captures);
        let function = &mut self.top().function;
        let closure = function.add_var(VarInfo { name: Some("closure".into()), repr: Repr::Value });
        let params: Vec<Var> = code.params.iter().map(|_| function.add_temporary(Repr::Value)).collect();
        function.blocks[0].params = [&[closure], &params[..]].concat();
        code.params.iter().zip(params).for_each(|(&param, var)| self.bind(param, Atom::Var(var)));
        self.flow(&code.body, Destination::Return);
        let open = self.end();
        self.program.functions[id.index()] = open.function;
        open.captures
    }

    pub(super) fn top_level_functions<'t>(&mut self, group: impl Iterator<Item = (term::Var, &'t term::Function)>) {
        let declared: Vec<_> = group.map(|(var, code)| (var, code, self.declare(code))).collect();
        for &(var, code, id) in &declared {
            let place = Place::Constant(self.program.statics.add(Static::Closure(id, Vec::new())));
            self.scope.insert(var, Bound { function: Some((id, code.params.len())), ..Bound::at(place) });
        }
        for (_, code, id) in declared {
            self.define(id, code, Captures::default());
        }
    }

    /// Defines functions that share one environment, and gives their closures.
    fn close(&mut self, group: &[(FunctionId, &term::Function)]) -> Vec<Atom> {
        let empty = Captures { environment: group[0].0.0, ..Captures::default() };
        let captures = group.iter().fold(empty, |captures, &(id, code)| self.define(id, code, captures));
        let values: Vec<Atom> =
            captures.places.iter().map(|&(depth, var)| self.load(Place::Local { depth, var })).collect();
        let close = |&(id, code): &(FunctionId, &term::Function)| {
            let about = &mut self.program.functions[id.index()].about;
            about.environment = Environment { id: captures.environment, size: values.len() as u32 };
            about.used_once = true;
            self.push(Op::Closure(id), values.clone(), code.span)
        };
        group.iter().map(close).collect()
    }

    pub(super) fn anonymous_function(&mut self, code: &term::Function) -> Atom {
        let id = self.declare(code);
        self.close(&[(id, code)])[0]
    }

    pub(super) fn local_functions(&mut self, group: &[(term::Var, &term::Function)]) {
        let declared: Vec<_> = group.iter().map(|&(_, code)| (self.declare(code), code)).collect();
        let known = |&(id, code): &(FunctionId, &term::Function)| Some((id, code.params.len()));
        let place = Place::Local { depth: self.open.len(), var: CLOSURE };
        for (&(var, _), member) in group.iter().zip(&declared) {
            let is_sibling = group.len() > 1;
            self.scope.insert(var, Bound { place, function: known(member), is_sibling, is_recursive: !is_sibling });
        }
        for ((&(var, _), member), closure) in group.iter().zip(&declared).zip(self.close(&declared)) {
            self.bind(var, closure);
            self.scope.entry(var).and_modify(|bound| bound.function = known(member));
        }
    }

    fn load(&mut self, place: Place) -> Atom {
        let span = self.top().function.about.span;
        match place {
            Place::Constant(constant) => constant,
            Place::Global(id) => self.push(Op::Global(id), Vec::new(), span),
            Place::Local { depth, var } if depth == self.open.len() - 1 => Atom::Var(var),
            Place::Local { depth, var } => {
                let Captures { environment, places, indices } = &mut self.top().captures;
                let index = *indices.entry((depth, var)).or_insert_with(|| {
                    places.push((depth, var));
                    places.len() as u32 - 1
                });
                let op = Op::Captured { environment: *environment, index };
                self.push(op, vec![Atom::Var(CLOSURE)], span)
            }
        }
    }

    fn mention(&mut self, var: term::Var) -> Bound {
        let bound = self.scope[&var];
        if let Some((id, _)) = bound.function.filter(|_| !bound.is_recursive) {
            *self.mentions.entry(id).or_default() += 1;
        }
        bound
    }

    pub(super) fn variable(&mut self, var: term::Var) -> Atom {
        let bound = self.mention(var);
        let value = self.load(bound.place);
        match bound.function {
            Some((id, _)) if bound.is_sibling => {
                self.push(Op::Sibling(id), vec![value], self.program.function(id).about.span)
            }
            _ => value,
        }
    }

    /// The result is meaningless for a tail call.
    pub(super) fn apply(&mut self, callee: &Term, args: &[Term], span: Span, is_tail: bool) -> Atom {
        let args = self.operands(args);
        let known = match callee {
            Term::Var(var) => {
                self.scope[var].function.filter(|&(_, arity)| arity <= args.len()).map(|known| (*var, known))
            }
            _ => None,
        };
        let (closure, rest) = match known {
            None => (self.value(callee), &args[..]),
            Some((var, (id, arity))) => {
                let place = self.mention(var).place;
                let first = [&[self.load(place)], &args[..arity]].concat();
                self.check_for_library(id, &first, span);
                let result = self.call(Some(id), first, span, is_tail && arity == args.len());
                (result, &args[arity..])
            }
        };
        if rest.is_empty() {
            return closure;
        }
        self.check(closure, Shape::CLOSURE, span);
        self.call(None, [&[closure], rest].concat(), span, is_tail)
    }

    /// Makes the checks that a library function starts with at its call, whose position says more.
    fn check_for_library(&mut self, id: FunctionId, args: &[Atom], span: Span) {
        let callee = self.program.function(id);
        if !self.program.checked || !callee.about.is_library {
            return;
        }
        let checks = callee.blocks[0].stmts.iter().filter_map(|stmt| match stmt.op {
            Op::Check(shape) => {
                Some((callee.params().iter().position(|&param| Atom::Var(param) == stmt.args[0])?, shape))
            }
            _ => None,
        });
        for (index, shape) in checks.collect::<Vec<_>>() {
            self.check(args[index], shape, span);
        }
    }

    fn call(&mut self, function: Option<FunctionId>, args: Vec<Atom>, span: Span, is_tail: bool) -> Atom {
        let next = (!is_tail).then(|| self.block(1));
        let open = self.top();
        let handler = open.handler.map(|target| open.function.add_landing(Repr::Value, target));
        self.exit(Exit::Call(Call { function, args, next, handler, span }));
        next.map_or(Atom::UNIT, |next| self.enter(next)[0])
    }
}
