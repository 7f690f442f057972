//! Which handler clauses run in place.
//!
//! Each clause gets a numbered mark. What happens to the handled frames on
//! the paths through that mark then tells how the clause runs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Atom, Exit, Function, FunctionId, Label, Op, Program, Static, Stmt, closure_code, graph};
use crate::optimize;
use crate::primitive::{Control, Primitive};
use crate::source::Sources;

/// Whether the handled frames stay on the stack on some path, and whether they are copied on some.
#[derive(Clone, Copy, Default)]
struct Ways {
    in_place: bool,
    copied: bool,
}

pub fn rows(mut program: Program, sources: &Sources, level: u8) -> Vec<String> {
    let mut spans = Vec::new();
    for id in clauses(&program) {
        let clause = &mut program.functions[id.index()];
        spans.push(clause.about.span);
        clause.push(Function::ENTRY, Op::Mark, vec![Atom::Int(spans.len() as i64)], clause.about.span);
        clause.blocks[0].stmts.rotate_right(1);
    }
    if spans.is_empty() {
        return Vec::new();
    }
    let mut found: FxHashMap<Atom, Ways> = FxHashMap::default();
    for function in &optimize::each_function(program, level).functions {
        let predecessors = graph::predecessors(function);
        for (label, block) in function.labelled() {
            for (index, stmt) in block.stmts.iter().enumerate().filter(|(_, stmt)| stmt.op == Op::Mark) {
                note_ways(function, &predecessors, (label, index), found.entry(stmt.args[0]).or_default());
            }
        }
    }
    let row = |(span, number)| {
        let verdict = match found.get(&Atom::Int(number)) {
            None => "is never reached",
            Some(Ways { in_place: true, copied: false }) => "runs in place",
            Some(Ways { in_place: true, copied: true }) => "runs in place on some paths, and captures on others",
            Some(Ways { in_place: false, .. }) => "captures its continuation",
        };
        format!("`{}` ({}): {verdict}", super::quote(span, sources), sources.position(span))
    };
    spans.into_iter().zip(1..).map(row).collect()
}

fn note_ways(function: &Function, predecessors: &[Vec<Label>], (label, index): (Label, usize), ways: &mut Ways) {
    let mut ends_wait = |stmt: &Stmt| {
        match stmt.op.as_control() {
            Some(Control::Unmask | Control::Discard) => ways.in_place = true,
            Some(Control::Suspend) => ways.copied = true,
            _ => return false,
        }
        true
    };
    let (before, after) = function.block(label).stmts.split_at(index);
    if before.iter().rev().any(&mut ends_wait) {
        return;
    }
    let (mut pending, mut seen) = (predecessors[label.index()].clone(), FxHashSet::default());
    let mut is_waiting = pending.is_empty();
    while let Some(earlier) = pending.pop() {
        if seen.insert(earlier) && !function.block(earlier).stmts.iter().rev().any(&mut ends_wait) {
            is_waiting |= earlier == Function::ENTRY;
            pending.extend(&predecessors[earlier.index()]);
        }
    }
    if !is_waiting || after.iter().any(&mut ends_wait) {
        return;
    }
    let (mut pending, mut seen) = (function.block(label).exit.successors(), FxHashSet::default());
    while let Some(later) = pending.pop() {
        if seen.insert(later) && !function.block(later).stmts.iter().any(&mut ends_wait) {
            pending.extend(function.block(later).exit.successors());
        }
    }
}

/// The user's functions `f` in `Some f`, as returned by the `effc` of a handler, in source order.
fn clauses(program: &Program) -> Vec<FunctionId> {
    if !program.uses(Primitive::Control(Control::Suspend)) {
        return Vec::new();
    }
    // `effc` is the last field of `{ retc; exnc; effc }` and of `{ effc }`.
    let effc = |values: &Values, fields: &[Atom]| match fields {
        [last] | [_, _, last] => values.code(*last),
        _ => None,
    };
    let constants = Values { program, definitions: Vec::new() };
    let records = program.statics.iter().filter(|(_, value)| matches!(value, Static::Block { .. }));
    let mut pending: Vec<FunctionId> = records.filter_map(|(_, value)| effc(&constants, value.fields())).collect();
    for function in &program.functions {
        let values = Values { program, definitions: function.definitions() };
        pending.extend(function.stmts().filter_map(|stmt| effc(&values, values.fields(Atom::Var(stmt.var))?)));
    }

    let (mut seen, mut clauses) = (FxHashSet::default(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let function = program.function(id);
        let values = Values { program, definitions: function.definitions() };
        for block in &function.blocks {
            match &block.exit {
                Exit::Return(result) => match values.fields(*result) {
                    Some(&[clause]) => clauses.extend(values.code(clause)),
                    _ => continue,
                },
                Exit::Call(call) if call.next.is_none() => pending.extend(call.function),
                _ => {}
            }
        }
    }
    clauses.retain(|&id| !program.function(id).about.is_library);
    clauses.sort_by_key(|&id| (program.function(id).about.span, id));
    clauses.dedup();
    clauses
}

/// What the atoms of one function are made of.
struct Values<'a> {
    program: &'a Program,
    definitions: Vec<Option<&'a Stmt>>,
}

impl<'a> Values<'a> {
    fn fields(&self, block: Atom) -> Option<&'a [Atom]> {
        if let Atom::Static(id) = block {
            let value = &self.program.statics[id];
            return matches!(value, Static::Block { .. }).then(|| value.fields());
        }
        let stmt = self.definitions[block.as_var()?.index()]?;
        matches!(stmt.op, Op::Primitive(Primitive::Make { .. })).then_some(&stmt.args)
    }

    fn code(&self, closure: Atom) -> Option<FunctionId> {
        closure_code(closure, &self.definitions, &self.program.statics)
    }
}
