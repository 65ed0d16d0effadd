//! Works out what a stretch of additions amounts to, and keeps that if it is shorter.
//!
//! ```text
//! cell[1] += cell[0]; cell[2] = cell[0]     cell[1] += cell[0]
//! cell[0] = 0                               cell[2] = 0
//! cell[0] += cell[2]; cell[2] = 0
//! ```

use super::walk::spanning;
use crate::Cells;
use crate::optimize::algebra::{Transform, assign};
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Place, Temp};

/// Simplifying is quadratic in the length of a stretch, so a longer one is cut.
const MAX_STRETCH: usize = 32;

pub fn simplify(nodes: &[Node], cells: Cells) -> Vec<Node> {
    let mut done = Vec::with_capacity(nodes.len());
    let mut start = 0;
    while start < nodes.len() {
        let (length, overlaps) = measure(&nodes[start..]);
        let stretch = &nodes[start..start + length.max(1)];
        match overlaps.then(|| shorter(stretch, cells)).flatten() {
            Some(simpler) => done.extend_from_slice(&simpler),
            None => done.extend_from_slice(stretch),
        }
        start += stretch.len();
    }
    done
}

/// The length of the stretch at the start of `nodes`, and whether it uses a cell that it wrote.
fn measure(nodes: &[Node]) -> (usize, bool) {
    let bit = |cell: Offset| 1u64 << (cell & 63);
    let (mut length, mut written, mut overlaps) = (0, 0, false);
    while length < nodes.len() && length < MAX_STRETCH {
        let Op::Update(Place::Cell(to), Operator::Set | Operator::Add, operand) = nodes[length].op
        else {
            break;
        };
        let used = match operand {
            Operand::Constant(_) => bit(to),
            Operand::Scaled(Place::Cell(from), _) => bit(to) | bit(from),
            Operand::Scaled(Place::Temp(_), _) => break,
        };
        overlaps |= written & used != 0;
        written |= bit(to);
        length += 1;
    }
    (length, overlaps)
}

fn shorter(stretch: &[Node], cells: Cells) -> Option<Vec<Node>> {
    // No temporary is spare: the code round this stretch may be using them.
    let ops = assign(&Transform::of(stretch, cells)?, Temp(Temp::COUNT))?;
    let origin = stretch
        .iter()
        .map(|node| node.origin)
        .reduce(|all, one| all.to(one))?;
    (ops.len() < stretch.len()).then(|| spanning(&ops, origin))
}
