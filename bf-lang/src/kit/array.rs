//! Arrays that are indexed at run time.
//!
//! ```text
//! |   porch    |   row 0    |   row 1    | …
//! | 0 C  …     | T C  a b b | T C  a b b |
//! ```
//!
//! All arrays share one table, which starts at cell 0. Row `i` holds element `i` of each, a column
//! for each digit, so no array lies far away behind another. To reach a row, the index counts
//! itself along the `T` column and leaves a trail of ones, which guides the head home and out
//! again. Digits travel in the `C` column. Both are 0 between generators, as is every cell
//! beyond the end of an array.
//!
//! While the head is out, the frame moves with it: row 0 names the row at the end of the trail.

use super::number::{Digit, Pool, digit_at};
use super::{Builder, Cell};

/// The row before the first, where every walk home ends.
const PORCH: i64 = -1;

/// A constant index goes by trail if its row is more than so many cells away.
const NEAR: i64 = 120;

/// The place of one digit of an array's elements, within a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub u32);

/// Which row.
#[derive(Clone, Copy, Debug)]
pub enum Index<'a> {
    /// One that is known at compile time.
    Fixed(u32),
    /// The one that a number below 65536 gives.
    Computed(&'a [Digit]),
}

/// The shape of the table. An array is a slice of its columns, the lowest digit first.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    stride: i64,
}

impl Table {
    /// A table whose rows have room for so many columns.
    pub fn new(columns: u32) -> Self {
        Self {
            stride: i64::from(columns) + 2,
        }
    }

    /// `target = array[index]`, where `target` holds 0 and is as wide as the elements.
    pub fn read(
        self,
        b: &mut Builder,
        pool: &mut Pool,
        array: &[Column],
        index: Index,
        target: &[Cell],
    ) {
        if let Some(row) = self.near(index) {
            for (&column, &digit) in array.iter().zip(target) {
                b.copy_to(self.cell(row, column), digit, self.cargo(row));
            }
            return;
        }
        self.seek(b, pool, index);
        for (place, (&column, &digit)) in array.iter().zip(target).enumerate() {
            let last = place + 1 == array.len();
            b.copy_to(self.cell(0, column), self.cargo(0), self.trail(0));
            b.move_to(self.cargo(0), self.cargo(PORCH));
            b.walk(self.trail(PORCH), -self.stride, |b| {
                b.add(self.trail(PORCH), -i64::from(last));
                b.move_to(self.cargo(PORCH), self.cargo(PORCH - 1));
            });
            b.move_to(self.cargo(PORCH), digit);
            if !last {
                self.go_out(b);
            }
        }
    }

    /// `array[index] = value`, where `value` fits the elements.
    pub fn write(
        self,
        b: &mut Builder,
        pool: &mut Pool,
        array: &[Column],
        index: Index,
        value: &[Digit],
    ) {
        let near = self.near(index);
        if near.is_none() {
            self.seek(b, pool, index);
        }
        let row = near.unwrap_or(0);
        for (place, &column) in array.iter().enumerate() {
            let element = self.cell(row, column);
            b.clear(element);
            match digit_at(value, place) {
                Digit::Constant(byte) => b.add_by_loop(element, byte, self.cargo(row)),
                digit if near.is_some() => b.pour(digit, element, 1),
                digit => {
                    self.go_home(b);
                    b.pour(digit, self.cargo(0), 1);
                    b.walk(self.trail(0), self.stride, |b| {
                        b.move_to(self.cargo(0), self.cargo(1));
                    });
                    b.move_to(self.cargo(0), element);
                }
            }
        }
        if near.is_none() {
            self.retreat(b, |_| {});
        }
    }

    /// Adds `values` to the first elements of `array`, which hold 0 wherever a value does not.
    pub fn fill(self, b: &mut Builder, array: &[Column], values: &[u32]) {
        let put = |b: &mut Builder, row, value: u32| {
            for (&column, byte) in array.iter().zip(value.to_le_bytes()) {
                b.add_by_loop(self.cell(row, column), byte, self.cargo(row));
            }
        };
        match *values {
            [first, _, _, _, ..] if first > 0 && values.iter().all(|&value| value == first) => {
                self.each_row(b, values.len(), |b| put(b, PORCH, first));
            }
            _ => (0..)
                .zip(values)
                .for_each(|(row, &value)| put(b, row, value)),
        }
    }

    /// `target = source` in the first `length` rows. An empty `source` clears them.
    pub fn copy(self, b: &mut Builder, target: &[Column], source: &[Column], length: usize) {
        self.each_row(b, length, |b| {
            for (place, &column) in target.iter().enumerate() {
                let element = self.cell(PORCH, column);
                b.clear(element);
                if let Some(&from) = source.get(place) {
                    b.copy_to(self.cell(PORCH, from), element, self.cargo(PORCH));
                }
            }
        });
    }

    /// Writes an array of one digit up to its first 0.
    pub fn print(self, b: &mut Builder, column: Column) {
        b.walk(self.cell(0, column), self.stride, |b| {
            b.write(self.cell(0, column));
            b.add(self.trail(0), 1);
        });
        self.retreat(b, |_| {});
    }

