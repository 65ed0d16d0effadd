//! Where arrays lie, and the operations on them.

use super::Emitter;
use crate::brainfix::ast::Operator;
use crate::brainfix::bounds::Bounds;
use crate::brainfix::fault::Fault;
use crate::brainfix::ir::{Operand, Program, Variable};
use crate::brainfix::lifetimes::Lifetimes;
use crate::brainfix::variables::Storage;
use crate::kit::Cell;
use crate::kit::array::{Column, Index, Table};
use crate::kit::number::{Digit, constant, kept, width_of};

/// The columns of each array. They are settled first, because every walk depends on their number.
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
        let value = match self.may_fail() {
            false => self.read(value),
            true => self.peek(value),
        };
        self.at_index(array, index, shared, |this, index| {
            let Columns { table, of, .. } = &this.columns;
            table.write(&mut this.code, &mut this.pool, &of[array.0], index, &value);
        });
    }

    pub(super) fn fill(&mut self, array: Variable, values: &[u32]) {
        let Columns { table, of, .. } = &self.columns;
        table.fill(&mut self.code, &of[array.0], values);
        self.set_length(array, &constant(values.len() as u32));
    }

    pub(super) fn replace(&mut self, array: Variable, source: Option<Variable>) {
        self.copy_elements(array, source);
        if let Some(source) = source {
            let length = self.present_length(source);
            self.set_length(array, &length);
        }
    }

    pub(super) fn print_array(&mut self, array: Variable) {
        let (table, columns) = (self.columns.table, self.columns.of[array.0].clone());
        if !self.may_fail() {
            return self.unless_failed(|b, _| table.print(b, columns[0]));
        }
        let flag = self.pool.digit();
        self.unless_failed(|b, _| table.print_wide(b, &columns, flag));
        self.fail_if(flag, Fault::NotAByte, &[]);
    }

    pub(super) fn array_storage(&mut self, array: Variable) -> Storage {
        let length = self.present_length(array);
        let Columns { table, of, .. } = &self.columns;
        let columns = &of[array.0];
        Storage::Array {
            first: columns
                .iter()
                .map(|&column| table.cell(0, column))
                .collect(),
            stride: table.cell(1, columns[0]) - table.cell(0, columns[0]),
            length,
            is_text: self.program.variables[array.0].is_text,
        }
    }

    /// Clears an array that has died, unless nothing can need its columns again.
    pub(super) fn free_array(&mut self, array: Variable) {
        if !self.open.is_empty() || self.at < self.columns.last_birth {
            self.copy_elements(array, None);
        }
    }

    fn copy_elements(&mut self, array: Variable, source: Option<Variable>) {
        let (Columns { table, of, .. }, length) = (&self.columns, self.program.length(array));
        let source = source.map_or(&[][..], |source| &of[source.0]);
        table.copy(&mut self.code, &of[array.0], source, length);
    }

    fn present_length(&mut self, array: Variable) -> Vec<Digit> {
        match self.program.variables[array.0].is_replaced {
            true => kept(&self.digits_of(array)),
            false => constant(self.program.length(array) as u32),
        }
    }

    fn set_length(&mut self, array: Variable, length: &[Digit]) {
        if self.program.variables[array.0].is_replaced {
            self.overwrite(array, length);
        }
    }

    /// Runs `access`, or fails if `index` lies outside `array`. If `shared`, `access` reads it too.
    fn at_index(
        &mut self,
        array: Variable,
        index: Operand,
        shared: bool,
        access: impl FnOnce(&mut Self, Index),
    ) {
        let digits = match shared || self.may_fail() {
            true => self.peek(index),
            false => self.read(index),
        };
        let width = digits
            .len()
            .min(width_of(self.program.length(array).saturating_sub(1) as u32));
        let row = match index {
            Operand::Constant(row) => Index::Fixed(row.min(self.program.length(array) as u32)),
            Operand::Variable(_) => Index::Computed(&digits[..width]),
        };
        if !self.may_fail() {
            return access(self, row);
        }
        let length = self.present_length(array);
        let (within, outside) = (
            self.test(Operator::Less, [&digits, &length]),
            self.pool.digit(),
        );
        self.code.add(outside, 1);
        self.code.open(within);
        self.code.add(within, -1);
        self.code.add(outside, -1);
        access(self, row);
        self.code.close(within);
        self.pool.release(&[within]);
        self.fail_if(outside, Fault::Index, &[]);
    }
}
