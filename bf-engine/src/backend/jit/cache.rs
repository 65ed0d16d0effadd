//! Keeps cells in registers.
//!
//! Within straight-line code a cell is loaded at its first use and stored at the end. In a loop
//! that stays in one place, the busiest cells are *pinned*: they keep their registers throughout.

use super::target::{Register, Source, Target};
use crate::optimize::ir::{Node, Offset, Op, Operand, Place};

/// An update may need this many registers that are not pinned.
const UNPINNED: usize = 2;

/// A longer loop is not searched for cells to pin.
const MAX_PINNED_LOOP: usize = 256;

#[derive(Clone, Copy)]
pub struct Held {
    pub cell: Offset,
    pub register: Register,
    /// Whether the tape's copy may be out of date.
    pub dirty: bool,
}

pub struct Cache {
    free: Vec<Register>,
    /// The least recently used first.
    held: Vec<Held>,
    pinned: Vec<Held>,
}

/// What is about to be done with a cell.
#[derive(Clone, Copy)]
pub enum Access {
    Read,
    Change,
    Overwrite,
}

impl Cache {
    pub fn new(registers: impl Iterator<Item = Register>) -> Self {
        Self {
            free: registers.collect(),
            held: Vec::new(),
            pinned: Vec::new(),
        }
    }

    pub fn pinned(&self) -> &[Held] {
        &self.pinned
    }

    pub fn find(&self, cell: Offset) -> Option<Register> {
        Some(
            position(&self.pinned, cell)
                .or_else(|| position(&self.held, cell))?
                .1
                .register,
        )
    }

    /// The register for `cell`, loaded if its value is needed.
    pub fn fetch(&mut self, cell: Offset, access: Access, target: &mut impl Target) -> Register {
        if let Some((_, pinned)) = position(&self.pinned, cell) {
            return pinned.register;
        }
        let mut held = match position(&self.held, cell) {
            Some((at, _)) => self.held.remove(at),
            None => {
                let register = self.vacate(target);
                if !matches!(access, Access::Overwrite) {
                    target.load(register, cell);
                }
                Held {
                    cell,
                    register,
                    dirty: false,
                }
            }
        };
        held.dirty |= !matches!(access, Access::Read);
        self.held.push(held);
        held.register
    }

    /// Gives up `cell`, whose value is no longer needed. A pinned cell keeps its register.
    pub fn discard(&mut self, cell: Offset) {
        if let Some((at, held)) = position(&self.held, cell) {
            self.held.remove(at);
            self.free.push(held.register);
        }
    }

    /// Brings the tape up to date, but for pinned cells.
    pub fn flush(&mut self, target: &mut impl Target) {
        for held in &mut self.held {
            held.save(target);
            held.dirty = false;
        }
    }

    /// Forgets the flushed cells, at a point that other code jumps to.
    pub fn clear(&mut self) {
        while let Some(held) = self.held.pop() {
            self.free.push(held.register);
        }
    }

    pub fn move_head(&mut self, distance: Offset) {
        for held in &mut self.held {
            held.cell -= distance;
        }
    }

    /// Pins the busiest cells of `whole_loop`, and says whether it did. The cache must be clear.
    pub fn pin(&mut self, whole_loop: &[Node], target: &mut impl Target) -> bool {
        if !self.pinned.is_empty() || whole_loop.len() > MAX_PINNED_LOOP {
            return false;
        }
        let Some(mut uses) = uses(whole_loop) else {
            return false;
        };
        uses.sort_by_key(|used| std::cmp::Reverse(used.weight));
        let spare = if uses.len() <= self.free.len() {
            0
        } else {
            UNPINNED
        };
        for Use { cell, written, .. } in uses.into_iter().take(self.free.len() - spare) {
            let register = self.vacate(target);
            target.load(register, cell);
            self.pinned.push(Held {
                cell,
                register,
                dirty: written,
            });
        }
        true
    }

    pub fn unpin(&mut self, target: &mut impl Target) {
        while let Some(held) = self.pinned.pop() {
            held.save(target);
            self.free.push(held.register);
        }
    }

    fn vacate(&mut self, target: &mut impl Target) -> Register {
        self.free.pop().unwrap_or_else(|| {
            let oldest = self.held.remove(0);
            oldest.save(target);
            oldest.register
        })
    }
}

impl Held {
    pub fn save(&self, target: &mut impl Target) {
        if self.dirty {
            target.store(self.cell, Source::Register(self.register));
        }
    }
}

/// A plain loop, since this runs for every operand and users build it unoptimized.
fn position(all: &[Held], cell: Offset) -> Option<(usize, Held)> {
    let mut at = 0;
    while at < all.len() {
        if all[at].cell == cell {
            return Some((at, all[at]));
        }
        at += 1;
    }
    None
}

struct Use {
    cell: Offset,
    weight: u32,
    written: bool,
}

/// The cells of a loop that never moves the head and has no effects.
fn uses(whole_loop: &[Node]) -> Option<Vec<Use>> {
    let leaves = |node: &Node| matches!(node.op, Op::Move(_) | Op::Scan { .. } | Op::Effect(..));
    if whole_loop.iter().rev().any(leaves) {
        return None;
    }
    let mut uses: Vec<Use> = Vec::new();
    let mut depth = 0;
    for node in whole_loop {
        let mut count = |place, written| {
            let Place::Cell(cell) = place else { return };
            let weight = 1 << (2 * depth).min(16);
            match uses.iter_mut().find(|used| used.cell == cell) {
                Some(used) => {
                    (used.weight, used.written) = (used.weight + weight, used.written | written)
                }
                None => uses.push(Use {
                    cell,
                    weight,
                    written,
                }),
            }
        };
        match node.op {
            Op::Update(to, _, operand) => {
                count(to, true);
                if let Operand::Scaled(from, _) = operand {
                    count(from, false);
                }
            }
            Op::If(tested) | Op::IfZero(tested) => count(tested, false),
            Op::Loop(_) => depth += 1,
            Op::Repeat(cell) => {
                count(Place::Cell(cell), false);
                depth -= 1;
            }
            _ => {}
        }
    }
    Some(uses)
}
