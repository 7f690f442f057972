//! The shape checks of checked mode.

use inkwell::IntPredicate::{UGT, ULT};
use inkwell::values::InstructionOpcode::{And, Or};
use shiftc_runtime::layout::{self, tag};

use super::builder::{Odds, Word};
use super::procedure::Body;
use crate::primitive::Shape;

impl<'c> Body<'c, '_> {
    pub fn check(&self, value: Word<'c>, shape: Shape, message: Word<'c>) {
        let code = self.code;
        let (passed, failed) = (code.block(""), code.block("mismatch"));
        let below = |limit: u32| code.compare(ULT, value, code.int(limit.into()));
        match shape {
            Shape::Int => code.branch(code.is_int(value), Odds::Likely, passed, failed),
            Shape::Variant { constants, blocks: 0 } => {
                code.branch(code.binary(And, code.is_int(value), below(constants)), Odds::Likely, passed, failed);
            }
            _ => {
                let constants = match shape {
                    Shape::Variant { constants, .. } => constants,
                    Shape::Continuation => 1,
                    _ => 0,
                };
                if constants == 0 {
                    code.leave_if(code.is_int(value), Odds::Unlikely, failed);
                } else {
                    code.when(code.is_int(value), Odds::Even, "", || {
                        code.branch(below(constants), Odds::Likely, passed, failed)
                    });
                }
                code.branch(self.block_fits(value, shape), Odds::Likely, passed, failed);
            }
        }
        code.enter(failed);
        self.unit.runtime_exit("check_failed", &[message, value]);
        code.enter(passed);
    }

    fn block_fits(&self, block: Word<'c>, shape: Shape) -> Word<'c> {
        let code = self.code;
        let has_tag = |tag: u16| code.equal(self.tag_of(block), code.int(tag.into()));
        let has_header =
            |tag: u16, size: u32| code.equal(self.header(block), code.word(layout::header(tag, size as usize) as i64));
        match shape {
            Shape::Boxed(kind) => has_header(kind.tag(), 1),
            Shape::Tagged(tag) => has_tag(tag),
            Shape::Block(layout) => has_header(layout.tag, layout.size),
            Shape::Array => code.binary(Or, has_tag(0), has_tag(tag::FLOAT_ARRAY)),
            Shape::FloatArray => code.binary(Or, has_tag(tag::FLOAT_ARRAY), has_header(0, 0)),
            Shape::Extension => {
                let has_fields = code.compare(UGT, self.header(block), code.word(layout::header(0, 0) as i64));
                code.binary(Or, has_tag(tag::EXTENSION), code.binary(And, has_tag(0), has_fields))
            }
            Shape::Continuation => {
                code.binary(Or, has_tag(tag::FRAGMENT), code.binary(Or, has_tag(tag::APPEND), has_tag(tag::DELIMITED)))
            }
            Shape::Variant { blocks, .. } => code.compare(ULT, self.tag_of(block), code.int(blocks.into())),
            Shape::Any | Shape::Int | Shape::AnyBlock => code.not(code.is_int(block)),
        }
    }
}
