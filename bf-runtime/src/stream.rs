//! The port of `run`: a reader and a writer, each behind a buffer.
//!
//! Output is flushed exactly when the reader is about to be called, which is the only moment at
//! which a program can wait. So a prompt always shows, and a filter still moves whole blocks.

use core::mem;
use core::ops::Range;
use std::io::{self, ErrorKind, Read, Write};

use crate::RunError;
use crate::port::Port;

/// The size of each buffer, as the documentation of `Program::run` states it.
const BLOCK: usize = 8 * 1024;

pub(crate) struct Stream<'a> {
    reader: &'a mut dyn Read,
    input: [u8; BLOCK],
    unread: Range<usize>,
    writer: &'a mut dyn Write,
    output: [u8; BLOCK],
    unwritten: usize,
}

impl<'a> Stream<'a> {
    pub(crate) fn new(reader: &'a mut dyn Read, writer: &'a mut dyn Write) -> Self {
        Self {
            reader,
            input: [0; BLOCK],
            unread: 0..0,
            writer,
            output: [0; BLOCK],
            unwritten: 0,
        }
    }

    /// Empties the output buffer even if the writer fails, so that no byte is offered twice.
    fn drain(&mut self) -> Result<(), RunError> {
        let block = &self.output[..mem::take(&mut self.unwritten)];
        self.writer.write_all(block).map_err(RunError::Io)
    }
}

impl Port for Stream<'_> {
    fn read(&mut self) -> Result<Option<u8>, RunError> {
        if self.unread.is_empty() {
            self.flush()?;
            self.unread = 0..retry(|| self.reader.read(&mut self.input))?.min(BLOCK);
        }
        Ok(self.unread.next().map(|index| self.input[index]))
    }

    fn write(&mut self, byte: u8) -> Result<(), RunError> {
        self.output[self.unwritten] = byte;
        self.unwritten += 1;
        if self.unwritten == BLOCK {
            self.drain()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), RunError> {
        self.drain()?;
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
