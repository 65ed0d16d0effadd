//! What work costs in steps. Each kind is priced at its worst, from counts alone, so that no step
//! takes much longer than another and `max_steps` bounds a run's time.
//!
//! Compiled code is priced in instructions. The engine's own work, which users build unoptimized, is
//! priced in operations of the cold interpreter, and charged by the [`budget`](super::budget).

use super::low::Search;
use crate::machine::tape::Tape;

/// The instructions in a step.
pub const STEP: u32 = 3;
/// An exit to a branch, which the processor may not have predicted.
pub const BRANCH: u32 = 4 * STEP;
/// The start and the end of a search. Its length is as hard to predict as a branch.
pub const SEARCH: u32 = 6 * STEP;
/// A division.
pub const DIVISION: u32 = 6 * STEP;
/// A read, a write, or the test of whether anybody watches.
pub const EFFECT: u32 = 2 * STEP;
/// One check or one addition of a round trip.
pub const SPOT: u32 = 2 * STEP;

/// The operations of the cold interpreter that a return from compiled code is worth.
pub const RETURN: u64 = 8;
/// Those that a look at an anchor is worth.
pub const ANCHOR: u64 = 4;

/// The instructions that fit the processor's cache.
const CACHED_CODE: usize = 1 << 17;

/// The prices that rise as a run outgrows the processor's caches.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// What each instruction counts as.
    pub instruction: u32,
    /// See [`miss`].
    pub miss: u8,
}

impl Prices {
    /// For code that follows `instructions` others, and runs on `tape`.
    pub fn new(instructions: usize, tape: &Tape) -> Self {
        Self {
            instruction: if instructions < CACHED_CODE { 1 } else { STEP },
            miss: miss(tape),
        }
    }

    /// The steps for coming to `bytes` of tape that were not just used.
    pub fn travel(self, bytes: u64) -> u32 {
        (bytes * u64::from(self.miss) / Search::STRETCH) as u32
    }
}

/// The steps for fetching one [stretch](Search::STRETCH) of `tape`. The longer it is, the slower the
/// memory that holds it.
pub fn miss(tape: &Tape) -> u8 {
    match (tape.used() * tape.cells.bytes() as u64) >> 20 {
        0 => Search::LEAST_MISS,
        1..8 => 16,
        _ => 32,
    }
}
