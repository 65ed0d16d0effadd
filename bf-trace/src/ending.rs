//! Why a trace stops where it does, or was never made.

use std::io;
use std::ops::Range;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::outcome::{Fault, Outcome};

/// What `Setup::judge` makes of a run: its error, if it has one.
pub type Verdict = Result<(), Diagnostic>;

/// The end of a trace.
#[derive(Debug)]
pub enum Ending {
    /// The program has ended well.
    Finished,
    /// The trace has all the steps that were asked for, or all that a page holds. This is their number.
    Cut(u64),
    /// The program met a fault or a limit, or is in a loop that provably never ends.
    Failed(Diagnostic),
}

impl Ending {
    /// The ending of a run that was not cut short.
    pub(crate) fn judged(verdict: Verdict) -> Self {
        verdict.map_or_else(Self::Failed, |()| Self::Finished)
    }
}

/// Why there is no whole trace.
#[derive(Debug)]
pub enum Error {
    /// The run ended or failed before the place at which the trace was to start.
    Unreached(Diagnostic),
    /// The program's input failed.
    Input(io::Error),
    /// The text could not be written.
    Output(io::Error),
}

impl Error {
    /// The error as a message.
    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            Self::Unreached(error) => error,
            Self::Input(error) | Self::Output(error) => Diagnostic::new(error.to_string()),
        }
    }
}

/// The commands of the loop that the engine refused to run, or none.
pub fn endless_loop(outcome: &Outcome) -> Range<usize> {
    let refusal = (outcome.stop.as_ref()).filter(|stop| matches!(stop.fault, Fault::Endless));
    refusal.map_or(0..0, |stop| stop.state.commands.clone())
}

/// Fails if it was the input that stopped a run, which is no fault of the program.
pub fn take_input_error(outcome: &mut Outcome) -> Result<(), Error> {
    let stop = (outcome.stop).take_if(|stop| matches!(stop.fault, Fault::Io(_)));
    match stop.map(|stop| stop.fault) {
        Some(Fault::Io(error)) => Err(Error::Input(error)),
        _ => Ok(()),
    }
}
