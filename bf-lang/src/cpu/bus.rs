//! Journeys from the CPU to a word and back, with the address and the word carried along.
//!
//! A journey has legs, longest hops first. Each counts down some digits of the address and drops a
//! crumb at every stop. The way home is to hop back for as long as there is a crumb to pick up:
//!
//! ```text
//! address 0x23:  home ────16────▶ * ────16────▶ * ─1▶ * ─1▶ * ─1▶ *
//! ```
//!
//! The frame moves with the journey, so the same names serve at home and at the far end.

use std::ops::Range;

use super::layout::{
    ADDRESS_DIGITS, Tracks, UNIT, WORD_DIGITS, WORD_UNIT, address_lane, data_lane, digit_of, stored,
};
use crate::kit::{Builder, Cell};

/// The units of the address lane: a crumb for each leg, then this, then the address.
const TRACK_UNIT: i64 = 4;
/// 1 sends the next journey to the stack.
pub const ON_STACK: Cell = address_lane(TRACK_UNIT);
/// 1 while a leg has further to go.
const UNFINISHED: Cell = address_lane(9);
/// From a digit of the address to free cells ahead of it.
const SCRATCH_STEP: i64 = 4 * UNIT;

/// The cell that takes one digit of the address.
pub fn address_digit(column: usize) -> Cell {
    address_lane(TRACK_UNIT + 1 + column as i64)
}

/// The longest hop of a route. Longer hops are quicker, and take more commands to spell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// 1 word.
    Near,
    /// 16 words.
    Middle,
    /// 256 words, so that no address takes more of these hops than its square root.
    Far,
}

/// Hops of one length.
#[derive(Debug)]
struct Leg {
    /// In cells.
    hop: i64,
    /// The cells that say how far to go, the lowest digit first.
    count: Vec<Cell>,
    /// A digit that joins the lowest before the leg starts, where one cell can hold both.
    joined: Option<Cell>,
    crumb: Cell,
}

/// The legs that lead to any address.
#[derive(Debug)]
pub struct Route {
    legs: Vec<Leg>,
}

impl Route {
    /// A route through memory for addresses of up to `digits` digits.
    pub fn new(tracks: Tracks, reach: Reach, digits: usize) -> Self {
        let mut route = Self { legs: Vec::new() };
        let mut end = digits;
        for (least, first) in [(Reach::Far, 2), (Reach::Middle, 1), (Reach::Near, 0)] {
            if reach >= least && first < end {
                let mut count: Vec<Cell> = (first..end).map(address_digit).collect();
                let joins = least == Reach::Far && count.len() == 2;
                route.legs.push(Leg {
                    hop: (tracks.pitch() * UNIT) << (4 * first),
                    joined: count.pop_if(|_| joins),
                    count,
                    crumb: address_lane(3 - first as i64),
                });
                end = first;
            }
        }
        route
    }

    /// A route to all of memory, and to the stack if [`ON_STACK`] is set.
    pub fn everywhere(tracks: Tracks, reach: Reach) -> Self {
        let mut route = Self::new(tracks, reach, ADDRESS_DIGITS);
        if tracks == Tracks::MemoryAndStack {
            // The stack's units are shaped like memory's, so one short hop is all that differs.
            let sidestep = Leg {
                hop: UNIT,
                count: vec![ON_STACK],
                joined: None,
                crumb: address_lane(0),
            };
            route.legs.insert(0, sidestep);
        }
        route
    }

    /// Copies `parts` of the addressed word to the data lane, which is empty. Uses up the address.
    pub fn read(&self, b: &mut Builder, parts: &[i64]) {
        let cargo: Vec<Cell> = parts.iter().map(|&part| data_lane(part)).collect();
        self.go_out(b, &[]);
        for &part in parts {
            let scratch = data_lane(WORD_UNIT + 1);
            b.move_to(stored(WORD_UNIT, part), scratch);
            b.drain(
                scratch,
                &[(stored(WORD_UNIT, part), 1), (data_lane(part), 1)],
            );
        }
        self.go_home(b, &cargo);
    }

    /// Moves the data lane to the addressed word. Uses up the address.
    pub fn write(&self, b: &mut Builder) {
        let cargo: Vec<Cell> = WHOLE_WORD.map(data_lane).collect();
        self.go_out(b, &cargo);
        for part in WHOLE_WORD {
            b.clear(stored(WORD_UNIT, part));
        }
        for part in WHOLE_WORD {
            b.move_to(data_lane(part), stored(WORD_UNIT, part));
        }
        self.go_home(b, &[]);
    }

    /// Goes on by a fixed number of words, leaving a trail.
    pub fn go_by(&self, b: &mut Builder, words: u16) {
        for column in 0..ADDRESS_DIGITS {
            b.add(address_digit(column), digit_of(words.into(), column));
        }
        self.go_out(b, &[]);
    }

    /// The crumb of the shortest hop.
    pub fn last_crumb(&self) -> Cell {
        self.legs.last().expect("a route has a leg").crumb
    }

    fn go_out(&self, b: &mut Builder, cargo: &[Cell]) {
        for leg in &self.legs {
            if let Some(joined) = leg.joined {
                b.drain(joined, &[(leg.count[0], 16)]);
            }
        }
        for (index, leg) in self.legs.iter().enumerate() {
            let address = self.legs[index..].iter().flat_map(|leg| &leg.count);
            let mut load: Vec<Cell> = address.chain(cargo).copied().collect();
            // The front moves first, to make room for what follows it.
            load.sort_by(|a, b| b.cmp(a));
            leg.go_out(b, &load);
        }
    }

    /// Follows the trail back. `cargo` runs from left to right.
    pub fn go_home(&self, b: &mut Builder, cargo: &[Cell]) {
        for leg in self.legs.iter().rev() {
            b.walk(leg.crumb, -leg.hop, |b| {
                b.add(leg.crumb, -1);
                for &cell in cargo {
                    b.move_to(cell, cell - leg.hop);
                }
            });
        }
    }
}

/// The tag and all the digits.
pub const WHOLE_WORD: Range<i64> = 0..WORD_DIGITS as i64 + 1;

impl Leg {
    fn go_out(&self, b: &mut Builder, load: &[Cell]) {
        let (counter, higher) = (self.count[0], &self.count[1..]);
        let hops = |b: &mut Builder| {
            b.walk(counter, self.hop, |b| {
                b.add(counter, -1);
                for &cell in load {
                    b.move_to(cell, cell + self.hop);
                }
                b.add(self.crumb + self.hop, 1);
            });
        };
        if higher.is_empty() {
            return hops(b);
        }
        b.add(UNFINISHED, 1);
        b.repeat(UNFINISHED, |b| {
            hops(b);
            self.borrow(b, 1);
        });
    }

    /// Refills the spent digits below `column` from the first one that is left, if there is one.
    fn borrow(&self, b: &mut Builder, column: usize) {
        let Some(&lender) = self.count.get(column) else {
            return;
        };
        let lend = |b: &mut Builder| {
            b.add(UNFINISHED, 1);
            b.add(lender, -1);
            for &spent in self.count[1..column].iter().rev() {
                b.add(spent, 15);
            }
            b.add(self.count[0], 16);
        };
        b.branch(lender, SCRATCH_STEP, lend, |b| self.borrow(b, column + 1));
    }
}
