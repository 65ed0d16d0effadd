//! Why a script could not be read, or did not run to its end.

use std::string::String;
use std::vec::Vec;
use std::{error, fmt, io};

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::outcome::{Fault, Outcome};
use bf_engine::source::Sources;

/// Why a script could not be read, or did not run to its end.
///
/// It displays as one line. `Debug` gives the whole message, so that `unwrap` and a `main` that
/// returns this error show the place too.
pub struct Error {
    kind: ErrorKind,
    cause: String,
    report: String,
    output: Vec<u8>,
    stream_error: Option<io::Error>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program is not valid, or the options do not suit its language.
    Source,
    /// The program's file could not be read, a stream failed, or input for lines of text holds a 0.
    Io,
    /// The program read past the end of its input under [`Eof::Error`](super::Eof::Error).
    EndOfInput,
    /// Under [`Read::Decimal`](super::Read::Decimal), the input has other text, or a number that
    /// does not fit a cell.
    BadNumber,
    /// It entered a loop that provably cannot end, and that writes nothing.
    Endless,
    /// It met `max_steps`.
    StepLimit,
    /// It met `max_tape`.
    TapeLimit,
    /// It met `max_output`.
    OutputLimit,
    /// There was no memory for more tape or output.
    OutOfMemory,
    /// A high-level program failed, for example by dividing by zero or at an `assert`.
    Fault,
}

impl Error {
    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The whole message: the cause, the place, a picture of the machine and the fix.
    pub fn report(&self) -> &str {
        &self.report
    }

    /// What [`Script::run_bytes`](super::Script::run_bytes) had written. It is empty for any other
    /// error.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    pub(super) fn new(kind: ErrorKind, diagnostic: &Diagnostic, sources: &Sources) -> Self {
        Self {
            kind,
            cause: diagnostic.body(sources, Messages::Short),
            report: diagnostic.render(sources, Level::Error, Messages::Full),
            output: Vec::new(),
            stream_error: None,
        }
    }

    /// The error of a run that failed with `outcome`, which `diagnostic` describes.
    pub(super) fn of_run(outcome: Outcome, diagnostic: &Diagnostic, sources: &Sources) -> Self {
        let of_kind = |kind| Self::new(kind, diagnostic, sources);
        match outcome.stop.map(|stop| stop.fault) {
            None => of_kind(ErrorKind::Fault),
            Some(Fault::Endless) => of_kind(ErrorKind::Endless),
            Some(Fault::Steps) => of_kind(ErrorKind::StepLimit),
            Some(Fault::Tape) => of_kind(ErrorKind::TapeLimit),
            Some(Fault::Output) => of_kind(ErrorKind::OutputLimit),
            Some(Fault::EndOfInput) => of_kind(ErrorKind::EndOfInput),
            Some(Fault::BadNumber(_)) => of_kind(ErrorKind::BadNumber),
            Some(Fault::OutOfMemory) => of_kind(ErrorKind::OutOfMemory),
            Some(Fault::Io(error)) => {
                let kind = match error.kind() {
                    io::ErrorKind::OutOfMemory => ErrorKind::OutOfMemory,
                    _ => ErrorKind::Io,
                };
                Self {
                    stream_error: Some(error),
                    ..of_kind(kind)
                }
            }
        }
    }

    pub(super) fn with_output(self, output: Vec<u8>) -> Self {
        Self { output, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.cause)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Whoever prints this has already said that it is an error.
        formatter.write_str(self.report.strip_prefix("error: ").unwrap_or(&self.report))
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        Some(self.stream_error.as_ref()?)
    }
}
