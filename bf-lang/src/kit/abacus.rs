//! Numbers of a fixed length in a small base, a digit to a cell.
//!
//! Carrying costs a step for each unit of a digit, and so does moving one, so small digits are quick.
//! The digits stand in columns, and one loop walks over them all:
//!
//! ```text
//!  column -1      column 0       column 1            column `columns`
//! 0 . . . .  |  1 t u a b  |  1 t u a b  |  …  |  0 . . . .
//!               │ └┬┘ └┴─ the lowest digit of two numbers, each in its own row
//!               │  └ scratch
//!               └ the mark that keeps a walk going
//! ```
//!
//! The unmarked columns at both ends stop a walk, and catch what falls off a number.

use super::{Builder, Cell};

/// The place of one number within each column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub i64);

impl Row {
    const MARK: Self = Self(0);
    /// A scratch row.
    pub const T: Self = Self(1);
    /// The other scratch row.
    pub const U: Self = Self(2);
}

/// Where the columns are.
#[derive(Clone, Copy, Debug)]
pub struct Abacus {
    /// The mark of column 0.
    pub origin: Cell,
    /// The cells from one column to the next.
    pub stride: i64,
    /// The digits in a number.
    pub columns: i64,
    /// At most 16.
    pub base: u8,
}

impl Abacus {
    /// One digit of `row`. Inside a walk, column 0 is the current one.
    pub fn at(self, row: Row, column: i64) -> Cell {
        self.origin + column * self.stride + row.0
    }

    /// The cell that catches what falls off the top of `row`.
    pub fn overflow(self, row: Row) -> Cell {
        self.at(row, self.columns)
    }

    /// Marks the columns. This comes before any other use.
    pub fn prepare(self, b: &mut Builder) {
        for column in 0..self.columns {
            b.add(self.at(Row::MARK, column), 1);
        }
    }

    /// Runs `body` on each column, from the lowest.
    pub fn upward(self, b: &mut Builder, body: impl FnOnce(&mut Builder)) {
        b.walk(self.origin, self.stride, body);
        b.assume(self.overflow(Row::MARK));
    }

    /// Runs `body` on each column, from the highest.
    pub fn downward(self, b: &mut Builder, body: impl FnOnce(&mut Builder)) {
        b.go(self.at(Row::MARK, self.columns - 1));
        b.assume(self.origin);
        b.walk(self.origin, -self.stride, body);
        b.assume(self.at(Row::MARK, -1));
    }

    /// `row = 0`.
    pub fn clear(self, b: &mut Builder, row: Row) {
        for column in 0..self.columns {
            b.clear(self.at(row, column));
        }
    }

    /// Adds each digit of `source` to that of `target`, without carrying. Empties `source`.
    pub fn transfer(self, b: &mut Builder, source: Row, target: Row) {
        for column in 0..self.columns {
            b.move_to(self.at(source, column), self.at(target, column));
        }
    }

    /// Adds each digit of `source` to that of `target`, without carrying. Keeps `source`.
    pub fn copy(self, b: &mut Builder, source: Row, target: Row) {
        self.upward(b, |b| {
            b.copy_to(self.at(source, 0), self.at(target, 0), self.at(Row::T, 0));
        });
    }

    /// Multiplies each digit by `factor`, without carrying.
    pub fn scale(self, b: &mut Builder, row: Row, factor: i64) {
        let (digit, t) = (self.at(row, 0), self.at(Row::T, 0));
        self.upward(b, |b| {
            b.move_to(digit, t);
            b.drain(t, &[(digit, factor)]);
        });
    }

    /// Carries until every digit is below the base. No digit may pass 255 on the way.
    pub fn carry(self, b: &mut Builder, row: Row) {
        let (digit, t, u) = (self.at(row, 0), self.at(Row::T, 0), self.at(Row::U, 0));
        self.upward(b, |b| {
            b.copy_to(digit, t, u);
            b.while_nonzero(t, |b| {
                b.count_down(t, self.base, |b| {
                    b.move_to(t, u);
                    b.add(digit, -i64::from(self.base));
                    b.add(self.at(row, 1), 1);
                });
                b.move_to(u, t);
            });
        });
        b.clear(self.overflow(row));
    }

    /// `target += source`, wrapping. Empties `source`.
    pub fn add(self, b: &mut Builder, source: Row, target: Row) {
        let (addend, sum, t) = (self.at(source, 0), self.at(target, 0), self.at(Row::T, 0));
        self.upward(b, |b| {
            b.while_nonzero(addend, |b| {
                b.move_to(sum, addend);
                b.drain(addend, &[(sum, 1), (t, 1)]);
                b.if_at_least(t, self.base, |b| {
                    b.add(sum, -i64::from(self.base));
                    b.add(self.at(source, 1), 1);
                });
            });
        });
        b.clear(self.overflow(source));
    }

    /// `target -= source`, wrapping, and then runs `wrapped` if it did. Empties `source`.
    pub fn subtract(
        self,
        b: &mut Builder,
        source: Row,
        target: Row,
        wrapped: impl FnOnce(&mut Builder),
    ) {
        let (taken, rest) = (self.at(source, 0), self.at(target, 0));
        let (t, u, base) = (self.at(Row::T, 0), self.at(Row::U, 0), self.base.into());
        self.upward(b, |b| {
            b.while_nonzero(taken, |b| {
                // Borrow, and give it back if `taken - rest - 1` has gone below 0 and so is huge.
                b.drain(rest, &[(u, 1), (t, -1)]);
                b.add(u, base);
                b.drain(taken, &[(u, -1), (t, 1)]);
                b.move_to(u, rest);
                b.add(self.at(source, 1), 1);
                b.add(t, -1);
                b.if_at_least(t, self.base, |b| {
                    b.add(rest, -base);
                    b.add(self.at(source, 1), -1);
                });
            });
        });
        b.repeat(self.overflow(source), wrapped);
    }

