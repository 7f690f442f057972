//! Allocation, polls, loads, and stores with their write barrier.

use std::mem::offset_of;

use inkwell::IntPredicate::{UGE, ULT};
use inkwell::values::BasicValueEnum;
use inkwell::values::InstructionOpcode::{Add, And, LShr, Or, Shl};
use shiftc_runtime::abi::ClosureInfo;
use shiftc_runtime::layout::{self, LENGTH_SHIFT, WORD};

use super::builder::{Memory, Odds, Place, Word, built};
use super::procedure::Body;
use super::unit::register;
use crate::ir::{Atom, Op, Repr, Stmt};
use crate::machine::{self, INLINE_ALLOCATION_WORDS, PollSlot};
use crate::primitive::{ArrayKind, Control, Effect, Primitive, RuntimeFunction, Shape};

impl<'c> Body<'c, '_> {
    pub fn field(&self, block: Word<'c>, index: u32) -> Place<'c> {
        self.code.place(block, (i64::from(index) + 1) * WORD as i64, Memory::Field)
    }

    fn number(&self, block: Word<'c>, index: u32) -> Place<'c> {
        Place { memory: Memory::Number, ..self.field(block, index) }
    }

    fn closure_field(&self, closure: Word<'c>, index: u32) -> Place<'c> {
        Place { memory: Memory::Captured, ..self.field(closure, index) }
    }

    pub fn info_of(&self, closure: Word<'c>) -> Word<'c> {
        self.code.load(self.closure_field(closure, 0))
    }

    /// Element `n` is at `8n + 8`, which is `4 * (2n + 1) + 4`.
    fn element(&self, args: &[BasicValueEnum<'c>], kind: ArrayKind) -> Place<'c> {
        let offset = self.code.plus(self.code.binary_by(Shl, args[1].into_int_value(), 2), 4);
        Place {
            base: args[0].into_int_value(),
            offset,
            memory: if kind == ArrayKind::Float { Memory::Number } else { Memory::Field },
        }
    }

    fn byte(&self, args: &[BasicValueEnum<'c>]) -> Place<'c> {
        let offset = self.code.plus(self.code.untag(args[1].into_int_value()), WORD as i64);
        Place { base: args[0].into_int_value(), offset, memory: Memory::Byte }
    }

    pub fn header(&self, block: Word<'c>) -> Word<'c> {
        self.code.load(self.code.place(block, 0, Memory::Header))
    }

    /// A header's low bits are its tag, as an integer value.
    pub fn tag_of(&self, block: Word<'c>) -> Word<'c> {
        self.code.binary_by(And, self.header(block), (1 << LENGTH_SHIFT) - 1)
    }

    pub fn poll(&self, slots: &[PollSlot]) {
        let (unit, code) = (self.unit, self.code);
        code.when(
            code.compare(ULT, self.hp(), code.load(register!(unit, heap_limit))),
            Odds::Unlikely,
            "collect",
            || {
                for (index, slot) in (0..).zip(slots) {
                    match *slot {
                        PollSlot::Clear => code.store(self.slot(index), code.int(0)),
                        PollSlot::Spill(var) => code.store(self.slot(index), self.get(Atom::Var(var))),
                        PollSlot::Keep | PollSlot::Reload(_) => {}
                    }
                }
                self.set_hp(unit.runtime_word("collect", &[self.above(slots.len() as u32), self.hp()], &["cold"]));
                for (index, slot) in (0..).zip(slots) {
                    if let PollSlot::Spill(var) | PollSlot::Reload(var) = *slot {
                        self.set(var, code.load(self.slot(index)));
                    }
                }
            },
        );
    }

    /// Runs a call of the runtime that may allocate.
    fn lending_hp<T>(&self, call: impl FnOnce() -> T) -> T {
        self.code.store(register!(self.unit, hp), self.hp());
        let result = call();
        self.set_hp(self.code.load(register!(self.unit, hp)));
        result
    }

    pub fn runtime_function(&self, function: &RuntimeFunction, args: &[BasicValueEnum<'c>]) -> BasicValueEnum<'c> {
        let is_arithmetic =
            function.effect == Effect::Pure && function.params.iter().all(|&shape| shape == Shape::FLOAT);
        // An attribute `memory` of zero is `memory(none)`.
        let attributes: &[&str] = if is_arithmetic && !function.allocates { &["memory", "willreturn"] } else { &[] };
        let call =
            || self.unit.runtime(function.name, args, Some(self.code.type_of(Repr::of(function.result))), attributes);
        if function.allocates { self.lending_hp(call) } else { call() }.expect("it has a result")
    }

    /// The block that a statement makes, if it makes one.
    pub fn allocation(&self, stmt: &Stmt, args: &[BasicValueEnum<'c>]) -> Option<BasicValueEnum<'c>> {
        let (unit, code, closures) = (self.unit, self.code, &self.unit.program.closures);
        let header = machine::block_header(stmt, |function| closures.infos[closures.of_function[&function]].captured)?;
        let mut fields = args.to_vec();
        match stmt.op {
            Op::Closure(function) => fields.insert(0, unit.info(function).into()),
            Op::Sibling(function) => {
                let captured = (1..layout::header_length(header) as u32)
                    .map(|index| code.load(self.closure_field(args[0].into_int_value(), index)));
                fields = std::iter::once(unit.info(function)).chain(captured).map(Into::into).collect();
            }
            Op::Primitive(Primitive::Control(Control::Clone)) => {
                fields = [0, 1].map(|index| code.load(self.field(args[0].into_int_value(), index)).into()).to_vec();
            }
            Op::Partial => {
                let info = self.info_of(args[0].into_int_value());
                fields.insert(
                    0,
                    code.load(code.place(info, offset_of!(ClosureInfo, partial) as i64, Memory::Header)).into(),
                );
            }
            _ => {}
        }
        let words = layout::block_words(header);
        let block = if words <= INLINE_ALLOCATION_WORDS {
            let block = code.plus(self.hp(), -((words * WORD) as i64));
            self.set_hp(block);
            code.store(code.place(block, 0, Memory::Header), code.word(header as i64));
            block
        } else {
            self.lending_hp(|| unit.runtime_word("allocate", &[code.word(header as i64)], &[]))
        };
        let memory = match layout::header_tag(header) {
            layout::tag::CLOSURE => Memory::Captured,
            layout::tag::FIRST_RAW.. => Memory::Number,
            _ => Memory::Field,
        };
        for (index, value) in (0..).zip(fields) {
            code.store(Place { memory, ..self.field(block, index) }, value);
        }
        Some(block.into())
    }

    /// Remembers an old slot when it first takes a young block.
    pub fn modify(&self, place: Place<'c>, value: Word<'c>) {
        let (code, done) = (self.code, self.code.block("store"));
        let young_start = code.load(register!(self.unit, young_start));
        code.leave_if(code.compare(UGE, place.base, young_start), Odds::Even, done);
        code.leave_if(code.is_int(value), Odds::Even, done);
        code.leave_if(code.compare(ULT, value, young_start), Odds::Even, done);
        let old = code.load(place);
        let was_not_young = code.binary(Or, code.is_int(old), code.compare(ULT, old, young_start));
        code.when(was_not_young, Odds::Unlikely, "remember", || {
            self.unit.runtime("remember", &[code.binary(Add, place.base, place.offset).into()], None, &[]);
        });
        code.goto(done);
        code.enter(done);
        code.store(place, value);
    }

    /// The result of an operation that reads or writes a block, if it is one.
    pub fn access(&self, op: Op, args: &[BasicValueEnum<'c>]) -> Option<BasicValueEnum<'c>> {
        let code = self.code;
        let word = |index: usize| args[index].into_int_value();
        let load = |place: Place<'c>| code.load_as(code.type_of(op.result_repr()), place);
        let store = |place: Place<'c>, value: BasicValueEnum<'c>, needs_barrier: bool| {
            if needs_barrier {
                self.modify(place, value.into_int_value())
            } else {
                code.store(place, value)
            }
            code.int(0).into()
        };
        let bytes_type = |bytes: u8| match bytes {
            1 => code.context.i8_type(),
            2 => code.context.i16_type(),
            4 => code.context.i32_type(),
            _ => code.word,
        };
        let primitive = match op {
            Op::Primitive(primitive) => primitive,
            Op::Unbox(_) => return Some(load(self.number(word(0), 0))),
            Op::Captured { index, .. } => return Some(load(self.closure_field(word(0), 1 + index))),
            Op::HasCode(function) => {
                return Some(code.boolean(code.equal(self.info_of(word(0)), self.unit.info(function))).into());
            }
            Op::Global(id) => {
                let block = code.address_of(self.unit.data.globals[id.index()].as_pointer_value());
                return Some(load(Place { memory: Memory::Global, ..self.field(block, 0) }));
            }
            _ => return None,
        };
        Some(match primitive {
            Primitive::Tag => self.tag_of(word(0)).into(),
            Primitive::ArrayLength | Primitive::StringLength => {
                code.binary_by(Or, code.binary_by(LShr, self.header(word(0)), i64::from(LENGTH_SHIFT) - 1), 1).into()
            }
            Primitive::ExtensionOf => load(self.field(word(0), 0)),
            Primitive::Field { index, .. } => load(self.field(word(0), index)),
            Primitive::SetField { index, immediate, .. } => store(self.field(word(0), index), args[1], !immediate),
            Primitive::FloatField { index, .. } => load(self.number(word(0), index)),
            Primitive::SetFloatField { index, .. } => store(self.number(word(0), index), args[1], false),
            Primitive::ArrayGet { kind, .. } => load(self.element(args, kind)),
            Primitive::ArraySet { kind, .. } => store(self.element(args, kind), args[2], kind == ArrayKind::Value),
            Primitive::StringGet { bytes, .. } => {
                let bits = code.widen(code.load_as(bytes_type(bytes), self.byte(args)).into_int_value());
                if bytes == 8 { bits } else { code.tag(bits) }.into()
            }
            Primitive::StringSet { bytes, .. } => {
                let bits = if bytes == 8 { word(2) } else { code.untag(word(2)) };
                store(
                    self.byte(args),
                    built(code.builder.build_int_truncate_or_bit_cast(bits, bytes_type(bytes), "")).into(),
                    false,
                )
            }
            Primitive::NewExtension => {
                self.lending_hp(|| self.unit.runtime_word("new_extension", &[word(0)], &[])).into()
            }
            _ => return None,
        })
    }
}
