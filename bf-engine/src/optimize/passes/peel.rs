//! Splits the first turn off a loop that shifts cells as it travels.
//!
//! ```text
//! while cell[0] {               if cell[0] {
//!     cell[3] += cell[1]            (one turn)
//!     cell[1] = 0                   while cell[0] { cell[3] = cell[1]; cell[1] = 0; head -= 2 }
//!     head -= 2                 }
//! }
//! ```
//!
//! Every later turn adds to a cell that the turn before cleared. `known` then makes that a copy,
//! which does not wait for the store before it.

use super::walk::splice_loops;
use crate::optimize::ir::{Node, Op, Operand, Operator, Place};

/// Peeling doubles the body.
const MAX_BODY: usize = 48;

pub fn first_turns(nodes: &[Node]) -> Vec<Node> {
    splice_loops(nodes, |cell, body, origin| {
        let [
            updates @ ..,
            Node {
                op: Op::Move(stride),
                ..
            },
        ] = body
        else {
            return None;
        };
        if body.len() > MAX_BODY || !updates.iter().all(|node| matches!(node.op, Op::Update(..))) {
            return None;
        }
        let feeds_next_turn = updates.iter().any(|node| match node.op {
            Op::Update(Place::Cell(set), Operator::Set, Operand::Constant(_)) => updates
                .iter()
                .any(|later| later.op.reads(Place::Cell(set - stride))),
            _ => false,
        });
        let one = |op| [Node { op, origin }];
        let (enter, again) = (one(Op::If(Place::Cell(cell))), one(Op::Loop(cell)));
        let (repeat, leave) = (one(Op::Repeat(cell)), one(Op::EndIf));
        feeds_next_turn.then(|| [&enter, body, &again, body, &repeat, &leave].concat())
    })
}
