//! Loops and branches. Every body must leave the frame where it found it.

use super::{Builder, Cell};

impl Builder {
    /// Runs `body` until `cell` is 0.
    pub fn while_nonzero(&mut self, cell: Cell, body: impl FnOnce(&mut Self)) {
        self.open(cell);
        body(self);
        self.close(cell);
    }

    /// Runs `body` `counter` times, and so empties `counter`. On a flag of 0 or 1 this is an `if`.
    pub fn repeat(&mut self, counter: Cell, body: impl FnOnce(&mut Self)) {
        self.while_nonzero(counter, |b| {
            b.add(counter, -1);
            body(b);
        });
    }

    /// Runs `body` once if `cell` is not 0. Empties `cell` first.
    pub fn if_nonzero(&mut self, cell: Cell, body: impl FnOnce(&mut Self)) {
        self.while_nonzero(cell, |b| {
            b.clear(cell);
            body(b);
        });
    }

    /// Runs one of two bodies, in a time that does not depend on `cell`, which it keeps.
    ///
    /// ```text
    /// cell   cell + step   cell + 2 * step
    ///  x       scratch         scratch
    /// ```
    ///
    /// The first loop ends one `step` along if it runs at all, so the second finds either the flag
    /// or the 0 beyond it. Both bodies may change `cell` and use the scratch cells.
    pub fn branch(
        &mut self,
        cell: Cell,
        step: i64,
        nonzero: impl FnOnce(&mut Self),
        zero: impl FnOnce(&mut Self),
    ) {
        let (flag, landing) = (cell + step, cell + 2 * step);
        self.add(flag, 1);
        self.open(cell);
        self.add(flag, -1);
        nonzero(self);
        self.close(flag);
        self.assume(cell);
        self.open(flag);
        self.add(flag, -1);
        zero(self);
        self.close(landing);
    }

    /// Runs `body` if `cell` is 0: a [`branch`](Self::branch) with one arm.
    pub fn if_zero(&mut self, cell: Cell, step: i64, body: impl FnOnce(&mut Self)) {
        self.branch(cell, step, |_| {}, body);
    }
}

#[cfg(test)]
mod tests {
    use crate::kit::testing::tape_after;
    use crate::kit::{Builder, Cell};

    #[test]
    fn repeat_counts_and_if_nonzero_does_not() {
        let count = |b: &mut Builder| b.add(Cell(1), 1);
        assert_eq!(tape_after(&[9, 0], |b| b.repeat(Cell(0), count)), [0, 9]);
        assert_eq!(
            tape_after(&[9, 0], |b| b.if_nonzero(Cell(0), count)),
            [0, 1]
        );
    }

    #[test]
    fn branch_takes_one_arm_and_keeps_its_cell() {
        for step in [1, -1] {
            for (value, mark) in [(0, 2), (1, 1), (255, 1)] {
                let tape = tape_after(&[0, 0, value, 0, 0, 0], |b| {
                    b.branch(Cell(2), step, |b| b.add(Cell(5), 1), |b| b.add(Cell(5), 2));
                });
                assert_eq!(tape, [0, 0, value, 0, 0, mark]);
            }
        }
    }
}
