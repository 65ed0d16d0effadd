//! The input and output of a traced run, kept so that a part of the run can be repeated.

use std::borrow::Cow;
use std::io;

use bf_driver::streams::Input;
use bf_engine::code::Code;
use bf_engine::host::{Buffered, Host};
use bf_engine::outcome::State;
use bf_engine::report::Picture;

/// A host that keeps all that passes through it.
pub struct Streams<'a, 'i> {
    pub source: &'a mut Input<'i>,
    /// All that has been taken from `source`.
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    /// How far the run has come. After a rewind, it reads and writes the same bytes again.
    pub mark: Mark,
    /// Whether the run is to stop at the end of what has been kept.
    is_sealed: bool,
}

/// How far a run has come in its streams.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    pub read: usize,
    pub written: usize,
}

impl<'a, 'i> Streams<'a, 'i> {
    pub fn new(source: &'a mut Input<'i>) -> Self {
        Self {
            source,
            input: Vec::new(),
            output: Vec::new(),
            mark: Mark::default(),
            is_sealed: false,
        }
    }

    /// From now on, a read or a write beyond those so far fails, and so ends the run.
    pub fn seal(&mut self) {
        self.is_sealed = true;
    }

    /// Calls `draw` with the picture of `state`.
    pub fn picture<T>(&self, code: &Code, state: &State, draw: impl FnOnce(Picture) -> T) -> T {
        let left = (self.source.left()).map(|left| match &self.input[self.mark.read..] {
            [] => Cow::Borrowed(left),
            repeated => Cow::Owned([repeated, left].concat()),
        });
        draw(Picture {
            code,
            state,
            input: left.as_deref(),
            output: &self.output[..self.mark.written],
            written: self.mark.written as u64,
        })
    }

    fn is_repeating(&self) -> bool {
        self.mark.read < self.input.len()
    }
}

/// What stops a run that has gone far enough.
pub fn enough() -> io::Error {
    io::ErrorKind::Other.into()
}

impl Host for Streams<'_, '_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        if !self.is_repeating() {
            if self.is_sealed && !self.source.is_exhausted() {
                return Err(enough());
            }
            self.input.extend(self.source.read()?);
        }
        let byte = self.input.get(self.mark.read).copied();
        self.mark.read += byte.iter().len();
        Ok(byte)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let new = (bytes.get(self.output.len() - self.mark.written..)).unwrap_or_default();
        if self.is_sealed && !new.is_empty() {
            return Err(enough());
        }
        self.output.extend_from_slice(new);
        self.mark.written += bytes.len();
        Ok(())
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        (!self.is_sealed && !self.is_repeating()).then_some(self)
    }
}

impl Buffered for Streams<'_, '_> {
    fn unread(&self) -> &[u8] {
        self.source.unread()
    }

    fn consume(&mut self, count: usize) {
        self.input.extend_from_slice(&self.source.unread()[..count]);
        self.source.consume(count);
        self.mark.read += count;
    }

    fn is_exhausted(&self) -> bool {
        self.source.is_exhausted()
    }
}
