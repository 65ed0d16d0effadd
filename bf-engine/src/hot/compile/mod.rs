//! Compiles a *superblock*: one way that a run really took through the program, which has a single
//! entrance and an exit for each way that it did not take.
//!
//! Along one way the head's moves are known, so they fold into offsets, even where the source
//! branches by moving. Most of such a branch's tests then have known results, and are dropped:
//!
//! ```text
//! [-]+<[>-]>[->>+<]    with cell[-1] set and cell[1] clear    exit if cell[-1] == 0
//!                                                             exit if cell[1] != 0
//!                                                             cell[0] = 0; head += 1
//! ```
//!
//! An exit keeps the [`State`] at its test. The engine can finish that state's stores and go on in
//! the interpreter, or start another superblock from it, with all that was known.

mod exits;
mod memory;
mod round_trip;
mod slots;
pub mod sweep;
#[cfg(test)]
mod tests;
mod trail;
pub mod turn;
mod update;
mod value;

use std::rc::Rc;

use super::budget::bytes;
use super::low::{ExitId, Instruction, Mark, Register, RoundTrip, Search, Sweep, Tested, When};
use super::prices::{self, Prices};
use super::record::{Event, Test};
use super::thresholds::Thresholds;
use crate::optimize::algebra::Truth;
use crate::optimize::ir::{Effect, Offset, Op, Place, turn_factor};
use crate::{Cells, Eof, Rules};
use slots::Memory;
use trail::Trail;
use value::Value;

pub use exits::{Exit, Reason, State};

/// A superblock that is being compiled.
pub struct Builder<'a> {
    pub code: Vec<Instruction>,
    /// Its exits, which are numbered from `first_exit`.
    pub exits: Vec<Exit>,
    pub prices: Prices,
    /// How many operations the algebra has seen for it.
    pub algebra: u64,
    first_exit: u32,
    state: State,
    last_register: u8,
    cells: Cells,
    eof: Eof,
    thresholds: &'a Thresholds,
}

impl<'a> Builder<'a> {
    /// A superblock that starts in `state`.
    pub fn new(
        state: State,
        first_exit: ExitId,
        rules: Rules,
        thresholds: &'a Thresholds,
        prices: Prices,
    ) -> Self {
        let mut builder = Self {
            code: Vec::new(),
            exits: Vec::new(),
            first_exit: first_exit.0,
            state,
            last_register: 0,
            cells: rules.cells,
            eof: rules.eof,
            thresholds,
            prices,
            algebra: 0,
        };
        if let Some((at, truth)) = builder.state.found.take() {
            builder.state.slots.learn(at.into(), truth, rules.cells);
        }
        builder
    }

    /// About the memory that its code and its exits keep.
    pub fn bytes(&self) -> u64 {
        let slots = |exit: &Exit| exit.state.slots.0.len() as u64;
        let lanes = match &self.code[..] {
            [.., Instruction::Sweep(sweep, _), _, _] => sweep.checks.len() + sweep.writes.len(),
            _ => 0,
        };
        self.code.len() as u64 * bytes::INSTRUCTION
            + self.exits.len() as u64 * bytes::EXIT
            + self.exits.iter().map(slots).sum::<u64>() * bytes::SLOT
            + lanes as u64 * bytes::LANE
    }

    fn follow(&mut self, events: &[Event]) {
        for (index, event) in events.iter().enumerate() {
            match *event {
                Event::Does(Op::Update(to, operator, operand)) => {
                    self.update(to, operator, operand)
                }
                Event::Does(Op::Move(distance)) => self.state.lead += distance,
                Event::Does(_) => unreachable!("the other operations have their own events"),
                Event::Finds(test) => self.guard(test, index),
                Event::DropsTemps => self.drop_temps(),
                Event::Searches { search, node } => self.search(search, node),
                Event::Performs { effect, cell, node } => self.perform(effect, cell, node),
            }
        }
    }

