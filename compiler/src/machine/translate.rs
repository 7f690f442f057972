//! From functions to procedures: places polls, lays out frames, and splits at capturing calls.

use std::collections::BTreeSet;
use std::rc::Rc;

use shiftc_runtime::abi::POLL_SLACK;

use super::apply::{self, Fallbacks};
use super::frame::FrameState;
use super::joins::Incoming;
use super::{Block, Call, Convention, Exit, Frame, Instr, Procedure, ProcedureId, Program, conventions};
use crate::ir::graph::Loops;
use crate::ir::{self, Atom, Captures, Function, FunctionId, Label, Op, Repr, Statics, Stmt, Var, VarInfo};
use crate::primitive::{ArrayKind, Effect, Primitive};
use crate::source::Sources;
use crate::term::Predefined;

/// What is known of the whole program.
pub(super) struct Whole<'a> {
    program: &'a ir::Program,
    sources: &'a Sources,
    captures: &'a Captures,
    conventions: Vec<Convention>,
    raising: Vec<bool>,
    fallbacks: Fallbacks,
    /// Functions from this number on were added for closures.
    first_added: usize,
}

pub fn translate(mut program: ir::Program, sources: &Sources) -> Program {
    let captures = Captures::of(&program);
    program.functions.iter_mut().for_each(super::masks::postpone);
    let mut conventions = conventions::choose(&program, &captures);
    let first_added = program.functions.len();
    let (closures, fallbacks) = apply::add(&mut program, &mut conventions, &captures);
    let mut statics = std::mem::take(&mut program.statics);
    let raising = conventions::raising(&program);
    let whole = Whole { program: &program, sources, captures: &captures, conventions, raising, fallbacks, first_added };
    let ids = (0..program.functions.len()).map(FunctionId::new);
    let mut procedures: Vec<Procedure> = ids.clone().map(|id| whole.first_procedure(id)).collect();
    ids.for_each(|id| Translator::new(&whole, id, &mut procedures, &mut statics).run());
    Program {
        procedures,
        closures,
        stack_overflow: statics.predefined(Predefined::StackOverflow),
        statics,
        phrases: program.phrases.iter().map(|phrase| (phrase.function.into(), phrase.global)).collect(),
        at_exit: program.at_exit.map(ProcedureId::from),
        globals: program.globals,
        checked: program.checked,
    }
}

impl Whole<'_> {
    fn first_procedure(&self, id: FunctionId) -> Procedure {
        let function = self.program.function(id);
        // One more register, for the result of a tail call to another convention.
        let result = VarInfo { name: None, repr: function.result };
        Procedure {
            name: function.about.name.to_string(),
            about: function.about.clone(),
            convention: self.conventions[id.index()],
            raises: self.raising[id.index()],
            frame: None,
            splits_loop: false,
            vars: function.vars.iter().cloned().chain([result]).collect(),
            params: function.params().to_vec(),
            result: function.result,
            blocks: Vec::new(),
        }
    }
}

/// The end of the code so far on one path.
#[derive(Clone)]
pub(super) struct Cursor {
    pub procedure: ProcedureId,
    pub block: Label,
    pub state: FrameState,
}

/// Translates one function.
pub(super) struct Translator<'a> {
    whole: &'a Whole<'a>,
    id: FunctionId,
    pub function: &'a Function,
    pub vars: Rc<[VarInfo]>,
    procedures: &'a mut Vec<Procedure>,
    statics: &'a mut Statics,
    pub live_in: Vec<Vec<Var>>,
    is_integer: Vec<bool>,
    pub is_recursive: bool,
    pub loops: Loops,
    /// Where each block with one predecessor, other than by a jump, continues.
    starts: Vec<Option<Cursor>>,
    pub incoming: Vec<Vec<Incoming>>,
    /// The start of each loop, with the state that a jump back must restore.
    pub headers: Vec<Option<Cursor>>,
}

impl<'a> Translator<'a> {
    fn new(whole: &'a Whole, id: FunctionId, procedures: &'a mut Vec<Procedure>, statics: &'a mut Statics) -> Self {
        let function = whole.program.function(id);
        let count = function.blocks.len();
        Translator {
            whole,
            id,
            function,
            vars: procedures[id.index()].vars.clone(),
            procedures,
            statics,
            live_in: ir::liveness::live_in(function, |_| true),
            is_integer: ir::integers::find(function, |_| false),
            is_recursive: function.calls().any(|call| call.function == Some(id)),
            loops: Loops::new(function),
            starts: vec![None; count],
            incoming: (0..count).map(|_| Vec::new()).collect(),
            headers: vec![None; count],
        }
    }

    fn run(mut self) {
        self.starts[0] = Some(self.open_block(self.id.into(), FrameState::default()));
        let mut loops = self.summarise_loops();
        for (label, block) in self.function.labelled() {
            let mut cursor = self.starts[label.index()].take().unwrap_or_else(|| self.join(label));
            if let Some(summary) = loops.remove(&label) {
                cursor = self.enter_loop(label, cursor, summary);
            }
            self.statements(label, &mut cursor);
            self.exit(label, &block.exit, cursor);
        }
    }

