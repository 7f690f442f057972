//! Numbered blocks of instructions, for the two machines that compile their term first.

use std::fmt::{self, Display, Formatter};

use super::store::{Link, List, Store};
use crate::calculus::tree::Constant;

/// Code inside an instruction. It prints as its name.
pub struct Block<'a, I> {
    number: usize,
    pub code: List<'a, I>,
}

impl<I> Display for Block<'_, I> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "c{}", self.number)
    }
}

/// Collects instructions, numbering the blocks in source order.
pub struct Assembler<'s, 'a, I> {
    pub store: &'s Store<'a>,
    current: Vec<I>,
    /// The code of `c0`, the whole program, then of `c1` and so on.
    pub blocks: Vec<List<'a, I>>,
}

impl<'s, 'a, I> Assembler<'s, 'a, I> {
    pub fn new(store: &'s Store<'a>) -> Self {
        Assembler { store, current: Vec::new(), blocks: Vec::new() }
    }

    pub fn emit(&mut self, instruction: I) {
        self.current.push(instruction);
    }

    /// The block of what `fill` emits.
    pub fn block(&mut self, fill: impl FnOnce(&mut Self)) -> &'a Block<'a, I> {
        let (number, outer) = (self.blocks.len(), std::mem::take(&mut self.current));
        self.blocks.push(&Link::Nil);
        fill(self);
        let code = self.store.prepend(std::mem::replace(&mut self.current, outer), &Link::Nil);
        self.blocks[number] = code;
        self.store.put(Block { number, code })
    }
}

/// Prints the instruction that loads a constant.
pub fn constant_instruction(constant: Constant, f: &mut Formatter) -> fmt::Result {
    match constant {
        Constant::Int(_) => write!(f, "INum({constant})"),
        Constant::Bool(_) => write!(f, "IBool({constant})"),
        Constant::String(_) => write!(f, "IString({constant})"),
    }
}
