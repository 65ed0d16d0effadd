//! Finds the code that a place names, and names the place of some code.

use std::ops::{Range, RangeInclusive};
use std::path::{Component, Path, PathBuf};

use bf_driver::lines::{Event, Inspector};
use bf_engine::diagnostic::{Diagnostic, printable};
use bf_engine::report::{amount, grouped};
use bf_engine::source::{Piece, Sources, Span};

use crate::ending::Verdict;
use crate::place::{IfBlank, Place, Start};

/// The statements, or the command, at which a trace starts.
#[derive(Clone, Debug)]
pub struct Target {
    /// Where their text starts.
    starts: RangeInclusive<u32>,
    /// The first of them.
    pub span: Span,
    /// The place, as a sentence names it.
    pub words: String,
    pub visit: u64,
}

impl Target {
    /// What `start` names among `code`, the places of all statements or commands.
    pub fn new(start: &Start, sources: &Sources, code: &[Span]) -> Result<Self, Diagnostic> {
        let (place, words) = (&start.place, words(&start.place));
        let piece = piece(place.file.as_deref(), sources)?;
        let no_code = || Diagnostic::new(format!("{words} holds no code"));
        let text = &sources.text()[piece.span.range()];
        let mut lines = text.split_inclusive('\n');
        let skipped: usize = lines.by_ref().take(place.line - 1).map(str::len).sum();
        let takes_nearest = place.if_blank == IfBlank::Nearest;
        let Some(line) = lines.next().or(takes_nearest.then_some("")) else {
            let length = amount(text.lines().count() as u64, "line");
            return Err(no_code().note(format!("`{}` has {length}", printable(&piece.name))));
        };
        let first = piece.span.start as usize + skipped;
        let column = line.char_indices().nth(place.column.unwrap_or(1) - 1);
        let at = (first + column.map_or(line.len(), |(at, _)| at)) as u32;
        let in_line = || {
            let line = first..first + line.len();
            (code.iter().copied()).filter(move |span| line.contains(&(span.start as usize)))
        };
        let by_start = |span: &Span| span.start;
        let around = in_line().filter(|span| span.start <= at && at < span.end);
        let later = in_line().filter(|span| span.start >= at);
        let Some(span) = (around.max_by_key(by_start)).or_else(|| later.min_by_key(by_start))
        else {
            let in_piece = (code.iter().copied())
                .filter(|span| piece.span.range().contains(&(span.start as usize)));
            let nearest = in_piece.min_by_key(|span| (span.start < at, span.start.abs_diff(at)));
            let nearest = nearest.ok_or_else(no_code)?;
            if takes_nearest {
                let (place, visit) = (name(sources, nearest, Precision::Line), start.visit);
                return Self::new(&Start { place, visit }, sources, code);
            }
            let help = format!("start at `{}`", name(sources, nearest, Precision::Column));
            return Err(no_code().at(nearest, "the nearest code").help(help));
        };
        let last = match place.column {
            Some(_) => span.start,
            None => in_line().map(|span| span.start).fold(span.start, u32::max),
        };
        Ok(Self {
            starts: span.start..=last,
            span,
            words,
            visit: start.visit.get(),
        })
    }

    /// Whether it is one statement, so that what ran before does not decide what is a visit.
    pub fn is_single(&self) -> bool {
        self.starts.start() == self.starts.end()
    }

    /// Whether `event` is a visit of it.
    pub fn is_visited_by(&self, event: Event) -> bool {
        match event {
            Event::Line(place) => self.starts.contains(&place.start),
            Event::SameLine(place) => self.is_single() && self.starts.contains(&place.start),
            Event::Return | Event::End => false,
        }
    }

    /// Whether one of its stops lies among `commands` of the program that `inspector` reads.
    pub fn stops_in(&self, commands: &Range<usize>, inspector: &dyn Inspector) -> bool {
        inspector.statements().iter().any(|statement| {
            self.is_visited_by(Event::Line(statement.place))
                && statement.stop.is_some_and(|at| commands.contains(&at))
        })
    }

