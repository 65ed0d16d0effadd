//! Ways through the flat IR that several passes share.

use crate::optimize::ir::{Node, Offset, Op, Origin};

/// The index of the node that closes the body opened at `start`.
pub fn end_of_body(nodes: &[Node], start: usize) -> usize {
    let mut depth = 1;
    let mut at = start;
    while depth > 0 {
        at += 1;
        depth += i32::from(nodes[at].op.opens()) - i32::from(nodes[at].op.closes());
    }
    at
}

/// Offers `rewrite` the tested cell and the body of each loop, inner loops first. Where it returns
/// operations, they take the loop's place.
pub fn rewrite_loops(
    nodes: &[Node],
    mut rewrite: impl FnMut(Offset, &[Node]) -> Option<Vec<Op>>,
) -> Vec<Node> {
    splice_loops(nodes, |cell, body, origin| {
        Some(spanning(&rewrite(cell, body)?, origin))
    })
}

/// As [`rewrite_loops`], for a pass that keeps some of the body's nodes with their own origins.
pub fn splice_loops(
    nodes: &[Node],
    mut rewrite: impl FnMut(Offset, &[Node], Origin) -> Option<Vec<Node>>,
) -> Vec<Node> {
    let mut done: Vec<Node> = Vec::with_capacity(nodes.len());
    let mut open = Vec::new();
    for node in nodes {
        match node.op {
            Op::Loop(_) => open.push(done.len()),
            Op::Repeat(cell) => {
                let start = open.pop().expect("brackets pair up");
                if let Some(replacement) = rewrite(cell, &done[start + 1..], node.origin) {
                    done.truncate(start);
                    done.extend_from_slice(&replacement);
                    continue;
                }
            }
            _ => {}
        }
        done.push(*node);
    }
    done
}

/// `ops` as nodes that all come from `origin`.
pub fn spanning(ops: &[Op], origin: Origin) -> Vec<Node> {
    ops.iter().map(|&op| Node { op, origin }).collect()
}
