//! Turns a search for a marker into a scan.
//!
//! ```text
//! [->>>>+]    cell[0] -= 1; head += 4 until cell[0] == 255; cell[0] = 0
//! ```
//!
//! Each turn takes back what the turn before added, so the cells on the way end as they began.

use super::walk::rewrite_loops;
use crate::Cells;
use crate::optimize::ir::{Node, Op};

/// The nodes in the body of such a loop.
pub const BODY: usize = 3;

pub fn replace(nodes: &[Node], cells: Cells) -> Vec<Node> {
    rewrite_loops(nodes, |cell, body| {
        let [
            undo,
            probe,
            Node {
                op: Op::Move(stride),
                ..
            },
        ] = *body
        else {
            return None;
        };
        let until = undo.op.added_to(cell)?;
        let cancels = probe.op.added_to(cell + stride)?.wrapping_add(until) & cells.max() == 0;
        cancels.then(|| {
            let scan = Op::Scan {
                cell,
                stride,
                until,
            };
            vec![undo.op, scan, Op::set(cell, 0)]
        })
    })
}
