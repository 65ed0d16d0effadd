//! Operands, and the ways to read a digit of one.

use super::Pool;
use crate::kit::{Builder, Cell};

/// A digit of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digit {
    /// It is known at compile time.
    Constant(u8),
    /// It is not needed afterwards. Every generator leaves it 0.
    Spent(Cell),
    /// It must keep its value.
    Kept(Cell),
}

impl Digit {
    /// The same digit, for a reading that must leave it as it is.
    pub fn kept(self) -> Self {
        match self {
            Self::Spent(cell) => Self::Kept(cell),
            _ => self,
        }
    }
}

/// How many digits `value` has. 0 has one.
pub fn width_of(value: impl Into<u64>) -> usize {
    value.into().max(1).ilog2() as usize / 8 + 1
}

/// `value` as an operand.
pub fn constant(value: u32) -> Vec<Digit> {
    let bytes = value.to_le_bytes().into_iter().take(width_of(value));
    bytes.map(Digit::Constant).collect()
}

/// `number` as an operand that is used up.
pub fn spent(number: &[Cell]) -> Vec<Digit> {
    number.iter().copied().map(Digit::Spent).collect()
}

/// `number` as an operand that keeps its value.
pub fn kept(number: &[Cell]) -> Vec<Digit> {
    number.iter().copied().map(Digit::Kept).collect()
}

/// The digit of `operand` at `place`, which may lie above its last.
pub fn digit_at(operand: &[Digit], place: usize) -> Digit {
    operand.get(place).copied().unwrap_or(Digit::Constant(0))
}

/// The value of `operand`, if it is known at compile time.
pub(super) fn value_of(operand: &[Digit]) -> Option<u32> {
    (operand.iter().rev()).try_fold(0, |high, digit| match *digit {
        Digit::Constant(low) => Some(high << 8 | u32::from(low)),
        _ => None,
    })
}

impl Builder {
    /// `number = 0`.
    pub fn clear_number(&mut self, number: &[Cell]) {
        for &digit in number {
            self.clear(digit);
        }
    }

    /// Uses up `operand` without reading it.
    pub fn ignore(&mut self, operand: &[Digit]) {
        for digit in operand {
            if let Digit::Spent(cell) = *digit {
                self.clear(cell);
            }
        }
    }

    /// `target += source * factor`, without a carry. `target + 1` is scratch.
    pub fn pour(&mut self, source: Digit, target: Cell, factor: i8) {
        match source {
            Digit::Constant(value) => {
                self.add_by_loop(target, value.wrapping_mul(factor as u8), target + 1);
            }
            Digit::Spent(cell) => self.drain(cell, &[(target, factor.into())]),
            Digit::Kept(cell) => {
                self.drain(cell, &[(cell + 1, 1), (target, factor.into())]);
                self.move_to(cell + 1, cell);
            }
        }
    }

    /// `target = source`, where `target` holds 0. Digits that do not fit are dropped.
    pub fn load(&mut self, target: &[Cell], source: &[Digit]) {
        for (&cell, &digit) in target.iter().zip(source) {
            self.pour(digit, cell, 1);
        }
        self.ignore(&source[target.len().min(source.len())..]);
    }

    /// Runs `body` as many times as `count` says. `body` must leave that digit alone.
    pub fn count_out(
        &mut self,
        pool: &mut Pool,
        count: Digit,
        body: impl FnOnce(&mut Self, &mut Pool),
    ) {
        match count {
            Digit::Constant(0) => {}
            Digit::Constant(1) => body(self, pool),
            Digit::Constant(_) => {
                let counter = pool.digit();
                self.pour(count, counter, 1);
                self.repeat(counter, |b| body(b, pool));
                pool.release(&[counter]);
            }
            Digit::Spent(cell) => self.repeat(cell, |b| body(b, pool)),
            Digit::Kept(cell) => {
                self.move_to(cell, cell + 1);
                self.repeat(cell + 1, |b| {
                    b.add(cell, 1);
                    body(b, pool);
                });
            }
        }
    }

    /// Runs `body` once if `digit` is not 0.
    pub fn if_digit(&mut self, digit: Digit, body: impl FnOnce(&mut Self)) {
        match digit {
            Digit::Constant(0) => {}
            Digit::Constant(_) => body(self),
            Digit::Spent(cell) => self.if_nonzero(cell, body),
            Digit::Kept(cell) => self.branch(cell, 1, body, |_| {}),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;

    #[test]
    fn load_copies_and_truncates() {
        check(
            |b, pool, x, y| {
                let target = pool.number(2);
                b.load(&target, x);
                b.ignore(y);
                target
            },
            |x, _| Some(x % 65536),
        );
    }
}