    pub fn open_block(&mut self, procedure: ProcedureId, state: FrameState) -> Cursor {
        let blocks = &mut self.procedures[procedure.index()].blocks;
        blocks.push(Block { instrs: Vec::new(), exit: Exit::Unreachable });
        Cursor { procedure, block: Label::new(blocks.len() - 1), state }
    }

    /// Starts another piece of this function.
    pub fn open_procedure(&mut self, role: &str, params: Vec<Var>, frame: Option<Frame>, state: FrameState) -> Cursor {
        let first = &self.procedures[self.id.index()];
        let (name, about, vars) = (format!("{}.{role}", first.name), first.about.clone(), first.vars.clone());
        self.procedures.push(Procedure { name, about, frame, vars, params, blocks: Vec::new(), ..*first });
        self.open_block(ProcedureId(self.procedures.len() as u32 - 1), state)
    }

    pub fn procedure(&mut self, cursor: &Cursor) -> &mut Procedure {
        &mut self.procedures[cursor.procedure.index()]
    }

    fn block_at(&mut self, cursor: &Cursor) -> &mut Block {
        &mut self.procedure(cursor).blocks[cursor.block.index()]
    }

    pub fn code(&mut self, cursor: &Cursor) -> &mut Vec<Instr> {
        &mut self.block_at(cursor).instrs
    }

    pub fn end(&mut self, cursor: &Cursor, exit: Exit) {
        self.block_at(cursor).exit = exit;
    }

    /// Changes the frame, appending the code that this takes.
    pub fn edit(&mut self, cursor: &mut Cursor, edit: impl FnOnce(&mut FrameState, &mut Vec<Instr>)) {
        let code = self.code(cursor);
        edit(&mut cursor.state, code);
    }

    pub fn load(&mut self, cursor: &mut Cursor, atoms: &[Atom]) {
        self.edit(cursor, |state, code| {
            atoms.iter().filter_map(|atom| atom.as_var()).for_each(|var| state.load(var, code))
        });
    }

    /// Whether the collector may change the variable.
    fn may_move(&self, var: Var) -> bool {
        self.vars[var.index()].repr == Repr::Value && !self.is_integer[var.index()]
    }

    /// Packs the frame that a callee of this convention needs under it.
    pub fn save_for(&mut self, cursor: &mut Cursor, callee: Convention, live: &[Var]) {
        if callee != Convention::Plain {
            let saved: Vec<Var> =
                live.iter().copied().filter(|&var| callee == Convention::Capturing || self.may_move(var)).collect();
            let vars = self.vars.clone();
            self.edit(cursor, |state, code| state.pack(&saved, live, &vars, code));
        }
    }

    fn live_out(&self, label: Label) -> BTreeSet<Var> {
        let successors = self.function.block(label).exit.successors();
        successors.into_iter().flat_map(|next| self.live_in[next.index()].iter().copied()).collect()
    }

