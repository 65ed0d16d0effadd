//! Lowers round trips. To add to a far cell, the head goes back to that cell's mark.

use super::lower::Lowering;
use super::target::Target;
use crate::hot::low::{Outside, Register, RoundTrip, Scaled, Source, Spot, Turns};
use crate::optimize::ir::Place;

const HOME: Register = Register(0);
const ONE: Register = Register(1);
const OTHER: Register = Register(2);
const TURNS: Register = Register(3);

impl<T: Target> Lowering<T> {
    pub fn round_trip(&mut self, trip: &RoundTrip) {
        let done = self.label();
        self.target.copy_head(HOME);
        self.target.address_of(ONE, trip.home);
        self.target.jump_if_before(ONE, HOME, done);
        self.target.jump_if_before(HOME, ONE, done);
        for &Outside {
            written,
            first,
            last,
        } in &trip.checks
        {
            let outside = self.label();
            self.target.address_of(ONE, written);
            self.target.address_of(OTHER, first);
            self.target.jump_if_before(ONE, OTHER, outside);
            self.target.address_of(OTHER, last);
            self.target.jump_if_before(OTHER, ONE, outside);
            self.target.jump(done);
            self.bind(outside);
        }
        match trip.turns {
            Turns::Endless(steps) => self.target.charge(steps, None),
            Turns::Counted(counter, factor) => {
                self.target.load(TURNS, Place::Cell(counter));
                for &(Spot(mark, cell), amount) in &trip.adds {
                    let factor = amount.wrapping_mul(factor) & self.cells.max();
                    self.target.linear(ONE, Scaled(TURNS, factor), 0);
                    self.target.address_of(OTHER, Spot(mark, 0));
                    self.target.set_head(OTHER);
                    self.target.add_to(Place::Cell(cell), Source::Register(ONE));
                }
                self.target.set_head(HOME);
            }
        }
        self.bind(done);
    }
}
