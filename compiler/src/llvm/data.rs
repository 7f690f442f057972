//! Static data: blocks, closure infos, descriptors and the `abi::Program` that ties them together.

use std::mem::offset_of;

use inkwell::llvm_sys::core::LLVMSetPrefixData;
use inkwell::module::Linkage;
use inkwell::types::BasicType;
use inkwell::values::{AsValueRef, BasicValueEnum, GlobalValue};
use shiftc_runtime::abi;
use shiftc_runtime::layout::{self, WORD, tag};

use super::builder::{Memory, Place, Word};
use super::support::{self, Support};
use super::unit::Unit;
use crate::ir::{Atom, FunctionId, Static};
use crate::machine::ProcedureId;

#[derive(Default)]
pub struct Data<'c> {
    /// Never constant: saving a value marks the headers of its blocks.
    pub statics: Vec<GlobalValue<'c>>,
    /// Each is a block of one field.
    pub globals: Vec<GlobalValue<'c>>,
    pub infos: Vec<GlobalValue<'c>>,
    spare_arguments: Option<GlobalValue<'c>>,
}

const INFO_WORDS: usize = size_of::<abi::ClosureInfo>() / WORD;

pub fn add<'c>(unit: &Unit<'c, '_>, name: &str, kind: impl BasicType<'c>) -> GlobalValue<'c> {
    let global = unit.module.add_global(kind, None, name);
    global.set_linkage(Linkage::Private);
    global.set_alignment(WORD as u32);
    global
}

fn add_words<'c>(unit: &Unit<'c, '_>, name: &str, words: usize) -> GlobalValue<'c> {
    add(unit, name, unit.code.word.array_type(words as u32))
}

fn fill<'c>(unit: &Unit<'c, '_>, global: GlobalValue<'c>, words: &[Word<'c>]) {
    global.set_initializer(&unit.code.word.const_array(words));
}

/// A constant array of words.
pub fn table<'c>(unit: &Unit<'c, '_>, name: &str, words: &[Word<'c>]) -> GlobalValue<'c> {
    let global = add_words(unit, name, words.len());
    fill(unit, global, words);
    global.set_constant(true);
    global
}

pub fn address<'c>(unit: &Unit<'c, '_>, global: GlobalValue<'c>) -> Word<'c> {
    unit.code.address_of(global.as_pointer_value())
}

pub fn declare<'c>(unit: &Unit<'c, '_>) -> Data<'c> {
    let program = unit.program;
    let declare_static = |(id, value): (crate::ir::StaticId, &Static)| {
        let name = format!("static{}", id.0);
        match value {
            Static::String(bytes) => {
                let header = layout::header(tag::STRING, bytes.len());
                let mut padded = bytes.to_vec();
                padded.resize((layout::block_words(header) - 1) * WORD, 0);
                let parts =
                    [unit.code.word(header as i64).into(), unit.code.context.const_string(&padded, false).into()];
                let contents = unit.code.context.const_struct(&parts, false);
                let global = add(unit, &name, contents.get_type());
                global.set_initializer(&contents);
                global
            }
            Static::Boxed(..) => add_words(unit, &name, 2),
            Static::Block { fields, .. } => add_words(unit, &name, 1 + fields.len()),
            Static::Closure(_, captured) => add_words(unit, &name, 2 + captured.len()),
        }
    };
    let most_arguments = program.procedures.iter().map(|procedure| procedure.params.len()).max().unwrap_or(0);
    let spare_arguments = add_words(unit, "spare_arguments", most_arguments);
    spare_arguments.set_initializer(&unit.code.word.array_type(most_arguments as u32).const_zero());
    Data {
        statics: program.statics.iter().map(declare_static).collect(),
        globals: program.globals.iter().map(|name| add_words(unit, &format!("global.{name}"), 2)).collect(),
        infos: program
            .closures
            .infos
            .iter()
            .map(|info| add_words(unit, &format!("info.{}", info.name), INFO_WORDS))
            .collect(),
        spare_arguments: Some(spare_arguments),
    }
}

impl<'c> Unit<'c, '_> {
    /// The address of the info of a function's closures.
    pub fn info(&self, code: FunctionId) -> Word<'c> {
        address(self, self.data.infos[self.program.closures.of_function[&code]])
    }

    /// Holds an argument from a call to the first instructions of its callee.
    pub fn spare_argument(&self, index: usize) -> Place<'c> {
        let spare = self.data.spare_arguments.expect("data is declared before code");
        self.code.place(address(self, spare), (index * WORD) as i64, Memory::Registers)
    }

    fn constant_word(&self, atom: Atom) -> Word<'c> {
        match atom {
            Atom::Float(bits) => self.code.word(bits as i64),
            _ => self.constant(atom).into_int_value(),
        }
    }
}

