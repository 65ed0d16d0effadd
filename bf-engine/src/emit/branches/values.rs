//! What the cells near the head may hold.

use crate::optimize::ir::Offset;

/// How many cells are remembered, which keeps each operation's cost constant.
pub(super) const CAPACITY: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// The smaller number first. Two are enough for a flag.
    OneOf([u32; 2]),
    NonZero,
}

impl Value {
    pub(super) const fn exactly(number: u32) -> Self {
        Self::OneOf([number; 2])
    }

    pub(super) fn is_zero(self) -> Option<bool> {
        match self {
            Self::OneOf([_, 0]) => Some(true),
            Self::OneOf([0, _]) => None,
            _ => Some(false),
        }
    }

    /// What can be said of a cell that has this value or `other`.
    pub(super) fn or(self, other: Self) -> Option<Self> {
        if let (Self::OneOf([a, b]), Self::OneOf([c, d])) = (self, other) {
            let (low, high) = (a.min(c), b.max(d));
            let is_end = |number| number == low || number == high;
            if is_end(a) && is_end(b) && is_end(c) && is_end(d) {
                return Some(Self::OneOf([low, high]));
            }
        }
        (self.is_zero() == Some(false) && other.is_zero() == Some(false)).then_some(Self::NonZero)
    }
}

/// The values of a few cells, by their offset from the head, the oldest first.
#[derive(Clone, Debug, Default)]
pub(super) struct Values(Vec<(Offset, Value)>);

impl Values {
    pub(super) fn get(&self, cell: Offset) -> Option<Value> {
        Some(self.0[self.position(cell)?].1)
    }

    pub(super) fn set(&mut self, cell: Offset, value: Option<Value>) {
        if let Some(at) = self.position(cell) {
            self.0.remove(at);
        }
        if let Some(value) = value {
            if self.0.len() == CAPACITY {
                self.0.remove(0);
            }
            self.0.push((cell, value));
        }
    }

    /// Learns from a test of `cell`.
    pub(super) fn assume(&mut self, cell: Offset, is_zero: bool) {
        let value = match self.get(cell) {
            _ if is_zero => Value::exactly(0),
            Some(Value::OneOf([0, other])) if other != 0 => Value::exactly(other),
            Some(value) if value.is_zero() == Some(false) => value,
            _ => Value::NonZero,
        };
        self.set(cell, Some(value));
    }

    pub(super) fn move_head(&mut self, distance: Offset) {
        for (cell, _) in &mut self.0 {
            *cell -= distance;
        }
    }

    /// Keeps what holds both here and on the `other` way to the same point.
    pub(super) fn join(&mut self, other: &Self) {
        self.0.retain_mut(|(cell, value)| {
            let either = other.get(*cell).and_then(|theirs| theirs.or(*value));
            either.map(|either| *value = either).is_some()
        });
    }

    /// Drops all that `other` does not bear out, and returns whether there was any.
    pub(super) fn drop_unless(&mut self, other: &Self) -> bool {
        let before = self.0.len();
        (self.0)
            .retain(|&(cell, value)| other.get(cell).and_then(|it| it.or(value)) == Some(value));
        self.0.len() < before
    }

    /// Users build this unoptimized, where an iterator would take several times as long.
    fn position(&self, cell: Offset) -> Option<usize> {
        let (cells, mut at) = (self.0.as_slice(), self.0.len());
        while at > 0 {
            at -= 1;
            if cells[at].0 == cell {
                return Some(at);
            }
        }
        None
    }
}
