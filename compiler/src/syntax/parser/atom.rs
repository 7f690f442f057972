//! Expressions that can be arguments: names, literals, brackets, and fields and elements of those.

use super::expr::{call, variable};
use super::name::{module_path, name, path};
use super::{Parsed, Parser};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Module, ModuleKind, Path, Qualifier, Type};
use crate::syntax::lexer::Token;

/// `: S`, `:> T`, both or neither.
pub(super) struct TypeConstraint {
    pub annotation: Option<Type>,
    pub coercion: Option<Type>,
}

impl TypeConstraint {
    pub(super) fn apply(self, expr: Expr) -> Expr {
        let span = expr.span;
        let kind = match (self.annotation, self.coercion) {
            (None, None) => return expr,
            (Some(ty), None) => ExprKind::Annotated(expr.into(), ty.into()),
            (from, Some(to)) => ExprKind::Coerce(expr.into(), from.map(Box::new), to.into()),
        };
        Expr { kind, span }
    }
}

impl Parser<'_> {
    pub(super) fn at_atom(&self) -> bool {
        matches!(self.peek(), Token::Lower(_) | Token::Upper(_) | Token::Literal(_) | Token::Prefix(_))
            || matches!(self.symbol(), "(" | "[" | "[|" | "{" | "`" | "begin" | "true" | "false" | "new" | "object")
    }

    pub(super) fn type_constraint(&mut self) -> Parsed<TypeConstraint> {
        Ok(TypeConstraint { annotation: self.after(":", Self::ty)?, coercion: self.after(":>", Self::ty)? })
    }

    pub(super) fn simple_expr(&mut self) -> Parsed<Expr> {
        self.simple_expr_or_assignment(false)
    }

    /// A simple expression, or if `may_assign` also `e.x <- v` and its like.
    pub(super) fn simple_expr_or_assignment(&mut self, may_assign: bool) -> Parsed<Expr> {
        self.chain(|parser| {
            let mut left = parser.projections(may_assign)?;
            while let Token::HashOperator(text) = *parser.peek() {
                parser.deepen()?;
                let operator = parser.take_name(text, 1);
                let right = parser.chain(|parser| parser.projections(false))?;
                left = parser.expr_from(left.span, call(operator, vec![left, right]));
            }
            if parser.at("#") { parser.unsupported("objects") } else { Ok(left) }
        })
    }

    fn projections(&mut self, may_assign: bool) -> Parsed<Expr> {
        let start = self.span();
        let mut subject = self.atom()?;
        while self.at(".") || matches!(self.peek(), Token::DotOperator(_)) {
            self.deepen()?;
            let kind = self.projection(subject, may_assign)?;
            subject = self.expr_from(start, kind);
        }
        Ok(subject)
    }

    fn projection(&mut self, subject: Expr, may_assign: bool) -> Parsed<ExprKind> {
        let dot = self.span();
        let mut modules = Vec::new();
        if self.eat(".") {
            let builtin = match self.symbol() {
                "(" => Some(("Array", ")")),
                "[" => Some(("String", "]")),
                "{" => return self.unsupported("big arrays"),
                _ => None,
            };
            if let Some((module, closing)) = builtin {
                let opening = self.advance();
                let mut args = vec![subject, self.sequence()?];
                self.close(closing, opening)?;
                let span = self.span_from(dot);
                args.extend(self.assigned_value(may_assign)?);
                let function = name(if args.len() == 2 { "get" } else { "set" }, span);
                return Ok(call(path(vec![Qualifier { name: name(module, span), args: Vec::new() }], function), args));
            }
            modules = self.qualifiers();
            if !matches!(self.peek_at(1), Token::DotOperator(_)) || !matches!(self.peek(), Token::Upper(_)) {
                let field = path(modules, self.lower()?);
                return Ok(match self.assigned_value(may_assign)? {
                    Some(value) => ExprKind::SetField(subject.into(), field, value.into()),
                    None => ExprKind::Field(subject.into(), field),
                });
            }
            modules.push(Qualifier { name: self.upper()?, args: Vec::new() });
        }
        self.user_index(subject, modules, may_assign)
    }

    /// `.%(i)`, `.%[i; j]` or `.%{i} <- v`
    fn user_index(&mut self, subject: Expr, modules: Vec<Qualifier>, may_assign: bool) -> Parsed<ExprKind> {
        let Token::DotOperator(operator) = *self.peek() else { return Err(self.expected("an index operator")) };
        let span = self.advance();
        let (bracket, closing) = match self.symbol() {
            "(" => ("(", ")"),
            "[" => ("[", "]"),
            "{" => ("{", "}"),
            _ => return Err(self.expected("`(`, `[` or `{`")),
        };
        let opening = self.advance();
        let mut indices = self.elements(closing, opening, Self::expr)?;
        let (index, several) = match indices.len() {
            1 => (indices.remove(0), ""),
            _ => (self.expr_from(opening, ExprKind::Array(indices)), ";.."),
        };
        let mut args = vec![subject, index];
        args.extend(self.assigned_value(may_assign)?);
        let arrow = if args.len() == 2 { "" } else { "<-" };
        Ok(call(path(modules, name(&format!("{operator}{bracket}{several}{closing}{arrow}"), span)), args))
    }

    fn assigned_value(&mut self, may_assign: bool) -> Parsed<Option<Expr>> {
        if may_assign { self.after("<-", Self::expr) } else { Ok(None) }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let modules = self.qualifiers();
        if let Some(name) = self.eat_value_name() {
            return Ok(variable(path(modules, name)));
        }
        let is_open =
            !modules.is_empty() && matches!(self.symbol(), "(" | "[" | "[|" | "{") && self.symbol_at(1) != "::";
        let kind = if !is_open && (!modules.is_empty() || self.peek_constructor().is_some()) {
            ExprKind::Constructor(path(modules, self.constructor_name()?), None)
        } else if let Some(module) = module_path(modules) {
            ExprKind::Open(Module { span: module.span, kind: ModuleKind::Path(module) }.into(), self.atom()?.into())
        } else if matches!(self.symbol(), "(" | "begin") {
            return self.parenthesised();
        } else {
            self.unnamed_atom()?
        };
        Ok(self.expr_from(start, kind))
    }

    fn unnamed_atom(&mut self) -> Parsed<ExprKind> {
        let start = self.span();
        Ok(match self.peek().clone() {
            Token::Literal(literal) => {
                self.advance();
                ExprKind::Literal(literal)
            }
            Token::Prefix(text) => call(self.take_name(text, 1), vec![self.nested(Self::atom)?]),
            Token::Reserved("`") => ExprKind::Variant(self.tag()?, None),
            Token::Reserved("new" | "object") => return self.unsupported("objects"),
            _ if self.eat("[") => ExprKind::List(self.elements("]", start, Self::expr)?),
            _ if self.eat("[|") => ExprKind::Array(self.elements("|]", start, Self::expr)?),
            _ if self.eat("{") => self.record(start)?,
            _ => return Err(self.expected("an expression")),
        })
    }

    fn parenthesised(&mut self) -> Parsed<Expr> {
        let closing = if self.at("(") { ")" } else { "end" };
        let opening = self.advance();
        if self.eat(closing) {
            let unit = name("()", self.span_from(opening));
            return Ok(self.expr_from(opening, ExprKind::Constructor(unit.into(), None)));
        }
        if self.at("module") {
            return self.unsupported("first-class modules");
        }
        let mut inner = self.sequence()?;
        if closing == ")" {
            inner = self.type_constraint()?.apply(inner);
        }
        self.close(closing, opening)?;
        // `Match_failure` gives the position of the parenthesis, and `Assert_failure` that of the keyword.
        Ok(if matches!(inner.kind, ExprKind::Assert(_)) { inner } else { self.expr_from(opening, inner.kind) })
    }

    fn record(&mut self, opening: Span) -> Parsed<ExprKind> {
        let is_qualifier =
            |i: &usize| matches!(self.peek_at(2 * i), Token::Upper(_)) && self.symbol_at(2 * i + 1) == ".";
        let after_field = 2 * (0..).take_while(is_qualifier).count() + 1;
        let has_base = !matches!(self.peek_at(after_field - 1), Token::Lower(_))
            || !matches!(self.symbol_at(after_field), "=" | ";" | "}" | ":" | ":>" | ",");
        let mut base = None;
        if has_base {
            base = Some(self.nested(Self::simple_expr)?.into());
            self.expect("with")?;
        }
        if self.at("}") {
            return Err(self.expected("a field"));
        }
        Ok(ExprKind::Record { base, fields: self.elements("}", opening, Self::field)? })
    }

    fn field(&mut self) -> Parsed<(Path, Expr)> {
        let field = self.path(Self::lower)?;
        let constraint = self.type_constraint()?;
        let value = self.after("=", Self::expr)?.unwrap_or_else(|| variable(field.name.clone()));
        Ok((field, constraint.apply(value)))
    }
}
