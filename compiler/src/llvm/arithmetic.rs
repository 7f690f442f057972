//! Arithmetic, conversions and comparisons. Every operation is defined for all operands, and
//! gives on every target what OCaml gives on x86-64.

use inkwell::intrinsics::Intrinsic;
use inkwell::values::InstructionOpcode::{self, *};
use inkwell::values::{BasicValueEnum, FloatValue};
use inkwell::{FloatPredicate, IntPredicate};

use super::builder::{Word, built};
use super::procedure::Body;
use crate::ir::{Op, Repr};
use crate::primitive::{Boxed, Conversion, FloatOp, FloatUnaryOp, IntOp, Operands, Primitive, Relation};

/// What `compare_partial` gives when it meets a NaN.
const UNORDERED: i64 = 2;

fn opcode(op: IntOp) -> InstructionOpcode {
    match op {
        IntOp::Add => Add,
        IntOp::Sub => Sub,
        IntOp::Mul => Mul,
        IntOp::Div => SDiv,
        IntOp::Rem => SRem,
        IntOp::And => And,
        IntOp::Or => Or,
        IntOp::Xor => Xor,
        IntOp::ShiftLeft => Shl,
        IntOp::ShiftRightLogical => LShr,
        IntOp::ShiftRightArithmetic => AShr,
    }
}

fn predicates(relation: Relation) -> (IntPredicate, FloatPredicate) {
    match relation {
        Relation::Equal => (IntPredicate::EQ, FloatPredicate::OEQ),
        Relation::NotEqual => (IntPredicate::NE, FloatPredicate::UNE),
        Relation::Less => (IntPredicate::SLT, FloatPredicate::OLT),
        Relation::LessEqual => (IntPredicate::SLE, FloatPredicate::OLE),
        Relation::Greater => (IntPredicate::SGT, FloatPredicate::OGT),
        Relation::GreaterEqual => (IntPredicate::SGE, FloatPredicate::OGE),
    }
}

