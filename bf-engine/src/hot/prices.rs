//! What work costs in steps. Each kind is priced at its worst, from counts alone, so that no step
//! takes much longer than another and `max_steps` bounds a run's time.
//!
//! Compiled code is priced in instructions. The engine's own work, which users build unoptimized, is
//! priced in operations of the cold interpreter, and charged by the [`budget`](super::budget).

use std::mem::take;

use super::low::{Arithmetic, Instruction, Scaled, Search};
use crate::Cells;
use crate::machine::tape::Tape;
use crate::optimize::ir::Offset;

/// The instructions in a step.
pub const STEP: u32 = 3;
/// The wait for cells that one superblock has written, and the next reads.
const WRITTEN_CELLS: u32 = 4 * STEP;
/// An exit to a branch, which the processor may not have predicted.
pub const BRANCH: u32 = 20 * STEP;
/// The start and the end of a search. Its length is as hard to predict as a branch.
const SEARCH: u32 = BRANCH + 4 * STEP;
/// Arithmetic, for which the next instruction may have to wait. A minimum counts as a product.
const SUM: u32 = 2;
const PRODUCT: u32 = 3 * STEP;
const DIVISION: u32 = 10 * STEP;
/// A read, a write, or the test of whether anybody watches.
const EFFECT: u32 = 2 * STEP;
/// One check or one addition of a round trip.
const SPOT: u32 = 2 * STEP;

/// The operations of the cold interpreter that a return from compiled code is worth.
pub const RETURN: u64 = 8;
/// Those that a look at an anchor is worth.
pub const ANCHOR: u64 = 4;

/// The instructions whose jumps the processor is sure to remember, and those that fit its cache.
const PREDICTED_CODE: usize = 1 << 12;
const CACHED_CODE: usize = 1 << 17;

/// The bytes in a line of its cache.
const LINE: u64 = 64;
/// The steps for a cell that competes with all the others for one place there.
const CROWDED: u64 = 48;

/// The prices that rise as a run outgrows the processor's caches.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// What a plain instruction counts as.
    pub instruction: u32,
    /// See [`miss`].
    pub miss: u8,
    /// What the first write of a superblock costs beyond the others.
    pub wait: u32,
}

impl Prices {
    /// For code that follows `instructions` others, and runs on `tape`.
    pub fn new(instructions: usize, tape: &Tape) -> Self {
        Self {
            instruction: match instructions {
                0..PREDICTED_CODE => 1,
                PREDICTED_CODE..CACHED_CODE => 2,
                _ => STEP,
            },
            miss: miss(tape),
            wait: WRITTEN_CELLS,
        }
    }

    /// What `instruction` costs, apart from what it charges as it runs.
    pub fn of(&mut self, instruction: &Instruction, cells: Cells) -> u32 {
        match *instruction {
            Instruction::Linear(_, Scaled(_, factor), _)
            | Instruction::Sum(.., Scaled(_, factor))
                if factor > 2 && factor != cells.max() =>
            {
                PRODUCT
            }
            Instruction::Compute(_, Arithmetic::Multiply | Arithmetic::Min, _) => PRODUCT,
            Instruction::Compute(_, Arithmetic::Divide, _) => DIVISION,
            Instruction::Linear(..) | Instruction::Sum(..) | Instruction::Compute(..) => {
                SUM.max(self.instruction)
            }
            // The processor takes a write apart, and has few units for it.
            Instruction::Store(..) => 2 * self.instruction + take(&mut self.wait),
            Instruction::AddTo(..) | Instruction::SubtractFrom(..) => {
                3 * self.instruction + take(&mut self.wait)
            }
            Instruction::Read(..) | Instruction::Write(..) | Instruction::Show(_) => EFFECT,
            Instruction::Search(..) => SEARCH,
            // Its last round fails, and charges nothing.
            Instruction::Sweep(ref sweep, _) => sweep.steps * STEP / 2,
            Instruction::RoundTrip(ref trip) => {
                SPOT * (1 + trip.checks.len() + trip.adds.len()) as u32
            }
            _ => self.instruction,
        }
    }

    /// The steps for coming to `bytes` of tape that were not just used.
    pub fn travel(self, bytes: u64) -> u32 {
        (bytes * u64::from(self.miss) / Search::STRETCH) as u32
    }

    /// The instructions for coming to a cell that is `bytes` from the last. The wider such jumps are,
    /// the fewer the places in the cache that their cells may have to share.
    fn jump(self, bytes: u64) -> u32 {
        let crowding = (2 * bytes / LINE).min(CROWDED) as u32;
        self.travel(bytes.min(Search::STRETCH)).max(crowding) * STEP
    }
}

/// The last cell that code was charged for coming to, since the head last moved.
#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint(Option<Offset>);

impl Footprint {
    /// Comes to `cell`, and returns the price in instructions.
    pub fn add(&mut self, cell: Offset, prices: Prices, cells: Cells) -> u32 {
        let jump = bytes(*self.0.get_or_insert(cell), cell, cells);
        if jump < LINE {
            return 0;
        }
        self.0 = Some(cell);
        prices.jump(jump)
    }

    /// Likewise for a move of the head, which costs nothing if no cell was used.
    pub fn moves(&mut self, distance: Offset, prices: Prices, cells: Cells) -> u32 {
        (self.0.take()).map_or(0, |_| prices.jump(bytes(0, distance, cells)))
    }
}

/// The bytes between two cells.
#[inline(always)]
pub fn bytes(one: Offset, other: Offset, cells: Cells) -> u64 {
    one.abs_diff(other) as u64 * cells.bytes() as u64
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
