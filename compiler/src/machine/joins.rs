//! Where paths meet. A block that several procedures reach becomes a procedure itself.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::frame::FrameState;
use super::translate::{Cursor, Translator};
use super::{Call, Convention, Exit, Instr, ProcedureId};
use crate::ir::{self, Atom, Label, Var};
use crate::term::Inline;

/// A jump that waits for the other ways into its target.
pub(super) struct Incoming {
    pub cursor: Cursor,
    pub args: Vec<Atom>,
}

/// What happens inside a loop.
pub(super) struct LoopSummary {
    /// The costliest convention that it calls.
    calls: Convention,
    used: BTreeSet<Var>,
}

impl Translator<'_> {
    fn assign(&mut self, cursor: &Cursor, target: Label, args: Vec<Atom>) {
        if !args.is_empty() {
            let params = self.function.block(target).params.clone();
            self.code(cursor).push(Instr::Move(params, args));
        }
    }

    fn jump(&mut self, cursor: &Cursor, callee: ProcedureId, args: Vec<Atom>) {
        self.end(cursor, Exit::Jump(Call { callee, through_closure: false, args, span: self.function.about.span }));
    }

    /// Merges the jumps into a block, all of which have been translated but those that close a loop.
    pub(super) fn join(&mut self, label: Label) -> Cursor {
        let mut incoming = std::mem::take(&mut self.incoming[label.index()]);
        if let [Incoming { cursor, args }] = &mut incoming[..] {
            self.assign(cursor, label, std::mem::take(args));
            return cursor.clone();
        }
        let live = self.live_in[label.index()].clone();
        let states: Vec<&FrameState> = incoming.iter().map(|edge| &edge.cursor.state).collect();
        let budget = states.iter().map(|state| state.budget).min().unwrap_or(0);
        let slots = FrameState::common_layout(&states, &live, &self.vars);
        let mut merged = FrameState { slots, budget, ..FrameState::default() };
        merged.invalidate_registers();
        let procedure = incoming[0].cursor.procedure;
        let is_local = incoming.iter().all(|edge| edge.cursor.procedure == procedure);
        if is_local {
            merged.stale.retain(|var| states.iter().all(|state| state.stale.contains(var)));
        }
        let in_registers: Vec<Var> = live.iter().copied().filter(|var| !merged.stale.contains(var)).collect();
        let start = if is_local {
            self.open_block(procedure, merged)
        } else {
            self.open_procedure("join", [&self.function.block(label).params[..], &in_registers].concat(), None, merged)
        };
        if !is_local && self.loops.around(label).next().is_some() {
            self.procedure(&start).splits_loop = true;
        }
        let in_registers = ir::atoms(&in_registers);
        for Incoming { mut cursor, args } in incoming {
            self.load(&mut cursor, &in_registers);
            if is_local {
                self.assign(&cursor, label, args);
                self.end(&cursor, Exit::Goto(start.block));
            } else {
                self.jump(&cursor, start.procedure, [args, in_registers.clone()].concat());
            }
        }
        start
    }

    pub(super) fn summarise_loops(&self) -> FxHashMap<Label, LoopSummary> {
        let mut summaries = FxHashMap::default();
        for (label, block) in self.function.labelled() {
            for header in self.loops.around(label) {
                let summary =
                    summaries.entry(header).or_insert(LoopSummary { calls: Convention::Plain, used: BTreeSet::new() });
                summary.calls =
                    block.call().map_or(summary.calls, |call| summary.calls.max(self.callee(label, call).1));
                summary.used.extend(block.args().filter_map(Atom::as_var));
            }
        }
        summaries
    }

    /// Saves what the loop never changes once, before it starts.
    pub(super) fn enter_loop(&mut self, label: Label, mut cursor: Cursor, summary: LoopSummary) -> Cursor {
        let live = self.live_in[label.index()].clone();
        // A recursion mostly leaves its own loop before the first call.
        if summary.calls == Convention::Capturing || !self.is_recursive {
            self.save_for(&mut cursor, summary.calls, &live);
        }
        let layout = FrameState::common_layout(&[&cursor.state], &live, &self.vars);
        self.edit(&mut cursor, |state, code| state.conform(&layout, &live, code));
        if summary.calls == Convention::Capturing {
            cursor.state.invalidate_registers();
            let params = self.function.block(label).params.clone();
            let entry = self.open_procedure("loop", params.clone(), None, cursor.state.clone());
            self.jump(&cursor, entry.procedure, ir::atoms(&params));
            // Its joins are to be inlined into it, and not it into them.
            self.procedure(&entry).about.inline = Inline::Never;
            cursor = entry;
        } else {
            let used: Vec<Var> = live.into_iter().filter(|var| summary.used.contains(var)).collect();
            self.load(&mut cursor, &ir::atoms(&used));
        }
        let start = self.open_block(cursor.procedure, FrameState { budget: 0, ..cursor.state.clone() });
        self.end(&cursor, Exit::Goto(start.block));
        self.headers[label.index()] = Some(start.clone());
        start
    }

    pub(super) fn repeat_loop(&mut self, label: Label, args: &[Atom], mut cursor: Cursor) {
        let start = self.headers[label.index()].clone().expect("a loop starts before it repeats");
        let live = self.live_in[label.index()].clone();
        self.edit(&mut cursor, |state, code| {
            state.conform(&start.state.slots, &live, code);
            live.iter().filter(|var| !start.state.stale.contains(var)).for_each(|&var| state.load(var, code));
        });
        if cursor.procedure == start.procedure {
            self.assign(&cursor, label, args.to_vec());
            self.end(&cursor, Exit::Goto(start.block));
        } else {
            self.jump(&cursor, start.procedure, args.to_vec());
        }
    }
}
