//! Expressions.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Lowering;
use super::value::{Number, Sharing, Value};
use crate::brainfix::ast::{Expression, Form, Operator, Place};
use crate::brainfix::fault::Fault;
use crate::brainfix::ir::Operand::{Constant, Variable};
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
                self.constant_array(vec![*value; *length as usize].into(), span)?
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
            total = if operator.short_circuits() {
                self.connective(*operator, total, operand)?
            } else {
                let right = self.number(operand)?;
                self.checked(*operator, total, right, first.span.to(operand.span))?
            };
        }
        Ok(total)
    }

    /// `left && right` or `left || right`, which runs `right` only if `left` does not decide.
    fn connective(
        &mut self,
        operator: Operator,
        left: Number,
        right: &'a Expression<'a>,
    ) -> Expanded<Number> {
        let (span, zero, is_or) = (right.span, Number::constant(0), operator == Operator::Or);
        let truth = |this: &mut Self| {
            let right = this.number(right)?;
            Ok(this.binary(Operator::NotEqual, right, zero, span))
        };
        let undecided = match is_or {
            true => self.binary(Operator::Equal, left, zero, span),
            false => left,
        };
        let decided = Number::constant(is_or.into());
        match undecided.operand {
            Constant(0) => self.conditional(span, false, truth).and(Ok(decided)),
            Constant(_) => self.conditional(span, true, truth),
            Variable(undecided) => {
                let result = self.declare(self.depth, None);
                self.push(Operation::Set(result, Formula::Copy(decided.operand)), span);
                self.push(Operation::If(undecided), span);
                let truth = self.conditional(span, true, truth)?;
                self.overwrite(result, Value::Number(truth), span)?;
                self.push(Operation::End, span);
                Ok(Number::variable(result, Sharing::Fresh))
            }
        }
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
                value = self.checked(operator, old, value, span)?;
            }
            self.store(name, index, value.operand, place_span)?;
            return Ok(Value::Number(value));
        }
        let mut value = self.expression(right)?;
        if let Some(operator) = operator {
            let right = self.as_number(value, right.span)?;
            let old = self.updated(name, operator)?;
            let old = self.as_number(old, name.span)?;
            value = Value::Number(self.checked(operator, old, right, span)?);
        }
        self.assign(name, value, span)?;
        self.read(name)
    }

    /// [`binary`](Self::binary), for an operator that the user wrote.
    fn checked(
        &mut self,
        operator: Operator,
        left: Number,
        right: Number,
        span: Span,
    ) -> Expanded<Number> {
        match (operator, left.operand, right.operand) {
            (Operator::Divide | Operator::Remainder, _, Constant(0)) => {
                self.foresee(Fault::DivisionByZero, span, "the divisor is 0".to_owned())?;
            }
            (_, Constant(a), Constant(b)) if operator.apply(a, b).is_err() => {
                self.foresee(
                    Fault::Overflow,
                    span,
                    format!("its operands are {a} and {b}"),
                )?;
            }
            _ => {}
        }
        Ok(self.binary(operator, left, right, span))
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
            && let Ok(value) = operator.apply(a, b)
        {
            return Number::constant(value);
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
