//! `run --profile`: the loops or source lines that took the most steps.
//!
//! The engine pauses after each slice of steps, and the whole slice is credited to the place of
//! that pause. So the shares are estimates, and the run keeps its speed.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;

use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::printable;
use bf_engine::host::Moment;
use bf_engine::report::{self, amount, grouped};
use bf_engine::source::{Sources, Span};

use crate::program::Program;

/// The most places that the table lists.
const ROWS: usize = 10;
/// The most characters of source in a row.
const EXCERPT_WIDTH: usize = 50;

/// Where a run was when it paused.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Sample {
    /// At these commands.
    Commands(Range<usize>),
    /// At this source, as the tape of a Pythonic program tells.
    Source(Span),
}

/// The steps of a run so far, by place.
#[derive(Default)]
pub struct Profile {
    samples: HashMap<Sample, u64>,
    sampled_steps: u64,
}

impl Profile {
    /// Credits the steps since the last sample to the place of `moment`.
    pub fn add(&mut self, code: &Code, moment: &Moment) {
        let sample = report::located(code, moment)
            .map_or_else(|| Sample::Commands(moment.commands.clone()), Sample::Source);
        *self.samples.entry(sample).or_default() += moment.steps - self.sampled_steps;
        self.sampled_steps = moment.steps;
    }

    /// The table for a run that took `steps` in all.
    pub fn table(&self, program: &Program, code: &Code, steps: u64) -> String {
        let unit = match program.setup.lang.alphabet() {
            Some(_) => Unit::Loop(Loops::of(code)),
            None => Unit::Line,
        };
        let mut places: HashMap<Option<Span>, u64> = HashMap::new();
        for (sample, steps) in &self.samples {
            *places
                .entry(unit.place(sample, code, &program.sources))
                .or_default() += steps;
        }
        let mut places = Vec::from_iter(places);
        places.sort_by_key(|&(span, steps)| (Reverse(steps), span.map(|span| span.start)));

        let total = amount(steps, "step");
        if places.is_empty() {
            return format!("profile: {total}, too few to tell where they went");
        }
        let others = places.split_off(places.len().min(ROWS));
        let mut rows: Vec<_> = (places.into_iter())
            .map(|(span, steps)| unit.row(span, steps, &program.sources))
            .collect();
        if !others.is_empty() {
            rows.push(Row {
                steps: others.iter().map(|(_, steps)| steps).sum(),
                place: format!("({} more)", others.len()),
                source: String::new(),
            });
        }
        format!("profile: {total}\n{}", self.lay_out(unit.heading(), &rows))
    }

    fn lay_out(&self, heading: &str, rows: &[Row]) -> String {
        let steps_width = grouped(self.sampled_steps).len().max("steps".len());
        let widths = rows.iter().map(|row| row.place.chars().count());
        let place_width = widths.max().unwrap_or(0);
        let mut text = format!(" share  {:>steps_width$}  {heading}", "steps");
        for Row {
            steps,
            place,
            source,
        } in rows
        {
            let share = 100.0 * *steps as f64 / self.sampled_steps.max(1) as f64;
            let steps = grouped(*steps);
            let line =
                format!("{share:5.1}%  {steps:>steps_width$}  {place:place_width$}  {source}");
            let _ = write!(text, "\n{}", line.trim_end());
        }
        text
    }
}

struct Row {
    steps: u64,
    place: String,
    source: String,
}

/// What one row of the table stands for.
enum Unit {
    /// A loop of plain Brainfuck, without the loops inside it.
    Loop(Loops),
    /// A line of a high-level language.
    Line,
}

impl Unit {
    fn heading(&self) -> &'static str {
        match self {
            Self::Loop(_) => "loop",
            Self::Line => "line",
        }
    }

    /// The source of the loop or line that holds `sample`.
    fn place(&self, sample: &Sample, code: &Code, sources: &Sources) -> Option<Span> {
        let spans = code.spans();
        let line = |span| Some(Span::new(sources.locate(span)?.bytes));
        match (self, sample) {
            (Self::Loop(loops), Sample::Commands(commands)) => {
                let found = loops.around(commands)?;
                Some(spans[found.start].to(spans[found.end - 1]))
            }
            // The Brainfuck of such a program is its interpreter, which belongs to no line.
            (Self::Line, Sample::Commands(_)) if report::locates(code) => None,
            (Self::Line, Sample::Commands(commands)) => line(*spans.get(commands.start)?),
            (_, Sample::Source(span)) => line(*span),
        }
    }

    fn row(&self, span: Option<Span>, steps: u64, sources: &Sources) -> Row {
        let found =
            span.and_then(|span| Some((sources.locate(span)?, &sources.text()[span.range()])));
        let (place, source) = match (self, found) {
            (Self::Loop(_), Some((at, text))) => {
                (format!("{}:{}:{}", at.name, at.line, at.column), text)
            }
            (Self::Line, Some((at, text))) => (format!("{}:{}", at.name, at.line), text),
            (Self::Loop(_), None) => ("(outside all loops)".to_owned(), ""),
            (Self::Line, None) => ("(no line of the program)".to_owned(), ""),
        };
        Row {
            steps,
            place: printable(&place),
            source: excerpt(source),
        }
    }
}

/// The start of `text`, on one line.
fn excerpt(text: &str) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars);
    let start: String = characters.by_ref().take(EXCERPT_WIDTH).collect();
    printable(&start)
        + if characters.next().is_some() {
            "…"
        } else {
            ""
        }
}

/// The loops of a program, in the order in which they open.
struct Loops(Vec<Loop>);

struct Loop {
    /// From bracket to bracket.
    commands: Range<usize>,
    outer: Option<usize>,
}

impl Loops {
    fn of(code: &Code) -> Self {
        let (mut loops, mut open) = (Vec::new(), None);
        for (at, command) in code.commands().iter().enumerate() {
            match (command, open) {
                (Command::Open, _) => {
                    let outer = open.replace(loops.len());
                    loops.push(Loop {
                        commands: at..at,
                        outer,
                    });
                }
                (Command::Close, Some(index)) => {
                    loops[index].commands.end = at + 1;
                    open = loops[index].outer;
                }
                _ => {}
            }
        }
        Self(loops)
    }

    /// The innermost loop that holds all of `commands`.
    fn around(&self, commands: &Range<usize>) -> Option<&Range<usize>> {
        let opened = (self.0).partition_point(|it| it.commands.start <= commands.start);
        let mut found = self.0[..opened].last()?;
        while found.commands.end < commands.end {
            found = &self.0[found.outer?];
        }
        Some(&found.commands)
    }
}
