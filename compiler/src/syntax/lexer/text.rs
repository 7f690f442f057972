//! Characters, strings and comments.

use super::{Lexed, Lexer};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Literal;

impl<'a> Lexer<'a> {
    /// A character literal, or nothing if the quote starts a type variable.
    pub(super) fn character(&mut self) -> Lexed<Option<u8>> {
        let start = self.at;
        self.at += 1;
        let byte = match self.rest() {
            [b'\\', ..] => self.byte_escape()?,
            [b'\r', b'\n', b'\'', ..] => self.text_byte(),
            [byte, b'\'', ..] if *byte != b'\'' => self.text_byte(),
            _ => {
                let width = self.peek_char().map_or(1, char::len_utf8);
                if width > 1 && self.peek(width) == b'\'' {
                    self.at += width + 1;
                    return Err(Diagnostic::error(self.span_from(start), "this character does not fit in one byte")
                        .with_hint("a `char` is a byte; write a string instead"));
                }
                self.at = start;
                return Ok(None);
            }
        };
        if byte.is_none() || self.peek(0) != b'\'' {
            return Err(Diagnostic::error(self.span_from(start), "this is not a valid character")
                .with_hint(r"the escapes are \\ \' \n \t \b \r \065 \x41 and \o101"));
        }
        self.at += 1;
        Ok(byte)
    }

    /// The next byte, with a CRLF line end read as LF.
    fn text_byte(&mut self) -> Option<u8> {
        if self.rest().starts_with(b"\r\n") {
            self.at += 1;
        }
        let byte = *self.rest().first()?;
        self.at += 1;
        Some(byte)
    }

    /// Reads the escape at a backslash, if it is one that stands for a byte.
    fn byte_escape(&mut self) -> Lexed<Option<u8>> {
        let start = self.at;
        let number = |from: usize, length: usize, radix: u32| {
            let digit = |n: u32, i| Some(n * radix + char::from(self.peek(i)).to_digit(radix)?);
            Some(((from..from + length).try_fold(0, digit)?, from + length))
        };
        let escape = match self.peek(1) {
            byte @ (b'\\' | b'\'' | b'"' | b' ') => Some((byte.into(), 2)),
            b'n' => Some((10, 2)),
            b't' => Some((9, 2)),
            b'b' => Some((8, 2)),
            b'r' => Some((13, 2)),
            b'x' => number(2, 2, 16),
            b'o' => number(2, 3, 8),
            _ => number(1, 3, 10),
        };
        let Some((code, length)) = escape else { return Ok(None) };
        self.at += length;
        let too_large = |_| Diagnostic::error(self.span_from(start), format!("{code} is too large for a byte"));
        u8::try_from(code).map(Some).map_err(too_large)
    }

    /// `\u{1F42B}`
    fn unicode_escape(&mut self) -> Lexed<char> {
        let start = self.at;
        self.at += 3;
        self.skip_while(|byte| byte.is_ascii_hexdigit());
        match u32::from_str_radix(self.text_from(start + 3), 16).ok().and_then(char::from_u32) {
            Some(c) if self.peek(0) == b'}' => {
                self.at += 1;
                Ok(c)
            }
            _ => Err(Diagnostic::error(self.span_from(start), "this escape is not a Unicode scalar value")),
        }
    }

    fn never_closed(&self, start: usize, length: u32, what: &str) -> Diagnostic {
        let span = Span { end: start as u32 + length, ..self.span_from(start) };
        Diagnostic::error(span, format!("this {what} is never closed"))
    }

    pub(super) fn string(&mut self) -> Lexed<Literal> {
        let start = self.at;
        self.at += 1;
        let mut bytes = Vec::new();
        loop {
            match self.rest() {
                [] => return Err(self.never_closed(start, 1, "string")),
                [b'"', ..] => {
                    self.at += 1;
                    return Ok(Literal::String(bytes.into()));
                }
                [b'\\', b'\n', ..] | [b'\\', b'\r', b'\n', ..] => {
                    self.at += 1;
                    self.text_byte();
                    self.skip_while(|byte| byte == b' ' || byte == b'\t');
                }
                [b'\\', b'u', b'{', digit, ..] if digit.is_ascii_hexdigit() => {
                    bytes.extend(self.unicode_escape()?.encode_utf8(&mut [0; 4]).bytes());
                }
                // A backslash that starts no escape stands for itself.
                [b'\\', ..] => bytes.extend(self.byte_escape()?.or_else(|| self.text_byte())),
                _ => bytes.extend(self.text_byte()),
            }
        }
    }

    /// The `id` of a `{id|` that starts here.
    pub(super) fn quoted_string_opening(&self) -> Option<&'a [u8]> {
        let rest = self.rest().strip_prefix(b"{")?;
        let length = rest.iter().position(|&byte| !byte.is_ascii_lowercase() && byte != b'_')?;
        (rest[length] == b'|').then(|| &rest[..length])
    }

    pub(super) fn quoted_string(&mut self, id: &[u8]) -> Lexed<Literal> {
        let start = self.at;
        let closing = [b"|", id, b"}"].concat();
        self.at += closing.len();
        let mut bytes = Vec::new();
        while !self.rest().starts_with(&closing) {
            bytes.push(self.text_byte().ok_or_else(|| self.never_closed(start, closing.len() as u32, "string"))?);
        }
        self.at += closing.len();
        Ok(Literal::String(bytes.into()))
    }

    /// Whether the next two bytes look like one Shift-JIS character that ends in `\`, `{` or `|`.
    fn at_double_byte(&self) -> bool {
        !self.is_utf8 && matches!(self.rest(), [0x81..=0x9f | 0xe0..=0xfc, b'\\' | b'{' | b'|', ..])
    }

    /// Skips a comment. Comments nest, and a `*)` in a string within one does not end it.
    pub(super) fn comment(&mut self) -> Lexed<()> {
        let start = self.at;
        let mut depth = 0usize;
        loop {
            if let Some(id) = self.quoted_string_opening() {
                self.quoted_string(id)?;
                continue;
            }
            match self.rest() {
                [] => {
                    let error = self.never_closed(start, 2, "comment");
                    let is_operator = self.text[start..].starts_with(b"(*)") || self.text[start..].starts_with(b"(*.)");
                    return Err(if is_operator {
                        error.with_hint("write the operator with spaces: `( * )`")
                    } else {
                        error
                    });
                }
                [b'(', b'*', ..] => {
                    self.at += 2;
                    depth += 1;
                }
                [b'*', b')', ..] => {
                    self.at += 2;
                    depth -= 1;
                    if depth == 0 {
                        return Ok(());
                    }
                }
                [b'"', ..] => self.string_in_comment()?,
                [b'\'', b'\'', ..] => self.at += 2,
                [b'\'', b'\\', _, b'\'', ..] => self.at += 4,
                [b'\'', _, b'\'', ..] => self.at += 3,
                [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => _ = self.name(),
                _ => self.at += if self.at_double_byte() { 2 } else { 1 },
            }
        }
    }

    fn string_in_comment(&mut self) -> Lexed<()> {
        let start = self.at;
        self.at += 1;
        loop {
            match self.rest() {
                [] => {
                    let error = self.never_closed(start, 1, "string");
                    return Err(error.with_note("quotes must be paired inside a comment too"));
                }
                [b'"', ..] => {
                    self.at += 1;
                    return Ok(());
                }
                [b'\\', _, ..] => self.at += 2,
                _ => self.at += if self.at_double_byte() { 2 } else { 1 },
            }
        }
    }
}
