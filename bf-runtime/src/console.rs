//! The commands that read and write, in terms of a port's bytes.

use crate::RunError;
use crate::input::Decoder;
use crate::options::Options;
use crate::port::Port;

pub(crate) struct Console<'a> {
    port: &'a mut dyn Port,
    decoder: Decoder,
    /// Input that has ended stays ended, so that a terminal needs to be told only once.
    ended: bool,
    written: u64,
    max_output: u64,
}

impl<'a> Console<'a> {
    pub(crate) fn new(port: &'a mut dyn Port, options: &Options) -> Self {
        Self {
            port,
            decoder: Decoder::new(options.rules()),
            ended: false,
            written: 0,
            max_output: options.max_output,
        }
    }

    /// `,`: the new value of a cell that holds `value`.
    pub(crate) fn read(&mut self, value: u32) -> Result<u32, RunError> {
        let next = || {
            let byte = if self.ended { None } else { self.port.read()? };
            self.ended = byte.is_none();
            Ok(byte)
        };
        self.decoder.read(value, next)?.ok_or(RunError::EndOfInput)
    }

    /// `.`
    pub(crate) fn write(&mut self, byte: u8) -> Result<(), RunError> {
        if self.written == self.max_output {
            return Err(RunError::OutputLimit(self.max_output));
        }
        self.written += 1;
        self.port.write(byte)
    }

    /// `O`
    pub(crate) fn write_hex(&mut self, value: u32) -> Result<(), RunError> {
        self.write(b'(')?;
        for place in (0..=(value | 1).ilog2() / 4).rev() {
            self.write(b"0123456789abcdef"[(value >> (4 * place)) as usize % 16])?;
        }
        self.write(b')')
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

        self.port.flush()?;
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
