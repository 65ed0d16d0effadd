//! Comparisons. Each sets a flag to a given value if it holds, and otherwise leaves it alone.

use super::{Digit, Pool, digit_at, kept};
use crate::kit::{Builder, Cell};

impl Builder {
    /// `flag = value` if `number` is not 0.
    pub fn flag_nonzero(&mut self, number: &[Digit], flag: Cell, value: bool) {
        for &digit in number {
            self.if_digit(digit, |b| b.set(flag, value.into()));
        }
    }

    /// `flag = value` if `left != right`.
    pub fn flag_different(
        &mut self,
        pool: &mut Pool,
        [left, right]: [&[Digit]; 2],
        flag: Cell,
        value: bool,
    ) {
        let spare = pool.digit();
        for place in 0..left.len().max(right.len()) {
            let difference = match (digit_at(left, place), digit_at(right, place)) {
                (digit, Digit::Constant(0)) | (Digit::Constant(0), digit) => digit,
                (Digit::Spent(cell), other) | (other, Digit::Spent(cell)) => {
                    self.pour(other, cell, -1);
                    Digit::Spent(cell)
                }
                (left, right) => {
                    self.pour(left, spare, 1);
                    self.pour(right, spare, -1);
                    Digit::Spent(spare)
                }
            };
            self.flag_nonzero(&[difference], flag, value);
        }
        pool.release(&[spare]);
    }

    /// `flag = value` if `left < right`. The highest pair of digits that differ decides.
    pub fn flag_less(
        &mut self,
        pool: &mut Pool,
        [left, right]: [&[Digit]; 2],
        flag: Cell,
        value: bool,
    ) {
        let top = left.len().max(right.len()) - 1;
        let (spare, decided) = (pool.digit(), pool.digit());
        for place in (0..=top).rev() {
            let pair = [digit_at(left, place), digit_at(right, place)];
            let decide = |b: &mut Self| {
                if place > 0 {
                    b.set(decided, 1);
                }
            };
            let less = |b: &mut Self| {
                b.set(flag, value.into());
                decide(b);
            };
            if place == top {
                self.compare_digits(pool, pair, spare, less, decide);
            } else {
                self.branch(
                    decided,
                    1,
                    |b| b.ignore(&pair),
                    |b| b.compare_digits(pool, pair, spare, less, decide),
                );
            }
        }
        if top > 0 {
            self.clear(decided);
        }
        pool.release(&[spare, decided]);
    }

    /// `flag = 1` if `number`, which has four digits or more, is 2³¹ or more.
    pub fn flag_overflow(&mut self, pool: &mut Pool, number: &[Cell], flag: Cell) {
        let top = Digit::Kept(number[3]);
        self.flag_nonzero(&kept(&number[4..]), flag, true);
        self.if_digit(top, |b| {
            b.flag_less(pool, [&[Digit::Constant(127)], &[top]], flag, true)
        });
    }

    /// Counts `left` down by `right`. Runs `less` for each unit that it lacks, or else `greater`
    /// if any is left over.
    fn compare_digits(
        &mut self,
        pool: &mut Pool,
        pair: [Digit; 2],
        spare: Cell,
        less: impl FnOnce(&mut Self),
        greater: impl FnOnce(&mut Self),
    ) {
        let (rest, right) = match pair {
            [left, Digit::Constant(0)] => return self.if_digit(left, greater),
            [Digit::Constant(0), right] => return self.if_digit(right, less),
            [Digit::Spent(cell), right] => (cell, right),
            [left, right] => {
                self.pour(left, spare, 1);
                (spare, right)
            }
        };
        self.count_out(pool, right, |b, _| {
            b.branch(rest, 1, |b| b.add(rest, -1), less)
        });
        self.if_nonzero(rest, greater);
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;

    #[test]
    fn tells_numbers_apart() {
        check(
            |b, pool, x, y| {
                let flag = pool.digit();
                b.flag_different(pool, [x, y], flag, true);
                vec![flag]
            },
            |x, y| Some((x != y).into()),
        );
    }

    #[test]
    fn orders_numbers() {
        check(
            |b, pool, x, y| {
                let flag = pool.digit();
                b.flag_less(pool, [x, y], flag, true);
                vec![flag]
            },
            |x, y| Some((x < y).into()),
        );
    }
}
