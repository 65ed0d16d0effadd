//! Branches and loops.
//!
//! A flag that has been cleared is free for the body to use: whatever is allocated in there is also
//! freed in there, so the flag is 0 again at the closing bracket.

use super::Emitter;
use crate::brainfix::ast::Operator;
use crate::brainfix::ir::{Operand, Variable};
use crate::kit::Cell;
use crate::kit::number::{kept, width_of};

/// What is needed to close a branch or a loop.
#[derive(Debug)]
pub enum Open {
    Branch(Cell),
    /// The first of two branches. `otherwise` is 1 unless it ran.
    FirstBranch {
        flag: Cell,
        otherwise: Cell,
    },
    /// A loop, and the number of checks that come before it.
    Loop(Loop, usize),
}

#[derive(Debug)]
pub enum Loop {
    /// On one digit.
    Countdown(Cell),
    /// On several, of which `more` says whether any is not 0.
    LongCountdown { trip_count: Vec<Cell>, more: Cell },
    /// On `more`, around a branch on `flag`.
    While { more: Cell, flag: Cell },
}

impl Emitter<'_> {
    pub(super) fn open_if(&mut self, condition: Variable) {
        let flag = self.truth(condition);
        self.enter(flag);
        self.open.push(Open::Branch(flag));
    }

    pub(super) fn open_if_else(&mut self, condition: Variable) {
        let flag = self.truth(condition);
        let otherwise = self.pool.digit();
        self.code.add(otherwise, 1);
        self.enter(flag);
        self.code.add(otherwise, -1);
        self.open.push(Open::FirstBranch { flag, otherwise });
    }

    pub(super) fn open_else(&mut self) {
        let Some(Open::FirstBranch { flag, otherwise }) = self.open.pop() else {
            unreachable!("`Else` follows `IfElse`");
        };
        self.code.close(flag);
        self.enter(otherwise);
        self.open.push(Open::Branch(otherwise));
    }

    pub(super) fn open_repeat(&mut self, trip_count: Operand) {
        self.allocate_born();
        let trip_count = self.take(trip_count, width_of(self.bounds.operand(trip_count)));
        self.free_dying();
        self.end_loop_if_failed(0, &trip_count);
        if let [digit] = trip_count[..] {
            self.code.open(digit);
            self.code.add(digit, -1);
            return self.push_loop(Loop::Countdown(digit));
        }
        let more = self.pool.digit();
        self.code.flag_nonzero(&kept(&trip_count), more, true);
        self.enter(more);
        self.code.decrement(&trip_count);
        self.push_loop(Loop::LongCountdown { trip_count, more });
    }

    pub(super) fn open_while(&mut self, counter: Variable, stop: Operand) {
        self.allocate_born();
        let more = self.pool.digit();
        self.code.add(more, 1);
        self.end_loop_if_failed(0, &[more]);
        self.code.open(more);
        self.code.add(more, -1);
        let (counter, stop) = (self.peek(Operand::Variable(counter)), self.peek(stop));
        let flag = self.test(Operator::LessOrEqual, [&counter, &stop]);
        self.enter(flag);
        self.pool.release(&[more]);
        self.push_loop(Loop::While { more, flag });
    }

    fn push_loop(&mut self, open: Loop) {
        self.open.push(Open::Loop(open, self.checks()));
    }

    pub(super) fn close(&mut self) {
        match self.open.pop().expect("each `End` closes something") {
            Open::Branch(flag) | Open::FirstBranch { flag, .. } => self.code.close(flag),
            Open::Loop(Loop::Countdown(digit), checks) => {
                self.end_loop_if_failed(checks, &[digit]);
                self.code.close(digit);
                self.pool.release(&[digit]);
            }
            Open::Loop(Loop::LongCountdown { trip_count, more }, checks) => {
                self.end_loop_if_failed(checks, &trip_count);
                self.code.flag_nonzero(&kept(&trip_count), more, true);
                self.code.close(more);
                self.pool.release(&trip_count);
            }
            Open::Loop(Loop::While { more, flag }, checks) => {
                self.code.add(more, 1);
                self.end_loop_if_failed(checks, &[more]);
                self.code.close(flag);
                self.code.close(more);
            }
        }
    }

    /// A digit that the caller owns, and that is 0 only if `condition` is.
    fn truth(&mut self, condition: Variable) -> Cell {
        self.allocate_born();
        let operand = Operand::Variable(condition);
        let flag = if self.dies(condition) && self.bounds.width(condition) == 1 {
            self.take(operand, 1)[0]
        } else {
            let (value, flag) = (self.read(operand), self.pool.digit());
            self.code.flag_nonzero(&value, flag, true);
            flag
        };
        self.free_dying();
        flag
    }

    /// Opens a body on `flag`, which it clears and frees.
    fn enter(&mut self, flag: Cell) {
        self.code.open(flag);
        self.code.clear(flag);
        self.pool.release(&[flag]);
    }
}
