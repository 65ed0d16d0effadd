//! The tape, as bytes that machine code can work on.

use crate::Cells;
use crate::backend::outcome::Fault;

/// How far past the claimed ends [`Tape::claim_strays`] looks for the next cell that is not zero.
const STRAY_GAP: i64 = 256;

pub struct Tape {
    cells: Cells,
    /// The cells in little-endian order. Every cell outside is zero.
    bytes: Vec<u8>,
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
        let bytes = vec![0; length as usize * cells.bytes()];
        Self {
            cells,
            bytes,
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

    #[inline(always)]
    pub fn get(&self, position: i64) -> u32 {
        let index = position - self.first;
        if index < 0 || index >= self.length {
            return 0;
        }
        load(&self.bytes, self.cells, index as usize)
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
        store(
            &mut self.bytes,
            self.cells,
            (position - self.first) as usize,
            value,
        );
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
        self.around(position, 0)?;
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

    /// The bytes of the cells from `head - reach` to `head + reach`.
    #[inline(always)]
    pub fn around(&mut self, head: i64, reach: i64) -> Result<&mut [u8], Fault> {
        if head - reach < self.first || head + reach >= self.first + self.length {
            self.grow(head - reach, head + reach)
                .ok_or(Fault::OutOfMemory)?;
        }
        let size = self.cells.bytes();
        let start = (head - reach - self.first) as usize * size;
        Ok(&mut self.bytes[start..start + (2 * reach as usize + 1) * size])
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
        bytes[(old_first - first) as usize * size..][..self.bytes.len()]
            .copy_from_slice(&self.bytes);
        (self.bytes, self.first, self.length) = (bytes, first, end - first);
        Some(())
    }
}

/// The cell at `index` of `bytes`.
#[inline(always)]
pub fn load(bytes: &[u8], cells: Cells, index: usize) -> u32 {
    match cells {
        Cells::U8 => bytes[index] as u32,
        Cells::U16 => bytes[2 * index] as u32 | (bytes[2 * index + 1] as u32) << 8,
        Cells::U32 => {
            let at = 4 * index;
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
        }
    }
}

/// Sets the cell at `index` of `bytes`.
#[inline(always)]
pub fn store(bytes: &mut [u8], cells: Cells, index: usize, value: u32) {
    match cells {
        Cells::U8 => bytes[index] = value as u8,
        Cells::U16 => [bytes[2 * index], bytes[2 * index + 1]] = (value as u16).to_le_bytes(),
        Cells::U32 => {
            let at = 4 * index;
            [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]] = value.to_le_bytes();
        }
    }
}
