//! The state that cold and hot code share, and all that they do to the world outside.

use bf_runtime::input::Decoder;

use super::meter::Meter;
use super::tape::Tape;
use super::{Sampling, Settings, Writes};
use crate::backend::host::{Host, Moment};
use crate::backend::outcome::{Fault, Outcome, State, Stop};
use crate::optimize::ir::{Effect, Offset, Origin};
use crate::program::code::Code;

/// The steps between two calls of [`Host::tick`].
const TICK: u64 = 1 << 22;
/// The first call comes early, so that a host that knows the result can end the run cheaply.
const FIRST_TICK: u64 = 1 << 15;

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
    host: &'a mut dyn Host,
    decoder: Decoder,
    room_for_output: u64,
    next_tick: u64,
    bytes_per_write: usize,
    sampling: Sampling,
}

impl<'a> Machine<'a> {
    pub fn new(settings: Settings, host: &'a mut dyn Host) -> Self {
        let Settings {
            rules,
            limits,
            pace,
            ..
        } = settings;
        Self {
            tape: Tape::new(rules.cells, limits.tape),
            meter: Meter::new(pace.slice(limits.tape), limits.steps),
            head: 0,
            host,
            decoder: Decoder::new(rules),
            room_for_output: limits.output,
            next_tick: FIRST_TICK,
            bytes_per_write: match settings.writes {
                Writes::LowByte => 1,
                Writes::WholeCell => rules.cells.bytes(),
            },
            sampling: settings.sampling,
        }
    }

    /// Holds the run to its limits, at a moment when the source's head is on `cell`.
    #[inline]
    pub fn check(&mut self, cell: Offset, origin: Origin) -> Result<(), Halt> {
        let position = self.head + cell as i64;
        if self.meter.fuel >= 0 && self.tape.has_claimed(position) {
            return Ok(());
        }
        self.claim_and_refuel(position, origin)
            .map_err(|fault| self.halt(Some(fault), cell, origin))
    }

    fn claim_and_refuel(&mut self, position: i64, origin: Origin) -> Result<(), Fault> {
        self.tape.claim(position)?;
        if self.meter.fuel < 0 {
            self.meter.refuel()?;
            let steps = self.meter.steps();
            if self.sampling == Sampling::On {
                self.host.sample(&Moment {
                    commands: origin.range(),
                    steps,
                    head: position,
                    cell: &|at| self.tape.get(at),
                });
            }
            if steps >= self.next_tick {
                self.next_tick = steps.saturating_add(TICK);
                self.host.tick(steps).map_err(Fault::Io)?;
            }
        }
        Ok(())
    }

    /// Does `effect` with the source's head on `cell`.
    #[inline]
    pub fn perform(&mut self, effect: Effect, cell: Offset, origin: Origin) -> Result<(), Halt> {
        self.check(cell, origin)?;
        let position = self.head + cell as i64;
        let value = self.tape.get(position);
        let result = match effect {
            Effect::Read => self.read(position, value),
            Effect::Write => (value.to_le_bytes().into_iter().take(self.bytes_per_write))
                .try_for_each(|byte| self.write(byte)),
            Effect::WriteHex => format!("({value:x})")
                .bytes()
                .try_for_each(|byte| self.write(byte)),
            Effect::Show => {
                let moment = Moment {
                    commands: origin.range(),
                    steps: self.meter.steps(),
                    head: position,
                    cell: &|at| self.tape.get(at),
                };
                if self.host.breakpoint(&moment).is_break() {
                    return Err(self.halt(None, cell, origin));
                }
                Ok(())
            }
            Effect::Quit => return Err(self.halt(None, cell, origin)),
            Effect::Refuse(bits) if value & bits != 0 => Err(Fault::Endless),
            Effect::Refuse(_) => Ok(()),
        };
        result.map_err(|fault| self.halt(Some(fault), cell, origin))
    }

    pub fn halt(&self, fault: Option<Fault>, cell: Offset, origin: Origin) -> Halt {
        Halt {
            fault,
            origin,
            position: self.head + cell as i64,
        }
    }

    pub fn outcome(self, halt: Halt, code: &Code) -> Outcome {
        let mut end = self.state(halt.origin, halt.position);
        let stop = halt.fault.map(|fault| Stop {
            fault,
            state: end
                .clone()
                .located(code, &|position| self.tape.get(position)),
        });
        end.commands = code.commands().len()..code.commands().len();
        let locator = code.locator().filter(|_| stop.is_none());
        Outcome {
            failure: locator.and_then(|locator| locator.failure(&|at| self.tape.get(at))),
            steps: self.meter.steps(),
            tape: self.tape.used(),
            stop,
            end,
        }
    }

    #[inline]
    fn read(&mut self, position: i64, old: u32) -> Result<(), Fault> {
        let value = self
            .decoder
            .read(old, || self.host.read())
            .map_err(Fault::Io)?;
        self.tape.set(position, value.ok_or(Fault::EndOfInput)?)
    }

    #[inline]
    fn write(&mut self, byte: u8) -> Result<(), Fault> {
        self.room_for_output = self.room_for_output.checked_sub(1).ok_or(Fault::Output)?;
        self.host.write(byte).map_err(Fault::Io)
    }

    fn state(&self, origin: Origin, position: i64) -> State {
        State::new(origin.range(), self.meter.steps(), position, |at| {
            self.tape.get(at)
        })
    }
}
