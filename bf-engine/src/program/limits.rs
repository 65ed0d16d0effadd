//! How much a run may use.

use bf_runtime::rules::DEFAULT_MAX_TAPE;

/// The options `max_steps`, `max_tape` and `max_output`. `u64::MAX` stands for no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Units of optimized work.
    pub steps: u64,
    /// Cells between the ends of the tape in use.
    pub tape: u64,
    /// Bytes written.
    pub output: u64,
}

impl Limits {
    /// The defaults inside the compiler.
    pub const COMPILE_TIME: Self = Self {
        steps: 100_000_000_000,
        tape: DEFAULT_MAX_TAPE,
        output: 1 << 24,
    };

    /// The defaults of a `Program` and of the command line.
    pub const RUN_TIME: Self = Self {
        steps: u64::MAX,
        tape: DEFAULT_MAX_TAPE,
        output: u64::MAX,
    };
}
