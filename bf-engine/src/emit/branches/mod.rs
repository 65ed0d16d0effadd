//! Turns branches that are made of moves into `if` and `else`.
//!
//! ```text
//! cell[1] = 1; cell[2] = 0                       cell[1] = 1; cell[2] = 0
//! while cell[0] { cell[1] -= 1; head += 1 }      if cell[0] { cell[1] = 0 }
//! while cell[1] { cell[1] -= 1; …; head += 1 }   else { cell[1] = 0; … }
//!                                                head += 1
//! ```
//!
//! It follows both ways from a test, with the values that each knows, until their heads meet. The
//! window then stands still, so it needs no check, and a compiler can keep cells in registers.
//!
//! A loop's body is read as if all that is known before it held in every turn. What the end of the
//! body does not bear out is dropped, and the body is read again.

mod values;
mod way;

use std::ops::Range;

use super::item::Item;
use super::prefix::Prefix;
use crate::Cells;
use crate::optimize::ir::{Offset, Op, Place};
use values::{CAPACITY, Value, Values};
use way::Way;

/// A larger program is mostly bytecode, and is left as it is.
const MAX_ITEMS: usize = 32 * 1024;

/// How often each item may be read, on average. After that, bodies are copied.
const READINGS: usize = 16;

/// So are deeper bodies, since reading them recurses.
const MAX_DEPTH: usize = 48;

/// How many items and bodies after a test its two ways may meet.
const LOOKAHEAD: usize = 6;

/// `items`, which run after `prefix`, with the branches that can be proved.
pub(super) fn resolve(items: Vec<Item>, prefix: &Prefix, cells: Cells) -> Vec<Item> {
    if items.len() > MAX_ITEMS {
        return items;
    }
    let items = scans_as_loops(items);
    let mut way = Way {
        items: Vec::new(),
        lead: 0,
        values: Values::default(),
    };
    // Programs mostly work to the right of where they start.
    for cell in (-4..CAPACITY as Offset - 4).rev() {
        let value = prefix.cell(cell, cells);
        way.values.set(cell, Some(Value::exactly(value)));
    }
    let mut reader = Reader {
        items: &items,
        ends: ends(&items),
        invariants: vec![None; items.len()],
        fuel: READINGS * items.len(),
        depth: 0,
        max: cells.max(),
    };
    reader.read(0..items.len(), &mut way);
    loops_as_scans(way.items)
}

struct Reader<'a> {
    items: &'a [Item],
    /// For each item, the index after it and its body.
    ends: Vec<usize>,
    /// For each loop that has been read again, the most that can hold at the top of its body.
    invariants: Vec<Option<Values>>,
    fuel: usize,
    depth: usize,
    max: u32,
}

