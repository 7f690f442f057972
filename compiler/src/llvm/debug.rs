//! `-g`: DWARF line tables, and the names of places in the source.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::rc::Rc;

use inkwell::debug_info::{
    AsDIScope, DIFile, DIFlags, DIFlagsConstants, DIScope, DISubprogram, DWARFEmissionKind, DWARFSourceLanguage,
    DebugInfoBuilder, debug_metadata_version,
};
use inkwell::module::{FlagBehavior, Module};
use inkwell::values::FunctionValue;
use rustc_hash::FxHashMap;

use super::builder::Code;
use crate::ir::{self, About};
use crate::machine::{Block, Exit, Instr, Procedure};
use crate::source::{FileId, Sources, Span};

/// The source, and where the user's functions were in it before any was inlined.
#[derive(Debug)]
pub struct SourceMap<'a> {
    sources: &'a Sources,
    /// In order of position, each with the index of the one around it.
    functions: Vec<(Span, Rc<str>, Option<usize>)>,
}

impl<'a> SourceMap<'a> {
    pub fn new(program: &ir::Program, sources: &'a Sources) -> SourceMap<'a> {
        let mut named: Vec<&About> =
            program.functions.iter().filter(|function| function.is_users_named()).map(|each| &each.about).collect();
        named.sort_by_key(|about| (about.span.file, about.span.start, Reverse(about.span.end)));
        let mut map = SourceMap { sources, functions: Vec::new() };
        for about in named {
            map.functions.push((about.span, about.name.clone(), map.around(about.span)));
        }
        map
    }

    fn around(&self, span: Span) -> Option<usize> {
        let before = self.functions.partition_point(|(own, ..)| (own.file, own.start) <= (span.file, span.start));
        std::iter::successors(before.checked_sub(1), |&index| self.functions[index].2)
            .find(|&index| self.functions[index].0.contains(span))
    }

    /// A line of a backtrace, in OCaml's words.
    pub(super) fn site(&self, span: Span, procedure: &Procedure) -> String {
        let file = self.sources.file(span.file);
        let function = match self.around(span) {
            Some(index) => &self.functions[index].1,
            None if file.is_library => &procedure.about.name,
            None => "the top level",
        };
        let (line, start) = self.sources.line_and_column(span);
        let (last, end) = self.sources.line_and_column(Span { start: span.end, ..span });
        let lines = if last == line { format!("line {line}") } else { format!("lines {line}-{last}") };
        format!("{function} in file \"{}\", {lines}, characters {start}-{end}", file.base_name())
    }
}

pub struct Dwarf<'c, 'm> {
    pub map: &'m SourceMap<'m>,
    builder: DebugInfoBuilder<'c>,
    is_optimized: bool,
    /// The procedure being built, and a scope in it for each file that its code comes from.
    scopes: RefCell<(Option<DISubprogram<'c>>, FxHashMap<FileId, DIScope<'c>>)>,
}

/// Paths are left relative, so that the output is the same in any directory.
const DIRECTORY: &str = ".";

impl<'c, 'm> Dwarf<'c, 'm> {
    pub fn new(module: &Module<'c>, map: &'m SourceMap<'m>, is_optimized: bool) -> Self {
        for (flag, value) in [("Debug Info Version", debug_metadata_version()), ("Dwarf Version", 5)] {
            let value = module.get_context().i32_type().const_int(value.into(), false);
            module.add_basic_value_flag(flag, FlagBehavior::Warning, value);
        }
        let main = map.sources.user_files().next().map_or("", |file| &file.name);
        let producer = concat!("shiftc ", env!("CARGO_PKG_VERSION"));
        let (language, kind) = (DWARFSourceLanguage::OCaml, DWARFEmissionKind::Full);
        let (builder, _) = module.create_debug_info_builder(
            true,
            language,
            main,
            DIRECTORY,
            producer,
            is_optimized,
            "",
            0,
            "",
            kind,
            0,
            false,
            false,
            "",
            "",
        );
        Dwarf { map, builder, is_optimized, scopes: RefCell::default() }
    }

    fn file(&self, id: FileId) -> DIFile<'c> {
        let file = self.map.sources.file(id);
        self.builder.create_file(&file.name, if file.is_library { "<library>" } else { DIRECTORY })
    }

    /// Starts a procedure. A later piece of a function starts at its first line, not at the function's.
    pub fn begin(&self, code: &Code<'c>, function: FunctionValue<'c>, procedure: &Procedure) {
        let About { name, span, .. } = &procedure.about;
        let start = if procedure.name == **name { Some(*span) } else { first_span(&procedure.blocks[0]) };
        let line = |span: Span| if span == Span::default() { 0 } else { self.map.sources.line_and_column(span).0 };
        let (file, start_line) = (self.file(span.file), start.filter(|at| at.file == span.file).map_or(0, line));
        let kind = self.builder.create_subroutine_type(file, None, &[], DIFlags::ZERO);
        let subprogram = self.builder.create_function(
            file.as_debug_info_scope(),
            &procedure.name,
            None,
            file,
            line(*span),
            kind,
            true,
            true,
            start_line,
            DIFlags::ZERO,
            self.is_optimized,
        );
        function.set_subprogram(subprogram);
        self.scopes.replace((Some(subprogram), [(span.file, subprogram.as_debug_info_scope())].into_iter().collect()));
        code.builder.unset_current_debug_location();
    }

    /// Gives the instructions from here on this position, or none.
    pub fn locate(&self, code: &Code<'c>, span: Option<Span>) {
        let (subprogram, scopes) = &mut *self.scopes.borrow_mut();
        let mut scope = subprogram.expect("a procedure is being built").as_debug_info_scope();
        let (line, column) = span.map_or((0, 0), |span| {
            let block = || self.builder.create_lexical_block(scope, self.file(span.file), 0, 0).as_debug_info_scope();
            scope = *scopes.entry(span.file).or_insert_with(block);
            let (line, column) = self.map.sources.line_and_column(span);
            (line, column + 1)
        });
        code.builder.set_current_debug_location(self.builder.create_debug_location(
            code.context,
            line,
            column,
            scope,
            None,
        ));
    }

    pub fn finish(&self, code: &Code<'c>) {
        code.builder.unset_current_debug_location();
        self.builder.finalize();
    }
}

/// What the compiler makes up has the default span.
pub fn real(span: Span) -> Option<Span> {
    (span != Span::default()).then_some(span)
}

pub fn instr_span(instr: &Instr) -> Option<Span> {
    match instr {
        Instr::Op(ir::Stmt { span, .. }) | Instr::Check { span, .. } => real(*span),
        _ => None,
    }
}

pub fn exit_span(exit: &Exit) -> Option<Span> {
    match exit {
        Exit::Raise(_, span) => real(*span),
        _ => real(exit.call()?.span),
    }
}

pub fn first_span(block: &Block) -> Option<Span> {
    block.instrs.iter().find_map(instr_span).or_else(|| exit_span(&block.exit))
}
