//! Compiles arithmetic. Sums and constant factors only change a slot; the rest takes instructions.

use super::Builder;
use super::memory::SCRATCH;
use super::slots::Memory;
use super::value::Value;
use crate::hot::low::{Arithmetic, Instruction, Register, Scaled};
use crate::optimize::ir::{Operand, Operator, Place};

impl Builder<'_> {
    pub(super) fn update(&mut self, to: Place, operator: Operator, operand: Operand) {
        let (value, factor, mut non_zero_with) = match operand {
            Operand::Constant(number) => (Value::constant(number), 1, None),
            Operand::Scaled(from, factor) => {
                let at = self.slot(from);
                (self.read(at), factor, self.state.slots.0[at].non_zero_with)
            }
        };
        if factor != 1 {
            non_zero_with = None;
        }
        let at = self.slot(to);
        let product = value.times(factor, self.cells);
        match operator {
            Operator::Set => self.assign(at, product, non_zero_with),
            Operator::Add => self.add(at, product, non_zero_with),
            _ => self.combine(at, operator, value, factor),
        }
    }

    pub(super) fn assign(&mut self, at: usize, value: Value, non_zero_with: Option<u32>) {
        let slot = &mut self.state.slots.0[at];
        if let Memory::Added = slot.memory {
            slot.memory = Memory::Stale;
        }
        (slot.value, slot.non_zero_with) = (value, non_zero_with);
    }

    fn add(&mut self, at: usize, value: Value, non_zero_with: Option<u32>) {
        let max = self.cells.max();
        let slot = &mut self.state.slots.0[at];
        let old = slot.value;
        let mut sum = Value {
            constant: old.constant.wrapping_add(value.constant) & max,
            ..old
        };
        if value.is_constant() {
            slot.value = sum;
            return;
        }
        slot.non_zero_with = None;
        if old.is_constant() {
            (sum.register, sum.factor) = (value.register, value.factor);
            if let Memory::Holds(_) | Memory::Stale = slot.memory {
                slot.non_zero_with = non_zero_with;
            }
        } else if old.uses(value.register) {
            sum.factor = old.factor.wrapping_add(value.factor) & max;
        } else {
            (sum.register, sum.factor) = (self.sum(old.term(), value.term()), 1);
        }
        self.state.slots.0[at].value = sum;
    }

    fn sum(&mut self, left: Scaled, right: Scaled) -> Register {
        let to = self.allocate();
        let (plain, scaled) = match (left, right) {
            (Scaled(plain, 1), scaled) | (scaled, Scaled(plain, 1)) => (plain, scaled),
            _ => {
                self.emit(Instruction::Linear(to, left, 0));
                (to, right)
            }
        };
        self.emit(Instruction::Sum(to, plain, scaled));
        to
    }

    /// Any operator that is not linear, with `value × factor` as its operand.
    fn combine(&mut self, at: usize, operator: Operator, value: Value, factor: u32) {
        let (cells, old) = (self.cells, self.read(at));
        let product = value.times(factor, cells);
        let result = match (operator, old.is_constant(), value.is_constant()) {
            (_, true, true) => {
                let operand = u64::from(value.constant) * u64::from(factor);
                Value::constant(operator.apply(old.constant, operand, cells.max()))
            }
            (Operator::Multiply, _, true) => old.times(product.constant, cells),
            (Operator::Multiply, true, _) => product.times(old.constant, cells),
            _ => {
                let to = self.allocate();
                self.operate(to, operator, old, value, factor);
                Value::of(to)
            }
        };
        self.assign(at, result, None);
    }

    fn operate(&mut self, to: Register, operator: Operator, old: Value, value: Value, factor: u32) {
        let arithmetic = match operator {
            Operator::Multiply => Arithmetic::Multiply,
            Operator::Min => Arithmetic::Min,
            Operator::Divide => Arithmetic::Divide,
            _ => return self.saturate(to, operator, old, value, factor),
        };
        self.truncated(to, old);
        self.truncated(SCRATCH, value.times(factor, self.cells));
        self.emit(Instruction::Compute(to, arithmetic, SCRATCH));
    }

    /// The operand's product does not wrap here, so it is worked out on all 64 bits.
    fn saturate(&mut self, to: Register, operator: Operator, old: Value, value: Value, by: u32) {
        self.truncated(SCRATCH, value);
        if by != 1 {
            self.emit(Instruction::Set(to, by));
            self.emit(Instruction::Compute(SCRATCH, Arithmetic::Multiply, to));
        }
        self.truncated(to, old);
        if let Operator::SaturatingAdd = operator {
            self.emit(Instruction::Compute(to, Arithmetic::Add, SCRATCH));
            self.emit(Instruction::Set(SCRATCH, self.cells.max()));
            self.emit(Instruction::Compute(to, Arithmetic::Min, SCRATCH));
        } else {
            self.emit(Instruction::Compute(SCRATCH, Arithmetic::Min, to));
            self.emit(Instruction::Compute(to, Arithmetic::Subtract, SCRATCH));
        }
    }

    fn truncated(&mut self, to: Register, value: Value) {
        self.compute(to, value);
        if !value.is_constant() {
            self.emit(Instruction::Truncate(to));
        }
    }
}