    /// `row = -1 - row`, wrapping.
    pub fn complement(self, b: &mut Builder, row: Row) {
        let (digit, t) = (self.at(row, 0), self.at(Row::T, 0));
        self.upward(b, |b| {
            b.move_to(digit, t);
            b.add(digit, i64::from(self.base) - 1);
            b.drain(t, &[(digit, -1)]);
        });
    }

    /// Moves each digit one column up. The caller must empty [`overflow`](Self::overflow).
    pub fn shift_up(self, b: &mut Builder, row: Row) {
        self.downward(b, |b| b.move_to(self.at(row, 0), self.at(row, 1)));
    }

    /// `row /= 2`, rounding down.
    pub fn halve(self, b: &mut Builder, row: Row) {
        let (digit, t, u) = (self.at(row, 0), self.at(Row::T, 0), self.at(Row::U, 0));
        let (below, base) = (self.at(Row::T, -1), i64::from(self.base));
        self.downward(b, |b| {
            b.move_to(digit, t);
            b.repeat(t, |b| {
                b.add(below, base);
                b.repeat(t, |b| {
                    b.add(below, -base);
                    b.add(digit, 1);
                    b.move_to(t, u);
                });
                b.move_to(u, t);
            });
        });
        b.clear(below);
    }

    /// Gathers all of `row` in its lowest cell, which it returns: 0 only if the number was.
    pub fn gather(self, b: &mut Builder, row: Row) -> Cell {
        for column in (1..self.columns).rev() {
            b.move_to(self.at(row, column), self.at(row, column - 1));
        }
        self.at(row, 0)
    }

    /// Writes `row`, whose base is 10, without leading zeros. Empties it.
    pub fn write(self, b: &mut Builder, row: Row) {
        // `seen` sums the digits so far. The last digit is written whatever they were.
        let (digit, seen) = (self.at(row, 0), self.at(Row::U, 0));
        let t = self.at(Row::T, 0);
        b.add(seen, 1);
        self.downward(b, |b| {
            b.drain(digit, &[(seen, 1), (t, 1)]);
            b.while_nonzero(seen, |b| {
                b.move_to(seen, self.at(Row::U, -1));
                b.add_byte(t, b'0');
                b.write(t);
                b.clear(t);
            });
        });
        b.clear(self.at(Row::U, -1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::testing::{output_of, tape_after};

    const A: Row = Row(3);
    const B: Row = Row(4);
    const DECIMAL: Abacus = Abacus {
        origin: Cell(5),
        stride: 5,
        columns: 3,
        base: 10,
    };

    fn tape(a: u32, b: u32) -> [u8; 25] {
        let mut tape = [0; 25];
        for column in 0..3 {
            let digit = |number: u32| (number / 10_u32.pow(column) % 10) as u8;
            tape[5 + 5 * column as usize..][..5].copy_from_slice(&[1, 0, 0, digit(a), digit(b)]);
        }
        tape
    }

    /// Holds a generator to `expected` on pairs of numbers, scratch cells and all.
    fn check(generate: impl Fn(&mut Builder), expected: impl Fn(u32, u32) -> (u32, u32)) {
        for a in [0, 1, 9, 10, 99, 100, 457, 999] {
            for b in [0, 1, 9, 90, 457, 543, 999] {
                let (new_a, new_b) = expected(a, b);
                let found = tape_after(&tape(a, b), &generate);
                assert_eq!(found, tape(new_a, new_b), "{a} and {b}");
            }
        }
    }

    #[test]
    fn sums_and_differences_wrap() {
        check(|b| DECIMAL.add(b, B, A), |a, b| (a + b, 0));
        check(
            |b| DECIMAL.subtract(b, B, A, |b| b.add(DECIMAL.at(B, 0), 1)),
            |a, b| (1000 + a - b, (a < b).into()),
        );
        check(|b| DECIMAL.complement(b, A), |a, b| (999 - a, b));
    }

    #[test]
    fn carry_settles_large_digits() {
        let generate = |b: &mut Builder| {
            DECIMAL.scale(b, A, 16);
            DECIMAL.copy(b, B, A);
            DECIMAL.carry(b, A);
        };
        check(generate, |a, b| (a * 16 + b, b));
    }

    #[test]
    fn numbers_move_shift_and_halve() {
        let shift = |b: &mut Builder| {
            DECIMAL.shift_up(b, A);
            DECIMAL.clear(b, B);
            b.move_to(DECIMAL.overflow(A), DECIMAL.at(B, 0));
        };
        check(shift, |a, _| (a * 10, a / 100));
        check(|b| DECIMAL.halve(b, A), |a, b| (a / 2, b));
    }

    #[test]
    fn gather_is_zero_only_for_zero() {
        let generate = |b: &mut Builder| {
            let sum = DECIMAL.gather(b, A);
            DECIMAL.clear(b, B);
            b.if_nonzero(sum, |b| b.add(DECIMAL.at(B, 0), 1));
        };
        check(generate, |a, _| (0, (a != 0).into()));
    }

    #[test]
    fn write_drops_leading_zeros_only() {
        for (digits, text) in [([0, 0, 0], "0"), ([7, 0, 0], "7"), ([0, 0, 3], "300")] {
            let output = output_of(&[], |b| {
                DECIMAL.prepare(b);
                (0..3).for_each(|column| b.add(DECIMAL.at(A, column), digits[column as usize]));
                DECIMAL.write(b, A);
            });
            assert_eq!(output, text.as_bytes());
        }
    }
}
