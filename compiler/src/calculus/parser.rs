//! Parses tokens by precedence climbing. A form that starts with a keyword and ends with a term,
//! such as `fun x -> e`, extends as far right as it can.

use bumpalo::Bump;

use super::lexer::Token;
use super::tree::{Capture, Constant, Expr, Kind, Operator, Recursive};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// How deeply a term may nest. Each parameter, argument and operand of a chain is a level; a `let` is two.
const MAX_DEPTH: u32 = 25_000;

const EQUALS: Token<'static> = Token::Operator(Operator::Equal);

type Parsed<'a> = Result<&'a Expr<'a>, Diagnostic>;

pub fn parse<'a>(tokens: &[(Token<'a>, Span)], arena: &'a Bump) -> Parsed<'a> {
    let mut parser = Parser { tokens, arena, at: 0, depth: 0 };
    let expr = parser.expr()?;
    parser.eat(Token::Word(";;"));
    if parser.peek(0) == Token::End { Ok(expr) } else { Err(parser.expected("an operator or the end of the term")) }
}

struct Parser<'t, 'a> {
    tokens: &'t [(Token<'a>, Span)],
    arena: &'a Bump,
    at: usize,
    depth: u32,
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this term nests more than {MAX_DEPTH} levels deep"))
}

/// Splits the papers' `Sk`, `F₀k` and the like into the operator and what follows it.
fn split_capture(name: &str) -> Option<(Capture, &str)> {
    let (plain, zero, rest) = match name.strip_prefix(['S', '𝒮', '𝓢']) {
        Some(rest) => (Capture::Shift, Capture::Shift0, rest),
        None => (Capture::Control, Capture::Control0, name.strip_prefix(['F', 'ℱ', '𝓕'])?),
    };
    Some(rest.strip_prefix(['0', '₀']).map_or((plain, rest), |rest| (zero, rest)))
}

