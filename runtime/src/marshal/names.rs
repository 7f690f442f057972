//! The program's own values and code, which are saved by name.

use super::{Problem, Result, marks};
use crate::abi::{Entry, Image};
use crate::layout::{self, tag};
use crate::start;
use crate::state::program;
use crate::value::Value;

pub fn image() -> &'static Image {
    // SAFETY: the compiler emits it for every program that calls this module.
    unsafe { &*program().image }
}

#[derive(Clone, Copy)]
pub enum Name {
    Static(usize),
    Global(usize),
}

/// The constants, and then the blocks that the phrases so far have given.
pub fn top_level_blocks() -> impl Iterator<Item = (Name, Value)> {
    let statics = image().statics.iter().enumerate();
    let globals = image().globals.iter().take(start::globals_defined()).enumerate();
    let statics = statics.map(|(index, entry)| (Name::Static(index), Value(entry.address as u64)));
    let globals = globals.map(|(index, global)| (Name::Global(index), Value(global.cell).field(0)));
    statics.chain(globals).filter(|(_, value)| !value.is_int())
}

/// What an exception, effect or prompt prints as. `header` sees through the writer's marks.
pub fn name_of(identity: Value, header: impl Fn(Value) -> u64) -> &'static [u8] {
    let name = marks::field(identity, 0);
    marks::text(name, header(name))
}

/// The top-level exceptions, effects and prompts that print as `name`, in order.
pub fn namesakes(name: &[u8], header: impl Fn(Value) -> u64) -> impl Iterator<Item = Value> {
    top_level_blocks()
        .map(|(_, block)| block)
        .filter(move |&block| layout::header_tag(header(block)) == tag::EXTENSION && name_of(block, &header) == name)
}

/// An entry of one of the image's tables, whose code is safe to run now.
pub fn entry(table: &'static [Entry], index: usize) -> Result<&'static Entry> {
    let entry = table.get(index).filter(|entry| entry.address != 0).ok_or(Problem::Malformed)?;
    if entry.needs > start::globals_defined() { Err(Problem::Undefined(entry.needs as u32 - 1)) } else { Ok(entry) }
}

/// The value of a global that the writer saw with this tag and length. A frame may have tested
/// those already, and would not test them again.
pub fn global(index: usize, kind: usize, length: usize) -> Result<Value> {
    let value = Value(image().globals.get(index).ok_or(Problem::Malformed)?.cell).field(0);
    if index >= start::globals_defined() {
        return Err(Problem::Undefined(index as u32));
    }
    let fits = !value.is_int()
        && usize::from(value.tag()) == kind
        && (value.length() == length || matches!(value.tag(), tag::STRING | tag::CLOSURE));
    if fits { Ok(value) } else { Err(Problem::Reshaped(index as u32)) }
}
