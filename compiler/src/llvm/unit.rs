//! The module as a whole: its symbols, and the prototypes of its procedures.

use inkwell::GlobalVisibility;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType};
use inkwell::values::{BasicValueEnum, FunctionValue, GlobalValue};
use rustc_hash::FxHashSet;

use super::builder::{Code, Memory, Place, Word};
use super::debug::Dwarf;
use super::{Options, data, procedure, support, tuning};
use crate::ir::{Atom, Repr};
use crate::machine::{Convention, Exit, ProcedureId, Program};
use crate::target::Target;

/// Arguments of each kind that travel in registers, besides the two pointers. LLVM miscompiles
/// `musttail` with arguments on the stack, so any more go through `Unit::spare_arguments`.
const ARGUMENT_REGISTERS: usize = 8;

/// The arguments that a procedure takes in registers.
#[derive(Clone, Copy, Default)]
pub struct Width {
    pub words: usize,
    pub floats: usize,
}

#[derive(Clone, Copy)]
pub struct Prototype {
    pub convention: Convention,
    pub width: Width,
    pub result: Repr,
}

/// Where an argument travels.
#[derive(Clone, Copy)]
pub enum Passage {
    /// The LLVM argument with this index.
    Register(usize),
    Spare(usize),
}

pub struct Unit<'c, 'm> {
    pub code: Code<'c>,
    pub module: &'m Module<'c>,
    pub program: &'m Program,
    pub target: &'m Target,
    /// `musttail` needs equal prototypes, so all procedures that jump or are jumped to are this wide.
    full_width: Width,
    pub prototypes: Vec<Prototype>,
    pub procedures: Vec<FunctionValue<'c>>,
    /// Those that are not worth the time to optimise, since they run once.
    pub cold: FxHashSet<ProcedureId>,
    pub data: data::Data<'c>,
    pub dwarf: Option<Dwarf<'c, 'm>>,
}

pub fn build<'c>(context: &'c Context, module: &Module<'c>, program: &Program, options: Options) {
    let target = options.target;
    let (full_width, prototypes) = prototypes(program);
    let (code, data) = (Code::new(context), data::Data::default());
    let dwarf = options.debug.map(|map| Dwarf::new(module, map, options.level > 0));
    let (procedures, cold) = (Vec::new(), tuning::cold_procedures(program));
    let mut unit = Unit { code, module, program, target, full_width, prototypes, procedures, cold, data, dwarf };
    let mut ids: Vec<ProcedureId> = (0..program.procedures.len() as u32).map(ProcedureId).collect();
    ids.sort_by_key(|&id| (program.procedure(id).about.is_library, program.procedure(id).about.span));
    let mut declared: Vec<_> = ids.iter().map(|&id| (id.0, unit.declare(id, options))).collect();
    declared.sort_by_key(|pair| pair.0);
    unit.procedures = declared.into_iter().map(|pair| pair.1).collect();
    unit.data = data::declare(&unit);
    ids.into_iter().for_each(|id| procedure::define(&unit, id));
    unit.dwarf.iter().for_each(|dwarf| dwarf.finish(&unit.code));
    support::define(&unit);
    data::define(&unit);
}

