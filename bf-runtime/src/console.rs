//! The commands that read and write, in terms of a port's blocks.
//!
//! Hot code inlines [`Console::take`] and [`Console::put`], which touch only the buffers. When
//! either declines, it calls the method that deals with every case.

use core::mem;

use crate::RunError;
use crate::input::Decoder;
use crate::options::Options;
use crate::port::Buffered;
use crate::rules::Read;

pub(crate) struct Console<'a> {
    buffered: Buffered<'a>,
    decoder: Decoder,
    /// Whether `,` takes one byte.
    reads_bytes: bool,
    /// Whether a 0 byte is an error.
    reads_text: bool,
    /// The bytes of input before those in the buffer.
    passed: u64,
    /// The input buffer's bytes from `next` to `end` are unread.
    next: usize,
    end: usize,
    /// How far `take` may go: as far, or nowhere if `,` reads numbers or text.
    takeable: usize,
    /// Input that has ended stays ended, so that a terminal needs to be told only once.
    ended: bool,
    /// The bytes in the output buffer.
    filled: usize,
    /// How far `put` may fill it.
    room: usize,
    /// The bytes that have left it.
    written: u64,
    max_output: u64,
}

impl<'a> Console<'a> {
    pub(crate) fn new(buffered: Buffered<'a>, options: &Options) -> Self {
        Self {
            buffered,
            decoder: Decoder::new(options.rules()),
            reads_bytes: options.read == Read::Bytes,
            reads_text: options.reads_text,
            passed: 0,
            next: 0,
            end: 0,
            takeable: 0,
            ended: false,
            filled: 0,
            room: 0,
            written: 0,
            max_output: options.max_output,
        }
    }

    /// `,`, if that is no more than taking a byte from the buffer.
    #[inline]
    pub(crate) fn take(&mut self) -> Option<u8> {
        if self.next >= self.takeable {
            return None;
        }
        let byte = *self.buffered.input.get(self.next)?;
        self.next += 1;
        Some(byte)
    }

    /// `.`, if that is no more than putting a byte in the buffer. Returns whether it was.
    #[inline]
    pub(crate) fn put(&mut self, byte: u8) -> bool {
        let filled = self.filled;
        if filled < self.room
            && let Some(slot) = self.buffered.output.get_mut(filled)
        {
            *slot = byte;
            self.filled = filled + 1;
            return true;
        }
        false
    }

    /// Makes `put` decline until the next `write`.
    pub(crate) fn decline_output(&mut self) {
        self.room = 0;
    }

    /// `,`: the new value of a cell that holds `value`.
    pub(crate) fn read(&mut self, value: u32) -> Result<u32, RunError> {
        let mut decoder = self.decoder.clone();
        let value = decoder.read(value, || self.next_byte())?;
        self.decoder = decoder;
        value.ok_or(RunError::EndOfInput)
    }

    fn next_byte(&mut self) -> Result<Option<u8>, RunError> {
        if self.next == self.end && !self.ended {
            self.drain()?;
            self.passed += self.end as u64;
            (self.next, self.end) = (0, self.buffered.port.read(self.buffered.input)?);
            self.takeable = if self.reads_bytes && !self.reads_text {
                self.end
            } else {
                0
            };
            self.ended = self.end == 0;
        }
        if self.ended {
            return Ok(None);
        }
        let byte = self.buffered.input[self.next];
        if byte == 0 && self.reads_text {
            return Err(RunError::ZeroByte(self.passed + self.next as u64));
        }
        self.next += 1;
        Ok(Some(byte))
    }

    /// Writes as much of `text` as `max_output` allows.
    pub(crate) fn write(&mut self, text: &[u8]) -> Result<(), RunError> {
        let allowed = &text[..text.len().min(self.allowance() - self.filled)];
        let capacity = self.buffered.output.len();
        if allowed.len() > capacity - self.filled {
            self.drain()?;
        }
        if allowed.len() > capacity {
            self.written += allowed.len() as u64;
            self.buffered.port.write(allowed)?;
        } else {
            self.buffered.output[self.filled..][..allowed.len()].copy_from_slice(allowed);
            self.filled += allowed.len();
        }
        self.room = self.allowance().min(capacity);
        if allowed.len() < text.len() {
            return Err(RunError::OutputLimit(self.max_output));
        }
        Ok(())
    }

    /// How many more bytes may leave the buffer.
    fn allowance(&self) -> usize {
        usize::try_from(self.max_output - self.written).unwrap_or(usize::MAX)
    }

    /// Empties the output buffer, even if the port fails, so that no byte is offered twice.
    pub(crate) fn drain(&mut self) -> Result<(), RunError> {
        let block = &self.buffered.output[..mem::take(&mut self.filled)];
        self.written += block.len() as u64;
        self.room = 0;
        if block.is_empty() {
            return Ok(());
        }
        self.buffered.port.write(block)
    }

    /// `O`
    pub(crate) fn write_hex(&mut self, value: u32) -> Result<(), RunError> {
        self.write(b"(")?;
        for place in (0..=(value | 1).ilog2() / 4).rev() {
            self.write(&[b"0123456789abcdef"[(value >> (4 * place)) as usize % 16]])?;
        }
        self.write(b")")
    }

    /// `S`: one line on standard error, after the output so far.
    #[cfg(feature = "std")]
    pub(crate) fn show(
        &mut self,
        head: isize,
        cell: impl Fn(isize) -> u32,
    ) -> Result<(), RunError> {
        use std::io::Write;

        const NEARBY: isize = 8;

        self.drain()?;
        self.buffered.port.flush()?;
        let mut line = std::format!("cell {head}:");
        for position in head - NEARBY..=head + NEARBY {
            let value = cell(position);
            line += &if position == head {
                std::format!(" [{value}]")
            } else {
                std::format!(" {value}")
            };
        }
        // A closed standard error is no fault of the program's.
        let _ = writeln!(std::io::stderr(), "{line}");
        Ok(())
    }

    /// `S`, with nowhere to show anything.
    #[cfg(not(feature = "std"))]
    pub(crate) fn show(&mut self, _: isize, _: impl Fn(isize) -> u32) -> Result<(), RunError> {
        Ok(())
    }
}
