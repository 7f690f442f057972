//! Division of a tagged integer by a constant, after Granlund and Montgomery's "Division by
//! Invariant Integers using Multiplication", section 5.
//!
//! LLVM's own expansion must untag, and allow for a 64th bit. This one is a third shorter.

use inkwell::values::BasicValueEnum;
use inkwell::values::InstructionOpcode::{AShr, And, Mul, Sub};
use rustc_hash::FxHashSet;

use super::builder::built;
use super::procedure::Body;
use crate::ir::{Atom, Op, Stmt};
use crate::machine::{Exit, Instr, Procedure};
use crate::primitive::{IntOp, Primitive, Relation};

/// The values that are tested for being zero. LLVM tests divisibility without dividing.
pub fn tested_for_zero(procedure: &Procedure) -> FxHashSet<Atom> {
    let instrs = procedure.blocks.iter().flat_map(|block| &block.instrs);
    let compared = instrs.filter_map(|instr| match instr {
        Instr::Op(Stmt {
            op: Op::Primitive(Primitive::Test(Relation::Equal | Relation::NotEqual, _)), args, ..
        }) => (args[1] == Atom::Int(0)).then_some(args[0]),
        _ => None,
    });
    let switched = procedure.blocks.iter().filter_map(|block| match &block.exit {
        Exit::Switch { on, cases, .. } if matches!(cases[..], [(0, _)]) => Some(*on),
        _ => None,
    });
    compared.chain(switched).collect()
}

impl<'c> Body<'c, '_> {
    pub fn division_by_constant(&self, stmt: &Stmt) -> Option<BasicValueEnum<'c>> {
        let (Op::Primitive(Primitive::Int(op @ (IntOp::Div | IntOp::Rem))), &[dividend, Atom::Int(divisor @ 3..)]) =
            (stmt.op, &stmt.args[..])
        else {
            return None;
        };
        if divisor.count_ones() == 1 || self.tested_for_zero.contains(&Atom::Var(stmt.var)) {
            return None;
        }
        let (code, wide) = (self.code, self.code.context.i128_type());
        let shift = divisor.ilog2();
        let reciprocal = ((1u128 << (63 + shift)) / divisor as u128) as u64 + 1;
        let (tagged, doubled) = (self.word(dividend), code.plus(self.word(dividend), -1));
        let product = code.binary(
            Mul,
            built(code.builder.build_int_s_extend(doubled, wide, "")),
            wide.const_int(reciprocal, false),
        );
        let high = built(code.builder.build_int_truncate(code.binary_by(AShr, product, 64), code.word, ""));
        // One less than the quotient, if the dividend is negative.
        let (floor, sign) = (code.binary_by(AShr, high, shift.into()), code.binary_by(AShr, tagged, 63));
        Some(if op == IntOp::Div {
            code.tag(code.binary(Sub, floor, sign)).into()
        } else {
            let corrected = code.binary(Sub, tagged, code.binary_by(And, sign, 2 * divisor));
            code.binary(Sub, corrected, code.binary_by(Mul, floor, 2 * divisor)).into()
        })
    }
}