impl Reader<'_> {
    fn read(&mut self, Range { mut start, end }: Range<usize>, way: &mut Way) {
        while start < end {
            self.fuel = self.fuel.saturating_sub(1);
            start = match self.test(start) {
                Some(test) => self.block(test, start..end, way),
                None => {
                    way.follow(&self.items[start], self.max);
                    start + 1
                }
            };
        }
    }

    fn test(&self, at: usize) -> Option<Op> {
        match self.items[at] {
            Item::Op(op) if op.opens() => Some(op),
            _ => None,
        }
    }

    /// Reads the block at the start of `rest`, and returns where `way` goes on.
    fn block(&mut self, test: Op, rest: Range<usize>, way: &mut Way) -> usize {
        let (enters, end) = (way.enters(test), self.ends[rest.start]);
        if enters == Some(false) {
            return end;
        }
        if self.depth == 0 {
            // This keeps offsets small.
            way.catch_up(0);
        }
        self.depth += 1;
        let next = match self.body(test, rest.start, way) {
            None => {
                (self.items[rest.start..end].iter()).for_each(|item| way.push(item));
                way.values = Values::default();
                end
            }
            Some(taken) if matches!(test, Op::Loop(_)) && taken.enters(test) != Some(false) => {
                repeat(test, taken, way);
                end
            }
            Some(mut taken) if enters == Some(true) => {
                way.items.append(&mut taken.items);
                (way.lead, way.values) = (taken.lead, taken.values);
                end
            }
            Some(taken) => self.branch(test, taken, end..rest.end, way),
        };
        self.depth -= 1;
        next
    }

    /// The way through the body that opens `at`, in any turn of it, unless that costs too much.
    fn body(&mut self, test: Op, at: usize, way: &Way) -> Option<Way> {
        while self.fuel > 0 && self.depth <= MAX_DEPTH {
            let mut taken = way.fork(test, true);
            if let Some(invariant) = &self.invariants[at] {
                taken.values.join(invariant);
                taken.assume(test, true);
            }
            let mut top = taken.values.clone();
            self.read(at + 1..self.ends[at] - 1, &mut taken);
            let may_repeat = matches!(test, Op::Loop(_)) && taken.enters(test) != Some(false);
            if !may_repeat || !top.drop_unless(&taken.fork(test, true).values) {
                return Some(taken);
            }
            self.invariants[at] = Some(top);
        }
        None
    }

    /// Adds a body that runs at most once, and as much of the `rest` as brings the heads together.
    fn branch(&mut self, test: Op, mut taken: Way, rest: Range<usize>, way: &mut Way) -> usize {
        let mut skipped = way.fork(test, false);
        let (length, lead, values) = (taken.items.len(), taken.lead, taken.values.clone());
        let met = self.meet(rest.clone(), [&mut taken, &mut skipped]);
        if met.is_none() {
            taken.items.truncate(length);
            (taken.lead, taken.values, skipped) = (lead, values, way.fork(test, false));
            taken.catch_up(way.lead);
        }
        way.push(&Item::Op(match test {
            Op::Loop(cell) => Op::If(Place::Cell(cell)),
            _ => test,
        }));
        way.items.append(&mut taken.items);
        if !skipped.items.is_empty() {
            way.items.push(Item::Else);
            way.items.append(&mut skipped.items);
        }
        way.items.push(Item::Op(Op::EndIf));
        taken.values.join(&skipped.values);
        (way.lead, way.values) = (taken.lead, taken.values);
        met.unwrap_or(rest.start)
    }

    /// Reads on along both ways until their heads meet, and returns where that is.
    fn meet(&mut self, rest: Range<usize>, mut ways: [&mut Way; 2]) -> Option<usize> {
        let (mut at, mut left) = (rest.start, LOOKAHEAD);
        while ways[0].lead != ways[1].lead {
            if at == rest.end || left == 0 {
                return None;
            }
            // No body is written twice.
            if let Some(test) = self.test(at)
                && ways[0].enters(test)? & ways[1].enters(test)?
            {
                return None;
            }
            for way in &mut ways {
                self.read(at..self.ends[at], way);
            }
            (at, left) = (self.ends[at], left - 1);
        }
        Some(at)
    }
}

/// Adds to `way` a loop, each turn of which is `turn`.
fn repeat(test: Op, mut turn: Way, way: &mut Way) {
    let Op::Loop(cell) = test else {
        unreachable!("only a loop repeats")
    };
    turn.catch_up(way.lead);
    way.push(&Item::Op(test));
    way.items.append(&mut turn.items);
    way.push(&Item::Op(Op::Repeat(cell)));
    if way.enters(test).is_none() {
        turn.values.join(&way.values);
    }
    way.values = turn.values;
    way.assume(test, false);
}

fn ends(items: &[Item]) -> Vec<usize> {
    let (mut ends, mut open) = (Vec::from_iter(1..=items.len()), Vec::new());
    for (at, item) in items.iter().enumerate() {
        match item {
            Item::Op(op) if op.opens() => open.push(at),
            Item::Op(op) if op.closes() => ends[open.pop().expect("brackets pair up")] = at + 1,
            _ => {}
        }
    }
    ends
}

/// A scan for zero may be a branch too.
fn scans_as_loops(items: Vec<Item>) -> Vec<Item> {
    let mut done = Vec::with_capacity(items.len());
    for item in items {
        match item {
            Item::Op(Op::Scan {
                cell,
                stride,
                until: 0,
            }) => done.extend([Op::Loop(cell), Op::Move(stride), Op::Repeat(cell)].map(Item::Op)),
            _ => done.push(item),
        }
    }
    done
}

fn loops_as_scans(items: Vec<Item>) -> Vec<Item> {
    let mut done = Vec::with_capacity(items.len());
    for item in items {
        match (&done[..], &item) {
            (
                &[.., Item::Op(Op::Loop(cell)), Item::Op(Op::Move(stride))],
                Item::Op(Op::Repeat(_)),
            ) => {
                done.truncate(done.len() - 2);
                done.push(Item::Op(Op::Scan {
                    cell,
                    stride,
                    until: 0,
                }));
            }
            _ => done.push(item),
        }
    }
    done
}
