//! Quotients and remainders.

use super::digit::value_of;
use super::{Digit, Pool, kept};
use crate::kit::{Builder, Cell};

/// Which result of a division.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Rounded down.
    Quotient,
    /// What is left over.
    Remainder,
}

impl Builder {
    /// Divides, into a new number. By 0, the remainder is the dividend.
    pub fn divide(
        &mut self,
        pool: &mut Pool,
        [dividend, divisor]: [&[Digit]; 2],
        wanted: Wanted,
    ) -> Vec<Cell> {
        let small = value_of(divisor).and_then(|value| u8::try_from(value).ok());
        let (quotient, remainder) = match small {
            Some(divisor @ 1..) => {
                let quotient = pool.number(dividend.len());
                self.load(&quotient, dividend);
                let remainder = pool.digit();
                self.divide_short(pool, &quotient, divisor, remainder);
                (quotient, vec![remainder])
            }
            _ if dividend.len() == 1 && divisor.len() == 1 => {
                self.divide_digits(pool, dividend, divisor)
            }
            _ => self.divide_long(pool, dividend, divisor, wanted),
        };
        let (result, other) = match wanted {
            Wanted::Quotient => (quotient, remainder),
            Wanted::Remainder => (remainder, quotient),
        };
        pool.discard(self, &other);
        result
    }

    /// `remainder = number % divisor` and `number /= divisor`, where `remainder` holds 0.
    ///
    /// Each turn takes the top digit, moves the others up, and puts a digit of the quotient at the
    /// bottom. A unit of the last remainder is worth 256, of which only `256 % divisor` is dealt.
    pub(super) fn divide_short(
        &mut self,
        pool: &mut Pool,
        number: &[Cell],
        divisor: u8,
        remainder: Cell,
    ) {
        let cells = pool.number(3);
        let (units, room, quotient) = (cells[0], cells[1], cells[2]);
        let dealer = Dealer {
            remainder,
            room,
            quotient,
        };
        let divide_256 =
            |part: fn(u32, u32) -> u32| Digit::Constant(part(256, divisor.into()) as u8);
        self.pour(Digit::Constant(divisor), room, 1);
        self.count_out(pool, Digit::Constant(number.len() as u8), |b, pool| {
            if number.len() > 1 {
                let carried = pool.digit();
                b.drain(remainder, &[(room, 1), (carried, 1)]);
                b.repeat(carried, |b| {
                    b.pour(divide_256(u32::wrapping_div), quotient, 1);
                    b.count_out(pool, divide_256(u32::wrapping_rem), |b, _| dealer.deal(b));
                });
                pool.release(&[carried]);
            }
            b.move_to(number[number.len() - 1], units);
            b.repeat(units, |b| dealer.deal(b));
            for pair in number.windows(2).rev() {
                b.move_to(pair[0], pair[1]);
            }
            b.move_to(quotient, number[0]);
        });
        self.clear(room);
        pool.release(&cells);
    }

    fn divide_digits(
        &mut self,
        pool: &mut Pool,
        dividend: &[Digit],
        divisor: &[Digit],
    ) -> (Vec<Cell>, Vec<Cell>) {
        let cells = pool.number(4);
        let (quotient, remainder, room, units) = (cells[0], cells[1], cells[2], cells[3]);
        let dealer = Dealer {
            remainder,
            room,
            quotient,
        };
        self.load(&[units], dividend);
        self.load(&[room], divisor);
        self.repeat(units, |b| dealer.deal(b));
        self.clear(room);
        pool.release(&[room, units]);
        (vec![quotient], vec![remainder])
    }

    /// Doubles the divisor until it passes the dividend, then halves it back and subtracts it
    /// wherever it fits. So the time goes with the bits of the quotient.
    fn divide_long(
        &mut self,
        pool: &mut Pool,
        dividend: &[Digit],
        divisor: &[Digit],
        wanted: Wanted,
    ) -> (Vec<Cell>, Vec<Cell>) {
        let width = dividend.len();
        let quotient_width = if wanted == Wanted::Quotient { width } else { 0 };
        let [quotient, rest, shifted] =
            pool.side_by_side([quotient_width, width, divisor.len().max(width + 1)]);
        self.load(&rest, dividend);
        self.load(&shifted, divisor);
        let (fits, doublings) = (pool.digit(), pool.digit());
        let test_fit = |b: &mut Self, pool: &mut Pool, shifted: &[Cell]| {
            b.add(fits, 1);
            b.flag_less(pool, [&kept(&rest), &kept(shifted)], fits, false);
        };

        if value_of(divisor).is_some_and(|value| value > 0) {
            self.add(fits, 1);
        } else {
            self.flag_nonzero(&kept(&shifted[..divisor.len()]), fits, true);
        }
        self.repeat(fits, |b| {
            test_fit(b, pool, &shifted);
            b.if_digit(Digit::Kept(fits), |b| {
                b.add(doublings, 1);
                b.double(&shifted);
            });
        });
        self.repeat(doublings, |b| {
            b.halve(&shifted, |_| {});
            b.double(&quotient);
            test_fit(b, pool, &shifted[..width]);
            b.repeat(fits, |b| {
                b.subtract_number(pool, &rest, &kept(&shifted[..width]));
                if let Some(&lowest) = quotient.first() {
                    b.add(lowest, 1);
                }
            });
        });
        pool.release(&[fits, doublings]);
        pool.discard(self, &shifted);
        (quotient, rest)
    }
}

/// Divides by dealing out units, one at a time. `remainder + room` is always the divisor.
#[derive(Clone, Copy)]
struct Dealer {
    remainder: Cell,
    room: Cell,
    quotient: Cell,
}

impl Dealer {
    fn deal(self, code: &mut Builder) {
        code.add(self.remainder, 1);
        code.add(self.room, -1);
        code.if_zero(self.room, 1, |b| {
            b.move_to(self.remainder, self.room);
            b.add(self.quotient, 1);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;
    use super::Wanted;

    #[test]
    fn finds_quotients() {
        check(
            |b, pool, x, y| b.divide(pool, [x, y], Wanted::Quotient),
            |x, y| x.checked_div(y).or(Some(0)),
        );
    }

    #[test]
    fn finds_remainders() {
        check(
            |b, pool, x, y| b.divide(pool, [x, y], Wanted::Remainder),
            |x, y| x.checked_rem(y).or(Some(x)),
        );
    }
}
