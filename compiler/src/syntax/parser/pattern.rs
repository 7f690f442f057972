//! Patterns.

use super::expr::negated;
use super::name::{module_path, name, path};
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{Literal, Name, Path, Pattern, PatternKind, Type};
use crate::syntax::lexer::Token;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Alias,
    Or,
    Tuple,
    Cons,
}

pub(super) fn variable(name: Name) -> Pattern {
    Pattern { span: name.span, kind: PatternKind::Var(name) }
}

pub(super) fn annotated(pattern: Pattern, ty: Option<Type>) -> Pattern {
    let Some(ty) = ty else { return pattern };
    let span = Span { end: pattern.span.end.max(ty.span.end), ..pattern.span };
    Pattern { span, kind: PatternKind::Annotated(pattern.into(), ty.into()) }
}

fn constructor(path: Path, arg: Option<Pattern>) -> PatternKind {
    PatternKind::Constructor { path, existentials: Vec::new(), arg: arg.map(Box::new) }
}

impl Parser<'_> {
    fn pattern_from(&self, start: Span, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span_from(start) }
    }

    /// Whether the token `ahead` can start a pattern that needs no parentheses.
    pub(super) fn at_simple_pattern(&self, ahead: usize) -> bool {
        match self.peek_at(ahead) {
            Token::Lower(_) | Token::Upper(_) | Token::Literal(_) => true,
            Token::Infix("-" | "+") => matches!(self.peek_at(ahead + 1), Token::Literal(_)),
            _ => matches!(self.symbol_at(ahead), "_" | "(" | "[" | "[|" | "{" | "`" | "#" | "true" | "false"),
        }
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.pattern_above(Level::Alias)
    }

    /// A pattern whose operators bind at least as tightly as `lowest`.
    fn pattern_above(&mut self, lowest: Level) -> Parsed<Pattern> {
        self.nested(|parser| {
            let mut left = parser.applied_pattern()?;
            let start = left.span;
            loop {
                let kind = match parser.symbol() {
                    "as" if lowest <= Level::Alias => {
                        parser.advance();
                        PatternKind::Alias(left.into(), parser.value_name()?)
                    }
                    "|" if lowest <= Level::Or => PatternKind::Or(parser.more_patterns(left, "|", Level::Tuple)?),
                    "," if lowest <= Level::Tuple => {
                        PatternKind::Tuple(parser.more_patterns(left, ",", Level::Cons)?)
                    }
                    "::" => {
                        let cons = name("::", parser.advance());
                        let pair = PatternKind::Tuple(vec![left, parser.pattern_above(Level::Cons)?]);
                        constructor(cons.into(), Some(parser.pattern_from(start, pair)))
                    }
                    _ => return Ok(left),
                };
                if lowest == Level::Alias {
                    parser.deepen()?;
                }
                left = parser.pattern_from(start, kind);
            }
        })
    }

    fn more_patterns(&mut self, first: Pattern, separator: &str, level: Level) -> Parsed<Vec<Pattern>> {
        let mut all = vec![first];
        while self.eat(separator) {
            all.push(self.pattern_above(level)?);
        }
        Ok(all)
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = if self.eat("lazy") {
            PatternKind::Lazy(self.simple_pattern()?.into())
        } else if self.eat("exception") {
            PatternKind::Exception(self.nested(Self::applied_pattern)?.into())
        } else if *self.peek() == Token::Lower("effect") && self.at_simple_pattern(1) {
            self.effect_pattern()?
        } else {
            let is_bare = !self.at("(") || self.symbol_at(1) == "::";
            let head = self.simple_pattern()?;
            if !is_bare || !(self.at_simple_pattern(0) || self.at("lazy")) {
                return Ok(head);
            }
            match head.kind {
                PatternKind::Constructor { path, arg: None, .. } => {
                    let existentials = self.abstract_types()?;
                    let arg = Some(self.nested(Self::applied_pattern)?.into());
                    if self.at_simple_pattern(0) {
                        return Err(self.curried_constructor(&path));
                    }
                    PatternKind::Constructor { path, existentials, arg }
                }
                PatternKind::Variant(tag, None) => {
                    PatternKind::Variant(tag, Some(self.nested(Self::applied_pattern)?.into()))
                }
                _ => return Ok(head),
            }
        };
        Ok(self.pattern_from(start, kind))
    }

    pub(super) fn curried_constructor(&self, path: &Path) -> Box<Diagnostic> {
        Diagnostic::error(self.span(), format!("the constructor `{path}` already has its argument"))
            .with_hint(format!("write `{path} (a, b)` for several arguments, or `{path} (f x)` for an application"))
            .into()
    }

    fn effect_pattern(&mut self) -> Parsed<PatternKind> {
        self.advance();
        let effect = self.nested(Self::applied_pattern)?;
        if !self.eat(",") {
            return Err(self.expected("`,`").with_hint("an effect case is `effect E x, k -> ...`").into());
        }
        let continuation = self.simple_pattern()?;
        if !matches!(continuation.kind, PatternKind::Var(_) | PatternKind::Any) {
            return Err(Diagnostic::error(continuation.span, "a continuation's pattern must be a name or `_`").into());
        }
        Ok(PatternKind::Effect(effect.into(), continuation.into()))
    }

    /// The names of a `(type a b)`, if one is next.
    pub(super) fn abstract_types(&mut self) -> Parsed<Vec<Name>> {
        if !self.at("(") || self.symbol_at(1) != "type" {
            return Ok(Vec::new());
        }
        let opening = self.advance();
        self.advance();
        let names = self.type_names()?;
        self.close(")", opening)?;
        Ok(names)
    }

    pub(super) fn type_names(&mut self) -> Parsed<Vec<Name>> {
        let mut names = vec![self.lower()?];
        while matches!(self.peek(), Token::Lower(_)) {
            names.push(self.lower()?);
        }
        Ok(names)
    }

    pub(super) fn simple_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        if let Some(name) = self.eat_value_name() {
            return Ok(variable(name));
        }
        let modules = self.qualifiers();
        let is_open =
            !modules.is_empty() && matches!(self.symbol(), "(" | "[" | "[|" | "{") && self.symbol_at(1) != "::";
        let kind = if !is_open && (!modules.is_empty() || self.peek_constructor().is_some()) {
            constructor(path(modules, self.constructor_name()?), None)
        } else if let Some(module) = module_path(modules) {
            PatternKind::Open(module, self.simple_pattern()?.into())
        } else {
            self.unnamed_pattern()?
        };
        Ok(self.pattern_from(start, kind))
    }

    fn unnamed_pattern(&mut self) -> Parsed<PatternKind> {
        let start = self.span();
        Ok(if self.eat("_") {
            PatternKind::Any
        } else if self.at("`") {
            PatternKind::Variant(self.tag()?, None)
        } else if self.eat("#") {
            PatternKind::VariantsOf(self.extended_path(Self::lower)?)
        } else if self.eat("(") {
            if self.at("module") {
                return self.unsupported("first-class modules");
            }
            let inner = annotated(self.pattern()?, self.after(":", Self::ty)?);
            self.close(")", start)?;
            inner.kind
        } else if self.eat("[") {
            PatternKind::List(self.elements("]", start, Self::pattern)?)
        } else if self.eat("[|") {
            PatternKind::Array(self.elements("|]", start, Self::pattern)?)
        } else if self.eat("{") {
            let mut fields = vec![self.field_pattern()?];
            while self.eat(";") && !self.at("}") {
                if self.eat("_") {
                    self.eat(";");
                    break;
                }
                fields.push(self.field_pattern()?);
            }
            self.close("}", start)?;
            PatternKind::Record(fields)
        } else {
            let first = self.signed_literal()?;
            match (first, self.after("..", Self::signed_literal)?) {
                (literal, None) => PatternKind::Literal(literal),
                (Literal::Char(a), Some(Literal::Char(b))) => PatternKind::Range(a.min(b), a.max(b)),
                _ => {
                    let error = Diagnostic::error(self.span_from(start), "only characters can form a range");
                    return Err(error.with_hint("use a guard: `n when 1 <= n && n <= 9`").into());
                }
            }
        })
    }

    fn field_pattern(&mut self) -> Parsed<(Path, Pattern)> {
        let field = self.path(Self::lower)?;
        let ty = self.after(":", Self::ty)?;
        let pattern = self.after("=", Self::pattern)?.unwrap_or_else(|| variable(field.name.clone()));
        Ok((field, annotated(pattern, ty)))
    }

    fn signed_literal(&mut self) -> Parsed<Literal> {
        let (literal, count) = match (self.peek(), self.peek_at(1)) {
            (Token::Literal(literal), _) => (Some(literal.clone()), 1),
            (Token::Infix("-"), Token::Literal(literal)) => (negated(literal), 2),
            (Token::Infix("+"), Token::Literal(literal)) => (negated(literal).map(|_| literal.clone()), 2),
            _ => (None, 0),
        };
        let literal = literal.ok_or_else(|| self.expected("a pattern"))?;
        self.next += count;
        Ok(literal)
    }
}
