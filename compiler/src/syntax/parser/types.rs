//! Type expressions.

use super::{Parsed, Parser};
use crate::source::Span;
use crate::syntax::ast::{ArgLabel, Name, RowBound, RowField, Type, TypeKind};
use crate::syntax::lexer::Token;

impl Parser<'_> {
    fn type_from(&self, start: Span, kind: TypeKind) -> Type {
        Type { kind, span: self.span_from(start) }
    }

    /// `'a`
    pub(super) fn type_variable(&mut self) -> Parsed<Name> {
        let start = self.span();
        self.expect("'")?;
        Ok(Name { text: self.identifier()?.text, span: self.span_from(start) })
    }

    /// The variables of a leading `'a 'b.`, if there is one.
    pub(super) fn quantifiers(&mut self) -> Parsed<Vec<Name>> {
        let count = (0..).take_while(|i| self.symbol_at(2 * i) == "'").count();
        if count == 0 || self.symbol_at(2 * count) != "." {
            return Ok(Vec::new());
        }
        let variables = (0..count).map(|_| self.type_variable()).collect::<Parsed<_>>()?;
        self.expect(".")?;
        Ok(variables)
    }

    /// `'a 'b. T` or `T`
    pub(super) fn poly_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let variables = self.quantifiers()?;
        let body = self.ty()?;
        Ok(if variables.is_empty() { body } else { self.type_from(start, TypeKind::Poly(variables, body.into())) })
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.chain(|parser| {
            let mut ty = parser.arrow_type()?;
            while parser.eat("as") {
                parser.deepen()?;
                let variable = parser.type_variable()?;
                ty = parser.type_from(ty.span, TypeKind::Alias(ty.into(), variable));
            }
            Ok(ty)
        })
    }

    fn arrow_label(&mut self) -> ArgLabel {
        let (label, count) = match (self.peek(), self.peek_at(1), self.symbol_at(2)) {
            (&Token::OptionalLabel(name), ..) => (ArgLabel::Optional(name.into()), 1),
            (Token::Reserved("?"), &Token::Lower(name), ":") => (ArgLabel::Optional(name.into()), 3),
            (&Token::Lower(name), Token::Reserved(":"), _) => (ArgLabel::Labelled(name.into()), 2),
            _ => (ArgLabel::None, 0),
        };
        self.next += count;
        label
    }

    fn arrow_type(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let label = parser.arrow_label();
            let param = parser.tuple_type()?;
            let before = parser.after("/", Self::tuple_type)?;
            if !parser.at("->") && label == ArgLabel::None && before.is_none() {
                return Ok(param);
            }
            parser.expect("->")?;
            let (result, answers) = match before {
                None => (parser.arrow_type()?, None),
                Some(before) => {
                    let result = parser.tuple_type()?;
                    if !parser.eat("/") {
                        let hint =
                            "answer types come in pairs, `S / A -> T / B`; an arrow within one needs parentheses";
                        return Err(parser.expected("`/`").with_hint(hint).into());
                    }
                    (result, Some(Box::new((before, parser.tuple_type()?))))
                }
            };
            Ok(parser.type_from(start, TypeKind::Arrow { label, param: param.into(), result: result.into(), answers }))
        })
    }

    fn tuple_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let mut parts = self.separated("*", Self::applied_type)?;
        Ok(if parts.len() == 1 { parts.remove(0) } else { self.type_from(start, TypeKind::Tuple(parts)) })
    }

    /// `T list array`
    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        self.chain(|parser| {
            let start = parser.span();
            let mut args = parser.type_arguments()?;
            while args.len() != 1 || matches!(parser.peek(), Token::Lower(_) | Token::Upper(_)) {
                parser.deepen()?;
                let path = parser.extended_path(Self::lower)?;
                args = vec![parser.type_from(start, TypeKind::Constructor(path, args))];
            }
            Ok(args.remove(0))
        })
    }

    /// What may stand before a type constructor: nothing, one type or `(S, T)`.
    fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        let start = self.span();
        let kind = match self.symbol() {
            "'" => TypeKind::Var(self.type_variable()?.text),
            "_" => {
                self.advance();
                TypeKind::Any
            }
            "(" if self.symbol_at(1) == "module" => return self.unsupported("first-class modules"),
            "(" => {
                self.advance();
                let types = self.separated(",", Self::ty)?;
                self.close(")", start)?;
                return Ok(types);
            }
            "[" | "[>" | "[<" => self.variant_type()?,
            "<" | "<>" | "<..>" | "#" => return self.unsupported("objects"),
            _ if matches!(self.peek(), Token::Lower(_) | Token::Upper(_)) => return Ok(Vec::new()),
            _ => return Err(self.expected("a type")),
        };
        Ok(vec![self.type_from(start, kind)])
    }

    fn variant_type(&mut self) -> Parsed<TypeKind> {
        let bracket = self.symbol();
        let opening = self.advance();
        self.eat("|");
        let fields = if bracket == "[>" && self.at("]") { Vec::new() } else { self.separated("|", Self::row_field)? };
        let bound = match bracket {
            "[" => RowBound::Exact,
            "[>" => RowBound::AtLeast,
            _ => {
                let mut present = Vec::new();
                if self.eat(">") {
                    while self.at("`") {
                        present.push(self.tag()?);
                    }
                }
                RowBound::AtMost(present)
            }
        };
        self.close("]", opening)?;
        Ok(TypeKind::Variant(fields, bound))
    }

    /// `` `A ``
    pub(super) fn tag(&mut self) -> Parsed<Name> {
        let start = self.advance();
        Ok(Name { text: self.identifier()?.text, span: self.span_from(start) })
    }

    fn row_field(&mut self) -> Parsed<RowField> {
        if !self.at("`") {
            return self.ty().map(RowField::Inherit);
        }
        let name = self.tag()?;
        if !self.eat("of") {
            return Ok(RowField::Tag { name, constant: true, args: Vec::new() });
        }
        Ok(RowField::Tag { name, constant: self.eat("&"), args: self.separated("&", Self::ty)? })
    }
}