    /// Adds code that may skip turns of the loop at `node`. Its tests all come before it changes a
    /// cell, so their exits owe nothing.
    fn skip_turns(&mut self, ops: &[Op], node: u32) {
        self.charge(node);
        for &op in ops {
            let (place, truth) = match op {
                Op::Update(to, operator, operand) => {
                    self.update(to, operator, operand);
                    continue;
                }
                Op::If(place) => (place, Truth::NonZero),
                Op::IfZero(place) => (place, Truth::Zero),
                _ => break,
            };
            let at = self.slot(place);
            if let Some((tested, when)) = self.failure(at, truth) {
                let exit = self.exit_in(State::default(), node, Reason::Arrives);
                self.emit(Instruction::Branch(tested, when, exit));
                self.state.slots.learn(at, truth, self.cells);
            }
        }
        self.drop_temps();
        self.settle(node);
    }

    /// Adds a sweep over turns of the loop at `node`.
    fn sweep(&mut self, mut sweep: Sweep, node: u32) {
        sweep.steps += self
            .prices
            .travel(prices::bytes(0, sweep.distance, self.cells));
        let exit = self.exit(node, Reason::LeavesWindow);
        self.emit(Instruction::Sweep(Rc::new(sweep), exit));
        self.state.slots.0.clear();
    }

    /// Ends the superblock with a round trip, which leaves the last trail as it was.
    fn round_trip(&mut self, trip: RoundTrip, node: u32) {
        self.emit(Instruction::RoundTrip(Rc::new(trip)));
        self.state.slots.0.clear();
        self.chain(node, Reason::AfterRoundTrip);
    }

    /// Ends the superblock with an exit that keeps all that is known, for the next turn at `node`.
    fn chain(&mut self, node: u32, reason: Reason) {
        self.state.turns += 1;
        let exit = self.exit_in(self.state.clone(), node, reason);
        self.code.push(Instruction::Jump(exit));
    }

    /// Ends the superblock with a jump to `node`, which it has settled for.
    fn jump(&mut self, node: u32) {
        self.state.slots.0.clear();
        self.charge(node);
        let exit = self.exit(node, Reason::Arrives);
        self.emit(Instruction::Jump(exit));
    }

    fn guard(&mut self, test: Test, event: usize) {
        let at = self.slot(test.place);
        let Some((tested, when)) = self.failure(at, test.truth) else {
            return;
        };
        let mut state = self.state.clone();
        state.lead += test.hop;
        // In an unrolled turn, a test may be known to fail, and then there is nothing to learn.
        if self.state.slots.0[at].truth().is_none() {
            state.found = Some((at as u8, test.truth.opposite()));
            self.state.slots.learn(at, test.truth, self.cells);
        }
        let exit = self.exit_in(state, test.otherwise, Reason::Differs { event });
        self.emit(Instruction::Branch(tested, when, exit));
    }

    /// The comparison that holds unless the slot at `at` tests as `truth`. None if it surely does.
    fn failure(&mut self, at: usize, truth: Truth) -> Option<(Tested, When)> {
        let slot = self.state.slots.0[at];
        if matches!(
            (slot.truth(), truth),
            (Some(Truth::Zero), Truth::Zero) | (Some(Truth::NonZero), Truth::NonZero)
        ) {
            return None;
        }
        let (tested, number) = match slot.memory {
            Memory::Added if slot.value.is_constant() => (
                Tested::Memory(slot.place),
                slot.value.constant.wrapping_neg(),
            ),
            _ => {
                let value = self.read(at);
                match turn_factor(value.factor, self.cells) {
                    Some(inverse) => (
                        Tested::Register(value.register),
                        value.constant.wrapping_mul(inverse),
                    ),
                    None => (Tested::Register(self.in_register(value)), 0),
                }
            }
        };
        let number = number & self.cells.max();
        Some(match truth {
            Truth::Zero => (tested, When::IsNot(number)),
            Truth::NonZero => (tested, When::Is(number)),
        })
    }

