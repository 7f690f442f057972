//! Conditions, switches and loops.

use super::{Destination, Flattener};
use crate::ir::{Atom, Exit, Label, Op};
use crate::primitive::{IntOp, Operands, Primitive, Relation, Shape};
use crate::source::Span;
use crate::term::{self, Constant, Domain, Switch, Term};

impl Flattener<'_> {
    pub(super) fn compute(&mut self, primitive: Primitive, args: &[Atom], span: Span) -> Atom {
        self.push(Op::Primitive(primitive), args.to_vec(), span)
    }

    /// Jumps to the first target if `test` holds, else to the second.
    fn branch(&mut self, test: Atom, targets: [Label; 2]) {
        self.switch_on(test, vec![(0, targets[1])], targets[0]);
    }

    /// A switch whose targets may have other predecessors.
    pub(super) fn switch_on(&mut self, on: Atom, cases: Vec<(i64, Label)>, default: Label) {
        let mut exit = Exit::Switch { on, cases, default };
        let targets = exit.successors();
        let edges: Vec<Label> = targets.iter().map(|_| self.block(0)).collect();
        for (&edge, &target) in edges.iter().zip(&targets) {
            self.top().function.block_mut(edge).exit = Exit::Jump(target, Vec::new());
        }
        exit.retarget(|target| edges[targets.partition_point(|&other| other < target)]);
        self.exit(exit);
    }

    /// Branches on a term without making the booleans of `&&`, `||` and `not`.
    pub(super) fn condition(&mut self, test: &Term, [yes, no]: [Label; 2], span: Span) {
        match test {
            Term::Constant(Constant::Int(truth @ (0 | 1))) => {
                self.exit(Exit::Jump(if *truth == 1 { yes } else { no }, Vec::new()));
            }
            Term::Primitive { op: Primitive::Not, args, span } => self.condition(&args[0], [no, yes], *span),
            Term::If { test, yes: first, no: second, span: inner } => {
                let arms = [self.block(0), self.block(0)];
                self.condition(test, arms, *inner);
                for (label, arm) in arms.into_iter().zip([first, second]) {
                    self.enter(label);
                    self.condition(arm, [yes, no], span);
                }
            }
            _ => {
                let value = self.value(test);
                self.check(value, Shape::BOOL, span);
                self.branch(value, [yes, no]);
            }
        }
    }

    pub(super) fn switch(&mut self, switch: &Switch, destination: Destination) {
        let Switch { value, domain, ints, tags, default, span } = switch;
        let value = self.value(value);
        let mut arms = Vec::new();
        let mut arm = |this: &mut Self, body| {
            let label = this.block(0);
            arms.push((label, body));
            label
        };
        let (mut int_cases, mut tag_cases) = (Vec::new(), Vec::new());
        for (keys, body) in ints {
            let label = arm(self, body);
            int_cases.extend(keys.iter().map(|&key| (key, label)));
        }
        for (keys, body) in tags {
            let label = arm(self, body);
            tag_cases.extend(keys.iter().map(|&key| (i64::from(key), label)));
        }
        let impossible = Term::Unreachable(*span);
        let fallback = arm(self, default.as_ref().unwrap_or(&impossible));
        let may_miss = default.is_some() || self.program.checked;
        // The last case needs no test when the cases cover everything.
        let choose = |this: &mut Self, on: &dyn Fn(&mut Self) -> Atom, mut cases: Vec<(i64, Label)>, count: usize| {
            let is_total = cases.len() == count || !may_miss;
            let default = cases.last().filter(|_| is_total).map_or(fallback, |case| case.1);
            cases.retain(|case| case.1 != default);
            if cases.is_empty() {
                this.exit(Exit::Jump(default, Vec::new()));
            } else {
                let on = on(this);
                this.switch_on(on, cases, default);
            }
        };
        let (shape, constants, blocks) = match *domain {
            Domain::Integer => (Shape::Int, usize::MAX, 0),
            Domain::Variant { constants, blocks } => {
                (Shape::Variant { constants, blocks }, constants as usize, usize::from(blocks))
            }
        };
        let kinds = [self.block(0), self.block(0)];
        if constants > 0 && blocks > 0 {
            let is_int = self.compute(Primitive::IsInt, &[value], *span);
            self.branch(is_int, kinds);
        } else {
            self.exit(Exit::Jump(kinds[usize::from(blocks > 0)], Vec::new()));
        }
        // Checked on each side, where the check of a constructor's fields may make it needless.
        self.enter(kinds[0]);
        self.check(value, shape, *span);
        choose(self, &|_| value, int_cases, constants);
        self.enter(kinds[1]);
        self.check(value, shape, *span);
        choose(self, &|this| this.compute(Primitive::Tag, &[value], *span), tag_cases, blocks);
        for (label, body) in arms {
            self.enter(label);
            self.flow(body, destination);
        }
    }

    pub(super) fn while_loop(&mut self, test: &Term, body: &Term, span: Span) -> Atom {
        let [header, start, done] = [self.block(0), self.block(0), self.block(0)];
        self.exit(Exit::Jump(header, Vec::new()));
        self.enter(header);
        self.condition(test, [start, done], span);
        self.enter(start);
        self.value(body);
        self.exit(Exit::Jump(header, Vec::new()));
        self.enter(done);
        Atom::UNIT
    }

    /// The counter is a parameter, so each resumption of a continuation has its own.
    pub(super) fn for_loop(
        &mut self,
        counter: term::Var,
        bounds: [Atom; 2],
        upward: bool,
        body: &Term,
        span: Span,
    ) -> Atom {
        let [start, header, step, done] = [self.block(0), self.block(1), self.block(0), self.block(0)];
        let (before, reaches, stride) = if upward {
            (Relation::Less, Relation::LessEqual, 1)
        } else {
            (Relation::Greater, Relation::GreaterEqual, -1)
        };
        let runs = self.primitive(Primitive::Test(reaches, Operands::Int), bounds.to_vec(), span);
        self.branch(runs, [start, done]);
        self.enter(start);
        self.exit(Exit::Jump(header, vec![bounds[0]]));
        let current = self.enter(header)[0];
        self.push(Op::Assume(Shape::Int), vec![current], span);
        self.bind(counter, current);
        self.value(body);
        let goes_on = self.compute(Primitive::Test(before, Operands::Int), &[current, bounds[1]], span);
        self.branch(goes_on, [step, done]);
        self.enter(step);
        let next = self.compute(Primitive::Int(IntOp::Add), &[current, Atom::Int(stride)], span);
        self.exit(Exit::Jump(header, vec![next]));
        self.enter(done);
        Atom::UNIT
    }
}
