//! Calls, jumps, returns and exceptions.

use std::mem::offset_of;

use inkwell::IntPredicate;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValueEnum, LLVMTailCallKind};
use shiftc_runtime::abi::ClosureInfo;
use shiftc_runtime::layout::WORD;

use super::builder::{Memory, Odds, Word, built};
use super::procedure::Body;
use super::support::{self, Support};
use super::unit::{Passage, Prototype, Unit, register, values};
use crate::ir::{Atom, Label, Var};
use crate::machine::{Call, Convention, ProcedureId};

impl<'c> Unit<'c, '_> {
    /// All the arguments of a prototype: these first, then poison.
    pub fn padded(&self, prototype: Prototype, first: &[BasicValueEnum<'c>]) -> Vec<BasicValueEnum<'c>> {
        let poison = |kind: BasicTypeEnum<'c>| match kind {
            BasicTypeEnum::FloatType(float) => float.get_poison().into(),
            _ => self.code.word.get_poison().into(),
        };
        first.iter().copied().chain(self.argument_types(prototype).into_iter().skip(first.len()).map(poison)).collect()
    }

    fn call(
        &self,
        prototype: Prototype,
        code: Word<'c>,
        args: &[BasicValueEnum<'c>],
        kind: LLVMTailCallKind,
    ) -> BasicValueEnum<'c> {
        let call = self.code.call(self.function_type(prototype), self.code.pointer(code), args);
        call.set_call_convention(self.target.calling_convention);
        call.set_tail_call_kind(kind);
        call.try_as_basic_value().unwrap_basic()
    }

    /// `notail` stops LLVM from turning a recursion that should overflow the stack into an endless loop.
    fn call_and_return(&self, prototype: Prototype, code: Word<'c>, args: &[BasicValueEnum<'c>]) -> BasicValueEnum<'c> {
        self.call(prototype, code, args, LLVMTailCallKind::LLVMTailCallKindNoTail)
    }

    /// A call that also returns when the callee throws, with `Registers::exception` set.
    pub fn call_catching(
        &self,
        prototype: Prototype,
        code: Word<'c>,
        args: &[BasicValueEnum<'c>],
    ) -> BasicValueEnum<'c> {
        self.code.store(register!(self, callee), code);
        self.call_and_return(prototype, self.code.address_of(self.external("shiftc_try").as_pointer_value()), args)
    }

    fn jump(&self, prototype: Prototype, code: Word<'c>, args: &[BasicValueEnum<'c>]) {
        let result = self.call(prototype, code, args, LLVMTailCallKind::LLVMTailCallKindMustTail);
        built(self.code.builder.build_return(Some(&result)));
    }

    /// Jumps to capturing code with the stack pointer, the allocation pointer and one value.
    pub fn jump_with(&self, code: Word<'c>, args: [Word<'c>; 3]) {
        self.jump(self.capturing(), code, &self.padded(self.capturing(), &values(&args)));
    }

    /// The last word of the frame that ends at `sp`.
    pub fn return_point(&self, sp: Word<'c>) -> Word<'c> {
        self.code.load(self.code.place(sp, -(WORD as i64), Memory::Stack))
    }

    pub fn return_to_frame(&self, sp: Word<'c>, hp: Word<'c>, value: Word<'c>) {
        self.jump_with(self.return_point(sp), [sp, hp, value]);
    }
}

