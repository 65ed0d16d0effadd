//! Where arrays lie, and the operations on them.

use super::Emitter;
use crate::brainfix::ast::Operator;
use crate::brainfix::bounds::Bounds;
use crate::brainfix::ir::{Operand, Program, Variable};
use crate::brainfix::lifetimes::Lifetimes;
use crate::brainfix::variables::Storage;
use crate::kit::Cell;
use crate::kit::array::{Column, Index, Table};
use crate::kit::number::{constant, width_of};

/// The columns of each array. They are settled first, because every trip depends on their number.
#[derive(Debug)]
pub struct Columns {
    table: Table,
    of: Vec<Vec<Column>>,
    /// The last operation with which an array is born.
    last_birth: usize,
}

impl Columns {
    pub fn assign(program: &Program, bounds: &Bounds, lifetimes: &Lifetimes) -> Self {
        let is_array = |variable: &&Variable| program.is_array(**variable);
        let mut of = vec![Vec::new(); program.variables.len()];
        let (mut free, mut count, mut last_birth) = (Vec::new(), 0, 0);
        for (at, (born, dying)) in lifetimes.born.iter().zip(&lifetimes.dying).enumerate() {
            for &array in born.iter().filter(is_array) {
                last_birth = at;
                for _ in 0..bounds.width(array) {
                    of[array.0].push(free.pop().unwrap_or_else(|| {
                        count += 1;
                        Column(count - 1)
                    }));
                }
            }
            for array in dying.iter().filter(is_array) {
                free.extend(&of[array.0]);
            }
        }
        Self {
            table: Table::new(count),
            of,
            last_birth,
        }
    }
}

/// How an index stands to the end of its array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fit {
    Within,
    /// Only the run can tell.
    Unsure,
    Beyond,
}

impl Emitter<'_> {
    /// `array[index]`, in digits that the caller owns.
    pub(super) fn element(&mut self, array: Variable, index: Operand) -> Vec<Cell> {
        let element = self.pool.number(self.bounds.width(array));
        self.at_index(array, index, false, |this, index| {
            let Columns { table, of, .. } = &this.columns;
            table.read(
                &mut this.code,
                &mut this.pool,
                &of[array.0],
                index,
                &element,
            );
        });
        element
    }

    pub(super) fn store(&mut self, array: Variable, index: Operand, value: Operand) {
        let shared = index == value;
        let value = match self.fit(array, index) {
            Fit::Within => self.read(value),
            Fit::Unsure | Fit::Beyond => self.peek(value),
        };
        self.at_index(array, index, shared, |this, index| {
            let Columns { table, of, .. } = &this.columns;
            table.write(&mut this.code, &mut this.pool, &of[array.0], index, &value);
        });
    }

    pub(super) fn fill(&mut self, array: Variable, values: &[u32]) {
        let Columns { table, of, .. } = &self.columns;
        table.fill(&mut self.code, &of[array.0], values);
    }

    pub(super) fn replace(&mut self, array: Variable, source: Option<Variable>) {
        let (Columns { table, of, .. }, length) = (&self.columns, self.program.length(array));
        let source = source.map_or(&[][..], |source| &of[source.0]);
        table.copy(&mut self.code, &of[array.0], source, length);
    }

    pub(super) fn print_array(&mut self, array: Variable) {
        let Columns { table, of, .. } = &self.columns;
        table.print(&mut self.code, &of[array.0]);
    }

    pub(super) fn array_storage(&self, array: Variable) -> Storage {
        let Columns { table, of, .. } = &self.columns;
        let columns = &of[array.0];
        Storage::Array {
            first: columns
                .iter()
                .map(|&column| table.cell(0, column))
                .collect(),
            stride: table.cell(1, columns[0]) - table.cell(0, columns[0]),
            length: self.program.length(array),
            is_text: self.program.variables[array.0].is_text,
        }
    }

    /// Clears an array that has died, unless nothing can need its columns again.
    pub(super) fn free_array(&mut self, array: Variable) {
        if !self.open.is_empty() || self.at < self.columns.last_birth {
            self.replace(array, None);
        }
    }

    fn fit(&self, array: Variable, index: Operand) -> Fit {
        match (index, self.program.length(array)) {
            (_, length) if (self.bounds.operand(index) as usize) < length => Fit::Within,
            (Operand::Constant(_), _) | (_, 0) => Fit::Beyond,
            _ => Fit::Unsure,
        }
    }

    /// Runs `access` if `index` lies within `array`. If `shared`, `access` reads that variable too.
    fn at_index(
        &mut self,
        array: Variable,
        index: Operand,
        shared: bool,
        access: impl FnOnce(&mut Self, Index),
    ) {
        match (self.fit(array, index), index) {
            (Fit::Beyond, _) => {}
            (_, Operand::Constant(row)) => access(self, Index::Fixed(row)),
            (Fit::Within, _) => {
                let digits = if shared {
                    self.peek(index)
                } else {
                    self.read(index)
                };
                access(self, Index::Computed(&digits));
            }
            (Fit::Unsure, _) => {
                let (digits, last) = (self.peek(index), self.program.length(array) as u32 - 1);
                let within = self.test(Operator::LessOrEqual, [&digits, &constant(last)]);
                self.code.open(within);
                self.code.add(within, -1);
                access(self, Index::Computed(&digits[..width_of(last)]));
                self.code.close(within);
                self.pool.release(&[within]);
            }
        }
    }
}
