//! Refuses input that a program that reads text would take to end early.

use std::io::{self, ErrorKind, Read};

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;

use crate::setup::Setup;

/// How much of the input is searched. To read more takes a program over the default limit of steps.
const SEARCHED_BYTES: u64 = 16 << 20;

const CAUSE: &str = "the input holds a 0 byte";
const HELP: &str = "save text as UTF-8, not UTF-16, and give other data as numbers in text";

impl Setup {
    /// Fails if `code` reads text, and `input` is not text.
    pub fn check_input(&self, code: &Code, input: impl Read) -> Result<(), Diagnostic> {
        let mut text = Text::new(input.take(SEARCHED_BYTES));
        // The run itself reports input that cannot be read.
        if code.reads_text() && io::copy(&mut text, &mut io::sink()).is_err() && text.at_zero {
            let offset = text.offset;
            let note = format!("the program would take it, at offset {offset}, for the end");
            return Err(Diagnostic::new(CAUSE).note(note).help(HELP));
        }
        Ok(())
    }
}

/// A stream that gives the bytes before its first 0 and then fails, however they are split up.
pub(crate) struct Text<R> {
    stream: R,
    /// The bytes that it has given.
    offset: u64,
    at_zero: bool,
}

impl<R> Text<R> {
    pub fn new(stream: R) -> Self {
        Self {
            stream,
            offset: 0,
            at_zero: false,
        }
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.at_zero {
            let length = self.stream.read(buffer)?;
            let zero = buffer[..length].iter().position(|&byte| byte == 0);
            self.at_zero = zero.is_some();
            if zero != Some(0) {
                let given = zero.unwrap_or(length);
                self.offset += given as u64;
                return Ok(given);
            }
        }
        let message = format!("{CAUSE} at offset {}: {HELP}", self.offset);
        Err(io::Error::new(ErrorKind::InvalidData, message))
    }
}
