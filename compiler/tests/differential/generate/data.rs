//! Types, and the expressions and patterns that make and take apart their values.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Generator, Make};
use crate::tree::*;

const INTEGERS: &[i64] = &[0, 1, 2, 3, 4, 5, 6, 7, 11, -1, -3, 100, 255, 1 << 31, (1 << 62) - 1, -(1 << 62)];
const DIVISORS: &[i64] = &[1, -1, 2, 3, 5, 7, -7, 8, 10, 1009, 1_000_000_007, (1 << 61) + 1, (1 << 62) - 1];
const FLOATS: &[f64] = &[0.0, -0.0, 0.1, 0.5, 1.0, 1.5, -2.25, 3.0, 1e300];

const INT_OPS: &[(Op, &str)] = &[
    (Op::Int(i64::checked_add), "$ + $"),
    (Op::Int(i64::checked_add), "$ + $"),
    (Op::Int(i64::checked_sub), "$ - $"),
    (Op::Int(|a, b| Some(a.wrapping_mul(b))), "$ * $"),
    (Op::Int(|a, b| Some(a ^ b)), "$ lxor $"),
    (Op::Int(|a, b| Some(a.min(b))), "min $ $"),
];

const RARE_INT_OPS: &[(Op, &str)] = &[
    (Op::Int(i64::checked_div), "$ / $"),
    (Op::Int(i64::checked_rem), "$ mod $"),
    (Op::Int(|a, b| Some(a | b)), "$ lor $"),
    (Op::Int(|a, b| Some(a << (b & 31))), "$ lsl ($ land 31)"),
    (Op::Int(|a, b| Some(a >> (b & 31))), "$ asr ($ land 31)"),
    (Op::Int(|a, b| Some((a & i64::MAX) >> (b & 31))), "$ lsr ($ land 31)"),
    (Op::Int(|a, b| Some(a.cmp(&b) as i64)), "compare $ $"),
];

const FLOAT_OPS: &[(Op, &str)] = &[
    (Op::Float(|a, b| a + b), "$ +. $"),
    (Op::Float(|a, b| a - b), "$ -. $"),
    (Op::Float(|a, b| a * b), "$ *. $"),
    (Op::Float(|a, b| a / b), "$ /. $"),
];

const COMPARISONS: &[(Op, &str)] = &[
    (Op::Compare(|o| o == Some(Less)), "$ < $"),
    (Op::Compare(|o| o == Some(Greater)), "$ > $"),
    (Op::Compare(|o| o.is_some_and(Ordering::is_le)), "$ <= $"),
    (Op::Compare(|o| o.is_some_and(Ordering::is_ge)), "$ >= $"),
    (Op::Compare(|o| o != Some(Equal)), "$ <> $"),
];

/// The constructors of an immutable type, with the types of their arguments.
fn constructors(ty: &Type) -> Vec<(&'static str, Vec<Type>)> {
    match ty {
        Type::Unit => vec![("()", vec![])],
        Type::Bool => vec![("true", vec![]), ("false", vec![])],
        Type::Tuple(types) => vec![("", types.clone())],
        Type::Option(inner) => vec![("None", vec![]), ("Some", vec![(**inner).clone()])],
        Type::List(element) => vec![("[]", vec![]), ("::", vec![(**element).clone(), ty.clone()])],
        Type::Shape => vec![
            ("Dot", vec![]),
            ("Blank", vec![]),
            ("Line", vec![Type::Int]),
            ("Box", vec![Type::Float, Type::Int]),
            ("Both", vec![Type::Shape, Type::Shape]),
        ],
        _ => vec![],
    }
}

/// The fields of a ref or record: their types, and the syntax that reads and perhaps writes each.
fn fields(ty: &Type) -> Vec<(Type, &'static str, Option<&'static str>)> {
    match ty {
        Type::Ref(contents) => vec![((**contents).clone(), "! $", Some("$ := $"))],
        Type::Account => vec![
            (Type::Int, "$.count", Some("$.count <- $")),
            (Type::Float, "$.weight", None),
            (Type::Shape, "$.shape", Some("$.shape <- $")),
        ],
        Type::Point => vec![(Type::Float, "$.x", Some("$.x <- $")), (Type::Float, "$.y", None)],
        _ => vec![],
    }
}

