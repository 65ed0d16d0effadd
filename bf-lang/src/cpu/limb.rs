//! Arithmetic on limbs: the pieces of 28 bits that large numbers are made of.
//!
//! A product or a dividend has two limbs, one in the accumulator and one in `WORK`.

use super::alu::{accumulate, add_up, divide_unsigned, if_negative, negate, shift_down};
use super::layout::{
    ACCUMULATOR, COUNT, FLAG, LIMB_DIGITS, OPERAND, REGISTERS, SAVED, SPARE, WORD_DIGITS, WORK,
    digit,
};
use crate::kit::{Abacus, Builder, Cell, Row};

const R: Abacus = REGISTERS;
/// The two factors of a checked product, each with the cell that is 1 if it was negative.
const SIGNS: [(Row, Cell); 2] = [(ACCUMULATOR, SPARE[0]), (OPERAND, SPARE[1])];

/// Moves the accumulator's low limb to `WORK`, and keeps its top digit as a signed number.
pub fn split(b: &mut Builder) {
    let negative = FLAG;
    if_negative(b, ACCUMULATOR, |b| b.add(negative, 1));
    for column in 0..LIMB_DIGITS {
        b.move_to(digit(ACCUMULATOR, column), digit(WORK, column));
    }
    b.move_to(digit(ACCUMULATOR, LIMB_DIGITS), digit(ACCUMULATOR, 0));
    b.repeat(negative, |b| {
        (1..WORD_DIGITS).for_each(|column| b.add(digit(ACCUMULATOR, column), 15));
    });
}

/// Adds the product of the low limbs of `SAVED` and `OPERAND`, which it keeps, to the accumulator.
/// The low limb of the sum goes to `WORK`, a digit for each digit of the operand.
pub fn multiply(b: &mut Builder) {
    let (factor, excess) = (R.at(OPERAND, -1), SPARE[2]);
    let top = |row| digit(row, LIMB_DIGITS - 1);
    // Without the digit above its limb, the accumulator has room for each partial product.
    b.move_to(digit(ACCUMULATOR, LIMB_DIGITS), excess);
    b.add(COUNT, LIMB_DIGITS as i64);
    b.repeat(COUNT, |b| {
        b.move_to(digit(OPERAND, 0), factor);
        shift_down(b, OPERAND, LIMB_DIGITS);
        b.while_nonzero(factor, |b| {
            b.repeat(factor, |b| {
                accumulate(b, LIMB_DIGITS);
                b.add(top(OPERAND), 1);
            });
            R.carry(b, ACCUMULATOR);
        });
        shift_down(b, WORK, LIMB_DIGITS);
        b.move_to(digit(ACCUMULATOR, 0), top(WORK));
        shift_down(b, ACCUMULATOR, WORD_DIGITS);
    });
    b.while_nonzero(excess, |b| {
        b.move_to(excess, digit(ACCUMULATOR, 0));
        R.carry(b, ACCUMULATOR);
    });
}

/// Divides the limb in the accumulator, below a limb in `WORK` that is less than the operand.
pub fn divide(b: &mut Builder) {
    R.transfer(b, OPERAND, SAVED);
    R.shift_up(b, ACCUMULATOR);
    b.clear(R.overflow(ACCUMULATOR));
    divide_unsigned(b, LIMB_DIGITS);
    R.clear(b, SAVED);
}

/// Prepares two signed words for [`multiply`].
pub fn take_signs(b: &mut Builder) {
    for (row, negative) in SIGNS {
        if_negative(b, row, |b| {
            b.add(negative, 1);
            negate(b, row);
        });
    }
    R.transfer(b, ACCUMULATOR, SAVED);
}

/// Makes a signed word of their product. If it may not fit, restores them and raises the flag.
pub fn join_product(b: &mut Builder) {
    let (fits, excess, high) = (COUNT, SPARE[2], digit(ACCUMULATOR, 0));
    for row in [SAVED, OPERAND] {
        add_up(b, row, LIMB_DIGITS..WORD_DIGITS, excess);
    }
    (1..WORD_DIGITS).for_each(|column| b.move_to(digit(ACCUMULATOR, column), excess));
    b.drain(
        high,
        &[(digit(WORK, LIMB_DIGITS), 1), (digit(Row::T, 0), 1)],
    );
    b.if_at_least(digit(Row::T, 0), 8, |b| b.add(excess, 1));

    b.add(fits, 1);
    b.if_nonzero(excess, |b| {
        b.add(fits, -1);
        b.add(FLAG, 1);
        R.clear(b, WORK);
        R.transfer(b, SAVED, ACCUMULATOR);
        for (row, negative) in SIGNS {
            b.repeat(negative, |b| negate(b, row));
        }
    });
    b.repeat(fits, |b| {
        R.transfer(b, WORK, ACCUMULATOR);
        R.clear(b, SAVED);
        R.clear(b, OPERAND);
        b.move_to(SIGNS[1].1, SIGNS[0].1);
        b.repeat(SIGNS[0].1, |b| negate(b, ACCUMULATOR));
    });
}
