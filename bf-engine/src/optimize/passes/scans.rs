//! Turns a loop that only moves into a search for a zero.
//!
//! ```text
//! [>>]    head += 2 until cell[0] == 0
//! ```

use super::walk::rewrite_loops;
use crate::optimize::ir::{Node, Op};

pub fn replace(nodes: &[Node]) -> Vec<Node> {
    rewrite_loops(nodes, |cell, body| match *body {
        [
            Node {
                op: Op::Move(stride),
                ..
            },
        ] => Some(vec![Op::Scan {
            cell,
            stride,
            until: 0,
        }]),
        _ => None,
    })
}
