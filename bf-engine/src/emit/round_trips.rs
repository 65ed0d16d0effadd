//! Takes all the turns at once of a loop that carries a value out along the tape, one unit a turn.
//!
//! ```text
//! while cell[1] {                         while cell[1] {
//!     cell[1] -= 1                            n = 1; if cell[0] == 0 { n = cell[1] }
//!     head += 2 until cell[2] == 0            cell[1] -= n
//!     cell[3] += 1                            head += 2 until cell[2] == 0
//!     head -= 2 until cell[0] == 0            cell[3] += n
//! }                                           head -= 2 until cell[0] == 0
//!                                         }
//! ```
//!
//! The loop changes no cell that its scans could test. So a turn that ends where it began goes as
//! all the later ones will. Here a guard shows that it will end there. Otherwise one plain turn
//! comes first: the next cannot go further out, so it comes back to where that one ended.

use super::item::Item;
use crate::Cells;
use crate::optimize::ir::{Offset, Op, Operand, Operator, Place, Temp, turn_factor};

/// How many turns are taken at once. No variable of the IR is live in such a loop.
const TURNS: Place = Place::Temp(Temp(0));
const SCRATCH: Place = Place::Temp(Temp(1));

pub(super) fn shorten(items: Vec<Item>, cells: Cells) -> Vec<Item> {
    let (mut done, mut innermost) = (Vec::with_capacity(items.len()), None);
    for item in items {
        match item {
            Item::Op(Op::Loop(_)) => innermost = Some(done.len() + 1),
            Item::Op(Op::Repeat(counter)) => {
                if let Some(start) = innermost.take()
                    && let Some(trip) = RoundTrip::of(&done[start..])
                    && let Some(body) = trip.shortened(counter, cells)
                {
                    done.truncate(start);
                    done.extend(body.into_iter().map(Item::Op));
                }
            }
            _ => {}
        }
        done.push(item);
    }
    done
}

#[derive(Clone, Copy)]
struct Scan {
    cell: Offset,
    stride: Offset,
    until: u32,
}

impl Scan {
    fn op(self) -> Op {
        Op::Scan {
            cell: self.cell,
            stride: self.stride,
            until: self.until,
        }
    }
}

/// A turn, with its moves folded into its offsets.
struct RoundTrip {
    out: Scan,
    back: Scan,
    /// The numbers that are added to cells before the scan out, at the far end, and after the scan
    /// back. A turn need not end where it began, so the first and the last may not change places.
    additions: [Vec<(Offset, u32)>; 3],
}

impl RoundTrip {
    fn of(body: &[Item]) -> Option<Self> {
        let (mut scans, mut additions, mut head) = (Vec::new(), [const { Vec::new() }; 3], 0);
        for item in body {
            match item.shifted(head) {
                Item::Op(Op::Move(distance)) => head += distance,
                Item::Op(Op::Scan {
                    cell,
                    stride,
                    until,
                }) => scans.push(Scan {
                    cell,
                    stride,
                    until,
                }),
                Item::Op(op @ Op::Update(Place::Cell(cell), ..)) => {
                    (additions.get_mut(scans.len())?).push((cell, op.added_to(cell)?));
                }
                _ => return None,
            }
        }
        let &[out, back] = &scans[..] else {
            return None;
        };
        let is_tested = |&(cell, _): &(Offset, u32)| {
            (scans.iter()).any(|scan| (cell - scan.cell) % scan.stride == 0)
        };
        let keeps_its_way = !additions.iter().flatten().any(is_tested);
        (head == 0 && out.stride == -back.stride && keeps_its_way).then_some(Self {
            out,
            back,
            additions,
        })
    }

    fn shortened(&self, counter: Offset, cells: Cells) -> Option<Vec<Op>> {
        let Self { out, back, .. } = *self;
        let [before, far, after] = &self.additions;
        let steps = before
            .iter()
            .chain(after)
            .filter(|(cell, _)| *cell == counter);
        let step = steps.fold(0, |sum, (_, number)| number.wrapping_add(sum));
        let all = Operand::Scaled(Place::Cell(counter), turn_factor(step, cells)?);

        let (mut ops, mut guards) = (Vec::new(), Vec::new());
        let retraces = back.until == out.until && back.cell == out.cell - out.stride;
        if retraces {
            guards.push(compare(back, 0, Op::IfZero, cells));
        } else {
            ops.extend(self.turns(Operand::Constant));
            ops.push(Op::If(Place::Cell(counter)));
        }
        // On a trail of just the wrong length, a cell at the far end is the counter.
        for (cell, _) in far {
            let distance = counter - cell;
            if distance % out.stride == 0 && distance / out.stride >= 0 {
                guards.push(compare(out, distance, Op::If, cells));
            }
        }
        ops.push(Op::Update(TURNS, Operator::Set, Operand::Constant(1)));
        ops.extend(guards.concat());
        ops.push(Op::Update(TURNS, Operator::Set, all));
        ops.extend(guards.iter().map(|_| Op::EndIf));
        ops.extend(self.turns(|number| Operand::Scaled(TURNS, number)));
        ops.extend((!retraces).then_some(Op::EndIf));
        Some(ops)
    }

    /// A turn that adds `amount` of each number.
    fn turns(&self, amount: impl Fn(u32) -> Operand) -> Vec<Op> {
        let add =
            |&(cell, number): &_| Op::Update(Place::Cell(cell), Operator::Add, amount(number));
        let [before, far, after] = self.additions.each_ref().map(|it| it.iter().map(&add));
        let out = before.chain([self.out.op()]).chain(far);
        out.chain([self.back.op()]).chain(after).collect()
    }
}

/// Opens a branch that tests what is zero if `scan` would stop `distance` cells on.
fn compare(scan: Scan, distance: Offset, test: fn(Place) -> Op, cells: Cells) -> Vec<Op> {
    let cell = Place::Cell(scan.cell + distance);
    if scan.until == 0 {
        return vec![test(cell)];
    }
    vec![
        Op::Update(SCRATCH, Operator::Set, Operand::Constant(scan.until)),
        Op::Update(SCRATCH, Operator::Add, Operand::Scaled(cell, cells.max())),
        test(SCRATCH),
    ]
}
