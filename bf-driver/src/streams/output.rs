//! A program's output, on its way to a stream.

use std::io::{self, Write};

use bf_engine::code::Code;
use bf_engine::outcome::State;
use bf_engine::report::{Picture, STREAM_WINDOW};

use super::{BLOCK, Input};

/// How much of the output stays in memory once it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// As much as a picture of the state shows.
    End,
    /// All of it.
    All,
}

/// Bytes that wait to be written, and what is remembered of those that were.
pub struct Output<W> {
    stream: W,
    pending: Vec<u8>,
    keep: Keep,
    kept: Vec<u8>,
    written: u64,
}

impl<W: Write> Output<W> {
    /// The output of a run that starts now.
    pub fn new(stream: W, keep: Keep) -> Self {
        Self {
            stream,
            pending: Vec::new(),
            keep,
            kept: Vec::new(),
            written: 0,
        }
    }

    /// Holds `bytes` until the next [`Self::flush`].
    pub fn push(&mut self, bytes: &[u8]) {
        self.pending.extend_from_slice(bytes);
    }

    /// Whether a whole block is waiting.
    pub fn is_full(&self) -> bool {
        self.pending.len() >= BLOCK
    }

    /// Whether nothing is waiting.
    pub fn is_flushed(&self) -> bool {
        self.pending.is_empty()
    }

    /// Writes and flushes what is waiting. After a failure those bytes are not tried again.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.is_flushed() {
            return Ok(());
        }
        let result = (self.stream.write_all(&self.pending)).and_then(|()| self.stream.flush());
        let most = match self.keep {
            Keep::End => STREAM_WINDOW,
            Keep::All => usize::MAX,
        };
        let end = &self.pending[self.pending.len().saturating_sub(most)..];
        self.kept.extend_from_slice(end);
        self.kept.drain(..self.kept.len().saturating_sub(most));
        self.written += self.pending.len() as u64;
        self.pending.clear();
        result
    }

    /// Whether what was written ends in the middle of a line.
    pub fn is_mid_line(&self) -> bool {
        self.kept.last().is_some_and(|&byte| byte != b'\n')
    }

    /// The picture of `state`, with what is left of `input` and what has been written.
    pub fn picture<'a>(
        &'a self,
        code: &'a Code,
        state: &'a State,
        input: &'a Input,
    ) -> Picture<'a> {
        Picture {
            code,
            state,
            input: input.left(),
            output: &self.kept,
            written: self.written,
        }
    }
}
