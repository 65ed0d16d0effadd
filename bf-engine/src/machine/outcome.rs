//! How a run ended, and what the machine looked like then.

use std::io;
use std::ops::Range;

pub use bf_runtime::input::{BadNumber, Flaw};

use crate::program::code::{Code, Failure};
use crate::text::source::Span;

/// How many cells a [`State`] holds on each side of the head.
pub const NEARBY: i64 = 8;

/// The end of a run.
#[derive(Debug)]
pub struct Outcome {
    /// The steps taken.
    pub steps: u64,
    /// The cells between the ends of the tape in use.
    pub tape: u64,
    /// Why the program did not finish, if it did not.
    pub stop: Option<Stop>,
    /// The fault that a high-level program met, if it ran to its end and met one.
    pub failure: Option<Failure>,
    /// The machine at the end. It has no current command.
    pub end: State,
    /// What was made of its hot code.
    pub compiled: Compiled,
}

/// What a run compiled. By these counts a test knows that it reached what it is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Compiled {
    /// Superblocks that start with nothing known.
    pub roots: u32,
    /// Superblocks that start where another's guard failed.
    pub branches: u32,
    /// Superblocks that skip turns of a loop that stays in place.
    pub shortcuts: u32,
    /// Superblocks that take turns of a travelling loop with vectors.
    pub sweeps: u32,
    /// Superblocks that skip turns of a loop that goes out along the tape and back.
    pub round_trips: u32,
    /// Superblocks that hand what they know on to the next turn.
    pub chains: u32,
    /// How often all code was thrown away, to be recorded anew.
    pub restarts: u32,
    /// Recordings that were stopped for their length or their reach.
    pub cuts: u32,
    /// Lines of code that were left cold, since they reach too far.
    pub too_far: u32,
    /// Lines of code that were left cold, since the verifier found a fault of the compiler in them.
    pub unsound: u32,
    /// What ran the code. This alone depends on the back end.
    pub ran: Ran,
}

/// What ran a run's hot code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ran {
    /// How often machine code was entered.
    pub native: u64,
    /// How often the interpreter of low-level code was.
    pub interpreted: u64,
    /// The rounds of sweeps that the interpreter took. Machine code counts the same steps for them.
    pub sweeps: u64,
    /// Likewise, the round trips that skipped turns.
    pub round_trips: u64,
    /// Likewise, the searches that skipped a trail.
    pub head_starts: u64,
}

/// A run that was cut short.
#[derive(Debug)]
pub struct Stop {
    /// Why.
    pub fault: Fault,
    /// The machine at that moment.
    pub state: State,
}

/// Why a run was cut short.
#[derive(Debug)]
pub enum Fault {
    /// It entered a loop that provably cannot end.
    Endless,
    /// It met `max_steps`.
    Steps,
    /// It met `max_tape`.
    Tape,
    /// There was no memory for more tape.
    OutOfMemory,
    /// It met `max_output`.
    Output,
    /// It read past the end of the input under `eof = error`.
    EndOfInput,
    /// Its input had text that `read = decimal` cannot store.
    BadNumber(BadNumber),
    /// The host failed.
    Io(io::Error),
}

impl From<BadNumber> for Fault {
    fn from(number: BadNumber) -> Self {
        Self::BadNumber(number)
    }
}

/// The machine at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// The current command, or the current loop from bracket to bracket, as indices into the code.
    pub commands: Range<usize>,
    /// The steps taken so far.
    pub steps: u64,
    /// The cell under the head. The head starts at 0.
    pub head: i64,
    /// The cells from `head - NEARBY` to `head + NEARBY`.
    pub cells: Vec<u32>,
    /// The user's place, where only the tape can tell it: see [`crate::program::code::Locator`].
    pub place: Option<Span>,
    /// Whether a run that was cut short had read past the end of its input.
    pub read_past_end: bool,
}

impl State {
    /// A machine whose tape `cell` reads.
    pub fn new(commands: Range<usize>, steps: u64, head: i64, cell: impl Fn(i64) -> u32) -> Self {
        let cells = (head - NEARBY..=head + NEARBY).map(cell).collect();
        Self {
            commands,
            steps,
            head,
            cells,
            place: None,
            read_past_end: false,
        }
    }

    /// Asks the locator of `code`, if it has one, for the user's place.
    pub(crate) fn located(self, code: &Code, cell: &dyn Fn(i64) -> u32) -> Self {
        Self {
            place: code.locator().and_then(|locator| locator.locate(cell)),
            ..self
        }
    }
}
