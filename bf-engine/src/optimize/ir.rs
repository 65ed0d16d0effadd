//! The intermediate representation.
//!
//! A program is a flat list of small operations in which brackets pair up, so that no pass and no
//! back end needs to recurse. Cells are named by their offset from the head, and arithmetic is
//! modulo the cell's range unless an operator says otherwise.

mod text;

use std::ops::Range;

use crate::Cells;

pub use text::statement;
#[cfg(feature = "cli")]
pub(crate) use text::{name, shift, update};

/// A distance along the tape, in cells. Right is positive.
pub type Offset = i32;

/// A variable as wide as a cell. It is set before it is read, and is dead at every operation but
/// [`Op::Update`], [`Op::If`], [`Op::IfZero`] and [`Op::EndIf`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Temp(pub u8);

impl Temp {
    /// How many there are. They fit in the registers of every back end.
    pub const COUNT: u8 = 5;
}

/// Some temps, a bit for each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Temps(pub u8);

impl Temps {
    pub const NONE: Self = Self(0);

    /// The temp that `place` is, if any.
    #[inline(always)]
    pub fn of(place: Place) -> Self {
        match place {
            Place::Cell(_) => Self::NONE,
            Place::Temp(Temp(index)) => Self(1 << index),
        }
    }
}

/// Something that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// A cell of the tape.
    Cell(Offset),
    /// A variable.
    Temp(Temp),
}

impl Place {
    /// `==`, which is a call in an unoptimized build.
    #[inline(always)]
    pub(crate) fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Cell(this), Self::Cell(that)) => this == that,
            (Self::Temp(this), Self::Temp(that)) => this.0 == that.0,
            _ => false,
        }
    }

    pub(crate) fn cell(self) -> Option<Offset> {
        match self {
            Self::Cell(cell) => Some(cell),
            Self::Temp(_) => None,
        }
    }
}

/// The right side of an [`Op::Update`]. Its numbers are at most a cell's largest value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// A number.
    Constant(u32),
    /// A place's value times a number.
    Scaled(Place, u32),
}

/// How an [`Op::Update`] combines the old value with its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `to = operand`
    Set,
    /// `to += operand`
    Add,
    /// `to *= operand`
    Multiply,
    /// `to = min(to, operand)`
    Min,
    /// `to /= operand`, where division by zero gives zero.
    Divide,
    /// `to += operand`, stopping at the largest value. The operand's product does not wrap.
    SaturatingAdd,
    /// `to -= operand`, stopping at zero. The operand's product does not wrap.
    SaturatingSub,
}

impl Operator {
    /// The new value, given the operand before any wrapping and the largest value of a cell.
    #[inline(always)]
    pub fn apply(self, old: u32, operand: u64, max: u32) -> u32 {
        let wrapped = operand as u32 & max;
        match self {
            Self::Set => wrapped,
            Self::Add => old.wrapping_add(wrapped) & max,
            Self::Multiply => old.wrapping_mul(wrapped) & max,
            Self::Min => old.min(wrapped),
            Self::Divide => old.checked_div(wrapped).unwrap_or(0),
            Self::SaturatingAdd => (u64::from(old) + operand).min(max.into()) as u32,
            Self::SaturatingSub => u64::from(old).saturating_sub(operand) as u32,
        }
    }
}

/// One operation.
///
/// An update may name a cell that the source never visits, when it stands for a loop that runs no
/// turn. It then leaves that cell as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Changes a place.
    Update(Place, Operator, Operand),
    /// Moves the head.
    Move(Offset),
    /// Moves the head by `stride` until `cell` holds `until`, which may be at once.
    Scan {
        /// The cell that is tested.
        cell: Offset,
        /// The length of one move, never zero.
        stride: Offset,
        /// The value that ends the scan.
        until: u32,
    },
    /// Something that reaches outside the machine, done with the source's head on this cell.
    Effect(Effect, Offset),
    /// Skips past its [`Op::Repeat`] if the cell is zero.
    Loop(Offset),
    /// Goes back to just after its [`Op::Loop`], which names the same cell, unless that is zero.
    Repeat(Offset),
    /// Skips past its [`Op::EndIf`] if the place is zero. The body may move the head.
    If(Place),
    /// Skips past its [`Op::EndIf`] unless the place is zero.
    IfZero(Place),
    /// Closes an [`Op::If`] or an [`Op::IfZero`].
    EndIf,
}

/// What an [`Op::Effect`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// `,`
    Read,
    /// `.`
    Write,
    /// `O`
    WriteHex,
    /// `S`
    Show,
    /// `Q`
    Quit,
    /// Stops a run that must end, if the loop that follows could not.
    Refuse(Endless),
}

