//! Compiles a recording that comes back to its own anchor, and so is a turn of a loop, with code that
//! takes many such turns at once.
//!
//! The passes must guess which ways through a body matter. Here the way is known, however many tests
//! and moves it has. What comes out tests all that it assumes, so it is right for any tape.

use super::{Builder, Reason};
use super::{round_trip, sweep};
use crate::Cells;
use crate::hot::low::{Mark, RoundTrip};
use crate::hot::record::Event;
use crate::machine::metered::Machine;
use crate::optimize::algebra::{Path, Steady};
use crate::optimize::ir::Op;
use crate::optimize::passes::skip_turns;

/// Unrolling multiplies a turn's move, which must stay far from overflow.
const MAX_UNROLLED_STRIDE: i64 = 1 << 16;

/// The way from an anchor back to it.
pub struct Turn {
    /// As [`Path::follow`] takes them.
    pub ops: Vec<Op>,
    /// Whether the superblock holds all of it.
    is_root: bool,
    /// Where the last turn starts among the operations, if they are a chain of several.
    last_turn: Option<usize>,
    /// False if the root's own turn, which is likely the usual one, starts no chain.
    pub may_chain: bool,
}

/// How a superblock takes many turns at once.
enum ManyTurns {
    /// The loop stays in place, and this skips the turns that go the same way.
    Shortcut(Vec<Op>),
    /// The next turn must go another way, so it is compiled with all that this one found.
    Chain,
    RoundTrip(RoundTrip),
    /// The loop has no branches, so this many turns are compiled together, and perhaps a sweep.
    Unrolled(u32),
}

/// Compiles `events`, which lead to `end`. It may repeat them, as the exits' indices then assume.
pub fn compile(
    builder: &mut Builder,
    events: &mut Vec<Event>,
    end: u32,
    turn: Option<Turn>,
    machine: &mut Machine,
) {
    let many_turns = turn
        .as_ref()
        .and_then(|turn| turn.plan(events.len() as u32, builder));
    builder.algebra = turn.as_ref().map_or(0, |turn| turn.ops.len() as u64);
    if let Some(ManyTurns::Unrolled(turns)) = many_turns {
        *events = events.repeat(turns as usize);
    }
    builder.follow(events);
    if let Some(ManyTurns::Chain) = many_turns {
        machine.compiled.chains += 1;
        return builder.chain(end, Reason::Chains);
    }
    builder.settle(end);
    match (many_turns, turn) {
        (Some(ManyTurns::Shortcut(ops)), _) => {
            machine.compiled.shortcuts += 1;
            builder.skip_turns(&ops, end);
        }
        (Some(ManyTurns::RoundTrip(round_trip)), _) => {
            machine.compiled.round_trips += 1;
            return builder.round_trip(round_trip, end);
        }
        (Some(ManyTurns::Unrolled(turns)), Some(Turn { ops, .. })) => {
            let instructions = builder.code.len() as u32 / turns;
            if let Some(sweep) = sweep::find(
                &ops,
                instructions,
                &|cell| machine.cell(cell),
                builder.cells,
            ) {
                machine.compiled.sweeps += 1;
                builder.sweep(sweep, end);
            }
        }
        _ => {}
    }
    builder.jump(end);
}

impl Turn {
    /// The turn that `ops` are, if nothing comes before them.
    pub fn of_root(ops: Vec<Op>) -> Self {
        Self {
            ops,
            is_root: true,
            last_turn: None,
            may_chain: true,
        }
    }

    /// Puts the way to a failed guard before it.
    pub fn after_guard(&mut self, before: Vec<Op>) {
        self.is_root = false;
        self.last_turn = self.last_turn.map(|start| start + before.len());
        self.ops.splice(..0, before);
    }

    /// Puts the end of the turn before it, in a chain.
    pub fn after_whole_turn(&mut self, before: Vec<Op>) {
        self.last_turn.get_or_insert(0);
        self.after_guard(before);
    }

    /// What to do with it, if the superblock that `builder` is about to compile has `events` of it.
    fn plan(&self, events: u32, builder: &Builder) -> Option<ManyTurns> {
        let (cells, thresholds) = (builder.cells, builder.thresholds);
        let (mut stride, mut tests, mut scans) = (0, 0, 0);
        for op in &self.ops {
            match *op {
                Op::Move(distance) => stride += distance as i64,
                Op::If(_) | Op::IfZero(_) => tests += 1,
                Op::Scan { .. } => scans += 1,
                _ => {}
            }
        }
        let skipped = match (scans, stride) {
            (0, 0) => self.in_place(builder),
            (0, _) => None,
            _ if scans > Mark::COUNT as u32 => None,
            _ => round_trip::find(&self.ops, thresholds, cells).map(ManyTurns::RoundTrip),
        };
        let is_straight =
            self.is_root && tests == 1 && scans == 0 && stride.abs() < MAX_UNROLLED_STRIDE;
        let turns = || (thresholds.unrolled_events / events).clamp(1, thresholds.unrolled_turns);
        skipped.or_else(|| is_straight.then(|| ManyTurns::Unrolled(turns())))
    }

    /// The plan for a turn that leaves the head where it was. A chain ends as soon as its last turn
    /// can repeat, or else all its turns together.
    fn in_place(&self, builder: &Builder) -> Option<ManyTurns> {
        let last_turn = self.last_turn.map(|start| &self.ops[start..]);
        for ops in last_turn.into_iter().chain([&self.ops[..]]) {
            let path = path_of(ops, builder.cells)?;
            if path.can_repeat() {
                return skip_turns(&Steady::of(path)?).map(ManyTurns::Shortcut);
            }
        }
        self.extends_chain(builder).then_some(ManyTurns::Chain)
    }

    /// Whether the next turn, which must go another way, is worth compiling with what this one found.
    fn extends_chain(&self, builder: &Builder) -> bool {
        let enters_loop = matches!(self.ops[self.last_turn.unwrap_or(0)], Op::If(_));
        let has_room = builder.state.turns + 1 < builder.thresholds.chained_turns;
        self.may_chain && enters_loop && has_room
    }
}

/// What `ops` need of the tape, and what they do to it.
fn path_of(ops: &[Op], cells: Cells) -> Option<Path> {
    let mut path = Path::new(cells);
    path.follow(ops, 0)?;
    path.turn = path.turn.without_temps();
    Some(path)
}

/// The events for the algebra, unless one of them has an effect.
pub fn ops(events: &[Event]) -> Option<Vec<Op>> {
    let mut ops = Vec::with_capacity(events.len());
    for event in events {
        match *event {
            Event::Does(op) => ops.push(op),
            Event::Finds(test) => ops.push(test.truth.test(test.place)),
            Event::DropsTemps => {}
            Event::Searches { search, .. } => ops.push(search.scan()),
            Event::Performs { .. } => return None,
        }
    }
    Some(ops)
}

/// Likewise, but with the other result for the test that ends them.
pub fn diverted(events: &[Event]) -> Option<Vec<Op>> {
    let [before @ .., Event::Finds(test)] = events else {
        unreachable!("a guard comes from a test");
    };
    let mut ops = ops(before)?;
    ops.extend([test.truth.opposite().test(test.place), Op::Move(test.hop)]);
    Some(ops)
}
