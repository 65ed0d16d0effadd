//! Straight-line code as a simultaneous assignment.

use super::Poly;
use crate::Cells;
use crate::optimize::ir::{Node, Op, Operand, Operator, Place};

/// The new value of each changed place, in terms of the old values.
#[derive(Clone, Debug)]
pub struct Transform {
    cells: Cells,
    changes: Vec<(Place, Poly)>,
}

impl Transform {
    /// The transform that changes nothing.
    pub fn identity(cells: Cells) -> Self {
        Self {
            cells,
            changes: Vec::new(),
        }
    }

    /// What `nodes` do to the tape, if they only add and multiply.
    pub fn of(nodes: &[Node], cells: Cells) -> Option<Self> {
        if !nodes.iter().all(|node| Self::can_follow(node.op)) {
            return None;
        }
        let mut transform = Self::identity(cells);
        for node in nodes {
            transform.follow(node.op)?;
        }
        Some(transform.without_temps())
    }

    pub fn can_follow(op: Op) -> bool {
        matches!(
            op,
            Op::Update(_, Operator::Set | Operator::Add | Operator::Multiply, _)
        )
    }

    /// Does `op` after all that this does already.
    pub fn follow(&mut self, op: Op) -> Option<()> {
        let Op::Update(to, operator, operand) = op else {
            return None;
        };
        let operand = match operand {
            Operand::Constant(value) => Poly::constant(value, self.cells),
            Operand::Scaled(place, 1) => self.value(place),
            Operand::Scaled(place, factor) => self.value(place).scaled(factor),
        };
        let value = match operator {
            Operator::Set => operand,
            Operator::Add => self.value(to).plus(&operand),
            Operator::Multiply => self.value(to).times(&operand)?,
            _ => return None,
        };
        self.set(to, value);
        Some(())
    }

    pub fn without_temps(mut self) -> Self {
        self.changes
            .retain(|(place, _)| matches!(place, Place::Cell(_)));
        self
    }

    pub fn cells(&self) -> Cells {
        self.cells
    }

    pub fn changes(&self) -> &[(Place, Poly)] {
        &self.changes
    }

    pub fn changes_place(&self, place: Place) -> bool {
        self.position(place).is_some()
    }

    /// Whether `poly` mentions no changed place.
    pub fn leaves(&self, poly: &Poly) -> bool {
        !self.changes.iter().any(|(place, _)| poly.mentions(*place))
    }

    pub fn value(&self, place: Place) -> Poly {
        match self.position(place) {
            Some(at) => self.changes[at].1.clone(),
            None => Poly::of(place, self.cells),
        }
    }

    pub fn set(&mut self, place: Place, value: Poly) {
        match (
            self.position(place),
            matches!(value.as_place(), Some(own) if own.is(place)),
        ) {
            (Some(at), true) => drop(self.changes.remove(at)),
            (Some(at), false) => self.changes[at].1 = value,
            (None, true) => {}
            (None, false) => self.changes.push((place, value)),
        }
    }

    /// Leaves `place` as it was.
    pub fn keep(&mut self, place: Place) {
        self.set(place, Poly::of(place, self.cells));
    }

    /// The value that `poly` has afterwards, in terms of the values before.
    pub fn after(&self, poly: &Poly) -> Option<Poly> {
        poly.substitute(&|place| self.value(place))
    }

    /// What this adds to the value of `poly`.
    pub fn step_of(&self, poly: &Poly) -> Option<Poly> {
        Some(self.after(poly)?.minus(poly))
    }

    /// This, and then `next`.
    pub fn then(&self, next: &Self) -> Option<Self> {
        let mut both = self.clone();
        for (place, value) in &next.changes {
            both.set(*place, self.after(value)?);
        }
        Some(both)
    }

    /// A plain loop, since this runs for every operand and users build it unoptimized.
    fn position(&self, place: Place) -> Option<usize> {
        let changes = self.changes.as_slice();
        let mut at = changes.len();
        while at > 0 {
            at -= 1;
            if changes[at].0.is(place) {
                return Some(at);
            }
        }
        None
    }
}
