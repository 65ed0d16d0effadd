//! Which cells the window must show, and where it stands.

use super::item::Item;
use crate::optimize::ir::{Op, Operand, Place};

/// The widest window. Where the tape has no room for a whole window, each move copies one.
const MAX_WIDTH: i64 = 256;

/// How many items ahead the window is placed for, when it has to move.
const LOOKAHEAD: usize = 32;

/// The offsets from `first` to `last`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    first: i64,
    last: i64,
}

impl Extent {
    const NOTHING: Self = Self {
        first: i64::MAX,
        last: i64::MIN,
    };

    fn of_place(place: Place) -> Self {
        match place {
            Place::Cell(offset) => Self {
                first: offset.into(),
                last: offset.into(),
            },
            Place::Temp(_) => Self::NOTHING,
        }
    }

    pub(super) fn of(op: Op) -> Self {
        match op {
            Op::Update(to, _, Operand::Scaled(from, _)) => {
                Self::of_place(to).and(Self::of_place(from))
            }
            Op::Update(place, ..) | Op::If(place) | Op::IfZero(place) => Self::of_place(place),
            Op::Scan { cell, .. } | Op::Effect(_, cell) | Op::Loop(cell) | Op::Repeat(cell) => {
                Self::of_place(Place::Cell(cell))
            }
            Op::Move(_) | Op::EndIf => Self::NOTHING,
        }
    }

    fn is_empty(self) -> bool {
        self.first > self.last
    }

    pub(super) fn width(self) -> i64 {
        if self.is_empty() {
            0
        } else {
            self.last - self.first + 1
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            last: self.last.max(other.last),
        }
    }
}

/// The cells that each item names, which for an item that opens a body includes the body's.
pub(super) struct Extents {
    each: Vec<Extent>,
    /// The width of the window.
    pub(super) width: i64,
}

impl Extents {
    pub(super) fn new(items: &[Item]) -> Self {
        let own = |item: &Item| match *item {
            Item::Op(op) => Extent::of(op),
            Item::Print(_) | Item::Else => Extent::NOTHING,
        };
        let mut each: Vec<Extent> = items.iter().map(own).collect();
        let mut all = Extent::of_place(Place::Cell(0));
        let mut open: Vec<usize> = Vec::new();
        for (at, item) in items.iter().enumerate() {
            let extent = match item {
                Item::Op(op) if op.opens() => {
                    open.push(at);
                    continue;
                }
                Item::Op(op) if op.closes() => open.pop().map_or(each[at], |start| each[start]),
                _ => each[at],
            };
            let parent = open.last().map_or(&mut all, |&start| &mut each[start]);
            *parent = parent.and(extent);
        }
        let width = all.width().min(MAX_WIDTH);
        Self { each, width }
    }

    /// The offset at which the window starts before the first item.
    pub(super) fn first_place(&self) -> i64 {
        self.around(0, Extent::of_place(Place::Cell(0)))
    }

    /// The offset at which the window should start for item `at`, which needs `needed`, if it
    /// starts at `start` now. It shows a whole body if it can, so that a loop never moves it.
    pub(super) fn place(&self, at: usize, needed: Extent, start: i64) -> i64 {
        let wanted = self.widen(needed, self.each[at]);
        if wanted.is_empty() || (start <= wanted.first && wanted.last < start + self.width) {
            return start;
        }
        self.around(at, wanted)
    }

    /// Centres the window on `wanted` and what fits of the items from `at`.
    fn around(&self, at: usize, wanted: Extent) -> i64 {
        let coming = self.each[at..].iter().take(LOOKAHEAD);
        let wanted = coming.fold(wanted, |wanted, &more| self.widen(wanted, more));
        wanted.first - (self.width - wanted.width()) / 2
    }

    fn widen(&self, extent: Extent, more: Extent) -> Extent {
        let both = extent.and(more);
        if both.width() <= self.width {
            both
        } else {
            extent
        }
    }
}
