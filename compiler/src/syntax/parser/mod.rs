//! Tokens to a tree, by recursive descent with precedence climbing for operators.

mod atom;
mod binding;
mod declaration;
mod error;
mod expr;
mod module;
mod name;
mod pattern;
mod types;

use super::ast::{Item, Spec};
use super::lexer::{self, Lexeme, Token};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

/// The greatest depth of a tree. Later stages recurse on it.
const MAX_NESTING: u32 = 20_000;

/// Parses an `.ml` file.
pub fn parse_structure(file: FileId, text: &[u8]) -> Result<Vec<Item>, Vec<Diagnostic>> {
    Parser::new(file, text)?.file(Parser::items)
}

/// Parses an `.mli` file.
pub fn parse_signature(file: FileId, text: &[u8]) -> Result<Vec<Spec>, Vec<Diagnostic>> {
    Parser::new(file, text)?.file(Parser::specs)
}

/// The error is boxed to keep the frames of deep recursions small.
type Parsed<T> = Result<T, Box<Diagnostic>>;

struct Parser<'a> {
    text: &'a [u8],
    lexemes: Vec<Lexeme<'a>>,
    /// The index of the next lexeme.
    next: usize,
    /// The depth of the node being parsed.
    depth: u32,
    /// The depth of the deepest leaf under that node so far.
    deepest: u32,
}

impl<'a> Parser<'a> {
    fn new(file: FileId, text: &'a [u8]) -> Result<Parser<'a>, Vec<Diagnostic>> {
        let lexemes = lexer::tokens(file, text)?;
        Ok(Parser { text, lexemes, next: 0, depth: 0, deepest: 0 })
    }

    fn lexeme(&self, ahead: usize) -> &Lexeme<'a> {
        &self.lexemes[(self.next + ahead).min(self.lexemes.len() - 1)]
    }

    fn peek(&self) -> &Token<'a> {
        self.peek_at(0)
    }

    fn peek_at(&self, ahead: usize) -> &Token<'a> {
        &self.lexeme(ahead).token
    }

    /// The text of the keyword, punctuation or binary operator `ahead`; empty for any other token.
    fn symbol_at(&self, ahead: usize) -> &'a str {
        match self.peek_at(ahead) {
            Token::Reserved(text) | Token::Infix(text) => text,
            _ => "",
        }
    }

    fn symbol(&self) -> &'a str {
        self.symbol_at(0)
    }

    fn at(&self, symbol: &str) -> bool {
        self.symbol() == symbol
    }

    /// The span of the next token.
    fn span(&self) -> Span {
        self.lexeme(0).span
    }

    /// From `start` to the end of the last token read.
    fn span_from(&self, start: Span) -> Span {
        start.to(self.lexemes[self.next - 1].span)
    }

    /// Reads a token that is not the last, and gives its span.
    fn advance(&mut self) -> Span {
        self.next += 1;
        self.lexemes[self.next - 1].span
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.at(symbol);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Reads the `symbol` that pairs with the token at `opening`.
    fn close(&mut self, symbol: &str, opening: Span) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unclosed(symbol, opening)) }
    }

    /// Parses what follows `symbol`, if that is next.
    fn after<T>(&mut self, symbol: &str, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        if self.eat(symbol) { parse(self).map(Some) } else { Ok(None) }
    }

    /// One or more, with `separator` between them.
    fn separated<T>(&mut self, separator: &str, mut parse: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut all = vec![parse(self)?];
        while self.eat(separator) {
            all.push(parse(self)?);
        }
        Ok(all)
    }

    /// `a; b; c` with an optional last `;`, and then `closing`.
    fn elements<T>(
        &mut self,
        closing: &str,
        opening: Span,
        mut parse: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut all = Vec::new();
        while !self.at(closing) {
            all.push(parse(self)?);
            if !self.eat(";") {
                break;
            }
        }
        self.close(closing, opening)?;
        Ok(all)
    }

    /// Parses a child node.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        let result = self.chain(|parser| parser.deepen().and_then(|()| parse(parser)));
        self.depth -= 1;
        result
    }

    /// Parses a node that grows upward, as `a.x.y` does, calling [`Self::deepen`] at each step.
    fn chain<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let siblings = std::mem::replace(&mut self.deepest, self.depth);
        let result = parse(self);
        self.deepest = self.deepest.max(siblings);
        result
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.deepest += 1;
        if self.deepest <= MAX_NESTING {
            return Ok(());
        }
        let error = Diagnostic::error(self.span(), format!("this is nested more than {MAX_NESTING} levels deep"));
        Err(error.with_hint("name some of the parts with `let`").into())
    }
}
