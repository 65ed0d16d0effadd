//! What Rust and C can both spell in one line.

use std::fmt;

use crate::optimize::ir::{Offset, Operator};

/// Something that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    /// A cell, by its index in the window.
    Cell(usize),
    Temp(u8),
}

impl fmt::Display for Slot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell(index) => write!(formatter, "cell[{index}]"),
            Self::Temp(number) => write!(formatter, "temp[{number}]"),
        }
    }
}

/// The right side of an update.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Constant(u32),
    Scaled(Slot, u32),
}

impl Value {
    /// The value to subtract instead of adding this one, if its number is smaller.
    pub(super) fn negated(self, max: u32) -> Option<Self> {
        let negate = |number| (number > max / 2).then(|| max - number + 1);
        match self {
            Self::Constant(number) => negate(number).map(Self::Constant),
            Self::Scaled(slot, factor) => negate(factor).map(|factor| Self::Scaled(slot, factor)),
        }
    }
}

/// Statements as data for an interpreter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Bytecode {
    pub(super) rows: Vec<u8>,
    /// The numbers of the functions that it calls.
    pub(super) parts: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Statement {
    /// Borrows the window's cells. Any statement that uses the machine ends the borrow.
    OpenWindow,
    /// Moves the window.
    Shift(i64),
    Update(Slot, Operator, Value),
    /// It leaves the window open.
    Scan {
        at: usize,
        stride: Offset,
        until: u32,
    },
    /// Runs the updates of `turn` and moves the window by `stride`, until its cell `at` is zero.
    /// It leaves the window open.
    Travel {
        at: usize,
        stride: i64,
        turn: Vec<Statement>,
    },
    Read(usize),
    Write(usize),
    WriteHex(usize),
    Show(usize),
    Print(Vec<u8>),
    Quit,
    /// Counts turns of loops against `max_steps`.
    Step(u64),
    /// Sets cells to these bytes, from `offset` cells after the window's start.
    Restore {
        offset: i64,
        bytes: Vec<u8>,
    },
    Interpret(Box<Bytecode>),
    /// Fails if the tape shows that a high-level program met a fault.
    CheckFaults,
    /// Calls the function of this number.
    Call(usize),
    While(usize),
    If(Slot),
    IfZero(Slot),
    Else,
    /// Closes a loop or a branch.
    End,
}

impl Statement {
    pub(super) fn opens_window(&self) -> bool {
        matches!(
            self,
            Self::OpenWindow | Self::Scan { .. } | Self::Travel { .. }
        )
    }
}
