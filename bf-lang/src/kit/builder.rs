//! Collects commands with their source map, and knows where the head is.

use std::ops::{Add, Sub};

use bf_engine::code::{Code, Command, Unbalanced};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

/// The most commands that a program may compile to.
pub const MAX_COMMANDS: u64 = 8_000_000;

/// A cell, counted from the origin of the current frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(pub i64);

impl Add<i64> for Cell {
    type Output = Self;

    fn add(self, offset: i64) -> Self {
        Self(self.0 + offset)
    }
}

impl Sub<i64> for Cell {
    type Output = Self;

    fn sub(self, offset: i64) -> Self {
        Self(self.0 - offset)
    }
}

impl Sub for Cell {
    type Output = i64;

    fn sub(self, other: Self) -> i64 {
        self.0 - other.0
    }
}

/// One command, `count` times over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The command.
    pub command: Command,
    /// How often. Never 0.
    pub count: u32,
    /// The source text that it came from.
    pub span: Span,
}

/// A Brainfuck program in the making.
///
/// Past [`MAX_COMMANDS`] it drops whatever it is given, so generators need no error path:
/// [`check_size`](Self::check_size) and [`finish`](Self::finish) report it.
#[derive(Debug, Default)]
pub struct Builder {
    runs: Vec<Run>,
    size: u64,
    head: Cell,
    span: Span,
    overflowed_at: Option<Span>,
}

impl Builder {
    /// An empty program, with the head on cell 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Maps the commands that follow to `span`, and returns the span that it replaces.
    pub fn set_span(&mut self, span: Span) -> Span {
        std::mem::replace(&mut self.span, span)
    }

    /// Where the head is taken to be.
    pub fn head(&self) -> Cell {
        self.head
    }

    /// The number of commands so far.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// Calls the cell under the head `cell` from now on, which moves the frame. Emits nothing.
    pub fn assume(&mut self, cell: Cell) {
        self.head = cell;
    }

    /// Emits `command` `count` times, without tracking the head. Opposite moves cancel.
    pub fn emit(&mut self, command: Command, mut count: u64) {
        if self.overflowed_at.is_some() {
            return;
        }
        while let Some(last) = self.runs.last_mut()
            && count > 0
            && matches!(
                (last.command, command),
                (Command::Left, Command::Right) | (Command::Right, Command::Left)
            )
        {
            let cancelled = count.min(last.count.into());
            count -= cancelled;
            self.size -= cancelled;
            last.count -= cancelled as u32;
            if last.count == 0 {
                self.runs.pop();
            }
        }
        if count > MAX_COMMANDS - self.size {
            self.overflowed_at = Some(self.span);
        } else if count > 0 {
            self.size += count;
            self.runs.push(Run {
                command,
                count: count as u32,
                span: self.span,
            });
        }
    }

    /// Emits the commands in `text`, without tracking the head. Other characters are comments.
    pub fn raw(&mut self, text: &str) {
        for command in text.bytes().filter_map(Command::from_symbol) {
            self.emit(command, 1);
        }
    }

    /// Moves the head to `cell`.
    pub fn go(&mut self, cell: Cell) {
        let distance = cell.0 - self.head.0;
        self.head = cell;
        if distance > 0 {
            self.emit(Command::Right, distance as u64);
        } else if distance < 0 {
            self.emit(Command::Left, distance.unsigned_abs());
        }
    }

    /// `cell += amount`, one command a unit, for any width of cell. Adding 0 emits nothing.
    pub fn add(&mut self, cell: Cell, amount: i64) {
        if amount > 0 {
            self.go(cell);
            self.emit(Command::Increment, amount as u64);
        } else if amount < 0 {
            self.go(cell);
            self.emit(Command::Decrement, amount.unsigned_abs());
        }
    }

    /// `,` on `cell`.
    pub fn read(&mut self, cell: Cell) {
        self.go(cell);
        self.emit(Command::Read, 1);
    }

    /// `.` on `cell`.
    pub fn write(&mut self, cell: Cell) {
        self.go(cell);
        self.emit(Command::Write, 1);
    }

    /// `[` on `cell`.
    pub fn open(&mut self, cell: Cell) {
        self.go(cell);
        self.emit(Command::Open, 1);
    }

    /// `]` on `cell`.
    pub fn close(&mut self, cell: Cell) {
        self.go(cell);
        self.emit(Command::Close, 1);
    }

    /// Starts the program so many cells to the right, so that it may use as many left of cell 0.
    pub fn reserve(&mut self, cells: u32) {
        let runs = std::mem::take(&mut self.runs);
        self.size = 0;
        self.span = runs.first().map_or(self.span, |run| run.span);
        if !runs.is_empty() {
            self.emit(Command::Right, cells.into());
        }
        for run in runs {
            self.span = run.span;
            self.emit(run.command, run.count.into());
        }
    }

    /// Whether the program has grown too large.
    pub fn is_full(&self) -> bool {
        self.overflowed_at.is_some()
    }

    /// Fails once the program has grown too large. Expansions call this to stop early.
    pub fn check_size(&self) -> Result<(), Diagnostic> {
        match self.overflowed_at {
            None => Ok(()),
            Some(span) => Err(Diagnostic::new("the generated Brainfuck is too large")
                .at(span, "the limit is reached here")
                .note(format!(
                    "a program may compile to at most {MAX_COMMANDS} commands"
                ))),
        }
    }

    /// The finished program.
    pub fn finish(self) -> Result<Code, Diagnostic> {
        self.check_size()?;
        let mut commands = Vec::with_capacity(self.size as usize);
        let mut spans = Vec::with_capacity(self.size as usize);
        for run in &self.runs {
            let length = commands.len() + run.count as usize;
            commands.resize(length, run.command);
            spans.resize(length, run.span);
        }
        Code::new(commands, spans).map_err(|unbalanced| match unbalanced {
            Unbalanced::Open(span) => {
                Diagnostic::new("unmatched `[`").at(span, "this loop is never closed")
            }
            Unbalanced::Close(span) => {
                Diagnostic::new("unmatched `]`").at(span, "this closes no loop")
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::testing::symbols;

    #[test]
    fn opposite_moves_cancel() {
        let mut b = Builder::new();
        b.go(Cell(2));
        b.go(Cell(5));
        b.add(Cell(1), -2);
        assert_eq!(b.size(), 3);
        assert_eq!(symbols(&b.finish().unwrap()), ">--");
    }

    #[test]
    fn each_command_maps_to_the_span_that_was_set() {
        let (first, second) = (Span::new(0..3), Span::new(4..9));
        let mut b = Builder::new();
        b.set_span(first);
        b.add(Cell(0), 2);
        b.set_span(second);
        b.write(Cell(0));
        assert_eq!(b.finish().unwrap().spans(), [first, first, second]);
    }

    #[test]
    fn the_size_limit_names_the_place_that_passed_it() {
        let mut b = Builder::new();
        b.set_span(Span::new(4..9));
        b.add(Cell(0), 4_000_000_000);
        b.set_span(Span::new(10..11));
        b.add(Cell(0), 1);
        assert_eq!(b.finish().unwrap_err().labels[0].span, Span::new(4..9));
    }
}
