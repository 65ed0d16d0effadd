//! Lowers arithmetic.

use super::cache::Access;
use super::lower::Lowering;
use super::target::{Arithmetic, Register, Source, Target};
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Place, Temp};

/// Holds an operand for the length of one update. The temporaries follow it, then the cache.
const SCRATCH: Register = Register(0);

/// How many nodes ahead to look for another use of a cell.
const LOOKAHEAD: usize = 12;

pub fn register_of(temp: Temp) -> Register {
    Register(SCRATCH.0 + 1 + temp.0)
}

impl<T: Target> Lowering<'_, T> {
    /// Lowers an update that the nodes `ahead` follow.
    pub fn update(&mut self, to: Place, operator: Operator, operand: Operand, ahead: &[Node]) {
        match operator {
            Operator::Set => self.set(to, operand, ahead),
            Operator::Add => self.add(to, operand, ahead),
            Operator::Multiply => self.compute(to, Arithmetic::Multiply, operand),
            Operator::Min => self.compute(to, Arithmetic::Min, operand),
            Operator::Divide => self.compute(to, Arithmetic::Divide, operand),
            Operator::SaturatingAdd => {
                let to = self.exact_operand(to, operand);
                self.target.compute(to, Arithmetic::Add, SCRATCH);
                self.target
                    .set(SCRATCH, Source::Constant(self.plan.cells.max()));
                self.target.compute(to, Arithmetic::Min, SCRATCH);
            }
            Operator::SaturatingSub => {
                let to = self.exact_operand(to, operand);
                self.target.compute(SCRATCH, Arithmetic::Min, to);
                self.target.compute(to, Arithmetic::Subtract, SCRATCH);
            }
        }
    }

    fn set(&mut self, to: Place, operand: Operand, ahead: &[Node]) {
        let from = self.source(operand);
        if let Place::Cell(cell) = to {
            let constant = matches!(from, Source::Constant(_));
            if constant {
                self.cache.discard(cell);
            }
            if self.cache.find(cell).is_none() && (constant || !is_read_soon(cell, ahead)) {
                return self.target.store(cell, from);
            }
        }
        let to = self.register(to, Access::Overwrite);
        self.target.set(to, from);
    }

    fn add(&mut self, to: Place, operand: Operand, ahead: &[Node]) {
        let in_memory = match to {
            Place::Cell(cell) if self.cache.find(cell).is_none() && !is_read_soon(cell, ahead) => {
                Some(cell)
            }
            _ => None,
        };
        if let Operand::Scaled(from, factor) = operand
            && factor > self.plan.cells.max() / 2
        {
            let negated = Operand::Scaled(from, self.plan.cells.max() - factor + 1);
            let from = self.in_register(negated);
            return match in_memory {
                Some(cell) => self.target.subtract_from_cell(cell, from),
                None => {
                    let to = self.register(to, Access::Change);
                    self.target.compute(to, Arithmetic::Subtract, from);
                }
            };
        }
        let from = self.source(operand);
        if let Some(cell) = in_memory {
            return self.target.add_to_cell(cell, from);
        }
        let to = self.register(to, Access::Change);
        match from {
            Source::Constant(value) => self.target.add_constant(to, value),
            Source::Register(from) => self.target.compute(to, Arithmetic::Add, from),
        }
    }

    fn compute(&mut self, to: Place, arithmetic: Arithmetic, operand: Operand) {
        let from = self.in_register(operand);
        let to = self.register(to, Access::Change);
        if !matches!(arithmetic, Arithmetic::Multiply) {
            self.target.truncate(to);
            if !matches!(operand, Operand::Constant(_)) {
                self.target.truncate(from);
            }
        }
        self.target.compute(to, arithmetic, from);
    }

    /// Puts the operand's whole product in [`SCRATCH`], and returns `to` in a register, truncated.
    fn exact_operand(&mut self, to: Place, operand: Operand) -> Register {
        let (Operand::Constant(number) | Operand::Scaled(_, number)) = operand;
        self.target.set(SCRATCH, Source::Constant(number));
        if let Operand::Scaled(from, _) = operand {
            let from = self.register(from, Access::Read);
            self.target.truncate(from);
            self.target.compute(SCRATCH, Arithmetic::Multiply, from);
        }
        let to = self.register(to, Access::Change);
        self.target.truncate(to);
        to
    }

    fn source(&mut self, operand: Operand) -> Source {
        match operand {
            Operand::Constant(value) => Source::Constant(value),
            Operand::Scaled(..) => Source::Register(self.in_register(operand)),
        }
    }

    fn in_register(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Scaled(from, 1) => return self.register(from, Access::Read),
            Operand::Scaled(from, factor) => {
                let from = self.register(from, Access::Read);
                self.target.scale(SCRATCH, from, factor);
            }
            Operand::Constant(value) => self.target.set(SCRATCH, Source::Constant(value)),
        }
        SCRATCH
    }

    fn register(&mut self, place: Place, access: Access) -> Register {
        match place {
            Place::Temp(temp) => register_of(temp),
            Place::Cell(cell) => self.cache.fetch(cell, access, &mut self.target),
        }
    }
}

/// Whether the straight-line code `ahead`, or the test that ends it, reads `cell`.
fn is_read_soon(mut cell: Offset, ahead: &[Node]) -> bool {
    let mut at = 0;
    while at < ahead.len() && at < LOOKAHEAD {
        match ahead[at].op {
            Op::Update(_, _, Operand::Scaled(Place::Cell(from), _)) if from == cell => return true,
            Op::Update(Place::Cell(to), operator, _) if to == cell => {
                return !matches!(operator, Operator::Set);
            }
            Op::Update(..) => {}
            Op::Move(distance) => cell -= distance,
            Op::Loop(tested)
            | Op::Repeat(tested)
            | Op::If(Place::Cell(tested))
            | Op::IfZero(Place::Cell(tested)) => return tested == cell,
            _ => return false,
        }
        at += 1;
    }
    false
}