fn prototypes(program: &Program) -> (Width, Vec<Prototype>) {
    let mut is_full = vec![false; program.procedures.len()];
    program.closures.infos.iter().filter_map(|info| info.native).for_each(|id| is_full[id.index()] = true);
    let mut full = Width { words: 1, floats: 0 };
    let mut widths = Vec::new();
    for (index, procedure) in program.procedures.iter().enumerate() {
        let floats = procedure.params.iter().filter(|param| procedure.vars[param.index()].repr == Repr::Float).count();
        let words = procedure.params.len() - floats;
        widths.push(Width { words: words.min(ARGUMENT_REGISTERS), floats: floats.min(ARGUMENT_REGISTERS) });
        is_full[index] |= procedure.convention == Convention::Capturing;
        for block in &procedure.blocks {
            let is_jump = matches!(block.exit, Exit::Jump(_));
            is_full[index] |= is_jump;
            block
                .exit
                .call()
                .into_iter()
                .for_each(|call| is_full[call.callee.index()] |= is_jump || call.through_closure);
        }
    }
    for (width, _) in widths.iter().zip(&is_full).filter(|pair| *pair.1) {
        full = Width { words: full.words.max(width.words), floats: full.floats.max(width.floats) };
    }
    let prototype = |(index, procedure): (usize, &crate::machine::Procedure)| Prototype {
        convention: procedure.convention,
        width: if is_full[index] { full } else { widths[index] },
        result: procedure.result,
    };
    (full, program.procedures.iter().enumerate().map(prototype).collect())
}

impl Prototype {
    /// How many of the stack and allocation pointers it takes.
    pub fn pointers(self) -> usize {
        if self.convention == Convention::Plain { 0 } else { 2 }
    }

    pub fn passages(self, reprs: impl Iterator<Item = Repr>) -> Vec<Passage> {
        let (mut used, mut spare) = (Width::default(), 0);
        let place = |repr| {
            let (count, limit, first) = match repr {
                Repr::Float => (&mut used.floats, self.width.floats, self.pointers() + self.width.words),
                _ => (&mut used.words, self.width.words, self.pointers()),
            };
            *count += 1;
            spare += usize::from(*count > limit);
            if *count > limit { Passage::Spare(spare - 1) } else { Passage::Register(first + *count - 1) }
        };
        reprs.map(place).collect()
    }
}

