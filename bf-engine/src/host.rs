//! The world outside a running program.

use std::io;

use crate::outcome::State;

/// Supplies input, takes output, and hears how a run is going.
pub trait Host {
    /// The next byte of input, or `None` at its end.
    fn read(&mut self) -> io::Result<Option<u8>>;

    /// Takes one byte of output.
    fn write(&mut self, byte: u8) -> io::Result<()>;

    /// The program has reached `S`.
    fn show(&mut self, _state: &State) {}

    /// Called every few million steps: the moment to flush output or to report progress.
    fn tick(&mut self, _steps: u64) -> io::Result<()> {
        Ok(())
    }
}

/// A host whose input is fixed and whose output stays in memory.
#[derive(Clone, Debug, Default)]
pub struct Buffers<'a> {
    /// The input that has not been read yet.
    pub input: &'a [u8],
    /// The output so far.
    pub output: Vec<u8>,
}

impl<'a> Buffers<'a> {
    /// A host that supplies `input`.
    pub fn new(input: &'a [u8]) -> Self {
        Self {
            input,
            output: Vec::new(),
        }
    }
}

impl Host for Buffers<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.split_off_first().copied())
    }

    fn write(&mut self, byte: u8) -> io::Result<()> {
        self.output.push(byte);
        Ok(())
    }
}
