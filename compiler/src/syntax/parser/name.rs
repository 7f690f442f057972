//! Names and paths.

use super::{Parsed, Parser};
use crate::source::Span;
use crate::syntax::ast::{Name, Path, Qualifier};
use crate::syntax::lexer::Token;

pub(super) fn name(text: &str, span: Span) -> Name {
    Name { text: text.into(), span }
}

pub(super) fn path(modules: Vec<Qualifier>, name: Name) -> Path {
    let span = modules.first().map_or(name.span, |first| first.name.span.to(name.span));
    Path { modules, name, span }
}

/// The path of the innermost of `modules`, if there are any.
pub(super) fn module_path(mut modules: Vec<Qualifier>) -> Option<Path> {
    let last = modules.pop()?;
    Some(path(modules, last.name))
}

impl Parser<'_> {
    /// Reads `count` tokens as the name `text`.
    pub(super) fn take_name(&mut self, text: &str, count: usize) -> Name {
        let start = self.span();
        self.next += count;
        name(text, self.span_from(start))
    }

    pub(super) fn lower(&mut self) -> Parsed<Name> {
        match *self.peek() {
            Token::Lower(text) => Ok(self.take_name(text, 1)),
            _ => Err(self.expected("a lower-case name")),
        }
    }

    pub(super) fn upper(&mut self) -> Parsed<Name> {
        match *self.peek() {
            Token::Upper(text) => Ok(self.take_name(text, 1)),
            _ => Err(self.expected("a capitalised name")),
        }
    }

    /// A name of either case.
    pub(super) fn identifier(&mut self) -> Parsed<Name> {
        match *self.peek() {
            Token::Lower(text) | Token::Upper(text) => Ok(self.take_name(text, 1)),
            _ => Err(self.expected("a name")),
        }
    }

    /// `_`, or what `parse` reads.
    pub(super) fn blank_or(&mut self, parse: fn(&mut Self) -> Parsed<Name>) -> Parsed<Name> {
        if self.at("_") { Ok(self.take_name("_", 1)) } else { parse(self) }
    }

    /// The `x`, `( + )` or `( .%()<- )` that is next, and how many tokens it has.
    pub(super) fn peek_value_name(&self) -> Option<(String, usize)> {
        match (self.peek(), self.peek_at(1)) {
            (Token::Lower(text), _) => Some((text.to_string(), 1)),
            (
                Token::Reserved("("),
                Token::Infix(text)
                | Token::Prefix(text)
                | Token::LetOperator(text)
                | Token::AndOperator(text)
                | Token::HashOperator(text),
            ) if self.symbol_at(2) == ")" => Some((text.to_string(), 3)),
            (Token::Reserved("("), Token::DotOperator(text)) => {
                let brackets = if self.symbol_at(3) == ";" { 4 } else { 2 };
                let last = 2 + brackets + usize::from(self.symbol_at(2 + brackets) == "<-");
                let suffix: String = (2..last).map(|ahead| self.symbol_at(ahead)).collect();
                (self.symbol_at(last) == ")").then(|| (format!("{text}{suffix}"), last + 1))
            }
            _ => None,
        }
    }

    pub(super) fn eat_value_name(&mut self) -> Option<Name> {
        self.peek_value_name().map(|(text, count)| self.take_name(&text, count))
    }

    pub(super) fn value_name(&mut self) -> Parsed<Name> {
        self.eat_value_name().map_or_else(|| self.lower(), Ok)
    }

    /// The constructor that is next, and how many tokens it has.
    pub(super) fn peek_constructor(&self) -> Option<(&str, usize)> {
        match (self.peek(), self.symbol_at(1)) {
            (Token::Upper(text) | Token::Reserved(text @ ("true" | "false")), _) => Some((text, 1)),
            (Token::Reserved("("), ")") => Some(("()", 2)),
            (Token::Reserved("["), "]") => Some(("[]", 2)),
            (Token::Reserved("("), "::") if self.symbol_at(2) == ")" => Some(("::", 3)),
            _ => None,
        }
    }

    pub(super) fn constructor_name(&mut self) -> Parsed<Name> {
        match self.peek_constructor().map(|(text, count)| (text.to_string(), count)) {
            Some((text, count)) => Ok(self.take_name(&text, count)),
            None => self.upper(),
        }
    }

    /// The `M.N.` before a name.
    pub(super) fn qualifiers(&mut self) -> Vec<Qualifier> {
        let mut modules = Vec::new();
        while let (&Token::Upper(text), ".") = (self.peek(), self.symbol_at(1)) {
            modules.push(Qualifier { name: self.take_name(text, 1), args: Vec::new() });
            self.advance();
        }
        modules
    }

    /// `M.N.` and then what `last` reads.
    pub(super) fn path(&mut self, last: fn(&mut Self) -> Parsed<Name>) -> Parsed<Path> {
        let modules = self.qualifiers();
        Ok(path(modules, last(self)?))
    }

    /// As [`Self::path`], where a module may be an application `F(X)`.
    pub(super) fn extended_path(&mut self, last: fn(&mut Self) -> Parsed<Name>) -> Parsed<Path> {
        let mut modules = Vec::new();
        while let (Token::Upper(_), "." | "(") = (self.peek(), self.symbol_at(1)) {
            let name = self.upper()?;
            let mut args = Vec::new();
            while self.at("(") {
                let opening = self.advance();
                args.push(self.nested(|parser| parser.extended_path(Self::upper))?);
                self.close(")", opening)?;
            }
            self.expect(".")?;
            modules.push(Qualifier { name, args });
        }
        Ok(path(modules, last(self)?))
    }
}