    /// The same for wider elements. At one above 255 it stops, and makes `flag` more than 0.
    pub fn print_wide(self, b: &mut Builder, array: &[Column], flag: Cell) {
        let if_nonzero = |b: &mut Builder, row, column, body: fn(&mut Builder, Cell)| {
            let (element, spare) = (self.cell(row, column), self.trail(row));
            b.move_to(element, spare);
            b.while_nonzero(spare, |b| {
                body(b, self.cargo(row));
                b.move_to(spare, element);
            });
        };
        // Sets `C` if the element is from 1 to 255.
        let test = |b: &mut Builder, row| {
            if_nonzero(b, row, array[0], |b, cargo| b.add(cargo, 1));
            for &column in &array[1..] {
                if_nonzero(b, row, column, Builder::clear);
            }
        };
        test(b, 0);
        b.walk(self.cargo(0), self.stride, |b| {
            b.add(self.cargo(0), -1);
            b.write(self.cell(0, array[0]));
            b.add(self.trail(0), 1);
            test(b, 1);
        });
        for &column in &array[1..] {
            if_nonzero(b, 0, column, |b, cargo| b.add(cargo, 1));
        }
        b.move_to(self.cargo(0), self.cargo(PORCH));
        self.retreat(b, |b| b.move_to(self.cargo(PORCH), self.cargo(PORCH - 1)));
        b.move_to(self.cargo(PORCH), flag);
    }

    fn trail(self, row: i64) -> Cell {
        Cell((row - PORCH) * self.stride)
    }

    fn cargo(self, row: i64) -> Cell {
        self.trail(row) + 1
    }

    /// Where one digit of an element lies while the head is at home.
    pub fn cell(self, row: i64, column: Column) -> Cell {
        self.trail(row) + 2 + column.0.into()
    }

    /// The row, if it is shorter to go straight there.
    fn near(self, index: Index) -> Option<i64> {
        match index {
            Index::Fixed(row) if i64::from(row) * self.stride <= NEAR => Some(row.into()),
            _ => None,
        }
    }

    /// Lays a trail to the row at `index`, and stays there.
    fn seek(self, b: &mut Builder, pool: &mut Pool, index: Index) {
        let digits = match index {
            Index::Fixed(row) => return self.advance(b, row as usize),
            Index::Computed(digits) => digits,
        };
        b.pour(digits[0], self.trail(0), 1);
        self.lay(b);
        if let Some(&pages) = digits.get(1) {
            self.go_home(b);
            b.count_out(pool, pages, |b, _| {
                self.go_out(b);
                self.advance(b, 256);
                self.go_home(b);
            });
            self.go_out(b);
        }
    }

    /// Lengthens the trail by the count at its end.
    fn lay(self, b: &mut Builder) {
        b.walk(self.trail(0), self.stride, |b| {
            b.add(self.trail(0), -1);
            b.move_to(self.trail(0), self.trail(1));
            b.add(self.trail(0), 1);
        });
    }

    /// Lengthens the trail by `rows`.
    fn advance(self, b: &mut Builder, mut rows: usize) {
        // Laying takes the square of its count, so several short stretches beat one long one.
        const STRETCH: usize = 128;
        while rows > 0 {
            let count = rows.min(STRETCH);
            b.add_by_loop(self.trail(0), count as u8, self.cargo(0));
            self.lay(b);
            rows -= count;
        }
    }

    fn go_out(self, b: &mut Builder) {
        b.glide(self.trail(0), self.stride, self.trail(0));
    }

    fn go_home(self, b: &mut Builder) {
        b.glide(self.trail(PORCH), -self.stride, self.trail(PORCH));
    }

    /// Goes home and takes up the trail. `body` runs on each row of it, which it calls [`PORCH`].
    fn retreat(self, b: &mut Builder, body: impl FnOnce(&mut Builder)) {
        b.walk(self.trail(PORCH), -self.stride, |b| {
            b.add(self.trail(PORCH), -1);
            body(b);
        });
    }

    fn each_row(self, b: &mut Builder, rows: usize, body: impl FnOnce(&mut Builder)) {
        self.advance(b, rows);
        self.retreat(b, body);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::number::{constant, kept};
    use crate::kit::testing::output_of;

    const WIDE: [Column; 2] = [Column(0), Column(2)];
    const NARROW: [Column; 1] = [Column(1)];

    #[test]
    fn reads_back_what_was_written_and_nothing_else() {
        for row in [0, 1, 40, 255, 300] {
            let output = output_of(b"", |b| {
                let (table, pool) = (Table::new(3), &mut Pool::default());
                let (index, value) = (pool.number(2), pool.number(2));
                b.load(&index, &constant(row));
                b.load(&value, &constant(0x0709));
                table.fill(b, &WIDE, &[0x0102; 302]);
                table.write(
                    b,
                    pool,
                    &WIDE,
                    Index::Computed(&kept(&index)),
                    &kept(&value),
                );
                for index in [
                    Index::Fixed(row),
                    Index::Fixed(row + 1),
                    Index::Computed(&kept(&index)),
                ] {
                    b.clear_number(&value);
                    table.read(b, pool, &WIDE, index, &value);
                    value.iter().for_each(|&digit| b.write(digit));
                }
            });
            assert_eq!(output, [9, 7, 2, 1, 9, 7], "row {row}");
        }
    }

    #[test]
    fn prints_up_to_the_first_element_that_is_zero_or_no_byte() {
        let output = output_of(b"", |b| {
            let (table, flag) = (Table::new(3), Cell(-1));
            table.fill(b, &WIDE, &[65, 256, 66, 0, 67]);
            table.print_wide(b, &WIDE, flag);
            b.write(flag);
            table.fill(b, &NARROW, &[68, 69]);
            table.print(b, NARROW[0]);
            table.copy(b, &WIDE, &NARROW, 5);
            table.print_wide(b, &WIDE, flag);
            b.write(flag);
        });
        assert_eq!(output, b"A\x01DEDE\x01");
    }
}
