//! The tests of the checked instructions. Each keeps both sides, and raises the flag to ask for a trap.
//!
//! A test may be too careful, since the handler gives the right value for small numbers too.

use super::alu::add_up;
use super::layout::{ACCUMULATOR, COUNT, FLAG, OPERAND, OPERAND_TAG, TAG, WORD_DIGITS, digit};
use crate::kit::{Builder, Cell, Row};

const TOP: usize = WORD_DIGITS - 1;

/// Whether either side is more than a small number.
pub fn flag_tags(b: &mut Builder) {
    b.copy_to(TAG, FLAG, COUNT);
    b.copy_to(OPERAND_TAG, FLAG, COUNT);
}

/// Whether either side is 2³⁰ or more from 0.
pub fn flag_large_terms(b: &mut Builder) {
    for row in [ACCUMULATOR, OPERAND] {
        flag_top_digit(b, row, 4, 8);
    }
}

/// Whether the divisor is 0, or the dividend is near -2³¹, whose negation does not fit.
pub fn flag_division(b: &mut Builder) {
    add_up(b, OPERAND, 0..WORD_DIGITS, COUNT);
    flag_unless(b, COUNT, 1);
    flag_top_digit(b, ACCUMULATOR, 8, 1);
}

/// Whether the operand has more than its low byte.
pub fn flag_distance(b: &mut Builder) {
    add_up(b, OPERAND, 2..WORD_DIGITS, FLAG);
}

/// Whether the top digit of `row` is one of the `count` values from `least` on.
fn flag_top_digit(b: &mut Builder, row: Row, least: u8, count: u8) {
    let copy = digit(Row::U, TOP);
    add_up(b, row, TOP..WORD_DIGITS, copy);
    b.count_down(copy, least, |b| flag_unless(b, copy, count));
}

/// Whether `cell`, which it empties, is below `least`.
fn flag_unless(b: &mut Builder, cell: Cell, least: u8) {
    b.add(FLAG, 1);
    b.if_at_least(cell, least, |b| b.add(FLAG, -1));
}
