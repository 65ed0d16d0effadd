//! Pays for the engine's own work and memory, out of the program's size and the steps run so far.
//!
//! Optimizing, recording and compiling all ask here first. What is denied stays in the interpreter,
//! whose steps then pay for it. So they take at most about half of a long run, whatever its shape.
//!
//! Their work is counted in *events*: the time that it takes to record and compile one.

use super::thresholds::Thresholds;
use crate::machine::meter::Meter;

/// The events that a superblock costs beyond its own.
pub const SUPERBLOCK: u64 = 16;
/// The events that a node costs in the deep passes, and again for each path through it.
pub const NODE: u64 = 4;

/// About the bytes that each thing keeps. They are not measured, since that would differ by machine.
pub mod bytes {
    pub const NODE: u64 = 64;
    pub const EVENT: u64 = 32;
    /// With its machine code.
    pub const INSTRUCTION: u64 = 64;
    pub const EXIT: u64 = 128;
    pub const SLOT: u64 = 48;
    /// A check or a write of a sweep.
    pub const LANE: u64 = 128;
}

/// The nodes of a program that pay for one event, which takes about as long as reading them did.
const NODES_PER_EVENT: u64 = 8;
/// The room that each of its nodes adds, in bytes.
const ROOM_PER_NODE: u64 = 32;
/// How many times over a run must have paid for its code, to make it anew in case that is faster.
const RENEWAL: u64 = 24;

pub struct Budget {
    /// The bytes that variants and compiled code may keep together.
    pub room: u64,
    /// The events that the program's size pays for.
    granted: u64,
    spent: u64,
    long_run: u64,
    cold_steps: i64,
    event_steps: u64,
}

impl Budget {
    /// For a program of so many `nodes`.
    pub fn new(nodes: u64, thresholds: &Thresholds) -> Self {
        Self {
            room: u64::from(thresholds.room) + nodes * ROOM_PER_NODE,
            granted: u64::from(thresholds.first_events) + nodes / NODES_PER_EVENT,
            spent: 0,
            long_run: thresholds.first_milestone.into(),
            cold_steps: thresholds.cold_steps.into(),
            event_steps: thresholds.event_steps.into(),
        }
    }

    /// The steps for one operation of the cold interpreter. A short run takes little time whatever it
    /// does, so its count is left as plain as can be.
    #[inline(always)]
    pub fn cold_steps(&self, meter: &Meter) -> i64 {
        match meter.has_passed(self.long_run) {
            true => self.cold_steps,
            false => 1,
        }
    }

    /// Charges for work that takes as long as so many cold `operations`.
    pub fn charge(&self, operations: u64, meter: &mut Meter) {
        meter.fuel -= operations as i64 * self.cold_steps(meter);
    }

    /// Whether new work must wait for more steps.
    pub fn is_spent(&self, meter: &Meter) -> bool {
        let unpaid = self.spent.saturating_sub(self.granted);
        2 * unpaid * self.event_steps > meter.steps()
    }

    /// Notes work that has been done, and charges a long run for it.
    pub fn spend(&mut self, events: u64, meter: &mut Meter) {
        self.spent += events;
        if meter.has_passed(self.long_run) {
            meter.fuel -= (events * self.event_steps) as i64;
        }
    }

    /// Whether code that cost so many `events` may be made anew, in case that is faster.
    pub fn allows_renewal(&self, events: u64, meter: &Meter) -> bool {
        meter.steps() >= events * self.event_steps * RENEWAL
    }
}
