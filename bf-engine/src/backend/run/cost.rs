//! What hot code is charged.
//!
//! Time follows steps: a step is about one machine instruction. And no step moves the head more
//! than [`BYTES_PER_STEP`], so a slice of steps cannot take it far. That is why hot code needs no
//! test of the tape's ends: it is given all the tape that its slice could reach.

use crate::Cells;
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Place};

/// The farthest that one step moves the head.
const BYTES_PER_STEP: u64 = 32;

/// A branch that costs no more than this is charged to the code round it, taken or not.
const SMALL_BRANCH: u32 = 8;

/// The most that is charged at once. A 32-bit immediate holds it.
const MAX_CHARGE: u32 = i32::MAX as u32;

/// How a scan is charged: after a few single cells, a chunk at a time and in advance.
#[derive(Clone, Copy, Debug)]
pub struct ScanPlan {
    /// The cells that are tested first, at no charge of their own.
    pub singles: i32,
    /// The cells that are tested in one chunk.
    pub chunk: i32,
    /// The charge for a chunk.
    pub steps: u32,
    /// Whether a chunk is the cells in [`Self::WINDOW`] bytes, for vector instructions to test.
    #[allow(dead_code, reason = "only machine code has vectors")]
    pub windowed: bool,
}

impl ScanPlan {
    pub const WINDOW: i32 = 64;

    pub fn of(stride: Offset, cells: Cells) -> Self {
        let size = cells.bytes() as i32;
        let bytes = stride.abs() * size;
        // With fewer than eight cells in a window, plain tests are quicker.
        let windowed = bytes <= 8;
        let chunk = if windowed {
            (Self::WINDOW - size) / bytes + 1
        } else {
            8
        };
        // A vector load stalls on the narrow stores just before it, so it pays only on a long scan.
        let singles = 10;
        Self {
            singles,
            chunk,
            steps: 6 + travel(stride * chunk, cells),
            windowed,
        }
    }
}

/// The charges of a region.
pub struct Costs {
    /// At each loop, the charge for a turn. At each branch, the charge for taking it.
    pub charges: Vec<u32>,
    /// The charge for the code outside them all.
    pub outside: u32,
    pub reach: Reach,
}

/// How far from where the head starts hot code can touch the tape, in cells.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// How far from the head a cell is named, plus how far the head may move unpaid.
    unpaid: i64,
    per_step: i64,
}

impl Reach {
    #[inline(always)]
    pub fn with_fuel(self, fuel: i64) -> i64 {
        self.unpaid + if fuel > 0 { fuel * self.per_step } else { 0 }
    }
}

impl Costs {
    pub fn of(nodes: &[Node], cells: Cells) -> Self {
        let mut charges = vec![0; nodes.len()];
        let mut open = Vec::new();
        let (mut sum, mut moves, mut widest) = (0u32, 0, 0);
        for (at, node) in nodes.iter().enumerate() {
            let distance = distance(node.op, cells);
            moves += i64::from(distance.abs());
            widest = widest.max(width(node.op));
            sum = (sum + work(node.op) + travel(distance, cells)).min(MAX_CHARGE);
            if node.op.opens() {
                open.push((at, std::mem::take(&mut sum)));
            } else if node.op.closes() {
                let (start, before) = open.pop().expect("brackets pair up");
                if matches!(node.op, Op::Repeat(_)) || sum > SMALL_BRANCH {
                    charges[start] = std::mem::take(&mut sum);
                }
                sum = (sum + before).min(MAX_CHARGE);
            }
        }
        // Code may resume in a turn that an earlier slice paid for, and a branch is charged without
        // a pause. Either lets each move run once more.
        let unpaid = i64::from(widest) + 2 * moves + i64::from(ScanPlan::WINDOW);
        let per_step = BYTES_PER_STEP as i64 / cells.bytes() as i64;
        Self {
            charges,
            outside: sum,
            reach: Reach { unpaid, per_step },
        }
    }
}

fn work(op: Op) -> u32 {
    match op {
        Op::Update(_, Operator::Divide, _) => 12,
        Op::Update(_, Operator::Set | Operator::Add, _) => 1,
        Op::Update(..) => 3,
        Op::Move(_) | Op::EndIf => 0,
        Op::Loop(_) | Op::If(_) | Op::IfZero(_) => 2,
        Op::Repeat(_) | Op::Scan { .. } => 4,
        // The engine does this itself, and users build it unoptimized.
        Op::Effect(..) => 400,
    }
}

/// How far `op` can move the head, apart from the chunks of a scan.
fn distance(op: Op, cells: Cells) -> Offset {
    match op {
        Op::Move(distance) => distance,
        Op::Scan { stride, .. } => stride * ScanPlan::of(stride, cells).singles,
        _ => 0,
    }
}

/// The charge for moving the head by `distance`.
fn travel(distance: Offset, cells: Cells) -> u32 {
    (u64::from(distance.unsigned_abs()) * cells.bytes() as u64).div_ceil(BYTES_PER_STEP) as u32
}

/// How far from the head `op` names a cell.
fn width(op: Op) -> Offset {
    let of = |place| match place {
        Place::Cell(cell) => Offset::abs(cell),
        Place::Temp(_) => 0,
    };
    match op {
        Op::Update(to, _, Operand::Scaled(from, _)) => of(to).max(of(from)),
        Op::Update(place, ..) | Op::If(place) | Op::IfZero(place) => of(place),
        Op::Scan { cell, .. } | Op::Effect(_, cell) | Op::Loop(cell) | Op::Repeat(cell) => {
            cell.abs()
        }
        Op::Move(_) | Op::EndIf => 0,
    }
}
