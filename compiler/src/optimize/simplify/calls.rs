//! Calls: making them direct, inlining them, or choosing a specialised copy of the callee.

use super::knowledge::Origin;
use super::{Edge, Simplifier, Site, Stage};
use crate::ir::{About, Atom, Call, Exit, FunctionId, Op, Repr, Static, VarInfo, graph};
use crate::optimize::Optimizer;
use crate::optimize::library::State;
use crate::optimize::outline::Outline;
use crate::optimize::summary::Interest;
use crate::primitive::{Control, Shape};
use crate::source::Span;
use crate::term::Inline;

/// The sizes up to which a callee is inlined: anywhere, in a loop, when it is given a function
/// that it applies, when this is its only call, and when an attribute asks.
const SMALL: usize = 10;
const HOT: usize = 36;
const HIGHER_ORDER: usize = 100;
const ONLY_CALL: usize = 600;
const ASKED: usize = 1000;
/// A recursive function without loops up to this size is inlined into itself once.
const UNROLLED: usize = 24;
/// A caller this large takes only small callees.
const LARGE_CALLER: usize = 2500;
const MAX_DEPTH: usize = 24;

impl Optimizer {
    pub(in crate::optimize) fn holds_function(&self, outline: &Outline) -> bool {
        let is_closure =
            |atom: &Atom| matches!(atom, Atom::Static(id) if matches!(self.statics[*id], Static::Closure(..)));
        match outline {
            Outline::Unknown => false,
            Outline::Constant(constant @ Atom::Static(id)) => {
                is_closure(constant)
                    || !self.statics[*id].is_mutable() && self.statics[*id].fields().iter().take(16).any(is_closure)
            }
            Outline::Constant(_) => false,
            Outline::Closure(..) => true,
            Outline::Block(_, parts) => parts.iter().any(|part| self.holds_function(part)),
        }
    }

    /// Whether a function would gain by a copy for an argument of this outline.
    pub(in crate::optimize) fn is_of_interest(&self, interest: Interest, outline: &Outline) -> bool {
        let has_known_part = match outline {
            Outline::Constant(Atom::Static(id)) => !self.statics[*id].fields().is_empty(),
            _ => outline.parts().iter().any(Outline::is_known),
        };
        self.holds_function(outline) && (interest == Interest::Whole || interest == Interest::Parts && has_known_part)
    }
}

