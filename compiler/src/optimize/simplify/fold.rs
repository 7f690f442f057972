//! Simplifies one operation by what is known of its operands.
//!
//! An operand may contradict its operation, after a check that will fail or in a branch that
//! types rule out. Such an operation is left as it is.

use super::knowledge::Origin;
use super::{Simplifier, Stage, constants};
use crate::ir::{Atom, Op, Static, Stmt};
use crate::optimize::outline::Outline;
use crate::primitive::{Boxed, Effect, Operands, Primitive, Relation, Shape};
use crate::source::Span;

impl Simplifier<'_> {
    /// The result of `op(args)`, appending a statement if it takes one.
    pub fn operation(&mut self, op: Op, args: Vec<Atom>, span: Span) -> Atom {
        let known = constants::evaluate(op, &args).or_else(|| self.optimizer.statics.construct(op, &args));
        if let Some(result) = known.or_else(|| self.fold(op, &args, span)) {
            return result;
        }
        let must_reload = self.optimizer.saves && matches!(op, Op::Primitive(Primitive::Field { .. }));
        if let Op::Check(shape) = op {
            self.drop_weaker_check(shape, &args);
        }
        // Loading a captured value or a global again is cheaper than keeping it.
        let is_shared = op.effect() == Effect::Pure
            && !op.is_constructor()
            && !must_reload
            && !matches!(op, Op::Captured { .. } | Op::Global(_) | Op::Sibling(_) | Op::Assume(_));
        let key = (op, args);
        if let Some(result) = is_shared.then(|| self.earlier_result(&key)).flatten() {
            return result;
        }
        let (code, outline) = (self.with_specialised_code(op, &key.1), self.outline_of_result(op, &key.1));
        let var = self.emit(code, key.1.clone(), span);
        self.learn_made(var, op, key.1.clone());
        let result = self.outlined(var, outline);
        match op {
            Op::Check(shape) | Op::Assume(shape) => self.learn_shape(key.1[0], shape),
            Op::Unbox(kind) => self.learn_shape(key.1[0], Shape::Boxed(kind)),
            _ => {}
        }
        if is_shared {
            self.learn_result(key, result);
        }
        result
    }

    /// A match checks that a value is some constructor, and then which.
    fn drop_weaker_check(&mut self, shape: Shape, args: &[Atom]) {
        let is_weaker =
            |last: &mut Stmt| last.args == args && matches!(last.op, Op::Check(weaker) if shape.implies(weaker));
        self.out.block_mut(self.current).stmts.pop_if(is_weaker);
    }

    fn with_specialised_code(&mut self, op: Op, args: &[Atom]) -> Op {
        let (Op::Closure(code), Stage::Finish { .. }) = (op, self.stage) else { return op };
        let outline =
            Outline::Closure(code, args.iter().map(|&arg| self.outline(arg, Outline::MAX_DEPTH - 1)).collect());
        Op::Closure(self.optimizer.code_for(code, outline, self.id))
    }

    fn outline_of_result(&self, op: Op, args: &[Atom]) -> Outline {
        match (op, args.first().map(|&whole| self.origin(whole))) {
            (Op::Global(global), _) => self.optimizer.globals[global.index()].clone(),
            (Op::Captured { index, .. }, Some(Origin::Outlined(whole @ Outline::Closure(..))))
            | (
                Op::Primitive(Primitive::Field { index, mutable: false, .. }),
                Some(Origin::Outlined(whole @ Outline::Block(..))),
            ) => whole.part(index),
            (Op::Sibling(code), Some(Origin::Outlined(Outline::Closure(_, parts)))) => {
                Outline::Closure(code, parts.clone())
            }
            _ => Outline::Unknown,
        }
    }

    /// The fields of an immutable block that is in view.
    fn fields(&self, block: Atom) -> Option<&[Atom]> {
        match (self.static_value(block), self.origin(block)) {
            (Some(Static::Block { fields, mutable: false, .. }), _)
            | (_, Origin::Made(Op::Primitive(Primitive::Make { mutable: false, .. }), fields)) => Some(fields),
            _ => None,
        }
    }

    fn captured(&self, closure: Atom) -> Option<&[Atom]> {
        match (self.static_value(closure), self.origin(closure)) {
            (Some(Static::Closure(_, values)), _) | (_, Origin::Made(Op::Closure(_), values)) => Some(values),
            _ => None,
        }
    }

    fn fold(&mut self, op: Op, args: &[Atom], span: Span) -> Option<Atom> {
        let &first = args.first()?;
        let primitive = match (op, self.static_value(first), self.origin(first)) {
            (Op::Primitive(primitive), ..) => primitive,
            (Op::Check(shape) | Op::Assume(shape), ..) => return self.has_shape(first, shape).then_some(Atom::UNIT),
            (Op::Unbox(kind), Some(&Static::Boxed(held, bits)), _) if kind == held => {
                return Some(Atom::unboxed(kind, bits));
            }
            (Op::Unbox(kind), _, Origin::Made(Op::Box(other), inner))
            | (Op::Box(kind), _, Origin::Made(Op::Unbox(other), inner)) => {
                return (kind == *other).then_some(inner[0]);
            }
            (Op::Captured { index, .. }, ..) => return self.captured(first)?.get(index as usize).copied(),
            (Op::Sibling(code), ..) => {
                return Some(self.operation(Op::Closure(code), self.captured(first)?.to_vec(), span));
            }
            _ => return None,
        };
        match primitive {
            Primitive::Identity => Some(first),
            Primitive::IsInt if self.has_shape(first, Shape::Int) => Some(Atom::bool(true)),
            Primitive::IsInt if self.has_shape(first, Shape::AnyBlock) => Some(Atom::bool(false)),
            Primitive::Tag => self.shapes(first).find_map(Shape::tag).map(|tag| Atom::Int(tag.into())),
            Primitive::Field { layout, index, mutable: false } if self.has_shape(first, Shape::Block(layout)) => {
                Some(self.fields(first)?[index as usize])
            }
            Primitive::ExtensionOf => self.fields(first)?.first().copied(),
            Primitive::StringLength | Primitive::ArrayLength => match (self.static_value(first), self.origin(first)) {
                (Some(Static::String(bytes)), _) => Some(Atom::Int(bytes.len() as i64)),
                (Some(Static::Block { fields, .. }), _)
                | (_, Origin::Made(Op::Primitive(Primitive::MakeArray { .. }), fields)) => {
                    Some(Atom::Int(fields.len() as i64))
                }
                _ => None,
            },
            Primitive::Same => {
                // A tuple or record is neither an integer nor the identity of an exception.
                let is_fresh =
                    |value| matches!(self.origin(value), Origin::Made(Op::Primitive(Primitive::Make { .. }), _));
                let is_identity = |value| {
                    matches!(value, Atom::Int(_)) || self.has_shape(value, Shape::Extension) && value.is_constant()
                };
                (is_fresh(first) && is_identity(args[1]) || is_fresh(args[1]) && is_identity(first))
                    .then_some(Atom::bool(false))
            }
            Primitive::Test(_, Operands::Any) | Primitive::Compare(Operands::Any) => self.narrow(primitive, args, span),
            _ => None,
        }
    }

    /// A comparison of any two values, when their shapes tell more.
    fn narrow(&mut self, comparison: Primitive, args: &[Atom], span: Span) -> Option<Atom> {
        let both = |shape| args.iter().all(|&arg| self.has_shape(arg, shape));
        let one_is_int = args.iter().any(|&arg| self.has_shape(arg, Shape::Int));
        let mut args = args.to_vec();
        let operands = match comparison {
            _ if both(Shape::Int) => Operands::Int,
            // Comparing words for equality is right whatever the other operand is.
            Primitive::Test(Relation::Equal | Relation::NotEqual, _) if one_is_int => Operands::Int,
            _ if both(Shape::STRING) => Operands::String,
            _ if both(Shape::FLOAT) => {
                args = args.into_iter().map(|arg| self.operation(Op::Unbox(Boxed::Float), vec![arg], span)).collect();
                Operands::Boxed(Boxed::Float)
            }
            _ => return None,
        };
        let narrowed = if let Primitive::Test(relation, _) = comparison {
            Primitive::Test(relation, operands)
        } else {
            Primitive::Compare(operands)
        };
        Some(self.operation(Op::Primitive(narrowed), args, span))
    }
}
