//! Setting a number.

use super::Emitter;
use crate::brainfix::ast::Operator;
use crate::brainfix::ir::{Formula, Operand, Variable};
use crate::kit::Cell;
use crate::kit::number::{Digit, Wanted, spent, width_of};

impl Emitter<'_> {
    pub(super) fn set(&mut self, target: Variable, formula: Formula) {
        let width = width_of(self.bounds.formula(formula));
        match formula {
            Formula::Copy(value) if value == Operand::Variable(target) => {}
            Formula::Copy(value) if self.digits[target.0].is_some() => {
                let value = self.read(value);
                self.overwrite(target, &value);
            }
            Formula::Copy(value) => self.update(target, value, width, |_, _| {}),
            Formula::Scan(fallback) => self.update(target, fallback, width, |this, number| {
                this.code
                    .read_decimal(&mut this.pool, number, this.held_input);
            }),
            Formula::Element(array, index) => {
                let element = self.element(array, index);
                self.settle(target, element);
            }
            Formula::Binary(operator, left, right) => {
                self.binary(target, operator, left, right, width)
            }
        }
    }

    /// Sets `target` to `start` and then has `change` work on it, in at least `width` digits.
    fn update(
        &mut self,
        target: Variable,
        start: Operand,
        width: usize,
        change: impl FnOnce(&mut Self, &[Cell]),
    ) {
        if start == Operand::Variable(target) {
            let digits = self.digits_of(target);
            return change(self, &digits);
        }
        let digits = self.take(start, width.max(width_of(self.bounds.operand(start))));
        change(self, &digits);
        self.settle(target, digits);
    }

    fn binary(
        &mut self,
        target: Variable,
        operator: Operator,
        mut left: Operand,
        mut right: Operand,
        width: usize,
    ) {
        // What is added is counted out unit by unit, so it should be the lesser.
        let rank = |operand: Operand| {
            let variable = operand.variable();
            (
                variable == Some(target),
                variable.is_some(),
                self.bounds.operand(operand),
            )
        };
        if operator == Operator::Add && rank(right) > rank(left) {
            (left, right) = (right, left);
        }
        // A generator cannot read one number as both of its operands.
        let mut duplicate = Vec::new();
        let right = match right.variable() {
            Some(variable) if left == right => {
                let original = self.peek(right);
                duplicate = self.pool.number(self.bounds.width(variable));
                self.code.load(&duplicate, &original);
                spent(&duplicate)
            }
            _ => self.read(right),
        };
        match operator {
            Operator::Add => self.update(target, left, width, |this, sum| {
                this.code.add_number(&mut this.pool, sum, &right);
            }),
            Operator::Subtract => self.update(target, left, width, |this, difference| {
                this.code
                    .subtract_to_zero(&mut this.pool, difference, &right);
            }),
            _ => {
                let left = self.read(left);
                let result = self.compute(operator, [&left, &right], width);
                self.settle(target, result);
            }
        }
        self.pool.release(&duplicate);
    }

    /// The result of an operator that does not work in place.
    fn compute(&mut self, operator: Operator, operands: [&[Digit]; 2], width: usize) -> Vec<Cell> {
        let (code, pool) = (&mut self.code, &mut self.pool);
        match operator {
            Operator::Multiply => code.multiply(pool, operands, width),
            Operator::Divide => code.divide(pool, operands, Wanted::Quotient),
            Operator::Remainder => code.divide(pool, operands, Wanted::Remainder),
            _ => vec![self.test(operator, operands)],
        }
    }

    /// A new digit that holds 1 if the comparison or connective holds, and otherwise 0.
    pub(super) fn test(&mut self, operator: Operator, [left, right]: [&[Digit]; 2]) -> Cell {
        use Operator::{And, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual, Or};
        let (code, pool) = (&mut self.code, &mut self.pool);
        let flag = pool.digit();
        // Half of the comparisons hold until their opposite is found to.
        let presumed = matches!(operator, Equal | LessOrEqual | GreaterOrEqual);
        code.add(flag, presumed.into());
        match operator {
            Less | GreaterOrEqual => code.flag_less(pool, [left, right], flag, !presumed),
            Greater | LessOrEqual => code.flag_less(pool, [right, left], flag, !presumed),
            Equal | NotEqual => code.flag_different(pool, [left, right], flag, !presumed),
            Or => code.flag_nonzero(&[left, right].concat(), flag, true),
            And => {
                let halves = pool.number(2);
                code.flag_nonzero(left, halves[0], true);
                code.flag_nonzero(right, halves[1], true);
                code.repeat(halves[0], |b| b.move_to(halves[1], flag));
                code.clear(halves[1]);
                pool.release(&halves);
            }
            _ => unreachable!("arithmetic is not a test"),
        }
        flag
    }
}
