//! What is known of the cells at one point of a program.

use crate::optimize::ir::Offset;

/// How many cells are remembered, which keeps the pass linear.
const CAPACITY: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Is(u32),
    NonZero,
}

impl Fact {
    pub fn is_zero(self) -> bool {
        matches!(self, Self::Is(0))
    }
}

/// Facts about a few cells, the oldest first.
#[derive(Clone, Debug, Default)]
pub struct Facts(Vec<(Offset, Fact)>);

impl Facts {
    pub fn get(&self, cell: Offset) -> Option<Fact> {
        Some(self.0[self.position(cell)?].1)
    }

    pub fn learn(&mut self, cell: Offset, fact: Fact) {
        self.forget(cell);
        if self.0.len() == CAPACITY {
            self.0.remove(0);
        }
        self.0.push((cell, fact));
    }

    /// Learns that `cell` is not zero, unless more is known.
    pub fn learn_non_zero(&mut self, cell: Offset) {
        if self.position(cell).is_none() {
            self.learn(cell, Fact::NonZero);
        }
    }

    pub fn forget(&mut self, cell: Offset) {
        if let Some(at) = self.position(cell) {
            self.0.remove(at);
        }
    }

    pub fn move_head(&mut self, distance: Offset) {
        for (cell, _) in &mut self.0 {
            *cell -= distance;
        }
    }

    /// Keeps each fact of which `also` says as much, weakened where they differ.
    pub fn weaken(&mut self, also: impl Fn(Offset, Fact) -> Option<Fact>) {
        self.0
            .retain_mut(|(cell, fact)| match (*fact, also(*cell, *fact)) {
                (Fact::Is(ours), Some(Fact::Is(theirs))) if ours == theirs => true,
                (Fact::Is(0), _) | (_, None | Some(Fact::Is(0))) => false,
                _ => {
                    *fact = Fact::NonZero;
                    true
                }
            });
    }

    /// Keeps what holds both here and on `other` way to the same point.
    pub fn join(&mut self, other: &Self) {
        self.weaken(|cell, _| other.get(cell));
    }

    #[inline(always)]
    fn position(&self, cell: Offset) -> Option<usize> {
        let facts = self.0.as_slice();
        let mut at = facts.len();
        while at > 0 {
            at -= 1;
            if facts[at].0 == cell {
                return Some(at);
            }
        }
        None
    }
}
