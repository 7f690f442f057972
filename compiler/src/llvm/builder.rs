//! A short, infallible vocabulary over inkwell's builder.

use inkwell::basic_block::BasicBlock;
use inkwell::builder::{Builder, BuilderError};
use inkwell::context::Context;
use inkwell::types::{BasicType, BasicTypeEnum, FunctionType, IntType};
use inkwell::values::{BasicValue, BasicValueEnum, CallSiteValue, FunctionValue, InstructionOpcode, InstructionValue};
use inkwell::values::{IntValue, MetadataValue, PointerValue};
use inkwell::{AddressSpace, IntPredicate};
use shiftc_runtime::layout;

use crate::ir::Repr;

pub type Word<'c> = IntValue<'c>;

/// Inkwell refuses only a builder without a position or operands of the wrong type.
pub fn built<T>(result: Result<T, BuilderError>) -> T {
    result.expect("the code generator builds well-formed instructions")
}

/// Kinds of memory that never overlap, for LLVM's alias analysis.
#[derive(Clone, Copy)]
pub enum Memory {
    Stack,
    Registers,
    Delimiter,
    /// Headers and closure infos, which nothing changes.
    Header,
    Global,
    Field,
    /// The fields of closures.
    Captured,
    /// Unboxed numbers in the heap.
    Number,
    Byte,
}

const MEMORY_NAMES: [&str; 9] =
    ["stack", "registers", "delimiter", "header", "global", "field", "captured", "number", "byte"];

/// A byte offset from an address, and what lies there.
#[derive(Clone, Copy)]
pub struct Place<'c> {
    pub base: Word<'c>,
    pub offset: Word<'c>,
    pub memory: Memory,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Odds {
    Even,
    Likely,
    Unlikely,
}

pub struct Code<'c> {
    pub context: &'c Context,
    pub builder: Builder<'c>,
    pub word: IntType<'c>,
    tags: Vec<MetadataValue<'c>>,
}

impl<'c> Code<'c> {
    pub fn new(context: &'c Context) -> Code<'c> {
        let (word, root) = (context.i64_type(), context.metadata_node(&[context.metadata_string("shiftc").into()]));
        let tag = |name: &str| {
            let kind =
                context.metadata_node(&[context.metadata_string(name).into(), root.into(), word.const_zero().into()]);
            context.metadata_node(&[kind.into(), kind.into(), word.const_zero().into()])
        };
        Code { context, builder: context.create_builder(), word, tags: MEMORY_NAMES.map(tag).to_vec() }
    }

    pub fn type_of(&self, repr: Repr) -> BasicTypeEnum<'c> {
        if repr == Repr::Float { self.context.f64_type().into() } else { self.word.into() }
    }

