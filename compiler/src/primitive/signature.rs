//! The operands, result and effect of each primitive.

use super::{ArrayKind, Boxed, Control, Conversion, Operands, Primitive, Shape};

/// What running a primitive does besides giving its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Effect {
    /// The result depends on the operands' words alone.
    Pure,
    /// Reads mutable data or makes a fresh block: it can be dropped but not shared.
    Reads,
    /// Changes data or the outside world, or may raise.
    Writes,
    /// Changes the continuation.
    EditsStack,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub params: Vec<Shape>,
    pub result: Shape,
    pub effect: Effect,
}

fn signature(params: &[Shape], result: Shape, effect: Effect) -> Signature {
    Signature { params: params.to_vec(), result, effect }
}

impl Primitive {
    pub fn signature(self) -> Signature {
        use Effect::{Pure, Reads, Writes};
        use Shape::{Any, Int};
        const FLOAT: Shape = Shape::FLOAT;
        let unit_of = |bytes: u8| if bytes == 8 { Shape::INT64 } else { Int };
        let reads_if = |mutable: bool| if mutable { Reads } else { Pure };
        match self {
            Primitive::Identity => signature(&[Any], Any, Pure),
            Primitive::Opaque => signature(&[Any], Any, Writes),
            Primitive::Raise => signature(&[Shape::Extension], Any, Writes),
            Primitive::Not => signature(&[Shape::BOOL], Shape::BOOL, Pure),
            Primitive::Int(_) => signature(&[Int, Int], Int, Pure),
            Primitive::Int64(_) => signature(&[Shape::INT64; 2], Shape::INT64, Pure),
            Primitive::Float(_) => signature(&[FLOAT; 2], FLOAT, Pure),
            Primitive::FloatUnary(_) => signature(&[FLOAT], FLOAT, Pure),
            Primitive::Convert(conversion) => {
                let (from, to) = conversion.shapes();
                signature(&[from], to, Pure)
            }
            Primitive::Test(_, operands) => signature(&[operands.shape(); 2], Shape::BOOL, operands.effect()),
            Primitive::Compare(operands) => signature(&[operands.shape(); 2], Int, operands.effect()),
            Primitive::Same => signature(&[Any, Any], Shape::BOOL, Pure),
            Primitive::IsInt => signature(&[Any], Shape::BOOL, Pure),
            Primitive::Tag => signature(&[Shape::AnyBlock], Int, Pure),
            Primitive::Make { layout, mutable } => {
                signature(&vec![Any; layout.size as usize], Shape::Block(layout), reads_if(mutable))
            }
            Primitive::Field { layout, mutable, .. } => signature(&[Shape::Block(layout)], Any, reads_if(mutable)),
            Primitive::SetField { layout, immediate, .. } => {
                signature(&[Shape::Block(layout), if immediate { Int } else { Any }], Int, Writes)
            }
            Primitive::MakeFloats { size } => signature(&vec![FLOAT; size as usize], Shape::floats(size), Reads),
            Primitive::FloatField { size, .. } => signature(&[Shape::floats(size)], FLOAT, Reads),
            Primitive::SetFloatField { size, .. } => signature(&[Shape::floats(size), FLOAT], Int, Writes),
            Primitive::NewExtension => {
                signature(&[Shape::STRING], Shape::Tagged(shiftc_runtime::layout::tag::EXTENSION), Reads)
            }
            Primitive::ExtensionOf => signature(&[Shape::Extension], Any, Pure),
            Primitive::MakeArray { kind, length } => {
                signature(&vec![kind.element(); length as usize], kind.array(), Reads)
            }
            Primitive::ArrayLength => signature(&[Shape::Array], Int, Pure),
            // An integer array's element is `Any`: only its uses check what it holds.
            Primitive::ArrayGet { kind, .. } => {
                signature(&[kind.array(), Int], if kind == ArrayKind::Float { FLOAT } else { Any }, Reads)
            }
            Primitive::ArraySet { kind, .. } => signature(&[kind.array(), Int, kind.element()], Int, Writes),
            Primitive::StringLength => signature(&[Shape::STRING], Int, Pure),
            Primitive::StringGet { bytes, .. } => signature(&[Shape::STRING, Int], unit_of(bytes), Reads),
            Primitive::StringSet { bytes, .. } => signature(&[Shape::STRING, Int, unit_of(bytes)], Int, Writes),
            Primitive::Control(control) => control.signature(),
            Primitive::Runtime(function) => signature(function.params, function.result, function.effect),
        }
    }
}

