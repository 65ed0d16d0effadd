//! The host of `brainfold run`: buffered standard streams that never hold a prompt back.

use std::io::{self, Write};

use bf_driver::streams::{Keep, Output};
use bf_engine::code::Code;
use bf_engine::host::{Buffered, Host, Moment};
use bf_engine::outcome::State;
use bf_engine::report::Picture;

use super::profile::Profile;
use super::progress::Progress;
use super::screen;
use crate::failure::Failure;
use crate::input::Input;
use crate::program::Program;

/// Output goes out when a block is full, before a read that may wait, and at each tick.
pub struct Console<'a> {
    program: &'a Program,
    code: &'a Code,
    input: Input,
    output: Output<Box<dyn Write>>,
    keep: Keep,
    /// Stays empty unless the run is sampled.
    pub profile: Profile,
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
            output: Output::new(screen::stdout(), keep),
            keep,
            profile: Profile::default(),
            progress: Progress::new(),
            failure: None,
        }
    }

    /// Writes what is pending and clears the progress, so that a message can follow.
    pub fn catch_up(&mut self) -> Result<(), Failure> {
        self.progress.hide();
        let _ = self.flush();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The picture of `state`, with the output that has been written.
    pub fn picture<'b>(&'b self, state: &'b State) -> Picture<'b> {
        self.output.picture(self.code, state, &self.input)
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.failure.is_some() {
            return Err(io::ErrorKind::Other.into());
        }
        if self.output.is_flushed() {
            return Ok(());
        }
        self.progress.hide();
        match self.output.flush().map_err(Failure::printing) {
            // All the output is kept in order to be checked, which needs no reader.
            Err(Failure::ClosedPipe) if self.keep == Keep::All => Ok(()),
            flushed => flushed.map_err(|failure| self.fail(failure)),
        }
    }

    #[cold]
    fn wait_for_input(&mut self) -> io::Result<Option<u8>> {
        self.flush()?;
        self.progress.hide();
        let byte = self.input.read();
        // Time spent waiting for the user does not count as silence.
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
        if self.input.must_wait() {
            return self.wait_for_input();
        }
        self.input.read()
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        Some(&mut self.input)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.push(bytes);
        if self.output.is_full() {
            self.flush()?;
        }
        Ok(())
    }

    fn show(&mut self, state: &State) {
        self.progress.hide();
        // A failure is remembered, and ends the run at the next tick.
        let _ = self.flush();
        self.program.show(&self.picture(state).shown());
    }

    fn sample(&mut self, moment: &Moment) {
        self.profile.add(self.code, moment);
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        self.flush()?;
        if self.program.setup.shows_progress() {
            self.progress.update(steps, self.output.is_mid_line());
        }
        Ok(())
    }
}
