//! The body of one procedure: its registers, frame slots and blocks.

use std::cell::RefCell;

use inkwell::basic_block::BasicBlock;
use inkwell::values::InstructionOpcode::{And, LShr, Or, Xor};
use inkwell::values::{BasicValue, BasicValueEnum, FunctionValue, PointerValue};
use rustc_hash::{FxHashMap, FxHashSet};
use shiftc_runtime::layout::WORD;

use super::builder::{Code, Memory, Odds, Place, Word, built};
use super::unit::{Passage, Prototype, Unit};
use super::{backtrace, debug, division};
use crate::ir::{Atom, Label, Op, Repr, Stmt, Var};
use crate::machine::{Exit, Instr, Part, Procedure, ProcedureId};
use crate::primitive::Primitive;

pub struct Body<'c, 'u> {
    pub unit: &'u Unit<'c, 'u>,
    pub code: &'u Code<'c>,
    pub procedure: &'u Procedure,
    blocks: Vec<BasicBlock<'c>>,
    /// The registers that are assigned more than once. LLVM turns these into SSA values itself.
    cells: FxHashMap<Var, PointerValue<'c>>,
    values: RefCell<FxHashMap<Var, BasicValueEnum<'c>>>,
    /// The cells of the stack pointer (the base of this procedure's frame) and the allocation pointer.
    pointers: Vec<PointerValue<'c>>,
    /// Under `-g`, room for an `abi::NativeCall`, and the registers that hold globals.
    pub call_record: Option<PointerValue<'c>>,
    pub globals: FxHashSet<Var>,
    pub tested_for_zero: FxHashSet<Atom>,
}

pub fn define<'c>(unit: &Unit<'c, '_>, id: ProcedureId) {
    let (code, procedure, function) = (&unit.code, unit.program.procedure(id), unit.procedures[id.index()]);
    let prototype = unit.prototypes[id.index()];
    code.begin(function);
    unit.dwarf.iter().for_each(|dwarf| dwarf.begin(code, function, procedure));
    let pointers = ["sp.cell", "hp.cell"][..prototype.pointers()]
        .iter()
        .map(|name| built(code.builder.build_alloca(code.word, name)));
    let pointers = pointers.collect();
    let (mut seen, mut cells) = (FxHashSet::default(), FxHashMap::default());
    for var in procedure.assignments().into_iter().filter(|&var| !seen.insert(var)) {
        let info = &procedure.vars[var.index()];
        cells.entry(var).or_insert_with(|| {
            built(
                code.builder
                    .build_alloca(code.type_of(info.repr), &format!("{}.cell", info.name.as_deref().unwrap_or(""))),
            )
        });
    }
    let later =
        (1..procedure.blocks.len()).map(|index| code.context.append_basic_block(function, &format!("b{index}")));
    let blocks = std::iter::once(code.current()).chain(later).collect();
    let call_record = unit.native_call_record();
    let globals = unit.dwarf.iter().flat_map(|_| backtrace::globals(procedure)).collect();
    let locate = |span| unit.dwarf.iter().for_each(|dwarf| dwarf.locate(code, span));
    let (values, tested_for_zero) = (RefCell::default(), division::tested_for_zero(procedure));
    let body = Body { unit, code, procedure, blocks, cells, values, pointers, call_record, globals, tested_for_zero };
    body.receive(function, prototype);
    for (block, &start) in procedure.blocks.iter().zip(&body.blocks) {
        code.enter(start);
        locate(debug::first_span(block));
        for instr in &block.instrs {
            debug::instr_span(instr).inspect(|&span| locate(Some(span)));
            body.instr(instr);
        }
        debug::exit_span(&block.exit).inspect(|&span| locate(Some(span)));
        body.exit(&block.exit);
    }
}

