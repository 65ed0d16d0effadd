//! Drops an update whose result is overwritten before anything reads it.
//!
//! ```text
//! cell[1] = 0; if cell[0] { cell[2] += 1 }; cell[1] = 5    if cell[0] { cell[2] += 1 }; cell[1] = 5
//! ```
//!
//! Loops, scans and effects count as reading every cell. A run may stop there, or change from cold
//! code to hot, so the tape must be the one that the source would have made.

use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Place};

/// How many overwritten cells are remembered, which keeps the pass linear.
const MAX_DEAD: usize = 16;

pub fn drop(nodes: &[Node]) -> Vec<Node> {
    let mut kept = Vec::with_capacity(nodes.len());
    // The cells that are overwritten before they are read: from here, and after each open branch.
    let mut dead: Vec<Offset> = Vec::new();
    let mut after_branch = Vec::new();
    for node in nodes.iter().rev() {
        let mut read = None;
        match node.op {
            Op::Update(Place::Cell(to), ..) if dead.contains(&to) => continue,
            Op::Update(to, operator, operand) => {
                if let (Place::Cell(to), Operator::Set, ..MAX_DEAD) = (to, operator, dead.len()) {
                    dead.push(to);
                }
                if let Operand::Scaled(from, _) = operand {
                    read = Some(from);
                }
            }
            Op::EndIf => after_branch.push(dead.clone()),
            Op::If(tested) | Op::IfZero(tested) => {
                let if_skipped = after_branch.pop().expect("brackets pair up");
                dead.retain(|cell| if_skipped.contains(cell));
                read = Some(tested);
            }
            Op::Move(distance) => dead.iter_mut().for_each(|cell| *cell += distance),
            Op::Scan { .. } | Op::Effect(..) | Op::Loop(_) | Op::Repeat(_) => dead.clear(),
        }
        if let Some(Place::Cell(read)) = read {
            dead.retain(|cell| *cell != read);
        }
        kept.push(*node);
    }
    kept.reverse();
    kept
}
