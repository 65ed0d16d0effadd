//! What a function does with each of its names, found before any call of it is expanded.

use std::collections::HashSet;

use bf_engine::source::Span;

use super::ast::{Expression, Form, Function, Place, Statement};

/// How a name is assigned. Each case includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Writes {
    /// It is only read.
    Never,
    /// Every assignment runs once and replaces the whole value, so the name can simply stand for it.
    Straight,
    /// It is changed under a condition, in a loop or by element, so it needs cells of its own.
    InPlace,
    /// It is changed in the middle of an expression, so each reading needs a copy.
    MidExpression,
}

#[derive(Debug, Default)]
pub struct Usage {
    /// For each local.
    pub writes: Vec<Writes>,
    /// For each local, whether anything but its own update uses it.
    pub is_read: Vec<bool>,
    /// The loops whose body assigns to their counter.
    pub assigned_counters: HashSet<Span>,
}

impl Usage {
    pub fn of(function: &Function) -> Self {
        let mut walker = Walker {
            usage: Self {
                writes: vec![Writes::Never; function.locals.len()],
                is_read: vec![false; function.locals.len()],
                assigned_counters: HashSet::new(),
            },
            loops: vec![None; function.locals.len()],
        };
        for parameter in &function.parameters {
            walker.usage.writes[parameter.local] = Writes::Straight;
        }
        if let Some(result) = function.result {
            walker.usage.is_read[result.local] = true;
        }
        walker.statement(&function.body, Writes::Straight);
        walker.usage
    }
}

struct Walker {
    usage: Usage,
    /// For each local, the innermost loop around here that it counts.
    loops: Vec<Option<Span>>,
}

impl Walker {
    /// `here` is what an assignment amounts to at this point.
    fn statement(&mut self, statement: &Statement, here: Writes) {
        match statement {
            Statement::Block(statements, _) => {
                statements
                    .iter()
                    .for_each(|inner| self.statement(inner, here));
            }
            Statement::If(arms, otherwise) => {
                for arm in arms {
                    self.operand(&arm.condition);
                    self.statement(&arm.body, Writes::InPlace);
                }
                if let Some(otherwise) = otherwise {
                    self.statement(otherwise, Writes::InPlace);
                }
            }
            Statement::For(range) => {
                let limits = [&range.start, &range.stop].into_iter().chain(&range.step);
                limits.for_each(|limit| self.operand(limit));
                self.usage.is_read[range.counter.local] = true;
                let outer = self.loops[range.counter.local].replace(range.span);
                self.statement(&range.body, Writes::InPlace);
                self.loops[range.counter.local] = outer;
            }
            Statement::Print(_, value, _) => self.operand(value),
            Statement::Scan(place, _) => self.write(place, here),
            Statement::Expression(expression) => self.expression(expression, here),
        }
    }

    fn operand(&mut self, expression: &Expression) {
        if let Form::Assign(place, ..) = &expression.form {
            self.usage.is_read[place.name.local] = true;
        }
        self.expression(expression, Writes::MidExpression);
    }

    fn expression(&mut self, expression: &Expression, here: Writes) {
        match &expression.form {
            Form::Number(_) | Form::Text(_) | Form::Filled { .. } => {}
            Form::List(items) => items.iter().for_each(|item| self.operand(item)),
            Form::Place(place) => {
                self.usage.is_read[place.name.local] = true;
                place.index.iter().for_each(|index| self.operand(index));
            }
            Form::Call(call) => call.arguments.iter().for_each(|item| self.operand(item)),
            Form::Not(inner) => self.operand(inner),
            Form::Chain(first, rest) => {
                self.operand(first);
                rest.iter().for_each(|(_, item)| self.operand(item));
            }
            Form::Assign(place, _, value) => {
                self.write(place, here);
                self.operand(value);
            }
        }
    }

    fn write(&mut self, place: &Place, mut here: Writes) {
        if let Some(index) = &place.index {
            self.operand(index);
            here = here.max(Writes::InPlace);
        }
        let writes = &mut self.usage.writes[place.name.local];
        *writes = here.max(*writes);
        self.usage
            .assigned_counters
            .extend(self.loops[place.name.local]);
    }
}
