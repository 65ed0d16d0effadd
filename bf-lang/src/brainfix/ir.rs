//! A whole program as one flat list of operations on numbered variables.

use std::rc::Rc;

use bf_engine::source::Span;

use super::ast::Operator;

#[derive(Debug, Default)]
pub struct Program {
    pub operations: Vec<(Operation, Span)>,
    pub variables: Vec<Declaration>,
}

impl Program {
    pub fn is_array(&self, variable: Variable) -> bool {
        self.variables[variable.0].length.is_some()
    }

    /// The most elements that `array` ever has.
    pub fn length(&self, array: Variable) -> usize {
        self.variables[array.0].length.unwrap_or(0)
    }
}

/// A number or an array: a place in [`Program::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub usize);

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    /// How many branches and loops lie around it. It is 0 each time the innermost is entered.
    pub depth: usize,
    /// The most elements that it ever has, if it is an array.
    pub length: Option<usize>,
    /// Whether it is an array that is replaced, so that only the run knows its present length.
    pub is_replaced: bool,
    /// Whether it is an array that is given a string, and so is best shown as one.
    pub is_text: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Constant(u32),
    Variable(Variable),
}

/// What a number can be set to.
#[derive(Clone, Copy, Debug)]
pub enum Formula {
    Copy(Operand),
    Binary(Operator, Operand, Operand),
    /// A sum that may pass the largest number, for counting the passes of a loop.
    UncheckedSum(Operand, u32),
    /// The element of an array at an index.
    Element(Variable, Operand),
    /// The next number in the input, or else the operand.
    Scan(Operand),
}

#[derive(Clone, Debug)]
pub enum Operation {
    Set(Variable, Formula),
    Store {
        array: Variable,
        index: Operand,
        value: Operand,
    },
    /// Adds constants to the elements of an array, which then has just so many.
    Fill(Variable, Rc<[u32]>),
    /// Copies an array over one that is no shorter, or with no source clears it.
    Replace {
        array: Variable,
        source: Option<Variable>,
    },
    PrintBytes(Vec<u8>),
    PrintCharacter(Variable),
    PrintDecimal(Variable),
    PrintArray(Variable),
    /// Opens a branch that has no [`Else`](Self::Else).
    If(Variable),
    /// Opens a branch that has one.
    IfElse(Variable),
    Else,
    /// Opens a loop that runs this many times.
    Repeat(Operand),
    /// Opens a loop that runs while `counter <= stop`.
    While {
        counter: Variable,
        stop: Operand,
    },
    /// Closes a branch or a loop.
    End,
    /// `counter += step`, at the end of a loop. `stop` is not read: it only bounds the counter.
    Step {
        counter: Variable,
        step: Operand,
        stop: Operand,
        overshoot: Overshoot,
    },
    /// Lets a debugger read these variables.
    Stop(Rc<[Variable]>),
}

/// What becomes of the value by which a counter passes its stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overshoot {
    /// Nothing reads it, so it may wrap.
    Unread,
    /// It ends the loop.
    Compared,
}

impl Operation {
    /// The variable that it changes.
    pub fn target(&self) -> Option<Variable> {
        match *self {
            Self::Set(target, _)
            | Self::Store { array: target, .. }
            | Self::Fill(target, _)
            | Self::Replace { array: target, .. }
            | Self::Step {
                counter: target, ..
            } => Some(target),
            _ => None,
        }
    }

    /// The variables that it reads.
    pub fn sources(&self) -> impl Iterator<Item = Variable> {
        let shown = match self {
            Self::Stop(variables) => &variables[..],
            _ => &[],
        };
        (self.operands().into_iter().flatten()).chain(shown.iter().copied())
    }

    fn operands(&self) -> [Option<Variable>; 2] {
        match *self {
            Self::Set(
                _,
                Formula::Copy(only) | Formula::Scan(only) | Formula::UncheckedSum(only, _),
            )
            | Self::Repeat(only)
            | Self::Step { step: only, .. } => [only.variable(), None],
            Self::Set(_, Formula::Binary(_, first, second))
            | Self::Store {
                index: first,
                value: second,
                ..
            } => [first.variable(), second.variable()],
            Self::Set(_, Formula::Element(first, second))
            | Self::While {
                counter: first,
                stop: second,
            } => [Some(first), second.variable()],
            Self::Replace { source, .. } => [source, None],
            Self::PrintCharacter(only)
            | Self::PrintDecimal(only)
            | Self::PrintArray(only)
            | Self::If(only)
            | Self::IfElse(only) => [Some(only), None],
            Self::Fill(..) | Self::PrintBytes(_) | Self::Else | Self::End | Self::Stop(_) => {
                [None, None]
            }
        }
    }

    /// Whether an [`End`](Self::End) belongs to it.
    pub fn opens(&self) -> bool {
        matches!(
            self,
            Self::If(_) | Self::IfElse(_) | Self::Repeat(_) | Self::While { .. }
        )
    }
}

impl Operand {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Constant(_) => None,
            Self::Variable(variable) => Some(variable),
        }
    }
}
