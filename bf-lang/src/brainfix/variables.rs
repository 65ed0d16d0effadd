//! Where the translation for debugging keeps each variable, and how a stop reads it.

use std::sync::Arc;

use bf_engine::host::Moment;

use super::ir::Variable;
use crate::debug::{self, Layout, Value};
use crate::kit::Cell;

/// The names that a stop can see, each with the variable that holds its value.
pub type Visible = Vec<(Arc<str>, Variable)>;

/// The cells of one variable. It keeps them for as long as any stop can see it.
#[derive(Clone, Debug)]
pub enum Storage {
    /// Digits in base 256, from the lowest.
    Number(Vec<Cell>),
    Array {
        /// The digits of element 0.
        first: Vec<Cell>,
        /// The cells from one element to the next.
        stride: i64,
        length: usize,
        /// Whether it was given a string.
        is_text: bool,
    },
}

#[derive(Debug)]
pub struct VariableLayout {
    /// For each variable that a stop can see.
    pub storage: Vec<Option<Storage>>,
    /// The cell on which the program starts.
    pub start: Cell,
}

impl Layout for VariableLayout {
    type Scope = Visible;

    fn read(&self, visible: &Visible, moment: &Moment) -> Vec<debug::Variable> {
        let variable = |(name, variable): &(Arc<str>, Variable)| {
            Some(debug::Variable {
                name: name.to_string(),
                value: self.value(self.storage[variable.0].as_ref()?, moment),
            })
        };
        visible.iter().filter_map(variable).collect()
    }
}

impl VariableLayout {
    fn value(&self, storage: &Storage, moment: &Moment) -> Value {
        let number = |digits: &[Cell], offset: i64| {
            let digit = |&cell: &Cell| i64::from((moment.cell)(cell + offset - self.start));
            digits
                .iter()
                .map(digit)
                .rfold(0, |high, low| 256 * high + low)
        };
        match storage {
            Storage::Number(digits) => Value::Number(number(digits, 0)),
            Storage::Array {
                first,
                stride,
                length,
                is_text,
            } => {
                let rows = 0..*length as i64;
                let elements: Vec<_> = rows.map(|row| number(first, row * stride)).collect();
                match as_text(&elements).filter(|_| *is_text) {
                    Some(text) => Value::text(text.len(), |at| text[at] as u8),
                    None => Value::array(*length, |at| Value::Number(elements[at])),
                }
            }
        }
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
