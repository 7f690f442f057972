//! The functions behind closures: entries in each convention, and partial and over-application.
//!
//! A call with as many arguments as the closure's arity goes straight to an entry. Any other goes
//! to `apply.N`, which applies them one at a time; each partial application is a closure of `partial.N`.

use rustc_hash::FxHashMap;

use super::{ClosureInfo, Closures, Convention, ProcedureId};
use crate::ir::{About, Atom, Call, Captures, Environment, Exit, Function, FunctionId, Label, Op, Program, Repr};
use crate::primitive::Shape;
use crate::source::Span;
use crate::term::Inline;

/// Adds functions to a program whose conventions have been chosen.
struct Appliers<'a> {
    program: &'a mut Program,
    conventions: &'a mut Vec<Convention>,
    captures: &'a Captures,
    closures: Closures,
    /// The info of partial applications, by how many arguments they still take.
    partials: FxHashMap<usize, usize>,
}

/// `apply.N`, by the number of arguments and whether it may capture.
pub type Fallbacks = FxHashMap<(usize, bool), FunctionId>;

pub fn add(program: &mut Program, conventions: &mut Vec<Convention>, captures: &Captures) -> (Closures, Fallbacks) {
    let codes = program.closure_codes();
    let mut appliers =
        Appliers { program, conventions, captures, closures: Closures::default(), partials: FxHashMap::default() };
    codes.into_iter().for_each(|code| appliers.closure(code));
    let fallbacks = appliers.fallbacks();
    (appliers.closures, fallbacks)
}

fn skeleton(name: String, params: usize) -> (Function, Vec<Atom>) {
    let (span, environment) = (Span::default(), Environment::default());
    let about =
        About { name: name.into(), span, is_library: true, inline: Inline::Never, used_once: false, environment };
    Function::with_params(about, params)
}

fn call(function: Option<FunctionId>, args: Vec<Atom>, next: Option<Label>) -> Exit {
    Exit::Call(Call { function, args, next, handler: None, span: Span::default() })
}

impl Appliers<'_> {
    fn define(&mut self, function: Function, capturing: bool) -> FunctionId {
        self.conventions.push(if capturing { Convention::Capturing } else { Convention::Collecting });
        self.program.add_function(function)
    }

    fn closure(&mut self, code: FunctionId) {
        let (about, params) = (self.program.function(code).about.clone(), self.program.function(code).params().len());
        let own = self.conventions[code.index()];
        let native = (own != Convention::Capturing).then(|| self.entry(code, own == Convention::Collecting, false));
        let is_needed = own == Convention::Capturing || self.captures.is_met(code);
        let capturing = is_needed.then(|| self.entry(code, own == Convention::Capturing, true));
        let (arity, partial) = (params - 1, self.partial(params - 2));
        self.closures.of_function.insert(code, self.closures.infos.len());
        self.closures.infos.push(ClosureInfo {
            name: about.name,
            arity,
            captured: about.environment.size,
            native,
            capturing,
            partial,
        });
    }

    fn entry(&mut self, code: FunctionId, fits: bool, capturing: bool) -> ProcedureId {
        if fits {
            return code.into();
        }
        let target = self.program.function(code);
        let (mut function, params) = skeleton(format!("{}.entry", target.about.name), target.params().len());
        function.blocks[0].exit = call(Some(code), params, None);
        self.define(function, capturing).into()
    }

    /// The info of a closure that holds another and its first argument, and takes `arity` more.
    fn partial(&mut self, arity: usize) -> Option<usize> {
        if arity > 0 && !self.partials.contains_key(&arity) {
            let (mut function, params) = skeleton(format!("partial.{arity}"), 1 + arity);
            let load = |index| {
                function.push(Function::ENTRY, Op::Captured { environment: 0, index }, vec![params[0]], Span::default())
            };
            let args = [&[0, 1].map(load), &params[1..]].concat();
            function.blocks[0].exit = call(None, args, None);
            let name = function.about.name.clone();
            let capturing =
                self.captures.any_application_captures().then(|| self.define(function.clone(), true).into());
            let (native, partial) = (Some(self.define(function, false).into()), self.partial(arity - 1));
            self.partials.insert(arity, self.closures.infos.len());
            self.closures.infos.push(ClosureInfo { name, arity, captured: 2, native, capturing, partial });
        }
        self.partials.get(&arity).copied()
    }

    fn fallbacks(&mut self) -> Fallbacks {
        let applications =
            self.program.functions.iter().flat_map(Function::calls).filter(|call| call.function.is_none());
        let longest = applications.map(|call| call.args.len() - 1).max().unwrap_or(0);
        let mut fallbacks = Fallbacks::default();
        for count in 1..=longest {
            let (mut function, params) = skeleton(format!("apply.{count}"), 1 + count);
            if count == 1 {
                let partial = function.push(Function::ENTRY, Op::Partial, params, Span::default());
                function.blocks[0].exit = Exit::Return(partial);
            } else {
                let rest = function.add_temporary(Repr::Value);
                let next = function.add_block(vec![rest]);
                function.blocks[0].exit = call(None, params[..2].to_vec(), Some(next));
                if self.program.checked {
                    function.push(next, Op::Check(Shape::CLOSURE), vec![Atom::Var(rest)], Span::default());
                }
                function.block_mut(next).exit = call(None, [&[Atom::Var(rest)], &params[2..]].concat(), None);
            }
            if self.captures.any_application_captures() {
                fallbacks.insert((count, true), self.define(function.clone(), true));
            }
            fallbacks.insert((count, false), self.define(function, false));
        }
        fallbacks
    }
}
