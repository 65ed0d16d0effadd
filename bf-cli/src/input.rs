//! A program's input: the text of `--input`, or standard input a block at a time.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};

/// The most that one read takes, and one write gives: the capacity of a pipe.
pub const BLOCK: usize = 1 << 16;

/// Bytes that have arrived, and whether more may follow.
pub struct Input {
    block: Vec<u8>,
    next: usize,
    end: usize,
    ended: bool,
}

impl Input {
    /// Supplies `text`, or standard input if there is none. Nothing is read until it is needed.
    pub fn new(text: Option<OsString>) -> Self {
        let ended = text.is_some();
        let block = text.map_or_else(|| vec![0; BLOCK], OsString::into_encoded_bytes);
        Self {
            next: 0,
            end: if ended { block.len() } else { 0 },
            block,
            ended,
        }
    }

    /// The next byte, if it has already arrived.
    #[inline]
    pub fn take(&mut self) -> Option<u8> {
        let byte = *self.block[..self.end].get(self.next)?;
        self.next += 1;
        Some(byte)
    }

    /// The next byte, or `None` at the end. It waits for one if it must.
    pub fn read(&mut self) -> io::Result<Option<u8>> {
        while self.next == self.end && !self.ended {
            match io::stdin().read(&mut self.block) {
                Ok(length) => (self.next, self.end, self.ended) = (0, length, length == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(self.take())
    }

    /// Whether all that there will be has arrived.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// The bytes that have arrived and not been read.
    pub fn unread(&self) -> &[u8] {
        &self.block[self.next..self.end]
    }

    /// [`Self::unread`], unless standard input is untouched or had more ready than one block.
    pub fn left(&self) -> Option<&[u8]> {
        (self.ended || (1..BLOCK).contains(&self.end)).then(|| self.unread())
    }
}
