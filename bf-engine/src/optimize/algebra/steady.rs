//! What many turns of a loop do, if each takes the same path through its body.
//!
//! A first turn may find dirt in a scratch cell, but it leaves the cell clean for the second. So
//! the solver first *assumes* that such cells hold what a turn leaves in them. Each cell must then
//! be one of these:
//!
//! | Kind | A turn does | After `k` turns |
//! |---|---|---|
//! | invariant | nothing | `x` |
//! | stepping | `x += d`, and `d` itself grows by an invariant `e` | `x + k·d + k(k-1)/2·e` |
//! | derived | `x = f(other cells)`, and nothing reads `x` | `f` of the cells after `k - 1` |

use super::{Condition, Path, Poly, Transform, Truth};
use crate::optimize::ir::{Place, Temp, turn_factor};

/// Stands for `k / 2` in the result of [`Steady::after_turns`]. Halving is no polynomial.
pub const HALF: Temp = Temp(1);

/// A value that moves by a fixed step each turn. The path is left when it reaches zero.
#[derive(Clone, Debug)]
pub struct Bound {
    pub value: Poly,
    /// Never zero.
    pub step: u32,
}

impl Bound {
    /// A number of turns for which the value is not zero, as a dividend and a divisor. With an odd
    /// step the divisor is 1 and the number is exact.
    pub fn turns(&self) -> (Poly, u32) {
        let twos = self.step.trailing_zeros();
        let factor = turn_factor(self.step >> twos, self.value.cells()).expect("that is odd");
        (self.value.scaled(factor), 1 << twos)
    }
}

/// A path that can be taken again and again.
#[derive(Clone, Debug)]
pub struct Steady {
    /// What must hold before the first turn. It then holds before every other.
    pub guards: Vec<Condition>,
    /// What ends the repetition.
    pub bounds: Vec<Bound>,
    /// The part of the guards that gives cells their values.
    pub assumed: Transform,
    /// One turn, under those assumptions.
    pub turn: Transform,
}

impl Steady {
    pub fn of(mut path: Path) -> Option<Self> {
        let cells = path.turn.cells();
        let mut assumed = Transform::identity(cells);
        while let Some((place, value)) = pinned_by_test(&path).or_else(|| settled(&path)) {
            let mut one = Transform::identity(cells);
            one.set(place, value);
            path.turn = one.then(&path.turn)?;
            for condition in &mut path.conditions {
                condition.value = one.after(&condition.value)?;
            }
            assumed = one.then(&assumed)?;
        }

        let (mut guards, mut bounds) = (Vec::new(), Vec::new());
        for (place, value) in assumed.changes() {
            let value = Poly::of(*place, cells).minus(value);
            if path.turn.after(&value)?.as_constant() != Some(0) {
                return None;
            }
            guards.push(Condition {
                value,
                truth: Truth::Zero,
            });
        }
        for condition in path.conditions {
            match (
                condition.decided(),
                path.turn.step_of(&condition.value)?.as_constant()?,
            ) {
                (Some(true), _) => {}
                (None, 0) if guards.contains(&condition) => {}
                (None, 0) => guards.push(condition),
                (None, step) if condition.truth == Truth::NonZero => {
                    bounds.push(Bound {
                        value: condition.value,
                        step,
                    });
                }
                _ => return None,
            }
        }
        Some(Self {
            guards,
            bounds,
            assumed,
            turn: path.turn,
        })
    }

    /// The cells that a turn overwrites, with their values.
    pub fn derived(&self) -> impl Iterator<Item = &(Place, Poly)> {
        self.turn
            .changes()
            .iter()
            .filter(|(place, value)| !value.mentions(*place))
    }

    /// What `k` turns do. For derived cells `k` must be at least 1.
    pub fn after_turns(&self, k: &Poly) -> Option<Transform> {
        let cells = self.turn.cells();
        let earlier = k.clone().plus_constant(u32::MAX);
        let mut before_last = Transform::identity(cells);
        for (place, value) in self.turn.changes() {
            if !value.mentions(*place) {
                let read = self
                    .turn
                    .changes()
                    .iter()
                    .any(|(_, other)| other.mentions(*place));
                if read {
                    return None;
                }
                continue;
            }
            let own = Poly::of(*place, cells);
            let step = value.clone().minus(&own);
            let growth = self.turn.step_of(&step)?;
            if !self.turn.leaves(&growth) {
                return None;
            }
            let mut sum = own.plus(&earlier.times(&step)?);
            if growth.as_constant() != Some(0) {
                sum = sum.plus(&pairs(k)?.minus(&earlier).times(&growth)?);
            }
            before_last.set(*place, sum);
        }
        let mut all = before_last.then(&self.turn)?;
        for (place, value) in self.assumed.changes() {
            if value.as_constant().is_some() {
                all.keep(*place);
            }
        }
        Some(all)
    }
}

/// `k(k-1)/2`, which for odd and even `k` alike is `h(2k - 2h - 1)` with `h = k / 2`.
fn pairs(k: &Poly) -> Option<Poly> {
    let half = Poly::of(Place::Temp(HALF), k.cells());
    half.times(&k.clone().minus(&half).scaled(2).plus_constant(u32::MAX))
}

/// A changed cell whose value follows from a test for zero.
fn pinned_by_test(path: &Path) -> Option<(Place, Poly)> {
    let mut zeros = path
        .conditions
        .iter()
        .filter(|condition| condition.truth == Truth::Zero);
    zeros.find_map(|Condition { value, .. }| {
        value
            .places()
            .filter(|place| path.turn.changes_place(*place))
            .find_map(|place| {
                let (coefficient, rest) = value.linear_in(place)?;
                Some((place, rest.scaled(turn_factor(coefficient, value.cells())?)))
            })
    })
}

/// A cell that a turn reads and then sets to something that never changes.
fn settled(path: &Path) -> Option<(Place, Poly)> {
    let is_read = |place| {
        path.turn
            .changes()
            .iter()
            .any(|(_, value)| value.mentions(place))
            || path
                .conditions
                .iter()
                .any(|condition| condition.value.mentions(place))
    };
    let mut changes = path.turn.changes().iter();
    changes
        .find(|(place, value)| path.turn.leaves(value) && is_read(*place))
        .cloned()
}