impl<'c> Body<'c, '_> {
    /// The code to call and its arguments, with a stack pointer this many slots up.
    fn prepare(&self, call: &Call, slots: u32) -> (Prototype, Word<'c>, Vec<BasicValueEnum<'c>>) {
        let (unit, code) = (self.unit, self.code);
        let prototype = unit.prototypes[call.callee.index()];
        let pointers = if prototype.pointers() > 0 { vec![self.above(slots), self.hp()] } else { Vec::new() };
        let mut args = unit.padded(prototype, &values(&pointers));
        for (&arg, passage) in call.args.iter().zip(prototype.passages(call.args.iter().map(|&arg| self.repr(arg)))) {
            match passage {
                Passage::Register(index) => args[index] = self.get(arg),
                Passage::Spare(index) => code.store(unit.spare_argument(index), self.get(arg)),
            }
        }
        let mut target = unit.code_of(call.callee);
        if call.through_closure {
            let info = self.info_of(self.word(call.args[0]));
            let read = |offset: usize| code.load(code.place(info, offset as i64, Memory::Header));
            let is_capturing = prototype.convention == Convention::Capturing;
            let entry =
                read(if is_capturing { offset_of!(ClosureInfo, capturing) } else { offset_of!(ClosureInfo, native) });
            let fits = code.equal(read(offset_of!(ClosureInfo, arity)), code.word(call.args.len() as i64 - 1));
            target = code.select(fits, entry, target);
        }
        (prototype, target, args)
    }

    pub fn jump(&self, call: &Call) {
        let (prototype, target, args) = self.prepare(call, 0);
        if self.keeps_frame_for(call) {
            self.recorded(call.span, false, || self.unit.call_and_return(prototype, target, &args));
            return self.code.unreachable();
        }
        self.unit.jump(prototype, target, &args);
    }

    pub fn push_and_jump(&self, call: &Call, return_point: ProcedureId) {
        let slots = self.unit.program.procedure(return_point).frame.expect("a return point has a frame").slots;
        self.code.store(self.slot(slots), self.unit.code_of(return_point));
        let top = self.above(slots + 1);
        self.require_room(
            self.code.compare(IntPredicate::UGT, top, self.code.load(register!(self.unit, stack_limit))),
            top,
        );
        let (prototype, target, args) = self.prepare(call, slots + 1);
        self.unit.jump(prototype, target, &args);
    }

    /// Raises `Stack_overflow` in the frames that end at `top`, if a stack `is_full`.
    pub fn require_room(&self, is_full: Word<'c>, top: Word<'c>) {
        self.code
            .when(is_full, Odds::Unlikely, "overflow", || self.unit.runtime_exit("stack_overflow", &[top, self.hp()]));
    }

    pub fn native_call(&self, call: &Call, slots: u32, next: (Var, Label), handler: Option<(Var, Label)>) {
        let (unit, code) = (self.unit, self.code);
        let (own, callee) = (self.procedure.convention, unit.program.procedure(call.callee));
        if own == Convention::Capturing && handler.is_none() {
            code.store(register!(unit, sp), self.sp());
        }
        // A plain procedure has no allocation pointer to leave for its catcher.
        if own != Convention::Plain && callee.convention == Convention::Plain && callee.raises {
            code.store(register!(unit, hp), self.hp());
        }
        let (prototype, target, args) = self.prepare(call, slots);
        let mut result = self.recorded(call.span, handler.is_some(), || match handler {
            Some(_) => unit.call_catching(prototype, target, &args),
            None => unit.call_and_return(prototype, target, &args),
        });
        if let Some((var, label)) = handler {
            let exception = code.load(register!(unit, exception));
            code.when(code.compare(IntPredicate::NE, exception, code.word(0)), Odds::Even, "caught", || {
                code.store(register!(unit, exception), code.word(0));
                if own != Convention::Plain {
                    self.set_hp(code.load(register!(unit, hp)));
                }
                self.set(var, exception);
                code.goto(self.block(label));
            });
        }
        if callee.convention == Convention::Collecting {
            self.set_hp(code.member(result, 1).into_int_value());
            result = code.member(result, 0);
        }
        self.set(next.0, result);
        code.goto(self.block(next.1));
    }

    pub fn give(&self, value: Atom) {
        let (value, builder) = (self.get(value), &self.code.builder);
        match self.procedure.convention {
            Convention::Plain => drop(built(builder.build_return(Some(&value)))),
            Convention::Collecting => {
                let empty = self.unit.with_hp(self.procedure.result).into_struct_type().get_poison();
                let first = built(builder.build_insert_value(empty, value, 0, ""));
                built(builder.build_return(Some(&built(builder.build_insert_value(first, self.hp(), 1, "")))));
            }
            Convention::Capturing => self.unit.return_to_frame(self.sp(), self.hp(), self.code.bits(value)),
        }
    }

    pub fn raise(&self, exception: Atom) {
        let (unit, exception) = (self.unit, self.word(exception));
        match self.procedure.convention {
            Convention::Capturing => {
                return unit.jump_with(support::address(unit, Support::Raise), [self.sp(), self.hp(), exception]);
            }
            Convention::Collecting => self.code.store(register!(unit, hp), self.hp()),
            Convention::Plain => {}
        }
        self.code.store(register!(unit, exception), exception);
        unit.runtime_exit("throw", &[]);
    }
}