    fn statements(&mut self, label: Label, cursor: &mut Cursor) {
        let block = self.function.block(label);
        let stmts = block.stmts.iter().filter(|stmt| !matches!(stmt.op, Op::Assume(_)));
        let mut live = self.live_out(label);
        live.extend(block.exit.args().iter().filter_map(|atom| atom.as_var()));
        // Going backward leaves `live` as it is at the start, and notes how each statement changes it.
        let note = |stmt: &'a Stmt| {
            let is_used = live.remove(&stmt.var);
            let last_uses: Vec<Var> =
                stmt.args.iter().filter_map(|atom| atom.as_var()).filter(|&var| live.insert(var)).collect();
            (stmt, is_used, last_uses)
        };
        let steps: Vec<_> = stmts.rev().map(note).collect();
        for (stmt, is_used, last_uses) in steps.into_iter().rev() {
            self.statement(stmt, &live, cursor);
            last_uses.iter().for_each(|var| _ = live.remove(var));
            live.extend(is_used.then_some(stmt.var));
        }
    }

    fn statement(&mut self, stmt: &Stmt, live: &BTreeSet<Var>, cursor: &mut Cursor) {
        let live = || live.iter().copied().collect::<Vec<Var>>();
        let bytes = conventions::allocation(stmt, self.whole.program);
        if bytes > cursor.state.budget {
            let poll = cursor.state.poll(&live(), |var| self.may_move(var));
            self.code(cursor).push(poll);
            cursor.state.budget = POLL_SLACK;
        }
        cursor.state.budget -= bytes;
        self.load(cursor, &stmt.args);
        if stmt.op.edits_stack() {
            self.edit(cursor, |state, code| state.conform(&[], &live(), code));
        }
        // The runtime may have asked for a collection.
        if matches!(stmt.op, Op::Primitive(Primitive::Runtime(function)) if function.effect == Effect::Writes) {
            cursor.state.budget = 0;
        }
        let instr = self.instruction(stmt);
        self.code(cursor).push(instr);
    }

    fn instruction(&mut self, stmt: &Stmt) -> Instr {
        let stores_young = || stmt.args.last().and_then(|atom| atom.as_var()).is_some_and(|var| self.may_move(var));
        let op = match stmt.op {
            Op::Check(shape) => {
                let message = format!("{}: expected {shape}", self.whole.sources.position(stmt.span));
                let message = self.statics.string(message.as_bytes());
                return Instr::Check { value: stmt.args[0], shape, message, span: stmt.span };
            }
            Op::Primitive(Primitive::SetField { layout, index, .. }) if !stores_young() => {
                Op::Primitive(Primitive::SetField { layout, index, immediate: true })
            }
            Op::Primitive(Primitive::ArraySet { kind: ArrayKind::Value, bounds }) if !stores_young() => {
                Op::Primitive(Primitive::ArraySet { kind: ArrayKind::Int, bounds })
            }
            op => op,
        };
        Instr::Op(Stmt { op, ..stmt.clone() })
    }

    fn exit(&mut self, label: Label, exit: &ir::Exit, mut cursor: Cursor) {
        self.load(&mut cursor, exit.args());
        match exit {
            ir::Exit::Return(value) => self.end(&cursor, Exit::Return(*value)),
            ir::Exit::Raise(exception, span) => self.end(&cursor, Exit::Raise(*exception, *span)),
            ir::Exit::Unreachable => {}
            ir::Exit::Jump(target, args) if *target <= label => self.repeat_loop(*target, args, cursor),
            ir::Exit::Jump(target, args) => self.incoming[target.index()].push(Incoming { cursor, args: args.clone() }),
            ir::Exit::Switch { on, cases, default } => {
                for target in exit.successors() {
                    self.starts[target.index()] = Some(self.open_block(cursor.procedure, cursor.state.clone()));
                }
                let start = |target: Label| self.starts[target.index()].as_ref().map_or(target, |start| start.block);
                let cases = cases.iter().map(|&(value, target)| (value, start(target))).collect();
                self.end(&cursor, Exit::Switch { on: *on, cases, default: start(*default) });
            }
            ir::Exit::Call(call) => self.call(label, call, cursor),
        }
    }

    /// The procedure that a call reaches, or falls back on, and its convention.
    pub fn callee(&self, label: Label, call: &ir::Call) -> (ProcedureId, Convention) {
        let Whole { captures, conventions, fallbacks, first_added, .. } = self.whole;
        let function = call.function.unwrap_or_else(|| {
            let capturing = if self.id.index() < *first_added {
                captures.application_captures(self.id, label)
            } else {
                conventions[self.id.index()] == Convention::Capturing
            };
            fallbacks[&(call.args.len() - 1, capturing)]
        });
        (function.into(), conventions[function.index()])
    }

    fn call(&mut self, label: Label, source: &ir::Call, mut cursor: Cursor) {
        let (callee, convention) = self.callee(label, source);
        let call =
            Call { callee, through_closure: source.function.is_none(), args: source.args.clone(), span: source.span };
        let Some(next) = source.next else { return self.tail_call(call, convention, cursor) };
        self.save_for(&mut cursor, convention, &self.live_out(label).into_iter().collect::<Vec<_>>());
        let mut after = cursor.state.clone();
        if convention != Convention::Plain {
            after.invalidate_registers();
            after.budget = 0;
        }
        let (slots, caught) = (after.slots.len() as u32, FrameState { budget: 0, ..after.clone() });
        let param = |target: Label| self.function.block(target).params[0];
        let (result, handler) = (param(next), source.handler.map(|target| (target, param(target))));
        let exit = if convention == Convention::Capturing {
            let mut frame = Frame { slots, handler: None, span: call.span };
            if let Some((target, exception)) = handler {
                let start = self.open_procedure("catch", vec![exception], Some(frame), caught);
                frame.handler = Some(self.starts[target.index()].insert(start).procedure);
            }
            let called = &self.procedures[callee.index()].name;
            let role = format!("after.{}", if call.through_closure { "closure" } else { called });
            let start = self.open_procedure(&role, vec![result], Some(frame), after);
            Exit::Push { call, return_point: self.starts[next.index()].insert(start).procedure }
        } else {
            let mut edge = |target: Label, var: Var, state: FrameState| {
                let start = self.open_block(cursor.procedure, state);
                (var, self.starts[target.index()].insert(start).block)
            };
            let next = edge(next, result, after);
            Exit::Call {
                call,
                slots,
                next,
                handler: handler.map(|(target, exception)| edge(target, exception, caught)),
            }
        };
        self.end(&cursor, exit);
    }

    /// A callee of another convention cannot lead back here, so an ordinary call of it costs constant space.
    fn tail_call(&mut self, call: Call, convention: Convention, cursor: Cursor) {
        if convention == self.whole.conventions[self.id.index()] {
            return self.end(&cursor, Exit::Jump(call));
        }
        let (result, after) = (Var::new(self.vars.len() - 1), self.open_block(cursor.procedure, FrameState::default()));
        self.end(&cursor, Exit::Call { call, slots: 0, next: (result, after.block), handler: None });
        self.end(&after, Exit::Return(Atom::Var(result)));
    }
}
