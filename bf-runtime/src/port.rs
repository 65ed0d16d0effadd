//! Where a run's bytes come from and go to.

use crate::RunError;

/// Input and output, a byte at a time.
pub(crate) trait Port {
    /// The next byte, or `None` at the end of the input.
    fn read(&mut self) -> Result<Option<u8>, RunError>;

    fn write(&mut self, byte: u8) -> Result<(), RunError>;

    /// Hands on whatever output is held back.
    #[cfg(feature = "std")]
    fn flush(&mut self) -> Result<(), RunError> {
        Ok(())
    }
}

/// The port of `run_on`.
pub(crate) struct Callbacks<R, W> {
    pub(crate) read: R,
    pub(crate) write: W,
}

impl<R: FnMut() -> Option<u8>, W: FnMut(u8)> Port for Callbacks<R, W> {
    fn read(&mut self) -> Result<Option<u8>, RunError> {
        Ok((self.read)())
    }

    fn write(&mut self, byte: u8) -> Result<(), RunError> {
        (self.write)(byte);
        Ok(())
    }
}

/// The port of `run_bytes`.
#[cfg(feature = "alloc")]
pub(crate) struct Bytes<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) output: alloc::vec::Vec<u8>,
}

#[cfg(feature = "alloc")]
impl Port for Bytes<'_> {
    fn read(&mut self) -> Result<Option<u8>, RunError> {
        Ok(self.input.split_off_first().copied())
    }

    fn write(&mut self, byte: u8) -> Result<(), RunError> {
        self.output
            .try_reserve(1)
            .map_err(|_| RunError::OutOfMemory)?;
        self.output.push(byte);
        Ok(())
    }
}
