//! Where a run's bytes come from and go to.

use crate::RunError;

/// Input and output, a block at a time.
pub(crate) trait Port {
    /// Puts input at the start of `block`, which is not empty. Returns its length, or 0 at its end.
    fn read(&mut self, block: &mut [u8]) -> Result<usize, RunError>;

    fn write(&mut self, bytes: &[u8]) -> Result<(), RunError>;

    /// Hands on whatever output is held back.
    #[cfg(feature = "std")]
    fn flush(&mut self) -> Result<(), RunError> {
        Ok(())
    }
}

/// A port, and the buffers that stand between it and the program.
pub(crate) struct Buffered<'a> {
    pub(crate) port: &'a mut dyn Port,
    /// At least one byte.
    pub(crate) input: &'a mut [u8],
    /// If it is empty, the port gets each byte at once.
    pub(crate) output: &'a mut [u8],
}

/// The port of `run_on`.
pub(crate) struct Callbacks<R, W> {
    pub(crate) read: R,
    pub(crate) write: W,
}

impl<R: FnMut() -> Option<u8>, W: FnMut(u8)> Port for Callbacks<R, W> {
    fn read(&mut self, block: &mut [u8]) -> Result<usize, RunError> {
        let Some(byte) = (self.read)() else {
            return Ok(0);
        };
        block[0] = byte;
        Ok(1)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), RunError> {
        bytes.iter().copied().for_each(&mut self.write);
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
impl Bytes<'_> {
    /// The size of each buffer. They lie on the stack, which may be a small device's.
    pub(crate) const BLOCK: usize = 128;
}

#[cfg(feature = "alloc")]
impl Port for Bytes<'_> {
    fn read(&mut self, block: &mut [u8]) -> Result<usize, RunError> {
        let (taken, rest) = self.input.split_at(block.len().min(self.input.len()));
        block[..taken.len()].copy_from_slice(taken);
        self.input = rest;
        Ok(taken.len())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), RunError> {
        self.output
            .try_reserve(bytes.len())
            .map_err(|_| RunError::OutOfMemory)?;
        self.output.extend_from_slice(bytes);
        Ok(())
    }
}
