//! A program's input: bytes that are given whole, or a stream.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};

use bf_engine::code::Code;
use bf_engine::host::Buffered;

use super::BLOCK;
use crate::zero_byte::Text;

/// Bytes that have arrived, and the stream from which more may follow.
pub struct Input<'a> {
    block: Cow<'a, [u8]>,
    next: usize,
    end: usize,
    /// Dropped at its end, so that a terminal needs to be told only once.
    stream: Option<Box<dyn Read + 'a>>,
}

impl<'a> Input<'a> {
    /// Supplies `bytes` and nothing more.
    pub fn fixed(bytes: impl Into<Cow<'a, [u8]>>) -> Self {
        let block = bytes.into();
        Self {
            next: 0,
            end: block.len(),
            block,
            stream: None,
        }
    }

    /// Supplies what `stream` gives. Nothing is read until it is needed.
    pub fn streamed(stream: impl Read + 'a) -> Self {
        Self {
            stream: Some(Box::new(stream)),
            ..Self::fixed(Vec::new())
        }
    }

    /// The same input for a run of `code`. If that reads text, a stream fails at a 0 byte.
    pub fn read_by(mut self, code: &Code) -> Self {
        if let Some(stream) = self.stream.take_if(|_| code.reads_text()) {
            self.stream = Some(Box::new(Text::new(stream)));
        }
        self
    }

    /// The next byte, or `None` at the end. It waits for one if it must.
    pub fn read(&mut self) -> io::Result<Option<u8>> {
        if self.must_wait() {
            self.refill()?;
        }
        let byte = self.unread().first().copied();
        self.consume(byte.iter().len());
        Ok(byte)
    }

    /// Whether [`Self::read`] would have to ask the stream.
    pub fn must_wait(&self) -> bool {
        self.next == self.end && self.stream.is_some()
    }

    /// [`Buffered::unread`], unless the stream is untouched or had more ready than one block.
    pub fn left(&self) -> Option<&[u8]> {
        (self.stream.is_none() || (1..BLOCK).contains(&self.end)).then(|| self.unread())
    }

    fn refill(&mut self) -> io::Result<()> {
        let block = self.block.to_mut();
        block.resize(BLOCK, 0);
        while let Some(stream) = &mut self.stream {
            match stream.read(block) {
                Ok(0) => self.stream = None,
                Ok(length) => {
                    (self.next, self.end) = (0, length);
                    break;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

impl Buffered for Input<'_> {
    fn unread(&self) -> &[u8] {
        &self.block[self.next..self.end]
    }

    fn consume(&mut self, count: usize) {
        self.next += count;
    }

    fn is_exhausted(&self) -> bool {
        self.next == self.end && self.stream.is_none()
    }
}