/// When a loop cannot end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Endless {
    /// It cannot if its cell has any of these bits on entry.
    pub bits: u32,
    /// Whether it writes.
    pub writes: bool,
}

impl Op {
    /// `cell = value`
    pub const fn set(cell: Offset, value: u32) -> Self {
        Self::Update(Place::Cell(cell), Operator::Set, Operand::Constant(value))
    }

    /// `cell += value`
    pub const fn add(cell: Offset, value: u32) -> Self {
        Self::Update(Place::Cell(cell), Operator::Add, Operand::Constant(value))
    }

    /// The number that this adds to `cell`, if that is all that it does.
    pub(crate) fn added_to(self, cell: Offset) -> Option<u32> {
        match self {
            Self::Update(Place::Cell(to), Operator::Add, Operand::Constant(value))
                if to == cell =>
            {
                Some(value)
            }
            _ => None,
        }
    }

    /// Whether this is an update whose result depends on `place`.
    pub(crate) fn reads(self, place: Place) -> bool {
        let Self::Update(to, operator, operand) = self else {
            return false;
        };
        (to == place && operator != Operator::Set)
            || matches!(operand, Operand::Scaled(from, _) if from == place)
    }

    /// The cell that the source's head is on here, where that is sure.
    #[inline(always)]
    pub(crate) fn head_cell(self) -> Option<Offset> {
        match self {
            Self::Loop(cell) | Self::Repeat(cell) | Self::Scan { cell, .. } => Some(cell),
            _ => None,
        }
    }

    /// Whether this opens a body.
    #[inline(always)]
    pub const fn opens(&self) -> bool {
        matches!(self, Self::Loop(_) | Self::If(_) | Self::IfZero(_))
    }

    /// Whether this closes a body.
    #[inline(always)]
    pub const fn closes(&self) -> bool {
        matches!(self, Self::Repeat(_) | Self::EndIf)
    }
}

/// The commands that an operation came from, as indices into the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The first command.
    pub start: u32,
    /// One past the last command.
    pub end: u32,
}

impl Origin {
    /// The smallest origin that covers both.
    pub fn to(self, other: Self) -> Self {
        Self {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    /// The same commands, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// An operation and where it came from. Both brackets of a loop carry the whole loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// What it does.
    pub op: Op,
    /// Where it came from.
    pub origin: Origin,
}

/// For each node that opens or closes a body, the index of the other one.
pub fn partners(nodes: &[Node]) -> Vec<u32> {
    let mut partners = vec![0; nodes.len()];
    let mut open = Vec::new();
    for (at, node) in nodes.iter().enumerate() {
        if node.op.opens() {
            open.push(at);
        } else if node.op.closes() {
            let start = open.pop().expect("the brackets of the IR pair up");
            partners[start] = at as u32;
            partners[at] = start as u32;
        }
    }
    partners
}

/// For each node and for the end, the temps that may be read from there on before they are set.
pub(crate) fn live_temps(nodes: &[Node]) -> Vec<Temps> {
    let (partners, mut live) = (partners(nodes), vec![Temps::NONE; nodes.len() + 1]);
    for (at, node) in nodes.iter().enumerate().rev() {
        let after = live[at + 1].0;
        live[at].0 = match node.op {
            Op::Update(to, operator, operand) => {
                let read = match operand {
                    Operand::Scaled(from, _) => Temps::of(from).0,
                    Operand::Constant(_) => 0,
                };
                match operator {
                    Operator::Set => after & !Temps::of(to).0 | read,
                    _ => after | Temps::of(to).0 | read,
                }
            }
            Op::If(tested) | Op::IfZero(tested) => {
                after | live[partners[at] as usize].0 | Temps::of(tested).0
            }
            Op::EndIf => after,
            _ => 0,
        };
    }
    live
}

/// [`bf_runtime::rules::trip_factor`] for `cells`.
pub(crate) fn turn_factor(step: u32, cells: Cells) -> Option<u32> {
    Some(bf_runtime::rules::trip_factor(step)? & cells.max())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_temp_is_live_on_every_way_to_a_read() {
        let (t0, t1, cell) = (Place::Temp(Temp(0)), Place::Temp(Temp(1)), Place::Cell(0));
        let ops = [
            Op::Update(t1, Operator::Min, Operand::Constant(1)),
            Op::If(cell),
            Op::Update(t0, Operator::Set, Operand::Constant(1)),
            Op::EndIf,
            Op::Update(cell, Operator::Add, Operand::Scaled(t0, 1)),
        ];
        let origin = Origin { start: 0, end: 0 };
        let live = live_temps(&ops.map(|op| Node { op, origin }));
        assert_eq!(
            Vec::from_iter(live.iter().map(|live| live.0)),
            [0b11, 1, 0, 1, 1, 0]
        );
    }
}
