//! Constants, moves and copies of single cells.

use super::{Builder, Cell};

impl Builder {
    /// `cell = 0`.
    pub fn clear(&mut self, cell: Cell) {
        self.drain(cell, &[]);
    }

    /// `cell += byte`, counting down where that is shorter.
    pub fn add_byte(&mut self, cell: Cell, byte: u8) {
        self.add(cell, (byte as i8).into());
    }

    /// `cell += byte`, as a product counted in `scratch` where that is shorter.
    pub fn add_by_loop(&mut self, cell: Cell, byte: u8, scratch: Cell) {
        let amount = i64::from(byte as i8);
        let turns = amount.abs().isqrt().max(1);
        let each = (amount + amount.signum() * turns / 2) / turns;
        let rest = amount - turns * each;
        let overhead = 3 + 4 * (cell - scratch).abs();
        if overhead + turns + each.abs() + rest.abs() >= amount.abs() {
            return self.add(cell, amount);
        }
        self.add(scratch, turns);
        self.drain(scratch, &[(cell, each)]);
        self.add(cell, rest);
    }

    /// `cell = byte`.
    pub fn set(&mut self, cell: Cell, byte: u8) {
        self.clear(cell);
        self.add_byte(cell, byte);
    }

    /// `target += source * factor` for each target, in the order given. Empties `source`.
    pub fn drain(&mut self, source: Cell, targets: &[(Cell, i64)]) {
        self.open(source);
        self.add(source, -1);
        for &(target, factor) in targets {
            self.add(target, factor);
        }
        self.close(source);
    }

    /// `target += source`. Empties `source`.
    pub fn move_to(&mut self, source: Cell, target: Cell) {
        self.drain(source, &[(target, 1)]);
    }

    /// `target += source`. Keeps `source`, by way of `scratch`.
    pub fn copy_to(&mut self, source: Cell, target: Cell, scratch: Cell) {
        self.drain(source, &[(target, 1), (scratch, 1)]);
        self.move_to(scratch, source);
    }
}

#[cfg(test)]
mod tests {
    use crate::kit::Cell;
    use crate::kit::testing::tape_after;

    #[test]
    fn set_replaces_the_value() {
        assert_eq!(tape_after(&[7], |b| b.set(Cell(0), 250)), [250]);
    }

    #[test]
    fn a_loop_adds_any_byte() {
        for byte in 0..=255 {
            let tape = tape_after(&[1, 0], |b| b.add_by_loop(Cell(0), byte, Cell(1)));
            assert_eq!(tape, [byte.wrapping_add(1), 0]);
        }
    }

    #[test]
    fn drain_scales_each_target() {
        let targets = [(Cell(0), 3), (Cell(2), -1)];
        let tape = tape_after(&[1, 5, 9], |b| b.drain(Cell(1), &targets));
        assert_eq!(tape, [16, 0, 4]);
    }

    #[test]
    fn copy_keeps_its_source() {
        let tape = tape_after(&[200, 1, 0], |b| b.copy_to(Cell(0), Cell(1), Cell(2)));
        assert_eq!(tape, [200, 201, 0]);
    }
}
