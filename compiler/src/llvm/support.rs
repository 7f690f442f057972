//! The few procedures that every program has: they need the calling convention of capturing code.

use std::mem::offset_of;

use inkwell::IntPredicate;
use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, FunctionValue};
use shiftc_runtime::abi::Descriptor;
use shiftc_runtime::layout::WORD;

use super::builder::{Memory, Odds, Word, built};
use super::control::{ENTRY, entry};
use super::unit::{Unit, register};

#[derive(Clone, Copy)]
pub enum Support {
    /// The return point of every delimiter's frame.
    DelimiterReturn,
    /// The return point under the top-level delimiter.
    Halt,
    /// Passes an exception to the nearest frame that handles it.
    Raise,
    /// Stands for an entry of a closure that no well-typed call reaches.
    NoEntry,
}

pub fn function<'c>(unit: &Unit<'c, '_>, which: Support) -> FunctionValue<'c> {
    let name = match which {
        Support::DelimiterReturn => "shiftc.delimiter",
        Support::Halt => "shiftc.halt",
        Support::Raise => "shiftc.raise",
        Support::NoEntry => "shiftc.no_entry",
    };
    unit.module.get_function(name).unwrap_or_else(|| unit.add_procedure(name, unit.capturing()))
}

pub fn address<'c>(unit: &Unit<'c, '_>, which: Support) -> Word<'c> {
    unit.code.address_of(function(unit, which).as_global_value().as_pointer_value())
}

/// Starts a definition, and gives the stack pointer, the allocation pointer and the value.
fn begin<'c>(unit: &Unit<'c, '_>, which: Support) -> [Word<'c>; 3] {
    let function = function(unit, which);
    unit.add_attributes(function, &["noinline"]);
    unit.code.begin(function);
    let params = function.get_params();
    [0, 1, 2].map(|index| params[index].into_int_value())
}

pub fn define(unit: &Unit) {
    let code = &unit.code;

    let [sp, hp, value] = begin(unit, Support::DelimiterReturn);
    let meta = code.load(register!(unit, meta));
    let trail = code.load(entry!(code, meta, trail));
    let has_trail = code.compare(IntPredicate::NE, trail, code.int(0));
    code.when(has_trail, Odds::Even, "underflow", || {
        code.when(unit.is_quick_fragment(trail), Odds::Likely, "", || {
            unit.return_to_frame(unit.restore(trail, meta, sp), hp, value)
        });
        let [sp, hp] = unit.runtime_pair("underflow", &[sp, hp]);
        unit.return_to_frame(sp, hp, value);
    });
    code.store(register!(unit, meta), code.plus(meta, -ENTRY));
    unit.return_to_frame(code.plus(sp, -(WORD as i64)), hp, value);

    let [_, hp, value] = begin(unit, Support::Halt);
    code.store(register!(unit, hp), hp);
    built(code.builder.build_return(Some(&value)));

    let [sp, hp, exception] = begin(unit, Support::Raise);
    unit.add_attributes(function(unit, Support::Raise), &["cold"]);
    let [sp, hp] = unit.runtime_pair("unwind", &[sp, hp, exception]);
    let offset = offset_of!(Descriptor, handler) as i64 - size_of::<Descriptor>() as i64;
    let handler = code.load(code.place(unit.return_point(sp), offset, Memory::Header));
    unit.jump_with(handler, [sp, hp, exception]);

    begin(unit, Support::NoEntry);
    unit.runtime_exit("no_entry", &[]);

    define_enter(unit);
}

/// `shiftc_enter(code, sp, hp, value)`, by which the runtime starts capturing code.
fn define_enter(unit: &Unit) {
    let code = &unit.code;
    let enter = unit.module.add_function(
        "shiftc_enter",
        code.word.fn_type(&[code.word.into(); 4], false),
        Some(Linkage::External),
    );
    unit.add_attributes(enter, &["nounwind"]);
    code.begin(enter);
    let params: Vec<BasicValueEnum> = enter.get_params();
    let result =
        unit.call_catching(unit.capturing(), params[0].into_int_value(), &unit.padded(unit.capturing(), &params[1..]));
    built(code.builder.build_return(Some(&result)));
}