fn is_mutable(ty: &Type) -> bool {
    matches!(ty, Type::Ref(_) | Type::Array(_) | Type::Account | Type::Point)
}

impl Generator {
    pub(super) fn any_type(&mut self, depth: u32) -> Type {
        let inner = |g: &mut Self| Box::new(g.any_type(depth - 1));
        match self.rng.u32(..if depth == 0 { 10 } else { 26 }) {
            0..=4 => Type::Int,
            5..=7 => Type::Float,
            8 => Type::Bool,
            9 => Type::Shape,
            10..=12 => Type::Tuple((0..self.rng.usize(2..4)).map(|_| *inner(self)).collect()),
            13..=16 => Type::Ref(inner(self)),
            17..=20 => Type::Function(if self.one_in(4) { Box::new(Type::Unit) } else { inner(self) }, inner(self)),
            21 => Type::Option(inner(self)),
            22 => Type::List(inner(self)),
            23 => Type::Array(inner(self)),
            24 => Type::Account,
            _ => Type::Point,
        }
    }

    /// A type that is worth matching on.
    pub(super) fn matched_type(&mut self) -> Type {
        let inner = Box::new(self.any_type(1));
        let pair = Type::Tuple(vec![Type::Shape, self.pick(&[Type::Int, Type::Bool, Type::Shape])]);
        let known = self.find(|ty| constructors(ty).len() > 1).map_or(Type::Shape, |(_, ty)| ty);
        self.pick(&[known.clone(), known, Type::Int, Type::Shape, pair, Type::Option(inner.clone()), Type::List(inner)])
    }

    /// A variable, the contents of one, or a small value.
    pub(super) fn leaf(&mut self, ty: &Type) -> Expr {
        match self.find(|candidate| candidate == ty || matches!(candidate, Type::Ref(contents) if **contents == *ty)) {
            Some((name, found)) if !self.one_in(5) => {
                if found == *ty {
                    var(name)
                } else {
                    get(var(name))
                }
            }
            _ => match ty {
                Type::Int => int(self.pick(INTEGERS)),
                Type::Float => node(Form::Float(self.pick(FLOATS)), []),
                Type::Shape | Type::List(_) if !self.one_in(3) => simplest(ty),
                _ => self.construct(ty, 0),
            },
        }
    }

