//! Expressions, but for the larger forms that have files of their own.

use super::members::Members;
use super::patterns::Variable;
use super::{Checked, Checker, Reported};
use crate::source::Span;
use crate::syntax::ast::{self, Literal};
use crate::syntax::format;
use crate::types::store::decl::Item;
use crate::types::store::{Entry, Path, Presence, Space, Type};
use crate::types::tree::{Expr, ExprKind, LONG_LITERAL, Module};

pub(super) fn literal_type(literal: &Literal) -> Type {
    match literal {
        Literal::Int(_) => Type::INT,
        Literal::Int32(_) => Type::INT32,
        Literal::Int64(_) => Type::INT64,
        Literal::Nativeint(_) => Type::NATIVEINT,
        Literal::Float(_) => Type::FLOAT,
        Literal::Char(_) => Type::CHAR,
        Literal::String(_) => Type::STRING,
    }
}

impl Checker<'_> {
    pub(super) fn infer(&mut self, source: &ast::Expr) -> Checked<Expr> {
        let ty = self.store.var();
        self.expr(source, ty)
    }

    /// Checks an expression whose errors do not keep what follows it from being checked.
    pub(super) fn independent(&mut self, source: &ast::Expr, expected: Type) -> Checked<Expr> {
        let expr = self.recovering(|checker| checker.expr(source, expected))?;
        Ok(expr.unwrap_or(Expr { kind: ExprKind::Refuted, ty: expected, span: source.span }))
    }

    fn statement(&mut self, source: &ast::Expr) -> Checked<Expr> {
        let ty = self.store.var();
        self.independent(source, ty)
    }

    fn boxed(&mut self, source: &ast::Expr, expected: Type) -> Checked<Box<Expr>> {
        self.expr(source, expected).map(Box::new)
    }

    /// Checks `source` against `expected`, and says `why` if the type is wrong.
    fn because(&mut self, source: &ast::Expr, expected: Type, why: &str) -> Checked<Box<Expr>> {
        self.boxed(source, expected).inspect_err(|Reported| {
            if let Some(error) = self.errors.last_mut().filter(|error| error.span == source.span)
                && !error.message.starts_with("unbound")
            {
                error.notes.push(why.into());
            }
        })
    }

    pub(super) fn variable(&mut self, path: &ast::Path, span: Span) -> Checked<Expr> {
        let (value, before) = (self.value_path(path)?, self.store.size());
        let ty = self.store.instantiate(value.decl.ty);
        self.check_size(span, self.store.size() - before)?;
        Ok(Expr { kind: ExprKind::Var(value.address, value.decl.external), ty, span })
    }

    /// Requires `expected` to be `container` of something, and gives that.
    fn element(&mut self, container: Path, expected: Type, span: Span) -> Checked<Type> {
        let element = self.store.var();
        let ty = self.store.named(container, &[element]);
        self.expect(span, ty, expected).map(|()| element)
    }

    fn elements(&mut self, sources: &[ast::Expr], container: Path, expected: Type, span: Span) -> Checked<Vec<Expr>> {
        let element = self.element(container, expected, span)?;
        if sources.len() > LONG_LITERAL {
            self.require_unit(if container == Path::LIST { "List" } else { "Array" }, span)?;
        }
        sources.iter().map(|source| self.argument(source, element)).collect()
    }

    fn list(&mut self, sources: &[ast::Expr], expected: Type, span: Span) -> Checked<Expr> {
        let Some([cons, nil]) = self.redefined_list(expected, span)? else {
            let elements = self.elements(sources, Path::LIST, expected, span)?;
            return Ok(Expr { kind: ExprKind::List(elements), ty: expected, span });
        };
        let end = ast::Expr { kind: ast::ExprKind::Constructor(nil, None), span };
        let cells = sources.iter().rfold(end, |rest, element| {
            let span = element.span.to(span);
            let pair = ast::Expr { kind: ast::ExprKind::Tuple(vec![element.clone(), rest]), span };
            ast::Expr { kind: ast::ExprKind::Constructor(cons.clone(), Some(Box::new(pair))), span }
        });
        self.expr(&cells, expected)
    }

    pub(super) fn expr(&mut self, source: &ast::Expr, expected: Type) -> Checked<Expr> {
        use ast::ExprKind as Source;
        let span = source.span;
        let (kind, ty) = match &source.kind {
            Source::Var(path) => {
                let expr = self.variable(path, span)?;
                self.forbid_inline_record(expr).map(|expr| (expr.kind, expr.ty))?
            }
            Source::Literal(literal) => return self.literal(literal, expected, span),
            Source::Let(groups, body) => (self.scoped(|checker| checker.let_in(groups, body, expected))?, expected),
            Source::LetOperator(bindings, body) => return self.let_operator(bindings, body, expected, span),
            Source::LetModule(name, module, body) => {
                return self.scoped(|checker| {
                    let binding = checker.module_binding(name, module)?;
                    checker.bind_item(&binding.2, None);
                    checker.under_module(Some(binding), body, expected)
                });
            }
            Source::Open(module, body) => {
                return self.scoped(|checker| {
                    checker.open(module).and_then(|binding| checker.under_module(binding, body, expected))
                });
            }
            Source::LetException(exception, body) => self.scoped(|checker| {
                let extension = checker.exception(exception, &mut Members::of_structure())?;
                Ok((ExprKind::LetException(Box::new(extension), checker.boxed(body, expected)?), expected))
            })?,
            Source::Function(function) => return self.function(function, expected, span),
            Source::Apply(callee, args) => return self.apply(callee, args, expected, span),
            Source::Match(scrutinee, cases) => {
                let scrutinee = self.scrutinee(scrutinee)?;
                let cases = self.cases(cases, Some(scrutinee.ty), expected, span)?;
                (ExprKind::Match(Box::new(scrutinee), cases), expected)
            }
            Source::Try(body, cases) => (
                ExprKind::Try(Box::new(self.independent(body, expected)?), self.cases(cases, None, expected, span)?),
                expected,
            ),
            Source::Tuple(parts) => {
                let types: Vec<Type> = parts.iter().map(|_| self.store.var()).collect();
                let ty = self.store.tuple(&types);
                self.expect(span, ty, expected)?;
                let parts = parts.iter().zip(types).map(|(part, ty)| self.expr(part, ty)).collect::<Checked<_>>()?;
                return Ok(Expr { kind: ExprKind::Tuple(parts), ty, span });
            }
            Source::Constructor(path, arg) => return self.construct(path, arg.as_deref(), expected, span),
            Source::Variant(name, arg) => {
                let (ty, arg_type) = self.tagged_type(name, arg.is_some(), Presence::Present, expected);
                let arg = arg.as_ref().zip(arg_type).map(|(arg, ty)| self.argument(arg, ty)).transpose()?;
                (ExprKind::Variant(name.text.clone(), arg.map(Box::new)), ty)
            }
            Source::Record { base, fields } => {
                let record = self.record_expr(base.as_deref(), fields, expected, span)?;
                return self.forbid_inline_record(record);
            }
            Source::Field(record, field) => self.get_field(record, field)?,
            Source::SetField(record, field, value) => (self.set_field(record, field, value)?, Type::UNIT),
            Source::List(sources) => return self.list(sources, expected, span),
            Source::Array(sources) => (ExprKind::Array(self.elements(sources, Path::ARRAY, expected, span)?), expected),
            Source::If(test, yes, no) => {
                let test = self.because(test, Type::BOOL, "it is the condition of an `if`")?;
                match no {
                    Some(no) => {
                        (ExprKind::If(test, self.boxed(yes, expected)?, Some(self.boxed(no, expected)?)), expected)
                    }
                    None => (
                        ExprKind::If(test, self.because(yes, Type::UNIT, "this `if` has no `else`")?, None),
                        Type::UNIT,
                    ),
                }
            }
            Source::Sequence(sources) => {
                let step = |(index, source)| {
                    if index + 1 < sources.len() { self.statement(source) } else { self.expr(source, expected) }
                };
                (ExprKind::Sequence(sources.iter().enumerate().map(step).collect::<Checked<_>>()?), expected)
            }
            Source::While(test, body) => {
                let endless = matches!(&test.kind, Source::Constructor(path, None) if &*path.name.text == "true");
                let test = self.because(test, Type::BOOL, "it is the condition of a `while`")?;
                (ExprKind::While(test, Box::new(self.statement(body)?)), if endless { expected } else { Type::UNIT })
            }
            Source::For { counter, first, last, upward, body } => {
                let why = "it is a bound of a `for` loop";
                let (first, last) = (self.because(first, Type::INT, why)?, self.because(last, Type::INT, why)?);
                let ident = self.store.ident(counter.text.clone()).ident();
                let body = self.scoped(|checker| {
                    checker.bind_variable(&Variable { name: counter.clone(), ident, ty: Type::INT });
                    checker.statement(body).map(Box::new)
                })?;
                (ExprKind::For { counter: ident, first, last, upward: *upward, body }, Type::UNIT)
            }
            Source::Annotated(inner, written) => {
                let ty = self.annotation(written, inner.span)?;
                let inner = self.argument(inner, ty)?;
                return self.expect(span, ty, expected).map(|()| Expr { ty, ..inner });
            }
            Source::Coerce(inner, from, to) => return self.coerce(inner, from.as_deref(), to, expected, span),
            Source::Assert(test) => {
                let never = matches!(&test.kind, Source::Constructor(path, None) if &*path.name.text == "false");
                let test = self.because(test, Type::BOOL, "it is the condition of an `assert`")?;
                (ExprKind::Assert(test), if never { expected } else { Type::UNIT })
            }
            Source::Lazy(content) => {
                self.require_unit("Lazy", span)?;
                let ty = self.element(Path::LAZY, expected, span)?;
                (ExprKind::Lazy(self.boxed(content, ty)?), expected)
            }
            Source::Refuted => (ExprKind::Refuted, expected),
        };
        self.expect(span, ty, expected)?;
        Ok(Expr { kind, ty, span })
    }

    fn literal(&mut self, literal: &Literal, expected: Type, span: Span) -> Checked<Expr> {
        let wanted = self.store.head_path(expected);
        if let (Literal::String(text), Some(wanted)) = (literal, wanted)
            && self.is_stdlib_type(wanted, "format6")
        {
            return self.format(text, expected, span);
        }
        let ty = literal_type(literal);
        self.expect(span, ty, expected).inspect_err(|Reported| match (literal, wanted) {
            (Literal::Int(n), Some(Path::FLOAT)) => self.hint(format!("write `{n}.` for a float")),
            (Literal::Int(n), Some(Path::INT32)) => self.hint(format!("write `{n}l` for an int32")),
            (Literal::Int(n), Some(Path::INT64)) => self.hint(format!("write `{n}L` for an int64")),
            (Literal::Int(n), Some(Path::NATIVEINT)) => self.hint(format!("write `{n}n` for a nativeint")),
            (Literal::Char(_), Some(Path::STRING)) => self.hint("a string takes double quotes"),
            (Literal::String(text), Some(Path::CHAR)) if text.len() == 1 => {
                self.hint("a character takes single quotes")
            }
            _ => {}
        })?;
        Ok(Expr { kind: ExprKind::Literal(literal.clone()), ty, span })
    }

    /// The code is checked on its own, so that an error shows the format's type and not its parts.
    fn format(&mut self, text: &[u8], expected: Type, span: Span) -> Checked<Expr> {
        let code = format::elaborate(text, span).or_else(|error| self.fail(error))?;
        self.formats.insert(span);
        let expr = self.scoped(|checker| {
            // The code names `Stdlib`, whatever the program has called by that name.
            let stdlib = checker.units.stdlib.map(Entry::Path);
            stdlib.into_iter().for_each(|entry| checker.unit.env.bind(Space::Module, &"Stdlib".into(), entry));
            checker.infer(&code)
        })?;
        self.unify(span, expr.ty, expected, |actual, expected| {
            format!("this format has type `{actual}`, but `{expected}` is expected")
        })?;
        Ok(expr)
    }

    /// The body of `let module` or `let open`, under the module that it binds, if any.
    fn under_module(
        &mut self,
        binding: Option<(Path, Module, Item)>,
        body: &ast::Expr,
        expected: Type,
    ) -> Checked<Expr> {
        let body = self.expr(body, expected)?;
        let Some((path, module, item)) = binding else { return Ok(body) };
        let span = item.span.to(body.span);
        Ok(Expr { kind: ExprKind::LetModule(path.ident(), Box::new(module), Box::new(body)), ty: expected, span })
    }

    fn coerce(
        &mut self,
        inner: &ast::Expr,
        from: Option<&ast::Type>,
        to: &ast::Type,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let from = from.map(|from| self.type_expr(from)).transpose()?.unwrap_or_else(|| self.store.var());
        let (inner, ty) = (self.expr(inner, from)?, self.type_expr(to)?);
        if let Err(clash) = self.store.subtype(from, ty) {
            return self
                .clash(span, (from, ty), clash, |from, to| format!("the type `{from}` is not a subtype of `{to}`"));
        }
        self.expect(span, ty, expected)?;
        Ok(Expr { ty, ..inner })
    }
}
