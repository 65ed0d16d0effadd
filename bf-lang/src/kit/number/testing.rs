//! For the tests of generators that take two numbers.

use super::{Digit, Pool, constant, kept, spent, width_of};
use crate::kit::testing::output_of;
use crate::kit::{Builder, Cell};

/// The edges of each width, and a few values between them.
const VALUES: [u32; 9] = [0, 1, 10, 131, 255, 256, 46_340, 65_536, 2_147_483_647];

/// What the generated program writes, given `input`.
pub fn written(input: &[u8], generate: impl FnOnce(&mut Builder, &mut Pool)) -> Vec<u8> {
    output_of(input, |b| generate(b, &mut Pool::default()))
}

/// A new number of `width` digits that holds `source`.
pub fn loaded(code: &mut Builder, pool: &mut Pool, source: &[Digit], width: usize) -> Vec<Cell> {
    let number = pool.number(width);
    code.load(&number, source);
    number
}

/// Holds `generate` to `model` wherever that gives a value, with each sort of operand.
///
/// Kept operands must survive, and every other cell but the result's must end as 0.
pub fn check(
    generate: impl Fn(&mut Builder, &mut Pool, &[Digit], &[Digit]) -> Vec<Cell>,
    model: impl Fn(u32, u32) -> Option<u32>,
) {
    for (i, x) in VALUES.into_iter().enumerate() {
        for (j, y) in VALUES.into_iter().enumerate() {
            let Some(expected) = model(x, y) else {
                continue;
            };
            let mut width = 0;
            let output = written(b"", |b, pool| {
                let left = operand(b, pool, x, i + j);
                let right = operand(b, pool, y, i + j / 3);
                let result = generate(b, pool, &left, &right);
                width = result.len();
                result.iter().for_each(|&digit| b.write(digit));
                b.clear_number(&result);
                take_away(b, &left, x);
                take_away(b, &right, y);
                (-i64::from(pool.extent())..0).for_each(|at| b.write(Cell(at)));
            });
            let (result, tape) = output.split_at(width);
            let found = (result.iter().rev()).fold(0, |high, &low| high << 8 | u32::from(low));
            assert_eq!(found, expected, "for {x} and {y}");
            assert!(
                tape.iter().all(|&cell| cell == 0),
                "{x} and {y} leave {tape:?}"
            );
        }
    }
}

fn operand(code: &mut Builder, pool: &mut Pool, value: u32, turn: usize) -> Vec<Digit> {
    let digits = constant(value);
    match turn % 3 {
        0 => digits,
        1 => spent(&loaded(code, pool, &digits, width_of(value))),
        _ => kept(&loaded(code, pool, &digits, width_of(value))),
    }
}

/// Subtracts `value` from the kept digits of `operand`.
fn take_away(code: &mut Builder, operand: &[Digit], value: u32) {
    for (digit, byte) in operand.iter().zip(value.to_le_bytes()) {
        if let Digit::Kept(cell) = *digit {
            code.add_byte(cell, byte.wrapping_neg());
        }
    }
}
