//! Expressions: sequences, operators, applications and the forms that start with a keyword.

use super::name::name;
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{ArgLabel, Case, Expr, ExprKind, Literal, Name, Path};
use crate::syntax::lexer::Token;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Assign,
    Tuple,
    Or,
    And,
    Compare,
    Append,
    Cons,
    Add,
    Multiply,
    Power,
    Negate,
}

/// The level of a binary operator, and the lowest that its right operand may use.
fn levels(token: &Token) -> Option<(Level, Level)> {
    use Level::*;
    Some(match *token {
        Token::Reserved(",") => (Tuple, Or),
        Token::Reserved("::") => (Cons, Cons),
        Token::Infix(":=") => (Assign, Assign),
        Token::Infix("or" | "||") => (Or, Or),
        Token::Infix("&" | "&&") => (And, And),
        Token::Infix("lsl" | "lsr" | "asr") => (Power, Power),
        Token::Infix("mod" | "land" | "lor" | "lxor") => (Multiply, Power),
        Token::Infix(text) => match text.as_bytes() {
            [b'*', b'*', ..] => (Power, Power),
            [b'*' | b'/' | b'%', ..] => (Multiply, Power),
            [b'+' | b'-', ..] => (Add, Multiply),
            [b'@' | b'^', ..] => (Append, Append),
            _ => (Compare, Append),
        },
        _ => return None,
    })
}

/// The negation of a number.
pub(super) fn negated(literal: &Literal) -> Option<Literal> {
    Some(match *literal {
        Literal::Int(n) => Literal::Int(-n << 1 >> 1),
        Literal::Int32(n) => Literal::Int32(n.wrapping_neg()),
        Literal::Int64(n) => Literal::Int64(n.wrapping_neg()),
        Literal::Nativeint(n) => Literal::Nativeint(n.wrapping_neg()),
        Literal::Float(x) => Literal::Float(-x),
        Literal::Char(_) | Literal::String(_) => return None,
    })
}

pub(super) fn variable(path: impl Into<Path>) -> Expr {
    let path = path.into();
    Expr { span: path.span, kind: ExprKind::Var(path) }
}

pub(super) fn call(function: impl Into<Path>, args: Vec<Expr>) -> ExprKind {
    ExprKind::Apply(variable(function).into(), args.into_iter().map(|arg| (ArgLabel::None, arg)).collect())
}

