//! The `abi::Image` of a program that saves or loads values: its code and values by number.

use std::mem::offset_of;

use inkwell::values::{BasicValueEnum, GlobalValue};
use shiftc_runtime::abi;
use shiftc_runtime::layout::WORD;

use super::builder::Word;
use super::data::{add, address, structure, table};
use super::unit::Unit;
use crate::ir::Op;
use crate::machine::{self, Needs, Procedure};

/// The image's address, or zero for a program that needs none.
pub fn define<'c>(unit: &Unit<'c, '_>) -> Word<'c> {
    let (program, code) = (unit.program, &unit.code);
    if !program.procedures.iter().flat_map(Procedure::ops).any(Op::marshals) {
        return code.word(0);
    }
    let needs = Needs::of(program);
    let entry = |address: Word<'c>, needs: usize, slots: u32| {
        structure!(
            unit,
            abi::Entry { address: address, needs: code.word(needs as i64), slots: code.word(slots.into()) }
        )
    };

    let mut return_points = vec![entry(code.word(0), 0, 0); program.procedures.len()];
    for id in program.procedures.iter().flat_map(Procedure::return_points) {
        let frame = program.procedure(id).frame.expect("a return point has a frame");
        return_points[id.index()] = entry(unit.code_of(id), needs.of_procedure(id), frame.slots);
    }
    let closures = program.closures.infos.iter().zip(&unit.data.infos).map(|(info, &global)| {
        let needed = info.native.or(info.capturing).map_or(0, |id| needs.of_procedure(id));
        entry(address(unit, global), needed, info.captured)
    });
    let statics = (program.statics.iter())
        .map(|(id, _)| entry(address(unit, unit.data.statics[id.index()]), needs.of_static(id), 0));
    let globals = program.defined_globals().map(|id| {
        let name = program.globals[id.index()].as_bytes();
        let text = address(unit, constant(unit, code.context.const_string(name, false).into()));
        let mut words = structure!(unit, abi::TopLevel { cell: address(unit, unit.data.globals[id.index()]) });
        place(&mut words, offset_of!(abi::TopLevel, name), [text, code.word(name.len() as i64)]);
        words
    });

    let mut words = vec![code.word(0); size_of::<abi::Image>() / WORD];
    let fingerprint = machine::fingerprint(program).swap_bytes();
    let halves = [fingerprint, fingerprint >> 64].map(|half| code.word(half as i64));
    place(&mut words, offset_of!(abi::Image, fingerprint), halves);
    for (name, offset, rows) in [
        ("image.return_points", offset_of!(abi::Image, return_points), return_points),
        ("image.closures", offset_of!(abi::Image, closures), closures.collect()),
        ("image.statics", offset_of!(abi::Image, statics), statics.collect()),
        ("image.globals", offset_of!(abi::Image, globals), globals.collect()),
    ] {
        place(&mut words, offset, [address(unit, table(unit, name, &rows.concat())), code.word(rows.len() as i64)]);
    }
    address(unit, table(unit, "image", &words))
}

/// Sets a field of two words.
fn place<'c>(words: &mut [Word<'c>], offset: usize, field: [Word<'c>; 2]) {
    words[offset / WORD..][..2].copy_from_slice(&field);
}

fn constant<'c>(unit: &Unit<'c, '_>, contents: BasicValueEnum<'c>) -> GlobalValue<'c> {
    let global = add(unit, "image.name", contents.get_type());
    global.set_initializer(&contents);
    global.set_constant(true);
    global
}
