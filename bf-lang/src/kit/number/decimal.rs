//! Decimal input and output.

use super::{Digit, Pool};
use crate::kit::{Builder, Cell};

impl Builder {
    /// Writes the hundreds, tens and units of `value`, each as `'0'` plus its count.
    pub fn write_three_digits(&mut self, pool: &mut Pool, value: &[Digit]) {
        let hundreds = pool.number(value.len());
        let cells = pool.number(2);
        let (units, tens) = (cells[0], cells[1]);
        self.load(&hundreds, value);
        self.count_out(pool, Digit::Constant(2), |b, pool| {
            b.move_to(tens, units);
            b.divide_short(pool, &hundreds, 10, tens);
        });
        let places = [hundreds[0], tens, units];
        self.add(tens + 1, 8);
        self.drain(tens + 1, &places.map(|place| (place, i64::from(b'0') / 8)));
        for place in places {
            self.write(place);
        }
        pool.discard(self, &cells);
        pool.discard(self, &hundreds);
    }

    /// Reads into `number` as C's `scanf("%d")` does: blanks, an optional `+`, and digits. If there
    /// is no digit, `number` keeps its value.
    ///
    /// The byte that ends the number is left in `held`, where the next call finds it.
    pub fn read_decimal(&mut self, pool: &mut Pool, number: &[Cell], held: Cell) {
        let cells = pool.number(2);
        let (cell, flag) = (cells[0], cells[1]);
        let mut next = Lookahead { cell, base: 0 };
        self.move_to(held, cell);
        self.if_zero(cell, 1, |b| next.read(b));

        self.add(flag, 1);
        next.rebase(self, b' ');
        self.repeat(flag, |b| {
            b.if_zero(cell, 1, |b| b.add(flag, 1));
            next.rebase(b, b'\t');
            next.flag_within(b, pool, b'\r', flag);
            next.rebase(b, b' ');
            b.if_digit(Digit::Kept(flag), |b| next.read(b));
        });
        next.rebase(self, b'+');
        self.if_zero(cell, 1, |b| next.read(b));

        next.rebase(self, b'0');
        next.flag_within(self, pool, b'9', flag);
        self.if_digit(Digit::Kept(flag), |b| b.clear_number(number));
        self.repeat(flag, |b| {
            b.scale(pool, number, 10);
            b.add_number(pool, number, &[Digit::Spent(cell)]);
            next.read(b);
            next.flag_within(b, pool, b'9', flag);
        });
        next.rebase(self, 0);
        self.move_to(cell, held);
        pool.release(&cells);
    }
}

/// A digit that holds the next byte of input, less `base`. So it is 0 if the byte is `base`.
struct Lookahead {
    cell: Cell,
    base: u8,
}

impl Lookahead {
    fn read(&self, code: &mut Builder) {
        code.read(self.cell);
        code.pour(Digit::Constant(self.base), self.cell, -1);
    }

    fn rebase(&mut self, code: &mut Builder, base: u8) {
        code.pour(Digit::Constant(base.wrapping_sub(self.base)), self.cell, -1);
        self.base = base;
    }

    /// Sets `flag` if the byte lies from `base` to `last`.
    fn flag_within(&self, code: &mut Builder, pool: &mut Pool, last: u8, flag: Cell) {
        let count = Digit::Constant(last - self.base + 1);
        code.flag_less(pool, [&[Digit::Kept(self.cell)], &[count]], flag, true);
    }
}

#[cfg(test)]
mod tests {
    use bf_engine::{Eof, Read, Rules};
    use bf_runtime::input::Decoder;

    use super::super::constant;
    use super::super::testing::written;

    #[test]
    fn writes_three_digits() {
        for (value, text) in [(0, "000"), (7, "007"), (255, "255"), (1234, "<34")] {
            let output = written(b"", |b, pool| b.write_three_digits(pool, &constant(value)));
            assert_eq!(output, text.as_bytes());
        }
    }

    #[test]
    fn reads_as_the_decimal_rule_does() {
        let rules = Rules {
            cells: bf_engine::Cells::U32,
            eof: Eof::Unchanged,
            read: Read::Decimal,
            ..Rules::default()
        };
        for input in ["", "0 7", " \t\r\n2147483647\n+256 009"] {
            let output = written(input.as_bytes(), |b, pool| {
                let (held, number) = (pool.digit(), pool.number(4));
                b.add(number[0], 99);
                for _ in 0..3 {
                    b.read_decimal(pool, &number, held);
                    number.iter().for_each(|&digit| b.write(digit));
                }
            });
            let (mut decoder, mut bytes, mut value) = (Decoder::new(rules), input.bytes(), 99);
            for found in output.chunks(4) {
                value = decoder
                    .read(value, || Ok::<_, bf_runtime::BadNumber>(bytes.next()))
                    .unwrap()
                    .unwrap();
                assert_eq!(found, value.to_le_bytes(), "{input:?}");
            }
        }
    }
}
