//! A program as a list of commands: what every front end makes and every back end starts from.

mod fault_map;

use std::fmt::Debug;
use std::sync::Arc;

use crate::text::source::Span;

pub use fault_map::{Digits, Exit, FaultMap, Origin};

/// One command of either alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `>` or `R`.
    Right,
    /// `<` or `L`.
    Left,
    /// `+` or `I`.
    Increment,
    /// `-` or `D`.
    Decrement,
    /// `.` or `A`.
    Write,
    /// `,` or `G`.
    Read,
    /// `[` or `B`.
    Open,
    /// `]` or `E`.
    Close,
    /// `O`: writes the cell in hexadecimal, in parentheses.
    WriteHex,
    /// `Q`: stops and keeps the output.
    Quit,
    /// `S`, or `#` under `debug = true`: shows the machine's state.
    Show,
}

impl Command {
    /// The command that a byte of standard Brainfuck stands for.
    pub const fn from_symbol(symbol: u8) -> Option<Self> {
        Some(match symbol {
            b'>' => Self::Right,
            b'<' => Self::Left,
            b'+' => Self::Increment,
            b'-' => Self::Decrement,
            b'.' => Self::Write,
            b',' => Self::Read,
            b'[' => Self::Open,
            b']' => Self::Close,
            _ => return None,
        })
    }

    /// Its spelling in standard Brainfuck, which `O`, `Q` and `S` lack.
    pub const fn symbol(self) -> Option<u8> {
        Some(match self {
            Self::Right => b'>',
            Self::Left => b'<',
            Self::Increment => b'+',
            Self::Decrement => b'-',
            Self::Write => b'.',
            Self::Read => b',',
            Self::Open => b'[',
            Self::Close => b']',
            Self::WriteHex | Self::Quit | Self::Show => return None,
        })
    }
}

/// A bracket without a partner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unbalanced {
    /// This loop is never closed.
    Open(Span),
    /// This closes no loop.
    Close(Span),
}

/// The source map of a program that keeps its own place on the tape, as an interpreter does.
pub trait Locator: Debug + Send + Sync {
    /// The user's place, given a way to read the tape of a stopped run.
    fn locate(&self, cell: &dyn Fn(i64) -> u32) -> Option<Span>;

    /// Whether the tape can be trusted for that while this command is the next to run.
    fn can_locate_at(&self, _command: usize) -> bool {
        true
    }

    /// Whether the program reads its input as text, and so takes a 0 byte for the end.
    fn reads_text(&self) -> bool {
        false
    }

    /// How the program failed, if it did, given a way to read the tape of a finished run.
    fn failure(&self, _cell: &dyn Fn(i64) -> u32) -> Option<Failure> {
        None
    }

    /// The same as data, for code that runs where no locator can. `None` if nothing can fail.
    fn fault_map(&self) -> Option<&FaultMap> {
        None
    }
}

/// A fault that a high-level program met. Its Brainfuck wrote a code and ended as usual.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// What went wrong, in words: the first line of the message.
    pub cause: String,
    /// The user's place.
    pub place: Option<Span>,
    /// Whether `faults = print` lets the run end well.
    pub severity: Severity,
}

/// How the `faults` option treats a [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It fails the run under `faults = error` only.
    Printable,
    /// It always fails the run, as `assert` and `panic` do.
    Fatal,
}

/// Commands whose brackets pair up, each with the place that it came from.
#[derive(Clone, Debug, Default)]
pub struct Code {
    commands: Vec<Command>,
    spans: Vec<Span>,
    locator: Option<Arc<dyn Locator>>,
}

impl Code {
    /// Checks the brackets. `spans` is the source map: one place for each command.
    pub fn new(commands: Vec<Command>, spans: Vec<Span>) -> Result<Self, Unbalanced> {
        assert_eq!(commands.len(), spans.len(), "each command has one place");
        let mut open = Vec::new();
        // Users build this unoptimized, where a plain loop over a slice is several times as fast.
        let (all, mut at) = (commands.as_slice(), 0);
        while at < all.len() {
            match all[at] {
                Command::Open => open.push(spans[at]),
                Command::Close if open.pop().is_none() => return Err(Unbalanced::Close(spans[at])),
                _ => {}
            }
            at += 1;
        }
        match open.pop() {
            Some(span) => Err(Unbalanced::Open(span)),
            None => Ok(Self {
                commands,
                spans,
                locator: None,
            }),
        }
    }

    /// Standard Brainfuck in which every other byte is a comment. Places are offsets into `text`.
    pub fn from_symbols(text: &[u8]) -> Result<Self, Unbalanced> {
        let (commands, spans) = (text.iter().enumerate())
            .filter_map(|(at, &byte)| Some((Command::from_symbol(byte)?, Span::new(at..at + 1))))
            .unzip();
        Self::new(commands, spans)
    }

    /// The same code, whose stops `locator` places.
    pub fn with_locator(self, locator: Arc<dyn Locator>) -> Self {
        Self {
            locator: Some(locator),
            ..self
        }
    }

    pub(crate) fn locator(&self) -> Option<&dyn Locator> {
        self.locator.as_deref()
    }

    /// Whether the program reads its input as text, and so takes a 0 byte for the end.
    pub fn reads_text(&self) -> bool {
        self.locator().is_some_and(Locator::reads_text)
    }

    /// How to find the program's fault on its final tape, if it can have one.
    pub fn fault_map(&self) -> Option<&FaultMap> {
        self.locator()?.fault_map()
    }

    /// The commands, in order.
    pub fn commands(&self) -> &[Command] {
        &self.commands
    }

    /// The place of each command.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }
}
