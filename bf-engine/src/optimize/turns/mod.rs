//! Takes many turns of a loop at once, given one turn as a run really took it.
//!
//! The passes must guess which ways through a body matter. Here the way is known, however many
//! tests and moves it has. What comes out tests all that it assumes, so it is right for any tape.

mod sweep;

use super::algebra::{Path, Steady};
use super::ir::Op;
use super::passes::skip_turns;
use crate::Cells;

pub use super::algebra::{Action, Truth};
#[allow(unused_imports, reason = "only machine code looks inside a sweep")]
pub use sweep::{Rule, Sweep, Write};

/// Operations that skip the turns that go the same way as `turn`, if that leaves the head where it
/// was. They are some tests and updates, then the ends of all those tests.
pub fn shortcut(turn: &[Action], cells: Cells) -> Option<Vec<Op>> {
    let mut path = Path::new(cells);
    if path.follow(turn, 0)? != 0 {
        return None;
    }
    path.turn = path.turn.without_temps();
    skip_turns(&Steady::of(path)?)
}
