//! The views that show a program and not its result: its Brainfuck, `explain` and the stepper.

use bf_driver::streams::Input;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::syntax::Alphabet;
use bf_trace::{Reader, Start, Tracer};
use serde::Serialize;

use crate::listener::Reported;
use crate::program::Program;
use crate::request::{Trace, Unit};

/// The most commands in a row of the Brainfuck.
const ROW: usize = 64;

/// A program's Brainfuck, in rows.
#[derive(Default, Serialize)]
pub struct Commands {
    text: String,
    /// For each row, the line of the program that it came from, if one.
    lines: Vec<Option<usize>>,
}

pub fn commands(program: &mut Program) -> Result<Commands, Reported> {
    let code = program.compile()?;
    let text = program.sources.pieces()[0].span.range();
    let line_ends = program.sources.text()[text.clone()].match_indices('\n');
    let line_ends: Vec<_> = line_ends.map(|(at, _)| at).collect();
    let (mut rows, mut width) = (Commands::default(), 0);
    for (&command, span) in code.commands().iter().zip(code.spans()) {
        let span = span.range();
        let is_users = !span.is_empty() && span.end <= text.end;
        let line = is_users.then(|| line_ends.partition_point(|&end| end < span.start) + 1);
        if width == ROW || rows.lines.last() != Some(&line) {
            rows.text.extend(rows.lines.last().map(|_| '\n'));
            rows.lines.push(line);
            width = 0;
        }
        let symbol = Alphabet::Symbols.spell(command);
        rows.text
            .extend(symbol.or(Alphabet::Letters.spell(command)));
        width += 1;
    }
    Ok(rows)
}

/// What `brainfold explain` prints.
pub fn explain(program: &mut Program) -> Result<String, Reported> {
    let code = program.compile()?;
    let mut table = Vec::new();
    bf_trace::explain::table(&mut table, &program.setup, &program.sources, &code)
        .expect("memory takes every write");
    Ok(String::from_utf8(table).expect("the table is text"))
}

/// The page of the stepper.
pub fn trace(program: &mut Program, trace: &Trace) -> Result<String, Reported> {
    let place = trace.from.as_deref().map(str::parse).transpose();
    let place = place.map_err(|cause: String| program.fail(&Diagnostic::new(cause)))?;
    let place = place.map(bf_trace::Place::or_nearest);
    let visit = trace.visit;
    let request = bf_trace::Request {
        unit: match trace.unit {
            Some(Unit::Line) => bf_trace::Unit::Line,
            Some(Unit::Command) => bf_trace::Unit::Command,
            None => bf_trace::Unit::usual(program.setup.lang),
        },
        length: trace.length.unwrap_or(bf_trace::PAGE_LENGTH),
        start: place.map(|place| Start { place, visit }),
    };
    let tracer = Tracer::new(program.setup, &mut program.sources, request);
    let tracer = tracer.map_err(|error| program.fail(&error))?;
    program.warn(&tracer.warnings);
    let mut input = Input::fixed(program.input.to_vec());
    let recording = tracer.record(&program.sources, &mut input);
    let recording = recording.map_err(|error| program.fail(&error.into_diagnostic()))?;
    Ok(recording.page(&Reader::Embedded))
}
