//! Sums and differences. A carry is found by testing the digit after each unit.

use super::{Digit, Pool, digit_at};
use crate::kit::{Builder, Cell};

impl Builder {
    /// `number += 1`, wrapping.
    pub fn increment(&mut self, number: &[Cell]) {
        self.add(number[0], 1);
        if number.len() > 1 {
            self.if_zero(number[0], 1, |b| b.increment(&number[1..]));
        }
    }

    /// `number -= 1`, wrapping.
    pub fn decrement(&mut self, number: &[Cell]) {
        if number.len() > 1 {
            self.if_zero(number[0], 1, |b| b.decrement(&number[1..]));
        }
        self.add(number[0], -1);
    }

    /// `target += source`, wrapping.
    pub fn add_number(&mut self, pool: &mut Pool, target: &[Cell], source: &[Digit]) {
        self.ripple(pool, target, source, 1, Self::increment);
    }

    /// `target -= source`, wrapping.
    pub fn subtract_number(&mut self, pool: &mut Pool, target: &[Cell], source: &[Digit]) {
        self.ripple(pool, target, source, -1, Self::decrement);
    }

    /// `target -= source`, stopping at 0.
    ///
    /// The difference gets extra digits on top, of which the last is 255 if it went below 0.
    pub fn subtract_to_zero(&mut self, pool: &mut Pool, target: &[Cell], source: &[Digit]) {
        if let (&[digit], &[count]) = (target, source) {
            return self.count_out(pool, count, |b, _| {
                b.if_digit(Digit::Kept(digit), |b| b.add(digit, -1));
            });
        }
        let extra = pool.number(source.len().saturating_sub(target.len()) + 1);
        let difference = [target, &extra].concat();
        self.subtract_number(pool, &difference, source);
        let (&sign, digits) = difference.split_last().expect("`extra` is not empty");
        self.while_nonzero(sign, |b| {
            b.add(sign, 1);
            b.clear_number(digits);
        });
        pool.release(&extra);
    }

    /// Applies `unit` to `target` at each place, as often as the digit of `source` there says.
    fn ripple(
        &mut self,
        pool: &mut Pool,
        target: &[Cell],
        source: &[Digit],
        sign: i8,
        unit: fn(&mut Self, &[Cell]),
    ) {
        let top = target.len() - 1;
        for place in 0..top {
            self.count_out(pool, digit_at(source, place), |b, _| {
                unit(b, &target[place..])
            });
        }
        self.pour(digit_at(source, top), target[top], sign);
        self.ignore(source.get(top + 1..).unwrap_or_default());
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{check, loaded};

    #[test]
    fn adds() {
        check(
            |b, pool, x, y| {
                let sum = loaded(b, pool, x, 4);
                b.add_number(pool, &sum, y);
                sum
            },
            |x, y| Some(x.wrapping_add(y)),
        );
    }

    #[test]
    fn subtraction_stops_at_zero() {
        check(
            |b, pool, x, y| {
                let difference = loaded(b, pool, x, x.len());
                b.subtract_to_zero(pool, &difference, y);
                difference
            },
            |x, y| Some(x.saturating_sub(y)),
        );
    }
}
