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

use crate::Cells;
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place};

/// C compilers need not take a string of more than 4,095 characters.
const MAX_TEXT: usize = 2048;

/// An operation, or the output of several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    Op(Op),
    Print(Vec<u8>),
}

/// A stretch of operations on one cell whose value is known.
struct Stretch {
    cell: Offset,
    /// What the tape holds.
    stored: u32,
    value: u32,
    text: Vec<u8>,
}

impl Stretch {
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
        let pieces = self.text.chunks(MAX_TEXT);
        items.extend(pieces.map(|piece| Item::Print(piece.to_vec())));
        if self.value != self.stored {
            items.push(Item::Op(Op::set(self.cell, self.value)));
        }
    }
}

pub(super) fn gather(ops: &[Op], cells: Cells) -> Vec<Item> {
    let mut items = Vec::new();
    let mut ops = ops.iter().copied().peekable();
    while let Some(op) = ops.next() {
        items.push(Item::Op(op));
        if let Op::Update(Place::Cell(cell), Operator::Set, Operand::Constant(value)) = op {
            let mut stretch = Stretch {
                cell,
                stored: value,
                value,
                text: Vec::new(),
            };
            while ops.next_if(|&op| stretch.takes(op, cells.max())).is_some() {}
            if stretch.text.is_empty() {
                items.pop();
                items.push(Item::Op(Op::set(cell, stretch.value)));
            } else {
                stretch.finish(&mut items);
            }
        }
    }
    items
}
