//! Many turns of a loop that travels, as one change to a stretch of the tape.
//!
//! ```text
//! [-[->>+<<]+>>]    if cell[0] is not 0 to 15, and cell[2], cell[4] … cell[32] are 0:
//!                       cell[32] = cell[0] - 16; cell[0], cell[2] … cell[30] = 1; head += 32
//! ```
//!
//! No cell then waits for its neighbour, so vector instructions can do the whole stretch. A value
//! that the loop carries along would pick up each cell on its way, so those cells are assumed to
//! hold what the next one holds now.

use crate::Cells;
use crate::optimize::algebra::{Action, Condition, Path, Poly, Truth};
use crate::optimize::ir::{Offset, Place, trip_factor};

/// The most bytes of tape that a sweep spans. Vector registers hold them all at once.
const MAX_SPAN: i64 = 192;
/// The bytes of the shortest vector.
const VECTOR: u32 = 16;
/// The most cells that are added into one, where a factor of two counts twice.
const MAX_TERMS: usize = 4;

#[derive(Debug)]
pub struct Sweep {
    pub checks: Vec<Check>,
    /// They all read the tape as it was before any of them.
    pub writes: Vec<Write>,
    pub turns: u32,
    /// How far the head then moves.
    pub distance: Offset,
    cells: Cells,
}

/// What a cell must hold for a sweep to be right.
#[derive(Clone, Copy, Debug)]
pub struct Check {
    pub cell: Offset,
    pub rule: Rule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Is(u32),
    IsNot(u32),
    /// It is none of the `count` values from `first` on, which may wrap.
    Avoids {
        first: u32,
        count: u32,
    },
}

/// `cell = constant + the added cells - the subtracted cells`
#[derive(Debug)]
pub struct Write {
    pub cell: Offset,
    pub constant: u32,
    pub added: Vec<Offset>,
    pub subtracted: Vec<Offset>,
}

impl Sweep {
    /// The sweep for a loop that is about to take `turn` again on `tape`, if it would cost less than
    /// turns of `instructions` each.
    pub fn of(
        turn: &[Action],
        instructions: u32,
        tape: &dyn Fn(Offset) -> u32,
        cells: Cells,
    ) -> Option<Self> {
        let mut one = Path::new(cells);
        let stride = one.follow(turn, 0).filter(|&stride| stride != 0)?;
        let bytes = i64::from(stride).abs() * cells.bytes() as i64;
        let turns = [32, 16, 8].into_iter().find(|&turns| {
            bytes * i64::from(turns) <= if turns == 32 { 64 } else { MAX_SPAN - 32 }
        })?;
        // Each vector takes a check and a write at least.
        if 7 * bytes > i64::from(VECTOR * instructions) {
            return None;
        }

        let mut all = Path::new(cells);
        let mut assumed = Vec::new();
        for (place, value) in one.turn.changes() {
            if let Place::Cell(cell) = *place
                && value.mentions(*place)
                && value.mentions(Place::Cell(cell - stride))
            {
                assumed.extend((0..turns).map(|turn| (cell + turn * stride, tape(cell))));
            }
        }
        for &(cell, value) in &assumed {
            all.turn
                .set(Place::Cell(cell), Poly::constant(value, cells));
        }
        // Two loads may share a lane, and then only the last assumption is in force.
        assumed.retain(|&(cell, value)| {
            all.turn.value(Place::Cell(cell)).as_constant() == Some(value)
        });
        let distance = (0..turns).try_fold(0, |head, _| all.follow(turn, head))?;

        let mut checks = checks(&all.conditions, cells)?;
        checks.extend(assumed.iter().map(|&(cell, value)| Check {
            cell,
            rule: Rule::Is(value),
        }));
        let changes = all.turn.without_temps();
        let writes = (changes.changes().iter())
            .filter_map(|(place, value)| match *place {
                Place::Cell(cell) => Some((cell, value)),
                Place::Temp(_) => None,
            })
            .filter(|&(cell, value)| {
                (value.as_constant()).is_none_or(|value| !assumed.contains(&(cell, value)))
            })
            .map(|(cell, value)| write(cell, value));
        let sweep = Self {
            checks,
            writes: writes.collect::<Option<_>>()?,
            turns: turns as u32,
            distance,
            cells,
        };
        (sweep.span() <= MAX_SPAN && sweep.cost() <= sweep.turns * instructions).then_some(sweep)
    }

    /// What it is charged.
    pub fn steps(&self) -> u32 {
        (self.cost() / 2).min(self.turns)
    }

    /// How far from the head it names a cell.
    pub fn reach(&self) -> i64 {
        let reach = self.named().map(|cell| i64::from(cell).abs());
        reach.max().unwrap_or(0)
    }

