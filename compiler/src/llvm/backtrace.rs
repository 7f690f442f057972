//! `-g`: what the runtime needs for a backtrace.
//!
//! A capturing frame's site is in a table, under its descriptor's number. A native frame has no
//! descriptor, so each native call links an `abi::NativeCall` to those before it.

use std::mem::offset_of;

use inkwell::module::Linkage;
use inkwell::values::{BasicValue, GlobalValue, PointerValue};
use shiftc_runtime::abi::NativeCall;
use shiftc_runtime::layout::WORD;

use super::builder::{Word, built};
use super::debug::real;
use super::procedure::Body;
use super::unit::{Unit, register, values};
use crate::ir::{self, Atom, Op, Stmt};
use crate::machine::{Call, Convention, Exit, Instr, Procedure};
use crate::source::Span;
use crate::term::Inline;

/// Stops the user's functions that call or raise from being inlined, which would hide them from a backtrace.
pub fn keep_frames(program: &mut ir::Program) {
    for function in program.functions.iter_mut().filter(|function| function.is_users_named()) {
        let may_raise =
            function.blocks.iter().any(|block| matches!(block.exit, ir::Exit::Call(_) | ir::Exit::Raise(..)));
        if may_raise && function.about.inline == Inline::Default {
            function.about.inline = Inline::Never;
        }
    }
}

impl<'c> Unit<'c, '_> {
    fn add_constant(&self, name: &str, value: impl BasicValue<'c>) -> GlobalValue<'c> {
        let global = self.module.add_global(value.as_basic_value_enum().get_type(), None, name);
        global.set_linkage(Linkage::Private);
        global.set_initializer(&value);
        global.set_constant(true);
        global.set_unnamed_addr(true);
        global
    }

    /// The address of the text for a place in a procedure, or zero.
    fn site(&self, span: Span, procedure: &Procedure) -> Word<'c> {
        let (Some(dwarf), Some(span)) = (&self.dwarf, real(span)) else { return self.code.word(0) };
        let text = self.code.context.const_string(dwarf.map.site(span, procedure).as_bytes(), true);
        self.code.address_of(self.add_constant("site", text).as_pointer_value())
    }

    /// The same for a call. A wrapper's call of its worker, which has the span of the whole function, has none.
    fn call_site(&self, span: Span, procedure: &Procedure) -> Word<'c> {
        let is_wrapper = span == procedure.about.span && procedure.about.inline == Inline::Always;
        if is_wrapper { self.code.word(0) } else { self.site(span, procedure) }
    }

    /// `abi::Program::return_sites`
    pub fn return_sites(&self) -> Word<'c> {
        if self.dwarf.is_none() {
            return self.code.word(0);
        }
        let site = |each: &Procedure| self.call_site(each.frame.map_or(Span::default(), |frame| frame.span), each);
        let sites: Vec<Word> = self.program.procedures.iter().map(site).collect();
        self.code.address_of(self.add_constant("return_sites", self.code.word.const_array(&sites)).as_pointer_value())
    }

    /// Room in the current native frame for the `NativeCall` of each call that it makes.
    pub fn native_call_record(&self) -> Option<PointerValue<'c>> {
        let words = self.code.word.array_type((size_of::<NativeCall>() / WORD) as u32);
        self.dwarf.as_ref().map(|_| built(self.code.builder.build_alloca(words, "call.record")))
    }
}

impl<'c> Body<'c, '_> {
    /// Builds a native call with `make`, and has backtraces show it.
    pub fn recorded<T>(&self, span: Span, catches: bool, make: impl FnOnce() -> T) -> T {
        let Some(record) = self.call_record else { return make() };
        let (code, innermost) = (self.code, self.unit.external("shiftc_native_call").as_pointer_value());
        // Volatile, because the handler of a stack overflow may read these at any instruction.
        let store = |place, word: Word<'c>| _ = built(code.builder.build_store(place, word)).set_volatile(true);
        let caller = built(code.builder.build_load(code.word, innermost, "caller")).into_int_value();
        let address = built(code.builder.build_ptr_to_int(record, code.word, ""));
        for (offset, word) in [
            (offset_of!(NativeCall, caller), caller),
            (offset_of!(NativeCall, site), self.unit.call_site(span, self.procedure)),
            (offset_of!(NativeCall, catches), code.word(catches.into())),
        ] {
            store(code.pointer(code.plus(address, offset as i64)), word);
        }
        store(innermost, address);
        let result = make();
        store(innermost, caller);
        result
    }

    /// Whether a tail call should keep its frame: one of a library function that only raises, like `failwith`.
    pub fn keeps_frame_for(&self, call: &Call) -> bool {
        let callee = self.unit.program.procedure(call.callee);
        let only_raises = || {
            callee.blocks.iter().all(|block| !matches!(block.exit, Exit::Return(_) | Exit::Jump(_) | Exit::Call { .. }))
        };
        self.call_record.is_some()
            && !call.through_closure
            && callee.about.is_library
            && callee.convention != Convention::Capturing
            && only_raises()
    }

    pub fn note_raise(&self, exception: Atom, span: Span) {
        let (unit, code) = (self.unit, self.code);
        if unit.dwarf.is_none() {
            return;
        }
        // A constant exception is the same value at each `raise`, but starts a new backtrace.
        let is_fresh = exception.as_var().is_none_or(|var| self.globals.contains(&var));
        let is_capturing = self.procedure.convention == Convention::Capturing;
        let sp = if is_capturing { self.sp() } else { code.load(register!(unit, sp)) };
        let args = [self.word(exception), unit.site(span, self.procedure), code.word(is_fresh.into()), sp];
        unit.runtime("note_raise", &values(&args), None, &["cold"]);
    }
}

/// The registers that hold the results of top-level phrases.
pub fn globals(procedure: &Procedure) -> impl Iterator<Item = ir::Var> {
    procedure.blocks.iter().flat_map(|block| &block.instrs).filter_map(|instr| match instr {
        Instr::Op(Stmt { var, op: Op::Global(_), .. }) => Some(*var),
        _ => None,
    })
}
