//! How to tell from the final tape whether a high-level program failed, and where.
//!
//! This is plain data, so that emitted code can carry it and report what the engine would.

use super::{Failure, Severity};
use crate::text::source::Span;

/// The faults of a program that runs on a CPU written in Brainfuck.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FaultMap {
    /// The address of the instruction that ended the program.
    pub address: Digits,
    /// The number of words on the CPU's stack.
    pub height: Digits,
    /// The word at the bottom of that stack.
    pub stack: Digits,
    /// The cells from one word of the stack to the next.
    pub stack_stride: i64,
    /// The instructions that end the program with a fault, in the order of their addresses.
    pub exits: Vec<Exit>,
    /// The origin of each of those and of each call, in the order of their addresses.
    pub origins: Vec<(u32, Origin)>,
}

/// A number on the tape: [`Digits::COUNT`] cells, each worth 16 times the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    /// The position of the lowest digit. The head starts at 0.
    pub first: i64,
    /// The cells from one digit to the next.
    pub stride: i64,
}

/// An instruction that ends the program with a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exit {
    /// Its address.
    pub address: u32,
    /// What went wrong, in words.
    pub cause: String,
    /// Whether `faults = print` lets the run end well.
    pub severity: Severity,
}

/// Who wrote an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user, at this place.
    User(Span),
    /// The library, so the place to report is that of its caller.
    Library {
        /// The words that lie on the stack above the address of that call.
        pushed: u32,
    },
}

impl Digits {
    /// The digits in a number.
    pub const COUNT: i64 = 4;

    /// The number that lies `offset` cells to the right of this one.
    pub fn read(self, offset: i64, cell: &dyn Fn(i64) -> u32) -> u32 {
        let digits = (0..Self::COUNT).map(|at| cell(self.first + offset + at * self.stride));
        digits.rfold(0, |number: u32, digit| {
            number.wrapping_mul(16).wrapping_add(digit)
        })
    }
}

impl FaultMap {
    /// How the program failed, if it did, given a way to read the tape of a finished run.
    pub fn failure(&self, cell: &dyn Fn(i64) -> u32) -> Option<Failure> {
        let address = self.address.read(0, cell);
        let exit = self.exits.iter().find(|exit| exit.address == address)?;
        Some(Failure {
            cause: exit.cause.clone(),
            place: self.place(address, cell),
            severity: exit.severity,
        })
    }

    /// Follows the calls down the stack, to the first that the user wrote.
    fn place(&self, mut address: u32, cell: &dyn Fn(i64) -> u32) -> Option<Span> {
        let mut height = self.height.read(0, cell);
        loop {
            let at = self.origins.binary_search_by_key(&address, |entry| entry.0);
            match self.origins[at.ok()?].1 {
                Origin::User(span) => return Some(span),
                Origin::Library { pushed } => height = height.checked_sub(pushed + 1)?,
            }
            address = self.stack.read(i64::from(height) * self.stack_stride, cell);
        }
    }
}
