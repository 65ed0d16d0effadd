//! Loops that travel, so that where they end is known only at run time.

use super::{Builder, Cell};

impl Builder {
    /// While `cell` is not 0, runs `body` and moves the frame by `stride`.
    ///
    /// Afterwards `cell` names the 0 on which the loop stopped.
    pub fn walk(&mut self, cell: Cell, stride: i64, body: impl FnOnce(&mut Self)) {
        self.open(cell);
        body(self);
        self.close(cell + stride);
        self.assume(cell);
    }

    /// Goes from `start` in hops of `stride` to the first 0, and calls that cell `end`.
    pub fn glide(&mut self, start: Cell, stride: i64, end: Cell) {
        self.walk(start, stride, |_| {});
        self.assume(end);
    }
}

#[cfg(test)]
mod tests {
    use crate::kit::Cell;
    use crate::kit::testing::tape_after;

    #[test]
    fn walk_visits_each_stop_and_glide_returns() {
        let tape = tape_after(&[0, 0, 1, 5, 1, 6, 0, 7], |b| {
            b.walk(Cell(2), 2, |b| b.add(Cell(3), 10));
            b.glide(Cell(0), -2, Cell(0));
        });
        assert_eq!(tape, [0, 0, 1, 15, 1, 16, 0, 7]);
    }
}
