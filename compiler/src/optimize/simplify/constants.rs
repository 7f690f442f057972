//! Arithmetic on constants, with the results that compiled code would give.

use std::cmp::Ordering;

use crate::ir::{Atom, Op};
use crate::primitive::{Conversion, FloatOp, FloatUnaryOp, IntOp, Primitive, Relation};

fn int(n: i64) -> Atom {
    Atom::Int(n << 1 >> 1)
}

fn float(x: f64) -> Atom {
    Atom::Float(x.to_bits())
}

/// On integers of `bits` bits; the caller wraps the result.
fn integer(op: IntOp, a: i64, b: i64, bits: u32) -> Option<i64> {
    let count = u32::try_from(b).ok().filter(|&count| count < bits);
    Some(match op {
        IntOp::Add => a.wrapping_add(b),
        IntOp::Sub => a.wrapping_sub(b),
        IntOp::Mul => a.wrapping_mul(b),
        IntOp::Div => a.checked_div(b)?,
        IntOp::Rem => a.checked_rem(b)?,
        IntOp::And => a & b,
        IntOp::Or => a | b,
        IntOp::Xor => a ^ b,
        IntOp::ShiftLeft => a << count?,
        IntOp::ShiftRightLogical => ((a as u64 & u64::MAX >> (64 - bits)) >> count?) as i64,
        IntOp::ShiftRightArithmetic => a >> count?,
    })
}

fn order(a: Atom, b: Atom) -> Option<Ordering> {
    match (a, b) {
        (Atom::Int(a), Atom::Int(b)) | (Atom::Word(a), Atom::Word(b)) => Some(a.cmp(&b)),
        (Atom::Float(a), Atom::Float(b)) => f64::from_bits(a).partial_cmp(&f64::from_bits(b)),
        _ => None,
    }
}

fn holds(relation: Relation, order: Ordering) -> bool {
    match relation {
        Relation::Equal => order.is_eq(),
        Relation::NotEqual => order.is_ne(),
        Relation::Less => order.is_lt(),
        Relation::LessEqual => order.is_le(),
        Relation::Greater => order.is_gt(),
        Relation::GreaterEqual => order.is_ge(),
    }
}

pub fn evaluate(op: Op, args: &[Atom]) -> Option<Atom> {
    use Atom::{Float, Int, Word};
    let primitive = match (op, args) {
        (Op::InBounds, &[Int(index), Int(length)]) => return Some(Atom::bool((0..length).contains(&index))),
        (Op::Primitive(primitive), _) => primitive,
        _ => return None,
    };
    Some(match (primitive, args) {
        (Primitive::Not, &[Int(truth @ (0 | 1))]) => Int(1 - truth),
        (Primitive::Int(op), &[Int(a), Int(b)]) => int(integer(op, a, b, 63)?),
        (Primitive::Int(IntOp::Add | IntOp::Sub), &[a, Int(0)]) | (Primitive::Int(IntOp::Add), &[Int(0), a]) => a,
        (Primitive::Int64(op), &[Word(a), Word(b)]) => Word(integer(op, a, b, 64)?),
        (Primitive::Float(op), &[Float(a), Float(b)]) => {
            let (a, b) = (f64::from_bits(a), f64::from_bits(b));
            float(match op {
                FloatOp::Add => a + b,
                FloatOp::Sub => a - b,
                FloatOp::Mul => a * b,
                FloatOp::Div => a / b,
            })
        }
        (Primitive::FloatUnary(op), &[Float(a)]) => float(match op {
            FloatUnaryOp::Negate => -f64::from_bits(a),
            FloatUnaryOp::Abs => f64::from_bits(a).abs(),
            FloatUnaryOp::Sqrt => f64::from_bits(a).sqrt(),
        }),
        (Primitive::Convert(Conversion::FloatOfInt), &[Int(n)]) => float(n as f64),
        (Primitive::Convert(Conversion::Int64OfInt), &[Int(n)]) => Word(n),
        (Primitive::Convert(Conversion::IntOfInt64), &[Word(n)]) => int(n),
        (Primitive::Convert(Conversion::FloatOfBits), &[Word(bits)]) => Float(bits as u64),
        (Primitive::Convert(Conversion::Int32OfInt64), &[Word(n)]) => Word((n as i32).into()),
        (
            Primitive::Convert(Conversion::Int64OfInt32 | Conversion::NativeintOfInt64 | Conversion::Int64OfNativeint),
            &[word],
        ) => word,
        (Primitive::Test(relation, _), &[a, b]) => Atom::bool(holds(relation, order(a, b)?)),
        (Primitive::Compare(_), &[a, b]) => Int(order(a, b)? as i64),
        (Primitive::Same, &[a, b]) if a == b || a.is_constant() && b.is_constant() => Atom::bool(a == b),
        _ => return None,
    })
}
