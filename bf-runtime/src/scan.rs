//! Finds the cell that ends a loop such as `[>]` or `[<<<<]`.
//!
//! Most scans are short, so the first few cells are tried one by one. A scan that goes on tests
//! all the cells of a machine word at once, and then whole blocks, in a form that the compiler
//! turns into vector instructions.

use core::marker::PhantomData;

use crate::cell::Cell;

/// The cells tried before a scan counts as long.
const PROBES: usize = 4;

const WORD: usize = size_of::<u64>();

/// The bytes of a block.
const BLOCK: usize = 32;

/// A search for `UNTIL` among every `STRIDE`th cell. Indices wrap round, so one that is beyond
/// the left end is very large.
pub(crate) struct Scan<C, const STRIDE: isize, const UNTIL: u32>(PhantomData<C>);

impl<C: Cell, const STRIDE: isize, const UNTIL: u32> Scan<C, STRIDE, UNTIL> {
    const SIZE: usize = size_of::<C>();

    /// The first index from `start` at which there is `UNTIL`, or as an error, no cell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(cells: &[C], start: usize) -> Result<usize, usize> {
        let mut index = start;
        let mut probes = 0;
        while index < cells.len() {
            if cells[index].value() == UNTIL {
                return Ok(index);
            }
            index = Self::after(index, 1);
            probes += 1;
            if probes == PROBES && Self::visited(WORD) > 1 {
                index = Self::find_far(cells, index);
                return if index < cells.len() {
                    Ok(index)
                } else {
                    Err(index)
                };
            }
        }
        Err(index)
    }

    /// Passes the zeros between `start` and `cells`, if they do not end the scan.
    #[inline]
    pub(crate) fn approach(cells: &[C], start: usize) -> usize {
        let gap = if STRIDE > 0 {
            start.wrapping_neg()
        } else {
            start.wrapping_sub(cells.len()).wrapping_add(1)
        };
        if UNTIL == 0 || gap as isize <= 0 {
            return start;
        }
        Self::after(start, gap.div_ceil(STRIDE.unsigned_abs()))
    }

    #[inline(never)]
    fn find_far(cells: &[C], start: usize) -> usize {
        let mut index = start;
        while let Some(block) = Self::ahead(cells, index)
            && !Self::ends_in_block(block)
        {
            index = Self::after(index, Self::visited(BLOCK));
        }
        while let Some(word) = Self::ahead(cells, index) {
            if let Some(distance) = Self::end_in_word(word) {
                return index.wrapping_add_signed(distance as isize * STRIDE.signum());
            }
            index = Self::after(index, Self::visited(WORD));
        }
        while Self::goes_on(cells, index) {
            index = Self::after(index, 1);
        }
        index
    }

    #[inline(always)]
    fn goes_on(cells: &[C], index: usize) -> bool {
        index < cells.len() && cells[index].value() != UNTIL
    }

    #[inline(always)]
    fn after(index: usize, moves: usize) -> usize {
        index.wrapping_add(moves.wrapping_mul(STRIDE as usize))
    }

    /// How many cells the scan visits in so many bytes.
    #[inline(always)]
    const fn visited(bytes: usize) -> usize {
        (bytes / Self::SIZE).div_ceil(STRIDE.unsigned_abs())
    }

    /// Whether the scan visits the `cell`th cell of the `bytes` bytes ahead.
    const fn visits(cell: usize, bytes: usize) -> bool {
        let last = bytes / Self::SIZE - 1;
        (if STRIDE > 0 { cell } else { last - cell }) % STRIDE.unsigned_abs() == 0
    }

    /// The `N` bytes that the scan passes next, in the tape's order.
    #[inline]
    fn ahead<const N: usize>(cells: &[C], index: usize) -> Option<&[u8; N]> {
        let behind = if STRIDE > 0 { 0 } else { N / Self::SIZE - 1 };
        C::as_bytes(cells.get(index.wrapping_sub(behind)..)?).first_chunk()
    }

    /// All bits set in each byte of a block that the scan skips.
    const SKIPPED: [u8; BLOCK] = {
        let (mut mask, mut byte) = ([0; BLOCK], 0);
        while byte < BLOCK {
            if !Self::visits(byte / Self::SIZE, BLOCK) {
                mask[byte] = u8::MAX;
            }
            byte += 1;
        }
        mask
    };

    /// It has no early exit, which is what lets the compiler vectorize it.
    #[inline]
    fn ends_in_block(block: &[u8; BLOCK]) -> bool {
        let (until, mut ends) = (UNTIL.to_le_bytes(), false);
        let mut cell = 0;
        while cell < BLOCK {
            let mut difference = [0; 4];
            let mut byte = 0;
            while byte < Self::SIZE {
                difference[byte] = (block[cell + byte] ^ until[byte]) | Self::SKIPPED[cell + byte];
                byte += 1;
            }
            ends |= u32::from_le_bytes(difference) == 0;
            cell += Self::SIZE;
        }
        ends
    }

    /// The lowest bit of each cell of a word that the scan visits.
    const LOWEST: u64 = {
        let (mut bits, mut cell) = (0, 0);
        while cell < WORD / Self::SIZE {
            bits |= (Self::visits(cell, WORD) as u64) << (8 * Self::SIZE * cell);
            cell += 1;
        }
        bits
    };

    /// How many cells into `word` the scan ends, if it does.
    #[inline]
    fn end_in_word(word: &[u8; WORD]) -> Option<usize> {
        let highest = Self::LOWEST << (8 * Self::SIZE - 1);
        let lower = highest - Self::LOWEST;
        let difference = u64::from_le_bytes(*word) ^ (Self::LOWEST * UNTIL as u64);
        // Adding `lower` carries into a cell's highest bit unless its lower bits are all zero.
        let ends = !(((difference & lower) + lower) | difference) & highest;
        let bits = if STRIDE > 0 {
            ends.trailing_zeros()
        } else {
            ends.leading_zeros()
        };
        (ends != 0).then_some(bits as usize / (8 * Self::SIZE))
    }
}
