//! Counts steps, and hands them out a slice at a time.

use crate::backend::outcome::Fault;

pub struct Meter {
    /// What is left of the slice. Running code counts this down, and pauses once it is negative.
    pub fuel: i64,
    /// The steps that will have been taken when the fuel is zero.
    granted: u64,
    slice: u32,
    limit: u64,
}

impl Meter {
    pub fn new(slice: u32, limit: u64) -> Self {
        let granted = limit.min(slice.into());
        Self {
            fuel: granted as i64,
            granted,
            slice,
            limit,
        }
    }

    /// The most fuel that there ever is.
    pub fn slice(&self) -> u32 {
        self.slice
    }

    /// The steps taken. Work that the limit cut short is not counted.
    pub fn steps(&self) -> u64 {
        self.charged().min(self.limit)
    }

    /// Starts the next slice.
    pub fn refuel(&mut self) -> Result<(), Fault> {
        let charged = self.charged();
        let left = self.limit.checked_sub(charged).ok_or(Fault::Steps)?;
        let fuel = left.min(self.slice.into());
        (self.fuel, self.granted) = (fuel as i64, charged + fuel);
        Ok(())
    }

    fn charged(&self) -> u64 {
        self.granted.saturating_add_signed(-self.fuel)
    }
}
