//! Decimal input and output.

use super::{Digit, Pool, kept};
use crate::kit::{Builder, Cell};

impl Builder {
    /// Writes `value` with all its digits, and at least three.
    ///
    /// They are found from the lowest, so they wait on a stack. Each is 1 too high, so that 0 ends it.
    pub fn write_decimal(&mut self, pool: &mut Pool, value: &[Digit]) {
        let stack = pool.number(256_u64.pow(value.len() as u32).ilog10() as usize + 1);
        let (top, rest, wanted) = (stack[0], pool.number(value.len()), pool.digit());
        self.load(&rest, value);
        self.add(wanted, 3);
        self.repeat(wanted, |b| {
            (stack.windows(2).rev()).for_each(|pair| b.move_to(pair[0], pair[1]));
            b.divide_short(pool, &rest, 10, top);
            b.add(top, 1);
            if stack.len() > 3 {
                b.if_zero(wanted, 1, |b| b.flag_nonzero(&kept(&rest), wanted, true));
            }
        });
        self.while_nonzero(top, |b| {
            b.pour(Digit::Constant(b'0' - 1), top, 1);
            b.write(top);
            b.clear(top);
            (stack.windows(2)).for_each(|pair| b.move_to(pair[1], pair[0]));
        });
        pool.release(&[stack, rest, vec![wanted]].concat());
    }

    /// Reads into the four digits of `number`: any separators and byte-order marks, an optional `+`,
    /// digits, and one separator. At the end of the input, `number` keeps its value.
    ///
    /// Sets `malformed` for other text, and `too_large` for 2³¹ or more.
    pub fn read_decimal(
        &mut self,
        pool: &mut Pool,
        number: &[Cell],
        malformed: Cell,
        too_large: Cell,
    ) {
        let cells = pool.number(3);
        let (cell, flag, wide) = (cells[0], cells[1], [number, &cells[2..]].concat());
        let mut next = Lookahead { cell, base: 0 };
        self.add(flag, 1);
        self.repeat(flag, |b| {
            next.read(b);
            next.flag_separator(b, pool, flag);
            next.rebase(b, 0xef);
            b.if_zero(cell, 1, |b| {
                b.add(flag, 1);
                for base in [0xbb, 0xbf] {
                    Lookahead { cell, base }.read(b);
                    b.flag_nonzero(&[Digit::Spent(cell)], malformed, true);
                }
            });
            next.rebase(b, 0);
        });
        // Text is malformed until it shows a digit.
        let no_digit = pool.digit();
        self.flag_nonzero(&[Digit::Kept(cell)], no_digit, true);
        self.if_digit(Digit::Kept(no_digit), |b| b.clear_number(number));
        next.rebase(self, b'+');
        self.if_zero(cell, 1, |b| next.read(b));

        next.rebase(self, b'0');
        next.flag_within(self, pool, b'9', flag);
        self.repeat(flag, |b| {
            b.clear(no_digit);
            b.scale(pool, &wide, 10);
            b.add_number(pool, &wide, &[Digit::Spent(cell)]);
            b.flag_overflow(pool, &wide, too_large);
            next.read(b);
            next.flag_within(b, pool, b'9', flag);
        });
        next.flag_separator(self, pool, flag);
        next.rebase(self, 0);
        self.repeat(flag, |b| b.clear(cell));
        self.flag_nonzero(&[cell, no_digit].map(Digit::Spent), malformed, true);
        self.clear(wide[4]);
        pool.release(&[cells, vec![no_digit]].concat());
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

    /// Sets `flag` if the byte is white space or a comma.
    fn flag_separator(&mut self, code: &mut Builder, pool: &mut Pool, flag: Cell) {
        for separator in [b',', b' '] {
            self.rebase(code, separator);
            code.if_zero(self.cell, 1, |b| b.add(flag, 1));
        }
        self.rebase(code, b'\t');
        self.flag_within(code, pool, b'\r', flag);
    }

    /// Sets `flag` if the byte lies from `base` to `last`.
    fn flag_within(&self, code: &mut Builder, pool: &mut Pool, last: u8, flag: Cell) {
        let count = Digit::Constant(last - self.base + 1);
        code.flag_less(pool, [&[Digit::Kept(self.cell)], &[count]], flag, true);
    }
}
