//! The simplifier copies a function block by block, and on the way folds what is known, reuses
//! earlier results, and inlines or specialises calls.
//!
//! A way into a block is an *edge*: an output block that has no exit yet, and its arguments.
//! Source blocks come in reverse postorder, so all edges but a loop's are there when a block is
//! reached. With none it is dead, with one it continues that output block, and with more it is a join.

mod calls;
mod constants;
mod fold;
mod knowledge;

use super::Optimizer;
use super::outline::Outline;
use crate::ir::graph::{self, Dominators, Loops};
use crate::ir::{Atom, Exit, Function, FunctionId, Label, Op, Stmt, Var, VarInfo, integers};
use crate::primitive::Shape;
use crate::source::Span;
use knowledge::Knowledge;

#[derive(Clone, Copy)]
pub enum Stage<'a> {
    Improve,
    /// The result is not inlined anywhere, so closures get specialised code and small recursions unroll.
    /// Recursive calls that remain go through `guard`.
    Finish {
        guard: Option<&'a Function>,
    },
    /// Follows a handler to its clause for one effect, inlining all that edits the stack.
    Probe,
}

struct Edge {
    from: Label,
    args: Vec<Atom>,
}

/// Where a copied body stands in the output.
#[derive(Clone, Copy)]
struct Site {
    /// Whether returning from it returns from the output function.
    is_tail: bool,
    /// Whether it is in a loop or a recursion.
    is_hot: bool,
    /// The user's call, for library code and wrappers to take as their position.
    span: Option<Span>,
}

struct Simplifier<'a> {
    optimizer: &'a mut Optimizer,
    id: FunctionId,
    stage: Stage<'a>,
    out: Function,
    current: Label,
    dominators: Dominators,
    knowledge: Knowledge,
    /// For each inlined call that has a handler, innermost last, the edges to that handler.
    catchers: Vec<Vec<Edge>>,
    /// The functions being inlined, outermost first.
    inlining: Vec<FunctionId>,
    /// The size of all that has been inlined, and of the source.
    size: usize,
}

impl Optimizer {
    fn simplifier<'a>(&'a mut self, id: FunctionId, source: &Function, stage: Stage<'a>) -> Simplifier<'a> {
        let mut out = Function::new(source.about.clone());
        out.result = source.result;
        Simplifier {
            optimizer: self,
            id,
            stage,
            out,
            current: Function::ENTRY,
            dominators: Dominators::entry(),
            knowledge: Knowledge::default(),
            catchers: Vec::new(),
            inlining: Vec::new(),
            size: super::summary::size(source),
        }
    }

    /// The result is unordered, and has dead code.
    pub(super) fn simplify(&mut self, id: FunctionId, source: &Function, stage: Stage) -> Function {
        let outlines = self.library[id].outlines.clone();
        let mut simplifier = self.simplifier(id, source, stage);
        let receive = |(param, outline): (&Var, Outline)| {
            let var = simplifier.add_var(source.vars[param.index()].clone());
            simplifier.out.blocks[0].params.push(var);
            simplifier.outlined(var, outline)
        };
        let args = source.params().iter().zip(outlines).map(receive).collect();
        let is_hot = source.calls().any(|call| call.function == Some(id));
        simplifier.copy(source, args, Site { is_tail: true, is_hot, span: None });
        simplifier.out
    }

    /// What is known of the result of a phrase that returns at one place and makes no tail call.
    pub(super) fn result_outline(&mut self, id: FunctionId, phrase: &Function) -> Outline {
        let mut simplifier = self.simplifier(id, phrase, Stage::Improve);
        match &simplifier.copy(phrase, Vec::new(), Site { is_tail: false, is_hot: false, span: None })[..] {
            [Edge { args, .. }] if args[0].is_constant() => Outline::Constant(args[0]),
            [Edge { args, .. }] => simplifier.outline(args[0], Outline::MAX_DEPTH),
            _ => Outline::Unknown,
        }
    }
}

