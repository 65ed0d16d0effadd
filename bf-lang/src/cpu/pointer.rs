//! The registers that hold an address, in the low columns of their rows.

use super::layout::{ACCUMULATOR, ADDRESS_DIGITS, TAG, WORD_DIGITS, digit, digit_of};
use crate::kit::{Builder, Cell, Row};

/// What the top digit of a pointer does when it passes 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Top {
    Wraps,
    Grows,
}

/// `row = address`.
pub fn set(b: &mut Builder, row: Row, address: u16) {
    for column in 0..ADDRESS_DIGITS {
        b.clear(digit(row, column));
        b.add(digit(row, column), digit_of(address.into(), column));
    }
}

/// Moves the digits of `row` to the empty cells that `to` names.
pub fn send(b: &mut Builder, row: Row, to: impl Fn(usize) -> Cell) {
    for column in 0..ADDRESS_DIGITS {
        b.move_to(digit(row, column), to(column));
    }
}

/// Copies the first `digits` digits of `row` to the empty cells that `to` names.
pub fn copy(b: &mut Builder, row: Row, digits: usize, to: impl Fn(usize) -> Cell) {
    for column in 0..digits {
        b.copy_to(digit(row, column), to(column), digit(Row::U, column));
    }
}

/// Swaps two pointers.
pub fn swap(b: &mut Builder, one: Row, other: Row) {
    for column in 0..ADDRESS_DIGITS {
        b.move_to(digit(one, column), digit(Row::U, column));
        b.move_to(digit(other, column), digit(one, column));
        b.move_to(digit(Row::U, column), digit(other, column));
    }
}

/// Cuts the accumulator down to a plain address.
pub fn truncate(b: &mut Builder) {
    b.clear(TAG);
    for column in ADDRESS_DIGITS..WORD_DIGITS {
        b.clear(digit(ACCUMULATOR, column));
    }
}

/// `row += 1`.
pub fn increment(b: &mut Builder, row: Row, top: Top) {
    increment_from(b, row, top, 0);
}

fn increment_from(b: &mut Builder, row: Row, top: Top, column: usize) {
    let (cell, copy) = (digit(row, column), digit(Row::U, column));
    let last = column + 1 == ADDRESS_DIGITS;
    b.add(cell, 1);
    if last && top == Top::Grows {
        return;
    }
    b.copy_to(cell, copy, digit(Row::T, column));
    b.count_down(copy, 16, |b| {
        b.clear(cell);
        if !last {
            increment_from(b, row, top, column + 1);
        }
    });
}

/// `row -= 1`. From 0 it goes to the last address.
pub fn decrement(b: &mut Builder, row: Row) {
    decrement_from(b, row, 0, &|_| {});
}

/// The same for the digits from `column` up. Runs `wrapped` if they were all 0.
pub fn decrement_from(b: &mut Builder, row: Row, column: usize, wrapped: &dyn Fn(&mut Builder)) {
    if column == ADDRESS_DIGITS {
        return wrapped(b);
    }
    let (cell, kept, borrows) = (
        digit(row, column),
        digit(Row::U, column),
        digit(Row::T, column),
    );
    b.add(borrows, 1);
    b.repeat(cell, |b| {
        b.move_to(cell, kept);
        b.add(borrows, -1);
    });
    b.move_to(kept, cell);
    b.repeat(borrows, |b| {
        b.add(cell, 15);
        decrement_from(b, row, column + 1, wrapped);
    });
}
