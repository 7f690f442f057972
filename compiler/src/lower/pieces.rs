//! Cuts long sequences and literals into functions, since LLVM takes more than linear time in a function's length.

use super::Lowerer;
use super::build::{UNIT, apply, function, scoped};
use crate::source::Span;
use crate::term::{Binding, Function, Inline, Term};
use crate::types::tree::{Expr, ExprKind, LONG_LITERAL};

/// A `ref` that several pieces share cannot stay in a register, so only very long sequences are cut.
const MAX_STATEMENTS: usize = 1_000;
const PIECE: usize = 50;

/// Whether an expression computes nothing, so that it is data in the executable if its variables are.
fn is_data(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Var(..) | ExprKind::Function(_) => true,
        ExprKind::Tuple(parts) | ExprKind::Constructor(_, parts) | ExprKind::List(parts) => parts.iter().all(is_data),
        ExprKind::Variant(_, argument) => argument.as_deref().is_none_or(is_data),
        ExprKind::Record { record, base: None, fields } => {
            !record.fields.iter().any(|field| field.mutable) && fields.iter().flatten().all(is_data)
        }
        _ => false,
    }
}

impl<'a> Lowerer<'a> {
    /// `(fun[@inline never] () -> body) ()`
    fn apart(&mut self, body: Term, span: Span) -> Term {
        let piece = Function { inline: Inline::Never, ..function(vec![self.temporary()], body, span) };
        apply(Term::Function(piece.into()), vec![UNIT], span)
    }

    pub(super) fn effects(&mut self, statements: &'a [Expr]) -> Vec<Binding> {
        if statements.len() <= MAX_STATEMENTS {
            return statements.iter().map(|statement| Binding::Effect(self.expr(statement))).collect();
        }
        let piece = |statements: &'a [Expr]| {
            let body = scoped(self.effects(statements), UNIT);
            Binding::Effect(self.apart(body, statements[0].span))
        };
        statements.chunks(PIECE).map(piece).collect()
    }

    /// A list or an array, which `make` builds of a few terms and the library's `module` can join.
    pub(super) fn literal(
        &mut self,
        module: &str,
        elements: &'a [Expr],
        span: Span,
        make: &dyn Fn(&mut Self, Vec<Term>) -> Term,
    ) -> Term {
        if elements.len() <= LONG_LITERAL || elements.iter().filter(|element| !is_data(element)).count() <= LONG_LITERAL
        {
            let terms = self.exprs(elements);
            return make(self, terms);
        }
        let piece = |elements: &'a [Expr]| {
            let body = self.literal(module, elements, span, make);
            self.apart(body, elements[0].span)
        };
        let pieces = elements.chunks(PIECE).map(piece).collect();
        let pieces = self.list(pieces, span);
        self.library_call(module, "concat", vec![pieces], span)
    }
}