impl<'c> Unit<'c, '_> {
    /// The prototype of all capturing code.
    pub fn capturing(&self) -> Prototype {
        Prototype { convention: Convention::Capturing, width: self.full_width, result: Repr::Value }
    }

    pub fn argument_types(&self, prototype: Prototype) -> Vec<BasicTypeEnum<'c>> {
        let repeat = |repr, count| std::iter::repeat_n(self.code.type_of(repr), count);
        repeat(Repr::Value, prototype.pointers() + prototype.width.words)
            .chain(repeat(Repr::Float, prototype.width.floats))
            .collect()
    }

    pub fn function_type(&self, prototype: Prototype) -> FunctionType<'c> {
        let result = match prototype.convention {
            Convention::Plain => self.code.type_of(prototype.result),
            Convention::Collecting => self.with_hp(prototype.result),
            Convention::Capturing => self.code.word.into(),
        };
        let params: Vec<BasicMetadataTypeEnum> = self.argument_types(prototype).into_iter().map(Into::into).collect();
        result.fn_type(&params, false)
    }

    /// A result and the allocation pointer.
    pub fn with_hp(&self, result: Repr) -> BasicTypeEnum<'c> {
        self.code.context.struct_type(&[self.code.type_of(result), self.code.word.into()], false).into()
    }

    pub fn add_attributes(&self, function: FunctionValue<'c>, names: &[&str]) {
        for name in names {
            let attribute = self.code.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), 0);
            function.add_attribute(AttributeLoc::Function, attribute);
        }
    }

    pub fn add_procedure(&self, name: &str, prototype: Prototype) -> FunctionValue<'c> {
        let function = self.module.add_function(name, self.function_type(prototype), Some(Linkage::Internal));
        function.set_call_conventions(self.target.calling_convention);
        self.add_attributes(function, &["nounwind"]);
        function
            .get_param_iter()
            .take(prototype.pointers())
            .zip(["sp", "hp"])
            .for_each(|(param, name)| param.set_name(name));
        function
    }

    /// The prefix keeps source names apart from the runtime's and LLVM's.
    fn declare(&self, id: ProcedureId, options: Options) -> FunctionValue<'c> {
        let procedure = self.program.procedure(id);
        let function = self.add_procedure(&format!("ml.{}", procedure.name), self.prototypes[id.index()]);
        tuning::guide(self, id, function, options.level);
        if options.only.is_some_and(|only| only.selects(&procedure.about)) {
            function.set_linkage(Linkage::External);
        }
        function
    }

    /// A symbol that the runtime defines.
    pub fn external(&self, name: &str) -> GlobalValue<'c> {
        self.module.get_global(name).unwrap_or_else(|| {
            let global = self.module.add_global(self.code.word.array_type(0), None, name);
            global.set_visibility(GlobalVisibility::Hidden);
            global
        })
    }

    /// Calls `shiftc_NAME` in the runtime.
    pub fn runtime(
        &self,
        name: &str,
        args: &[BasicValueEnum<'c>],
        result: Option<BasicTypeEnum<'c>>,
        attributes: &[&str],
    ) -> Option<BasicValueEnum<'c>> {
        let symbol = format!("shiftc_{name}");
        let function = self.module.get_function(&symbol).unwrap_or_else(|| {
            let params: Vec<BasicMetadataTypeEnum> = args.iter().map(|arg| arg.get_type().into()).collect();
            let kind = result
                .map_or(self.code.context.void_type().fn_type(&params, false), |result| result.fn_type(&params, false));
            let function = self.module.add_function(&symbol, kind, None);
            function.as_global_value().set_visibility(GlobalVisibility::Hidden);
            self.add_attributes(function, &[&["nounwind"], attributes].concat());
            function
        });
        self.code
            .call(function.get_type(), function.as_global_value().as_pointer_value(), args)
            .try_as_basic_value()
            .basic()
    }

    /// Calls a runtime function of words that gives a word.
    pub fn runtime_word(&self, name: &str, args: &[Word<'c>], attributes: &[&str]) -> Word<'c> {
        let result = self.runtime(name, &values(args), Some(self.code.word.into()), attributes);
        result.expect("it has a result").into_int_value()
    }

    /// Calls a runtime function of words that gives a word and the allocation pointer.
    pub fn runtime_pair(&self, name: &str, args: &[Word<'c>]) -> [Word<'c>; 2] {
        let pair = self.runtime(name, &values(args), Some(self.with_hp(Repr::Value)), &[]).expect("it has a result");
        [0, 1].map(|index| self.code.member(pair, index).into_int_value())
    }

    /// Calls a runtime function of words that does not return.
    pub fn runtime_exit(&self, name: &str, args: &[Word<'c>]) {
        self.runtime(name, &values(args), None, &["noreturn", "cold"]);
        self.code.unreachable();
    }

    /// A field of `abi::Registers`, by its offset.
    pub fn register(&self, offset: usize) -> Place<'c> {
        let registers = self.code.address_of(self.external("shiftc_registers").as_pointer_value());
        self.code.place(registers, offset as i64, Memory::Registers)
    }

    pub fn code_of(&self, id: ProcedureId) -> Word<'c> {
        self.code.address_of(self.procedures[id.index()].as_global_value().as_pointer_value())
    }

    pub fn constant(&self, atom: Atom) -> BasicValueEnum<'c> {
        match atom {
            Atom::Int(n) => self.code.int(n).into(),
            Atom::Word(word) => self.code.word(word).into(),
            Atom::Float(bits) => self.code.context.f64_type().const_float(f64::from_bits(bits)).into(),
            Atom::Static(id) => self.code.address_of(self.data.statics[id.index()].as_pointer_value()).into(),
            Atom::Var(_) => unreachable!("a variable is not a constant"),
        }
    }
}

pub fn values<'c>(words: &[Word<'c>]) -> Vec<BasicValueEnum<'c>> {
    words.iter().map(|&word| word.into()).collect()
}

/// The place of a field of `abi::Registers`.
macro_rules! register {
    ($unit:expr, $field:ident) => {
        $unit.register(std::mem::offset_of!(shiftc_runtime::abi::Registers, $field))
    };
}
pub(super) use register;
