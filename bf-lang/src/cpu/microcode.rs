//! The table of states that raises the signals of each instruction.
//!
//! The CPU holds the code for a signal once, in a ring that it goes around in the order of
//! [`Signal`]. An instruction that needs a signal twice, or out of that order, takes another lap.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use bf_engine::diagnostic::Diagnostic;

use super::image::{DATA_TAGS, Image, Instruction};
use super::routine::{Routine, Signal, TRAP, routine};

/// One lap of the ring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    pub signals: Vec<Signal>,
    /// The index in [`Microcode::sequels`] of the lap that follows, or 0 at the end.
    pub next: usize,
    /// In the first state of a checked instruction, the address that a trap calls. Otherwise 0.
    pub handler: u16,
}

/// The states that one program needs.
#[derive(Debug)]
pub struct Microcode {
    /// The first state of each opcode. The lowest tags are data, and do nothing.
    pub opcodes: Vec<State>,
    /// The later states, which instructions share. The first is empty.
    pub sequels: Vec<State>,
    /// Every signal that is ever raised, in the order of the ring.
    pub ring: Vec<Signal>,
    /// The first of the sequels that call a handler.
    pub trap: usize,
    numbers: HashMap<Routine, usize>,
}

impl Microcode {
    /// The commonest instructions get the lowest opcodes, which are quickest to carry and decode.
    pub fn new(image: &Image) -> Result<Self, Diagnostic> {
        let mut counts = HashMap::<Routine, usize>::new();
        for routine in image.instructions().map(routine) {
            *counts.entry(routine).or_default() += 1;
        }
        let mut routines: Vec<_> = (counts.into_iter())
            .filter(|(routine, _)| !routine.once.is_empty())
            .map(|(routine, count)| (Reverse(count), routine))
            .collect();
        routines.sort();

        let ring: BTreeSet<Signal> = (routines.iter())
            .flat_map(|(_, routine)| {
                let trap = routine.checked.map_or(&[][..], |_| TRAP);
                routine.once.iter().chain(routine.again).chain(trap)
            })
            .flat_map(|signal| signal.raises().iter().chain([signal]).copied())
            .collect();
        let mut microcode = Self {
            opcodes: vec![State::default(); DATA_TAGS.into()],
            sequels: vec![State::default()],
            ring: ring.into_iter().collect(),
            trap: 0,
            numbers: HashMap::new(),
        };
        for (_, routine) in routines {
            let handler = routine
                .checked
                .map_or(0, |checked| image.handlers[&checked]);
            microcode.add(routine, handler);
        }
        if microcode.uses(Signal::Handler) {
            microcode.trap = microcode.add_chain(laps(TRAP), 0);
        }
        if microcode.opcodes.len().max(microcode.sequels.len()) > 256 {
            return Err(
                Diagnostic::new("the program has too many kinds of instruction").note(
                    "the CPU has 248 opcodes, and a number and a name as operands need one each",
                ),
            );
        }
        Ok(microcode)
    }

    /// The tag of an instruction's word.
    pub fn opcode(&self, instruction: Instruction) -> u8 {
        let number = self.numbers.get(&routine(instruction));
        number.map_or(0, |&number| number as u8)
    }

    /// Whether any instruction raises `signal`.
    pub fn uses(&self, signal: Signal) -> bool {
        self.ring.contains(&signal)
    }

    fn add(&mut self, routine: Routine, handler: u16) {
        let cycle = self.add_cycle(routine.again);
        let mut laps = laps(&routine.once);
        let signals = laps.next().unwrap_or_default().to_vec();
        let next = self.add_chain(laps, cycle);
        self.numbers.insert(routine, self.opcodes.len());
        self.opcodes.push(State {
            signals,
            next,
            handler,
        });
    }

    /// Adds states that lead to `last`, unless they are there already, and returns their first.
    fn add_chain<'a>(
        &mut self,
        laps: impl DoubleEndedIterator<Item = &'a [Signal]>,
        last: usize,
    ) -> usize {
        laps.rfold(last, |next, lap| {
            self.share(State {
                signals: lap.to_vec(),
                next,
                handler: 0,
            })
        })
    }

    /// Adds states that lead back to their first, and returns that one.
    fn add_cycle(&mut self, signals: &[Signal]) -> usize {
        let (first, length) = (self.sequels.len(), laps(signals).count());
        self.sequels
            .extend(laps(signals).enumerate().map(|(index, lap)| State {
                signals: lap.to_vec(),
                next: first + (index + 1) % length,
                handler: 0,
            }));
        if length == 0 { 0 } else { first }
    }

    fn share(&mut self, state: State) -> usize {
        let known = self.sequels.iter().position(|known| *known == state);
        known.unwrap_or_else(|| {
            self.sequels.push(state);
            self.sequels.len() - 1
        })
    }
}

/// Cuts `signals` wherever the ring would have to run backward.
fn laps(signals: &[Signal]) -> impl DoubleEndedIterator<Item = &[Signal]> {
    signals.chunk_by(|earlier, later| earlier < later)
}