    /// The error of a run that reached it only `visits` times, and ended as `verdict` says.
    pub fn unreached(&self, visits: u64, verdict: Verdict) -> Diagnostic {
        let (words, times) = (&self.words, amount(visits, "time"));
        match (verdict, visits) {
            (Err(error), _) => error.note(format!(
                "the trace has not started: {words} had been reached {times}"
            )),
            (Ok(_), 0) => Diagnostic::new(format!("the run never reaches {words}"))
                .at(self.span, format!("reached {times}"))
                .help("start at another place, or give the program other input"),
            (Ok(_), _) => Diagnostic::new(format!("the run reaches {words} only {times}"))
                .at(
                    self.span,
                    format!("there is no visit {}", grouped(self.visit)),
                )
                .help(format!("the last visit is {}", grouped(visits))),
        }
    }
}

/// How much of a place to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Line,
    Column,
}

/// The place that names the code at `span`.
pub fn name(sources: &Sources, span: Span, precision: Precision) -> Place {
    let location = sources.locate(span).expect("code lies in the sources");
    let file = |piece: &Piece| {
        let namesakes = (sources.pieces().iter()).filter(|other| other.name == piece.name);
        match &piece.path {
            Some(path) if namesakes.count() > 1 => path.display().to_string(),
            _ => piece.name.clone(),
        }
    };
    let piece = sources.piece_at(span).filter(|piece| piece.span.start > 0);
    let mut place = Place {
        file: piece.map(file),
        line: location.line,
        column: None,
        if_blank: IfBlank::Error,
    };
    // A file's name that ends in a number would be taken for the line.
    if precision == Precision::Column || place.to_string().parse().as_ref() != Ok(&place) {
        place.column = Some(location.column);
    }
    place
}

/// `place` as a sentence names it.
pub fn words(place: &Place) -> String {
    let column = place.column.map(|column| format!("column {column} of "));
    let file = (place.file.as_ref()).map(|file| format!(" of {}", printable(file)));
    let (column, file) = (column.unwrap_or_default(), file.unwrap_or_default());
    format!("{column}line {}{file}", place.line)
}

/// The text that `file` names: exactly, or else by the end of its path.
fn piece<'a>(file: Option<&str>, sources: &'a Sources) -> Result<&'a Piece, Diagnostic> {
    let pieces = sources.pieces();
    let Some(file) = file else {
        return (pieces.first()).ok_or_else(|| Diagnostic::new("the program holds no code"));
    };
    let parts = Path::new(file).components();
    let path: PathBuf = parts.filter(|part| *part != Component::CurDir).collect();
    let tests: [&dyn Fn(&Piece) -> bool; 3] = [
        &|piece| piece.path.as_deref() == Some(Path::new(file)),
        &|piece| Path::new(&piece.name) == path,
        &|piece| {
            piece.path.as_ref().is_some_and(|own| own.ends_with(&path))
                || path.is_absolute() && path.ends_with(&piece.name)
        },
    ];
    let mut matches =
        (tests.iter()).map(|test| Vec::from_iter(pieces.iter().filter(|it| test(it))));
    let file = printable(file);
    let cause = match matches.find(|found| !found.is_empty()).as_deref() {
        Some([piece]) => return Ok(piece),
        Some(_) => format!("the program has several files named `{file}`"),
        None => format!("the program has no file `{file}`"),
    };
    let own = (pieces.iter()).filter(|piece| piece.span.start == 0 || piece.path.is_some());
    let names: Vec<_> = (own.map(|piece| name(sources, piece.span, Precision::Line).file))
        .map(|file| format!("`{}`", printable(file.as_ref().unwrap_or(&pieces[0].name))))
        .collect();
    Err(Diagnostic::new(cause).help(format!("name one of {}", names.join(", "))))
}
