//! The largest value that each variable can take. Most then need one digit, and no check.

use super::ast::{MAX_NUMBER, Operator};
use super::ir::{Formula, Operand, Operation, Overshoot, Program, Variable};
use crate::kit::number::width_of;

/// After this many passes, a bound that still grows is rounded up to fill its digits.
const EXACT_PASSES: usize = 2;

/// After this many, the search gives up and every variable gets all four.
const MAX_PASSES: usize = 24;

/// For each variable, a value that neither it nor any element of it passes.
#[derive(Debug)]
pub struct Bounds(Vec<u32>);

impl Bounds {
    pub fn of(program: &Program) -> Self {
        let count = program.variables.len();
        let mut bounds = Self(vec![0; count]);
        // The same, leaving out the steps of loops.
        let mut assigned = vec![0; count];
        for pass in 0..MAX_PASSES {
            let mut grew = false;
            for (operation, _) in &program.operations {
                let Some(Variable(target)) = operation.target() else {
                    continue;
                };
                let value = bounds.written_by(operation, assigned[target]);
                if value > assigned[target] && !matches!(operation, Operation::Step { .. }) {
                    assigned[target] = value;
                    grew = true;
                }
                if value > bounds.0[target] {
                    let rounded = u32::MAX >> (32 - 8 * width_of(value));
                    bounds.0[target] = if pass < EXACT_PASSES { value } else { rounded };
                    grew = true;
                }
            }
            if !grew {
                return bounds;
            }
        }
        Self(vec![u32::MAX; count])
    }

    pub fn operand(&self, operand: Operand) -> u32 {
        match operand {
            Operand::Constant(value) => value,
            Operand::Variable(variable) => self.0[variable.0],
        }
    }

    /// The number of digits that `variable` needs.
    pub fn width(&self, variable: Variable) -> usize {
        width_of(self.0[variable.0])
    }

    pub fn formula(&self, formula: Formula) -> u32 {
        match formula {
            Formula::Copy(value) => self.operand(value),
            Formula::Binary(operator, left, right) => self.binary(operator, left, right),
            Formula::Element(array, _) => self.0[array.0],
            Formula::UncheckedSum(value, gain) => self.operand(value).saturating_add(gain),
            Formula::Scan(_) => MAX_NUMBER,
        }
    }

    /// The largest product of two operands, before it is checked.
    pub fn product(&self, left: Operand, right: Operand) -> u64 {
        u64::from(self.operand(left)) * u64::from(self.operand(right))
    }

    /// Whether only the run can rule out a fault in `operation`.
    pub fn may_fail(&self, program: &Program, operation: &Operation) -> bool {
        match *operation {
            Operation::Set(_, Formula::Binary(operator, left, right)) => match operator {
                Operator::Add | Operator::Multiply => {
                    (operator.apply(self.operand(left), self.operand(right))).is_err()
                }
                Operator::Divide | Operator::Remainder => !matches!(right, Operand::Constant(1..)),
                _ => false,
            },
            Operation::Set(_, Formula::Element(array, index))
            | Operation::Store { array, index, .. } => {
                program.variables[array.0].is_replaced
                    || self.operand(index) as usize >= program.length(array)
            }
            Operation::Set(_, Formula::Scan(_)) => true,
            Operation::PrintCharacter(value) | Operation::PrintArray(value) => {
                self.width(value) > 1
            }
            _ => false,
        }
    }

    fn binary(&self, operator: Operator, left: Operand, right: Operand) -> u32 {
        let least = match right {
            Operand::Constant(value) => value,
            Operand::Variable(_) => 0,
        };
        let (left, right) = (self.operand(left), self.operand(right));
        match operator {
            Operator::Add | Operator::Multiply => operator.apply(left, right).unwrap_or(MAX_NUMBER),
            Operator::Subtract => left.saturating_sub(least),
            Operator::Divide => left / least.max(1),
            Operator::Remainder => left.min(right.saturating_sub(1)),
            _ => 1,
        }
    }

    /// The most that `operation` leaves in its target, to which others assign at most `assigned`.
    fn written_by(&self, operation: &Operation, assigned: u32) -> u32 {
        match *operation {
            Operation::Set(_, formula) => self.formula(formula),
            Operation::Store { value, .. } => self.operand(value),
            Operation::Fill(_, ref values) => values.iter().copied().max().unwrap_or(0),
            Operation::Replace { source, .. } => source.map_or(0, |source| self.0[source.0]),
            Operation::Step {
                step,
                stop,
                overshoot,
                ..
            } => match overshoot {
                Overshoot::Unread => self.operand(stop),
                Overshoot::Compared => {
                    (self.operand(stop).max(assigned)).saturating_add(self.operand(step))
                }
            },
            _ => 0,
        }
    }
}