    fn binary(&mut self, ops: &[(Op, &'static str)], operand: &Type, size: usize) -> Expr {
        let (operation, syntax) = self.pick(ops);
        op(operation, syntax, [self.expr(operand, size / 2), self.expr(operand, size - size / 2)])
    }

    /// An operation or constructor that belongs to the type.
    pub(super) fn construct(&mut self, ty: &Type, size: usize) -> Expr {
        match ty {
            Type::Int if self.one_in(8) => {
                let other = self.any_type(1);
                let value = self.expr(&other, size);
                self.digest(value, &other)
            }
            Type::Int if self.one_in(6) => self.binary(RARE_INT_OPS, ty, size),
            Type::Int if self.one_in(8) => self.division(size),
            Type::Int => self.binary(INT_OPS, ty, size),
            Type::Float if self.one_in(4) => op(Op::FloatOfInt, "float_of_int $", [self.expr(&Type::Int, size)]),
            Type::Float => self.binary(FLOAT_OPS, ty, size),
            Type::Bool if size > 0 || self.one_in(2) => self.condition(size),
            Type::Unit if size > 0 => self.statement(size),
            Type::Function(..) => self.lambda(ty, size),
            Type::Prompt(_) => simplest(ty),
            _ if is_mutable(ty) => {
                let (syntax, types) = mutable_layout(ty);
                op(Op::Allocate, syntax, self.exprs(&types, size))
            }
            _ => {
                let (name, types) = self.pick(&constructors(ty));
                data(name, self.exprs(&types, size))
            }
        }
    }

    /// A quotient or remainder by a constant.
    fn division(&mut self, size: usize) -> Expr {
        let any = self.rng.i64(3 << 59..1 << 62) >> self.rng.u32(..60);
        let divisor = if self.one_in(3) { any } else { self.pick(DIVISORS) };
        let (operation, syntax) = self.pick(&RARE_INT_OPS[..2]);
        op(operation, syntax, [self.expr(&Type::Int, size), int(divisor)])
    }

    fn condition(&mut self, size: usize) -> Expr {
        let half = |g: &mut Self| g.expr(&Type::Bool, size / 2);
        match self.rng.u32(..10) {
            0 if size > 1 => node(Form::If("$ && $"), [half(self), half(self), data("false", [])]),
            1 if size > 1 => node(Form::If("$ || $"), [half(self), data("true", []), half(self)]),
            2 if size > 1 => node(Form::If("not $"), [half(self), data("false", []), data("true", [])]),
            3 => self.binary(&[(Op::Equal, "$ = $")], &Type::Shape, size),
            4 | 5 => equal(mask(self.expr(&Type::Int, size), 1), int(0)),
            6 => self.binary(COMPARISONS, &Type::Float, size),
            7 => equal(self.division(size), int(0)),
            _ => self.binary(COMPARISONS, &Type::Int, size),
        }
    }

    /// An index that is now and then out of bounds.
    fn index(&mut self, size: usize) -> Expr {
        mask(self.expr(&Type::Int, size), self.pick(&[1, 1, 2, 2, 3]))
    }

    fn statement(&mut self, size: usize) -> Expr {
        match self.find(is_mutable).filter(|_| !self.one_in(4)) {
            Some((name, Type::Array(element))) => {
                op(Op::SetIndex, "$.($) <- $", [var(name), self.index(size / 3), self.expr(&element, size)])
            }
            Some((name, ty)) => {
                let writable = fields(&ty).into_iter().enumerate().filter_map(|(i, (ty, _, set))| Some((i, ty, set?)));
                let (index, field, syntax) = self.pick(&writable.collect::<Vec<_>>());
                op(Op::Set(index), syntax, [var(name), self.expr(&field, size)])
            }
            None => op(Op::Note, "note $", [self.expr(&Type::Int, size)]),
        }
    }

    /// Reads a value out of a ref, record or array.
    pub(super) fn projection(&mut self, ty: &Type, size: usize) -> Expr {
        let inner = Box::new(ty.clone());
        let holds = |holder: &Type| *holder == Type::Array(inner.clone()) || fields(holder).iter().any(|f| f.0 == *ty);
        let mut holders = vec![Type::Ref(inner.clone()), Type::Array(inner.clone()), Type::Account, Type::Point];
        holders.retain(holds);
        let (holder, value) = match self.find(holds) {
            Some((name, holder)) => (holder, var(name)),
            None => {
                let holder = self.pick(&holders);
                (holder.clone(), self.expr(&holder, size))
            }
        };
        let readable: Vec<_> = fields(&holder).into_iter().enumerate().filter(|(_, field)| field.0 == *ty).collect();
        if readable.is_empty() {
            return op(Op::Index, "$.($)", [value, self.index(size / 2)]);
        }
        let (index, (_, syntax, _)) = self.pick(&readable);
        op(Op::Get(index), syntax, [value])
    }

    /// An integer that depends on much of `value`.
    pub(super) fn digest(&mut self, value: Expr, ty: &Type) -> Expr {
        let sum = |terms: Vec<Expr>| terms.into_iter().reduce(add).unwrap_or(int(0));
        match ty {
            Type::Int => value,
            Type::Float => op(Op::Bits, "bits $", [value]),
            Type::Prompt(_) => self.digest(op(Op::IsPromptSet, "Delimcc.is_prompt_set $", [value]), &Type::Bool),
            Type::Function(param, result) => self.digest(apply(value, [simplest(param)]), result),
            Type::Array(element) => {
                let item = op(Op::Index, "$.($)", [value, int(self.rng.i64(0..3))]);
                self.digest(item, element)
            }
            _ if is_mutable(ty) => {
                let name = self.fresh();
                let read = |(i, (field, syntax, _))| self.digest(op(Op::Get(i), syntax, [var(name)]), &field);
                bind(name, value, sum(fields(ty).into_iter().enumerate().map(read).collect()))
            }
            _ => {
                let mut arms = Vec::new();
                for (number, (name, types)) in constructors(ty).into_iter().enumerate() {
                    let vars: Vec<_> = types.iter().map(|_| self.fresh()).collect();
                    let shallow = vars.iter().zip(&types).filter(|(_, field)| *field != ty);
                    let terms = shallow.map(|(&v, field)| self.digest(var(v), field)).chain([int(number as i64)]);
                    let body = sum(terms.collect());
                    arms.push(arm(Arm::Value, Pattern::Data(name, vars.into_iter().map(Pattern::Var).collect()), body));
                }
                let name = self.fresh();
                bind(name, value, matching(var(name), arms))
            }
        }
    }

    /// Adds a recent variable to the checksum.
    pub(super) fn observation(&mut self) -> Expr {
        let digest = self.find(|ty| *ty != Type::Unit).map_or(int(1), |(name, ty)| self.digest(var(name), &ty));
        Expr { ty: Some(Type::Unit), ..op(Op::Note, "note $", [digest]) }
    }

    /// A pattern that always matches.
    pub(super) fn binder(&mut self, ty: &Type) -> Pattern {
        match ty {
            Type::Unit => Pattern::unit(),
            Type::Tuple(types) if !self.one_in(3) => {
                Pattern::Data("", types.iter().map(|ty| self.binder(ty)).collect())
            }
            _ => Pattern::Var(self.declare(ty)),
        }
    }

    fn pattern(&mut self, ty: &Type, depth: u32, binds: bool) -> Pattern {
        let choices = constructors(ty);
        if depth > 0 && self.one_in(8) {
            Pattern::Or(Box::new(self.pattern(ty, depth, false)), Box::new(self.pattern(ty, depth, false)))
        } else if depth > 0 && *ty == Type::Int {
            Pattern::Int(self.rng.i64(0..6))
        } else if depth > 0 && !choices.is_empty() {
            let (name, types) = self.pick(&choices);
            let field = |ty| {
                let depth = if self.one_in(3) { depth - 1 } else { 0 };
                self.pattern(ty, depth, binds)
            };
            Pattern::Data(name, types.iter().map(field).collect())
        } else if binds {
            Pattern::Var(self.declare(ty))
        } else {
            Pattern::Any
        }
    }

    /// An arm that now and then has a guard.
    pub(super) fn guarded(&mut self, kind: Arm, pattern: Pattern, body: Expr) -> Expr {
        let guard = self.find(|ty| *ty == Type::Int).filter(|_| self.one_in(5));
        let guard = guard.map(|(name, _)| equal(mask(var(name), 1), int(1)));
        node(Form::Arm(kind, pattern), [body].into_iter().chain(guard).collect::<Vec<_>>())
    }

    /// Arms that cover the type `matched`.
    pub(super) fn value_arms(&mut self, matched: &Type, ty: &Type, size: usize, body: Make) -> Vec<Expr> {
        let count = if *matched == Type::Int || constructors(matched).len() > 1 || self.one_in(2) {
            self.rng.usize(1..4)
        } else {
            0
        };
        let one = |index| {
            self.scoped(|g| {
                let pattern = if index < count { g.pattern(matched, 3, true) } else { g.binder(matched) };
                let body = body(g, ty, 2 * size / (count + 2));
                let body = if g.one_in(2) { then(g.observation(), body) } else { body };
                if index < count { g.guarded(Arm::Value, pattern, body) } else { arm(Arm::Value, pattern, body) }
            })
        };
        (0..=count).map(one).collect()
    }
}
