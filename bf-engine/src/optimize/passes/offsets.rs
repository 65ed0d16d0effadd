//! Folds moves of the head into the offsets of cells.
//!
//! ```text
//! head += 2; cell[0] += 1; head -= 1; write cell[0]    cell[2] += 1; write cell[1]
//! ```
//!
//! A move is left at the end of a loop that does not come back to where it began. Another is left
//! before each outermost loop, which keeps offsets small, and one at the end of the program.

use crate::optimize::ir::{Node, Offset, Op, Origin, Place};

pub fn fold(nodes: &[Node]) -> Vec<Node> {
    let mut folded = Vec::with_capacity(nodes.len());
    // How far the source's head is from ours: now, and at the start of each open loop.
    let mut lead: Offset = 0;
    let mut open = Vec::new();
    let mut last_move = Origin { start: 0, end: 0 };
    for &Node { op, origin } in nodes {
        let goal = match op {
            Op::Loop(_) if open.is_empty() => 0,
            Op::Repeat(_) => open.pop().expect("brackets pair up"),
            _ => lead,
        };
        if goal != lead {
            folded.push(Node {
                op: Op::Move(lead - goal),
                origin: last_move,
            });
            lead = goal;
        }
        let op = match op {
            Op::Move(distance) => {
                lead += distance;
                last_move = origin;
                continue;
            }
            Op::Loop(_) => {
                open.push(lead);
                Op::Loop(lead)
            }
            Op::Repeat(_) => Op::Repeat(lead),
            Op::Update(_, operator, operand) => Op::Update(Place::Cell(lead), operator, operand),
            Op::Effect(effect, _) => Op::Effect(effect, lead),
            _ => unreachable!("this pass runs on merged runs"),
        };
        folded.push(Node { op, origin });
    }
    if lead != 0 {
        folded.push(Node {
            op: Op::Move(lead),
            origin: last_move,
        });
    }
    folded
}
