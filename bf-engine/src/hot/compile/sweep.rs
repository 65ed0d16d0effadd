//! Finds the sweep for a loop that travels.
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
use crate::hot::low::{Check, Rule, Sweep, Write};
use crate::hot::prices;
use crate::optimize::algebra::{Condition, Path, Poly, Truth};
use crate::optimize::ir::{Offset, Op, Place, turn_factor};

/// The bytes of the shortest vector.
const VECTOR: u32 = 16;
/// The instructions that check and write one vector, and those that add a shifted one to it.
const PER_VECTOR: u32 = 7;
const PER_SHIFT: u32 = 3;
/// The most cells that are added into one, where a factor of two counts twice.
const MAX_TERMS: usize = 4;

/// The sweep for a loop that is about to take `turn` again on `tape`, if it would cost less than
/// turns of `instructions` each.
pub fn find(
    turn: &[Op],
    instructions: u32,
    tape: &dyn Fn(Offset) -> u32,
    cells: Cells,
) -> Option<Sweep> {
    let mut one = Path::new(cells);
    let stride = one.follow(turn, 0)?;
    let turns = turns(
        stride.unsigned_abs().checked_mul(cells.bytes() as u32)?,
        instructions,
    )?;

    let assumed = assumptions(&one, stride, turns, tape);
    // Following all the turns is slow, and most loops fail on what one turn shows.
    checks(&one.conditions, cells)?;
    if assumed.is_empty() {
        let least = cost(&writes(&one, &[])?, stride * turns as Offset, cells);
        (least <= turns * instructions).then_some(())?;
    }
    let mut all = Path::new(cells);
    for &(cell, value) in &assumed {
        all.turn
            .set(Place::Cell(cell), Poly::constant(value, cells));
    }
    let distance = (0..turns).try_fold(0, |head, _| all.follow(turn, head))?;

    let mut checks = checks(&all.conditions, cells)?;
    checks.extend(assumed.iter().map(|&(cell, value)| Check {
        cell,
        rule: Rule::Is(value),
    }));
    let writes = writes(&all, &assumed)?;
    let cost = cost(&writes, distance, cells);
    let sweep = Sweep {
        checks,
        writes,
        distance,
        steps: cost.div_ceil(prices::STEP),
    };
    let fits = sweep.span() * cells.bytes() as i64 <= Sweep::MAX_BYTES;
    (fits && cost <= turns * instructions).then_some(sweep)
}

/// How many turns of `bytes` each are taken at once, if vectors can beat `instructions` a turn.
fn turns(bytes: u32, instructions: u32) -> Option<u32> {
    let turns = match bytes {
        1..=2 => 32,
        3..=10 => 16,
        11..=20 => 8,
        _ => return None,
    };
    (PER_VECTOR * bytes <= VECTOR * instructions).then_some(turns)
}

/// The cells that a carried value would pick up, each with what it is assumed to hold.
fn assumptions(
    one: &Path,
    stride: Offset,
    turns: u32,
    tape: &dyn Fn(Offset) -> u32,
) -> Vec<(Offset, u32)> {
    let mut assumed: Vec<(Offset, u32)> = Vec::new();
    for (place, value) in one.turn.changes() {
        if let Place::Cell(cell) = *place
            && value.mentions(*place)
            && value.mentions(Place::Cell(cell - stride))
        {
            let row = (0..turns as i32).map(|turn| cell + turn * stride);
            // Two values may travel in one lane, and a cell can be assumed to hold only one thing.
            assumed.retain(|&(other, _)| !row.clone().any(|cell| cell == other));
            assumed.extend(row.map(|on_the_way| (on_the_way, tape(cell))));
        }
    }
    assumed
}

/// A write for each cell that `all` changes, unless it ends as it was assumed to begin.
fn writes(all: &Path, assumed: &[(Offset, u32)]) -> Option<Vec<Write>> {
    let mut writes = Vec::new();
    for (place, value) in all.turn.changes() {
        if let Place::Cell(cell) = *place
            && (value.as_constant()).is_none_or(|value| !assumed.contains(&(cell, value)))
        {
            writes.push(write(cell, value)?);
        }
    }
    Some(writes)
}

/// About how many instructions a sweep takes.
fn cost(writes: &[Write], distance: Offset, cells: Cells) -> u32 {
    let mut shifts: Vec<Offset> = Vec::new();
    // A value that is carried the whole way is added to one vector only.
    for write in writes {
        let terms = write.added.iter().chain(&write.subtracted);
        let near = |shift: &Offset| *shift != 0 && 2 * shift.abs() < distance.abs();
        shifts.extend(terms.map(|from| from - write.cell).filter(near));
    }
    shifts.sort_unstable();
    shifts.dedup();
    let vectors = (distance.unsigned_abs() * cells.bytes() as u32).div_ceil(VECTOR);
    vectors * (PER_VECTOR + PER_SHIFT * shifts.len() as u32)
}

/// One check for each cell that `conditions` test, if each tests one cell alone.
fn checks(conditions: &[Condition], cells: Cells) -> Option<Vec<Check>> {
    let mut checks: Vec<Check> = Vec::new();
    for Condition { value, truth } in conditions {
        let place @ Place::Cell(cell) = value.places().next()? else {
            return None;
        };
        let (factor, rest) = value.linear_in(place)?;
        let zero_at = rest.scaled(turn_factor(factor, cells)?).as_constant()?;
        match (checks.iter_mut().find(|check| check.cell == cell), truth) {
            (Some(check), Truth::NonZero) => check.rule = or_not(check.rule, zero_at, cells)?,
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

/// A rule like `rule` that also keeps `value` out, and perhaps some values between.
fn or_not(rule: Rule, value: u32, cells: Cells) -> Option<Rule> {
    let (first, count) = match rule {
        Rule::Is(_) => return None,
        Rule::IsNot(first) => (first, 1),
        Rule::Avoids { first, count } => (first, count),
    };
    let after = u64::from(value.wrapping_sub(first) & cells.max()) + 1;
    let before = u64::from(first.wrapping_sub(value) & cells.max()) + u64::from(count);
    let (first, count) = if after <= before {
        (first, after.max(count.into()))
    } else {
        (value, before)
    };
    (count <= u64::from(cells.max() / 2)).then_some(Rule::Avoids {
        first,
        count: count as u32,
    })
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
