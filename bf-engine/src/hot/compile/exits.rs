//! What the engine must know to take over at an exit.

use super::slots::{Memory, Slots};
use super::trail::Trail;
use crate::hot::low::{Defined, Register};
use crate::hot::prices::{self, Footprint};
use crate::hot::verify::Refusal;
use crate::machine::metered::{Halt, Machine};
use crate::optimize::algebra::Truth;
use crate::optimize::ir::{Effect, Node, Offset, Temps};

/// One way out of a superblock.
pub struct Exit {
    /// Where the program goes on.
    pub node: u32,
    pub reason: Reason,
    pub state: State,
    /// How often it has returned to the engine.
    pub taken: u32,
    /// Why it can have no branch, if one was tried.
    pub refusal: Option<Refusal>,
}

/// Why code takes an exit.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// The test at this index of the superblock's events has its other result.
    Differs { event: usize },
    /// A turn of a loop ends, and the next one may start with what is known.
    Chains,
    /// Likewise, after a round trip, which has most likely ended the loop.
    AfterRoundTrip,
    /// The superblock ends.
    Arrives,
    /// The fuel is spent. The code can go on afterwards.
    Refuels,
    /// The engine must do an effect, with a register in place of the cell. The code can go on.
    Performs {
        effect: Effect,
        cell: Offset,
        register: Register,
    },
    /// The head has left the window.
    LeavesWindow,
    /// So has a search with this stride, which has not ended.
    SearchesOn(Offset),
}

impl Exit {
    pub fn may_branch(&self) -> bool {
        matches!(
            self.reason,
            Reason::Differs { .. } | Reason::Chains | Reason::AfterRoundTrip
        ) && self.refusal.is_none()
    }

    /// The state in which its branch starts.
    pub fn branching(&self) -> State {
        let mut state = self.state.clone();
        if let Reason::Differs { .. } = self.reason {
            state.instructions += prices::BRANCH;
        }
        state
    }

    /// What the code must have set for the engine to go on, where the program has `live` temps.
    pub fn needs(&self, mut live: Temps) -> Defined {
        let mut registers = self.state.slots.registers();
        if let Reason::Performs {
            effect: Effect::Read | Effect::Write | Effect::WriteHex,
            register,
            ..
        } = self.reason
        {
            registers |= 1 << register.0;
        }
        if live.0 != Temps::NONE.0 {
            let owed =
                (self.state.slots.0.iter()).filter(|slot| !matches!(slot.memory, Memory::Added));
            owed.for_each(|slot| live.0 &= !Temps::of(slot.place).0);
        }
        Defined {
            registers,
            marks: 0,
            temps: live,
        }
    }
}

/// How far the machine lags behind the program at one point of a superblock.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub(super) slots: Slots,
    /// Counts the uses of slots.
    pub(super) clock: u32,
    /// The result of the test that led here, for the slot at this index, not yet learnt.
    pub(super) found: Option<(u8, Truth)>,
    /// The searches since the root. Each has the next mark.
    pub(super) searches: u8,
    pub(super) trail: Option<Trail>,
    /// The turns of the root's loop that have ended since.
    pub(super) turns: u32,
    /// How far the head has still to move.
    pub lead: Offset,
    /// The price of what has not been charged for.
    pub(super) instructions: u32,
    pub(super) footprint: Footprint,
}

impl State {
    /// The steps that are owed, with one for the charge and the jump that end a superblock.
    pub fn steps(&self) -> u32 {
        self.instructions.div_ceil(prices::STEP) + 1
    }

    /// The same, less what is known and not owed, which only a branch could use.
    pub(super) fn owed(&self) -> Self {
        let dirty = self.slots.0.iter().filter(|slot| slot.is_dirty());
        Self {
            slots: Slots(dirty.copied().collect()),
            found: None,
            ..*self
        }
    }

    /// Does the stores, the move and the charge that are owed.
    pub fn catch_up(
        &self,
        machine: &mut Machine,
        registers: &[u64],
        at: &Node,
    ) -> Result<(), Halt> {
        let cells = machine.cells();
        machine.meter.fuel -= self.steps() as i64;
        for slot in &self.slots.0 {
            if slot.is_dirty() {
                let mut value =
                    (slot.value).given(registers[slot.value.register.0 as usize] as u32, cells);
                if let Memory::Added = slot.memory {
                    value = value.wrapping_add(machine.get(slot.place)) & cells.max();
                }
                machine.set(slot.place, value, at)?;
            }
        }
        machine.head += self.lead as i64;
        Ok(())
    }
}
