//! Spells sweeps. The tape is cut into vectors, and masks pick the cells that each step is for.

use std::collections::BTreeMap;

use super::body::{Body, HEAD, Label};
use crate::Cells;
use crate::hot::low::{ExitId, Rule, Sweep};
use crate::optimize::ir::{Offset, Place};

/// Some cells of a vector, each with a value.
#[derive(Clone, Copy, Default)]
struct Lanes {
    mask: u128,
    values: u128,
}

/// Cells, sorted into vectors by where they lie and by a key that says what is done to them.
struct Vectors<K> {
    /// By the first cell, then the key. A cell that comes twice under one key takes a further vector.
    all: BTreeMap<Offset, BTreeMap<K, Vec<Lanes>>>,
    /// A cell at which a vector starts.
    origin: Offset,
    cells: Cells,
}

impl<K: Ord> Vectors<K> {
    fn new(origin: Offset, cells: Cells) -> Self {
        let all = BTreeMap::new();
        Self { all, origin, cells }
    }

    fn add(&mut self, key: K, cell: Offset, value: u32) {
        let size = self.cells.bytes() as Offset;
        let lane = (cell - self.origin).rem_euclid(16 / size);
        let place = |value: u32| u128::from(value & self.cells.max()) << (8 * size * lane);
        let (mask, values) = (place(u32::MAX), place(value));
        let vectors = self.all.entry(cell - lane).or_default();
        let vectors = vectors.entry(key).or_default();
        match vectors.iter_mut().find(|it| it.mask & mask == 0) {
            Some(free) => (free.mask, free.values) = (free.mask | mask, free.values | values),
            None => vectors.push(Lanes { mask, values }),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Equal,
    Different,
}

/// A part of a cell's new value. Each offset counts from that cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Term {
    /// Every written cell has one, and it comes first.
    Constant,
    Added(Offset),
    Subtracted(Offset),
}

impl Body {
    pub fn sweep(&mut self, sweep: &Sweep, outside: ExitId) {
        // Vectors start where the writes do, so that a load finds the store of the round before whole.
        let written = sweep.writes.iter().map(|write| write.cell);
        let origin = match sweep.distance {
            ..0 => written.max().map_or(0, |last| last + 1),
            _ => written.min().unwrap_or(0),
        };
        let (done, again) = (self.block(), self.repeat());
        self.checks(sweep, origin, done);
        self.writes(sweep, origin);
        self.charge(sweep.steps);
        self.move_head(sweep.distance);
        self.exit_if_outside(sweep.distance, outside);
        self.jump(again);
        self.end();
        self.end();
    }

    fn checks(&mut self, sweep: &Sweep, origin: Offset, failed: Label) {
        let mut demands = Vectors::new(origin, self.cells);
        for check in &sweep.checks {
            match check.rule {
                Rule::Is(value) => demands.add(Demand::Equal, check.cell, value),
                Rule::IsNot(value) => demands.add(Demand::Different, check.cell, value),
                Rule::Avoids { first, count } => {
                    let (max, mut code) = (self.cells.max(), self.get(Place::Cell(check.cell)));
                    code.i32_const(first as i32).i32_sub();
                    code.i32_const(max as i32).i32_and();
                    code.i32_const(count as i32).i32_lt_u();
                    self.jump_if(failed);
                }
            }
        }
        // This collects the lanes that fail.
        self.code().v128_const(0);
        for (start, demands) in demands.all {
            for (demand, lanes) in each(&demands) {
                self.vector(start);
                self.code().v128_const(lanes.values as i128);
                match demand {
                    Demand::Equal => _ = self.code().v128_xor(),
                    Demand::Different => self.equal_lanes(),
                }
                self.keep(lanes.mask);
                self.code().v128_or();
            }
        }
        self.code().v128_any_true();
        self.jump_if(failed);
    }

    /// Each new vector waits on the stack, with its address, until all have been worked out.
    fn writes(&mut self, sweep: &Sweep, origin: Offset) {
        let mut terms = Vectors::new(origin, self.cells);
        for write in &sweep.writes {
            let added = write.added.iter().map(|it| Term::Added(it - write.cell));
            let subtracted = (write.subtracted.iter()).map(|it| Term::Subtracted(it - write.cell));
            terms.add(Term::Constant, write.cell, write.constant);
            (added.chain(subtracted)).for_each(|term| terms.add(term, write.cell, 0));
        }
        for (&start, terms) in &terms.all {
            self.code().local_get(HEAD);
            self.vector(start);
            each(terms).for_each(|(term, lanes)| self.term(start, term, lanes));
        }
        for &start in terms.all.keys().rev() {
            let access = self.cell(start);
            self.code().v128_store(access);
        }
    }

    /// Applies `term` to the vector on the stack, which is for the cells from `start` on.
    fn term(&mut self, start: Offset, term: Term, lanes: Lanes) {
        let (Term::Added(offset) | Term::Subtracted(offset)) = term else {
            self.keep(!lanes.mask);
            self.code().v128_const(lanes.values as i128).v128_or();
            return;
        };
        self.vector(start + offset);
        self.keep(lanes.mask);
        match (term, self.cells) {
            (Term::Added(_), Cells::U8) => self.code().i8x16_add(),
            (Term::Added(_), Cells::U16) => self.code().i16x8_add(),
            (Term::Added(_), Cells::U32) => self.code().i32x4_add(),
            (_, Cells::U8) => self.code().i8x16_sub(),
            (_, Cells::U16) => self.code().i16x8_sub(),
            (_, Cells::U32) => self.code().i32x4_sub(),
        };
    }

    /// Pushes the cells from `start` on.
    fn vector(&mut self, start: Offset) {
        let access = self.cell(start);
        self.code().local_get(HEAD).v128_load(access);
    }

    /// Clears all bits but those of `mask` in the vector on the stack.
    fn keep(&mut self, mask: u128) {
        if mask != u128::MAX {
            self.code().v128_const(mask as i128).v128_and();
        }
    }
}

fn each<K: Copy>(vectors: &BTreeMap<K, Vec<Lanes>>) -> impl Iterator<Item = (K, Lanes)> {
    (vectors.iter()).flat_map(|(&key, all)| all.iter().map(move |&lanes| (key, lanes)))
}
