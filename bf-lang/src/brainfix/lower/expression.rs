//! Expressions.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Lowering;
use super::value::{Number, Sharing, Value};
use crate::brainfix::ast::{Expression, Form, MAX_NUMBER, Operator, Place};
use crate::brainfix::ir::Operand::Constant;
use crate::brainfix::ir::{Formula, Operation};
use crate::expansion::Expanded;

impl<'a> Lowering<'a> {
    /// Evaluates `expression` for what it does.
    pub(super) fn effect(&mut self, expression: &'a Expression<'a>) -> Expanded<()> {
        match &expression.form {
            Form::Call(call) => self.call(call).map(drop),
            _ => self.expression(expression).map(drop),
        }
    }

    /// Evaluates `expression`, which must be a number.
    pub(super) fn number(&mut self, expression: &'a Expression<'a>) -> Expanded<Number> {
        let value = self.expression(expression)?;
        self.as_number(value, expression.span)
    }

    pub(super) fn expression(&mut self, expression: &'a Expression<'a>) -> Expanded<Value> {
        let span = expression.span;
        self.expansion.descend(span)?;
        let value = match &expression.form {
            Form::Number(value) => Value::Number(Number::constant(*value)),
            Form::Text(elements) => self.text(elements.clone(), span)?,
            Form::List(items) => self.list(items, span)?,
            Form::Filled { length, value } => {
                let length = self.cut(*length as usize, span);
                self.constant_array(vec![*value; length].into(), span)?
            }
            Form::Place(Place { name, index: None }) => self.read(*name)?,
            Form::Place(Place {
                name,
                index: Some(index),
            }) => {
                let index = self.number(index)?;
                Value::Number(self.element(*name, index.operand, span)?)
            }
            Form::Call(call) => match self.call(call)? {
                Some(result) => result,
                None => {
                    let error = Diagnostic::new(format!("`{}` has no result", call.name))
                        .at(span, "its value is used here")
                        .help(format!("name one: `function r = {}(…)`", call.name));
                    self.refuse(error, Value::Number(Number::constant(0)))?
                }
            },
            Form::Not(inner) => {
                let inner = self.number(inner)?;
                Value::Number(self.binary(Operator::Equal, inner, Number::constant(0), span))
            }
            Form::Chain(first, rest) => Value::Number(self.chain(first, rest)?),
            Form::Assign(place, operator, value) => {
                self.assignment(place, *operator, value, span)?
            }
        };
        self.expansion.ascend();
        Ok(value)
    }

    fn as_number(&self, value: Value, span: Span) -> Expanded<Number> {
        match value {
            Value::Number(number) => Ok(number),
            Value::Array(_) => {
                let error = Diagnostic::new("an array is used as a number")
                    .at(span, "this is an array or a string")
                    .help("take one element, as in `a[0]`, or write a string with `prints`");
                self.refuse(error, Number::constant(0))
            }
        }
    }

    fn chain(
        &mut self,
        first: &'a Expression<'a>,
        rest: &'a [(Operator, Expression<'a>)],
    ) -> Expanded<Number> {
        let mut total = self.number(first)?;
        for (operator, operand) in rest {
            let right = self.number(operand)?;
            total = self.checked(*operator, total, right, first.span.to(operand.span));
        }
        Ok(total)
    }

    fn assignment(
        &mut self,
        place: &'a Place<'a>,
        operator: Option<Operator>,
        right: &'a Expression<'a>,
        span: Span,
    ) -> Expanded<Value> {
        let name = place.name;
        if let Some(index) = &place.index {
            let place_span = name.span.to(index.span);
            let index = self.number(index)?.operand;
            let mut value = self.number(right)?;
            if let Some(operator) = operator {
                let old = self.element(name, index, place_span)?;
                value = self.checked(operator, old, value, span);
            }
            self.store(name, index, value.operand, place_span)?;
            return Ok(Value::Number(value));
        }
        let mut value = self.expression(right)?;
        if let Some(operator) = operator {
            let right = self.as_number(value, right.span)?;
            let old = self.look_up(name);
            let old = self.as_number(old, name.span)?;
            value = Value::Number(self.checked(operator, old, right, span));
        }
        self.assign(name, value, span)?;
        self.read(name)
    }

    /// [`binary`](Self::binary), with a warning if the language gives it no value.
    fn checked(&mut self, operator: Operator, left: Number, right: Number, span: Span) -> Number {
        match (left.operand, right.operand) {
            (_, Constant(0)) if operator.divides() => self.warn(
                Diagnostic::new("division by zero")
                    .at(span, "unless it divides 0, this never ends"),
            ),
            (Constant(a), Constant(b)) if operator.apply(a, b) > Some(MAX_NUMBER.into()) => self
                .warn(
                    Diagnostic::new("the result is too large")
                        .at(span, format!("the largest number is {MAX_NUMBER}")),
                ),
            _ => {}
        }
        self.binary(operator, left, right, span)
    }

    /// Applies `operator`, at compile time where it can.
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: Number,
        right: Number,
        span: Span,
    ) -> Number {
        use Operator::{Add, Divide, Multiply, Subtract};
        if let (Constant(a), Constant(b)) = (left.operand, right.operand)
            && let Some(value) = operator.apply(a, b)
        {
            return Number::constant(value as u32);
        }
        match (operator, left.operand, right.operand) {
            (Add | Subtract, _, Constant(0)) | (Multiply | Divide, _, Constant(1)) => left,
            (Add, Constant(0), _) | (Multiply, Constant(1), _) => right,
            (_, left, right) => self.set(Formula::Binary(operator, left, right), span),
        }
    }

    /// A new variable that holds `formula`.
    pub(super) fn set(&mut self, formula: Formula, span: Span) -> Number {
        let variable = self.declare(self.depth, None);
        self.push(Operation::Set(variable, formula), span);
        Number::variable(variable, Sharing::Fresh)
    }
}
