//! The tape, as bytes that machine code can work on.

use std::iter::zip;
use std::mem;
use std::ops::RangeInclusive;

use crate::Cells;
use crate::machine::outcome::Fault;

/// How far past the claimed ends [`Tape::claim_strays`] looks for the next cell that is not zero.
const STRAY_GAP: i64 = 256;

/// The bytes that are copied or left out together when the tape grows.
const PAGE: usize = 4096;
/// The bytes that are then given back together.
const PIECE: usize = 16 << 20;

pub struct Tape {
    pub cells: Cells,
    /// The logarithm of a cell's bytes.
    shift: u32,
    /// The cells in little-endian order. Every cell outside is zero.
    bytes: Box<[u8]>,
    /// The position of the first cell in `bytes`, and their number.
    first: i64,
    length: i64,
    /// The ends of the part that counts against `limit`. It lies inside `bytes`.
    low: i64,
    high: i64,
    limit: u64,
}

impl Tape {
    pub fn new(cells: Cells, limit: u64) -> Self {
        let length = 256;
        Self {
            cells,
            shift: cells.bytes().ilog2(),
            bytes: vec![0; length as usize * cells.bytes()].into(),
            first: -length / 4,
            length,
            low: 0,
            high: 0,
            limit,
        }
    }

    pub fn used(&self) -> u64 {
        (self.high - self.low + 1) as u64
    }

    /// The first and the last position that count against the limit.
    #[inline(always)]
    pub fn claimed(&self) -> (i64, i64) {
        (self.low, self.high)
    }

    #[inline(always)]
    pub fn get(&self, position: i64) -> u32 {
        if position < self.first || position - self.first >= self.length {
            return 0;
        }
        load(&self.bytes, self.cells, self.byte_of(position))
    }

    /// Stores `value`, claiming the cell unless that is zero.
    #[inline(always)]
    pub fn set(&mut self, position: i64, value: u32) -> Result<(), Fault> {
        if position < self.low || position > self.high {
            if value == 0 && self.get(position) == 0 {
                return Ok(());
            }
            self.claim(position)?;
        }
        let at = self.byte_of(position);
        store(&mut self.bytes, self.cells, at, value);
        Ok(())
    }

    #[inline(always)]
    pub fn has_claimed(&self, position: i64) -> bool {
        position >= self.low && position <= self.high
    }

    /// Counts the tape as far as `position`, where the source's head has been, against the limit.
    pub fn claim(&mut self, position: i64) -> Result<(), Fault> {
        if self.has_claimed(position) {
            return Ok(());
        }
        let (low, high) = (self.low.min(position), self.high.max(position));
        if (high - low) as u64 >= self.limit {
            return Err(Fault::Tape);
        }
        self.reserve(position..=position)?;
        (self.low, self.high) = (low, high);
        Ok(())
    }

    /// Claims the cells that hot code has left set just beyond the claimed ends.
    pub fn claim_strays(&mut self) -> Result<(), Fault> {
        for (mut end, direction) in [(self.low, -1), (self.high, 1)] {
            let beyond = |end| (1..=STRAY_GAP).map(move |distance| end + direction * distance);
            while let Some(stray) = beyond(end).rfind(|&position| self.get(position) != 0) {
                self.claim(stray)?;
                end = stray;
            }
        }
        Ok(())
    }

    /// Makes [`Self::bytes`] hold the cells at `positions`.
    #[inline(always)]
    pub fn reserve(&mut self, positions: RangeInclusive<i64>) -> Result<(), Fault> {
        let (low, high) = (*positions.start(), *positions.end());
        if low < self.first || high >= self.first + self.length {
            return self.grow(low, high).ok_or(Fault::OutOfMemory);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn bytes(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// Where in [`Self::bytes`] the cell at `position` is.
    #[inline(always)]
    pub fn byte_of(&self, position: i64) -> usize {
        ((position - self.first) as usize) << self.shift
    }

    /// The reverse of [`Self::byte_of`], also for a byte that lies outside.
    #[inline(always)]
    pub fn position_of(&self, byte: usize) -> i64 {
        self.first + (byte as isize >> self.shift) as i64
    }

    /// Makes room for the cells from `low` to `high`, and half as many again on a side that grew.
    fn grow(&mut self, low: i64, high: i64) -> Option<()> {
        let (old_first, old_end) = (self.first, self.first + self.length);
        let spare = (old_end.max(high) - old_first.min(low)) / 2;
        let first = if low < old_first {
            low - spare
        } else {
            old_first
        };
        let end = if high >= old_end {
            high + 1 + spare
        } else {
            old_end
        };
        let size = self.cells.bytes();
        let total = usize::try_from(end - first).ok()?.checked_mul(size)?;
        // `vec!` gets pages that cost nothing until touched, but aborts if there are none: ask first.
        Vec::<u8>::new().try_reserve_exact(total).ok()?;
        let mut bytes = vec![0; total];
        let moved = &mut bytes[(old_first - first) as usize * size..];
        // The old cells are given back as they are copied, so that a long tape is never held twice.
        let mut rest = Vec::from(mem::take(&mut self.bytes));
        while !rest.is_empty() {
            let start = rest.len().saturating_sub(PIECE);
            for (old, new) in zip(rest[start..].chunks(PAGE), moved[start..].chunks_mut(PAGE)) {
                if old != &[0; PAGE][..old.len()] {
                    new[..old.len()].copy_from_slice(old);
                }
            }
            rest.truncate(start);
            rest.shrink_to_fit();
        }
        (self.bytes, self.first, self.length) = (bytes.into(), first, end - first);
        Some(())
    }
}

/// The cell that starts at the byte `at`.
#[inline(always)]
pub fn load(bytes: &[u8], cells: Cells, at: usize) -> u32 {
    match cells {
        Cells::U8 => bytes[at] as u32,
        Cells::U16 => bytes[at] as u32 | (bytes[at + 1] as u32) << 8,
        Cells::U32 => u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]),
    }
}

/// Sets the cell that starts at the byte `at`.
#[inline(always)]
pub fn store(bytes: &mut [u8], cells: Cells, at: usize, value: u32) {
    match cells {
        Cells::U8 => bytes[at] = value as u8,
        Cells::U16 => [bytes[at], bytes[at + 1]] = (value as u16).to_le_bytes(),
        Cells::U32 => {
            [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]] = value.to_le_bytes();
        }
    }
}
