//! Ladders: loops nested one in another, each of which runs at most once and takes 1 from a cell.

use super::{Builder, Cell};

impl Builder {
    /// If `cell` holds at least `rungs`, takes that much from it and runs `body`, which must empty
    /// it. A smaller value just runs out.
    ///
    /// ```text
    /// [-[-[- body ]]]
    /// ```
    pub fn count_down(&mut self, cell: Cell, rungs: u8, body: impl FnOnce(&mut Self)) {
        for _ in 0..rungs {
            self.open(cell);
            self.add(cell, -1);
        }
        body(self);
        for _ in 0..rungs {
            self.close(cell);
        }
    }

    /// Runs `body` if `cell` holds at least `least`. Empties `cell` first.
    pub fn if_at_least(&mut self, cell: Cell, least: u8, body: impl FnOnce(&mut Self)) {
        self.count_down(cell, least, |b| {
            b.clear(cell);
            body(b);
        });
    }

    /// Runs `case(n)`, where `n` is what `cell` holds, if that is below `cases`.
    ///
    /// Empties `cell` first. No case may change `cell` or the scratch cell `pending`.
    pub fn switch(
        &mut self,
        cell: Cell,
        pending: Cell,
        cases: usize,
        mut case: impl FnMut(&mut Self, usize),
    ) {
        self.add(pending, 1);
        for _ in 0..cases {
            self.open(cell);
            self.add(cell, -1);
        }
        self.clear(cell);
        self.add(pending, -1);
        for n in (0..cases).rev() {
            self.close(cell);
            self.repeat(pending, |b| case(b, n));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::kit::Cell;
    use crate::kit::testing::tape_after;

    #[test]
    fn count_down_hands_over_what_is_left() {
        for (value, left) in [(0, 0), (4, 0), (5, 0), (9, 4)] {
            let tape = tape_after(&[value, 0], |b| {
                b.count_down(Cell(0), 5, |b| b.move_to(Cell(0), Cell(1)));
            });
            assert_eq!(tape, [0, left]);
        }
    }

    #[test]
    fn if_at_least_compares_with_a_constant() {
        for (value, ran) in [(0, 0), (7, 0), (8, 1), (255, 1)] {
            let tape = tape_after(&[value, 0], |b| {
                b.if_at_least(Cell(0), 8, |b| b.add(Cell(1), 1));
            });
            assert_eq!(tape, [0, ran]);
        }
    }

    #[test]
    fn switch_runs_one_case_or_none() {
        for (value, mark) in [(0, 10), (1, 11), (2, 12), (3, 0), (255, 0)] {
            let tape = tape_after(&[value, 0, 0], |b| {
                b.switch(Cell(0), Cell(1), 3, |b, n| b.add(Cell(2), 10 + n as i64));
            });
            assert_eq!(tape, [0, 0, mark]);
        }
    }
}