impl Simplifier<'_> {
    fn add_var(&mut self, info: VarInfo) -> Var {
        self.knowledge.add_var();
        self.out.add_var(info)
    }

    /// A block that only the current one leads to.
    fn successor(&mut self, params: Vec<Var>) -> Edge {
        let args = crate::ir::atoms(&params);
        let from = self.out.add_block(params);
        self.dominators.add(from, [self.current]);
        Edge { from, args }
    }

    fn end(&mut self, exit: Exit) {
        self.out.block_mut(self.current).exit = exit;
    }

    fn edge(&self, args: Vec<Atom>) -> Edge {
        Edge { from: self.current, args }
    }

    /// Continues where all of `edges` lead, and gives the values that arrive.
    fn join(&mut self, mut edges: Vec<Edge>, params: &[VarInfo], is_loop: bool) -> Vec<Atom> {
        if let ([edge], false) = (&mut edges[..], is_loop) {
            self.current = edge.from;
            return std::mem::take(&mut edge.args);
        }
        let join = self.out.add_block(Vec::new());
        let (mut values, mut passed) = (Vec::new(), Vec::new());
        for (index, info) in params.iter().enumerate() {
            let first = edges[0].args[index];
            if !is_loop && edges.iter().all(|edge| edge.args[index] == first) {
                values.push(first);
                continue;
            }
            let param = self.add_var(info.clone());
            if !is_loop {
                self.learn_from_edges(param, edges.iter().map(|edge| (edge.from, edge.args[index])));
            }
            self.out.block_mut(join).params.push(param);
            values.push(Atom::Var(param));
            passed.push(index);
        }
        self.dominators.add(join, edges.iter().map(|edge| edge.from));
        for Edge { from, args } in edges {
            self.out.block_mut(from).exit = Exit::Jump(join, passed.iter().map(|&index| args[index]).collect());
        }
        self.current = join;
        values
    }

    /// The position of a copy of the code at `own`. A wrapper's code has the span of its whole function.
    fn position(&self, own: Span, source: &Function, site: Site) -> Span {
        site.span.filter(|_| own == source.about.span || !self.optimizer.user_files.contains(&own.file)).unwrap_or(own)
    }

    /// Copies a body from the current block on. Gives the edges by which it returns, unless `site.is_tail`.
    fn copy(&mut self, source: &Function, args: Vec<Atom>, site: Site) -> Vec<Edge> {
        let headers = graph::loop_headers(source);
        let loops = headers.contains(&true).then(|| {
            let library = &self.optimizer.library;
            (
                Loops::new(source),
                integers::find(source, |id| library.settled(id).is_some_and(|summary| summary.gives_integer)),
            )
        });
        let mut values = vec![Atom::UNIT; source.vars.len()];
        let mut edges: Vec<Vec<Edge>> = source.blocks.iter().map(|_| Vec::new()).collect();
        let mut starts = vec![Function::ENTRY; source.blocks.len()];
        let mut returns = Vec::new();
        edges[0].push(self.edge(args));
        for (label, block) in source.labelled() {
            let incoming = std::mem::take(&mut edges[label.index()]);
            if incoming.is_empty() {
                continue;
            }
            let infos: Vec<VarInfo> = block.params.iter().map(|param| source.vars[param.index()].clone()).collect();
            for (param, value) in block.params.iter().zip(self.join(incoming, &infos, headers[label.index()])) {
                values[param.index()] = self.named(value, &source.vars[param.index()]);
                if headers[label.index()] && loops.as_ref().is_some_and(|(_, is_integer)| is_integer[param.index()]) {
                    self.learn_shape(value, Shape::Int);
                }
            }
            starts[label.index()] = self.current;
            let substitute = |values: &[Atom], args: &[Atom]| -> Vec<Atom> {
                args.iter().map(|&arg| arg.as_var().map_or(arg, |var| values[var.index()])).collect()
            };
            for stmt in &block.stmts {
                let value =
                    self.operation(stmt.op, substitute(&values, &stmt.args), self.position(stmt.span, source, site));
                values[stmt.var.index()] = self.named(value, &source.vars[stmt.var.index()]);
            }
            let args = substitute(&values, block.exit.args());
            match &block.exit {
                Exit::Return(_) if site.is_tail => self.end(Exit::Return(args[0])),
                Exit::Return(_) => returns.push(self.edge(args)),
                Exit::Raise(_, span) => match self.catchers.last_mut() {
                    Some(catcher) => catcher.push(Edge { from: self.current, args }),
                    None => self.end(Exit::Raise(args[0], self.position(*span, source, site))),
                },
                Exit::Jump(target, _) if *target <= label => self.end(Exit::Jump(starts[target.index()], args)),
                Exit::Jump(target, _) => edges[target.index()].push(self.edge(args)),
                Exit::Switch { cases, default, .. } => {
                    self.switch(args[0], cases, *default)
                        .into_iter()
                        .for_each(|(target, edge)| edges[target.index()].push(edge));
                }
                Exit::Call(call) => {
                    let is_hot =
                        site.is_hot || loops.as_ref().is_some_and(|(loops, _)| loops.around(label).next().is_some());
                    let here = Site { is_tail: site.is_tail && call.next.is_none(), is_hot, span: site.span };
                    self.catchers.extend(call.handler.map(|_| Vec::new()));
                    let results = self.call(call.function, args, self.position(call.span, source, site), here);
                    call.next.map_or(&mut returns, |next| &mut edges[next.index()]).extend(results);
                    if let Some(handler) = call.handler {
                        edges[handler.index()] = self.catchers.pop().unwrap_or_default();
                    }
                }
                Exit::Unreachable => {}
            }
        }
        returns
    }

    /// Lets a temporary take a source name.
    fn named(&mut self, value: Atom, info: &VarInfo) -> Atom {
        if let Atom::Var(var) = value
            && self.out.vars[var.index()].name.is_none()
        {
            self.out.vars[var.index()].name.clone_from(&info.name);
        }
        value
    }

    /// The source blocks that a switch can lead to, and the edge to each.
    fn switch(&mut self, on: Atom, cases: &[(i64, Label)], default: Label) -> Vec<(Label, Edge)> {
        let (cases, default) = self.possible_cases(on, cases, default);
        if cases.is_empty() {
            return vec![(default, self.edge(Vec::new()))];
        }
        let mut exit = Exit::Switch { on, cases, default };
        let arms: Vec<(Label, Edge)> =
            exit.successors().into_iter().map(|target| (target, self.successor(Vec::new()))).collect();
        exit.retarget(|target| arms[arms.partition_point(|arm| arm.0 < target)].1.from);
        self.learn_from_switch(&exit);
        self.end(exit);
        arms
    }

    /// Appends a statement as it is.
    fn emit(&mut self, op: Op, args: Vec<Atom>, span: Span) -> Var {
        let var = self.add_var(VarInfo { name: None, repr: op.result_repr() });
        self.out.block_mut(self.current).stmts.push(Stmt { var, op, args, span });
        var
    }
}
