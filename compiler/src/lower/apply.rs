//! Variables and applications.

use super::Lowerer;
use super::build::{apply, is_value, lambda, scoped};
use super::external::Operation;
use super::module::Meaning;
use crate::source::Span;
use crate::term::Term;
use crate::types::tree::{Expr, ExprKind, Namespace};

impl<'a> Lowerer<'a> {
    /// `callee args`, where there may be no arguments. `(f a) b` and `b |> f a` become `f a b`.
    pub(super) fn application(&mut self, callee: &'a Expr, args: Vec<&'a Expr>, span: Span) -> Term {
        let callee = match &callee.kind {
            ExprKind::Apply(inner, first) if first.iter().all(Option::is_some) => {
                return self.application(inner, first.iter().flatten().chain(args).collect(), span);
            }
            ExprKind::Apply(inner, first) => self.skipping_application(inner, first, callee.span),
            ExprKind::Var(address, declaration) => match self.scopes.resolve(address, Namespace::Value) {
                Meaning::Value(var) => {
                    self.checked |= self.untyped_operators.contains(&var) && self.is_user_code(callee.span);
                    Term::Var(var)
                }
                Meaning::External(operation) => {
                    let is_inline = declaration.is_some() || operation.acts_as_a_function();
                    if is_inline && args.len() >= operation.arity() {
                        return self.external_application(operation, callee, args, span);
                    }
                    self.external_function(operation, callee)
                }
                _ => unreachable!("the type checker resolved a value"),
            },
            _ => self.expr(callee),
        };
        let args = self.exprs(args);
        self.call(callee, args, span)
    }

    fn external_application(
        &mut self,
        operation: Operation,
        callee: &'a Expr,
        mut args: Vec<&'a Expr>,
        span: Span,
    ) -> Term {
        if operation == Operation::ReverseApply && !self.runs_left_to_right(span) {
            return self.application(args.remove(1), args, span);
        }
        if operation == Operation::Apply {
            return self.application(args.remove(0), args, span);
        }
        let mut operands = self.exprs(args);
        let extra = operands.split_off(operation.arity());
        let result = self.operation(operation, callee.ty, operands, span);
        self.call(result, extra, span)
    }

    /// Left to right, `f a` is applied before `b` runs, unless `b` does nothing.
    fn call(&mut self, callee: Term, args: Vec<Term>, span: Span) -> Term {
        if !self.runs_left_to_right(span) {
            return apply(callee, args, span);
        }
        let (mut callee, mut bindings, mut pending) = (callee, Vec::new(), Vec::new());
        for arg in args {
            if !is_value(&arg) {
                callee = self.evaluated(apply(callee, std::mem::take(&mut pending), span), &mut bindings);
            }
            pending.push(arg);
        }
        scoped(bindings, apply(callee, pending, span))
    }

    /// An application that skips parameters by label: what is given runs now, and the result waits for the rest.
    fn skipping_application(&mut self, callee: &'a Expr, args: &'a [Option<Expr>], span: Span) -> Term {
        let leading: Vec<&Expr> = args.iter().map_while(Option::as_ref).collect();
        let later = &args[leading.len()..];
        let mut given = vec![self.application(callee, leading, span)];
        given.extend(self.exprs(later.iter().flatten()));

        let mut bindings = Vec::new();
        let left_to_right = self.runs_left_to_right(span);
        let mut given = self.all_named(given, left_to_right, &mut bindings).into_iter();
        let callee = given.next().expect("the function is first");
        let mut params = Vec::new();
        let mut argument = |arg: &Option<Expr>| {
            arg.as_ref().and_then(|_| given.next()).unwrap_or_else(|| {
                params.push(self.temporary());
                params[params.len() - 1]
            })
        };
        let args = later.iter().map(|arg| Term::Var(argument(arg))).collect();
        scoped(bindings, lambda(params, apply(Term::Var(callee), args, span), span))
    }
}
