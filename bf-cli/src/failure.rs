//! The ways in which a command ends early, and the exit status of each.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Windows' error for a named pipe whose reader has gone. Rust does not count it as a broken pipe.
const PIPE_NOT_CONNECTED: i32 = 233;

/// Why a command did not do all its work.
#[derive(Debug)]
pub enum Failure {
    /// The program or a file is at fault. It holds the whole message.
    Fault(String),
    /// The call itself is wrong. It holds the whole message.
    Usage(String),
    /// Whoever read the output has all that they want, as `head` does. That is not an error.
    ClosedPipe,
}

impl Failure {
    /// A failure to write to `what`.
    pub fn writing(what: &str, error: &io::Error) -> Self {
        let is_disconnected = cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED);
        if error.kind() == ErrorKind::BrokenPipe || is_disconnected {
            return Self::ClosedPipe;
        }
        Self::Fault(format!("error: cannot write {what}: {}", reason(error)))
    }

    /// A failure to write to standard output.
    pub fn printing(error: io::Error) -> Self {
        Self::writing("to standard output", &error)
    }

    /// A failure of the program's input, whose errors name their stream.
    pub fn reading(error: &io::Error) -> Self {
        Self::Fault(format!("error: {error}"))
    }

    /// Prints the message and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Fault(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell(&message);
        ExitCode::from(status)
    }
}

/// Prints a line on standard error. `eprintln!` would panic where that is closed or full.
pub fn tell(message: &str) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// The system's own words, without the number and the temporary path that may follow them.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    words.to_lowercase()
}