    /// A raw constant.
    pub fn word(&self, bits: i64) -> Word<'c> {
        self.word.const_int(bits as u64, false)
    }

    /// The value of an integer.
    pub fn int(&self, n: i64) -> Word<'c> {
        self.word.const_int(layout::int(n), false)
    }

    pub fn address_of(&self, pointer: PointerValue<'c>) -> Word<'c> {
        pointer.const_to_int(self.word)
    }

    pub fn pointer(&self, address: Word<'c>) -> PointerValue<'c> {
        built(self.builder.build_int_to_ptr(address, self.context.ptr_type(AddressSpace::default()), ""))
    }

    pub fn binary(&self, op: InstructionOpcode, a: Word<'c>, b: Word<'c>) -> Word<'c> {
        built(self.builder.build_binop(op, a, b, "")).into_int_value()
    }

    /// The same, with a constant.
    pub fn binary_by(&self, op: InstructionOpcode, a: Word<'c>, b: i64) -> Word<'c> {
        self.binary(op, a, a.get_type().const_int(b as u64, true))
    }

    pub fn plus(&self, a: Word<'c>, b: i64) -> Word<'c> {
        if b == 0 { a } else { self.binary_by(InstructionOpcode::Add, a, b) }
    }

    pub fn compare(&self, relation: IntPredicate, a: Word<'c>, b: Word<'c>) -> Word<'c> {
        built(self.builder.build_int_compare(relation, a, b, ""))
    }

    pub fn equal(&self, a: Word<'c>, b: Word<'c>) -> Word<'c> {
        self.compare(IntPredicate::EQ, a, b)
    }

    pub fn not(&self, test: Word<'c>) -> Word<'c> {
        built(self.builder.build_not(test, ""))
    }

    pub fn select(&self, test: Word<'c>, yes: Word<'c>, no: Word<'c>) -> Word<'c> {
        built(self.builder.build_select(test, yes, no, "")).into_int_value()
    }

    pub fn widen(&self, narrow: Word<'c>) -> Word<'c> {
        built(self.builder.build_int_z_extend_or_bit_cast(narrow, self.word, ""))
    }

    pub fn tag(&self, n: Word<'c>) -> Word<'c> {
        self.binary_by(InstructionOpcode::Or, self.binary_by(InstructionOpcode::Shl, n, 1), 1)
    }

    pub fn untag(&self, value: Word<'c>) -> Word<'c> {
        self.binary_by(InstructionOpcode::AShr, value, 1)
    }

    pub fn boolean(&self, test: Word<'c>) -> Word<'c> {
        self.select(test, self.int(1), self.int(0))
    }

    pub fn is_int(&self, value: Word<'c>) -> Word<'c> {
        self.compare(IntPredicate::NE, self.binary_by(InstructionOpcode::And, value, 1), self.word(0))
    }

    pub fn bits(&self, value: BasicValueEnum<'c>) -> Word<'c> {
        built(self.builder.build_bit_cast(value, self.word, "")).into_int_value()
    }

    pub fn with_repr(&self, bits: Word<'c>, repr: Repr) -> BasicValueEnum<'c> {
        built(self.builder.build_bit_cast(bits, self.type_of(repr), ""))
    }

    pub fn place(&self, base: Word<'c>, offset: i64, memory: Memory) -> Place<'c> {
        Place { base, offset: self.word(offset), memory }
    }

    fn locate(&self, place: Place<'c>) -> PointerValue<'c> {
        // SAFETY: one index into `i8` is a well-formed `getelementptr`.
        built(unsafe { self.builder.build_gep(self.context.i8_type(), self.pointer(place.base), &[place.offset], "") })
    }

    fn describe_access(&self, access: Option<InstructionValue<'c>>, memory: Memory) {
        let access = access.expect("a load or store is an instruction");
        let _ = access.set_metadata(self.tags[memory as usize], self.context.get_kind_id("tbaa"));
        if matches!(memory, Memory::Byte) {
            let _ = access.set_alignment(1);
        }
    }

    pub fn load_as(&self, kind: impl BasicType<'c>, place: Place<'c>) -> BasicValueEnum<'c> {
        let value = built(self.builder.build_load(kind, self.locate(place), ""));
        self.describe_access(value.as_instruction_value(), place.memory);
        value
    }

    pub fn load(&self, place: Place<'c>) -> Word<'c> {
        self.load_as(self.word, place).into_int_value()
    }

    pub fn store(&self, place: Place<'c>, value: impl BasicValue<'c>) {
        self.describe_access(Some(built(self.builder.build_store(self.locate(place), value))), place.memory);
    }

    /// Volatile, lest LLVM use vectors, which cannot be forwarded from the stores that made a frame.
    pub fn copy_word(&self, from: Word<'c>, to: Word<'c>) {
        let word = built(self.builder.build_load(self.word, self.pointer(from), ""));
        word.as_instruction_value().into_iter().for_each(|load| _ = load.set_volatile(true));
        built(self.builder.build_store(self.pointer(to), word));
    }

    pub fn call(
        &self,
        kind: FunctionType<'c>,
        callee: PointerValue<'c>,
        args: &[BasicValueEnum<'c>],
    ) -> CallSiteValue<'c> {
        let args: Vec<_> = args.iter().map(|&arg| arg.into()).collect();
        built(self.builder.build_indirect_call(kind, callee, &args, ""))
    }

    pub fn member(&self, pair: BasicValueEnum<'c>, index: u32) -> BasicValueEnum<'c> {
        built(self.builder.build_extract_value(pair.into_struct_value(), index, ""))
    }

    pub fn current(&self) -> BasicBlock<'c> {
        self.builder.get_insert_block().expect("the builder has a position")
    }

    /// A new block, just after the current one.
    pub fn block(&self, name: &str) -> BasicBlock<'c> {
        self.context.insert_basic_block_after(self.current(), name)
    }

    pub fn begin(&self, function: FunctionValue<'c>) {
        self.enter(self.context.append_basic_block(function, "entry"));
    }

    pub fn enter(&self, block: BasicBlock<'c>) {
        self.builder.position_at_end(block);
    }

    pub fn goto(&self, block: BasicBlock<'c>) {
        built(self.builder.build_unconditional_branch(block));
    }

    pub fn unreachable(&self) {
        built(self.builder.build_unreachable());
    }

    pub fn branch(&self, test: Word<'c>, odds: Odds, yes: BasicBlock<'c>, no: BasicBlock<'c>) {
        let branch = built(self.builder.build_conditional_branch(test, yes, no));
        if odds != Odds::Even {
            let weight =
                |side: Odds| self.context.i32_type().const_int(if odds == side { 2000 } else { 1 }, false).into();
            let weights =
                [self.context.metadata_string("branch_weights").into(), weight(Odds::Likely), weight(Odds::Unlikely)];
            let _ = branch.set_metadata(self.context.metadata_node(&weights), self.context.get_kind_id("prof"));
        }
    }

    /// Goes to `exit` if `test` holds, and otherwise goes on.
    pub fn leave_if(&self, test: Word<'c>, odds: Odds, exit: BasicBlock<'c>) {
        let next = self.block("");
        self.branch(test, odds, exit, next);
        self.enter(next);
    }

    /// `if test { yes } else { no }`. An arm may end its block itself.
    pub fn choose(&self, test: Word<'c>, odds: Odds, name: &str, yes: impl FnOnce(), no: impl FnOnce()) {
        let (done, second, first) = (self.block(""), self.block(""), self.block(name));
        self.branch(test, odds, first, second);
        let finish = || {
            if self.current().get_terminator().is_none() {
                self.goto(done);
            }
        };
        self.enter(first);
        yes();
        finish();
        self.enter(second);
        no();
        finish();
        self.enter(done);
    }

    /// `if test { yes() } else { no() }`, as a value.
    pub fn choose_value(
        &self,
        test: Word<'c>,
        odds: Odds,
        name: &str,
        yes: impl FnOnce() -> Word<'c>,
        no: impl FnOnce() -> Word<'c>,
    ) -> Word<'c> {
        let (mut first, mut second) = (None, None);
        self.choose(
            test,
            odds,
            name,
            || first = Some((yes(), self.current())),
            || second = Some((no(), self.current())),
        );
        let phi = built(self.builder.build_phi(self.word, ""));
        first.into_iter().chain(second).for_each(|(value, block)| phi.add_incoming(&[(&value, block)]));
        phi.as_basic_value().into_int_value()
    }

    /// `if test { body }`. The body may end its block itself.
    pub fn when(&self, test: Word<'c>, odds: Odds, name: &str, body: impl FnOnce()) {
        let (done, start) = (self.block(""), self.block(name));
        self.branch(test, odds, start, done);
        self.enter(start);
        body();
        if self.current().get_terminator().is_none() {
            self.goto(done);
        }
        self.enter(done);
    }

    /// `if test { quick } else { slow() }`, as a value.
    pub fn either(&self, test: Word<'c>, quick: Word<'c>, slow: impl FnOnce() -> Word<'c>) -> Word<'c> {
        let (first, done) = (self.current(), self.block(""));
        self.leave_if(test, Odds::Even, done);
        let (result, second) = (slow(), self.current());
        self.goto(done);
        self.enter(done);
        let phi = built(self.builder.build_phi(quick.get_type(), ""));
        phi.add_incoming(&[(&quick, first), (&result, second)]);
        phi.as_basic_value().into_int_value()
    }
}
