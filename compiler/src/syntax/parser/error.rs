//! Syntax errors, their hints, and going on after one.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::lexer::Token;
use crate::syntax::{MAX_ERRORS, unsupported};

impl Parser<'_> {
    /// Parses a whole file. After an error it starts again at the next definition in the first column.
    pub(super) fn file<T>(mut self, phrases: fn(&mut Self) -> Parsed<Vec<T>>) -> Result<Vec<T>, Vec<Diagnostic>> {
        let mut errors = Vec::new();
        loop {
            let error = match phrases(&mut self) {
                Ok(all) if *self.peek() == Token::End => return if errors.is_empty() { Ok(all) } else { Err(errors) },
                Ok(_) => self.expected("a definition"),
                Err(error) => error,
            };
            // A closing word may belong to something that was skipped.
            if errors.is_empty() || !matches!(self.symbol(), "end" | "in" | "done" | ")") {
                errors.push(*error);
            }
            self.next += 1;
            while !(self.at_definition() && self.starts_line(self.span())) {
                if *self.peek() == Token::End {
                    return Err(errors);
                }
                self.next += 1;
            }
            if errors.len() == MAX_ERRORS {
                return Err(errors);
            }
        }
    }

    fn at_definition(&self) -> bool {
        matches!(self.symbol(), "let" | "type" | "module" | "exception" | "val" | "external" | "open" | "include")
    }

    fn starts_line(&self, span: Span) -> bool {
        self.text[..span.start as usize].last().is_none_or(|&byte| byte == b'\n')
    }

    fn source(&self, span: Span) -> String {
        String::from_utf8_lossy(&self.text[span.start as usize..span.end as usize]).into()
    }

    pub(super) fn unsupported<T>(&self, feature: &str) -> Parsed<T> {
        Err(unsupported(self.span(), feature).into())
    }

    /// The error for finding the next token in place of `wanted`.
    pub(super) fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let found = match self.peek() {
            Token::End => "the end of the file".to_string(),
            Token::Literal(_) if self.span().end - self.span().start > 20 => "a literal".to_string(),
            _ => format!("`{}`", self.source(self.span())),
        };
        let error = Diagnostic::error(self.span(), format!("expected {wanted}, but found {found}"));
        Box::new(Diagnostic { hint: self.hint(wanted), ..error })
    }

    /// The error for a missing `closing` that would pair with the token at `opening`.
    pub(super) fn unclosed(&self, closing: &str, opening: Span) -> Box<Diagnostic> {
        let line = 1 + self.text[..opening.start as usize].iter().filter(|&&byte| byte == b'\n').count();
        let opener = self.source(opening);
        let mut error = self.expected(&format!("`{closing}`"));
        error.notes.push(format!("the `{opener}` on line {line} has no `{closing}`"));
        let before = self.lexemes.partition_point(|lexeme| lexeme.span.start < opening.start).checked_sub(1);
        if closing == "in" && self.starts_line(opening) {
            let after_semicolon = before.is_some_and(|i| self.lexemes[i].token == Token::Reserved(";"));
            error.hint = Some(if after_semicolon {
                "the `;` before that `let` makes it part of the previous expression; remove the `;`".into()
            } else {
                "the definition before that `let` is not finished".into()
            });
        }
        error
    }

    fn hint(&self, wanted: &str) -> Option<String> {
        let behind = |count: usize| self.next.checked_sub(count).map(|i| &self.lexemes[i].token);
        if let (Some(Token::Lower(operator)), Some(Token::Lower(k) | Token::Reserved(k @ "_"))) = (behind(2), behind(1))
            && matches!(*operator, "shift" | "control" | "shift0" | "control0")
            && self.at("->")
        {
            return Some(format!("write `{operator} (fun {k} -> ...)`; `{operator} {k} -> ...` is for .lam files"));
        }
        let is_keyword = self.symbol().starts_with(char::is_alphabetic);
        let among_params = matches!(wanted, "`=`" | "`->`") && matches!(self.symbol_at(1), "=" | "->");
        let wants_name = wanted.ends_with("name") || wanted == "a pattern" || among_params;
        Some(match self.symbol() {
            "else" if !wants_name => {
                "a `;` ends an `if`; put `begin` and `end` around a `then` branch of several statements".into()
            }
            "in" if wanted == "a definition" => {
                "a top-level `let` has no `in`; to start an expression here, put `;;` before its `let`".into()
            }
            "=" if wanted == "`->`" => "write `->` here".into(),
            "//" | "/*" | "/**" => "a comment is written `(* like this *)`".into(),
            "=>" => "write `->` here".into(),
            "->" if wanted == "`=`" => "write `=` here".into(),
            "<-" => "`<-` sets a field `r.x` or an element `a.(i)`; a `ref` is set with `:=`".into(),
            "," if wanted == "`}`" => "fields are separated by `;`".into(),
            "'" if wanted == "an expression" => "a string is written in double quotes".into(),
            keyword if is_keyword && wants_name => format!("`{keyword}` is a keyword, so it cannot be a name"),
            _ if wanted.ends_with("lower-case name") && matches!(self.peek(), Token::Upper(_)) => {
                "only constructors and modules start with a capital letter".into()
            }
            _ if wanted == "a definition" && self.at_expr() => {
                "to run an expression after a definition, put `;;` or `let () =` before it".into()
            }
            _ => return None,
        })
    }
}
