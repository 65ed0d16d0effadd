//! Replaces a counting loop with polynomials, where its body only adds and multiplies.
//!
//! ```text
//! while cell[0] {                  if cell[0] {
//!     cell[0] -= 1                     (one turn)
//!     cell[2] += cell[1]               cell[2] += cell[0] * cell[1]
//!     cell[1] += cell[3]               cell[0] = 0
//!     cell[3] = 0                  }
//! }
//! ```
//!
//! The one plain turn cleans the scratch cells, here `cell[3]`, so that no guard is needed. A loop
//! that is not steady after one turn is left to `shortcuts`.

use super::walk::{spanning, splice_loops};
use crate::Cells;
use crate::optimize::algebra::{HALF, Path, Poly, Steady, Transform, assign, evaluate};
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Origin, Place, Temp, turn_factor};

/// Solving is quadratic in the length of the body.
const MAX_BODY: usize = 96;

pub fn close(nodes: &[Node], cells: Cells) -> Vec<Node> {
    splice_loops(nodes, |counter, body, origin| {
        closed_form(counter, body, origin, cells)
    })
}

fn closed_form(counter: Offset, body: &[Node], origin: Origin, cells: Cells) -> Option<Vec<Node>> {
    if body.len() > MAX_BODY {
        return None;
    }
    let first_turn = Transform::of(body, cells)?;
    let steady = Steady::of(Path {
        conditions: Vec::new(),
        turn: first_turn.clone(),
    })?;
    let count = Poly::of(Place::Cell(counter), cells);
    let step = steady.turn.step_of(&count)?.as_constant()?;
    let turns = count.scaled(turn_factor(step, cells)?);
    let mut all_turns = steady.after_turns(&turns)?;

    let peeled = !steady.guards.is_empty();
    if peeled {
        // The first turn may be the only one, so it must leave the derived cells final.
        for (place, value) in steady.derived() {
            let gap = first_turn.after(&Poly::of(*place, cells).minus(value))?;
            if gap.as_constant() != Some(0) || !steady.turn.leaves(value) {
                return None;
            }
            all_turns.keep(*place);
        }
    }

    let mut nodes = if peeled { body.to_vec() } else { Vec::new() };
    nodes.extend(spanning(&carry_out(&all_turns, &turns)?, origin));
    if steady.derived().next().is_some() {
        nodes.insert(
            0,
            Node {
                op: Op::If(Place::Cell(counter)),
                origin,
            },
        );
        nodes.push(Node {
            op: Op::EndIf,
            origin,
        });
    }
    Some(nodes)
}

/// The operations for a result of [`Steady::after_turns`].
pub fn carry_out(all_turns: &Transform, turns: &Poly) -> Option<Vec<Op>> {
    let (half, spare) = (Place::Temp(HALF), Temp(HALF.0 + 1));
    let mut ops = Vec::new();
    if all_turns
        .changes()
        .iter()
        .any(|(_, value)| value.mentions(half))
    {
        evaluate(half, turns, spare, &mut ops)?;
        ops.push(Op::Update(half, Operator::Divide, Operand::Constant(2)));
    }
    ops.extend(assign(all_turns, spare)?);
    Some(ops)
}
