//! An endless row of cells, kept in a slice.
//!
//! The part *in use* runs between the outermost of the starting cell and the cells that are not
//! zero. The slice holds that part and is never longer than the limit; every cell beyond it is
//! zero. So a cell costs nothing until it holds something, and optimized code may touch cells that
//! the program as written would have skipped.

use core::ops::Range;

use crate::RunError;
use crate::cell::Cell;

/// The length of the first slice that a growing tape allocates, in cells.
#[cfg(feature = "alloc")]
const FIRST_LENGTH: usize = 4096;

/// Where a tape's slice comes from.
pub(crate) enum Memory<'a> {
    /// The caller's zeroed bytes.
    Lent(&'a mut [u8]),
    /// Empty vectors, one for each time that the tape grows. Because they belong to the caller,
    /// running code can hold the cells as a plain slice.
    #[cfg(feature = "alloc")]
    Heap(core::slice::IterMut<'a, alloc::vec::Vec<u8>>),
}

/// Positions count from the starting cell; indices count from the start of the slice.
pub(crate) struct Tape<'a, C> {
    pub(crate) cells: &'a mut [C],
    /// The index of position 0.
    origin: isize,
    limit: usize,
    #[cfg(feature = "alloc")]
    spare: core::slice::IterMut<'a, alloc::vec::Vec<u8>>,
}

impl<'a, C: Cell> Tape<'a, C> {
    pub(crate) fn new(memory: Memory<'a>, max_tape: u64) -> Self {
        let mut tape = Self {
            cells: &mut [],
            origin: 0,
            limit: usize::try_from(max_tape.max(1)).unwrap_or(usize::MAX),
            #[cfg(feature = "alloc")]
            spare: Default::default(),
        };
        match memory {
            Memory::Lent(bytes) => {
                let cells = C::from_bytes(bytes);
                tape.limit = tape.limit.min(cells.len());
                tape.cells = &mut cells[..tape.limit];
            }
            #[cfg(feature = "alloc")]
            Memory::Heap(spare) => tape.spare = spare,
        }
        tape
    }

    /// The index of `position`. Left of the slice it wraps around, so one comparison finds a
    /// position beyond either end.
    pub(crate) fn index(&self, position: isize) -> usize {
        position.wrapping_add(self.origin) as usize
    }

    pub(crate) fn position(&self, index: usize) -> isize {
        (index as isize).wrapping_sub(self.origin)
    }

    pub(crate) fn get(&self, position: isize) -> C {
        *self.cells.get(self.index(position)).unwrap_or(&C::ZERO)
    }

    pub(crate) fn set(&mut self, position: isize, cell: C) -> Result<(), RunError> {
        if cell.value() != 0 {
            self.cover(position..position + 1)?;
        }
        if let Some(slot) = self.cells.get_mut(self.index(position)) {
            *slot = cell;
        }
        Ok(())
    }

    /// Sets the cells from the position `first` to those whose bytes are `bytes`.
    pub(crate) fn restore(&mut self, first: isize, bytes: &[u8]) -> Result<(), RunError> {
        self.cover(first..first + (bytes.len() / size_of::<C>()) as isize)?;
        let start = self.index(first);
        let cells = self.cells[start..].iter_mut();
        for (cell, bytes) in cells.zip(bytes.chunks(size_of::<C>())) {
            *cell = C::new(
                bytes
                    .iter()
                    .rfold(0, |value, &byte| value << 8 | byte as u32),
            );
        }
        Ok(())
    }

    /// Moves or grows the slice until it holds the positions `wanted` too.
    #[inline(never)]
    pub(crate) fn cover(&mut self, wanted: Range<isize>) -> Result<(), RunError> {
        let holds = |position| self.index(position) < self.cells.len();
        if holds(wanted.start) && holds(wanted.end - 1) {
            return Ok(());
        }
        let used = self.used();
        let first = wanted.start.min(self.position(used.start));
        let needed = (first..wanted.end.max(self.position(used.end)).max(1)).len();
        if needed > self.limit {
            return Err(self.too_long());
        }
        #[cfg(feature = "alloc")]
        if needed > self.cells.len() / 2 && self.cells.len() < self.limit {
            self.grow(needed)?;
        }
        // Most of the slack goes where the head is heading. The rest keeps a head that swings from
        // end to end from moving the cells each time.
        let slack = self.cells.len() - needed;
        let heads_left = wanted.start < self.position(0);
        let left = if heads_left {
            slack - slack / 8
        } else {
            slack / 8
        };
        self.slide(used, left as isize - first);
        Ok(())
    }

    /// The error of a program that needs more cells than the limit allows.
    pub(crate) fn too_long(&self) -> RunError {
        RunError::TapeLimit(self.limit as u64)
    }

    /// Moves the part in use to the front of the slice.
    pub(crate) fn rewind(&mut self) {
        let used = self.used();
        self.slide(used.clone(), self.origin - used.start as isize);
    }

    /// The indices of the part in use.
    #[inline(never)]
    fn used(&self) -> Range<usize> {
        let origin = self.index(0);
        let holds_something = |cell: &C| cell.value() != 0;
        let (left, right) = self.cells.split_at(origin);
        let start = left.iter().position(holds_something).unwrap_or(origin);
        let length = right.iter().rposition(holds_something).unwrap_or(0) + 1;
        start..origin + length.min(right.len())
    }

    /// Moves the cells at `used` so that position 0 has the index `origin`.
    #[inline(never)]
    fn slide(&mut self, used: Range<usize>, origin: isize) {
        let start = used.start.wrapping_add_signed(origin - self.origin);
        let end = start + used.len();
        self.cells.copy_within(used.clone(), start);
        let vacated = if start < used.start {
            end.max(used.start)..used.end
        } else {
            used.start..start.min(used.end)
        };
        self.cells[vacated].fill(C::ZERO);
        self.origin = origin;
    }

    /// At least doubles the slice, up to the limit. Every cell keeps its index.
    #[cfg(feature = "alloc")]
    fn grow(&mut self, needed: usize) -> Result<(), RunError> {
        let doubled = needed.max(self.cells.len()).saturating_mul(2);
        let length = doubled.max(FIRST_LENGTH).min(self.limit);
        let size = length.saturating_mul(size_of::<C>());
        let bytes = self.spare.next().ok_or(RunError::OutOfMemory)?;
        bytes
            .try_reserve_exact(size)
            .map_err(|_| RunError::OutOfMemory)?;
        bytes.extend_from_slice(C::as_bytes(self.cells));
        bytes.resize(size, 0);
        self.cells = C::from_bytes(bytes);
        Ok(())
    }
}

/// `index`, or if it lies left of a slice, one far to the right that cannot overflow. So one
/// comparison finds a range beyond either end.
#[inline(always)]
pub(crate) fn unsigned(index: usize) -> usize {
    index & isize::MAX as usize
}
