//! Turns a loop that only adds constants into multiplications.
//!
//! ```text
//! [->++<]     cell[1] += 2 * cell[0]; cell[0] = 0
//! [--->+<]    cell[1] += 171 * cell[0]; cell[0] = 0
//! ```
//!
//! With an odd step the number of turns is the counter times a constant: 3 × 171 is 1 in a byte.

use super::walk::rewrite_loops;
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Place, turn_factor};
use crate::{Overflow, Rules};

/// The longest body under `saturate`, where each pair of its cells is compared.
const MAX_SATURATING_BODY: usize = 64;

pub fn replace(nodes: &[Node], rules: Rules) -> Vec<Node> {
    rewrite_loops(nodes, |counter, body| {
        let factor = match rules.overflow {
            Overflow::Wrap => turn_factor(wrapping_step(counter, body)?, rules.cells)?,
            Overflow::Saturate => counts_down_by_one(counter, body)?.then_some(1)?,
        };
        let mut ops = Vec::with_capacity(body.len());
        for node in body {
            let (cell, operator, amount) = increment(node)?;
            if cell != counter {
                let amount = amount.wrapping_mul(factor) & rules.cells.max();
                let product = Operand::Scaled(Place::Cell(counter), amount);
                ops.push(Op::Update(Place::Cell(cell), operator, product));
            }
        }
        ops.push(Op::set(counter, 0));
        Some(ops)
    })
}

/// The cell, operator and amount of a node that adds or subtracts a constant.
fn increment(node: &Node) -> Option<(Offset, Operator, u32)> {
    match node.op {
        Op::Update(
            Place::Cell(cell),
            operator @ (Operator::Add | Operator::SaturatingAdd | Operator::SaturatingSub),
            Operand::Constant(amount),
        ) => Some((cell, operator, amount)),
        _ => None,
    }
}

/// What a turn adds to the counter, if the body only adds constants.
fn wrapping_step(counter: Offset, body: &[Node]) -> Option<u32> {
    let mut step = 0u32;
    for node in body {
        let (cell, _, amount) = increment(node)?;
        if cell == counter {
            step = step.wrapping_add(amount);
        }
    }
    Some(step)
}

/// Whether the counter loses one a turn, while each other cell goes one way only.
fn counts_down_by_one(counter: Offset, body: &[Node]) -> Option<bool> {
    if body.len() > MAX_SATURATING_BODY {
        return None;
    }
    let changes: Vec<_> = body.iter().map(increment).collect::<Option<_>>()?;
    let one_way = changes.iter().all(|&(cell, way, _)| {
        changes
            .iter()
            .all(|other| other.0 != cell || other.1 == way)
    });
    let own = changes.iter().filter(|change| change.0 == counter);
    Some(one_way && own.eq([&(counter, Operator::SaturatingSub, 1)]))
}