    fn search(&mut self, mut search: Search, node: u32) {
        search.miss = self.prices.miss;
        self.flush();
        let State {
            trail, slots, lead, ..
        } = &self.state;
        let head_start = trail.and_then(|trail| trail.head_start(search, slots, *lead));
        self.settle(node);
        self.state.slots.0.clear();
        let mark = Mark(self.state.searches % Mark::COUNT);
        self.state.searches = self.state.searches.wrapping_add(1);
        self.emit(Instruction::Mark(mark));
        let exit = self.exit(node, Reason::SearchesOn(search.stride));
        self.emit(Instruction::Search(search, head_start, exit));
        self.state.trail = Some(Trail::of(search, mark));
        let at = self.slot(Place::Cell(search.cell));
        let until = Value::constant(search.until);
        let slot = &mut self.state.slots.0[at];
        (slot.memory, slot.value) = (Memory::Holds(until), until);
    }

    fn perform(&mut self, effect: Effect, cell: Offset, node: u32) {
        self.state.trail = None;
        let at = self.slot(Place::Cell(cell));
        let register = match effect {
            Effect::Read => self.before_read(at),
            Effect::Show => {
                self.flush();
                memory::SCRATCH
            }
            _ => {
                let value = self.read(at);
                self.in_register(value)
            }
        };
        let reason = Reason::Performs {
            effect,
            cell,
            register,
        };
        let exit = self.exit(node, reason);
        self.emit(match effect {
            Effect::Read => Instruction::Read(register, exit),
            Effect::Write => Instruction::Write(register, exit),
            Effect::Show => Instruction::Show(exit),
            _ => Instruction::Pause(exit),
        });
        if let Effect::Read = effect {
            self.assign(at, Value::of(register), None);
        }
    }

    /// A register for `,` to fill, which holds what the end of the input reads as.
    fn before_read(&mut self, at: usize) -> Register {
        let at_end = match self.eof {
            Eof::Unchanged => self.read(at),
            Eof::Max => Value::constant(self.cells.max()),
            Eof::Zero | Eof::Error => Value::constant(0),
        };
        let register = self.allocate();
        self.compute(register, at_end);
        register
    }

    fn drop_temps(&mut self) {
        (self.state.slots.0).retain(|slot| matches!(slot.place, Place::Cell(_)));
    }

    /// Brings the tape and the head up to date, as the program has them at `node`.
    fn settle(&mut self, node: u32) {
        self.flush();
        let lead = std::mem::take(&mut self.state.lead);
        if lead == 0 {
            return;
        }
        self.state.slots.0.clear();
        self.state.instructions += self.state.footprint.moves(lead, self.prices, self.cells);
        if let Some(trail) = &mut self.state.trail {
            trail.head_moves(lead);
        }
        let exit = self.exit(node, Reason::LeavesWindow);
        self.emit(Instruction::Move(lead, exit));
    }

    fn charge(&mut self, node: u32) {
        let steps = self.state.steps();
        self.state.instructions = 0;
        let spent = self.exit_in(State::default(), node, Reason::Refuels);
        self.emit(Instruction::Charge(steps, spent));
    }

    #[inline(always)]
    fn emit(&mut self, instruction: Instruction) {
        self.state.instructions += self.prices.of(&instruction, self.cells);
        self.code.push(instruction);
    }

    /// An exit for the next instruction, at which no branch can start.
    fn exit(&mut self, node: u32, reason: Reason) -> ExitId {
        self.exit_in(self.state.owed(), node, reason)
    }

    fn exit_in(&mut self, state: State, node: u32, reason: Reason) -> ExitId {
        self.exits.push(Exit {
            node,
            reason,
            state,
            taken: 0,
            refusal: None,
        });
        ExitId(self.first_exit + self.exits.len() as u32 - 1)
    }
}
