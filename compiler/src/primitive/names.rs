//! The names by which `external` declarations reach the primitives.

use super::Control as C;
use super::Primitive::{self, *};
use super::{ArrayKind, Conversion, FloatOp, FloatUnaryOp, IntOp, Layout, Operands, Relation, RuntimeFunction};

const REF: Layout = Layout { tag: 0, size: 1 };
const ANY: ArrayKind = ArrayKind::Any;

#[rustfmt::skip]
const NAMES: &[(&str, Primitive)] = &[
    ("%identity", Identity),
    ("%opaque", Opaque),
    ("%raise", Raise),
    ("%not", Not),
    ("%int_add", Int(IntOp::Add)),
    ("%int_sub", Int(IntOp::Sub)),
    ("%int_mul", Int(IntOp::Mul)),
    ("%int_div", Int(IntOp::Div)),
    ("%int_rem", Int(IntOp::Rem)),
    ("%int_and", Int(IntOp::And)),
    ("%int_or", Int(IntOp::Or)),
    ("%int_xor", Int(IntOp::Xor)),
    ("%int_lsl", Int(IntOp::ShiftLeft)),
    ("%int_lsr", Int(IntOp::ShiftRightLogical)),
    ("%int_asr", Int(IntOp::ShiftRightArithmetic)),
    ("%int64_add", Int64(IntOp::Add)),
    ("%int64_sub", Int64(IntOp::Sub)),
    ("%int64_mul", Int64(IntOp::Mul)),
    ("%int64_div", Int64(IntOp::Div)),
    ("%int64_rem", Int64(IntOp::Rem)),
    ("%int64_and", Int64(IntOp::And)),
    ("%int64_or", Int64(IntOp::Or)),
    ("%int64_xor", Int64(IntOp::Xor)),
    ("%int64_lsl", Int64(IntOp::ShiftLeft)),
    ("%int64_lsr", Int64(IntOp::ShiftRightLogical)),
    ("%int64_asr", Int64(IntOp::ShiftRightArithmetic)),
    ("%float_add", Float(FloatOp::Add)),
    ("%float_sub", Float(FloatOp::Sub)),
    ("%float_mul", Float(FloatOp::Mul)),
    ("%float_div", Float(FloatOp::Div)),
    ("%float_negate", FloatUnary(FloatUnaryOp::Negate)),
    ("%float_abs", FloatUnary(FloatUnaryOp::Abs)),
    ("%float_sqrt", FloatUnary(FloatUnaryOp::Sqrt)),
    ("%float_of_int", Convert(Conversion::FloatOfInt)),
    ("%int_of_float", Convert(Conversion::IntOfFloat)),
    ("%int64_of_int", Convert(Conversion::Int64OfInt)),
    ("%int_of_int64", Convert(Conversion::IntOfInt64)),
    ("%float_of_int64", Convert(Conversion::FloatOfInt64)),
    ("%int64_of_float", Convert(Conversion::Int64OfFloat)),
    ("%float_of_bits", Convert(Conversion::FloatOfBits)),
    ("%bits_of_float", Convert(Conversion::BitsOfFloat)),
    ("%int32_of_int64", Convert(Conversion::Int32OfInt64)),
    ("%int64_of_int32", Convert(Conversion::Int64OfInt32)),
    ("%nativeint_of_int64", Convert(Conversion::NativeintOfInt64)),
    ("%int64_of_nativeint", Convert(Conversion::Int64OfNativeint)),
    ("%equal", Test(Relation::Equal, Operands::Any)),
    ("%not_equal", Test(Relation::NotEqual, Operands::Any)),
    ("%less", Test(Relation::Less, Operands::Any)),
    ("%less_equal", Test(Relation::LessEqual, Operands::Any)),
    ("%greater", Test(Relation::Greater, Operands::Any)),
    ("%greater_equal", Test(Relation::GreaterEqual, Operands::Any)),
    ("%compare", Compare(Operands::Any)),
    ("%same", Same),
    ("%is_int", IsInt),
    ("%tag", Tag),
    ("%ref", Make { layout: REF, mutable: true }),
    ("%ref_get", Field { layout: REF, index: 0, mutable: true }),
    ("%ref_set", SetField { layout: REF, index: 0, immediate: false }),
    ("%new_extension", NewExtension),
    ("%extension_of", ExtensionOf),
    ("%array_length", ArrayLength),
    ("%array_get", ArrayGet { kind: ANY, bounds: true }),
    ("%array_set", ArraySet { kind: ANY, bounds: true }),
    ("%array_unsafe_get", ArrayGet { kind: ANY, bounds: false }),
    ("%array_unsafe_set", ArraySet { kind: ANY, bounds: false }),
    ("%string_length", StringLength),
    ("%string_get", StringGet { bytes: 1, bounds: true }),
    ("%string_set", StringSet { bytes: 1, bounds: true }),
    ("%string_unsafe_get", StringGet { bytes: 1, bounds: false }),
    ("%string_unsafe_set", StringSet { bytes: 1, bounds: false }),
    ("%string_get16", StringGet { bytes: 2, bounds: true }),
    ("%string_set16", StringSet { bytes: 2, bounds: true }),
    ("%string_get32", StringGet { bytes: 4, bounds: true }),
    ("%string_set32", StringSet { bytes: 4, bounds: true }),
    ("%string_get64", StringGet { bytes: 8, bounds: true }),
    ("%string_set64", StringSet { bytes: 8, bounds: true }),
    ("%find", Control(C::Find)),
    ("%find_next", Control(C::FindNext)),
    ("%enclosing", Control(C::Enclosing)),
    ("%set_data", Control(C::SetData)),
    ("%is_top", Control(C::IsTop)),
    ("%data", Control(C::Data)),
    ("%push", Control(C::Push)),
    ("%leave", Control(C::Leave)),
    ("%take", Control(C::Take)),
    ("%cut", Control(C::Cut)),
    ("%reinstate", Control(C::Reinstate)),
    ("%mask", Control(C::Mask)),
    ("%pop", Control(C::Pop)),
    ("%unmask", Control(C::Unmask)),
    ("%suspend", Control(C::Suspend)),
    ("%discard", Control(C::Discard)),
    ("%is_spent", Control(C::IsSpent)),
    ("%is_mask_spent", Control(C::IsMaskSpent)),
    ("%resume", Control(C::Resume)),
    ("%reenter", Control(C::Reenter)),
    ("%clone", Control(C::Clone)),
    ("%spend", Control(C::Spend)),
    ("%set_handler", Control(C::SetHandler)),
    ("%set_masked_handler", Control(C::SetMaskedHandler)),
];

impl Primitive {
    /// The primitive that `external f : t = "name"` declares.
    pub fn named(name: &str) -> Option<Primitive> {
        match NAMES.iter().find(|(candidate, _)| *candidate == name) {
            Some(&(_, primitive)) => Some(primitive),
            None => RuntimeFunction::named(name).map(Runtime),
        }
    }

    /// Its name in an `external`, if it has one.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Runtime(function) => Some(function.name),
            _ => NAMES.iter().find(|(_, candidate)| *candidate == self).map(|&(name, _)| name),
        }
    }
}
