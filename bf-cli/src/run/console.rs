//! The host of `brainfold run`: buffered standard streams that never hold a prompt back.

use std::io::{self, Write};

use bf_engine::code::Code;
use bf_engine::host::Host;
use bf_engine::outcome::State;
use bf_engine::report::{Picture, STREAM_WINDOW};

use super::progress::Progress;
use crate::failure::Failure;
use crate::input::{BLOCK, Input};
use crate::program::Program;

/// How much of the output stays in memory once it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// As much as a picture of the state shows.
    End,
    All,
}

/// Output goes out when a block is full, before a read that may wait, and at each tick.
pub struct Console<'a> {
    program: &'a Program,
    code: &'a Code,
    pub input: Input,
    pending: Vec<u8>,
    keep: Keep,
    kept: Vec<u8>,
    written: u64,
    progress: Progress,
    /// The engine hears only that the host has failed. This says which stream did, and why.
    failure: Option<Failure>,
}

impl<'a> Console<'a> {
    /// The host for a run that starts now.
    pub fn new(program: &'a Program, code: &'a Code, input: Input, keep: Keep) -> Self {
        Self {
            program,
            code,
            input,
            pending: Vec::with_capacity(BLOCK),
            keep,
            kept: Vec::new(),
            written: 0,
            progress: Progress::new(),
            failure: None,
        }
    }

    /// Writes what is pending and clears the progress, so that a message can follow.
    pub fn settle(&mut self) -> Result<(), Failure> {
        self.progress.hide();
        let _ = self.flush();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The picture of `state`, with the output that has been written.
    pub fn picture<'b>(&'b self, state: &'b State) -> Picture<'b> {
        Picture {
            code: self.code,
            state,
            input: self.input.left(),
            output: &self.kept,
            written: self.written,
        }
    }

    #[cold]
    fn flush(&mut self) -> io::Result<()> {
        if self.failure.is_some() {
            return Err(io::ErrorKind::Other.into());
        }
        if self.pending.is_empty() {
            return Ok(());
        }
        self.progress.hide();
        let mut stdout = io::stdout().lock();
        let result = (stdout.write_all(&self.pending)).and_then(|()| stdout.flush());
        self.written += self.pending.len() as u64;
        self.kept.append(&mut self.pending);
        if self.keep == Keep::End {
            (self.kept).drain(..self.kept.len().saturating_sub(STREAM_WINDOW));
        }
        result.map_err(|error| self.fail(Failure::printing(error)))
    }

    #[cold]
    fn wait_for_input(&mut self) -> io::Result<Option<u8>> {
        self.flush()?;
        self.progress.hide();
        let byte = self.input.read();
        // Time spent waiting for the user is no silence.
        self.progress.hide();
        byte.map_err(|error| self.fail(Failure::reading(&error)))
    }

    fn fail(&mut self, failure: Failure) -> io::Error {
        self.failure = Some(failure);
        io::ErrorKind::Other.into()
    }
}

impl Host for Console<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        match self.input.take() {
            None if !self.input.has_ended() => self.wait_for_input(),
            byte => Ok(byte),
        }
    }

    fn write(&mut self, byte: u8) -> io::Result<()> {
        self.pending.push(byte);
        if self.pending.len() == BLOCK {
            return self.flush();
        }
        Ok(())
    }

    fn show(&mut self, state: &State) {
        self.progress.hide();
        // A failure is remembered, and ends the run at the next tick.
        let _ = self.flush();
        self.program.show(&self.picture(state).shown());
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        self.flush()?;
        let mid_line = self.kept.last().is_some_and(|&byte| byte != b'\n');
        self.progress.update(steps, mid_line);
        Ok(())
    }
}
