//! The remaining turns of a loop that goes out along the tape and back, as a few additions.

use crate::optimize::ir::Offset;

/// A place where the head has been. Marks last until the code next returns to the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(pub u8);

impl Mark {
    pub const COUNT: u8 = 8;
}

/// A cell, counted from a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot(pub Mark, pub Offset);

/// It does nothing unless the head is at `home` and all its checks hold.
#[derive(Debug)]
pub struct RoundTrip {
    pub home: Spot,
    pub checks: Vec<Outside>,
    pub turns: Turns,
    /// What one turn adds to each cell.
    pub adds: Vec<(Spot, u32)>,
}

/// That `written` lies before `first` or after `last`.
#[derive(Clone, Copy, Debug)]
pub struct Outside {
    pub written: Spot,
    pub first: Spot,
    pub last: Spot,
}

/// How many turns a round trip takes.
#[derive(Clone, Copy, Debug)]
pub enum Turns {
    /// The value of a cell, counted from the head, times a number.
    Counted(Offset, u32),
    /// The loop has no end. So 2³² turns, which change no cell, are taken for this many steps.
    Endless(u32),
}

impl RoundTrip {
    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        let checked = self
            .checks
            .iter()
            .flat_map(|it| [it.written, it.first, it.last]);
        checked
            .chain(self.adds.iter().map(|&(spot, _)| spot))
            .chain([self.home])
    }
}
