//! What a superblock knows of the places that it has used, and what it still owes to memory.
//!
//! Nothing is stored until it must be. So a scratch cell that is set and cleared again costs no
//! instruction, and neither does a value that is moved away and back.

use super::value::Value;
use crate::Cells;
use crate::hot::low::Register;
use crate::optimize::algebra::Truth;
use crate::optimize::ir::{Place, turn_factor};

/// What a place's memory has to do with its slot's value.
#[derive(Clone, Copy, Debug)]
pub enum Memory {
    /// It has not been loaded, and the value is still to be added to it.
    Added,
    /// It holds this, and is to be replaced if that is not the value.
    Holds(Value),
    /// It is out of date.
    Stale,
}

/// One place. A cell's offset counts from where the code's head is, which lags behind the IR's.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub place: Place,
    pub memory: Memory,
    pub value: Value,
    /// A constant that would make the place zero in place of the value's own, but that a test has
    /// ruled out.
    pub non_zero_with: Option<u32>,
    /// When it was last used.
    pub used: u32,
}

impl Slot {
    /// A place of which nothing is known.
    pub fn unknown(place: Place, used: u32) -> Self {
        Self {
            place,
            memory: Memory::Added,
            value: Value::constant(0),
            non_zero_with: None,
            used,
        }
    }

    /// Whether memory holds something else.
    #[inline(always)]
    pub fn is_dirty(&self) -> bool {
        match self.memory {
            Memory::Added => self.value.factor != 0 || self.value.constant != 0,
            Memory::Holds(stored) => !stored.equals(self.value),
            Memory::Stale => true,
        }
    }

    /// How a test of it comes out, if that is known.
    pub fn truth(&self) -> Option<Truth> {
        match (self.memory, self.non_zero_with) {
            (Memory::Holds(_) | Memory::Stale, _) if self.value.is_constant() => {
                Some(Truth::of(self.value.constant))
            }
            (_, Some(constant)) if constant == self.value.constant => Some(Truth::NonZero),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Slots(pub Vec<Slot>);

impl Slots {
    /// A plain loop, since this runs for every operand and users build it unoptimized.
    pub fn find(&self, place: Place) -> Option<usize> {
        let slots = self.0.as_slice();
        let mut at = slots.len();
        while at > 0 {
            at -= 1;
            if slots[at].place.is(place) {
                return Some(at);
            }
        }
        None
    }

    /// The slot that has gone unused the longest, among those that `fits`.
    pub fn oldest(&self, fits: fn(&Slot) -> bool) -> usize {
        let slots = self.0.as_slice();
        let (mut oldest, mut used, mut at) = (0, u32::MAX, 0);
        while at < slots.len() {
            if slots[at].used < used && fits(&slots[at]) {
                (oldest, used) = (at, slots[at].used);
            }
            at += 1;
        }
        oldest
    }

    /// A bit for each register that a value needs.
    pub fn registers(&self) -> u16 {
        let slots = self.0.as_slice();
        let (mut bits, mut at) = (0, 0);
        while at < slots.len() {
            if slots[at].value.factor != 0 {
                bits |= 1 << slots[at].value.register.0;
            }
            at += 1;
        }
        bits
    }

    /// Forgets which memory holds the same as `register`, which is about to change.
    pub fn release(&mut self, register: Register) {
        let slots = self.0.as_mut_slice();
        let mut at = 0;
        while at < slots.len() {
            if matches!(slots[at].memory, Memory::Holds(stored) if stored.uses(register)) {
                slots[at].memory = Memory::Stale;
            }
            at += 1;
        }
    }

    /// Learns how a test of the slot at `at` came out. Its value is either all in memory or not at
    /// all.
    pub fn learn(&mut self, at: usize, truth: Truth, cells: Cells) {
        let Slot { memory, value, .. } = self.0[at];
        match (truth, memory) {
            (Truth::NonZero, Memory::Added) => self.0[at].non_zero_with = Some(value.constant),
            (Truth::NonZero, Memory::Holds(_) | Memory::Stale) => {
                for slot in &mut self.0 {
                    if matches!(slot.memory, Memory::Holds(_) | Memory::Stale)
                        && slot.value.uses(value.register)
                        && slot.value.factor == value.factor
                    {
                        slot.non_zero_with = Some(value.constant);
                    }
                }
            }
            (Truth::Zero, Memory::Added) => {
                let stored = Value::constant(value.constant.wrapping_neg() & cells.max());
                self.0[at].memory = Memory::Holds(stored);
                self.0[at].value = Value::constant(0);
            }
            (Truth::Zero, Memory::Holds(_) | Memory::Stale) => {
                if let Some(inverse) = turn_factor(value.factor, cells) {
                    self.substitute(value.register, value.constant.wrapping_mul(inverse), cells);
                }
                self.0[at].value = Value::constant(0);
            }
        }
    }

    /// Learns that `register` holds `held`.
    fn substitute(&mut self, register: Register, held: u32, cells: Cells) {
        for slot in &mut self.0 {
            if slot.value.uses(register) {
                slot.value = Value::constant(slot.value.given(held, cells));
                slot.non_zero_with = None;
            }
            if let Memory::Holds(stored) = &mut slot.memory
                && stored.uses(register)
            {
                *stored = Value::constant(stored.given(held, cells));
            }
        }
    }
}
