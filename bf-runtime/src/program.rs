//! A program that runs later, and the three ways to run it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use crate::RunError;
use crate::port::{Buffered, Callbacks};
#[cfg(feature = "alloc")]
use crate::port::{Bytes, Port};
#[cfg(feature = "std")]
use crate::stream::Stream;
use crate::tape::Memory;

/// A Brainfuck program whose input comes at run time, made by `bf_rules!` or `bf_compile!`.
///
/// It holds code and no state: it can be a `const` or a `static`, and every run, on any thread,
/// starts on a fresh tape.
///
/// ```
/// # use bf_runtime::{Program, bf_rules};
/// static SHIFT: Program = bf_rules!(,[+.,]);
///
/// # #[cfg(feature = "alloc")]
/// assert_eq!(SHIFT.run_bytes(b"HAL")?, b"IBM");
/// # Ok::<(), bf_runtime::RunError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Program {
    entry: fn(Host<'_>) -> Result<(), RunError>,
}

impl Program {
    /// Runs the program from `input` to `output`, on a tape that grows as needed.
    ///
    /// Both are buffered here. `input` is called only when the program wants a byte and none is
    /// left, once, for at most 8 KiB; what the program leaves of that block is dropped. It is not
    /// called again after it has ended. `output` is flushed before each call of `input` and at the
    /// end, also after an error. Interrupted calls are retried.
    ///
    /// ```
    /// # use bf_runtime::bf_rules;
    /// let mut reversed = Vec::new();
    /// bf_rules!(>,[>,]<[.<]).run("stressed".as_bytes(), &mut reversed)?;
    /// assert_eq!(reversed, b"desserts");
    /// # Ok::<(), bf_runtime::RunError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error, whether the program's or that of `input` or `output`.
    #[cfg(feature = "std")]
    pub fn run(
        &self,
        mut input: impl std::io::Read,
        mut output: impl std::io::Write,
    ) -> Result<(), RunError> {
        let mut port = Stream {
            reader: &mut input,
            writer: &mut output,
        };
        let result = self.run_on_heap(&mut port, &mut [0; 2 * Stream::BLOCK]);
        result.and(port.flush())
    }

    /// Runs the program on `input` and returns its output. The tape grows as needed.
    ///
    /// # Errors
    ///
    /// The program's error, without the output before it. `run` and `run_on` keep that.
    #[cfg(feature = "alloc")]
    pub fn run_bytes(&self, input: &[u8]) -> Result<Vec<u8>, RunError> {
        let output = Vec::new();
        let mut port = Bytes { input, output };
        self.run_on_heap(&mut port, &mut [0; 2 * Bytes::BLOCK])?;
        Ok(port.output)
    }

    /// Runs the program without an allocator: zeroes `tape`, and uses it for the cells.
    ///
    /// `read` gives the next byte of input, or `None` at its end, after which it is not called
    /// again. `write` takes each byte of output.
    ///
    /// A program that visits N cells needs N cells, on whichever side of its start they lie. A
    /// wide cell takes two or four bytes, the lowest first. After the run, `tape` begins with the
    /// starting cell, or with the leftmost cell that is not zero if that lies further left.
    ///
    /// ```
    /// # use bf_runtime::bf_rules;
    /// let mut tape = [0; 2];
    /// let mut input = [3, 4].into_iter();
    /// let mut sum = None;
    /// bf_rules!(,>,[-<+>]<.).run_on(&mut tape, || input.next(), |byte| sum = Some(byte))?;
    /// assert_eq!((sum, tape), (Some(7), [7, 0]));
    /// # Ok::<(), bf_runtime::RunError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The program's error: [`RunError::TapeLimit`] if `tape` is too short.
    pub fn run_on(
        &self,
        tape: &mut [u8],
        read: impl FnMut() -> Option<u8>,
        write: impl FnMut(u8),
    ) -> Result<(), RunError> {
        tape.fill(0);
        (self.entry)(Host {
            memory: Memory::Lent(tape),
            buffered: Buffered {
                port: &mut Callbacks { read, write },
                input: &mut [0],
                output: &mut [],
            },
        })
    }

    #[cfg(feature = "alloc")]
    fn run_on_heap(&self, port: &mut dyn Port, buffers: &mut [u8]) -> Result<(), RunError> {
        // The tape at least doubles when it grows, so it cannot use these up.
        let mut spare = [const { Vec::new() }; usize::BITS as usize];
        let memory = Memory::Heap(spare.iter_mut());
        let (input, output) = buffers.split_at_mut(buffers.len() / 2);
        let buffered = Buffered {
            port,
            input,
            output,
        };
        (self.entry)(Host { memory, buffered })
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Program").finish_non_exhaustive()
    }
}

/// What the caller supplies for one run.
pub struct Host<'a> {
    pub(crate) memory: Memory<'a>,
    pub(crate) buffered: Buffered<'a>,
}

/// The program whose code is `entry`.
pub const fn program(entry: fn(Host<'_>) -> Result<(), RunError>) -> Program {
    Program { entry }
}

/// Stands in for a program that failed to compile, so that its error is the only one.
pub const EMPTY: Program = program(|_| Ok(()));
