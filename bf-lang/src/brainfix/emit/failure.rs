//! Ending a run at a fault.
//!
//! Brainfuck cannot halt. So the first fault is noted on the tape, and the run coasts to its end: it
//! reads and writes nothing more, and each loop ends with its pass. The operation that failed gives
//! 0, which is within every bound, so what still runs can neither hang nor stray.

use bf_engine::code::{Digits, Exit, FaultMap, Origin, Severity};
use bf_engine::source::Span;

use super::Emitter;
use crate::brainfix::fault::Fault;
use crate::kit::number::{Digit, Pool};
use crate::kit::{Builder, Cell};

/// Where a run notes its fault. Only a program that can fail has these cells.
#[derive(Debug)]
pub struct Record {
    /// The lowest of the [`Digits`] that number the check which failed, from 1.
    address: Cell,
    /// A digit that is 0 until then, and afterwards the distance from `E` to the fault's letter.
    failed: Cell,
    checks: Vec<(Fault, Span)>,
}

impl Record {
    pub fn new(pool: &mut Pool) -> Self {
        Self {
            // Two digits have six cells between them, and the last of the two is on the left.
            address: pool.number(2)[1],
            failed: pool.digit(),
            checks: Vec::new(),
        }
    }

    /// Ends the program by writing the code of its fault, if it had one.
    pub fn write_code(&self, code: &mut Builder, pool: &mut Pool) {
        let key = pool.digit();
        code.while_nonzero(self.failed, |b| {
            b.pour(Digit::Constant(b'E'), key, 1);
            b.write(key);
            b.move_to(self.failed, key);
            b.write(key);
        });
    }

    /// How to read the record from the tape of a program that began on `start`.
    pub fn into_map(self, start: Cell) -> FaultMap {
        let address = Digits {
            first: self.address - start,
            stride: 1,
        };
        let describe = |(address, (fault, span)): (u32, (Fault, Span))| {
            let exit = Exit {
                address,
                cause: fault.cause().to_owned(),
                severity: Severity::Printable,
            };
            (exit, (address, Origin::User(span)))
        };
        let (exits, origins) = (1..).zip(self.checks).map(describe).unzip();
        // Every origin is the user's, so no stack is ever read.
        FaultMap {
            address,
            height: address,
            stack: address,
            stack_stride: 0,
            exits,
            origins,
        }
    }
}

impl Emitter<'_> {
    /// Whether the current operation needs a check.
    pub(super) fn may_fail(&self) -> bool {
        let operation = &self.program.operations[self.at].0;
        self.bounds.may_fail(self.program, operation)
    }

    /// Fails with `fault`, and clears `result`, if `flag` is not 0. Clears and frees `flag`.
    pub(super) fn fail_if(&mut self, flag: Cell, fault: Fault, result: &[Cell]) {
        let record = (self.record.as_mut()).expect("`may_fail` knows of every check");
        (record.checks).push((fault, self.program.operations[self.at].1));
        // The top digit may pass 15. No program is long enough to have 2²⁰ checks.
        let number = record.checks.len() as i64;
        let digits = [
            number % 16,
            number / 16 % 16,
            number / 256 % 16,
            number / 4096,
        ];
        self.code.if_nonzero(flag, |b| {
            b.clear_number(result);
            b.if_zero(record.failed, 1, |b| {
                b.add(record.failed, (fault.letter() - b'E').into());
                (0..)
                    .zip(digits)
                    .for_each(|(place, digit)| b.add(record.address + place, digit));
            });
        });
        self.pool.release(&[flag]);
    }

    /// How many checks come before this point.
    pub(super) fn checks(&self) -> usize {
        self.record.as_ref().map_or(0, |record| record.checks.len())
    }

    /// Runs `effect` only if nothing has failed. It must use up no operand.
    pub(super) fn unless_failed(&mut self, effect: impl FnOnce(&mut Builder, &mut Pool)) {
        match self.failed_since(0) {
            Some(failed) => self.code.if_zero(failed, 1, |b| effect(b, &mut self.pool)),
            None => effect(&mut self.code, &mut self.pool),
        }
    }

    /// Clears what keeps a loop going after a fault, which cannot be in the first `checks` checks.
    pub(super) fn end_loop_if_failed(&mut self, checks: usize, count: &[Cell]) {
        if let Some(failed) = self.failed_since(checks) {
            (self.code).if_digit(Digit::Kept(failed), |b| b.clear_number(count));
        }
    }

    /// The digit that tells of a fault, if more than so many checks come before this point.
    fn failed_since(&self, checks: usize) -> Option<Cell> {
        let record = self.record.as_ref()?;
        (record.checks.len() > checks).then_some(record.failed)
    }
}
