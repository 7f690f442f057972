//! `shiftc trace`: prints each step of a reference machine, as a table or as JSON.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use bumpalo::Bump;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::{Map, Value, json};

use super::report::Reporter;
use crate::calculus;
use crate::calculus::machines::{Ending, Machine, Run, Step};
use crate::diagnostic::cause;
use crate::source::{FileId, Sources};

/// The most characters in a cell of the table, and in a string of the JSON.
const TEXT_WIDTH: usize = 48;
const JSON_WIDTH: usize = 2000;
/// Columns fit their contents in a trace shorter than this; a longer one is printed as it runs.
const MEASURED_STEPS: usize = 5000;

#[derive(Args, Debug)]
pub struct TraceOptions {
    /// The machine to run
    #[arg(long, default_value = "vm", value_parser = machine_parser())]
    machine: Machine,
    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    steps: usize,
    /// How to print the steps
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
enum Format {
    /// Aligned columns
    #[default]
    Text,
    /// One JSON object
    Json,
}

fn machine_parser() -> impl TypedValueParser<Value = Machine> {
    let named = |name: String| Machine::ALL.into_iter().find(|machine| machine.name() == name).ok_or("no such machine");
    PossibleValuesParser::new(Machine::ALL.map(Machine::name)).try_map(named)
}

/// Exits 1 if the term is rejected and 2 if the machine is stuck, as `shiftc run` does.
pub fn trace(file: FileId, options: &TraceOptions, sources: &Sources, reporter: Reporter) -> ExitCode {
    let arena = Bump::new();
    let width = if options.format == Format::Text { TEXT_WIDTH } else { JSON_WIDTH };
    let start = |expr| options.machine.start(expr, &arena, width, options.steps).map_err(|error| vec![error]);
    let mut run = match calculus::read(sources, file, &arena).and_then(start) {
        Ok(run) => run,
        Err(errors) => {
            reporter.print(&errors, sources);
            return ExitCode::FAILURE;
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let written = match options.format {
        Format::Text => write_table(options, &mut run, &mut out),
        Format::Json => write_json(options.machine, &mut run, sources, &mut out),
    };
    match (written.and_then(|()| out.flush()), run.ending) {
        (Err(error), _) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write the trace: {}", cause(&error));
            ExitCode::FAILURE
        }
        (Ok(()), Ending::Stuck(error)) => {
            reporter.print(&[error], sources);
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn write_table(options: &TraceOptions, run: &mut Run, out: &mut impl Write) -> io::Result<()> {
    let header = Step { cells: options.machine.columns().iter().map(|&name| name.into()).collect(), captured: None };
    let measured: Vec<Step> = run.take(MEASURED_STEPS).collect();
    let is_whole = measured.len() < MEASURED_STEPS;
    let widest = |column: usize| measured.iter().chain([&header]).map(|step| step.cells[column].chars().count()).max();
    let widths: Vec<_> =
        (0..header.cells.len()).map(|column| widest(column).filter(|_| is_whole).unwrap_or(TEXT_WIDTH)).collect();
    let digits = if is_whole { 4 } else { options.steps.to_string().len() };
    let mut write_row = |label: String, step: Step| {
        let mut line = format!("{label:>digits$}");
        line.extend(step.cells.iter().zip(&widths).map(|(cell, width)| format!(" | {cell:width$}")));
        line.extend(step.captured.map(|(name, contents)| format!("   {name} = {contents}")));
        writeln!(out, "{}", line.trim_end())
    };
    write_row("step".into(), header)?;
    measured.into_iter().chain(&mut *run).enumerate().try_for_each(|(n, step)| write_row(n.to_string(), step))?;
    match &run.ending {
        Ending::Result(value) => writeln!(out, "result: {value}"),
        Ending::Stuck(error) => writeln!(out, "stuck: {}", error.message),
        Ending::Unfinished => writeln!(out, "stopped at step {}; --steps sets the limit", options.steps),
    }
}

fn write_json(machine: Machine, run: &mut Run, sources: &Sources, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"machine":{},"steps":["#, json!(machine.name()))?;
    for (number, step) in run.enumerate() {
        let cells = machine.columns().iter().zip(step.cells);
        let mut object: Map<_, _> = cells.map(|(&column, cell)| (column.into(), cell.into())).collect();
        object.insert("step".into(), number.into());
        object.extend(step.captured.map(|(name, text)| ("captured".into(), json!({ "name": name, "contents": text }))));
        write!(out, "{}\n{}", if number == 0 { "" } else { "," }, Value::Object(object))?;
    }
    let (key, value) = match &run.ending {
        Ending::Result(value) => ("result", json!(value)),
        Ending::Stuck(error) => {
            ("error", json!({ "position": sources.position(error.span), "message": error.message }))
        }
        Ending::Unfinished => ("stopped", json!(true)),
    };
    writeln!(out, "\n],\"{key}\":{value}}}")
}
