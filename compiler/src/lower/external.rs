//! `external`s: primitives, narrowed by the type at each use, and a few that expand to other terms.

use super::Lowerer;
use super::build::{UNIT, apply, branch, field, function, int, primitive, scoped, string, tuple, tuple_layout};
use super::data::array_kind;
use crate::diagnostic::Diagnostic;
use crate::primitive::{IntOp, Operands, Primitive, Relation};
use crate::source::Span;
use crate::term::{Binding, Constant, Function, Inline, Term};
use crate::types::tree::{Expr, External};
use crate::types::{Class, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Primitive(Primitive),
    And,
    Or,
    /// `@@`
    Apply,
    /// `|>`
    ReverseApply,
    /// `fst` or `snd`
    Component(usize),
    Ignore,
    Negate,
    /// `succ` or `pred`
    Step(IntOp),
    /// `incr` or `decr`
    StepRef(IntOp),
    NotSame,
    /// `__LINE__` and its like.
    Here(Location),
    /// `__LINE_OF__` and its like.
    LocationOf(Location),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Location {
    Text,
    File,
    Line,
    Module,
    Position,
    Function,
}

impl Operation {
    fn declared(name: &str, arity: u32) -> Option<Operation> {
        let location = if arity == 0 { Operation::Here } else { Operation::LocationOf };
        Some(match name {
            "%and" => Operation::And,
            "%or" => Operation::Or,
            "%apply" => Operation::Apply,
            "%revapply" => Operation::ReverseApply,
            "%fst" => Operation::Component(0),
            "%snd" => Operation::Component(1),
            "%ignore" => Operation::Ignore,
            "%negate" => Operation::Negate,
            "%succ" => Operation::Step(IntOp::Add),
            "%pred" => Operation::Step(IntOp::Sub),
            "%incr" => Operation::StepRef(IntOp::Add),
            "%decr" => Operation::StepRef(IntOp::Sub),
            "%not_same" => Operation::NotSame,
            "%loc_LOC" => location(Location::Text),
            "%loc_FILE" => location(Location::File),
            "%loc_LINE" => location(Location::Line),
            "%loc_MODULE" => location(Location::Module),
            "%loc_POS" => location(Location::Position),
            "%loc_FUNCTION" => location(Location::Function),
            _ => Operation::Primitive(Primitive::named(name)?),
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Operation::Primitive(op) => op.signature().params.len(),
            Operation::Here(_) => 0,
            Operation::And | Operation::Or | Operation::Apply | Operation::ReverseApply | Operation::NotSame => 2,
            _ => 1,
        }
    }

    /// Whether it may be expanded in place even where a signature shows it as a `val`.
    pub fn acts_as_a_function(self) -> bool {
        !matches!(self, Operation::And | Operation::Or | Operation::Primitive(Primitive::Control(_)))
    }
}

fn operands_of(class: Class) -> Operands {
    match class {
        Class::Immediate => Operands::Int,
        Class::Boxed(kind) => Operands::Boxed(kind),
        Class::String => Operands::String,
        Class::NotFloat | Class::Unknown => Operands::Any,
    }
}

impl Lowerer<'_> {
    pub(super) fn external(&mut self, External { primitive: name, arity, span }: &External) -> Operation {
        let message = match Operation::declared(name, *arity) {
            Some(operation) if operation.arity() == *arity as usize => return operation,
            Some(operation) => format!("the primitive `{name}` has arity {}", operation.arity()),
            None => format!("there is no primitive `{name}`"),
        };
        self.report(Diagnostic::error(*span, message));
        Operation::Ignore
    }

    /// The external that `expr` names, as a function value.
    pub(super) fn external_function(&mut self, operation: Operation, expr: &Expr) -> Term {
        let params: Vec<_> = (0..operation.arity()).map(|_| self.temporary()).collect();
        let body = self.operation(operation, expr.ty, params.iter().copied().map(Term::Var).collect(), expr.span);
        let inline = if operation.acts_as_a_function() { Inline::Always } else { Inline::Default };
        Term::Function(Function { inline, ..function(params, body, expr.span) }.into())
    }

    /// Applies an external, used at type `ty`, to exactly its operands.
    pub(super) fn operation(&mut self, operation: Operation, ty: Type, mut operands: Vec<Term>, span: Span) -> Term {
        let mut next = || operands.remove(0);
        let not = |test| primitive(Primitive::Not, vec![test], span);
        match operation {
            Operation::And => branch(next(), next(), int(0), span),
            Operation::Or => branch(next(), int(1), next(), span),
            Operation::Apply => apply(next(), vec![next()], span),
            Operation::ReverseApply => self.in_order(operands, span, |mut pair| apply(pair.remove(1), pair, span)),
            Operation::Component(index) => field(next(), tuple_layout(2), index, span),
            Operation::Ignore => scoped(vec![Binding::Effect(next())], UNIT),
            Operation::Negate => primitive(Primitive::Int(IntOp::Sub), vec![int(0), next()], span),
            Operation::Step(op) => primitive(Primitive::Int(op), vec![next(), int(1)], span),
            Operation::StepRef(op) => {
                let mut bindings = Vec::new();
                let cell = self.named(next(), &mut bindings);
                let layout = tuple_layout(1);
                let old = primitive(Primitive::Field { layout, index: 0, mutable: true }, vec![Term::Var(cell)], span);
                let new = primitive(Primitive::Int(op), vec![old, int(1)], span);
                let store = Primitive::SetField { layout, index: 0, immediate: true };
                scoped(bindings, primitive(store, vec![Term::Var(cell), new], span))
            }
            Operation::NotSame => not(self.ordered_primitive(Primitive::Same, operands, span)),
            Operation::Here(location) => self.location(location, span),
            Operation::LocationOf(location) => tuple(vec![self.location(location, span), next()], span),
            Operation::Primitive(Primitive::Identity) => next(),
            Operation::Primitive(op) => {
                // Only an integer equals an integer, so `l = []` need not look inside `l`.
                let has_integer = operands.iter().any(|operand| matches!(operand, Term::Constant(Constant::Int(_))));
                match self.narrowed(op, ty) {
                    Primitive::Test(Relation::Equal, Operands::Any) if has_integer => {
                        primitive(Primitive::Same, operands, span)
                    }
                    Primitive::Test(Relation::NotEqual, Operands::Any) if has_integer => {
                        not(primitive(Primitive::Same, operands, span))
                    }
                    op => self.ordered_primitive(op, operands, span),
                }
            }
        }
    }

    fn narrowed(&self, op: Primitive, ty: Type) -> Primitive {
        let types = &self.program.types;
        let Some((first, _)) = types.arrow(ty) else { return op };
        match op {
            Primitive::Test(relation, _) => Primitive::Test(relation, operands_of(types.classify(first))),
            Primitive::Compare(_) => Primitive::Compare(operands_of(types.classify(first))),
            Primitive::ArrayGet { bounds, .. } => {
                Primitive::ArrayGet { kind: array_kind(types.classify_element(first)), bounds }
            }
            Primitive::ArraySet { bounds, .. } => {
                Primitive::ArraySet { kind: array_kind(types.classify_element(first)), bounds }
            }
            Primitive::SetField { layout, index, .. } => {
                Primitive::SetField { layout, index, immediate: types.classify_element(first) == Class::Immediate }
            }
            _ => op,
        }
    }

    fn location(&self, location: Location, span: Span) -> Term {
        let file = self.sources.file(span.file).base_name();
        let (line, column) = self.sources.line_and_column(span);
        let end = column + span.end - span.start;
        let place = &self.place;
        match location {
            Location::Text => string(&format!("File {file:?}, line {line}, characters {column}-{end}")),
            Location::File => string(file),
            Location::Line => int(line.into()),
            Location::Module => string(&place.unit),
            Location::Position => tuple(self.position(span).into_iter().chain([int(end.into())]).collect(), span),
            Location::Function => {
                let unit = format!("{}.", place.unit);
                let modules = place.modules.strip_prefix(&unit).unwrap_or(&place.modules);
                string(format!("{unit}{modules}{}", place.function).trim_end_matches('.'))
            }
        }
    }
}
