//! Arithmetic on whole words. Each piece works on the accumulator, and uses up `OPERAND`.

use std::ops::Range;

use super::layout::{
    ACCUMULATOR, COUNT, FLAG, OPERAND, REGISTERS, SAVED, SPARE, WORD_DIGITS, WORK, digit,
};
use crate::kit::{Abacus, Builder, Cell, Row};

const R: Abacus = REGISTERS;
/// The only number on the decimal abacus.
const DECIMAL: Row = Row(3);
/// The cells of the decimal abacus, with its two ends.
pub const DECIMAL_CELLS: i64 = 12 * 4;

/// Ten decimal digits, in the [`DECIMAL_CELLS`] cells from `start`.
pub fn decimal_abacus(start: Cell) -> Abacus {
    Abacus {
        origin: start + 4,
        stride: 4,
        columns: 10,
        base: 10,
    }
}

/// Adds the low byte of `row` to `byte`, and empties `row`.
pub fn take_byte(b: &mut Builder, row: Row, byte: Cell) {
    b.drain(digit(row, 1), &[(digit(row, 0), 16)]);
    b.move_to(digit(row, 0), byte);
    for column in 2..WORD_DIGITS {
        b.clear(digit(row, column));
    }
}

/// Runs `body` if `row`, which it keeps, is negative.
pub fn if_negative(b: &mut Builder, row: Row, body: impl FnOnce(&mut Builder)) {
    let top = WORD_DIGITS - 1;
    b.copy_to(digit(row, top), digit(Row::T, top), digit(Row::U, top));
    b.if_at_least(digit(Row::T, top), 8, body);
}

/// Runs `body` if `row`, which it keeps, is not 0. `OPERAND` is scratch.
fn if_nonzero(b: &mut Builder, row: Row, body: impl FnOnce(&mut Builder)) {
    R.copy(b, row, OPERAND);
    let sum = R.gather(b, OPERAND);
    b.if_nonzero(sum, body);
}

/// `row = -row`.
pub fn negate(b: &mut Builder, row: Row) {
    R.complement(b, row);
    b.add(digit(row, 0), 1);
    R.carry(b, row);
}

/// Adds the digits of `row` in `columns` to `sum`, and keeps them.
pub fn add_up(b: &mut Builder, row: Row, columns: Range<usize>, sum: Cell) {
    for column in columns {
        b.copy_to(digit(row, column), sum, digit(Row::T, column));
    }
}

/// Moves the digits above the lowest of `digits` one column down. The lowest must be empty.
pub fn shift_down(b: &mut Builder, row: Row, digits: usize) {
    for column in 1..digits {
        b.move_to(digit(row, column), digit(row, column - 1));
    }
}

/// Adds the low `digits` digits of `SAVED` to those of the accumulator, without carrying.
pub fn accumulate(b: &mut Builder, digits: usize) {
    for column in 0..digits {
        let [from, to, scratch] = [SAVED, ACCUMULATOR, Row::T].map(|row| digit(row, column));
        b.copy_to(from, to, scratch);
    }
}

/// Replaces the accumulator with 0, 1 or 2 as it is negative, zero or positive.
pub fn sign(b: &mut Builder) {
    b.add(COUNT, 1);
    if_negative(b, ACCUMULATOR, |b| b.add(COUNT, -2));
    let sum = R.gather(b, ACCUMULATOR);
    b.if_nonzero(sum, |b| b.add(COUNT, 1));
    b.move_to(COUNT, digit(ACCUMULATOR, 0));
}

/// Subtracts the operand, and raises the flag if it was the greater.
pub fn compare(b: &mut Builder) {
    // With their sign bits flipped, signed numbers are in the order that a borrow tells.
    for row in [ACCUMULATOR, OPERAND] {
        let top = digit(row, WORD_DIGITS - 1);
        if_negative(b, row, |b| b.add(top, -16));
        b.add(top, 8);
    }
    R.subtract(b, OPERAND, ACCUMULATOR, |b| b.add(FLAG, 1));
}

/// Long multiplication, from the operand's highest digit.
pub fn multiply(b: &mut Builder) {
    let factor = R.overflow(OPERAND);
    R.transfer(b, ACCUMULATOR, SAVED);
    b.add(COUNT, WORD_DIGITS as i64);
    b.repeat(COUNT, |b| {
        R.shift_up(b, ACCUMULATOR);
        b.clear(R.overflow(ACCUMULATOR));
        R.shift_up(b, OPERAND);
        b.while_nonzero(factor, |b| {
            // A digit reaches at most 15 + 15 * 15, and 255 with its carry.
            b.repeat(factor, |b| accumulate(b, WORD_DIGITS));
            R.carry(b, ACCUMULATOR);
        });
    });
    R.clear(b, SAVED);
}

/// Division that rounds down. The remainder goes to `WORK`. A divisor of 0 counts as 1.
///
/// Negating both sides makes the divisor positive. A negative dividend `a` then gives `!(!a / d)`,
/// with `d + !(!a % d)` left over.
pub fn divide(b: &mut Builder) {
    let [negative, mirrored, was_negative] = SPARE;
    R.transfer(b, OPERAND, SAVED);
    b.add(FLAG, 1);
    if_nonzero(b, SAVED, |b| b.add(FLAG, -1));
    b.move_to(FLAG, digit(SAVED, 0));

    if_negative(b, ACCUMULATOR, |b| b.add(negative, 1));
    if_negative(b, SAVED, |b| {
        b.add(mirrored, 1);
        b.move_to(negative, was_negative);
        negate(b, SAVED);
        negate(b, ACCUMULATOR);
        // The most negative number keeps its bits, and now stands for its size.
        if_negative(b, ACCUMULATOR, |b| b.add(negative, 1));
        b.repeat(was_negative, |b| b.clear(negative));
    });
    b.copy_to(negative, was_negative, FLAG);
    b.repeat(negative, |b| R.complement(b, ACCUMULATOR));

    divide_unsigned(b, WORD_DIGITS);

    b.repeat(was_negative, |b| {
        R.complement(b, ACCUMULATOR);
        R.complement(b, WORK);
        R.add(b, SAVED, WORK);
    });
    b.repeat(mirrored, |b| negate(b, WORK));
    R.clear(b, SAVED);
}

