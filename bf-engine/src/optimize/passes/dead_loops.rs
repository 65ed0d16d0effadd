//! Drops loops that cannot run: those met before any cell has changed, and those straight after a
//! loop on the same cell. Both are the usual way to write a comment.
//!
//! ```text
//! [a comment.] +[-][another.]    +[-]
//! ```

use crate::optimize::ir::{Effect, Node, Op};

pub fn drop(nodes: &[Node]) -> Vec<Node> {
    let mut kept: Vec<Node> = Vec::with_capacity(nodes.len());
    let mut blank_tape = true;
    let mut at = 0;
    while at < nodes.len() {
        match nodes[at].op {
            Op::Loop(cell) if blank_tape || ends_with_loop(&kept, cell) => {
                at = super::walk::end_of_body(nodes, at);
            }
            op => {
                blank_tape &= !matches!(op, Op::Update(..) | Op::Effect(Effect::Read, _));
                kept.push(nodes[at]);
            }
        }
        at += 1;
    }
    kept
}

fn ends_with_loop(nodes: &[Node], cell: i32) -> bool {
    matches!(nodes, [.., Node { op: Op::Repeat(tested), .. }] if *tested == cell)
}