impl Control {
    fn signature(self) -> Signature {
        use Effect::{EditsStack, Reads, Writes};
        use Shape::{Any, Int};
        match self {
            Control::Find => signature(&[Any], Int, Reads),
            Control::FindNext => signature(&[Any, Int], Int, Reads),
            Control::Enclosing => signature(&[Int], Int, Reads),
            Control::IsTop => signature(&[Int], Shape::BOOL, Reads),
            Control::Data => signature(&[Int], Any, Reads),
            Control::SetData => signature(&[Int, Any], Int, Writes),
            Control::Push => signature(&[Any, Any], Int, EditsStack),
            Control::Leave => signature(&[Any], Any, EditsStack),
            Control::Take => signature(&[Int], Shape::Continuation, EditsStack),
            Control::Cut | Control::Mask | Control::Pop => signature(&[Int], Int, EditsStack),
            Control::Reinstate => signature(&[Shape::Continuation], Int, EditsStack),
            Control::Unmask | Control::Discard | Control::SetMaskedHandler => signature(&[Any], Int, EditsStack),
            Control::Suspend => signature(&[Any], Shape::SUSPENSION, EditsStack),
            Control::IsSpent => signature(&[Shape::SUSPENSION], Shape::BOOL, Reads),
            Control::IsMaskSpent => signature(&[Any], Shape::BOOL, Reads),
            Control::Resume | Control::Reenter => signature(&[Shape::SUSPENSION], Int, EditsStack),
            Control::Clone => signature(&[Shape::SUSPENSION], Shape::SUSPENSION, Reads),
            Control::Spend => signature(&[Shape::SUSPENSION], Int, Writes),
            Control::SetHandler => signature(&[Shape::SUSPENSION, Any], Int, Writes),
        }
    }
}

impl Conversion {
    fn shapes(self) -> (Shape, Shape) {
        const INT32: Shape = Shape::Boxed(Boxed::Int32);
        const NATIVEINT: Shape = Shape::Boxed(Boxed::Nativeint);
        match self {
            Conversion::FloatOfInt => (Shape::Int, Shape::FLOAT),
            Conversion::IntOfFloat => (Shape::FLOAT, Shape::Int),
            Conversion::Int64OfInt => (Shape::Int, Shape::INT64),
            Conversion::IntOfInt64 => (Shape::INT64, Shape::Int),
            Conversion::FloatOfInt64 | Conversion::FloatOfBits => (Shape::INT64, Shape::FLOAT),
            Conversion::Int64OfFloat | Conversion::BitsOfFloat => (Shape::FLOAT, Shape::INT64),
            Conversion::Int32OfInt64 => (Shape::INT64, INT32),
            Conversion::Int64OfInt32 => (INT32, Shape::INT64),
            Conversion::NativeintOfInt64 => (Shape::INT64, NATIVEINT),
            Conversion::Int64OfNativeint => (NATIVEINT, Shape::INT64),
        }
    }
}

impl Operands {
    fn shape(self) -> Shape {
        match self {
            Operands::Any => Shape::Any,
            Operands::Int => Shape::Int,
            Operands::Boxed(kind) => Shape::Boxed(kind),
            Operands::String => Shape::STRING,
        }
    }

    fn effect(self) -> Effect {
        match self {
            Operands::Any | Operands::String => Effect::Reads,
            Operands::Int | Operands::Boxed(_) => Effect::Pure,
        }
    }
}

impl ArrayKind {
    fn array(self) -> Shape {
        match self {
            ArrayKind::Any => Shape::Array,
            ArrayKind::Float => Shape::FloatArray,
            ArrayKind::Value | ArrayKind::Int => Shape::Tagged(0),
        }
    }

    fn element(self) -> Shape {
        match self {
            ArrayKind::Any | ArrayKind::Value => Shape::Any,
            ArrayKind::Float => Shape::FLOAT,
            ArrayKind::Int => Shape::Int,
        }
    }
}
