//! Splits a term into tokens, in ASCII or in the papers' symbols.

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::tree::{Capture, Operator, Prompted};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// Unsigned and saturating; the parser checks the range once it knows the sign.
    Int(u64),
    Bool(bool),
    String(&'a [u8]),
    Name(&'a str),
    Operator(Operator),
    Capture(Capture),
    Prompted(Prompted),
    Reset,
    NewPrompt,
    /// Any other keyword or punctuation, in its usual spelling.
    Word(&'static str),
    End,
}

/// A spelling comes before its prefixes.
#[rustfmt::skip]
const SYMBOLS: &[(&str, Token<'static>)] = {
    use Operator::*;
    use Token::{Operator as Op, Word};
    &[
        ("->", Word("->")), ("→", Word("->")), (".", Word(".")), ("λ", Word("fun")), ("\\", Word("fun")),
        ("(", Word("(")), (")", Word(")")), (";;", Word(";;")), ("&&", Word("&&")), ("||", Word("||")),
        ("⟨", Word("⟨")), ("\u{2329}", Word("⟨")), ("\u{3008}", Word("⟨")),
        ("⟩", Word("⟩")), ("\u{232a}", Word("⟩")), ("\u{3009}", Word("⟩")),
        ("+", Op(Add)), ("-", Op(Subtract)), ("−", Op(Subtract)), ("*", Op(Multiply)), ("×", Op(Multiply)),
        ("∗", Op(Multiply)), ("/", Op(Divide)), ("÷", Op(Divide)), ("^", Op(Concatenate)), ("=", Op(Equal)),
        ("<>", Op(NotEqual)), ("≠", Op(NotEqual)), ("<=", Op(LessEqual)), ("≤", Op(LessEqual)), ("<", Op(Less)),
        (">=", Op(GreaterEqual)), ("≥", Op(GreaterEqual)), (">", Op(Greater)),
    ]
};

const WORDS: &[&str] = &["fun", "let", "rec", "and", "in", "if", "then", "else", "try", "with", "raise", "not"];

fn keyword(word: &str) -> Option<Token<'static>> {
    Some(match word {
        "true" => Token::Bool(true),
        "false" => Token::Bool(false),
        "mod" => Token::Operator(Operator::Modulo),
        "shift" => Token::Capture(Capture::Shift),
        "control" => Token::Capture(Capture::Control),
        "shift0" | "shift₀" => Token::Capture(Capture::Shift0),
        "control0" | "control₀" => Token::Capture(Capture::Control0),
        "reset" | "prompt" | "reset0" | "prompt0" | "reset₀" | "prompt₀" => Token::Reset,
        "newP" => Token::NewPrompt,
        "pushP" => Token::Prompted(Prompted::PushPrompt),
        "takeSC" => Token::Prompted(Prompted::TakeSubcont),
        "pushSC" => Token::Prompted(Prompted::PushSubcont),
        _ => Token::Word(WORDS.iter().find(|candidate| **candidate == word)?),
    })
}

/// The tokens of `text`, the last of which is [`Token::End`].
pub fn tokens<'a>(text: &[u8], file: FileId, arena: &'a Bump) -> Result<Vec<(Token<'a>, Span)>, Diagnostic> {
    let mut lexer = Lexer { text, file, arena, at: 0, comment_ends: comment_ends(text) };
    if lexer.eat("#!") {
        lexer.skip_line();
    }
    let mut tokens = Vec::new();
    loop {
        let last_end = lexer.span_from(lexer.at);
        lexer.skip_blanks();
        if lexer.at == text.len() {
            tokens.push((Token::End, last_end));
            return Ok(tokens);
        }
        let start = lexer.at;
        tokens.push((lexer.token()?, lexer.span_from(start)));
    }
}

/// For each `(*` that is closed, where its comment ends. Comments nest.
fn comment_ends(text: &[u8]) -> FxHashMap<usize, usize> {
    let (mut ends, mut open, mut at) = (FxHashMap::default(), Vec::new(), 0);
    while let Some(pair) = text.get(at..at + 2) {
        match pair {
            b"(*" => open.push(at),
            b"*)" => ends.extend(open.pop().map(|start| (start, at + 2))),
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    ends
}

struct Lexer<'t, 'a> {
    text: &'t [u8],
    file: FileId,
    arena: &'a Bump,
    at: usize,
    comment_ends: FxHashMap<usize, usize>,
}

impl<'a> Lexer<'_, 'a> {
    fn span_from(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.at as u32 }
    }

    /// The next character, unless the text ends or is not UTF-8 here.
    fn peek(&self) -> Option<char> {
        self.text[self.at..self.text.len().min(self.at + 4)].utf8_chunks().next()?.valid().chars().next()
    }

    fn eat(&mut self, spelling: &str) -> bool {
        let found = self.text[self.at..].starts_with(spelling.as_bytes());
        self.at += if found { spelling.len() } else { 0 };
        found
    }

    fn take_while(&mut self, accepts: impl Fn(char) -> bool) -> String {
        let mut taken = String::new();
        while let Some(c) = self.peek().filter(|&c| accepts(c)) {
            taken.push(c);
            self.at += c.len_utf8();
        }
        taken
    }

    fn skip_line(&mut self) {
        self.at += self.text[self.at..].iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
    }

    fn skip_blanks(&mut self) {
        loop {
            self.take_while(|c| c.is_whitespace() || c == '\u{feff}');
            let start = self.at;
            if !self.eat("(*") {
                return;
            }
            // The first paper's implementation ends a comment with its line.
            match self.comment_ends.get(&start) {
                Some(&end) => self.at = end,
                None => self.skip_line(),
            }
        }
    }

    fn token(&mut self) -> Result<Token<'a>, Diagnostic> {
        let start = self.at;
        if let Some(&(_, token)) = SYMBOLS.iter().find(|(spelling, _)| self.eat(spelling)) {
            return Ok(token);
        }
        let in_name = |c: char| c.is_alphanumeric() && c != 'λ' || matches!(c, '_' | '\'' | '′');
        match self.peek() {
            Some('"') => self.string(),
            Some('0'..='9') => {
                let digits = self.take_while(in_name).replace('_', "");
                if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                    return Err(Diagnostic::error(self.span_from(start), "this is not a decimal integer"));
                }
                Ok(Token::Int(digits.parse().unwrap_or(u64::MAX)))
            }
            Some(c) if c.is_alphabetic() || c == '_' => {
                let word = self.take_while(in_name).replace('′', "'");
                Ok(keyword(&word).unwrap_or_else(|| Token::Name(self.arena.alloc_str(&word))))
            }
            Some(c) => {
                self.at += c.len_utf8();
                let error = Diagnostic::error(self.span_from(start), format!("unexpected character {c:?}"));
                Err(match c {
                    '“' | '”' => error.with_hint("write a string between straight quotes: \"text\""),
                    '‘' | '’' => error.with_hint("write a prime as a straight quote: c'"),
                    ';' | ',' | '[' | '|' => error.with_hint("sequences, tuples, lists and matches need a .ml file"),
                    _ => error,
                })
            }
            None => {
                self.at += 1;
                Err(Diagnostic::error(self.span_from(start), "outside strings and comments, the text must be UTF-8"))
            }
        }
    }

    fn string(&mut self) -> Result<Token<'a>, Diagnostic> {
        self.at += 1;
        let quote = self.span_from(self.at - 1);
        let mut bytes = Vec::new();
        while let Some(&byte) = self.text.get(self.at) {
            self.at += 1;
            match byte {
                b'"' => return Ok(Token::String(self.arena.alloc_slice_copy(&bytes))),
                b'\\' => bytes.push(self.escape()?),
                _ => bytes.push(byte),
            }
        }
        Err(Diagnostic::error(quote, "this string is never closed"))
    }

    /// The byte that the text after a backslash stands for.
    fn escape(&mut self) -> Result<u8, Diagnostic> {
        let decimal = |digits: &[u8]| str::from_utf8(digits).ok()?.parse().ok();
        let (byte, length) = match &self.text[self.at..] {
            [b'n', ..] => (Some(b'\n'), 1),
            [b't', ..] => (Some(b'\t'), 1),
            [b'r', ..] => (Some(b'\r'), 1),
            [byte @ (b'\\' | b'"' | b'\''), ..] => (Some(*byte), 1),
            rest @ [b'0'..=b'9', _, _, ..] => (decimal(&rest[..3]), 3),
            _ => (None, 0),
        };
        let backslash = self.span_from(self.at - 1);
        self.at += length;
        byte.ok_or_else(|| {
            Diagnostic::error(backslash, "unknown escape")
                .with_hint(r#"the escapes are \n \t \r \\ \" \' and \000 to \255"#)
        })
    }
}
