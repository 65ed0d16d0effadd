//! What an expression comes to at compile time.

use std::rc::Rc;

use crate::brainfix::ir::{Operand, Variable};

#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    Array(Array),
}

#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub operand: Operand,
    pub sharing: Sharing,
}

#[derive(Clone, Debug)]
pub struct Array {
    pub variable: Variable,
    pub sharing: Sharing,
    /// The elements, if they are constants.
    pub known: Option<Rc<[u32]>>,
}

/// Who else has a value's variable, which decides whether a name needs a copy of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// Nobody, so a name may take it over.
    Fresh,
    /// Others, but it never changes.
    Frozen,
    /// A name that may be assigned to later.
    Changing,
}

impl Number {
    pub fn constant(value: u32) -> Self {
        Self {
            operand: Operand::Constant(value),
            sharing: Sharing::Frozen,
        }
    }

    pub fn variable(variable: Variable, sharing: Sharing) -> Self {
        Self {
            operand: Operand::Variable(variable),
            sharing,
        }
    }
}

impl Value {
    pub fn is_array(&self) -> bool {
        matches!(self, Self::Array(_))
    }

    pub fn variable(&self) -> Option<Variable> {
        match self {
            Self::Number(number) => number.operand.variable(),
            Self::Array(array) => Some(array.variable),
        }
    }

    pub fn sharing(&self) -> Sharing {
        match self {
            Self::Number(Number { sharing, .. }) | Self::Array(Array { sharing, .. }) => *sharing,
        }
    }

    /// The same value in other hands.
    pub fn shared(self, sharing: Sharing) -> Self {
        match self {
            Self::Number(Number {
                operand: Operand::Constant(_),
                ..
            }) => self,
            Self::Number(number) => Self::Number(Number { sharing, ..number }),
            Self::Array(array) => Self::Array(Array {
                sharing,
                known: array.known.filter(|_| sharing != Sharing::Changing),
                ..array
            }),
        }
    }
}