    /// The new value of each cell that it writes, unless a check fails on `tape`.
    pub fn outcome(&self, tape: impl Fn(Offset) -> u32) -> Option<Vec<(Offset, u32)>> {
        let max = self.cells.max();
        let holds = |&Check { cell, rule }: &Check| match rule {
            Rule::Is(value) => tape(cell) == value,
            Rule::IsNot(value) => tape(cell) != value,
            Rule::Avoids { first, count } => tape(cell).wrapping_sub(first) & max >= count,
        };
        let sum = |cells: &[Offset]| {
            cells
                .iter()
                .map(|&cell| tape(cell))
                .fold(0, u32::wrapping_add)
        };
        let value = |write: &Write| {
            let sum = sum(&write.added).wrapping_sub(sum(&write.subtracted));
            (write.cell, sum.wrapping_add(write.constant) & max)
        };
        (self.checks.iter().all(holds)).then(|| self.writes.iter().map(value).collect())
    }

    fn named(&self) -> impl Iterator<Item = Offset> {
        let read = |write: &Write| [&[write.cell][..], &write.added, &write.subtracted].concat();
        (self.checks.iter().map(|check| check.cell)).chain(self.writes.iter().flat_map(read))
    }

    /// The bytes from its first cell to its last.
    fn span(&self) -> i64 {
        let (first, last) = (self.named().min(), self.named().max());
        (i64::from(last.unwrap_or(0)) - i64::from(first.unwrap_or(0)) + 1)
            * self.cells.bytes() as i64
    }

    /// About how many instructions it takes.
    fn cost(&self) -> u32 {
        let mut shifts: Vec<Offset> = Vec::new();
        // A value that is carried the whole way is added to one vector only.
        for write in &self.writes {
            let terms = write.added.iter().chain(&write.subtracted);
            let near = |shift: &Offset| *shift != 0 && 2 * shift.abs() < self.distance.abs();
            shifts.extend(terms.map(|from| from - write.cell).filter(near));
        }
        shifts.sort_unstable();
        shifts.dedup();
        let vectors = (self.distance.unsigned_abs() * self.cells.bytes() as u32).div_ceil(VECTOR);
        vectors * (7 + 3 * shifts.len() as u32)
    }
}

/// One check for each cell that `conditions` test, if each tests one cell alone.
fn checks(conditions: &[Condition], cells: Cells) -> Option<Vec<Check>> {
    let mut checks: Vec<Check> = Vec::new();
    for Condition { value, truth } in conditions {
        let place @ Place::Cell(cell) = value.places().next()? else {
            return None;
        };
        let (factor, rest) = value.linear_in(place)?;
        let zero_at = rest.scaled(trip_factor(factor, cells)?).as_constant()?;
        match (checks.iter_mut().find(|check| check.cell == cell), truth) {
            (Some(check), Truth::NonZero) => check.rule = check.rule.or_not(zero_at, cells)?,
            (Some(_), Truth::Zero) => return None,
            (None, _) => {
                let rule = match truth {
                    Truth::Zero => Rule::Is(zero_at),
                    Truth::NonZero => Rule::IsNot(zero_at),
                };
                checks.push(Check { cell, rule });
            }
        }
    }
    Some(checks)
}

impl Rule {
    /// A rule that also keeps `value` out, and perhaps some values between.
    fn or_not(self, value: u32, cells: Cells) -> Option<Self> {
        let (first, count) = match self {
            Self::Is(_) => return None,
            Self::IsNot(first) => (first, 1),
            Self::Avoids { first, count } => (first, count),
        };
        let after = u64::from(value.wrapping_sub(first) & cells.max()) + 1;
        let before = u64::from(first.wrapping_sub(value) & cells.max()) + u64::from(count);
        let (first, count) = if after <= before {
            (first, after.max(count.into()))
        } else {
            (value, before)
        };
        (count <= u64::from(cells.max() / 2)).then_some(Self::Avoids {
            first,
            count: count as u32,
        })
    }
}

fn write(cell: Offset, value: &Poly) -> Option<Write> {
    let mut write = Write {
        cell,
        constant: 0,
        added: Vec::new(),
        subtracted: Vec::new(),
    };
    for term in value.terms() {
        let mut factors = term.monomial.factors();
        let negated = term.coefficient.wrapping_neg() & value.cells().max();
        let (list, times) = if term.coefficient < negated {
            (&mut write.added, term.coefficient as usize)
        } else {
            (&mut write.subtracted, negated as usize)
        };
        match (factors.next(), factors.next()) {
            (None, _) => write.constant = term.coefficient,
            (Some(Place::Cell(from)), None) if times <= MAX_TERMS => list.extend(vec![from; times]),
            _ => return None,
        }
    }
    (write.added.len() + write.subtracted.len() <= MAX_TERMS).then_some(write)
}
