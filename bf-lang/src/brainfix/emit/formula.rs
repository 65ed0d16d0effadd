//! Setting a number.

use super::Emitter;
use crate::brainfix::ast::Operator;
use crate::brainfix::fault::Fault;
use crate::brainfix::ir::{Formula, Operand, Variable};
use crate::kit::Cell;
use crate::kit::number::{Digit, Wanted, constant, spent, width_of};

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
            Formula::UncheckedSum(value, gain) => self.update(target, value, width, |this, sum| {
                this.code.add_number(&mut this.pool, sum, &constant(gain));
            }),
            Formula::Scan(fallback) => self.update(target, fallback, width, |this, number| {
                let [malformed, too_large] = [this.pool.digit(), this.pool.digit()];
                this.unless_failed(|b, pool| b.read_decimal(pool, number, malformed, too_large));
                this.fail_if(malformed, Fault::NotANumber, number);
                this.fail_if(too_large, Fault::Overflow, number);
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
        let product_width = width_of(self.bounds.product(left, right));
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
                this.check_overflow(sum);
            }),
            Operator::Subtract => self.update(target, left, width, |this, difference| {
                this.code
                    .subtract_to_zero(&mut this.pool, difference, &right);
            }),
            _ => {
                let left = self.read(left);
                let result = self.compute(operator, [&left, &right], product_width);
                self.settle(target, result);
            }
        }
        self.pool.release(&duplicate);
    }

    /// The result of an operator that does not work in place. A product has `width` digits.
    fn compute(&mut self, operator: Operator, operands: [&[Digit]; 2], width: usize) -> Vec<Cell> {
        match operator {
            Operator::Multiply => {
                let product = self.code.multiply(&mut self.pool, operands, width);
                self.check_overflow(&product);
                product
            }
            Operator::Divide => self.divide(operands, Wanted::Quotient),
            Operator::Remainder => self.divide(operands, Wanted::Remainder),
            _ => vec![self.test(operator, operands)],
        }
    }

    fn check_overflow(&mut self, result: &[Cell]) {
        if self.may_fail() {
            let flag = self.pool.digit();
            self.code.flag_overflow(&mut self.pool, result, flag);
            self.fail_if(flag, Fault::Overflow, result);
        }
    }

    fn divide(&mut self, operands: [&[Digit]; 2], wanted: Wanted) -> Vec<Cell> {
        let divisor: Vec<_> = operands[1].iter().map(|digit| digit.kept()).collect();
        let by_zero =
            (self.may_fail()).then(|| self.test(Operator::Equal, [&divisor, &constant(0)]));
        let result = self.code.divide(&mut self.pool, operands, wanted);
        if let Some(by_zero) = by_zero {
            self.fail_if(by_zero, Fault::DivisionByZero, &result);
        }
        result
    }

    /// A new digit that holds 1 if the comparison holds, and otherwise 0.
    pub(super) fn test(&mut self, operator: Operator, [left, right]: [&[Digit]; 2]) -> Cell {
        use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let (code, pool) = (&mut self.code, &mut self.pool);
        let flag = pool.digit();
        // Half of the comparisons hold until their opposite is found to.
        let presumed = matches!(operator, Equal | LessOrEqual | GreaterOrEqual);
        code.add(flag, presumed.into());
        match operator {
            Less | GreaterOrEqual => code.flag_less(pool, [left, right], flag, !presumed),
            Greater | LessOrEqual => code.flag_less(pool, [right, left], flag, !presumed),
            Equal | NotEqual => code.flag_different(pool, [left, right], flag, !presumed),
            _ => unreachable!("only a comparison is a test"),
        }
        flag
    }
}