/// Long division by `SAVED`: the dividend's digits shift out to `WORK` as the quotient's come in.
pub fn divide_unsigned(b: &mut Builder, digits: usize) {
    let fits = FLAG;
    b.add(COUNT, digits as i64);
    b.repeat(COUNT, |b| {
        R.shift_up(b, WORK);
        R.shift_up(b, ACCUMULATOR);
        b.move_to(R.overflow(ACCUMULATOR), digit(WORK, 0));
        if_nonzero(b, WORK, |b| b.add(fits, 1));
        b.while_nonzero(fits, |b| {
            b.add(digit(ACCUMULATOR, 0), 1);
            R.copy(b, SAVED, OPERAND);
            R.subtract(b, OPERAND, WORK, |b| {
                R.copy(b, SAVED, OPERAND);
                R.add(b, OPERAND, WORK);
                b.add(digit(ACCUMULATOR, 0), -1);
                b.add(fits, -1);
            });
        });
    });
}

/// Takes the operand's low byte as a number of bits. Returns the cells that count its whole digits,
/// and the bits that are left over.
fn take_distance(b: &mut Builder) -> (Cell, Cell) {
    let (digits, bits, copy) = (COUNT, FLAG, digit(Row::T, 0));
    b.drain(digit(OPERAND, 1), &[(digits, 4)]);
    b.move_to(digit(OPERAND, 0), bits);
    R.clear(b, OPERAND);
    b.copy_to(bits, copy, digit(Row::U, 0));
    b.while_nonzero(copy, |b| {
        b.count_down(copy, 4, |b| {
            b.move_to(copy, digit(Row::U, 0));
            b.add(bits, -4);
            b.add(digits, 1);
        });
        b.move_to(digit(Row::U, 0), copy);
    });
    (digits, bits)
}

/// Doubles the accumulator as often as the operand's low byte says.
pub fn shift_left(b: &mut Builder) {
    let (digits, bits) = take_distance(b);
    b.repeat(digits, |b| {
        R.shift_up(b, ACCUMULATOR);
        b.clear(R.overflow(ACCUMULATOR));
    });
    b.repeat(bits, |b| R.scale(b, ACCUMULATOR, 2));
    R.carry(b, ACCUMULATOR);
}

/// Halves the accumulator as often as the operand's low byte says.
pub fn shift_right(b: &mut Builder) {
    let (digits, bits) = take_distance(b);
    b.repeat(digits, |b| {
        b.clear(digit(ACCUMULATOR, 0));
        shift_down(b, ACCUMULATOR, WORD_DIGITS);
    });
    b.repeat(bits, |b| R.halve(b, ACCUMULATOR));
}

/// The same for a signed number, which is rounded down.
pub fn shift_signed(b: &mut Builder) {
    let negative = SPARE[0];
    if_negative(b, ACCUMULATOR, |b| {
        b.add(negative, 1);
        R.complement(b, ACCUMULATOR);
    });
    shift_right(b);
    b.repeat(negative, |b| R.complement(b, ACCUMULATOR));
}

/// An operation on each pair of bits.
#[derive(Clone, Copy, Debug)]
pub enum Bitwise {
    And,
    Or,
    Xor,
}

/// Takes each digit apart from its highest bit, and builds the result's digit in `SAVED`.
pub fn bitwise(b: &mut Builder, operation: Bitwise) {
    let [left, right, ones, result, t, u] =
        [ACCUMULATOR, OPERAND, WORK, SAVED, Row::T, Row::U].map(|row| digit(row, 0));
    R.upward(b, |b| {
        for bit in [8, 4, 2, 1] {
            let worth = i64::from(bit);
            for side in [left, right] {
                b.copy_to(side, t, u);
                b.if_at_least(t, bit, |b| {
                    b.add(side, -worth);
                    b.add(ones, 1);
                });
            }
            match operation {
                Bitwise::And => b.count_down(ones, 2, |b| b.add(result, worth)),
                Bitwise::Or => b.if_nonzero(ones, |b| b.add(result, worth)),
                Bitwise::Xor => b.count_down(ones, 1, |b| {
                    b.add(result, worth);
                    b.drain(ones, &[(result, -worth)]);
                }),
            }
        }
        b.move_to(result, left);
    });
}

/// Writes the accumulator in signed decimal, which it works out on `decimal` by Horner's rule.
pub fn write_number(b: &mut Builder, decimal: Abacus) {
    if_negative(b, ACCUMULATOR, |b| {
        negate(b, ACCUMULATOR);
        b.add_byte(COUNT, b'-');
        b.write(COUNT);
        b.clear(COUNT);
    });
    b.add(COUNT, WORD_DIGITS as i64);
    b.repeat(COUNT, |b| {
        decimal.scale(b, DECIMAL, 16);
        R.shift_up(b, ACCUMULATOR);
        b.move_to(R.overflow(ACCUMULATOR), decimal.at(DECIMAL, 0));
        decimal.carry(b, DECIMAL);
    });
    decimal.write(b, DECIMAL);
}
