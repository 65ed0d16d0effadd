//! Finds the cell that ends a long run of a loop such as `[>]` or `[<<<<]`.
//!
//! It tests whole blocks, in a form that the compiler turns into vector instructions, and then all
//! the cells of a machine word at once.

use core::marker::PhantomData;

use crate::cell::Cell;
use crate::tape::unsigned;

const WORD: usize = size_of::<u64>();

/// The bytes of a block.
const BLOCK: usize = 32;

/// The cells that [`search`] tries after each bounds check.
const PROBES: usize = 8;

/// Its longest stride, at which those cells still span little of a 16-bit address space.
pub(crate) const MAX_STRIDE: u32 = 1024;

/// A search for `until` among every `stride`th cell. Indices wrap around, so one that is beyond
/// the left end is very large.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub(crate) stride: isize,
    pub(crate) until: u32,
}

/// Whether a word holds several of the cells that a scan by `stride` visits.
#[inline(always)]
pub(crate) const fn is_dense<C>(stride: isize) -> bool {
    stride.unsigned_abs() < WORD / size_of::<C>()
}

/// As [`Scan::find`], compiled for one stride and one value.
#[inline(never)]
pub(crate) fn search<C: Cell, const STRIDE: i32, const UNTIL: u32>(
    cells: &[C],
    start: usize,
) -> usize {
    let (stride, mut index) = (STRIDE as isize, start);
    let span = (PROBES - 1) * stride.unsigned_abs();
    let behind = if stride < 0 { span } else { 0 };
    loop {
        let first = unsigned(index.wrapping_sub(behind));
        let Some(near) = cells.get(first..first + span + 1) else {
            return Scan {
                stride,
                until: UNTIL,
            }
            .find(cells, index);
        };
        let (mut at, mut left) = (behind, PROBES);
        while left > 0 {
            if near[at].value() == UNTIL {
                return first + at;
            }
            (at, left) = (at.wrapping_add(stride as usize), left - 1);
        }
        index = first.wrapping_add(at);
        if const { is_dense::<C>(STRIDE as isize) } {
            return search_by_words::<C, STRIDE, UNTIL>(cells, index);
        }
    }
}

/// The rest of a long dense search. Apart from it, a short one has no registers to save.
#[inline(never)]
fn search_by_words<C: Cell, const STRIDE: i32, const UNTIL: u32>(
    cells: &[C],
    start: usize,
) -> usize {
    let (stride, until) = (STRIDE as isize, UNTIL);
    let index = if const { STRIDE > 0 } {
        Dense::<C, true>::skip(cells, start, stride.unsigned_abs(), until)
    } else {
        Dense::<C, false>::skip(cells, start, stride.unsigned_abs(), until)
    };
    Scan { stride, until }.find(cells, index)
}

impl Scan {
    /// An index from `start` on, no further than the scan goes. It is where a dense scan ends,
    /// unless that is close to an end of `cells`.
    #[inline(always)]
    pub(crate) fn skip<C: Cell>(self, cells: &[C], start: usize) -> usize {
        let length = self.stride.unsigned_abs();
        match (is_dense::<C>(self.stride), self.stride > 0) {
            (true, true) => Dense::<C, true>::skip_by_any(cells, start, length, self.until),
            (true, false) => Dense::<C, false>::skip_by_any(cells, start, length, self.until),
            (false, _) => start,
        }
    }

    /// The first index from `start` at which there is `until`, or no cell.
    pub(crate) fn find<C: Cell>(self, cells: &[C], start: usize) -> usize {
        let mut index = start;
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

/// Which cells a dense scan visits.
#[derive(Clone, Copy)]
struct Pattern {
    /// For each word of a block, in the tape's order, the lowest bit of each cell that it visits.
    lowest: [u64; BLOCK / WORD],
    /// How far it moves in a block and in a word, in cells.
    past_block: isize,
    past_word: isize,
}

/// The dense scans that go `RIGHT`, or left.
struct Dense<C, const RIGHT: bool>(PhantomData<C>);

impl<C: Cell, const RIGHT: bool> Dense<C, RIGHT> {
    const SIZE: usize = size_of::<C>();
    const HIGHEST_BIT: usize = 8 * Self::SIZE - 1;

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
        let (mut lowest, mut distance) = ([0; BLOCK / WORD], 0);
        while distance < BLOCK {
            let byte = if RIGHT {
                distance
            } else {
                BLOCK - Self::SIZE - distance
            };
            lowest[byte / WORD] |= 1 << (8 * (byte % WORD));
            distance += stride * Self::SIZE;
        }
        let sign = if RIGHT { 1 } else { -1 };
        Pattern {
            lowest,
            past_block: sign * (BLOCK / Self::SIZE).next_multiple_of(stride) as isize,
            past_word: sign * (WORD / Self::SIZE).next_multiple_of(stride) as isize,
        }
    }

    /// As `skip`, compiled once for every stride.
    #[inline(never)]
    fn skip_by_any(cells: &[C], start: usize, stride: usize, until: u32) -> usize {
        Self::skip(cells, start, stride, until)
    }

    #[inline(always)]
    fn skip(cells: &[C], start: usize, stride: usize, until: u32) -> usize {
        let pattern = &Self::PATTERNS[stride - 1];
        let until = u64::MAX / u64::from(C::MAX) * u64::from(until);
        let mut index = start;
        while let Some(block) = Self::ahead(cells, index)
            && !Self::ends_in_block(block, &pattern.lowest, until)
        {
            index = index.wrapping_add_signed(pattern.past_block);
        }
        let nearest = pattern.lowest[if RIGHT { 0 } else { BLOCK / WORD - 1 }];
        while let Some(word) = Self::ahead(cells, index) {
            match Self::end_in_word(word, nearest, until) {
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
        let first = unsigned(index.wrapping_sub(behind));
        C::as_bytes(cells.get(first..first + N / Self::SIZE)?).first_chunk()
    }

    /// It has no early exit, which is what lets the compiler vectorize it.
    #[inline]
    fn ends_in_block(block: &[u8; BLOCK], lowest: &[u64; BLOCK / WORD], until: u64) -> bool {
        let mut ends = 0;
        for (word, lowest) in block.as_chunks().0.iter().zip(lowest) {
            let difference = u64::from_le_bytes(*word) ^ until;
            // Subtracting 1 sets a cell's highest bit anew only if the cell was zero.
            ends |= difference.wrapping_sub(*lowest) & !difference & (lowest << Self::HIGHEST_BIT);
        }
        ends != 0
    }

    /// How many cells into `word` the scan ends, if it does.
    #[inline]
    fn end_in_word(word: &[u8; WORD], lowest: u64, until: u64) -> Option<usize> {
        let highest = lowest << Self::HIGHEST_BIT;
        let lower = highest - lowest;
        let difference = u64::from_le_bytes(*word) ^ until;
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
