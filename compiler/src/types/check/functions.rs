//! `fun` and `function`.

use super::errors::count;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, ArgLabel, Name};
use crate::types::store::{Desc, Entry, Path, Space, Type};
use crate::types::tree::{Expr, ExprKind, Function, FunctionBody, Param};

pub(super) fn show_label(label: &ArgLabel) -> String {
    match label {
        ArgLabel::None => "no label".into(),
        ArgLabel::Labelled(name) => format!("the label `~{name}`"),
        ArgLabel::Optional(name) => format!("the label `?{name}`"),
    }
}

/// A function while its parameters are checked.
struct Progress<'a> {
    source: &'a ast::Function,
    params: Vec<Param>,
    /// The type expected of all of it.
    whole: Type,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn function(&mut self, source: &ast::Function, expected: Type, span: Span) -> Checked<Expr> {
        let mut progress = Progress { source, params: Vec::new(), whole: expected, span };
        let body = self.scoped(|checker| checker.parameters(&mut progress, &source.params, expected))?;
        let arity = progress.params.len() + usize::from(matches!(body, FunctionBody::Cases(..)));
        self.check_function_arity(arity, expected, span)?;
        Ok(match body {
            // `fun (type a) -> e` is just `e`.
            FunctionBody::Expr(body) if progress.params.is_empty() => Expr { ty: expected, ..body },
            body => {
                let function = Function { params: progress.params, body, inline: source.inline };
                Expr { kind: ExprKind::Function(Box::new(function)), ty: expected, span }
            }
        })
    }

    /// No pattern is matched before the last argument comes, so no arrow may rest on a GADT equation.
    fn check_function_arity(&mut self, arity: usize, whole: Type, span: Span) -> Checked<()> {
        let mut ty = whole;
        for _ in 0..arity {
            let Desc::Arrow(arrow) = self.store.head(ty) else {
                let message =
                    format!("this function has {}, but its type is `{}`", count(arity, "parameter"), self.show(whole));
                return self
                    .fail(Diagnostic::error(span, message).with_hint("start a new `fun` after the GADT pattern"));
            };
            ty = arrow.result;
        }
        Ok(())
    }

    /// Runs `check` with `names` as new abstract types, which then become variables in the type that it gives.
    pub(super) fn with_abstract_types<T>(
        &mut self,
        names: &[Name],
        check: impl FnOnce(&mut Self) -> Checked<(T, Type)>,
    ) -> Checked<(T, Type)> {
        let mut paths = Vec::new();
        let (result, ty) = self.scoped(|checker| {
            checker.store.level += 1;
            paths.extend(names.iter().map(|name| checker.bind_abstract_type(name)));
            check(checker)
        })?;
        let vars: Vec<Type> = names.iter().map(|name| self.store.make(Desc::Var(Some(name.text.clone())))).collect();
        Ok((result, self.store.replace_abstract_types(&paths, &vars, ty)))
    }

    pub(super) fn bind_abstract_type(&mut self, name: &Name) -> Path {
        let path = self.store.abstract_type(name.text.clone(), self.store.level);
        self.unit.env.bind(Space::Type, &name.text, Entry::Path(path));
        path
    }

    fn parameters(
        &mut self,
        progress: &mut Progress,
        sources: &[ast::Param],
        mut expected: Type,
    ) -> Checked<FunctionBody> {
        for (index, source) in sources.iter().enumerate() {
            match source {
                ast::Param::Value { label, default, pattern } => {
                    let (mut param, result) = self.split_arrow(progress, label, expected)?;
                    let default = default.as_ref().map(|default| {
                        let option = std::mem::replace(&mut param, self.store.var());
                        let ty = self.store.named(Path::OPTION, &[param]);
                        self.expect_pattern(pattern.span, ty, option)?;
                        if let ast::PatternKind::Annotated(inner, written) = &pattern.kind {
                            let ty = self.annotation(written, inner.span)?;
                            self.expect_pattern(pattern.span, ty, param)?;
                        }
                        self.expr(default, param)
                    });
                    let default = default.transpose()?;
                    progress.params.push(Param { pattern: self.enter_pattern(pattern, param)?, default });
                    expected = result;
                }
                ast::Param::Type(name) => {
                    let (body, ty) = self.with_abstract_types(std::slice::from_ref(name), |checker| {
                        let ty = checker.store.var();
                        Ok((checker.parameters(progress, &sources[index + 1..], ty)?, ty))
                    })?;
                    return self.expect(progress.span, ty, expected).map(|()| body);
                }
            }
        }
        let span = match &progress.source.body {
            ast::FunctionBody::Expr(body) => body.span,
            ast::FunctionBody::Cases(_, span) => *span,
        };
        let Some(written) = &progress.source.result else { return self.function_body(progress, expected) };
        let ty = self.annotation(written, span)?;
        self.expect(written.span, ty, expected)?;
        self.function_body(progress, ty)
    }

    fn function_body(&mut self, progress: &Progress, expected: Type) -> Checked<FunctionBody> {
        match &progress.source.body {
            ast::FunctionBody::Expr(body) if progress.source.result.is_some() => {
                self.argument(body, expected).map(FunctionBody::Expr)
            }
            ast::FunctionBody::Expr(body) => self.expr(body, expected).map(FunctionBody::Expr),
            ast::FunctionBody::Cases(cases, span) => {
                let (param, result) = self.split_arrow(progress, &ArgLabel::None, expected)?;
                Ok(FunctionBody::Cases(self.function_cases(cases, param, result)?, *span))
            }
        }
    }

    /// An arrow with `label` between new variables, and its two sides.
    pub(super) fn new_arrow(&mut self, label: &ArgLabel) -> (Type, Type, Type) {
        let (mut param, result) = (self.store.var(), self.store.var());
        if let ArgLabel::Optional(_) = label {
            param = self.store.named(Path::OPTION, &[param]);
        }
        (self.store.arrow(label.clone(), param, result), param, result)
    }

    /// The parameter and result of `expected`, which must be a function with `label`.
    fn split_arrow(&mut self, progress: &Progress, label: &ArgLabel, expected: Type) -> Checked<(Type, Type)> {
        let head = self.store.head(expected);
        match &head {
            Desc::Arrow(arrow) if arrow.label == *label => return Ok((arrow.param, arrow.result)),
            Desc::Var(_) => {
                let (arrow, param, result) = self.new_arrow(label);
                return self.expect(progress.span, arrow, expected).map(|()| (param, result));
            }
            _ => {}
        }
        let whole = self.show(progress.whole);
        let error = |message| Diagnostic::error(progress.span, message);
        self.fail(match head {
            Desc::Arrow(arrow) => error(format!("this function should have type `{whole}`")).with_note(format!(
                "it has a parameter with {} where one with {} is expected",
                show_label(label),
                show_label(&arrow.label)
            )),
            _ if progress.params.is_empty() => error(format!("this is a function, but `{whole}` is expected")),
            _ => error(format!("this function has too many parameters for the expected type `{whole}`")),
        })
    }
}
