//! Input and output: a byte at a time for the interpreter, and in blocks for compiled code.

use bf_runtime::input::Decoder;

use super::host::Host;
use super::outcome::Fault;
use crate::optimize::ir::{Offset, Op};
use crate::{Eof, Read, Rules};

/// What `.` writes.
#[derive(Clone, Copy, Debug)]
pub enum Writes {
    LowByte,
    WholeCell,
}

pub struct Streams<'a> {
    pub host: &'a mut dyn Host,
    rules: Rules,
    decoder: Decoder,
    /// Whether every later read is sure to meet the end of the input.
    pub ended: bool,
    room_for_output: u64,
    bytes_per_write: usize,
}

impl<'a> Streams<'a> {
    pub fn new(rules: Rules, max_output: u64, writes: Writes, host: &'a mut dyn Host) -> Self {
        Self {
            host,
            rules,
            decoder: Decoder::new(rules),
            ended: false,
            room_for_output: max_output,
            bytes_per_write: match writes {
                Writes::LowByte => 1,
                Writes::WholeCell => rules.cells.bytes(),
            },
        }
    }

    /// What `,` makes of a cell that holds `old`.
    pub fn read(&mut self, old: u32) -> Result<u32, Fault> {
        let mut ended = true;
        let value = self.decoder.read(old, || {
            let byte = self.host.read().map_err(Fault::Io)?;
            ended &=
                byte.is_none() && (self.host.buffered()).is_some_and(|input| input.is_exhausted());
            Ok::<_, Fault>(byte)
        });
        self.ended = ended && self.rules.eof != Eof::Error;
        value?.ok_or(Fault::EndOfInput)
    }

    pub fn has_met_end(&self) -> bool {
        self.decoder.has_met_end()
    }

    /// What `.` does.
    #[inline]
    pub fn write(&mut self, value: u32) -> Result<(), Fault> {
        match self.bytes_per_write {
            1 => self.write_byte(value as u8),
            count => self.write_bytes(&value.to_le_bytes()[..count]),
        }
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        bytes.iter().try_for_each(|&byte| self.write_byte(byte))
    }

    #[inline]
    fn write_byte(&mut self, byte: u8) -> Result<(), Fault> {
        self.room_for_output = self.room_for_output.checked_sub(1).ok_or(Fault::Output)?;
        self.host.write(&[byte]).map_err(Fault::Io)
    }

    /// What every later read of `cell` amounts to, once the input has ended for good.
    pub fn read_after_the_end(&self, cell: Offset) -> Option<Op> {
        self.ended.then(|| match self.rules.eof {
            Eof::Unchanged => Op::add(cell, 0),
            Eof::Max => Op::set(cell, self.rules.cells.max()),
            Eof::Zero | Eof::Error => Op::set(cell, 0),
        })
    }

    /// Copies to `block` the next values that `,` will give, as far as they are at hand, and counts them.
    pub fn peek(&mut self, block: &mut [u8]) -> usize {
        let (Read::Bytes, Some(input)) = (self.rules.read, self.host.buffered()) else {
            return 0;
        };
        let count = input.unread().len().min(block.len());
        block[..count].copy_from_slice(&input.unread()[..count]);
        count
    }

    /// How many times `.` may just add a byte to a block.
    pub fn room(&self) -> u64 {
        if self.bytes_per_write == 1 {
            self.room_for_output
        } else {
            0
        }
    }

    /// Tells the host that `read` bytes of [`Self::peek`] were taken, and `written` given in [`Self::room`].
    pub fn transfer(&mut self, read: usize, written: &[u8]) -> Result<(), Fault> {
        if read > 0
            && let Some(input) = self.host.buffered()
        {
            input.consume(read);
        }
        if written.is_empty() {
            return Ok(());
        }
        self.room_for_output -= written.len() as u64;
        self.host.write(written).map_err(Fault::Io)
    }
}
