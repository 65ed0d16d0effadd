//! Finds the loops that need not be run turn by turn, in tokens and in a table alike.

use super::op::Op;
use super::reader::{Alphabet, Form, Reader, Source};
use crate::rules::trip_factor;

/// The longest stride of a scan, which a 16-bit target can still take.
const MAX_STRIDE: i64 = 4096;

/// What a loop does.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Anything but the following.
    Plain,
    /// `[-]`
    Clear,
    /// `[>>]`, with its stride.
    Scan(i32),
    /// `[->++<]`: it stays in place, and takes as many turns as its cell times this number. One
    /// turn in which every `+` and `-` counts that many times does the same.
    Transfer(u32),
}

impl Shape {
    /// The shape of a loop whose body is `tokens`, after `stringify!`.
    pub const fn of(tokens: &'static str, saturates: bool) -> Self {
        let source = Source {
            bytes: tokens.as_bytes(),
            alphabet: Alphabet::Symbols,
            form: Form::Tokens,
        };
        let (mut reader, mut turn) = (Reader::new(source), Turn::EMPTY);
        loop {
            match reader.next() {
                Ok(None) => return turn.shape(saturates),
                Ok(Some(op)) if turn.takes(op) => {}
                _ => return Self::Plain,
            }
        }
    }

    /// The shape of a loop whose body is `rows`.
    pub(crate) const fn of_rows(mut rows: &[Op], saturates: bool) -> Self {
        let mut turn = Turn::EMPTY;
        while let [op, rest @ ..] = rows {
            if !turn.takes(*op) {
                return Self::Plain;
            }
            rows = rest;
        }
        turn.shape(saturates)
    }

    /// Whether the loop runs its body at most once.
    #[inline(always)]
    pub const fn is_transfer(self) -> bool {
        matches!(self, Self::Transfer(_))
    }
}

/// What is known of a body that only moves, adds and subtracts.
struct Turn {
    head: i64,
    /// How many `+` and `-` it has on the loop's cell, and on the others.
    own: (u32, u32),
    others: (u32, u32),
}

impl Turn {
    const EMPTY: Self = Self {
        head: 0,
        own: (0, 0),
        others: (0, 0),
    };

    const fn takes(&mut self, op: Op) -> bool {
        match (op, self.head) {
            (Op::Right(count), _) => self.head += count as i64,
            (Op::Left(count), _) => self.head -= count as i64,
            (Op::Add(count), 0) => self.own.0 += count,
            (Op::Subtract(count), 0) => self.own.1 += count,
            (Op::Add(count), _) => self.others.0 += count,
            (Op::Subtract(count), _) => self.others.1 += count,
            _ => return false,
        }
        true
    }

    const fn shape(&self, saturates: bool) -> Shape {
        // Where cells stop at their ends, the order of `+` and `-` on one of them matters.
        let commutes = !saturates || matches!((self.own, self.others), ((0, 1), (0, _) | (_, 0)));
        let factor = trip_factor(self.own.0.wrapping_sub(self.own.1));
        match (self.head, self.own, self.others, factor) {
            (0, _, (0, 0), Some(_)) if commutes => Shape::Clear,
            (0, _, _, Some(factor)) if commutes => Shape::Transfer(factor),
            (stride, (0, 0), (0, 0), _) if stride != 0 && stride.abs() <= MAX_STRIDE => {
                Shape::Scan(stride as i32)
            }
            _ => Shape::Plain,
        }
    }
}
