//! `run --trace`: shows the first commands, and then lets the engine start again on the same streams.

use std::io;
use std::vec;

use bf_engine::code::Code;
use bf_engine::host::{Buffered, Host, Moment};
use bf_engine::outcome::State;

use super::console::Console;
use crate::failure::Failure;
use crate::program::Program;

/// Shows the state after each of the first `count` commands, and gives the host for the real run.
pub fn first_commands<'a>(
    program: &Program,
    code: &Code,
    count: u64,
    console: &'a mut Console,
) -> Result<Resume<'a>, Failure> {
    let mut next = program.setup.first_commands(code, count);
    let mut recorder = Recorder {
        console,
        input: Vec::new(),
        written: 0,
    };
    while let Some(state) = next(&mut recorder) {
        recorder.console.catch_up()?;
        program.show(&recorder.console.picture(&state).traced());
    }
    recorder.console.catch_up()?;
    Ok(Resume {
        host: recorder.console,
        input: recorder.input.into_iter(),
        written: recorder.written,
    })
}

/// Notes what is read and written. `S` needs no picture besides the trace's own.
struct Recorder<'a, 'c> {
    console: &'a mut Console<'c>,
    input: Vec<u8>,
    written: usize,
}

impl Host for Recorder<'_, '_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        let byte = self.console.read()?;
        self.input.extend(byte);
        Ok(byte)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len();
        self.console.write(bytes)
    }
}

/// Repeats the input already read, and drops the output already written.
pub struct Resume<'a> {
    host: &'a mut dyn Host,
    input: vec::IntoIter<u8>,
    written: usize,
}

impl Host for Resume<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        match self.input.next() {
            None => self.host.read(),
            byte => Ok(byte),
        }
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        self.host.buffered().filter(|_| self.input.len() == 0)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let repeated = self.written.min(bytes.len());
        self.written -= repeated;
        self.host.write(&bytes[repeated..])
    }

    fn sample(&mut self, moment: &Moment) {
        self.host.sample(moment);
    }

    fn show(&mut self, state: &State) {
        self.host.show(state);
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        self.host.tick(steps)
    }
}
