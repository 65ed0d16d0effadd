//! Gathers output that is known beforehand into text.
//!
//! ```text
//! cell[0] = 72           cell[0] = 72
//! write cell[0]     →    print "Hi"
//! cell[0] += 33          cell[0] = 105
//! write cell[0]
//! ```
//!
//! Most of a large program is often its messages, and a compiler takes far longer over statements
//! than over a string.

use super::item::Item;
use crate::Cells;
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place};

/// A cell whose value is known, and what a run of operations on it has written.
struct KnownCell {
    cell: Offset,
    /// What the tape holds.
    stored: u32,
    value: u32,
    text: Vec<u8>,
}

impl KnownCell {
    fn takes(&mut self, op: Op, max: u32) -> bool {
        match op {
            Op::Update(Place::Cell(cell), operator, Operand::Constant(number))
                if cell == self.cell =>
            {
                self.value = operator.apply(self.value, number.into(), max);
            }
            Op::Effect(Effect::Write, cell) if cell == self.cell => {
                self.text.push(self.value as u8);
            }
            _ => return false,
        }
        true
    }

    fn finish(self, items: &mut Vec<Item>) {
        items.push(Item::Print(self.text));
        if self.value != self.stored {
            items.push(Item::Op(Op::set(self.cell, self.value)));
        }
    }
}

pub(super) fn gather(ops: Vec<Op>, cells: Cells) -> Vec<Item> {
    let mut items = Vec::with_capacity(ops.len());
    let mut ops = ops.into_iter().peekable();
    while let Some(op) = ops.next() {
        items.push(Item::Op(op));
        if let Op::Update(Place::Cell(cell), Operator::Set, Operand::Constant(value)) = op {
            let mut known = KnownCell {
                cell,
                stored: value,
                value,
                text: Vec::new(),
            };
            while ops.next_if(|&op| known.takes(op, cells.max())).is_some() {}
            if known.text.is_empty() {
                items.pop();
                items.push(Item::Op(Op::set(cell, known.value)));
            } else {
                known.finish(&mut items);
            }
        }
    }
    items
}