impl<'c> Body<'c, '_> {
    /// The result of an operation that touches no block, if it is one.
    pub fn arithmetic(&self, op: Op, args: &[BasicValueEnum<'c>]) -> Option<BasicValueEnum<'c>> {
        let code = self.code;
        let word = |index: usize| args[index].into_int_value();
        let primitive = match op {
            Op::Primitive(primitive) => primitive,
            Op::InBounds => return Some(code.boolean(code.compare(IntPredicate::ULT, word(0), word(1))).into()),
            _ => return None,
        };
        Some(match primitive {
            Primitive::Identity => args[0],
            Primitive::Opaque => {
                let kind = code.word.fn_type(&[code.word.into()], false);
                let nothing =
                    code.context.create_inline_asm(kind, String::new(), "=r,0".to_owned(), true, false, None, false);
                code.call(kind, nothing, args).try_as_basic_value().unwrap_basic()
            }
            Primitive::Not => code.binary_by(Xor, word(0), 2).into(),
            Primitive::Same => code.boolean(code.equal(word(0), word(1))).into(),
            Primitive::IsInt => code.boolean(code.is_int(word(0))).into(),
            Primitive::Int(op) => self.tagged(op, word(0), word(1)).into(),
            Primitive::Int64(op) => self.untagged(op, word(0), word(1)).into(),
            Primitive::Float(op) => {
                let opcode = match op {
                    FloatOp::Add => FAdd,
                    FloatOp::Sub => FSub,
                    FloatOp::Mul => FMul,
                    FloatOp::Div => FDiv,
                };
                built(code.builder.build_binop(opcode, args[0], args[1], ""))
            }
            Primitive::FloatUnary(FloatUnaryOp::Negate) => {
                built(code.builder.build_float_neg(args[0].into_float_value(), "")).into()
            }
            Primitive::FloatUnary(FloatUnaryOp::Abs) => self.intrinsic("llvm.fabs", args[0]).into(),
            Primitive::FloatUnary(FloatUnaryOp::Sqrt) => self.intrinsic("llvm.sqrt", args[0]).into(),
            Primitive::Convert(conversion) => self.convert(conversion, args[0]),
            Primitive::Test(relation, operands) => self.test(relation, operands, args[0], args[1]).into(),
            Primitive::Compare(operands) => self.three_way(operands, args[0], args[1]).into(),
            _ => return None,
        })
    }

    fn intrinsic(&self, name: &str, arg: BasicValueEnum<'c>) -> FloatValue<'c> {
        let function =
            Intrinsic::find(name).and_then(|found| found.get_declaration(self.unit.module, &[arg.get_type()]));
        let call = built(self.code.builder.build_call(function.expect("LLVM has this intrinsic"), &[arg.into()], ""));
        call.try_as_basic_value().unwrap_basic().into_float_value()
    }

    /// Works on `2a + 1` and `2b + 1`.
    fn tagged(&self, op: IntOp, a: Word<'c>, b: Word<'c>) -> Word<'c> {
        let code = self.code;
        let count = || code.binary_by(And, code.untag(b), 63);
        match op {
            IntOp::Add => code.binary(Add, a, code.plus(b, -1)),
            IntOp::Sub => code.binary(Sub, a, code.plus(b, -1)),
            // LLVM folds the half that is a constant, so that one is untagged.
            IntOp::Mul if a.is_const() => code.plus(code.binary(Mul, code.untag(a), code.plus(b, -1)), 1),
            IntOp::Mul => code.plus(code.binary(Mul, code.plus(a, -1), code.untag(b)), 1),
            IntOp::Div | IntOp::Rem => code.tag(code.binary(opcode(op), code.untag(a), code.untag(b))),
            IntOp::And | IntOp::Or => code.binary(opcode(op), a, b),
            IntOp::Xor => code.binary(Xor, a, code.binary_by(Xor, b, 1)),
            IntOp::ShiftLeft => code.binary_by(Or, code.binary(Shl, code.plus(a, -1), count()), 1),
            IntOp::ShiftRightLogical | IntOp::ShiftRightArithmetic => {
                code.binary_by(Or, code.binary(opcode(op), a, count()), 1)
            }
        }
    }

    fn untagged(&self, op: IntOp, a: Word<'c>, b: Word<'c>) -> Word<'c> {
        let code = self.code;
        match op {
            // The least integer divided by -1 would trap.
            IntOp::Div | IntOp::Rem => {
                let by_minus_one = if op == IntOp::Div { code.binary(Sub, code.word(0), a) } else { code.word(0) };
                code.either(code.equal(b, code.word(-1)), by_minus_one, || code.binary(opcode(op), a, b))
            }
            IntOp::ShiftLeft | IntOp::ShiftRightLogical | IntOp::ShiftRightArithmetic => {
                code.binary(opcode(op), a, code.binary_by(And, b, 63))
            }
            _ => code.binary(opcode(op), a, b),
        }
    }

    fn float_test(&self, predicate: FloatPredicate, a: BasicValueEnum<'c>, b: BasicValueEnum<'c>) -> Word<'c> {
        built(self.code.builder.build_float_compare(predicate, a.into_float_value(), b.into_float_value(), ""))
    }

    fn convert(&self, conversion: Conversion, arg: BasicValueEnum<'c>) -> BasicValueEnum<'c> {
        let (code, float) = (self.code, self.code.context.f64_type());
        let to_float = |word: Word<'c>| built(code.builder.build_signed_int_to_float(word, float, "")).into();
        let truncated = || {
            let limit = float.const_float(2f64.powi(63)).into();
            let fits = self.float_test(FloatPredicate::OLT, self.intrinsic("llvm.fabs", arg).into(), limit);
            code.select(
                fits,
                built(code.builder.build_float_to_signed_int(arg.into_float_value(), code.word, "")),
                code.word(i64::MIN),
            )
        };
        match conversion {
            Conversion::FloatOfInt => to_float(code.untag(arg.into_int_value())),
            Conversion::FloatOfInt64 => to_float(arg.into_int_value()),
            Conversion::IntOfFloat => code.tag(truncated()).into(),
            Conversion::Int64OfFloat => truncated().into(),
            Conversion::Int64OfInt => code.untag(arg.into_int_value()).into(),
            Conversion::IntOfInt64 => code.tag(arg.into_int_value()).into(),
            Conversion::FloatOfBits => code.with_repr(arg.into_int_value(), Repr::Float),
            Conversion::BitsOfFloat => code.bits(arg).into(),
            Conversion::Int32OfInt64 => code.binary_by(AShr, code.binary_by(Shl, arg.into_int_value(), 32), 32).into(),
            Conversion::Int64OfInt32 | Conversion::NativeintOfInt64 | Conversion::Int64OfNativeint => arg,
        }
    }

    fn test(&self, relation: Relation, operands: Operands, a: BasicValueEnum<'c>, b: BasicValueEnum<'c>) -> Word<'c> {
        let (code, (predicate, float_predicate)) = (self.code, predicates(relation));
        if operands == Operands::Boxed(Boxed::Float) {
            return code.boolean(self.float_test(float_predicate, a, b));
        }
        let (a, b) = (a.into_int_value(), b.into_int_value());
        let holds = |a, b| code.boolean(code.compare(predicate, a, b));
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        match operands {
            Operands::Int | Operands::Boxed(_) => holds(a, b),
            Operands::String if is_equality => {
                let same_length = code.equal(self.header(a), self.header(b));
                let unequal = code.not(same_length);
                holds(
                    code.either(unequal, code.int(0), || self.unit.runtime_word("string_equal", &[a, b], &[])),
                    code.int(1),
                )
            }
            Operands::String => holds(self.unit.runtime_word("string_compare", &[a, b], &[]), code.int(0)),
            Operands::Any => {
                code.either(code.is_int(code.binary(if is_equality { Or } else { And }, a, b)), holds(a, b), || {
                    let order = self.unit.runtime_word("compare_partial", &[a, b], &[]);
                    let unordered = code.int((relation == Relation::NotEqual).into());
                    let result =
                        code.select(code.equal(order, code.int(UNORDERED)), unordered, holds(order, code.int(0)));
                    code.select(code.equal(order, code.int(Op::MET_FUNCTION)), order, result)
                })
            }
        }
    }

    fn three_way(&self, operands: Operands, a: BasicValueEnum<'c>, b: BasicValueEnum<'c>) -> Word<'c> {
        let code = self.code;
        let difference = |plus, minus| code.binary(Sub, code.widen(plus), code.widen(minus));
        if operands == Operands::Boxed(Boxed::Float) {
            // A NaN equals itself and is less than any other float.
            let order =
                difference(self.float_test(FloatPredicate::OGT, a, b), self.float_test(FloatPredicate::OLT, a, b));
            let numbers =
                difference(self.float_test(FloatPredicate::OEQ, a, a), self.float_test(FloatPredicate::OEQ, b, b));
            return code.tag(code.binary(Add, order, numbers));
        }
        let (a, b) = (a.into_int_value(), b.into_int_value());
        let of_words = || {
            let unless_less = code.select(code.equal(a, b), code.int(0), code.int(1));
            code.select(code.compare(IntPredicate::SLT, a, b), code.int(-1), unless_less)
        };
        match operands {
            Operands::Int | Operands::Boxed(_) => of_words(),
            Operands::String => self.unit.runtime_word("string_compare", &[a, b], &[]),
            Operands::Any => code.either(code.is_int(code.binary(And, a, b)), of_words(), || {
                self.unit.runtime_word("compare", &[a, b], &[])
            }),
        }
    }
}
