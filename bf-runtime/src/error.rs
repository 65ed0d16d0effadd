//! Why a run failed.

use core::fmt;

use crate::fault::Fault;
use crate::input::BadNumber;

/// Why a [`Program`](crate::Program) stopped before its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum RunError {
    /// The reader or the writer failed.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// The program read past the end of its input under `eof = error`.
    EndOfInput,
    /// Under `read = decimal`, the input has other text, or a number that does not fit a cell.
    BadNumber(BadNumber),
    /// A Pythonic or BrainFix program that reads text met a 0 byte, at this offset in its input.
    ZeroByte(u64),
    /// The program needs more steps than this, its `max_steps`.
    StepLimit(u64),
    /// The program needs more cells than this: its `max_tape`, or all that the slice given to
    /// `run_on` holds.
    TapeLimit(u64),
    /// The program writes more bytes than this, its `max_output`.
    OutputLimit(u64),
    /// The allocator had no room for more tape, or for more output in `run_bytes`.
    OutOfMemory,
    /// A Pythonic or BrainFix program met a fault, such as a division by zero.
    Fault(Fault),
}

impl From<BadNumber> for RunError {
    fn from(number: BadNumber) -> Self {
        Self::BadNumber(number)
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => write!(formatter, "input or output failed: {error}"),
            Self::EndOfInput => formatter.write_str(
                "the program read past the end of its input: give it more, or change `eof = error`",
            ),
            Self::BadNumber(number) => number.fmt(formatter),
            Self::ZeroByte(offset) => write!(
                formatter,
                "the input holds a 0 byte at offset {offset}: \
                 save text as UTF-8, not UTF-16, and give other data as numbers in text"
            ),
            Self::StepLimit(steps) => write!(
                formatter,
                "the program reached its limit of {steps} steps: raise `max_steps`"
            ),
            Self::TapeLimit(cells) => write!(
                formatter,
                "the program needs more than {cells} cells of tape: \
                 raise `max_tape`, or give `run_on` a longer slice"
            ),
            Self::OutputLimit(bytes) => write!(
                formatter,
                "the program reached its limit of {bytes} bytes of output: raise `max_output`"
            ),
            Self::OutOfMemory => {
                formatter.write_str("there is no memory for more of the program's tape or output")
            }
            Self::Fault(fault) => fault.fmt(formatter),
        }
    }
}

impl core::error::Error for RunError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => Some(error),
            _ => None,
        }
    }
}
