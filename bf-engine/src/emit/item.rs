//! The IR with the two things that only emitted code has: text, and `else`.

use crate::optimize::ir::{Offset, Op, Operand, Place};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Item {
    Op(Op),
    /// The output of several operations.
    Print(Vec<u8>),
    /// Starts the part of a branch that runs if the part before it was skipped.
    Else,
}

impl Item {
    /// The same item, for a head that is `distance` cells further left.
    pub(super) fn shifted(&self, distance: Offset) -> Self {
        let place = |place| match place {
            Place::Cell(cell) => Place::Cell(cell + distance),
            Place::Temp(_) => place,
        };
        let &Self::Op(op) = self else {
            return self.clone();
        };
        Self::Op(match op {
            Op::Update(to, operator, Operand::Scaled(from, factor)) => {
                Op::Update(place(to), operator, Operand::Scaled(place(from), factor))
            }
            Op::Update(to, operator, constant) => Op::Update(place(to), operator, constant),
            Op::Scan {
                cell,
                stride,
                until,
            } => Op::Scan {
                cell: cell + distance,
                stride,
                until,
            },
            Op::Effect(effect, cell) => Op::Effect(effect, cell + distance),
            Op::Loop(cell) => Op::Loop(cell + distance),
            Op::Repeat(cell) => Op::Repeat(cell + distance),
            Op::If(tested) => Op::If(place(tested)),
            Op::IfZero(tested) => Op::IfZero(place(tested)),
            Op::Move(_) | Op::EndIf => op,
        })
    }
}
