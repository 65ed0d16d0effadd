//! Loops. Each has its test at the bottom, and a debugger stops at its head once for each test.

use bf_engine::source::Span;

use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Note, Operand, Symbol};
use crate::pythonic::resolve::Binding;
use crate::pythonic::tree::{Expression, Form, Operator, Operators, Relation, Statement, Target};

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
        match (
            self.arguments_of("range", values),
            self.arguments_of("enumerate", values),
            target,
        ) {
            (Some(bounds @ ([_] | [_, _])), ..) => self.count(head, target, bounds, 1, body),
            (Some(all @ [_, _, step]), ..) if step.small().is_some_and(|step| step != 0) => {
                self.count(head, target, &all[..2], step.small().unwrap_or(1), body);
            }
            // Its list would take seven words for each element.
            (_, Some([values]), Target::Unpack(both)) if both.len() == 2 => {
                self.iterate(head, values, body, |g, index| {
                    let element = g.hold(E0);
                    g.store(&both[0], index);
                    g.store(&both[1], element);
                });
            }
            _ => self.iterate(head, values, body, |g, _| g.store(target, E0)),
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
        head: Span,
        target: &'a Target,
        bounds: &'a [Expression],
        step: i32,
        body: &'a Statement,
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
        let has_room =
            |bound: &Expression| bound.small().and_then(|it| it.checked_add(step)).is_some();
        let outer = self.code.operators;
        let own = if bounds.iter().all(has_room) {
            Operators::Unchecked
        } else {
            outer
        };
        let relation = if step > 0 {
            Relation::Less
        } else {
            Relation::Greater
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
                g.branch_on_relation(relation, [counter, stop], true, top);
                g.code.operators = outer;
            },
        );
    }

    /// A loop over anything. `bind` finds each element in `e0`, and is given its index.
    fn iterate(
        &mut self,
        head: Span,
        values: &'a Expression,
        body: &'a Statement,
        bind: impl FnOnce(&mut Self, Operand),
    ) {
        let values = self.value(values);
        self.call_library("__open", &[values]);
        let (source, index) = (self.hold(E0), self.hold(number(0)));
        self.repeat(
            |g| {
                g.at(head, |g| bind(g, index));
                g.statement(body);
            },
            |g| {
                g.note(Note::Statement(head));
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
