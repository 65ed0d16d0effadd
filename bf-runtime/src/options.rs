//! What a call's options leave for run time.

use crate::rules::{Cells, DEFAULT_MAX_TAPE, Eof, Overflow, Read, Rules};

/// One field for each option, under the option's name.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Options {
    pub cells: Cells,
    pub eof: Eof,
    pub overflow: Overflow,
    pub read: Read,
    pub max_steps: u64,
    pub max_tape: u64,
    pub max_output: u64,
    /// No option: whether the program would take a 0 byte for the end of its input.
    pub reads_text: bool,
}

impl Options {
    /// The options of a call that gives none. `u64::MAX` stands for no limit.
    pub const DEFAULT: Self = Self {
        cells: Cells::U8,
        eof: Eof::Zero,
        overflow: Overflow::Wrap,
        read: Read::Bytes,
        max_steps: u64::MAX,
        max_tape: DEFAULT_MAX_TAPE,
        max_output: u64::MAX,
        reads_text: false,
    };

    /// Whether `+` and `-` stop at the ends of a cell's range.
    pub const fn saturates(&self) -> bool {
        matches!(self.overflow, Overflow::Saturate)
    }

    /// Whether there is a limit to count steps against.
    pub const fn counts_steps(&self) -> bool {
        self.max_steps != u64::MAX
    }

    pub(crate) const fn rules(&self) -> Rules {
        Rules {
            cells: self.cells,
            eof: self.eof,
            overflow: self.overflow,
            read: self.read,
        }
    }
}
