//! Moves values between memory and registers, as late as it can.

use super::Builder;
use super::slots::{Memory, Slot};
use super::value::Value;
use crate::hot::low::{Instruction, Register, Source};
use crate::optimize::ir::Place;

/// Holds a value from one instruction to the next. No slot ever uses it.
pub const SCRATCH: Register = Register(0);

impl Builder<'_> {
    /// The index of the slot for a place of the IR. Making one never disturbs the last one used.
    pub(super) fn slot(&mut self, place: Place) -> usize {
        let place = match place {
            Place::Cell(cell) => Place::Cell(cell + self.state.lead),
            temp => temp,
        };
        self.state.clock += 1;
        let fresh = Slot::unknown(place, self.state.clock);
        let slots = &mut self.state.slots;
        if let Some(at) = slots.find(place) {
            slots.0[at].used = fresh.used;
            return at;
        }
        if let Place::Cell(cell) = place {
            self.state.instructions += self.state.footprint.add(cell, self.prices, self.cells);
        }
        if slots.0.len() < self.thresholds.slots as usize {
            slots.0.push(fresh);
            return slots.0.len() - 1;
        }
        let at = slots.oldest(|_| true);
        self.write_back(at);
        self.state.slots.0[at] = fresh;
        at
    }

    /// The whole value of the slot at `at`, which is loaded if need be.
    pub(super) fn read(&mut self, at: usize) -> Value {
        let Slot {
            place,
            memory: Memory::Added,
            value,
            ..
        } = self.state.slots.0[at]
        else {
            return self.state.slots.0[at].value;
        };
        let register = self.allocate();
        self.emit(Instruction::Load(register, place));
        let mut stored = Memory::Holds(Value::of(register));
        if !value.is_constant() {
            self.emit(Instruction::Sum(register, register, value.term()));
            stored = Memory::Stale;
        }
        let slot = &mut self.state.slots.0[at];
        slot.memory = stored;
        slot.value = Value {
            constant: value.constant,
            ..Value::of(register)
        };
        slot.value
    }

    /// A register that no value needs. The last two slots used keep theirs.
    pub(super) fn allocate(&mut self) -> Register {
        let count = self.thresholds.registers as u8;
        loop {
            let taken = self.state.slots.registers() | 1 << SCRATCH.0;
            // Taking them in turn leaves each the longest time to show that a store is needless.
            for _ in 0..count {
                self.last_register = (self.last_register + 1) % count;
                if taken & 1 << self.last_register == 0 {
                    let register = Register(self.last_register);
                    self.state.slots.release(register);
                    return register;
                }
            }
            let at = self.state.slots.oldest(|slot| !slot.value.is_constant());
            self.write_back(at);
            let slot = &mut self.state.slots.0[at];
            *slot = Slot::unknown(slot.place, slot.used);
        }
    }

    /// `value` as an operand, in [`SCRATCH`] if it must be computed.
    pub(super) fn source(&mut self, value: Value) -> Source {
        match value.is_constant() {
            true => Source::Constant(value.constant),
            false => Source::Register(self.in_register(value)),
        }
    }

    /// A register that holds `value`: its own, or else [`SCRATCH`].
    pub(super) fn in_register(&mut self, value: Value) -> Register {
        if value.is_plain() {
            return value.register;
        }
        self.compute(SCRATCH, value);
        SCRATCH
    }

    pub(super) fn compute(&mut self, to: Register, value: Value) {
        self.emit(match value.is_constant() {
            true => Instruction::Set(to, value.constant),
            false => Instruction::Linear(to, value.term(), value.constant),
        });
    }

    /// Brings all memory up to date. What is known of it stays known.
    pub(super) fn flush(&mut self) {
        for at in 0..self.state.slots.0.len() {
            self.write_back(at);
        }
    }

    fn write_back(&mut self, at: usize) {
        let slot = self.state.slots.0[at];
        if !slot.is_dirty() {
            return;
        }
        let Slot { place, value, .. } = slot;
        if let Some(trail) = &mut self.state.trail {
            trail.stores_to(place);
        }
        if let Memory::Holds(_) | Memory::Stale = slot.memory {
            let from = self.source(value);
            self.emit(Instruction::Store(place, from));
            self.state.slots.0[at].memory = Memory::Holds(value);
            return;
        }
        let add = if value.factor == self.cells.max() && value.constant == 0 {
            Instruction::SubtractFrom(place, value.register)
        } else {
            Instruction::AddTo(place, self.source(value))
        };
        self.emit(add);
        self.state.slots.0[at] = Slot::unknown(place, slot.used);
    }
}
