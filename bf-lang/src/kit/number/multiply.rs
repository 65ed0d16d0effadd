//! Products.

use super::digit::value_of;
use super::{Digit, Pool, digit_at, kept};
use crate::kit::{Builder, Cell};

/// The largest constant by which adding is quicker than halving and doubling.
const SMALL_FACTOR: u32 = 16;

impl Builder {
    /// `left * right`, wrapping, in a new number of `width` digits. The two may share no digit.
    pub fn multiply(
        &mut self,
        pool: &mut Pool,
        [left, right]: [&[Digit]; 2],
        width: usize,
    ) -> Vec<Cell> {
        let small = |operand| value_of(operand).filter(|&factor| factor <= SMALL_FACTOR);
        let (left, right) = if small(left).is_some() || left.len() < right.len() {
            (right, left)
        } else {
            (left, right)
        };
        match small(right) {
            Some(factor) => {
                let product = pool.number(width);
                self.load(&product, left);
                self.scale(pool, &product, factor as u8);
                product
            }
            None if width == 1 => vec![self.multiply_digits(pool, left, right)],
            None => self.multiply_by_halves(pool, left, right, width),
        }
    }

    /// `number *= factor`, wrapping. The top digit goes first, so that no carry is scaled.
    pub fn scale(&mut self, pool: &mut Pool, number: &[Cell], factor: u8) {
        let units = pool.digit();
        for place in (0..number.len()).rev() {
            self.move_to(number[place], units);
            self.repeat(units, |b| {
                b.add_number(pool, &number[place..], &[Digit::Constant(factor)]);
            });
        }
        pool.release(&[units]);
    }

    /// `number *= 2`, wrapping. The cell left of each digit is scratch.
    ///
    /// The digit above is even by the time it gets a carry, so a carry goes no further.
    pub(super) fn double(&mut self, number: &[Cell]) {
        for (place, &digit) in number.iter().enumerate().rev() {
            self.move_to(digit, digit - 1);
            self.repeat(digit - 1, |b| {
                b.add(digit, 2);
                if let Some(&above) = number.get(place + 1) {
                    b.if_zero(digit, 1, |b| b.add(above, 1));
                }
            });
        }
    }

    /// `number /= 2`. Runs `odd` if that drops a 1. The cell left of each digit is scratch.
    pub(super) fn halve(&mut self, number: &[Cell], odd: impl FnOnce(&mut Self)) {
        self.halve_digit(number[0], odd);
        for pair in number.windows(2) {
            self.halve_digit(pair[1], |b| b.add_by_loop(pair[0], 128, pair[0] + 1));
        }
    }

    fn halve_digit(&mut self, digit: Cell, odd: impl FnOnce(&mut Self)) {
        let half = digit - 1;
        let take_second = |b: &mut Self| {
            b.add(digit, -1);
            b.add(half, 1);
        };
        self.repeat(digit, |b| b.branch(digit, 1, take_second, odd));
        self.move_to(half, digit);
    }

    /// The lowest digit of the product, which needs no carries.
    fn multiply_digits(&mut self, pool: &mut Pool, left: &[Digit], right: &[Digit]) -> Cell {
        let (addend, product) = (pool.digit(), pool.digit());
        self.load(&[addend], left);
        self.count_out(pool, digit_at(right, 0), |b, _| {
            b.pour(Digit::Kept(addend), product, 1);
        });
        self.ignore(&right[1..]);
        pool.discard(self, &[addend]);
        product
    }

    /// Halves one factor and doubles the other, which it adds up whenever the first was odd.
    fn multiply_by_halves(
        &mut self,
        pool: &mut Pool,
        left: &[Digit],
        right: &[Digit],
        width: usize,
    ) -> Vec<Cell> {
        let [more, odd, halved, product, doubled] =
            pool.side_by_side([1, 1, right.len(), width, width]);
        let (more, odd) = (more[0], odd[0]);
        self.load(&doubled, left);
        self.load(&halved, right);
        self.add(more, 1);
        self.repeat(more, |b| {
            b.halve(&halved, |b| b.add(odd, 1));
            b.repeat(odd, |b| b.add_number(pool, &product, &kept(&doubled)));
            b.flag_nonzero(&kept(&halved), more, true);
            b.if_digit(Digit::Kept(more), |b| b.double(&doubled));
        });
        pool.discard(self, &doubled);
        pool.release(&halved);
        pool.release(&[more, odd]);
        product
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;

    #[test]
    fn multiplies() {
        check(
            |b, pool, x, y| b.multiply(pool, [x, y], 4),
            |x, y| x.checked_mul(y),
        );
    }

    #[test]
    fn multiplies_within_one_digit() {
        check(
            |b, pool, x, y| b.multiply(pool, [x, y], 1),
            |x, y| x.checked_mul(y).filter(|&product| product < 256),
        );
    }
}