impl<'a> Parser<'_, 'a> {
    fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens.get(self.at + ahead).map_or(Token::End, |&(token, _)| token)
    }

    fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    fn eat(&mut self, token: Token<'a>) -> bool {
        let found = self.peek(0) == token;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, word: &'static str) -> Result<(), Diagnostic> {
        if self.eat(Token::Word(word)) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match self.peek(0) {
            Token::Int(_) => "an integer".into(),
            Token::Bool(_) => "a boolean".into(),
            Token::String(_) => "a string".into(),
            Token::Reset => "a delimiter".into(),
            Token::End => "the end of the input".into(),
            Token::NewPrompt => "`newP`".into(),
            Token::Name(word) | Token::Word(word) => format!("`{word}`"),
            Token::Operator(operator) => format!("`{}`", operator.symbol()),
            Token::Capture(capture) => format!("`{}`", capture.keyword()),
            Token::Prompted(form) => format!("`{}`", form.keyword()),
        };
        let error = Diagnostic::error(self.span(), format!("expected {wanted}, found {found}"));
        match (self.peek(0), self.peek(1)) {
            (Token::Word("("), Token::Word(")" | "fun")) => error
                .with_hint("this is the notation of a .ml file; the calculus writes `shift k -> e` and `reset (e)`"),
            (Token::Operator(Operator::Less), _) => error.with_hint("write a delimiter as `⟨e⟩` or `reset (e)`"),
            _ => error,
        }
    }

    fn node_at(&self, span: Span, kind: Kind<'a>) -> Parsed<'a> {
        let height = 1 + kind.children().iter().map(|child| child.height).max().unwrap_or(0);
        if height > MAX_DEPTH { Err(too_deep(span)) } else { Ok(self.arena.alloc(Expr { kind, span, height })) }
    }

    /// A node that runs from `start` to the last token read.
    fn node(&self, start: Span, kind: Kind<'a>) -> Parsed<'a> {
        self.node_at(start.to(self.tokens[self.at - 1].1), kind)
    }

    fn boolean(&self, span: Span, value: bool) -> Parsed<'a> {
        self.node_at(span, Kind::Constant(Constant::Bool(value)))
    }

    /// Every cycle of calls in the parser goes through here.
    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep(self.span()));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn expr(&mut self) -> Parsed<'a> {
        self.operators(0)
    }

    /// A term whose operators bind at least as tightly as `weakest`.
    fn operators(&mut self, weakest: u8) -> Parsed<'a> {
        let mut left = self.signed()?;
        loop {
            let (token, span) = (self.peek(0), self.span());
            let (precedence, groups_right) = match token {
                Token::Word("||") => (1, true),
                Token::Word("&&") => (2, true),
                Token::Operator(operator) => (operator.precedence(), operator == Operator::Concatenate),
                _ => return Ok(left),
            };
            if precedence < weakest {
                return Ok(left);
            }
            self.at += 1;
            let right = self.nested(|parser| parser.operators(precedence + u8::from(!groups_right)))?;
            let kind = match token {
                Token::Operator(operator) => Kind::Binary(operator, left, right),
                Token::Word("&&") => Kind::If(left, right, self.boolean(span, false)?),
                _ => Kind::If(left, self.boolean(span, true)?, right),
            };
            left = self.node_at(span, kind)?;
        }
    }

    fn signed(&mut self) -> Parsed<'a> {
        let start = self.span();
        if !self.eat(Token::Operator(Operator::Subtract)) {
            return self.application();
        }
        if let Token::Int(magnitude) = self.peek(0) {
            self.at += 1;
            return self.integer(start, -i128::from(magnitude));
        }
        let zero = self.integer(start, 0)?;
        let operand = self.nested(Self::signed)?;
        self.node_at(start, Kind::Binary(Operator::Subtract, zero, operand))
    }

    fn integer(&self, start: Span, value: i128) -> Parsed<'a> {
        let literal = self.node(start, Kind::Constant(Constant::Int(value as i64)))?;
        if (-(1 << 62)..1 << 62).contains(&value) {
            Ok(literal)
        } else {
            Err(Diagnostic::error(literal.span, "this integer does not fit in 63 bits"))
        }
    }

    fn application(&mut self) -> Parsed<'a> {
        let start = self.span();
        let mut callee = self.atom()?;
        while self.at_atom() {
            let argument = self.atom()?;
            callee = self.node(start, Kind::App(callee, argument))?;
        }
        Ok(callee)
    }

    fn at_atom(&self) -> bool {
        match self.peek(0) {
            Token::Word(word) => matches!(word, "(" | "⟨" | "fun" | "let" | "if" | "try" | "raise" | "not"),
            Token::Operator(_) | Token::End => false,
            _ => true,
        }
    }

    fn atom(&mut self) -> Parsed<'a> {
        if !self.at_atom() {
            return Err(self.expected("a term"));
        }
        if (self.peek(0), self.peek(1)) == (Token::Word("("), Token::Word(")")) {
            return Err(
                Diagnostic::error(self.span(), "the calculus has no `()`").with_hint("pass any value, such as 0")
            );
        }
        let (token, start) = self.tokens[self.at];
        self.at += 1;
        self.nested(|parser| parser.atom_after(token, start))
    }

    fn atom_after(&mut self, token: Token<'a>, start: Span) -> Parsed<'a> {
        let kind = match token {
            Token::Int(magnitude) => return self.integer(start, magnitude.into()),
            Token::Bool(value) => Kind::Constant(Constant::Bool(value)),
            Token::String(bytes) => Kind::Constant(Constant::String(bytes)),
            Token::Name(name) => match (split_capture(name), self.peek(0), self.peek(1)) {
                (Some((capture, "")), Token::Name(_), Token::Word(".")) => return self.capture(start, capture),
                (Some((capture, k)), Token::Word("."), _) if !k.is_empty() => Kind::Capture(capture, k, self.body()?),
                _ => Kind::Var(name),
            },
            Token::Capture(capture) => return self.capture(start, capture),
            Token::Reset => Kind::Reset(self.atom()?),
            Token::NewPrompt => Kind::NewPrompt,
            Token::Prompted(form) => Kind::Prompted(form, self.atom()?, self.atom()?),
            Token::Word("(") => return self.closed_by(")", start),
            Token::Word("⟨") => Kind::Reset(self.closed_by("⟩", start)?),
            Token::Word("fun") => return self.function(start),
            Token::Word("let") if self.eat(Token::Word("rec")) => return self.let_rec(start),
            Token::Word("let") => return self.let_value(start),
            Token::Word("if") => Kind::If(self.before("then")?, self.before("else")?, self.expr()?),
            Token::Word("try") => Kind::Try(self.before("with")?, self.expr()?),
            Token::Word("not") => Kind::If(self.atom()?, self.boolean(start, false)?, self.boolean(start, true)?),
            Token::Word("raise") => Kind::Raise,
            _ => unreachable!("`at_atom` admits no other token"),
        };
        self.node(start, kind)
    }

    fn before(&mut self, word: &'static str) -> Parsed<'a> {
        let expr = self.expr()?;
        self.expect(word)?;
        Ok(expr)
    }

    fn closed_by(&mut self, closer: &'static str, opener: Span) -> Parsed<'a> {
        let expr = self.expr()?;
        if self.peek(0) == Token::End {
            return Err(Diagnostic::error(opener, format!("this bracket is never closed by `{closer}`")));
        }
        self.expect(closer)?;
        Ok(expr)
    }

    fn name(&mut self) -> Result<&'a str, Diagnostic> {
        let Token::Name(name) = self.peek(0) else { return Err(self.expected("a variable")) };
        self.at += 1;
        Ok(name)
    }

    fn names(&mut self) -> Vec<&'a str> {
        let mut names = Vec::new();
        while let Token::Name(name) = self.peek(0) {
            self.at += 1;
            names.push(name);
        }
        names
    }

    /// `-> e` or `. e`
    fn body(&mut self) -> Parsed<'a> {
        if !self.eat(Token::Word(".")) {
            self.expect("->")?;
        }
        self.expr()
    }

    fn capture(&mut self, start: Span, capture: Capture) -> Parsed<'a> {
        let kind = Kind::Capture(capture, self.name()?, self.body()?);
        self.node(start, kind)
    }

    fn curried(&self, start: Span, params: &[&'a str], body: &'a Expr<'a>) -> Parsed<'a> {
        params.iter().rev().try_fold(body, |body, param| self.node(start, Kind::Fun(param, body)))
    }

    fn function(&mut self, start: Span) -> Parsed<'a> {
        let params = self.names();
        if params.is_empty() {
            return Err(self.expected("a variable"));
        }
        let body = self.body()?;
        self.curried(start, &params, body)
    }

    /// `f x y = e`
    fn definition(&mut self) -> Result<(&'a str, &'a Expr<'a>), Diagnostic> {
        let start = self.span();
        let (name, params) = (self.name()?, self.names());
        if !self.eat(EQUALS) {
            return Err(self.expected("`=`"));
        }
        let body = self.expr()?;
        Ok((name, self.curried(start, &params, body)?))
    }

    fn let_value(&mut self, start: Span) -> Parsed<'a> {
        let (name, value) = self.definition()?;
        self.expect("in")?;
        let body = self.expr()?;
        self.node(start, Kind::App(self.curried(start, &[name], body)?, value))
    }

    fn let_rec(&mut self, start: Span) -> Parsed<'a> {
        let mut functions = Vec::new();
        while functions.is_empty() || self.eat(Token::Word("and")) {
            let (name, value) = self.definition()?;
            let Kind::Fun(param, body) = value.kind else {
                return Err(Diagnostic::error(value.span, "`let rec` can define only functions"));
            };
            functions.push(Recursive { name, param, body });
        }
        self.expect("in")?;
        let body = self.expr()?;
        self.node(start, Kind::LetRec(self.arena.alloc_slice_copy(&functions), body))
    }
}
