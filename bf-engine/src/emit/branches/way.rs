//! One way through the program: the code that it leaves, and what it knows.

use super::values::{Value, Values};
use crate::emit::item::Item;
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place};

pub(super) struct Way {
    pub(super) items: Vec<Item>,
    /// The moves that `items` has not made, since they went into its offsets.
    pub(super) lead: Offset,
    /// By offset from the head of the code that is being read.
    pub(super) values: Values,
}

impl Way {
    /// A way from here, with no code yet, that `enters` the body that `test` opens or skips it.
    pub(super) fn fork(&self, test: Op, enters: bool) -> Self {
        let mut way = Self {
            items: Vec::new(),
            lead: self.lead,
            values: self.values.clone(),
        };
        way.assume(test, enters);
        way
    }

    pub(super) fn assume(&mut self, test: Op, enters: bool) {
        if let Some((cell, wants_zero)) = condition(test) {
            self.values.assume(cell, wants_zero == enters);
        }
    }

    /// Whether it enters the body that `test` opens, if that is known.
    pub(super) fn enters(&self, test: Op) -> Option<bool> {
        let (cell, wants_zero) = condition(test)?;
        Some(self.values.get(cell)?.is_zero()? == wants_zero)
    }

    /// Makes the moves that bring the lead to `lead`.
    pub(super) fn catch_up(&mut self, lead: Offset) {
        if self.lead != lead {
            self.items.push(Item::Op(Op::Move(self.lead - lead)));
            self.lead = lead;
        }
    }

    pub(super) fn push(&mut self, item: &Item) {
        self.items.push(item.shifted(self.lead));
    }

    /// Takes an item that is no bracket.
    pub(super) fn follow(&mut self, item: &Item, max: u32) {
        match *item {
            Item::Op(Op::Move(distance)) => {
                self.lead += distance;
                return self.values.move_head(distance);
            }
            Item::Op(Op::Update(Place::Cell(cell), operator, operand)) => {
                let old = self.values.get(cell);
                let new = self.result(old, operator, operand, max);
                self.values.set(cell, new);
                match new {
                    Some(Value::OneOf([low, high])) if low == high && new == old => return,
                    Some(Value::OneOf([low, high])) if low == high => {
                        return self.push(&Item::Op(Op::set(cell, low)));
                    }
                    _ => {}
                }
            }
            Item::Op(Op::Effect(Effect::Read, cell)) => self.values.set(cell, None),
            Item::Op(Op::Scan { cell, until, .. }) => {
                self.values = Values::default();
                self.values.set(cell, Some(Value::exactly(until)));
            }
            _ => {}
        }
        self.push(item);
    }

    /// The value of a cell after an update.
    fn result(
        &self,
        old: Option<Value>,
        operator: Operator,
        operand: Operand,
        max: u32,
    ) -> Option<Value> {
        let olds = match (operator, old) {
            (Operator::Set, _) => [0; 2],
            (_, Some(Value::OneOf(olds))) => olds,
            _ => return None,
        };
        let (source, factor) = match operand {
            Operand::Constant(number) => (Value::exactly(1), number),
            Operand::Scaled(from, factor) => (self.values.get(from.cell()?)?, factor),
        };
        let Value::OneOf(sources) = source else {
            return None;
        };
        let apply = |old, source| {
            Value::exactly(operator.apply(old, u64::from(source) * u64::from(factor), max))
        };
        let either = |old| apply(old, sources[0]).or(apply(old, sources[1]));
        either(olds[0])?.or(either(olds[1])?)
    }
}

/// The cell that `test` tests, and whether it enters its body on zero.
fn condition(test: Op) -> Option<(Offset, bool)> {
    match test {
        Op::Loop(cell) | Op::If(Place::Cell(cell)) => Some((cell, false)),
        Op::IfZero(Place::Cell(cell)) => Some((cell, true)),
        _ => None,
    }
}
