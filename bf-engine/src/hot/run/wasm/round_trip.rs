//! Spells round trips.

use super::body::{Body, HEAD, SCRATCH, START};
use crate::hot::low::{RoundTrip, Turns};
use crate::optimize::ir::Place;

impl Body {
    pub fn round_trip(&mut self, trip: &RoundTrip) {
        let done = self.block();
        self.spot(trip.home).local_get(HEAD).i32_ne();
        self.jump_if(done);
        for check in &trip.checks {
            self.spot(check.written).local_tee(START);
            self.spot(check.first).i32_ge_s().local_get(START);
            self.spot(check.last).i32_le_s().i32_and();
            self.jump_if(done);
        }
        match trip.turns {
            Turns::Endless(steps) => self.charge(steps),
            Turns::Counted(counter, factor) => {
                self.get(Place::Cell(counter)).local_set(SCRATCH);
                let access = self.cell(0);
                for &(spot, amount) in &trip.adds {
                    self.spot(spot).local_tee(START).local_get(START);
                    let mut code = self.load(access);
                    code.local_get(SCRATCH);
                    code.i32_const(amount.wrapping_mul(factor) as i32);
                    code.i32_mul().i32_add();
                    self.store(access);
                }
            }
        }
        self.end();
    }
}