impl Simplifier<'_> {
    /// Gives the edges by which the call returns, unless `site.is_tail`.
    pub(super) fn call(
        &mut self,
        function: Option<FunctionId>,
        mut args: Vec<Atom>,
        span: Span,
        site: Site,
    ) -> Vec<Edge> {
        if let Some(callee) = function {
            return self.direct(callee, args, span, site);
        }
        let Some(code) = self.code(args[0]) else { return self.emit_call(None, args, span, site) };
        let params = self.optimizer.library[code].outlines.len();
        if args.len() < params {
            let partial = self.optimizer.library.partial(code, args.len() - 1);
            let closure = self.operation(Op::Closure(partial), args, span);
            if site.is_tail {
                self.end(Exit::Return(closure));
            }
            return if site.is_tail { Vec::new() } else { vec![self.edge(vec![closure])] };
        }
        let rest = args.split_off(params);
        let results = self.direct(code, args, span, Site { is_tail: site.is_tail && rest.is_empty(), ..site });
        if rest.is_empty() || results.is_empty() {
            return results;
        }
        let closure = self.join(results, &[VarInfo { name: None, repr: Repr::Value }], false);
        if self.optimizer.checked {
            self.operation(Op::Check(Shape::CLOSURE), closure.clone(), span);
        }
        self.call(None, [closure, rest].concat(), span, site)
    }

    fn direct(&mut self, callee: FunctionId, args: Vec<Atom>, span: Span, site: Site) -> Vec<Edge> {
        self.optimizer.improve(callee);
        let interests = &self.optimizer.library[callee].summary.interests;
        let outline = |(&arg, &interest): (&Atom, &Interest)| {
            let outline =
                if interest == Interest::None { Outline::Unknown } else { self.outline(arg, Outline::MAX_DEPTH) };
            if self.optimizer.is_of_interest(interest, &outline) { outline } else { Outline::Unknown }
        };
        let outlines: Vec<Outline> = args.iter().zip(interests).map(outline).collect();
        if self.should_inline(callee, &args, &outlines, site) {
            let entry = &self.optimizer.library[callee];
            let body = entry.body.clone();
            let span = Some(span).filter(|span| self.optimizer.user_files.contains(&span.file));
            self.size += entry.summary.size;
            if self.out.about.is_library && !body.about.is_library {
                // A copy of a library function that takes in the user's code counts as the user's.
                let About { name, span, .. } = &body.about;
                let name = format!("{name}.in.{}", self.out.about.name).into();
                self.out.about = About { name, span: *span, is_library: false, ..self.out.about.clone() };
            }
            self.inlining.push(callee);
            let results = self.copy(&body, args, Site { span, ..site });
            self.inlining.pop();
            return results;
        }
        if let Stage::Finish { guard: Some(guard) } = self.stage
            && callee == self.id
        {
            // The guard's own call must stay a call.
            let stage = std::mem::replace(&mut self.stage, Stage::Improve);
            let results = self.copy(guard, args, site);
            self.stage = stage;
            return results;
        }
        match self.optimizer.library.specialised(callee, &outlines, self.id) {
            copy if copy == callee => self.emit_call(Some(callee), args, span, site),
            copy => self.direct(copy, args, span, site),
        }
    }

    fn should_inline(&mut self, callee: FunctionId, args: &[Atom], outlines: &[Outline], site: Site) -> bool {
        let entry = &self.optimizer.library[callee];
        let (summary, about) = (&entry.summary, &entry.body.about);
        let repeats = self.inlining.iter().filter(|&&outer| outer == callee).count();
        let is_possible = entry.state == State::Done
            && about.inline != Inline::Never
            && (site.is_tail || !summary.edits_stack)
            && self.inlining.len() < MAX_DEPTH
            && repeats < 2;
        if !is_possible {
            return false;
        }
        if summary.calls_itself || callee == self.id {
            let is_first = callee == self.id && self.inlining.is_empty() && matches!(self.stage, Stage::Finish { .. });
            return is_first
                && self.optimizer.level >= 2
                && summary.size <= UNROLLED
                && !graph::loop_headers(&entry.body).contains(&true)
                && !summary.may_capture;
        }
        if matches!(self.stage, Stage::Probe) && summary.edits_stack {
            return true;
        }
        let is_in_view =
            |arg: &&Atom| arg.is_constant() || matches!(self.origin(**arg), Origin::Made(op, _) if op.is_constructor());
        let small = SMALL + args.len() + 2 * args.iter().filter(is_in_view).count();
        let limit = if self.size < 8 * LARGE_CALLER { ASKED } else { HOT };
        if about.inline == Inline::Always && summary.size <= limit || summary.size <= small {
            return true;
        }
        if self.size > LARGE_CALLER {
            return false;
        }
        let scale = usize::from(self.optimizer.level);
        // A clause can run in place only if the resumption of its continuation is in view.
        let is_suspended =
            |&arg: &Atom| matches!(self.origin(arg), Origin::Made(op, _) if *op == Op::control(Control::Suspend));
        let is_higher_order =
            outlines.iter().any(Outline::is_known) || summary.edits_stack && args.iter().any(is_suspended);
        if site.is_hot && summary.size <= small + (HOT - SMALL) * scale / 2
            || is_higher_order && summary.size <= HIGHER_ORDER * scale / 2
        {
            return true;
        }
        // The call may have been copied since it was counted, so allow a second but no more.
        let is_moved = about.used_once && entry.moves < 2 && summary.size <= ONLY_CALL;
        self.optimizer.library[callee].moves += u32::from(is_moved);
        is_moved
    }

    fn emit_call(&mut self, function: Option<FunctionId>, args: Vec<Atom>, span: Span, site: Site) -> Vec<Edge> {
        let entry = function.map(|id| &self.optimizer.library[id]);
        let repr = entry.map_or(Repr::Value, |entry| entry.body.result);
        let summary = function.and_then(|id| self.optimizer.library.settled(id));
        let (gives_integer, never_returns) =
            summary.map_or((false, false), |summary| (summary.gives_integer, summary.never_returns));
        let landing = |this: &mut Self, repr| {
            let param = this.add_var(VarInfo { name: None, repr });
            this.successor(vec![param])
        };
        let next = (!site.is_tail).then(|| landing(self, repr));
        let handler = (!self.catchers.is_empty()).then(|| landing(self, Repr::Value));
        let start = |edge: &Edge| edge.from;
        self.end(Exit::Call(Call {
            function,
            args,
            next: next.as_ref().map(start),
            handler: handler.as_ref().map(start),
            span,
        }));
        if let Some(catcher) = self.catchers.last_mut() {
            catcher.extend(handler);
        }
        if let Some(next) = next.as_ref().filter(|_| gives_integer) {
            self.learn_shape(next.args[0], Shape::Int);
        }
        next.filter(|_| !never_returns).into_iter().collect()
    }
}
