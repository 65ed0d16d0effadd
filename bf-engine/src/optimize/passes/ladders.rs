//! Replaces the like rungs of a ladder of tests with a minimum.
//!
//! ```text
//! [->+<[->+<[->+<[->+< … ]]]]    t = min(cell[0], 3); cell[1] += t; cell[0] -= t; [->+< … ]
//! ```
//!
//! This is how programs carry a decimal digit, and the tests are as hard to predict as the digit.

use super::walk::spanning;
use crate::Cells;
use crate::optimize::ir::{Node, Op, Operand, Operator, Place, Temp, partners, turn_factor};

/// Fewer rungs than this are as quick to test one by one.
const MIN_RUNGS: usize = 2;

pub fn flatten(nodes: &[Node], cells: Cells) -> Vec<Node> {
    let partners = partners(nodes);
    let mut dropped = vec![false; nodes.len()];
    let mut done = Vec::with_capacity(nodes.len());
    let mut at = 0;
    while at < nodes.len() {
        if let Some(ladder) = Ladder::at(nodes, &partners, at, cells) {
            done.extend(spanning(&ladder.climb(cells), nodes[at].origin));
            let end = partners[at] as usize;
            dropped[end + 1 - ladder.rungs..=end].fill(true);
            at += ladder.rungs * (ladder.additions.len() + 1);
            continue;
        }
        if !dropped[at] {
            done.push(nodes[at]);
        }
        at += 1;
    }
    done
}

struct Ladder<'a> {
    /// The number of tests that would pass if the ladder had no top.
    height: Operand,
    /// What each rung does.
    additions: &'a [Node],
    /// The rungs that hold nothing but the additions and the next test.
    rungs: usize,
}

impl<'a> Ladder<'a> {
    fn at(nodes: &'a [Node], partners: &[u32], start: usize, cells: Cells) -> Option<Self> {
        let test @ Op::If(Place::Cell(counter)) = nodes[start].op else {
            return None;
        };
        let adds = |node: &&Node| {
            matches!(
                node.op,
                Op::Update(Place::Cell(_), Operator::Add, Operand::Constant(_))
            )
        };
        let length = 1 + nodes[start + 1..].iter().take_while(adds).count();
        let first = &nodes[start..start + length];
        let is_rung = |rung: &usize| {
            let (this, next) = (start + rung * length, start + (rung + 1) * length);
            nodes.get(next).is_some_and(|node| node.op == test)
                && partners[next] + 1 == partners[this]
                && first.iter().zip(&nodes[this..]).all(|(a, b)| a.op == b.op)
        };
        let step = first.iter().filter_map(|node| node.op.added_to(counter));
        let factor = turn_factor(step.fold(0, u32::wrapping_add), cells)?;
        let rungs = (0..cells.max() as usize).take_while(is_rung).count();
        let height = Operand::Scaled(Place::Cell(counter), factor);
        (rungs >= MIN_RUNGS).then_some(Self {
            height,
            additions: &first[1..],
            rungs,
        })
    }

    fn climb(&self, cells: Cells) -> Vec<Op> {
        let climbed = Place::Temp(Temp(0));
        let mut ops = vec![
            Op::Update(climbed, Operator::Set, self.height),
            Op::Update(
                climbed,
                Operator::Min,
                Operand::Constant(self.rungs as u32 & cells.max()),
            ),
        ];
        for node in self.additions {
            if let Op::Update(to, add, Operand::Constant(amount)) = node.op {
                ops.push(Op::Update(to, add, Operand::Scaled(climbed, amount)));
            }
        }
        ops
    }
}
