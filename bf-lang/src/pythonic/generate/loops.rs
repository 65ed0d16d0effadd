//! Loops. Each has its test at the bottom, and a debugger stops at its head once for each test.

use bf_engine::source::Span;

use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Note, Symbol};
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
            (_, Some([values]), Target::Unpack(both)) if both.len() == 2 => {
                self.iterate(turn, values, both)
            }
            _ => self.iterate(turn, values, &[]),
        }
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

    /// A loop over anything. `numbered` has the targets of the index and the element, if any.
    fn iterate(&mut self, turn: Turn<'a>, values: &'a Expression, numbered: &'a [Target]) {
        let values = self.value(values);
        self.call_library("__open", &[values]);
        let (source, index) = (self.hold(E0), self.hold(number(0)));
        self.repeat(
            |g| {
                g.at(turn.head, |g| match numbered {
                    [] => g.store(turn.target, E0),
                    _ => {
                        let both = [index, g.hold(E0)];
                        g.store_each(numbered, &both);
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
