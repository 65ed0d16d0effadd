//! Chooses the loops that become native code, when not all of a program can.
//!
//! A compiler spends on a statement the time in which bytecode runs it a hundred thousand times.
//! So a loop is taken only after all the loops inside it: the small ones first, then the deepest,
//! and those that read or write last. Loops of one *shape*, which differ only in where they stand,
//! share a function. Generated programs have few shapes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Range;

use super::budget::Budget;
use super::item::Item;
use crate::optimize::ir::{Offset, Op};

/// What a function costs beyond its body, in statements.
const FUNCTION: usize = 10;

/// The most that a small loop costs, with the loops in it.
const SMALL: usize = 96;

/// How deep native blocks may nest. Deep blocks become nested calls, which use the caller's stack.
const MAX_HEIGHT: usize = 512;

/// Which part of a program becomes native code.
pub(super) enum Native {
    All,
    /// These loops, in order. The rest becomes bytecode.
    Loops(Vec<NativeLoop>),
}

pub(super) struct NativeLoop {
    pub(super) items: Range<usize>,
    /// The cell that it tests.
    pub(super) cell: Offset,
    pub(super) shape: usize,
}

/// A loop, or at index 0 the whole program.
#[derive(Default)]
struct Candidate {
    items: Range<usize>,
    cell: Offset,
    parent: usize,
    children: Vec<usize>,
    /// How many of those are native.
    native_children: usize,
    /// The loops around it, and the blocks around it.
    depth: usize,
    level: usize,
    /// The level of the deepest block in it.
    deepest: usize,
    /// Its statements, with those of the loops in it.
    weight: usize,
    has_effects: bool,
    /// Its shape, once it is native.
    shape: Option<usize>,
}

pub(super) fn choose(items: &[Item], budget: Budget) -> Native {
    let mut loops = survey(items);
    let in_loops: usize = loops[0].children.iter().map(|&at| loops[at].weight).sum();
    if loops[0].weight - in_loops <= budget.native_outside
        && in_loops <= budget.native_in_loops
        && loops[0].deepest <= MAX_HEIGHT
    {
        return Native::All;
    }
    take_best(items, &mut loops, budget.native_in_loops);
    let chosen = loops.iter().filter_map(|candidate| {
        // A lone loop of reads and writes gains too little from being native.
        let pays = !candidate.children.is_empty() || !candidate.has_effects;
        let is_outermost = loops[candidate.parent].shape.is_none();
        Some(NativeLoop {
            shape: candidate.shape.filter(|_| pays && is_outermost)?,
            items: candidate.items.clone(),
            cell: candidate.cell,
        })
    });
    Native::Loops(chosen.collect())
}

fn take_best(items: &[Item], loops: &mut [Candidate], budget: usize) {
    let rank = |loops: &[Candidate], at: usize| {
        let Candidate { weight, depth, .. } = loops[at];
        let is_quiet = !loops[at].has_effects;
        (is_quiet, weight <= SMALL, depth, Reverse(weight), at)
    };
    let innermost = (1..loops.len()).filter(|&at| loops[at].children.is_empty());
    let mut ready: BinaryHeap<_> = innermost.map(|at| rank(loops, at)).collect();
    let mut shapes = Shapes::default();
    while let Some((.., at)) = ready.pop() {
        let candidate = &loops[at];
        if candidate.weight > budget || candidate.deepest - candidate.level > MAX_HEIGHT {
            continue;
        }
        let shape = shapes.of(candidate, loops, items);
        // Its children no longer need functions of their own.
        let inner = candidate.children.iter().filter_map(|&at| loops[at].shape);
        inner.clone().for_each(|child| shapes.remove(child));
        shapes.add(shape);
        if shapes.cost > budget {
            shapes.remove(shape);
            inner.for_each(|child| shapes.add(child));
            continue;
        }
        let parent = candidate.parent;
        loops[at].shape = Some(shape);
        loops[parent].native_children += 1;
        if parent != 0 && loops[parent].native_children == loops[parent].children.len() {
            ready.push(rank(loops, parent));
        }
    }
}

/// The shapes of loops, and what the functions of those in use cost.
#[derive(Default)]
struct Shapes {
    /// By a loop's own items, with just the test of each loop in it, and the shapes of those.
    numbers: HashMap<(Vec<Item>, Vec<Option<usize>>), usize>,
    /// For each, the cost of its function, and how many loops call that.
    each: Vec<(usize, usize)>,
    cost: usize,
}

impl Shapes {
    fn of(&mut self, candidate: &Candidate, loops: &[Candidate], items: &[Item]) -> usize {
        let placed = |item: &Item| item.shifted(-candidate.cell);
        let (mut own, mut inner, mut next) = (Vec::new(), Vec::new(), candidate.items.start);
        for child in candidate.children.iter().map(|&at| &loops[at]) {
            own.extend(items[next..=child.items.start].iter().map(placed));
            inner.push(child.shape);
            next = child.items.end;
        }
        own.extend(items[next..candidate.items.end].iter().map(placed));
        *self.numbers.entry((own, inner)).or_insert_with(|| {
            self.each.push((candidate.weight + FUNCTION, 0));
            self.each.len() - 1
        })
    }

    fn add(&mut self, shape: usize) {
        let (cost, callers) = &mut self.each[shape];
        self.cost += if *callers == 0 { *cost } else { 0 };
        *callers += 1;
    }

    fn remove(&mut self, shape: usize) {
        let (cost, callers) = &mut self.each[shape];
        *callers -= 1;
        self.cost -= if *callers == 0 { *cost } else { 0 };
    }
}

fn survey(items: &[Item]) -> Vec<Candidate> {
    let mut loops = vec![Candidate::default()];
    let (mut current, mut level) = (0, 0);
    for (at, item) in items.iter().enumerate() {
        if let Item::Op(Op::Loop(cell)) = *item {
            loops.push(Candidate {
                items: at..at,
                cell,
                parent: current,
                depth: loops[current].depth + 1,
                level,
                ..Candidate::default()
            });
            let child = loops.len() - 1;
            loops[current].children.push(child);
            current = child;
        }
        let candidate = &mut loops[current];
        candidate.weight += weight(item);
        match item {
            Item::Print(_) | Item::Op(Op::Effect(..)) => candidate.has_effects = true,
            Item::Op(op) if op.opens() => level += 1,
            Item::Op(op) if op.closes() => level -= 1,
            _ => {}
        }
        candidate.deepest = candidate.deepest.max(level);
        if let Item::Op(Op::Repeat(_)) = item {
            candidate.items.end = at + 1;
            let Candidate {
                deepest,
                has_effects,
                weight,
                ..
            } = *candidate;
            current = candidate.parent;
            loops[current].deepest = loops[current].deepest.max(deepest);
            loops[current].has_effects |= has_effects;
            loops[current].weight += weight;
        }
    }
    loops
}

/// What an item costs a compiler, where an update costs 1.
fn weight(item: &Item) -> usize {
    match item {
        Item::Op(Op::Scan { .. }) => 10,
        Item::Op(Op::Move(_)) => 8,
        Item::Print(_) | Item::Op(Op::Effect(..)) => 4,
        Item::Op(Op::Repeat(_) | Op::EndIf) | Item::Else => 0,
        Item::Op(_) => 1,
    }
}
