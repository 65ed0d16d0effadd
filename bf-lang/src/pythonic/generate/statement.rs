//! Statements.

use super::{Generator, address, number};
use crate::bfasm::{Mnemonic, Note, Operand};
use crate::pythonic::tree::{Action, Connective, Expression, Form, Statement};

impl<'a> Generator<'a> {
    /// One that nothing encloses. Nothing else would ever empty its temporaries, and the collector
    /// would keep what they hold.
    pub fn top_level(&mut self, statement: &'a Statement) {
        self.statement(statement);
        let used = std::mem::take(&mut self.code.most_in_use);
        if used > 0 && !self.is_dead() && self.types.take_room() {
            let words = [address(self.code.frame[0]), number(used as i32)];
            self.at(statement.span, |g| g.emit(Mnemonic::Clear, &words));
        }
    }

    pub fn statement(&mut self, statement: &'a Statement) {
        if self.is_dead() {
            return;
        }
        let Statement { action, span } = statement;
        self.at(*span, |g| {
            if !matches!(
                action,
                Action::Block(_) | Action::While(..) | Action::Labels(_)
            ) {
                g.note(Note::Statement(*span));
            }
            match action {
                Action::Evaluate(expression) => g.evaluate(expression),
                Action::Block(statements) => statements.iter().for_each(|inner| g.statement(inner)),
                Action::If(arms, otherwise) => g.branches(arms, otherwise.as_deref()),
                Action::While(condition, body) => g.while_loop(*span, condition, body),
                Action::For(target, values, body) => g.for_loop(*span, target, values, body),
                Action::Break | Action::Continue => {
                    let marks = *g.code.loops.last().expect("the parser has seen a loop");
                    g.jump(marks[usize::from(matches!(action, Action::Continue))]);
                }
                Action::Return(value) => {
                    let value = value.as_ref().map_or(number(0), |value| g.value(value));
                    g.leave(Some(value));
                }
                Action::Instruction(mnemonic, operands) => g.instruction(*mnemonic, operands),
                Action::Labels(run) => g.lay_run(run.clone()),
            }
        });
    }

    /// Runs `expression` for its effect.
    fn evaluate(&mut self, expression: &'a Expression) {
        match &expression.form {
            Form::Assign(targets, value) => self.assign(targets, value),
            Form::Update(target, operator, right) => _ = self.update(target, *operator, right),
            Form::Logic(connective, sides) => {
                let done = self.new_mark("_decided");
                let (last, others) = sides.split_last().expect("it has two sides");
                for side in others {
                    self.branch(side, *connective == Connective::Or, done);
                }
                self.evaluate(last);
                self.land(done);
            }
            _ => _ = self.value(expression),
        }
    }

    fn branches(&mut self, arms: &'a [(Expression, Statement)], otherwise: Option<&'a Statement>) {
        let done = self.new_mark("_end");
        for (index, (condition, body)) in arms.iter().enumerate() {
            let next = self.new_mark("_else");
            if index > 0 && !self.is_dead() {
                self.note(Note::Statement(condition.span));
            }
            self.branch(condition, false, next);
            self.statement(body);
            if index + 1 < arms.len() || otherwise.is_some() {
                self.jump(done);
            }
            self.land(next);
        }
        otherwise.into_iter().for_each(|body| self.statement(body));
        self.land(done);
    }

    /// Returns `value`, or 0 at the end of the function.
    pub fn leave(&mut self, value: Option<Operand>) {
        if !self.is_dead() {
            self.note(Note::Return(value));
            self.emit(Mnemonic::Return, &[value.unwrap_or(number(0))]);
        }
        self.code.is_reached = false;
    }
}
