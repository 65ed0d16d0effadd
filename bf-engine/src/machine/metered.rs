//! The machine that optimized code runs on, cold or hot, and the limits on it.

use std::ops::Range;

use super::host::{Moment, TICK};
use super::meter::Meter;
use super::outcome::{Compiled, Fault, Outcome, State, Stop};
use super::streams::Streams;
use super::tape::{Tape, load, store};
use crate::Cells;
use crate::optimize::ir::{
    Effect, Endless, Node, Offset, Op, Operand, Operator, Origin, Place, Temp,
};
use crate::program::code::Code;

/// The first tick comes early, so that a host that knows the result can end the run cheaply.
const FIRST_TICK: u64 = 1 << 15;

/// Which of the loops that provably cannot end are refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Refused {
    None,
    /// Those that write nothing. The others are left to `max_output`.
    Silent,
    All,
}

/// When [`Host::sample`](super::host::Host::sample) is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    Off,
    Profile,
    AfterHotCode,
}

/// Why a run does not go on to the next operation.
pub struct Halt {
    /// `None` for `Q`.
    pub fault: Option<Fault>,
    pub origin: Origin,
    /// Where the source's head is.
    pub position: i64,
}

pub struct Machine<'a> {
    pub tape: Tape,
    pub meter: Meter,
    /// The position from which the IR's offsets count.
    pub head: i64,
    pub compiled: Compiled,
    pub temps: [u32; Temp::COUNT as usize],
    pub streams: Streams<'a>,
    cells: Cells,
    next_tick: u64,
    refused: Refused,
    sampling: Sampling,
}

impl<'a> Machine<'a> {
    pub fn new(
        tape: Tape,
        meter: Meter,
        streams: Streams<'a>,
        refused: Refused,
        sampling: Sampling,
    ) -> Self {
        Self {
            cells: tape.cells,
            tape,
            meter,
            head: 0,
            compiled: Compiled::default(),
            temps: [0; Temp::COUNT as usize],
            streams,
            next_tick: FIRST_TICK,
            refused,
            sampling,
        }
    }

    #[inline(always)]
    pub fn cells(&self) -> Cells {
        self.cells
    }

    #[inline(always)]
    pub fn cell(&self, cell: Offset) -> u32 {
        self.tape.get(self.head + cell as i64)
    }

    #[inline(always)]
    pub fn get(&self, place: Place) -> u32 {
        match place {
            Place::Cell(cell) => self.cell(cell),
            Place::Temp(Temp(index)) => self.temps[index as usize],
        }
    }

    #[inline(always)]
    pub fn set(&mut self, place: Place, value: u32, node: &Node) -> Result<(), Halt> {
        match place {
            Place::Temp(Temp(index)) => self.temps[index as usize] = value,
            Place::Cell(cell) => {
                if let Err(fault) = self.tape.set(self.head + cell as i64, value) {
                    return Err(self.halt(Some(fault), cell, node));
                }
            }
        }
        Ok(())
    }

    /// Does the update that `node` holds.
    #[inline(always)]
    pub fn update(
        &mut self,
        to: Place,
        operator: Operator,
        operand: Operand,
        node: &Node,
    ) -> Result<(), Halt> {
        let operand = self.operand(operand);
        let value = operator.apply(self.get(to), operand, self.cells.max());
        self.set(to, value, node)
    }

    /// Does the update if it is to a cell that is claimed, which cannot fail, and says whether it did.
    /// Nearly all are, and an unoptimized build takes long over a `Result`.
    #[inline(always)]
    pub fn update_claimed(&mut self, to: Place, operator: Operator, operand: Operand) -> bool {
        let Place::Cell(cell) = to else { return false };
        let position = self.head + cell as i64;
        if !self.tape.has_claimed(position) {
            return false;
        }
        let (operand, at, cells) = (
            self.operand(operand),
            self.tape.byte_of(position),
            self.cells,
        );
        let bytes = self.tape.bytes();
        let value = operator.apply(load(bytes, cells, at), operand, cells.max());
        store(bytes, cells, at, value);
        true
    }

    #[inline(always)]
    fn operand(&self, operand: Operand) -> u64 {
        match operand {
            Operand::Constant(value) => value as u64,
            Operand::Scaled(from, factor) => self.get(from) as u64 * factor as u64,
        }
    }

    /// Holds the run to its limits, at a moment when the source's head is on `cell`.
    #[inline]
    pub fn check(&mut self, cell: Offset, node: &Node) -> Result<(), Halt> {
        let position = self.head + cell as i64;
        if self.meter.fuel >= 0 && self.tape.has_claimed(position) {
            return Ok(());
        }
        self.claim(cell, node)?;
        self.refuel(cell, node)
    }

