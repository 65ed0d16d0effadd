//! Finds the round trip for a loop that carries a value along the tape, one unit at a time.
//!
//! ```text
//! [->>[>>]>+<<<[<<]]    after one turn, which marks where each scan starts:
//!                       if the head is back, and the turn changed no cell that it tested:
//!                           (the far cell) += cell[0]; cell[0] = 0
//! ```
//!
//! The next turn would then find the same trail and go the same way, and so would every other.

use crate::hot::low::{Mark, Outside, RoundTrip, Spot, Turns};
use crate::optimize::algebra::{Path, Poly};
use crate::optimize::ir::{Offset, Op, Place, turn_factor};
use crate::{Cells, Thresholds};

/// The round trip for `turn`, if it only adds constants, and needs few enough checks.
pub fn find(turn: &[Op], thresholds: &Thresholds, cells: Cells) -> Option<RoundTrip> {
    let [Op::If(Place::Cell(counter)), body @ ..] = turn else {
        return None;
    };
    let route = Route::of(body, cells)?;
    let own = route.spot(0, *counter);
    let mut checks = Vec::new();
    for &(written, _) in &route.adds {
        let tested = route.tested.iter().chain((written != own).then_some(&own));
        for &cell in tested.filter(|&&cell| route.may_meet(written, cell, 0)) {
            if cell == written {
                return None;
            }
            checks.push(Outside {
                written,
                first: cell,
                last: cell,
            });
        }
        for trail in route
            .trails
            .iter()
            .filter(|it| route.may_meet(written, it.start, it.stride))
        {
            let (first, last) = if trail.stride > 0 {
                (trail.start, trail.end)
            } else {
                (trail.end, trail.start)
            };
            checks.push(Outside {
                written,
                first,
                last,
            });
        }
    }
    let turns = match route.adds.iter().find(|&&(spot, _)| spot == own) {
        Some(&(_, step)) => Turns::Counted(*counter, turn_factor(step, cells)?),
        None => Turns::Endless(thresholds.endless_steps),
    };
    let (home, adds) = (route.spot(0, 0), route.adds);
    (checks.len() <= thresholds.round_trip_checks as usize).then_some(RoundTrip {
        home,
        checks,
        turns,
        adds,
    })
}

/// A turn, which its scans cut into legs. Each leg but the last ends at the mark with its number. The
/// last is taken to end where the first began.
struct Route {
    /// How far each leg moves the head.
    legs: Vec<Offset>,
    trails: Vec<Scanned>,
    /// The cells that its guards depend on, apart from the loop's own.
    tested: Vec<Spot>,
    adds: Vec<(Spot, u32)>,
}

/// The cells that a scan tests.
struct Scanned {
    start: Spot,
    end: Spot,
    stride: Offset,
}

impl Route {
    fn of(body: &[Op], cells: Cells) -> Option<Self> {
        let scans: Vec<_> = (body.iter())
            .filter_map(|op| match *op {
                Op::Scan {
                    cell,
                    stride,
                    until,
                } => Some((cell, stride, until)),
                _ => None,
            })
            .collect();
        let goes = |sign| scans.iter().any(|scan| scan.1.signum() == sign);
        if !goes(1) || !goes(-1) {
            return None;
        }
        let mut route = Self {
            legs: Vec::new(),
            trails: Vec::new(),
            tested: Vec::new(),
            adds: Vec::new(),
        };
        for (leg, ops) in body.split(|op| matches!(op, Op::Scan { .. })).enumerate() {
            let found = leg.checked_sub(1).map(|before| scans[before]);
            let mut path = Path::new(cells);
            if let Some((cell, _, until)) = found {
                path.turn
                    .set(Place::Cell(cell), Poly::constant(until, cells));
            }
            route.legs.push(path.follow(ops, 0)?);
            let spot = |route: &Self, cell| match leg == scans.len() {
                true => route.spot(0, cell - route.legs[leg]),
                false => route.spot(leg, cell),
            };
            if let Some((cell, stride, until)) = found {
                (path.turn.value(Place::Cell(cell)).as_constant()? == until).then_some(())?;
                path.turn.keep(Place::Cell(cell));
                let (start, end) = (Spot(Mark(leg as u8 - 1), cell), spot(&route, cell));
                route.trails.push(Scanned { start, end, stride });
            }
            for place in path
                .conditions
                .iter()
                .flat_map(|condition| condition.value.places())
            {
                route.tested.push(spot(&route, place.cell()?));
            }
            for (place, value) in path.turn.without_temps().changes() {
                let amount = value.gap_to(&Poly::of(*place, cells))?;
                route.add(spot(&route, place.cell()?), amount, cells);
            }
        }
        Some(route)
    }

    /// The cell at `cell` from the start of `leg`.
    fn spot(&self, leg: usize, cell: Offset) -> Spot {
        Spot(Mark(leg as u8), cell - self.legs[leg])
    }

    fn add(&mut self, to: Spot, amount: u32, cells: Cells) {
        match self.adds.iter_mut().find(|(spot, _)| *spot == to) {
            Some((_, sum)) => *sum = sum.wrapping_add(amount) & cells.max(),
            None => self.adds.push((to, amount)),
        }
        self.adds.retain(|&(_, amount)| amount != 0);
    }

    /// Whether `one` could be `other`, or any number of `stride`s from it. Each scan between their
    /// marks has moved the head by some number of its own strides.
    fn may_meet(&self, one: Spot, other: Spot, stride: Offset) -> bool {
        let (early, late) = if one.0.0 <= other.0.0 {
            (one, other)
        } else {
            (other, one)
        };
        let (mut distance, mut modulus) =
            (i64::from(late.1) - i64::from(early.1), i64::from(stride));
        for scan in usize::from(early.0.0)..usize::from(late.0.0) {
            distance += i64::from(self.legs[scan + 1]);
            modulus = common_divisor(modulus, self.trails[scan].stride.into());
        }
        distance.checked_rem(modulus).unwrap_or(distance) == 0
    }
}

fn common_divisor(one: i64, other: i64) -> i64 {
    if other == 0 {
        one
    } else {
        common_divisor(other, one % other)
    }
}