/// The words of a `repr(C)` structure, from its fields' offsets.
macro_rules! structure {
    ($unit:expr, $type:ty { $($field:ident: $value:expr),* $(,)? }) => {{
        let mut words = vec![$unit.code.word(0); size_of::<$type>() / WORD];
        $(words[offset_of!($type, $field) / WORD] = $value;)*
        words
    }};
}
pub(super) use structure;

pub fn define(unit: &Unit) {
    let (program, code) = (unit.program, &unit.code);
    for ((_, value), &global) in program.statics.iter().zip(&unit.data.statics) {
        let (tag, first) = match value {
            Static::String(_) => continue,
            Static::Boxed(kind, bits) => (kind.tag(), Some(code.word(*bits as i64))),
            Static::Block { tag, .. } => (*tag, None),
            Static::Closure(function, _) => (tag::CLOSURE, Some(unit.info(*function))),
        };
        let fields: Vec<Word> =
            first.into_iter().chain(value.fields().iter().map(|&field| unit.constant_word(field))).collect();
        fill(unit, global, &[&[code.word(layout::header(tag, fields.len()) as i64)], &fields[..]].concat());
    }
    for &global in &unit.data.globals {
        fill(unit, global, &[code.word(layout::header(0, 1) as i64), code.int(0)]);
    }
    for (number, (info, &global)) in program.closures.infos.iter().zip(&unit.data.infos).enumerate() {
        let entry = |id: Option<ProcedureId>| {
            id.map_or_else(|| support::address(unit, Support::NoEntry), |id| unit.code_of(id))
        };
        let words = structure!(
            unit,
            abi::ClosureInfo {
                arity: code.word(info.arity as i64),
                native: entry(info.native),
                capturing: entry(info.capturing),
                partial: info.partial.map_or(code.word(0), |index| address(unit, unit.data.infos[index])),
                number: code.word(number as i64),
            }
        );
        fill(unit, global, &words);
        global.set_constant(true);
    }
    define_descriptors(unit);
    define_program(unit);
}

fn define_descriptors(unit: &Unit) {
    let (code, half) = (&unit.code, unit.code.context.i32_type());
    for (number, (procedure, function)) in unit.program.procedures.iter().zip(&unit.procedures).enumerate() {
        let Some(frame) = procedure.frame else { continue };
        let descriptor: [BasicValueEnum; 3] = [
            frame.handler.map_or(code.word(0), |id| unit.code_of(id)).into(),
            half.const_int(u64::from(frame.slots) + 1, false).into(),
            half.const_int(number as u64, false).into(),
        ];
        const { assert!(offset_of!(abi::Descriptor, words) == 8 && offset_of!(abi::Descriptor, number) == 12) };
        function.as_global_value().set_alignment(16);
        // SAFETY: a function and a constant of the same context.
        unsafe {
            LLVMSetPrefixData(function.as_value_ref(), code.context.const_struct(&descriptor, false).as_value_ref())
        };
    }
}

fn define_program<'c>(unit: &Unit<'c, '_>) {
    let (program, code) = (unit.program, &unit.code);
    let table = |name: &str, words: &[Word<'c>]| table(unit, name, words);
    let phrases = program.phrases.iter().flat_map(|&(procedure, global)| {
        structure!(
            unit,
            abi::Phrase {
                code: unit.code_of(procedure),
                global: global.map_or(code.word(0), |id| address(unit, unit.data.globals[id.index()])),
            }
        )
    });
    // In checked mode a block of the wrong type may be given to a function that changes it.
    let may_change = |value: &Static| value.is_mutable() || program.checked && matches!(value, Static::Block { .. });
    let changing =
        program.statics.iter().filter(|(_, value)| may_change(value)).map(|(id, _)| &unit.data.statics[id.index()]);
    let roots: Vec<Word> = changing.chain(&unit.data.globals).map(|&global| address(unit, global)).collect();
    let words = structure!(
        unit,
        abi::Program {
            phrases: address(unit, table("phrases", &phrases.collect::<Vec<_>>())),
            phrase_count: code.word(program.phrases.len() as i64),
            at_exit: program.at_exit.map_or_else(|| support::address(unit, Support::Halt), |id| unit.code_of(id)),
            roots: address(unit, table("roots", &roots)),
            root_count: code.word(roots.len() as i64),
            delimiter_return: support::address(unit, Support::DelimiterReturn),
            halt: support::address(unit, Support::Halt),
            stack_overflow: unit.constant_word(program.stack_overflow),
            return_sites: unit.return_sites(),
            next_extension: code.word(program.statics.extensions),
            image: super::image::define(unit),
        }
    );
    table("shiftc_program", &words).set_linkage(Linkage::External);
}
