//! Counts steps, and hands them out a slice at a time.
//!
//! The length of a slice changes nothing that a run does, so a profile can ask for short ones.

use crate::machine::outcome::Fault;

/// The longest slice between two samples.
const LONGEST_SAMPLE: u64 = 1 << 18;

/// How long slices are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slices {
    /// Each doubles the steps, within these lengths.
    Doubling { first: u64, longest: u64 },
    /// Short beside the run so far, and uneven, so that no loop keeps step with them.
    ForSamples,
}

pub struct Meter {
    /// What is left of the slice. Running code counts this down, and pauses once it is negative.
    pub fuel: i64,
    /// The steps that will have been taken when the fuel is zero.
    granted: u64,
    slices: Slices,
    limit: u64,
    /// No slice goes past this, so every run pauses at the same point after it.
    milestone: u64,
}

impl Meter {
    pub fn new(slices: Slices, limit: u64, milestone: u64) -> Self {
        let mut meter = Self {
            fuel: 0,
            granted: 0,
            slices,
            limit,
            milestone,
        };
        meter.grant(0);
        meter
    }

    /// The steps taken. Work that the limit cut short is not counted.
    pub fn steps(&self) -> u64 {
        self.charged().min(self.limit)
    }

    #[inline(always)]
    pub fn has_passed(&self, steps: u64) -> bool {
        self.granted as i64 - self.fuel > steps as i64
    }

    /// Starts the next slice.
    pub fn refuel(&mut self) -> Result<(), Fault> {
        let charged = self.charged();
        if charged > self.limit {
            return Err(Fault::Steps);
        }
        self.grant(charged);
        Ok(())
    }

    /// Ends the slice now.
    pub fn cut_slice(&mut self) {
        if let Some(granted) = self.charged().checked_sub(1) {
            (self.fuel, self.granted) = (-1, granted);
        }
    }

    /// Whether the run has passed a milestone since this last said so. The next is `ratio` times as far.
    pub fn passes_milestone(&mut self, ratio: u64) -> bool {
        let passed = self.charged() > self.milestone;
        if passed {
            self.milestone = self.charged().saturating_mul(ratio);
        }
        passed
    }

    fn grant(&mut self, charged: u64) {
        let slice = match self.slices {
            Slices::Doubling { first, longest } => charged.max(first).min(longest),
            Slices::ForSamples => {
                let half = (4 + charged / 512).min(LONGEST_SAMPLE / 2);
                half + (charged.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % half
            }
        };
        let room = self.limit.min(self.milestone).saturating_sub(charged);
        let fuel = slice.min(room);
        (self.fuel, self.granted) = (fuel as i64, charged + fuel);
    }

    fn charged(&self) -> u64 {
        self.granted.saturating_add_signed(-self.fuel)
    }
}
