//! Moving frames between the stack and the heap: the common case of one small fragment inline,
//! and the rest in the runtime.

use inkwell::IntPredicate::{UGT, ULT};
use inkwell::values::InstructionOpcode::{Add, And, LShr, Shl, Sub};
use shiftc_runtime::layout::{self, LENGTH_SHIFT, WORD, tag};

use super::builder::{Memory, Odds, Word, built};
use super::control::entry;
use super::procedure::Body;
use super::unit::{Unit, register};

/// Words are copied this many at a time. The excess falls on free space.
const BATCH: i64 = 4;
const STEP: i64 = WORD as i64;
/// A fragment's frames follow its header and the rest of its trail.
const FRAMES: i64 = 2 * STEP;

impl<'c> Unit<'c, '_> {
    /// Copies at least `bytes`, a positive number, upward from two addresses or downward from two ends.
    fn copy_frames(&self, from: Word<'c>, to: Word<'c>, bytes: Word<'c>, upward: bool) {
        let code = &self.code;
        let batch = |from: Word<'c>, to: Word<'c>| {
            for index in 0..BATCH {
                let offset = if upward { index } else { -1 - index } * STEP;
                code.copy_word(code.plus(from, offset), code.plus(to, offset));
            }
        };
        batch(from, to);
        let (first, done, repeat) = (code.current(), code.block(""), code.block("copy"));
        code.branch(code.compare(UGT, bytes, code.word(BATCH * STEP)), Odds::Even, repeat, done);
        code.enter(repeat);
        let phi = built(code.builder.build_phi(code.word, "copied"));
        let copied = phi.as_basic_value().into_int_value();
        let further = |address| code.binary(if upward { Add } else { Sub }, address, copied);
        batch(further(from), further(to));
        let next = code.plus(copied, BATCH * STEP);
        phi.add_incoming(&[(&code.word(BATCH * STEP), first), (&next, repeat)]);
        code.branch(code.compare(ULT, next, bytes), Odds::Even, repeat, done);
        code.enter(done);
    }

    /// Whether a trail or continuation, which is not empty, starts with a fragment to copy inline.
    pub fn is_quick_fragment(&self, trail: Word<'c>) -> Word<'c> {
        let code = &self.code;
        let tag = code.binary_by(And, code.load(code.place(trail, 0, Memory::Header)), (1 << LENGTH_SHIFT) - 1);
        code.equal(tag, code.load(register!(self, quick_tag)))
    }

    /// Puts a fragment on the innermost delimiter, which has nothing above it, and gives the stack pointer.
    pub fn restore(&self, fragment: Word<'c>, meta: Word<'c>, sp: Word<'c>) -> Word<'c> {
        let code = &self.code;
        let length = code.binary_by(LShr, code.load(code.place(fragment, 0, Memory::Header)), LENGTH_SHIFT.into());
        let bytes = code.plus(code.binary_by(Shl, length, 3), -STEP);
        code.store(entry!(code, meta, trail), code.load(code.place(fragment, STEP, Memory::Field)));
        self.copy_frames(code.plus(fragment, FRAMES), sp, bytes, true);
        // The jump to the return point then need not wait for the copy.
        let return_point = code.load(code.place(code.binary(Add, fragment, bytes), FRAMES - STEP, Memory::Field));
        let top = code.binary(Add, sp, bytes);
        code.store(code.place(top, -STEP, Memory::Stack), return_point);
        top
    }
}

impl<'c> Body<'c, '_> {
    /// `Control::Take`, after a poll.
    pub fn take(&self, target: Word<'c>) -> Word<'c> {
        let (unit, code) = (self.unit, self.code);
        let (sp, base) = (self.sp(), code.load(entry!(code, target, base)));
        let bytes = code.binary(Sub, sp, base);
        let is_small = code.compare(ULT, code.plus(bytes, -1), code.load(register!(unit, quick_bytes)));
        let is_quick = code.binary(And, code.equal(code.load(register!(unit, meta)), target), is_small);
        let quick = || {
            let fragment = code.plus(code.binary(Sub, self.hp(), bytes), -FRAMES);
            unit.copy_frames(sp, self.hp(), bytes, false);
            let header = code
                .plus(code.binary_by(Shl, bytes, i64::from(LENGTH_SHIFT) - 3), layout::header(tag::FRAGMENT, 1) as i64);
            code.store(code.place(fragment, 0, Memory::Header), header);
            code.store(code.place(fragment, STEP, Memory::Field), code.load(entry!(code, target, trail)));
            code.store(entry!(code, target, trail), code.int(0));
            self.set_hp(fragment);
            fragment
        };
        let continuation = code.choose_value(is_quick, Odds::Likely, "take", quick, || {
            let [continuation, hp] = unit.runtime_pair("take", &[sp, self.hp(), target]);
            self.set_hp(hp);
            continuation
        });
        self.set_sp(base);
        continuation
    }

    /// `Control::Reinstate`.
    pub fn reinstate(&self, continuation: Word<'c>) {
        let (unit, code) = (self.unit, self.code);
        let (done, general) = (code.block(""), code.block("reinstate"));
        let meta = code.load(register!(unit, meta));
        let require = |holds| code.leave_if(code.not(holds), Odds::Unlikely, general);
        require(code.not(code.is_int(continuation)));
        require(unit.is_quick_fragment(continuation));
        require(code.equal(code.load(entry!(code, meta, base)), self.sp()));
        require(code.equal(code.load(entry!(code, meta, trail)), code.int(0)));
        self.set_sp(unit.restore(continuation, meta, self.sp()));
        code.goto(done);
        code.enter(general);
        let [sp, hp] = unit.runtime_pair("reinstate", &[self.sp(), self.hp(), continuation]);
        self.set_sp(sp);
        self.set_hp(hp);
        code.goto(done);
        code.enter(done);
    }
}
