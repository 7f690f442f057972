//! Applications, with their labelled and optional arguments.

use std::collections::VecDeque;

use super::errors::count;
use super::functions::show_label;
use super::{Checked, Checker, Reported};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, ArgLabel, Symbol};
use crate::types::store::{Desc, Path, Type};
use crate::types::tree::{Expr, ExprKind, Ident, LetBinding, LetGroup, Pattern, PatternKind};

type Argument<'a> = (&'a ArgLabel, &'a ast::Expr);

/// What an application does with one parameter, whose type comes with it.
enum Slot<'a> {
    Given(&'a ast::Expr, Type),
    /// `~l:e` for an optional parameter.
    Wrapped(&'a ast::Expr, Type),
    Defaulted(Type),
    Omitted(ArgLabel, Type),
}

fn label_name(label: &ArgLabel) -> Option<&Symbol> {
    match label {
        ArgLabel::None => None,
        ArgLabel::Labelled(name) | ArgLabel::Optional(name) => Some(name),
    }
}

/// Whether the expected type has no bearing on how `source` is checked.
fn is_inferred(source: &ast::Expr) -> bool {
    use ast::ExprKind::*;
    match &source.kind {
        Var(_) | Apply(..) | Field(..) | Annotated(..) | Coerce(..) => true,
        Sequence(steps) => steps.last().is_some_and(is_inferred),
        Open(_, body) => is_inferred(body),
        If(_, yes, Some(no)) => is_inferred(yes) && is_inferred(no),
        _ => false,
    }
}

impl Checker<'_> {
    /// The name of `callee` if it is a value of the library unit `unit`.
    pub(super) fn library_name<'e>(&self, callee: &'e Expr, unit: &str) -> Option<&'e str> {
        let ExprKind::Var(address, _) = &callee.kind else { return None };
        let [name] = &address.members[..] else { return None };
        (**self.store.last_name(address.root.into()) == *unit && self.units.is_library(address.root.into()))
            .then_some(name)
    }

    pub(super) fn apply(
        &mut self,
        callee: &ast::Expr,
        args: &[(ArgLabel, ast::Expr)],
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let callee = self.infer(callee)?;
        match (self.library_name(&callee, "Stdlib"), args) {
            (Some("@@"), [(ArgLabel::None, function), (ArgLabel::None, arg)]) => {
                self.pipe(function, arg, false, expected, span)
            }
            (Some("|>"), [(ArgLabel::None, arg), (ArgLabel::None, function)]) if is_inferred(function) => {
                self.pipe(function, arg, true, expected, span)
            }
            _ => {
                let (args, ty) =
                    self.arguments(&callee, args.iter().map(|(label, arg)| (label, arg)).collect(), span)?;
                self.expect(span, ty, expected).inspect_err(|Reported| self.hint_at_callee(&callee, span))?;
                Ok(Expr { kind: ExprKind::Apply(Box::new(callee), args), ty, span })
            }
        }
    }

    /// `f @@ x`, or `x |> f` if `arg_first`, as the application `f x`.
    fn pipe(
        &mut self,
        function: &ast::Expr,
        arg: &ast::Expr,
        arg_first: bool,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let mut callee = self.infer(function)?;
        let (mut args, ty) = self.arguments(&callee, [(&ArgLabel::None, arg)].into(), span)?;
        self.expect(span, ty, expected)?;
        let mut groups = Vec::new();
        if let Some(arg) = args.iter_mut().flatten().last().filter(|_| arg_first) {
            let (ident, ty, span) = (self.store.ident("".into()).ident(), arg.ty, arg.span);
            let value = std::mem::replace(arg, Expr { kind: ExprKind::Var(ident.into(), None), ty, span });
            groups.push(self.temporary(ident, value));
        }
        if let ExprKind::Apply(_, earlier) = &mut callee.kind
            && earlier.iter().chain(&args).all(Option::is_some)
        {
            earlier.append(&mut args);
        } else {
            callee.kind = ExprKind::Apply(Box::new(Expr { kind: callee.kind, ..callee }), args);
        }
        let call = Expr { kind: callee.kind, ty, span };
        Ok(if groups.is_empty() { call } else { Expr { kind: ExprKind::Let(groups, Box::new(call)), ty, span } })
    }

    /// `let ident = value`
    pub(super) fn temporary(&self, ident: Ident, value: Expr) -> LetGroup {
        let pattern =
            Pattern { kind: PatternKind::Var(ident), ty: value.ty, equations: self.store.equations, span: value.span };
        LetGroup { recursive: false, span: value.span, bindings: vec![LetBinding { pattern, value }] }
    }

    /// Whether `args` have no labels and fill all the required parameters of `ty`, so that they go in order.
    fn is_total_without_labels(&mut self, mut ty: Type, args: &VecDeque<Argument>) -> bool {
        let mut required = 0;
        while let Desc::Arrow(arrow) = self.store.head(ty) {
            required += usize::from(!matches!(arrow.label, ArgLabel::Optional(_)));
            ty = arrow.result;
        }
        required == args.len()
            && !matches!(self.store.head(ty), Desc::Var(_))
            && args.iter().all(|(label, _)| **label == ArgLabel::None)
    }

    /// Gives each of `args` its parameter, and the type that remains after the last.
    fn assign<'a>(
        &mut self,
        callee: &Expr,
        mut args: VecDeque<Argument<'a>>,
        span: Span,
    ) -> Checked<(Vec<Slot<'a>>, Type)> {
        let (mut slots, mut ty, given) = (Vec::new(), callee.ty, args.len());
        let in_order = self.is_total_without_labels(ty, &args);
        while let Some(&(next_label, next)) = args.front() {
            let arrow = match self.store.head(ty) {
                Desc::Arrow(arrow) => arrow,
                Desc::Var(_) => {
                    let (arrow, ..) = self.new_arrow(next_label);
                    self.expect(callee.span, arrow, ty)?;
                    continue;
                }
                _ => return self.surplus_argument(callee, (next_label, next), given - args.len(), span),
            };
            let is_optional = matches!(arrow.label, ArgLabel::Optional(_));
            let position = match in_order {
                true if !is_optional => Some(0),
                _ => args.iter().position(|(label, _)| label_name(label) == label_name(&arrow.label)),
            };
            slots.push(match position.and_then(|position| args.remove(position)) {
                Some((ArgLabel::Labelled(_), arg)) if is_optional => Slot::Wrapped(arg, arrow.param),
                Some((_, arg)) => Slot::Given(arg, arrow.param),
                None if is_optional && args.iter().any(|(label, _)| **label == ArgLabel::None) => {
                    Slot::Defaulted(arrow.param)
                }
                None => Slot::Omitted(arrow.label.clone(), arrow.param),
            });
            ty = arrow.result;
        }
        Ok((slots, ty))
    }

    fn surplus_argument<T>(&mut self, callee: &Expr, (label, arg): Argument, taken: usize, span: Span) -> Checked<T> {
        let (is_function, ty) = (matches!(self.store.head(callee.ty), Desc::Arrow(_)), self.show(callee.ty));
        let hint = self.non_function_hint(callee.ty, arg);
        self.fail(match label {
            _ if !is_function => Diagnostic::error(
                callee.span,
                format!("this expression has type `{ty}`; it is not a function, so it cannot be applied"),
            )
            .with_hint(hint),
            ArgLabel::None => Diagnostic::error(
                span,
                format!("this function is given too many arguments: it takes {}", count(taken, "argument")),
            )
            .with_note(format!("it has type `{ty}`"))
            .with_hint("perhaps a `;` or a pair of parentheses is missing"),
            _ => Diagnostic::error(arg.span, format!("the function has no parameter with {}", show_label(label)))
                .with_note(format!("it has type `{ty}`")),
        })
    }

    /// The arguments in parameter order, and the type of the application.
    fn arguments(&mut self, callee: &Expr, args: VecDeque<Argument>, span: Span) -> Checked<(Vec<Option<Expr>>, Type)> {
        let (slots, result) = self.assign(callee, args, span)?;
        let remaining = slots.iter().rfold(result, |result, slot| match slot {
            Slot::Omitted(label, param) => self.store.arrow(label.clone(), *param, result),
            _ => result,
        });
        let check = |slot: Slot| match slot {
            // An integer literal has a hint of its own.
            Slot::Given(arg @ ast::Expr { kind: ast::ExprKind::Literal(ast::Literal::Int(_)), .. }, ty)
                if self.library_name(callee, "Stdlib") != Some("=") =>
            {
                self.expr(arg, ty).map(Some)
            }
            Slot::Given(arg @ ast::Expr { kind: ast::ExprKind::Tuple(_), .. }, ty) => {
                self.expr(arg, ty).inspect_err(|Reported| self.hint_at_tuple(callee, arg.span)).map(Some)
            }
            Slot::Given(arg, ty) => {
                self.argument(arg, ty).inspect_err(|Reported| self.hint_at_callee(callee, arg.span)).map(Some)
            }
            Slot::Wrapped(arg, option) => {
                let content = self.store.var();
                let ty = self.store.named(Path::OPTION, &[content]);
                self.expect(arg.span, ty, option)?;
                let content = self.argument(arg, content)?;
                Ok(Some(self.option(Some(content), option, arg.span)))
            }
            Slot::Defaulted(option) => Ok(Some(self.option(None, option, span))),
            Slot::Omitted(..) => Ok(None),
        };
        Ok((slots.into_iter().map(check).collect::<Checked<_>>()?, remaining))
    }

    /// As [`Checker::expr`], but a function loses its leading optional parameters where none is expected.
    pub(super) fn argument(&mut self, source: &ast::Expr, expected: Type) -> Checked<Expr> {
        let wants_plain_function =
            matches!(self.store.head(expected), Desc::Arrow(arrow) if arrow.label == ArgLabel::None);
        if !wants_plain_function || !is_inferred(source) {
            return self.expr(source, expected);
        }
        let (expr, span) = (self.infer(source)?, source.span);
        let (mut args, mut ty) = (Vec::new(), expr.ty);
        while let Desc::Arrow(arrow) = self.store.head(ty)
            && let ArgLabel::Optional(_) = arrow.label
        {
            args.push(Some(self.option(None, arrow.param, span)));
            ty = arrow.result;
        }
        if args.is_empty() || !matches!(self.store.head(ty), Desc::Arrow(arrow) if arrow.label == ArgLabel::None) {
            return self.expect(span, expr.ty, expected).map(|()| expr);
        }
        self.expect(span, ty, expected)?;
        args.push(None);
        Ok(Expr { kind: ExprKind::Apply(Box::new(expr), args), ty, span })
    }
}
