//! Finds the cell that ends a long run of a loop such as `[>]` or `[<<<<]`.
//!
//! It tests whole blocks, in a form that the compiler turns into vector instructions, and then all
//! the cells of a machine word at once.

use core::marker::PhantomData;

use crate::cell::Cell;

const WORD: usize = size_of::<u64>();

/// The bytes of a block.
const BLOCK: usize = 32;

/// A search for `until` among every `stride`th cell. Indices wrap around, so one that is beyond
/// the left end is very large.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub(crate) stride: isize,
    pub(crate) until: u32,
}

impl Scan {
    /// Whether a word holds several of the cells that it visits.
    #[inline(always)]
    pub(crate) fn is_dense<C>(self) -> bool {
        self.stride.unsigned_abs() < WORD / size_of::<C>()
    }

    /// The first index from `start` at which there is `until`, or no cell.
    pub(crate) fn find<C: Cell>(self, cells: &[C], start: usize) -> usize {
        let mut index = match (self.is_dense::<C>(), self.stride > 0) {
            (true, true) => Dense::<C, true>::skip(self, cells, start),
            (true, false) => Dense::<C, false>::skip(self, cells, start),
            (false, _) => start,
        };
        while index < cells.len() && cells[index].value() != self.until {
            index = index.wrapping_add_signed(self.stride);
        }
        index
    }

    /// Passes the zeros between `start` and a slice of `length` cells, if they do not end the scan.
    #[inline]
    pub(crate) fn approach(self, length: usize, start: usize) -> usize {
        let gap = if self.stride > 0 {
            start.wrapping_neg()
        } else {
            start.wrapping_sub(length).wrapping_add(1)
        };
        if self.until == 0 || gap as isize <= 0 {
            return start;
        }
        let moves = gap.div_ceil(self.stride.unsigned_abs());
        start.wrapping_add(moves.wrapping_mul(self.stride as usize))
    }
}

/// Which cells of a block and of a word a dense scan visits.
#[derive(Clone, Copy)]
struct Pattern {
    /// All bits set in each byte of a block that it skips.
    skipped: [u8; BLOCK],
    /// The lowest bit of each cell of a word that it visits.
    lowest: u64,
    /// How far it moves in a block and in a word, in cells.
    past_block: isize,
    past_word: isize,
}

/// The dense scans that go `RIGHT`, or left.
struct Dense<C, const RIGHT: bool>(PhantomData<C>);

impl<C: Cell, const RIGHT: bool> Dense<C, RIGHT> {
    const SIZE: usize = size_of::<C>();

    /// By the length of the stride, from 1.
    const PATTERNS: &'static [Pattern; WORD - 1] = &{
        let (mut patterns, mut stride) = ([Self::pattern(1); WORD - 1], 2);
        while stride < WORD {
            patterns[stride - 1] = Self::pattern(stride);
            stride += 1;
        }
        patterns
    };

    const fn pattern(stride: usize) -> Pattern {
        let (mut skipped, mut lowest, mut byte) = ([0; BLOCK], 0, 0);
        while byte < BLOCK {
            if !Self::visits(stride, byte, BLOCK) {
                skipped[byte] = u8::MAX;
            }
            if byte < WORD && byte % Self::SIZE == 0 && Self::visits(stride, byte, WORD) {
                lowest |= 1 << (8 * byte);
            }
            byte += 1;
        }
        let sign = if RIGHT { 1 } else { -1 };
        Pattern {
            skipped,
            lowest,
            past_block: sign * (BLOCK / Self::SIZE).next_multiple_of(stride) as isize,
            past_word: sign * (WORD / Self::SIZE).next_multiple_of(stride) as isize,
        }
    }

    /// Whether a scan visits the cell at `byte` of the `bytes` bytes ahead.
    const fn visits(stride: usize, byte: usize, bytes: usize) -> bool {
        let distance = if RIGHT { byte } else { bytes - 1 - byte };
        (distance / Self::SIZE) % stride == 0
    }

    /// The index at which `scan` ends, or one before it that is close to an end of `cells`.
    fn skip(scan: Scan, cells: &[C], start: usize) -> usize {
        let pattern = &Self::PATTERNS[scan.stride.unsigned_abs() - 1];
        let mut index = start;
        while let Some(block) = Self::ahead(cells, index)
            && !Self::ends_in_block(block, &pattern.skipped, scan.until)
        {
            index = index.wrapping_add_signed(pattern.past_block);
        }
        while let Some(word) = Self::ahead(cells, index) {
            match Self::end_in_word(word, pattern.lowest, scan.until) {
                Some(distance) if RIGHT => return index + distance,
                Some(distance) => return index - distance,
                None => index = index.wrapping_add_signed(pattern.past_word),
            }
        }
        index
    }

    /// The `N` bytes that the scan passes next, in the tape's order.
    #[inline]
    fn ahead<const N: usize>(cells: &[C], index: usize) -> Option<&[u8; N]> {
        let behind = if RIGHT { 0 } else { N / Self::SIZE - 1 };
        C::as_bytes(cells.get(index.wrapping_sub(behind)..)?).first_chunk()
    }

    /// It has no early exit, which is what lets the compiler vectorize it.
    #[inline]
    fn ends_in_block(block: &[u8; BLOCK], skipped: &[u8; BLOCK], until: u32) -> bool {
        let (until, mut ends) = (until.to_le_bytes(), false);
        let mut cell = 0;
        while cell < BLOCK {
            let mut difference = [0; 4];
            let mut byte = 0;
            while byte < Self::SIZE {
                difference[byte] = (block[cell + byte] ^ until[byte]) | skipped[cell + byte];
                byte += 1;
            }
            ends |= u32::from_le_bytes(difference) == 0;
            cell += Self::SIZE;
        }
        ends
    }

    /// How many cells into `word` the scan ends, if it does.
    #[inline]
    fn end_in_word(word: &[u8; WORD], lowest: u64, until: u32) -> Option<usize> {
        let highest = lowest << (8 * Self::SIZE - 1);
        let lower = highest - lowest;
        let difference = u64::from_le_bytes(*word) ^ (lowest * u64::from(until));
        // Adding `lower` carries into a cell's highest bit unless its lower bits are all zero.
        let ends = !(((difference & lower) + lower) | difference) & highest;
        let bits = if RIGHT {
            ends.trailing_zeros()
        } else {
            ends.leading_zeros()
        };
        (ends != 0).then_some(bits as usize / (8 * Self::SIZE))
    }
}
