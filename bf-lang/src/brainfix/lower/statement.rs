//! Statements.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::value::{Array, Number, Sharing, Value};
use super::{Lowering, Reachability};
use crate::brainfix::ast::{Arm, Expression, For, Format, Operator, Place, Statement};
use crate::brainfix::ir::{Formula, Operand, Operation, Overshoot};
use crate::expansion::Expanded;

impl<'a> Lowering<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement<'a>) -> Expanded<()> {
        self.expansion.descend(statement.span())?;
        if !matches!(statement, Statement::Block(..)) {
            self.stop(statement.span())?;
        }
        match statement {
            Statement::Block(statements, _) => {
                for inner in statements {
                    self.statement(inner)?;
                }
            }
            Statement::If(arms, otherwise) => match &arms[..] {
                [only] => self.branch(only, otherwise.as_deref())?,
                _ => self.else_if_chain(arms, otherwise.as_deref())?,
            },
            Statement::For(range) => self.range_loop(range)?,
            Statement::Print(format, value, span) => self.print(*format, value, *span)?,
            Statement::Scan(place, span) => self.scan(place, *span)?,
            Statement::Expression(expression) => self.effect(expression)?,
        }
        self.expansion.ascend();
        Ok(())
    }

    /// Lowers what runs only under a condition. If it cannot run, it is only checked.
    pub(super) fn conditional<T>(
        &mut self,
        body: Span,
        can_run: bool,
        lower: impl FnOnce(&mut Self) -> Expanded<T>,
    ) -> Expanded<T> {
        let outer = self.reachability;
        if !can_run {
            self.reachability = Reachability::Dead;
        }
        self.frame.bodies.push(body);
        let lowered = lower(self)?;
        self.frame.bodies.pop();
        self.reachability = outer;
        Ok(lowered)
    }

    fn body(&mut self, body: &'a Statement<'a>, can_run: bool) -> Expanded<()> {
        self.conditional(body.span(), can_run, |this| this.statement(body))
    }

    fn branch(&mut self, arm: &'a Arm<'a>, otherwise: Option<&'a Statement<'a>>) -> Expanded<()> {
        let span = arm.condition.span;
        match (self.number(&arm.condition)?.operand, otherwise) {
            (Operand::Constant(value), _) => {
                self.body(&arm.body, value != 0)?;
                return otherwise.map_or(Ok(()), |otherwise| self.body(otherwise, value == 0));
            }
            (Operand::Variable(condition), None) => {
                self.push(Operation::If(condition), span);
                self.body(&arm.body, true)?;
            }
            (Operand::Variable(condition), Some(otherwise)) => {
                self.push(Operation::IfElse(condition), span);
                self.body(&arm.body, true)?;
                self.push(Operation::Else, span);
                self.body(otherwise, true)?;
            }
        }
        self.push(Operation::End, span);
        Ok(())
    }

    /// A chain of `else if`. Its arms follow one another, each under a flag that the one taken
    /// clears, so that a long chain is no deeper than a short one.
    fn else_if_chain(
        &mut self,
        arms: &'a [Arm<'a>],
        otherwise: Option<&'a Statement<'a>>,
    ) -> Expanded<()> {
        let undecided = self.declare(self.depth, None);
        let set = |value| Operation::Set(undecided, Formula::Copy(Operand::Constant(value)));
        self.push(set(1), arms[0].condition.span);
        let mut can_run = true;
        let tested = arms.iter().map(|arm| (Some(&arm.condition), &arm.body));
        for (condition, body) in tested.chain(otherwise.map(|body| (None, body))) {
            let span = condition.map_or(body.span(), |condition| condition.span);
            let truth = self.conditional(span, can_run, |this| {
                this.push(Operation::If(undecided), span);
                let truth = match condition {
                    Some(condition) => {
                        // The first test has the stop of the whole statement.
                        if span != arms[0].condition.span {
                            this.stop(span)?;
                        }
                        this.number(condition)?.operand
                    }
                    None => Operand::Constant(1),
                };
                if let Some(condition) = truth.variable() {
                    this.push(Operation::If(condition), span);
                }
                let can_hold = truth != Operand::Constant(0);
                if can_hold {
                    this.push(set(0), span);
                }
                this.body(body, can_hold)?;
                if truth.variable().is_some() {
                    this.push(Operation::End, span);
                }
                this.push(Operation::End, span);
                Ok(truth)
            })?;
            can_run &= !matches!(truth, Operand::Constant(1..));
        }
        Ok(())
    }

    fn range_loop(&mut self, range: &'a For<'a>) -> Expanded<()> {
        let span = range.span;
        let start = self.number(&range.start)?;
        let step = match &range.step {
            Some(step) => self.number(step)?,
            None => Number::constant(1),
        };
        let stop = self.number(&range.stop)?;
        let counter = self.declare(self.depth, None);
        self.push(Operation::Set(counter, Formula::Copy(start.operand)), span);

        let assigns_counter = self.frame.usage.assigned_counters.contains(&span);
        let (head, step, stop, overshoot) = match step.operand {
            Operand::Constant(stride @ 1..) if !assigns_counter => {
                let trip_count = self.trip_count(start, stride, stop, span);
                (
                    Operation::Repeat(trip_count),
                    step.operand,
                    stop.operand,
                    Overshoot::Unread,
                )
            }
            _ => {
                let (step, stop) = (self.freeze(step, span), self.freeze(stop, span));
                (
                    Operation::While { counter, stop },
                    step,
                    stop,
                    Overshoot::Compared,
                )
            }
        };
        let can_run = !matches!(head, Operation::Repeat(Operand::Constant(0)));
        self.push(head, span);
        let outer = self.bind_counter(range.counter, counter);
        self.frame.loops.push(self.frame.bodies.len());
        self.body(&range.body, can_run)?;
        self.frame.loops.pop();
        if can_run {
            self.stop(span)?;
        }
        if self.frame.loops.is_empty() {
            self.widen_loop_stops();
        }
        self.unbind_counter(range.counter, outer, span);
        self.push(
            Operation::Step {
                counter,
                step,
                stop,
                overshoot,
            },
            span,
        );
        self.push(Operation::End, span);
        Ok(())
    }

    /// How often a loop runs if nothing else moves its counter: `(stop + step - start) / step`.
    fn trip_count(&mut self, start: Number, step: u32, stop: Number, span: Span) -> Operand {
        let (gain, loss) = match start.operand {
            Operand::Constant(start) => (
                step.saturating_sub(start),
                Number::constant(start.saturating_sub(step)),
            ),
            Operand::Variable(_) => (step, start),
        };
        let end = match stop.operand {
            Operand::Constant(stop) => Number::constant(stop + gain),
            _ if gain == 0 => stop,
            stop => self.set(Formula::UncheckedSum(stop, gain), span),
        };
        let distance = self.binary(Operator::Subtract, end, loss, span);
        self.binary(Operator::Divide, distance, Number::constant(step), span)
            .operand
    }

    /// The value that `number` has now, whatever is assigned later.
    fn freeze(&mut self, number: Number, span: Span) -> Operand {
        match number.sharing {
            Sharing::Changing => self.set(Formula::Copy(number.operand), span).operand,
            Sharing::Fresh | Sharing::Frozen => number.operand,
        }
    }

    fn print(&mut self, format: Format, value: &'a Expression<'a>, span: Span) -> Expanded<()> {
        let operation = match format {
            Format::Character => match self.number(value)?.operand {
                Operand::Constant(code @ ..=255) => Operation::PrintBytes(vec![code as u8]),
                Operand::Variable(code) => Operation::PrintCharacter(code),
                too_large => {
                    let code = self.declare(self.depth, None);
                    self.push(Operation::Set(code, Formula::Copy(too_large)), span);
                    Operation::PrintCharacter(code)
                }
            },
            Format::Decimal => match self.number(value)?.operand {
                Operand::Constant(n) => Operation::PrintBytes(format!("{n:03}").into()),
                Operand::Variable(n) => Operation::PrintDecimal(n),
            },
            Format::Text => match self.expression(value)? {
                Value::Array(Array {
                    known: Some(known),
                    variable,
                    ..
                }) => {
                    self.expansion.charge_bulk(known.len(), span)?;
                    let text = known.iter().take_while(|&&element| element != 0);
                    let bytes: Option<_> =
                        text.map(|&element| u8::try_from(element).ok()).collect();
                    bytes.map_or(Operation::PrintArray(variable), Operation::PrintBytes)
                }
                Value::Array(array) => Operation::PrintArray(array.variable),
                Value::Number(_) => {
                    let error = Diagnostic::new("`prints` needs a string or an array")
                        .at(value.span, "this is a number")
                        .help("write a character with `print`, or a number with `printd`");
                    return self.refuse(error, ());
                }
            },
        };
        self.push(operation, span);
        Ok(())
    }

    fn scan(&mut self, place: &'a Place<'a>, span: Span) -> Expanded<()> {
        let Some(index) = &place.index else {
            let old = self.fallback(place.name)?;
            let value = self.set(Formula::Scan(old), span);
            return self.assign(place.name, Value::Number(value), span);
        };
        let index = self.number(index)?.operand;
        let old = self.element(place.name, index, span)?;
        let value = self.set(Formula::Scan(old.operand), span);
        self.store(place.name, index, value.operand, span)
    }
}
