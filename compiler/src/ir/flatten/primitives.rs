//! Primitives: their checks, their boxes, and the tests for the exceptions they raise.

use shiftc_runtime::layout::tag;

use super::{Destination, Flattener};
use crate::ir::{Atom, Exit, Label, Op};
use crate::primitive::{ArrayKind, Boxed, Control, IntOp, Operands, Primitive, Relation, Shape};
use crate::source::Span;
use crate::term::Predefined;

impl Flattener<'_> {
    pub(super) fn primitive(&mut self, primitive: Primitive, args: Vec<Atom>, span: Span) -> Atom {
        if self.program.checked {
            args.iter().zip(primitive.signature().params).for_each(|(&arg, shape)| self.check(arg, shape, span));
        }
        // Checked mode cannot trust the invariants behind an unsafe access either.
        let always = self.program.checked;
        match primitive {
            Primitive::Identity => args[0],
            // The integer prompts are the library's own, and must not be forged.
            Primitive::Control(Control::Find | Control::Push) if !matches!(args[0], Atom::Int(_)) => {
                self.check(args[0], Shape::Tagged(tag::EXTENSION), span);
                self.unboxed(primitive, args, span)
            }
            Primitive::Raise => {
                self.raise(args[0], span);
                Atom::UNIT
            }
            Primitive::Int(IntOp::Div | IntOp::Rem) | Primitive::Int64(IntOp::Div | IntOp::Rem) => {
                self.require_divisor(primitive, args[1], span);
                self.unboxed(primitive, args, span)
            }
            Primitive::Test(_, Operands::Any) | Primitive::Compare(Operands::Any) => {
                let result = self.unboxed(primitive, args, span);
                let exception = self.invalid_argument("compare: functional value");
                self.raise_when(result, Op::MET_FUNCTION, exception, span);
                result
            }
            Primitive::MakeArray { kind: ArrayKind::Any, length: length @ 1.. } => self.join(|this, destination| {
                let [block, float, other] = [this.block(0), this.block(0), this.block(0)];
                let is_int = this.compute(Primitive::IsInt, &args[..1], span);
                this.switch_on(is_int, vec![(0, block)], other);
                this.enter(block);
                let tag = this.compute(Primitive::Tag, &args[..1], span);
                this.switch_on(tag, vec![(tag::FLOAT.into(), float)], other);
                this.for_each_kind(
                    [float, other],
                    |kind| Primitive::MakeArray { kind, length },
                    &args,
                    destination,
                    span,
                );
            }),
            Primitive::ArrayGet { kind, bounds } | Primitive::ArraySet { kind, bounds } => {
                if bounds || always {
                    self.require_in_bounds(Primitive::ArrayLength, &args, 1, span);
                }
                let access = |kind| match primitive {
                    Primitive::ArrayGet { .. } => Primitive::ArrayGet { kind, bounds: false },
                    _ => Primitive::ArraySet { kind, bounds: false },
                };
                if kind != ArrayKind::Any {
                    return self.unboxed(access(kind), args, span);
                }
                self.join(|this, destination| {
                    let [float, other] = [this.block(0), this.block(0)];
                    let tag = this.compute(Primitive::Tag, &args[..1], span);
                    this.switch_on(tag, vec![(tag::FLOAT_ARRAY.into(), float)], other);
                    this.for_each_kind([float, other], access, &args, destination, span);
                })
            }
            Primitive::StringGet { bytes, bounds } | Primitive::StringSet { bytes, bounds } => {
                if bounds || always {
                    self.require_in_bounds(Primitive::StringLength, &args, bytes, span);
                }
                let access = match primitive {
                    Primitive::StringGet { .. } => Primitive::StringGet { bytes, bounds: false },
                    _ => Primitive::StringSet { bytes, bounds: false },
                };
                self.unboxed(access, args, span)
            }
            _ => self.unboxed(primitive, args, span),
        }
    }

    /// Unboxes the operands and boxes the result, as the signature asks.
    fn unboxed(&mut self, primitive: Primitive, mut args: Vec<Atom>, span: Span) -> Atom {
        let signature = primitive.signature();
        for (arg, shape) in args.iter_mut().zip(signature.params) {
            if let Shape::Boxed(kind) = shape {
                *arg = self.push(Op::Unbox(kind), vec![*arg], span);
            }
        }
        let result = self.push(Op::Primitive(primitive), args, span);
        match signature.result {
            Shape::Boxed(kind) => self.push(Op::Box(kind), vec![result], span),
            _ => result,
        }
    }

    /// Fills in the block for floats and the block for other elements.
    fn for_each_kind(
        &mut self,
        blocks: [Label; 2],
        operation: impl Fn(ArrayKind) -> Primitive,
        args: &[Atom],
        destination: Destination,
        span: Span,
    ) {
        for (label, kind) in blocks.into_iter().zip([ArrayKind::Float, ArrayKind::Value]) {
            self.enter(label);
            for (&arg, shape) in args.iter().zip(operation(kind).signature().params) {
                if shape == Shape::FLOAT {
                    self.check(arg, shape, span);
                }
            }
            let result = self.unboxed(operation(kind), args.to_vec(), span);
            self.send(result, destination);
        }
    }

    fn invalid_argument(&mut self, message: &str) -> Atom {
        let statics = &mut self.program.statics;
        let fields = vec![statics.predefined(Predefined::InvalidArgument), statics.string(message.as_bytes())];
        statics.tuple(fields)
    }

    fn raise_when(&mut self, value: Atom, failure: i64, exception: Atom, span: Span) {
        let [failed, passed] = [self.block(0), self.block(0)];
        self.exit(Exit::Switch { on: value, cases: vec![(failure, failed)], default: passed });
        self.enter(failed);
        self.raise(exception, span);
        self.enter(passed);
    }

    fn require_divisor(&mut self, division: Primitive, divisor: Atom, span: Span) {
        let zero_if_zero = match (division, divisor) {
            (_, Atom::Int(1..)) => return,
            (Primitive::Int(_), _) => divisor,
            _ => {
                let word = self.push(Op::Unbox(Boxed::Int64), vec![divisor], span);
                self.compute(
                    Primitive::Test(Relation::NotEqual, Operands::Boxed(Boxed::Int64)),
                    &[word, Atom::Word(0)],
                    span,
                )
            }
        };
        let exception = self.program.statics.predefined(Predefined::DivisionByZero);
        self.raise_when(zero_if_zero, 0, exception, span);
    }

    /// Tests an access of `width` elements, whose first operands are the container and the index.
    fn require_in_bounds(&mut self, measure: Primitive, args: &[Atom], width: u8, span: Span) {
        let length = self.compute(measure, &args[..1], span);
        let exception = self.invalid_argument("index out of bounds");
        let extra = Atom::Int(i64::from(width) - 1);
        let last = (width > 1).then(|| self.compute(Primitive::Int(IntOp::Add), &[args[1], extra], span));
        for index in [args[1]].into_iter().chain(last) {
            let in_bounds = self.push(Op::InBounds, vec![index, length], span);
            self.raise_when(in_bounds, 0, exception, span);
        }
    }
}
