//! Bytes to tokens. Comments and attributes end here.

mod number;
mod text;

use super::MAX_ERRORS;
use super::ast::{Inline, Literal};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A keyword or punctuation.
    Reserved(&'a str),
    Lower(&'a str),
    Upper(&'a str),
    Literal(Literal),
    /// `~l:`
    Label(&'a str),
    /// `?l:`
    OptionalLabel(&'a str),
    /// A binary operator, among them `=`, `*` and `mod`.
    Infix(&'a str),
    /// `!`, `~-`, `?+`
    Prefix(&'a str),
    /// `let*`
    LetOperator(&'a str),
    /// `and*`
    AndOperator(&'a str),
    /// The `.%` of `a.%(i)`.
    DotOperator(&'a str),
    /// `##`
    HashOperator(&'a str),
    End,
}

#[derive(Clone, Debug)]
pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub span: Span,
    /// What the attributes just before the token ask.
    pub inline: Inline,
}

type Lexed<T> = Result<T, Diagnostic>;

/// The tokens of a file; the last is [`Token::End`].
pub fn tokens(file: FileId, text: &[u8]) -> Result<Vec<Lexeme<'_>>, Vec<Diagnostic>> {
    let mut lexer = Lexer { file, text, at: 0, is_utf8: str::from_utf8(text).is_ok(), strays: Vec::new() };
    let lexemes = lexer.all();
    // Any other error may only follow from a stray character.
    if lexer.strays.is_empty() { lexemes.map_err(|error| vec![error]) } else { Err(lexer.strays) }
}

struct Lexer<'a> {
    file: FileId,
    text: &'a [u8],
    at: usize,
    is_utf8: bool,
    /// Characters that belong to no token.
    strays: Vec<Diagnostic>,
}

fn is_operator_byte(byte: u8) -> bool {
    b"!$%&*+-./:<=>?@^|~".contains(&byte)
}

fn is_dot_operator_byte(byte: u8) -> bool {
    b"!$%&*+-/:=>?@^|".contains(&byte)
}

/// Names may hold the letters of Latin-9.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_' || ('À'..='ÿ').contains(&c) && c.is_alphabetic() || "ŠšŽžŒœŸẞ".contains(c)
}

fn word(text: &str) -> Token<'_> {
    match text {
        "_" | "and" | "as" | "assert" | "begin" | "class" | "constraint" | "do" | "done" | "downto" | "else"
        | "end" | "exception" | "external" | "false" | "for" | "fun" | "function" | "functor" | "if" | "in"
        | "include" | "inherit" | "initializer" | "lazy" | "let" | "match" | "method" | "module" | "mutable"
        | "new" | "nonrec" | "object" | "of" | "open" | "private" | "rec" | "sig" | "struct" | "then" | "to"
        | "true" | "try" | "type" | "val" | "virtual" | "when" | "while" | "with" => Token::Reserved(text),
        "asr" | "land" | "lor" | "lsl" | "lsr" | "lxor" | "mod" | "or" => Token::Infix(text),
        _ if text.starts_with(char::is_uppercase) => Token::Upper(text),
        _ => Token::Lower(text),
    }
}

impl<'a> Lexer<'a> {
    fn all(&mut self) -> Lexed<Vec<Lexeme<'a>>> {
        if self.text.starts_with(b"#!") {
            self.skip_line();
        }
        let mut lexemes: Vec<Lexeme> = Vec::new();
        let mut inline = Inline::Default;
        loop {
            let (token, mut span) = self.next()?;
            if token == Token::Reserved("[@") {
                inline = self.attribute(span)?.unwrap_or(inline);
                continue;
            }
            let is_last = token == Token::End || self.strays.len() == MAX_ERRORS;
            if is_last && let Some(last) = lexemes.last() {
                span = Span { start: last.span.end, ..last.span };
            }
            lexemes.push(Lexeme { token, span, inline: std::mem::take(&mut inline) });
            if is_last {
                return Ok(lexemes);
            }
        }
    }

    /// The byte `ahead` of the next one, or 0 past the end.
    fn peek(&self, ahead: usize) -> u8 {
        self.text.get(self.at + ahead).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The next character, if it is valid UTF-8.
    fn peek_char(&self) -> Option<char> {
        let rest = self.rest();
        match *rest.first()? {
            byte if byte.is_ascii() => Some(byte.into()),
            _ => rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
        }
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    fn skip_line(&mut self) {
        self.skip_while(|byte| byte != b'\n' && byte != b'\r');
    }

    fn span_from(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.at as u32 }
    }

    fn text_from(&self, start: usize) -> &'a str {
        str::from_utf8(&self.text[start..self.at]).expect("tokens other than literals are made of whole characters")
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        self.text_from(self.at - length)
    }

    fn next(&mut self) -> Lexed<(Token<'a>, Span)> {
        loop {
            self.skip_while(|byte| byte.is_ascii_whitespace());
            if self.rest().starts_with(b"(*") {
                self.comment()?;
            } else if self.at_line_directive() {
                self.skip_line();
            } else {
                let start = self.at;
                return Ok((self.token()?, self.span_from(start)));
            }
        }
    }

    /// `# 12 "lexer.mll"`, as code generators write.
    fn at_line_directive(&self) -> bool {
        self.peek(0) == b'#'
            && (self.at == 0 || self.text[self.at - 1] == b'\n')
            && self.rest()[1..].iter().find(|&&byte| byte != b' ').is_some_and(u8::is_ascii_digit)
    }

    fn token(&mut self) -> Lexed<Token<'a>> {
        let start = self.at;
        if let Some(delimiter) = self.quoted_string_opening() {
            return self.quoted_string(delimiter).map(Token::Literal);
        }
        Ok(match self.rest() {
            [] => Token::End,
            [b'0'..=b'9', ..] => Token::Literal(self.number()?),
            [b'"', ..] => Token::Literal(self.string()?),
            [b'\'', ..] => match self.character()? {
                Some(byte) => Token::Literal(Literal::Char(byte)),
                None => Token::Reserved(self.take(1)),
            },
            [b'[' | b'{', b'%', ..] => {
                self.at += 2;
                return Err(super::unsupported(self.span_from(start), "extension nodes (ppx)"));
            }
            [b'[', b'|' | b'<' | b'>' | b'@', ..]
            | [b'|', b']', ..]
            | [b';', b';', ..]
            | [b':', b':' | b'>', ..]
            | [b'.', b'.', ..] => Token::Reserved(self.take(2)),
            [b':', b'=', ..] => Token::Infix(self.take(2)),
            [b'.', second, ..] if is_dot_operator_byte(*second) => Token::DotOperator(self.operator()),
            [b'#', second, ..] if is_operator_byte(*second) || *second == b'#' => Token::HashOperator(self.operator()),
            [b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'.' | b'`' | b'#', ..] => {
                Token::Reserved(self.take(1))
            }
            [b'~' | b'?', ..] if !is_operator_byte(self.peek(1)) => self.label(),
            [first, ..] if is_operator_byte(*first) => match self.operator() {
                text @ ("->" | "<-" | "|") => Token::Reserved(text),
                text if text != "!=" && text.starts_with(['!', '~', '?']) => Token::Prefix(text),
                text => Token::Infix(text),
            },
            [b'\\', b'#', b'a'..=b'z' | b'_', ..] => {
                self.at += 2;
                Token::Lower(self.name())
            }
            _ if self.peek_char().is_some_and(is_letter) => self.word_or_binding_operator(),
            _ => {
                let error = self.illegal_character();
                self.strays.push(error);
                // The rest of the line is most often the inside of a string in curly quotes.
                self.skip_while(|byte| !b"\n\r(\"".contains(&byte));
                Token::Reserved("_")
            }
        })
    }

    fn operator(&mut self) -> &'a str {
        let start = self.at;
        let allows_hash = b"#!~?".contains(&self.peek(0));
        self.skip_while(|byte| is_operator_byte(byte) || allows_hash && byte == b'#');
        self.text_from(start)
    }

    fn name(&mut self) -> &'a str {
        let start = self.at;
        while let Some(c) = self.peek_char().filter(|&c| is_letter(c) || c.is_ascii_digit() || c == '\'') {
            self.at += c.len_utf8();
        }
        self.text_from(start)
    }

    fn word_or_binding_operator(&mut self) -> Token<'a> {
        let start = self.at;
        let name = self.name();
        if !matches!(name, "let" | "and") || !b"$&*+-/<=>@^|".contains(&self.peek(0)) {
            return word(name);
        }
        self.at += 1;
        self.skip_while(is_dot_operator_byte);
        let operator = self.text_from(start);
        if name == "let" { Token::LetOperator(operator) } else { Token::AndOperator(operator) }
    }

    /// `~l:` or `?l:`, or else the sign alone.
    fn label(&mut self) -> Token<'a> {
        let sign = self.take(1);
        let start = self.at;
        let name = self.name();
        if self.peek(0) != b':' || !name.starts_with(|c: char| c.is_lowercase() || c == '_') {
            self.at = start;
            return Token::Reserved(sign);
        }
        self.at += 1;
        if sign == "~" { Token::Label(name) } else { Token::OptionalLabel(name) }
    }

    /// Skips the rest of an attribute, and gives what it asks if it is `inline`.
    fn attribute(&mut self, opening: Span) -> Lexed<Option<Inline>> {
        self.skip_while(|byte| byte == b'@');
        let mut words = Vec::new();
        let mut depth = 1;
        while depth > 0 {
            match self.next()?.0 {
                Token::Reserved("[" | "[|" | "[<" | "[>" | "[@") => depth += 1,
                Token::Reserved("]" | "|]") => depth -= 1,
                Token::Lower(word) if word != "ocaml" => words.push(word),
                Token::End => return Err(Diagnostic::error(opening, "this attribute is never closed")),
                _ => {}
            }
        }
        Ok(match words[..] {
            ["inline"] | ["inline", "always"] => Some(Inline::Always),
            ["inline", "never"] => Some(Inline::Never),
            _ => None,
        })
    }

    fn illegal_character(&mut self) -> Diagnostic {
        let (start, byte, character) = (self.at, self.peek(0), self.peek_char());
        self.at += character.map_or(1, char::len_utf8);
        let span = self.span_from(start);
        let Some(c) = character else {
            return Diagnostic::error(span, format!("the byte 0x{byte:02X} can appear only in a string or comment"))
                .with_hint("save the file as UTF-8");
        };
        let shown = if c.is_control() || c.is_whitespace() { String::new() } else { format!("`{c}` ") };
        let error = Diagnostic::error(span, format!("unexpected character {shown}(U+{:04X})", c as u32));
        match c {
            '“' | '”' | '„' => error.with_hint("this is a curly quote; write a straight one, `\"`"),
            '‘' | '’' | '′' => error.with_hint("this is a curly quote; write a straight one, `'`"),
            'λ' | '\\' => error.with_hint("a function is `fun x -> e`; the notation `λx. e` is for .lam files"),
            '⟨' | '⟩' | '〈' | '〉' => {
                error.with_hint("a delimiter is `reset (fun () -> e)`; the notation `⟨e⟩` is for .lam files")
            }
            '×' | '∗' => error.with_hint("write `*`"),
            '→' => error.with_hint("write `->`"),
            '−' | '–' | '—' => error.with_hint("write `-`"),
            '≤' => error.with_hint("write `<=`"),
            '≥' => error.with_hint("write `>=`"),
            '≠' => error.with_hint("write `<>`"),
            'ﬁ' | 'ﬂ' | 'ﬀ' => error.with_hint("this is a ligature; write its letters one by one"),
            _ if c.is_whitespace() => error.with_hint("this only looks like a space; write an ordinary one"),
            _ => error,
        }
    }
}
