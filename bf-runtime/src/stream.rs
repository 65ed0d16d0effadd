//! The port of `run`: a reader and a writer.
//!
//! Output is flushed exactly when the reader is about to be called, which is the only moment at
//! which a program can wait. So a prompt always shows, and a filter still moves whole blocks.

use std::io::{self, ErrorKind, Read, Write};

use crate::RunError;
use crate::port::Port;

pub(crate) struct Stream<'a> {
    pub(crate) reader: &'a mut dyn Read,
    pub(crate) writer: &'a mut dyn Write,
}

impl Stream<'_> {
    /// The size of each buffer, as the documentation of `Program::run` states it.
    pub(crate) const BLOCK: usize = 8 * 1024;
}

impl Port for Stream<'_> {
    fn read(&mut self, block: &mut [u8]) -> Result<usize, RunError> {
        self.flush()?;
        Ok(retry(|| self.reader.read(block))?.min(block.len()))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), RunError> {
        self.writer.write_all(bytes).map_err(RunError::Io)
    }

    fn flush(&mut self) -> Result<(), RunError> {
        retry(|| self.writer.flush())
    }
}

fn retry<T>(mut call: impl FnMut() -> io::Result<T>) -> Result<T, RunError> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result.map_err(RunError::Io),
        }
    }
}
