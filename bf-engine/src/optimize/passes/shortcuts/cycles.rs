//! Division: a loop that takes a common path until a counter runs out, and a rare one to refill it.
//!
//! The rare turn and the common turns after it make one *cycle*, which is itself a path. If that
//! path is steady, the number of cycles is the loop's number of turns divided by a cycle's.

use crate::optimize::algebra::{Bound, Condition, HALF, Path, Poly, Steady, Truth};
use crate::optimize::ir::Place;

pub struct Cycle {
    pub steady: Steady,
    /// The number of turns after which the loop still goes on.
    pub turns: Poly,
    /// The turns in one cycle. Zero stands for a cell's whole range, and allows no cycle.
    pub period: Poly,
}

/// The cycle that starts with one turn along `rare` and goes on along `common`.
pub fn find(common: &Path, steady: &Steady, rare: &Path) -> Option<Cycle> {
    let (again, rare_conditions) = rare.conditions.split_last()?;
    let [counter, own] = &steady.bounds[..] else {
        return None;
    };
    if common.conditions.last()? != again || steady.assumed.after(&again.value)? != own.value {
        return None;
    }
    let common_turns = rare.turn.after(&exact_turns(counter)?)?;
    let rest_of_cycle =
        steady.after_turns(&Poly::of(Place::Temp(super::TURNS), own.value.cells()))?;
    if rest_of_cycle
        .changes()
        .iter()
        .any(|(_, value)| value.mentions(Place::Temp(HALF)))
    {
        return None;
    }
    let mut first = rare.turn.clone();
    first.set(Place::Temp(super::TURNS), common_turns.clone());
    let turn = first.then(&rest_of_cycle)?.without_temps();

    let mut conditions = rare_conditions.to_vec();
    for Condition { value, truth } in &steady.guards {
        conditions.push(Condition {
            value: rare.turn.after(value)?,
            truth: *truth,
        });
    }
    conditions.push(Condition {
        value: common_turns.clone(),
        truth: Truth::NonZero,
    });
    let cycle = Steady::of(Path { conditions, turn })?;

    // The loop's own test must move by the same step in the rare turn as in each common one.
    let own = Bound {
        value: cycle.assumed.after(&again.value)?,
        step: own.step,
    };
    let period = cycle.assumed.after(&common_turns)?.plus_constant(1);
    let next = cycle.assumed.after(&rare.turn.after(&again.value)?)?;
    let in_step = next.minus(&own.value).as_constant() == Some(own.step)
        && cycle.turn.step_of(&own.value)? == period.scaled(own.step);
    let turns = exact_turns(&own)?;
    (in_step && cycle.bounds.is_empty() && cycle.turn.leaves(&period)).then_some(Cycle {
        steady: cycle,
        turns,
        period,
    })
}

fn exact_turns(bound: &Bound) -> Option<Poly> {
    let (turns, divisor) = bound.turns();
    (divisor == 1).then_some(turns)
}
