//! `shiftc explain`: what the optimiser and the analysis of captures make of the user's code.

mod clauses;

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::ir::{self, Captures, Function, FunctionId, Program, Reason};
use crate::optimize::optimize;
use crate::source::{Sources, Span};
use crate::term::{self, Inline};

/// The most characters of source that a line quotes.
const QUOTED: usize = 40;

pub fn explain(program: &term::Program, sources: &Sources, level: u8) -> String {
    let mut text = match program.checked {
        true => "The program is checked: it tests the shapes of values as it runs.\n".to_owned(),
        false => "The program is proved: it needs no run-time type checks.\n".to_owned(),
    };
    for (title, rows) in [
        ("Functions", functions(program, sources, level)),
        ("Handler clauses", clauses::rows(ir::flatten(program, sources), sources, level)),
    ] {
        if !rows.is_empty() {
            let _ = writeln!(text, "\n{title}:");
        }
        rows.iter().for_each(|row| _ = writeln!(text, "  {row}"));
    }
    text
}

/// One version of the program, with the copies that it has of each source function.
struct Analysis {
    program: Program,
    captures: Captures,
    copies: FxHashMap<Span, Vec<FunctionId>>,
}

impl Analysis {
    fn new(program: Program) -> Analysis {
        let mut copies: FxHashMap<Span, Vec<FunctionId>> = FxHashMap::default();
        for (index, function) in program.functions.iter().enumerate() {
            copies.entry(function.about.span).or_default().push(FunctionId::new(index));
        }
        Analysis { captures: Captures::of(&program), program, copies }
    }

    /// Why each copy of `source` captures, if it does.
    fn reasons(&self, source: &Function) -> Vec<Option<Reason>> {
        let copies = self.copies.get(&source.about.span).into_iter().flatten();
        let named = copies.filter(|&&id| self.program.function(id).about.name == source.about.name);
        named.map(|&id| self.captures.reason(id)).collect()
    }

    fn cause(&self, source: &Function, sources: &Sources) -> Option<String> {
        let name = |id| &self.program.function(id).about.name;
        let (span, detail) = match self.reasons(source).into_iter().flatten().next()? {
            Reason::Edits(span) => (span, String::new()),
            Reason::Calls(callee, span) => (span, format!(" calls {}", name(callee))),
            Reason::Applies(callee, span) => (span, format!(" may call {}", name(callee))),
        };
        Some(format!("`{}` at {}{detail}", quote(span, sources), sources.position(span)))
    }
}

fn functions(program: &term::Program, sources: &Sources, level: u8) -> Vec<String> {
    let built = Analysis::new(optimize(ir::flatten(program, sources), level));
    // Without inlining, a cause is a call that the user wrote, and every used function has a verdict of its own.
    let mut pinned = ir::flatten(program, sources);
    let named = pinned.functions.iter_mut().filter(|function| function.is_users_named());
    named.for_each(|function| function.about.inline = Inline::Never);
    let (pinned, all) = (Analysis::new(optimize(pinned, level)), Analysis::new(ir::flatten_all(program, sources)));

    let mut listed: Vec<&Function> = all.program.functions.iter().filter(|each| each.is_users_named()).collect();
    listed.sort_by_key(|function| function.about.span);
    let row = |function: &Function| {
        let versions = [(&built, ""), (&pinned, " (inlined)"), (&all, " (unused)")];
        let (version, fate) =
            versions.into_iter().find(|(version, _)| !version.reasons(function).is_empty()).unwrap_or(versions[2]);
        let reasons = version.reasons(function);
        let cause = || pinned.cause(function, sources).or_else(|| version.cause(function, sources)).unwrap_or_default();
        let verdict = match reasons.iter().flatten().count() {
            0 => format!("native{fate}"),
            count if count == reasons.len() => format!("capturing{fate}: {}", cause()),
            count => format!("capturing in {count} of {} copies{fate}: {}", reasons.len(), cause()),
        };
        format!("{} ({}): {verdict}", function.about.name, sources.position(function.about.span))
    };
    listed.into_iter().map(row).collect()
}

/// The start of the source at `span`.
fn quote(span: Span, sources: &Sources) -> String {
    let bytes = sources.file(span.file).text.get(span.start as usize..span.end as usize).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(8 * QUOTED)]);
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match words.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("{}...", &words[..end]),
        None => words,
    }
}