impl<'c> Body<'c, '_> {
    fn receive(&self, function: FunctionValue<'c>, prototype: Prototype) {
        let (args, params) = (function.get_params(), &self.procedure.params);
        if prototype.pointers() > 0 {
            let frame = self.procedure.frame.map_or(0, |frame| (frame.slots as usize + 1) * WORD);
            self.set_sp(self.code.plus(args[0].into_int_value(), -(frame as i64)));
            self.set_hp(args[1].into_int_value());
        }
        if self.procedure.frame.is_some() {
            // A result is returned in the first integer register, whatever it is.
            return self.set(params[0], self.code.with_repr(args[2].into_int_value(), self.repr(Atom::Var(params[0]))));
        }
        let reprs = || params.iter().map(|&param| self.repr(Atom::Var(param)));
        for ((&param, repr), passage) in params.iter().zip(reprs()).zip(prototype.passages(reprs())) {
            match passage {
                Passage::Register(index) => self.set(param, args[index]),
                Passage::Spare(index) => {
                    self.set(param, self.code.load_as(self.code.type_of(repr), self.unit.spare_argument(index)))
                }
            }
        }
    }

    pub fn repr(&self, atom: Atom) -> Repr {
        atom.repr(&self.procedure.vars)
    }

    pub fn get(&self, atom: Atom) -> BasicValueEnum<'c> {
        let Atom::Var(var) = atom else { return self.unit.constant(atom) };
        match self.cells.get(&var) {
            Some(&cell) => built(self.code.builder.build_load(self.code.type_of(self.repr(atom)), cell, "")),
            None => self.values.borrow()[&var],
        }
    }

    pub fn word(&self, atom: Atom) -> Word<'c> {
        self.get(atom).into_int_value()
    }

    pub fn set(&self, var: Var, value: impl BasicValue<'c>) {
        let value = value.as_basic_value_enum();
        if let Some(name) = &self.procedure.vars[var.index()].name
            && value.get_name().is_empty()
        {
            value.set_name(name);
        }
        match self.cells.get(&var) {
            Some(&cell) => drop(built(self.code.builder.build_store(cell, value))),
            None => drop(self.values.borrow_mut().insert(var, value)),
        }
    }

    pub fn sp(&self) -> Word<'c> {
        built(self.code.builder.build_load(self.code.word, self.pointers[0], "sp")).into_int_value()
    }

    pub fn hp(&self) -> Word<'c> {
        built(self.code.builder.build_load(self.code.word, self.pointers[1], "hp")).into_int_value()
    }

    pub fn set_sp(&self, sp: Word<'c>) {
        built(self.code.builder.build_store(self.pointers[0], sp));
    }

    pub fn set_hp(&self, hp: Word<'c>) {
        built(self.code.builder.build_store(self.pointers[1], hp));
    }

    /// The end of a frame of this many words.
    pub fn above(&self, words: u32) -> Word<'c> {
        self.code.plus(self.sp(), i64::from(words) * WORD as i64)
    }

    pub fn slot(&self, slot: u32) -> Place<'c> {
        self.code.place(self.sp(), i64::from(slot) * WORD as i64, Memory::Stack)
    }

    pub fn block(&self, label: Label) -> BasicBlock<'c> {
        self.blocks[label.index()]
    }

    fn instr(&self, instr: &Instr) {
        let code = self.code;
        match instr {
            Instr::Op(stmt) => self.set(stmt.var, self.operation(stmt)),
            Instr::Check { value, shape, message, .. } => self.check(self.word(*value), *shape, self.word(*message)),
            Instr::Move(vars, atoms) => {
                let values: Vec<_> = atoms.iter().map(|&atom| self.get(atom)).collect();
                vars.iter().zip(values).for_each(|(&var, value)| self.set(var, value));
            }
            Instr::Save { slot, var, part } => {
                let bits = code.bits(self.get(Atom::Var(*var)));
                let word = match part {
                    Part::Whole => bits,
                    Part::High => code.binary_by(Or, bits, 1),
                    Part::Low => code.tag(code.binary_by(And, code.binary_by(Xor, bits, 1), 1)),
                };
                code.store(self.slot(*slot), word);
            }
            Instr::Restore { var, slot, low } => {
                let high = code.load(self.slot(*slot));
                // The second slot tells whether the lowest bit was set only for show.
                let bits =
                    low.map_or(high, |low| code.binary(Xor, high, code.binary_by(LShr, code.load(self.slot(low)), 1)));
                self.set(*var, code.with_repr(bits, self.repr(Atom::Var(*var))));
            }
            Instr::Poll(slots) => self.poll(slots),
        }
    }

    fn operation(&self, stmt: &Stmt) -> BasicValueEnum<'c> {
        let args: Vec<BasicValueEnum> = stmt.args.iter().map(|&arg| self.get(arg)).collect();
        if let Some(block) = self.allocation(stmt, &args) {
            return block;
        }
        match stmt.op {
            Op::Primitive(Primitive::Control(control)) => self.control(control, &stmt.args).into(),
            Op::Primitive(Primitive::Runtime(function)) => self.runtime_function(function, &args),
            op => (self.access(op, &args))
                .or_else(|| self.division_by_constant(stmt))
                .or_else(|| self.arithmetic(op, &args))
                .unwrap_or_else(|| unreachable!("{op:?} is gone by the machine stage")),
        }
    }

    fn exit(&self, exit: &Exit) {
        let code = self.code;
        match exit {
            Exit::Return(value) => self.give(*value),
            Exit::Raise(exception, span) => {
                self.note_raise(*exception, *span);
                self.raise(*exception);
            }
            Exit::Goto(target) => code.goto(self.block(*target)),
            Exit::Switch { on, cases, default } => match cases[..] {
                [(value, target)] => {
                    code.branch(
                        code.equal(self.word(*on), code.int(value)),
                        Odds::Even,
                        self.block(target),
                        self.block(*default),
                    );
                }
                _ => {
                    let cases: Vec<_> =
                        cases.iter().map(|&(value, target)| (code.word(value), self.block(target))).collect();
                    built(code.builder.build_switch(code.untag(self.word(*on)), self.block(*default), &cases));
                }
            },
            Exit::Call { call, slots, next, handler } => self.native_call(call, *slots, *next, *handler),
            Exit::Push { call, return_point } => self.push_and_jump(call, *return_point),
            Exit::Jump(call) => self.jump(call),
            Exit::Unreachable => code.unreachable(),
        }
    }
}
