//! Turns a loop that only counts its own cell to zero into a store.
//!
//! ```text
//! [-]    cell[0] = 0
//! ```
//!
//! A wrapping cell passes through every value only if the step is odd: `+++[--]` never ends.

use super::walk::rewrite_loops;
use crate::optimize::ir::{Node, Op, Operand, Operator, Place};

pub fn replace(nodes: &[Node]) -> Vec<Node> {
    rewrite_loops(nodes, |tested, body| {
        let [
            Node {
                op: Op::Update(Place::Cell(cell), operator, Operand::Constant(step)),
                ..
            },
        ] = *body
        else {
            return None;
        };
        let ends = match operator {
            Operator::Add => step % 2 == 1,
            Operator::SaturatingSub => step > 0,
            _ => false,
        };
        (ends && cell == tested).then(|| vec![Op::set(cell, 0)])
    })
}