    /// The same for `max_tape` alone. Only loops test the steps, so that their error names a loop.
    #[inline]
    fn claim(&mut self, cell: Offset, node: &Node) -> Result<(), Halt> {
        match self.tape.claim(self.head + cell as i64) {
            Ok(()) => Ok(()),
            Err(fault) => Err(self.halt(Some(fault), cell, node)),
        }
    }

    /// Starts the next slice of steps if this one is spent, and tells the host.
    pub fn refuel(&mut self, cell: Offset, node: &Node) -> Result<(), Halt> {
        if self.meter.fuel >= 0 {
            return Ok(());
        }
        let mut result = self.meter.refuel();
        let steps = self.meter.steps();
        match (self.sampling, node.op) {
            (Sampling::Off, _) => {}
            (Sampling::Profile, _) | (Sampling::AfterHotCode, Op::Loop(_) | Op::Repeat(_)) => {
                self.sample(node.origin.range(), self.head + cell as i64);
            }
            (Sampling::AfterHotCode, _) => self.meter.cut_slice(),
        }
        if result.is_ok() && steps >= self.next_tick {
            self.next_tick = steps.saturating_add(TICK);
            result = self.streams.host.tick(steps).map_err(Fault::Io);
        }
        result.map_err(|fault| self.halt(Some(fault), cell, node))
    }

    /// Does `effect` with the source's head on `cell`.
    #[inline]
    pub fn perform(&mut self, effect: Effect, cell: Offset, node: &Node) -> Result<(), Halt> {
        self.claim(cell, node)?;
        let value = self.perform_on(effect, self.cell(cell), cell, node, 0)?;
        self.set(Place::Cell(cell), value, node)
    }

    /// Likewise, but the cell's value is given and returned, and `owed` steps are still to be charged.
    pub fn perform_on(
        &mut self,
        effect: Effect,
        value: u32,
        cell: Offset,
        node: &Node,
        owed: u32,
    ) -> Result<u32, Halt> {
        let value = value & self.cells.max();
        let result = match effect {
            Effect::Read => self.streams.read(value),
            Effect::Write => self.streams.write(value).map(|()| value),
            Effect::WriteHex => {
                let text = format!("({value:x})");
                self.streams.write_bytes(text.as_bytes()).map(|()| value)
            }
            Effect::Show if !self.streams.host.is_watching() => Ok(value),
            Effect::Show => {
                let moment = Moment {
                    commands: node.origin.range(),
                    steps: self.meter.steps() + u64::from(owed),
                    head: self.head + cell as i64,
                    cell: &|at| self.tape.get(at),
                };
                if self.streams.host.breakpoint(&moment).is_break() {
                    return Err(self.halt(None, cell, node));
                }
                Ok(value)
            }
            Effect::Quit => return Err(self.halt(None, cell, node)),
            Effect::Refuse(endless) if value & endless.bits != 0 && self.refuses(endless) => {
                Err(Fault::Endless)
            }
            Effect::Refuse(_) => Ok(value),
        };
        result.map_err(|fault| self.halt(Some(fault), cell, node))
    }

    fn refuses(&self, endless: Endless) -> bool {
        self.refused
            >= if endless.writes {
                Refused::All
            } else {
                Refused::Silent
            }
    }

    /// Notes that hot code has returned, with all that it owed done.
    pub fn leave_hot_code(&mut self) {
        if self.sampling == Sampling::AfterHotCode {
            self.meter.cut_slice();
        }
    }

    fn sample(&mut self, commands: Range<usize>, head: i64) {
        self.streams.host.sample(&Moment {
            commands,
            steps: self.meter.steps(),
            head,
            cell: &|at| self.tape.get(at),
        });
    }

    pub fn halt(&self, fault: Option<Fault>, cell: Offset, node: &Node) -> Halt {
        Halt {
            fault,
            origin: node.origin,
            position: self.head + cell as i64,
        }
    }

    pub fn outcome(mut self, halt: Halt, code: &Code) -> Outcome {
        let after_the_last = code.commands().len()..code.commands().len();
        if self.sampling == Sampling::AfterHotCode && halt.fault.is_none() {
            self.sample(after_the_last.clone(), halt.position);
        }
        let cell = |position| self.tape.get(position);
        let mut end = State::new(halt.origin.range(), self.meter.steps(), halt.position, cell);
        end.read_past_end = self.streams.has_met_end();
        let stop = halt.fault.map(|fault| Stop {
            fault,
            state: end.clone().located(code, &cell),
        });
        end.commands = after_the_last;
        let locator = code.locator().filter(|_| stop.is_none());
        Outcome {
            failure: locator.and_then(|locator| locator.failure(&cell)),
            steps: self.meter.steps(),
            tape: self.tape.used(),
            compiled: self.compiled,
            stop,
            end,
        }
    }
}
