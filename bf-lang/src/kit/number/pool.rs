//! Hands out digits.

use crate::kit::{Builder, Cell};

/// A digit and its two scratch cells.
const STRIDE: i64 = 3;

/// The digits left of cell 0, nearest first. A free digit holds 0.
///
/// They grow leftwards so that whatever lies on the right can be addressed before their number is
/// known. [`Builder::reserve`] then makes room for them.
#[derive(Debug, Default)]
pub struct Pool {
    taken: Vec<bool>,
    /// No digit before this one is free.
    first_free: usize,
}

impl Pool {
    /// A number of `width` neighbouring digits, which holds 0.
    pub fn number(&mut self, width: usize) -> Vec<Cell> {
        while self.taken.get(self.first_free) == Some(&true) {
            self.first_free += 1;
        }
        let (mut start, mut end) = (self.first_free, self.first_free);
        while end - start < width {
            if end == self.taken.len() {
                self.taken.push(false);
            }
            end += 1;
            if self.taken[end - 1] {
                start = end;
            }
        }
        self.taken[start..end].fill(true);
        (start..end)
            .map(|at| Cell(-STRIDE * (at as i64 + 1)))
            .collect()
    }

    /// One digit, which holds 0.
    pub fn digit(&mut self) -> Cell {
        self.number(1)[0]
    }

    /// Numbers whose digits of equal weight are neighbours, so that work between them is quick.
    pub fn side_by_side<const N: usize>(&mut self, widths: [usize; N]) -> [Vec<Cell>; N] {
        let mut numbers = widths.map(Vec::with_capacity);
        let mut digits = self.number(widths.iter().sum()).into_iter();
        while digits.len() > 0 {
            for (number, width) in numbers.iter_mut().zip(widths) {
                if number.len() < width {
                    number.extend(digits.next());
                }
            }
        }
        numbers
    }

    /// Takes back digits, which must hold 0.
    pub fn release(&mut self, digits: &[Cell]) {
        for digit in digits {
            let at = (-digit.0 / STRIDE - 1) as usize;
            debug_assert!(self.taken[at], "a digit is released once");
            self.taken[at] = false;
            self.first_free = self.first_free.min(at);
        }
    }

    /// Clears digits and takes them back.
    pub fn discard(&mut self, code: &mut Builder, digits: &[Cell]) {
        code.clear_number(digits);
        self.release(digits);
    }

    /// How many cells left of cell 0 have been in use, with the spare one beyond the last digit.
    pub fn extent(&self) -> u32 {
        STRIDE as u32 * self.taken.len() as u32 + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_reused_by_the_first_number_that_fits() {
        let mut pool = Pool::default();
        let (gap, _) = (pool.digit(), pool.digit());
        pool.release(&[gap]);
        assert_eq!(pool.number(2), [Cell(-9), Cell(-12)]);
        assert_eq!(pool.digit(), gap);
    }

    #[test]
    fn numbers_side_by_side_alternate() {
        let [a, b] = Pool::default().side_by_side([2, 1]);
        assert_eq!((a, b), (vec![Cell(-3), Cell(-9)], vec![Cell(-6)]));
    }
}
