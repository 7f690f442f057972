//! Renders diagnostics, for people or for editors.

use std::io::{IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::{ColorChoice, ValueEnum};
use serde_json::json;

use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Sources, Span};

/// The most diagnostics shown at once.
const MAX_SHOWN: usize = 100;
/// A longer span is marked only on its first line.
const MAX_MARKED_LINES: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// The message with its source marked
    #[default]
    Human,
    /// One JSON object a line
    Json,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Reporter {
    format: MessageFormat,
    colored: bool,
}

impl Reporter {
    /// `Auto` colours a terminal, unless `NO_COLOR` is set.
    pub fn new(format: MessageFormat, color: ColorChoice) -> Reporter {
        let colored = match color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                std::io::stderr().is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
            }
        };
        Reporter { format, colored }
    }

    /// Writes to standard error, where a failure leaves nobody to tell.
    pub fn print(self, diagnostics: &[Diagnostic], sources: &Sources) {
        _ = std::io::stderr().write_all(self.render(diagnostics, sources).as_bytes());
    }

    pub fn render(self, diagnostics: &[Diagnostic], sources: &Sources) -> String {
        let (shown, hidden) = diagnostics.split_at(diagnostics.len().min(MAX_SHOWN));
        if self.format == MessageFormat::Json {
            return shown.iter().map(|diagnostic| format!("{}\n", json(diagnostic, sources))).collect();
        }
        let mut paragraphs: Vec<String> =
            shown.iter().map(|diagnostic| self.human(diagnostic, sources) + "\n").collect();
        if !hidden.is_empty() {
            paragraphs.push(format!("{} more messages are not shown\n", hidden.len()));
        }
        paragraphs.join("\n")
    }

    fn human(self, diagnostic: &Diagnostic, sources: &Sources) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let file = sources.file(diagnostic.span.file);
        let mut group = Group::with_title(level.primary_title(&diagnostic.message));
        if !file.text.is_empty() {
            let (text, marked) = excerpt(diagnostic.span, sources);
            let line = sources.line_and_column(diagnostic.span).0 as usize;
            let snippet = Snippet::source(text).path(&file.name).line_start(line).fold(false);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
        }
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(note));
        let hint = diagnostic.hint.iter().map(|hint| Level::HELP.with_name("hint").message(hint));
        let renderer = if self.colored { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes.chain(hint))])
    }
}

/// The whole lines that `span` touches, as UTF-8, and where it is in them.
fn excerpt(span: Span, sources: &Sources) -> (String, Range<usize>) {
    let text = &sources.file(span.file).text;
    let line_end = |from: usize| from + text[from..].iter().take_while(|byte| !b"\r\n".contains(byte)).count();
    let start = span.start as usize;
    let mut end = (span.end as usize).clamp(start, text.len());
    if text[start..end].iter().filter(|&&byte| byte == b'\n').count() >= MAX_MARKED_LINES {
        end = line_end(start);
    }
    let line_start = start - sources.line_and_column(span).1 as usize;
    let [before, marked, after] =
        [line_start..start, start..end, end..line_end(end)].map(|range| String::from_utf8_lossy(&text[range]));
    (format!("{before}{marked}{after}"), before.len()..before.len() + marked.len())
}

/// Lines and columns count from 1, and a column counts characters.
fn json(diagnostic: &Diagnostic, sources: &Sources) -> serde_json::Value {
    let span = diagnostic.span;
    let file = sources.file(span.file);
    let [(line, column), (end_line, end_column)] = [span.start, span.end].map(|start| {
        let (line, bytes) = sources.line_and_column(Span { start, ..span });
        let before = String::from_utf8_lossy(&file.text[(start - bytes) as usize..start as usize]);
        (line, before.chars().count() + 1)
    });
    json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "file": file.name,
        "line": line,
        "column": column,
        "end_line": end_line,
        "end_column": end_column,
        "notes": diagnostic.notes,
        "hint": diagnostic.hint,
    })
}
