//! Loops. Each has its test at the bottom, and a debugger stops at its head once for each test.

use bf_engine::source::Span;

use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Note, Operand, Symbol};
use crate::pythonic::resolve::Binding;
use crate::pythonic::tree::{Expression, Form, Operator, Operators, Relation, Statement, Target};

/// What a `for` does with each value.
struct Turn<'a> {
    head: Span,
    target: &'a Target,
    body: &'a Statement,
}

impl<'a> Generator<'a> {
    pub fn while_loop(&mut self, head: Span, condition: &'a Expression, body: &'a Statement) {
        self.repeat(
            |g| g.statement(body),
            |_| {},
            |g, top| {
                g.note(Note::Statement(head));
                g.branch(condition, true, top);
            },
        );
    }

    pub fn for_loop(
        &mut self,
        head: Span,
        target: &'a Target,
        values: &'a Expression,
        body: &'a Statement,
    ) {
        let bounds = self.arguments_of("range", values).unwrap_or_default();
        let step = bounds.get(2).map_or(Some(1), Expression::small);
        let turn = Turn { head, target, body };
        match (step, self.arguments_of("enumerate", values), target) {
            (Some(step), ..) if step != 0 && (1..=3).contains(&bounds.len()) => {
                self.count(turn, &bounds[..bounds.len().min(2)], step);
            }
            // Its list would take seven words for each element.
            (_, Some(arguments), Target::Unpack(both)) if both.len() == 2 => {
                let values = self.values(arguments);
                let start = values.get(1).map(|&start| self.hold(start));
                self.iterate(turn, values[0], both, start);
            }
            _ => {
                let values = self.view(values).unwrap_or_else(|| self.value(values));
                self.iterate(turn, values, &[], None);
            }
        }
    }

    /// For `d.items()` and the like, what the library has for a loop in place of their lists.
    fn view(&mut self, values: &'a Expression) -> Option<Operand> {
        if let Form::Call(callee, arguments) = &values.form
            && let (Form::Attribute(dict, name), []) = (&callee.form, &arguments[..])
            && let Some(Binding::Function(each)) = self.names.in_library(&format!("__each_{name}"))
        {
            let dict = self.value(dict);
            return Some(self.invoke(each, None, &[dict]));
        }
        None
    }

    /// The arguments, if `call` is one of this function of the library.
    fn arguments_of(&self, function: &str, call: &'a Expression) -> Option<&'a [Expression]> {
        let Form::Call(callee, arguments) = &call.form else {
            return None;
        };
        let wanted = Binding::Function(self.library(function));
        (self.binding_of(callee) == Some(wanted)).then_some(arguments)
    }

    /// A loop over a range, which is never made.
    fn count(
        &mut self,
        Turn { head, target, body }: Turn<'a>,
        bounds: &'a [Expression],
        step: i32,
    ) {
        let values = self.values(bounds);
        let (start, stop) = match values[..] {
            [start, stop] => (start, stop),
            _ => (number(0), values[0]),
        };
        let (counter, stop) = (self.hold(start), self.keep(stop, Disturbance::Locals));
        if bounds.len() == 2 && bounds[0].small().is_none() {
            // Two strings can be compared, but make no range.
            self.operate(Operator::Subtract, [number(0), counter]);
        }
        let has_room = |it: &Expression| it.small().and_then(|it| it.checked_add(step)).is_some();
        let (outer, mut own) = (self.code.operators, self.code.operators);
        if bounds.iter().all(has_room) {
            own = Operators::Unchecked;
        }
        let sides = if step > 0 {
            [counter, stop]
        } else {
            [stop, counter]
        };
        self.repeat(
            |g| {
                g.store(target, counter);
                g.statement(body);
            },
            |g| {
                g.note(Note::Statement(head));
                if own == Operators::Unchecked {
                    return g.emit(Mnemonic::Add, &[counter, number(step)]);
                }
                g.operate(Operator::Add, [counter, number(step)]);
                g.copy(counter, E0);
            },
            |g, top| {
                g.code.operators = own;
                g.branch_on_relation(Relation::Less, sides, true, top);
                g.code.operators = outer;
            },
        );
    }

    /// A loop over anything. For `enumerate`, `both` has the targets of the number and the element.
    fn iterate(
        &mut self,
        turn: Turn<'a>,
        values: Operand,
        both: &'a [Target],
        start: Option<Operand>,
    ) {
        self.call_library("__open", &[values]);
        let (source, index) = (self.hold(E0), self.hold(number(0)));
        self.repeat(
            |g| {
                g.at(turn.head, |g| match both {
                    [] => g.store(turn.target, E0),
                    _ => {
                        let element = g.hold(E0);
                        let add = |start| g.operate(Operator::Add, [start, index]);
                        let place = start.map_or(index, add);
                        g.store_each(both, &[place, element]);
                    }
                });
                g.statement(turn.body);
            },
            |g| {
                g.note(Note::Statement(turn.head));
                g.emit(Mnemonic::Add, &[index, number(1)]);
            },
            |g, top| g.jump_if(Mnemonic::CheckedNext, &[source, index], top),
        );
        self.copy(source, number(0));
    }

    /// Starts at `test`, which is given the mark of `body`. `advance` comes between the two.
    fn repeat(
        &mut self,
        body: impl FnOnce(&mut Self),
        advance: impl FnOnce(&mut Self),
        test: impl FnOnce(&mut Self, Symbol),
    ) {
        let [top, next, first, done] =
            ["_top", "_next", "_test", "_end"].map(|purpose| self.new_mark(purpose));
        self.jump(first);
        self.place_mark(top);
        self.code.loops.push([done, next]);
        body(self);
        self.code.loops.pop();
        self.land(next);
        advance(self);
        self.land(first);
        test(self, top);
        self.land(done);
    }
}
