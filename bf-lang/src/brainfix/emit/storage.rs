//! Where numbers lie, and whether the current operation may use them up.

use super::Emitter;
use crate::brainfix::ir::{Operand, Variable};
use crate::kit::Cell;
use crate::kit::number::{Digit, constant, kept, spent, width_of};

impl Emitter<'_> {
    /// The digits of a number, or of the length of an array. It gets them when it is first asked for.
    pub(super) fn digits_of(&mut self, variable: Variable) -> Vec<Cell> {
        let width = match self.program.is_array(variable) {
            true => width_of(self.program.length(variable) as u32),
            false => self.bounds.width(variable),
        };
        (self.digits[variable.0].get_or_insert_with(|| self.pool.number(width))).clone()
    }

    /// `operand`, to be left as it is.
    pub(super) fn peek(&mut self, operand: Operand) -> Vec<Digit> {
        match operand {
            Operand::Constant(value) => constant(value),
            Operand::Variable(variable) => kept(&self.digits_of(variable)),
        }
    }

    /// `operand`, to be read exactly once, and used up if it dies here or is overwritten.
    pub(super) fn read(&mut self, operand: Operand) -> Vec<Digit> {
        match operand {
            Operand::Variable(variable) if self.dies(variable) || self.is_target(variable) => {
                self.emptied.push(variable);
                spent(&self.digits_of(variable))
            }
            _ => self.peek(operand),
        }
    }

    /// `operand` in `width` digits that the caller owns. It must fit.
    pub(super) fn take(&mut self, operand: Operand, width: usize) -> Vec<Cell> {
        if let Operand::Variable(variable) = operand
            && self.dies(variable)
            && !self.is_target(variable)
            && let Some(digits) = self.digits[variable.0].take()
        {
            return self.resized(digits, width);
        }
        let (source, digits) = (self.read(operand), self.pool.number(width));
        self.code.load(&digits, &source);
        digits
    }

    /// Makes `result`, which the caller owned, the value of `target`.
    pub(super) fn settle(&mut self, target: Variable, result: Vec<Cell>) {
        if self.digits[target.0].is_some() {
            self.overwrite(target, &spent(&result));
            self.pool.release(&result);
        } else {
            self.digits[target.0] = Some(self.resized(result, self.bounds.width(target)));
        }
    }

    /// `target = value`, in the digits that `target` has.
    pub(super) fn overwrite(&mut self, target: Variable, value: &[Digit]) {
        let digits = self.digits_of(target);
        if !self.emptied.contains(&target) {
            self.code.clear_number(&digits);
        }
        self.emptied.retain(|&emptied| emptied != target);
        self.code.load(&digits, value);
    }

    /// Gives cells to the numbers that are born with a branch or a loop, before it opens.
    pub(super) fn allocate_born(&mut self) {
        for &variable in &self.lifetimes.born[self.at] {
            if !self.program.is_array(variable) || self.program.variables[variable.0].is_replaced {
                self.digits_of(variable);
            }
        }
    }

    /// Clears and takes back the cells of whatever dies with the current operation.
    pub(super) fn free_dying(&mut self) {
        for &variable in &self.lifetimes.dying[self.at] {
            if self.program.is_array(variable) {
                self.free_array(variable);
            }
            if let Some(digits) = self.digits[variable.0].take() {
                if !self.emptied.contains(&variable) {
                    self.code.clear_number(&digits);
                }
                self.pool.release(&digits);
            }
        }
        self.emptied.clear();
    }

    pub(super) fn dies(&self, variable: Variable) -> bool {
        self.lifetimes.dying[self.at].contains(&variable)
    }

    fn is_target(&self, variable: Variable) -> bool {
        self.program.operations[self.at].0.target() == Some(variable)
    }

    /// The same number in `width` digits. Any that it drops must hold 0.
    fn resized(&mut self, mut digits: Vec<Cell>, width: usize) -> Vec<Cell> {
        if digits.len() > width {
            self.pool.release(&digits.split_off(width));
        }
        digits.extend(self.pool.number(width - digits.len()));
        digits
    }
}
