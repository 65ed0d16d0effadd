//! Where the translation for debugging keeps each variable, and how a stop reads it.

use bf_engine::host::Moment;

use super::ast::{File, Function};
use super::ir::Variable;
use crate::debug::{self, Kind, Layout, Value};
use crate::kit::Cell;
use crate::kit::number::{Digit, kept};

/// The names that a stop can see.
#[derive(Debug)]
pub struct Visible {
    /// A place in `File::functions`.
    pub function: usize,
    /// In the order of that function's locals.
    pub slots: Vec<Slot>,
}

/// Where a name has its value.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// A place in `Function::locals`.
    pub local: usize,
    pub value: Variable,
    /// A flag that is set once the name is assigned, if only the run can tell whether it is.
    pub assigned: Option<Variable>,
}

/// The cells of one variable. It keeps them for as long as any stop can see it.
#[derive(Clone, Debug)]
pub enum Storage {
    /// Digits in base 256, from the lowest.
    Number(Vec<Digit>),
    Array {
        /// The digits of element 0.
        first: Vec<Cell>,
        /// The cells from one element to the next.
        stride: i64,
        length: Vec<Digit>,
        /// Whether it was given a string.
        is_text: bool,
    },
}

/// The cells of the variables that stops can see.
#[derive(Debug)]
pub struct Placement {
    /// For each variable.
    pub storage: Vec<Option<Storage>>,
    /// The cell on which the program starts.
    pub start: Cell,
}

#[derive(Debug)]
pub struct VariableLayout {
    /// For each function, the spelling and the kind of each local.
    names: Vec<Vec<(String, Kind)>>,
    placement: Placement,
}

impl VariableLayout {
    pub fn new(file: &File, placement: Placement) -> Self {
        let locals = |function: &Function| {
            let local = |&name: &&str| (name.to_owned(), Kind::Local);
            let mut locals: Vec<_> = function.locals.iter().map(local).collect();
            for parameter in &function.parameters {
                locals[parameter.local].1 = Kind::Parameter;
            }
            locals
        };
        let names = file.functions.iter().map(locals).collect();
        Self { names, placement }
    }
}

impl Layout for VariableLayout {
    type Scope = Visible;

    fn read(&self, visible: &Visible, moment: &Moment) -> Vec<debug::Variable> {
        let value = |variable| self.placement.value(variable, moment);
        let exists = |slot: &&Slot| {
            slot.assigned
                .is_none_or(|flag| value(flag) == Some(Value::Number(1)))
        };
        let variable = |slot: &Slot| {
            let (name, kind) = self.names[visible.function][slot.local].clone();
            Some(debug::Variable {
                name,
                value: value(slot.value)?,
                kind,
                shared: None,
            })
        };
        visible
            .slots
            .iter()
            .filter(exists)
            .filter_map(variable)
            .collect()
    }
}

impl Placement {
    fn value(&self, variable: Variable, moment: &Moment) -> Option<Value> {
        let number = |digits: &[Digit], offset: i64| {
            let digit = |&digit: &Digit| match digit {
                Digit::Constant(value) => i64::from(value),
                Digit::Kept(cell) | Digit::Spent(cell) => {
                    (moment.cell)(cell + offset - self.start).into()
                }
            };
            (digits.iter().map(digit)).rfold(0, |high, low| 256 * high + low)
        };
        Some(match self.storage[variable.0].as_ref()? {
            Storage::Number(digits) => Value::Number(number(digits, 0)),
            Storage::Array {
                first,
                stride,
                length,
                is_text,
            } => {
                let (first, rows) = (kept(first), 0..number(length, 0));
                let elements: Vec<_> = rows.map(|row| number(&first, row * stride)).collect();
                match as_text(&elements).filter(|_| *is_text) {
                    Some(text) => Value::text(text.len(), |at| text[at] as u8),
                    None => Value::array(elements.len(), |at| Value::Number(elements[at])),
                }
            }
        })
    }
}

/// `elements` without their closing zeros, if they end in 0 and each fits a byte.
fn as_text(elements: &[i64]) -> Option<&[i64]> {
    let zeros = elements
        .iter()
        .rev()
        .take_while(|&&element| element == 0)
        .count();
    let fits = elements.iter().all(|&element| element < 256);
    (zeros > 0 && fits).then(|| &elements[..elements.len() - zeros])
}