impl Parser<'_> {
    pub(super) fn expr_from(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    pub(super) fn at_expr(&self) -> bool {
        self.at_atom()
            || matches!(self.peek(), Token::LetOperator(_))
            || matches!(self.symbol(), "let" | "fun" | "function" | "match" | "try" | "if" | "while" | "for")
            || matches!(self.symbol(), "assert" | "lazy" | "-" | "-." | "+" | "+.")
    }

    /// `a; b; c`, with an optional last `;`.
    pub(super) fn sequence(&mut self) -> Parsed<Expr> {
        let mut all = vec![self.expr()?];
        while self.eat(";") && self.at_expr() {
            all.push(self.expr()?);
        }
        let span = all[0].span.to(all[all.len() - 1].span);
        Ok(if all.len() == 1 { all.remove(0) } else { Expr { kind: ExprKind::Sequence(all), span } })
    }

    /// An expression that stops at a `;`.
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.expr_above(Level::Assign)
    }

    /// An expression whose operators bind at least as tightly as `lowest`.
    fn expr_above(&mut self, lowest: Level) -> Parsed<Expr> {
        self.nested(|parser| {
            let start = parser.span();
            let mut left = parser.operand()?;
            while let Some((level, right_level)) = levels(parser.peek()).filter(|&(level, _)| level >= lowest) {
                if level != right_level {
                    parser.deepen()?;
                }
                let operator = parser.take_name(parser.symbol(), 1);
                let mut operands = vec![left, parser.expr_above(right_level)?];
                let kind = match level {
                    Level::Tuple => {
                        while parser.eat(",") {
                            operands.push(parser.expr_above(right_level)?);
                        }
                        ExprKind::Tuple(operands)
                    }
                    Level::Cons => {
                        let pair = parser.expr_from(start, ExprKind::Tuple(operands));
                        ExprKind::Constructor(operator.into(), Some(pair.into()))
                    }
                    _ => call(operator, operands),
                };
                left = parser.expr_from(start, kind);
            }
            Ok(left)
        })
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let parse: fn(&mut Self) -> Parsed<ExprKind> = match self.symbol() {
            "let" => Self::let_expr,
            "fun" | "function" => Self::function,
            "match" | "try" => Self::match_or_try,
            "if" => Self::conditional,
            "while" => Self::while_loop,
            "for" => Self::for_loop,
            "assert" | "lazy" => Self::assert_or_lazy,
            "-" | "-." | "+" | "+." => Self::signed,
            _ if matches!(self.peek(), Token::LetOperator(_)) => Self::let_operator,
            _ => return self.application(),
        };
        if self.symbol_at(1) == "%" {
            return self.unsupported("extension nodes (ppx)");
        }
        let kind = parse(self)?;
        Ok(self.expr_from(start, kind))
    }

    fn signed(&mut self) -> Parsed<ExprKind> {
        let sign = self.symbol();
        let span = self.advance();
        let operand = self.expr_above(Level::Negate)?;
        if let ExprKind::Literal(literal) = &operand.kind
            && let Some(negation) = negated(literal)
            && (!sign.ends_with('.') || matches!(literal, Literal::Float(_)))
        {
            return Ok(if sign.starts_with('-') { ExprKind::Literal(negation) } else { operand.kind });
        }
        Ok(call(name(&format!("~{sign}"), span), vec![operand]))
    }

    fn assert_or_lazy(&mut self) -> Parsed<ExprKind> {
        let keyword = self.symbol();
        self.advance();
        let operand = self.simple_expr()?.into();
        if self.at_argument() {
            let error = Diagnostic::error(self.span(), format!("`{keyword}` takes one argument"));
            return Err(error.with_hint(format!("write `{keyword} (f x)`")).into());
        }
        Ok(if keyword == "assert" { ExprKind::Assert(operand) } else { ExprKind::Lazy(operand) })
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance();
        let test = self.sequence()?;
        self.close("then", opening)?;
        Ok(ExprKind::If(test.into(), self.expr()?.into(), self.after("else", Self::expr)?.map(Box::new)))
    }

    fn match_or_try(&mut self) -> Parsed<ExprKind> {
        let make = if self.at("match") { ExprKind::Match } else { ExprKind::Try };
        let opening = self.advance();
        let subject = self.sequence()?;
        self.close("with", opening)?;
        Ok(make(subject.into(), self.cases()?))
    }

    pub(super) fn cases(&mut self) -> Parsed<Vec<Case>> {
        self.eat("|");
        self.separated("|", |parser| {
            let pattern = parser.pattern()?;
            let guard = parser.after("when", Self::sequence)?;
            parser.expect("->")?;
            let body = if parser.at(".") {
                Expr { kind: ExprKind::Refuted, span: parser.advance() }
            } else {
                parser.sequence()?
            };
            Ok(Case { pattern, guard, body })
        })
    }

    fn while_loop(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance();
        Ok(ExprKind::While(self.sequence()?.into(), self.loop_body(opening)?))
    }

    fn for_loop(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance();
        let counter = self.blank_or(Self::lower)?;
        self.expect("=")?;
        let first = self.sequence()?.into();
        let upward = self.eat("to");
        if !upward && !self.eat("downto") {
            return Err(self.expected("`to` or `downto`"));
        }
        Ok(ExprKind::For { counter, first, upward, last: self.sequence()?.into(), body: self.loop_body(opening)? })
    }

    fn loop_body(&mut self, opening: Span) -> Parsed<Box<Expr>> {
        self.close("do", opening)?;
        let body = self.sequence()?;
        self.close("done", opening)?;
        Ok(body.into())
    }

    fn application(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let is_bare = !self.at("(") || self.symbol_at(1) == "::";
        let head = self.simple_expr_or_assignment(true)?;
        if !self.at_argument() {
            return Ok(head);
        }
        let kind = match head.kind {
            ExprKind::Constructor(path, None) if is_bare => {
                let arg = self.simple_expr()?;
                if self.at_atom() {
                    return Err(self.curried_constructor(&path));
                }
                ExprKind::Constructor(path, Some(arg.into()))
            }
            ExprKind::Variant(tag, None) if is_bare => ExprKind::Variant(tag, Some(self.simple_expr()?.into())),
            _ => {
                let mut args = Vec::new();
                while self.at_argument() {
                    args.push(self.argument()?);
                }
                ExprKind::Apply(head.into(), args)
            }
        };
        Ok(self.expr_from(start, kind))
    }

    pub(super) fn at_label(&self, ahead: usize) -> bool {
        matches!(self.peek_at(ahead), Token::Label(_) | Token::OptionalLabel(_) | Token::Reserved("~" | "?"))
    }

    fn at_argument(&self) -> bool {
        self.at_atom() || self.at_label(0)
    }

    /// Reads a `~l:` or `?l:`, if one is next.
    pub(super) fn explicit_label(&mut self) -> ArgLabel {
        let label = match *self.peek() {
            Token::Label(name) => ArgLabel::Labelled(name.into()),
            Token::OptionalLabel(name) => ArgLabel::Optional(name.into()),
            _ => return ArgLabel::None,
        };
        self.advance();
        label
    }

    /// Reads `~x` or `?x`; for `~(x` and `?(x`, also gives the span of the parenthesis.
    pub(super) fn punned_label(&mut self) -> Parsed<(ArgLabel, Name, Option<Span>)> {
        let make = if self.at("~") { ArgLabel::Labelled } else { ArgLabel::Optional };
        self.advance();
        let opening = self.at("(").then(|| self.advance());
        let name = self.lower()?;
        Ok((make(name.text.clone()), name, opening))
    }

    fn argument(&mut self) -> Parsed<(ArgLabel, Expr)> {
        if !matches!(self.symbol(), "~" | "?") {
            return Ok((self.explicit_label(), self.simple_expr()?));
        }
        let (label, name, opening) = self.punned_label()?;
        let Some(opening) = opening else { return Ok((label, variable(name))) };
        let constraint = self.type_constraint()?;
        self.close(")", opening)?;
        Ok((label, constraint.apply(variable(name))))
    }
}
