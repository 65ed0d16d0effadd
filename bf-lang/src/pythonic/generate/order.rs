//! Operands run from left to right, so one is copied aside if a later one may change it.

use super::{E0, Generator};
use crate::bfasm::Operand;
use crate::pythonic::resolve::Binding;
use crate::pythonic::tree::{Expression, Form, Operators, Target};

/// What some code may change. Each takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Disturbance {
    Nothing,
    /// `e0`
    Result,
    Globals,
    Locals,
    /// Temporaries too, which no expression does.
    Anything,
}

impl<'a> Generator<'a> {
    /// The values of `expressions`. At most one is in `e0`.
    pub fn values(
        &mut self,
        expressions: impl IntoIterator<Item = &'a Expression>,
    ) -> Vec<Operand> {
        let (mut later, mut pending) = (Disturbance::Nothing, Vec::new());
        for expression in Vec::from_iter(expressions).into_iter().rev() {
            pending.push((expression, later));
            later = later.max(self.disturbance(expression));
        }
        let evaluate = |(expression, later)| {
            let value = self.value(expression);
            self.keep(value, later)
        };
        pending.into_iter().rev().map(evaluate).collect()
    }

    pub fn pair(&mut self, [left, right]: &'a [Expression; 2]) -> [Operand; 2] {
        let left = self.value(left);
        [self.keep(left, self.disturbance(right)), self.value(right)]
    }

    /// `value`, in a word that `later` does not change.
    pub fn keep(&mut self, value: Operand, later: Disturbance) -> Operand {
        let changed_by = match value {
            Operand::Constant(_) => Disturbance::Anything,
            E0 => Disturbance::Result,
            Operand::Word(word) => self
                .frame_words
                .get(&word)
                .copied()
                .unwrap_or(Disturbance::Globals),
        };
        if later >= changed_by {
            self.hold(value)
        } else {
            value
        }
    }

    pub fn disturbance(&self, expression: &Expression) -> Disturbance {
        use Disturbance::*;
        match &expression.form {
            Form::Name(mention) => match self.names.of(*mention) {
                Binding::Label(label) if self.points_into_run(label) => Result,
                _ => Nothing,
            },
            Form::Number(_) | Form::Text(_) => Nothing,
            Form::List(parts) | Form::Logic(_, parts) => self.most(Result, parts),
            Form::Chain(first, rest) => self.most(
                Result,
                rest.iter().map(|(_, right)| right).chain([&**first]),
            ),
            Form::Compare(_, sides) => self.most(Result, &**sides),
            Form::Not(inner) | Form::Attribute(inner, _) => self.most(Result, [&**inner]),
            Form::Index(sides) if self.code.operators == Operators::Unchecked => {
                self.most(Result, &**sides)
            }
            Form::Index(sides) => self.most(self.indexing, &**sides),
            Form::Call(callee, arguments) => {
                self.most(Globals, arguments.iter().chain([&**callee]))
            }
            Form::Library(_, arguments) => self.most(Globals, arguments),
            Form::Assign(..) | Form::Update(..) => Locals,
        }
    }

    /// What may change before a store to `target` has used its value.
    pub fn disturbance_before(&self, target: &Target) -> Disturbance {
        match target {
            Target::Name(_) => Disturbance::Nothing,
            Target::Index(sides, _) => self.most(Disturbance::Nothing, &**sides),
            Target::Attribute(object, ..) => self.most(Disturbance::Result, [&**object]),
            Target::Unpack(_) => Disturbance::Nothing,
        }
    }

    fn most<'e>(
        &self,
        least: Disturbance,
        parts: impl IntoIterator<Item = &'e Expression>,
    ) -> Disturbance {
        parts
            .into_iter()
            .fold(least, |most, part| most.max(self.disturbance(part)))
    }
}
