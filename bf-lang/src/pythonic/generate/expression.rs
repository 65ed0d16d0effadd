//! Expressions that give a value.

use bf_engine::source::Span;

use super::order::Disturbance;
use super::{E0, Generator, address, number};
use crate::bfasm::{Constant, Mnemonic, Operand};
use crate::pythonic::resolve::Binding;
use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{Author, Connective, Expression, Form, MentionId, Operator, Operators};
use crate::stack;

impl<'a> Generator<'a> {
    /// The word that holds the value of `expression`. That is never a temporary.
    pub fn value(&mut self, expression: &'a Expression) -> Operand {
        // The parser takes a chain of dots or signs in a loop, and so has not tried the stack.
        if let Err(error) = stack::check(expression.span) {
            self.too_deep = Some(error);
            return E0;
        }
        self.at(expression.span, |g| match &expression.form {
            Form::Number(_) | Form::Text(_) => {
                Operand::Constant(g.literal(expression).expect("it is a literal"))
            }
            Form::Name(mention) => g.name(*mention),
            Form::List(elements) => g.list(elements),
            Form::Chain(first, rest) => {
                let (left, start) = (g.value(first), expression.span.start);
                rest.iter().fold(left, |left, (operator, right)| {
                    g.at(
                        Span {
                            start,
                            ..right.span
                        },
                        |g| {
                            let sides = [g.keep(left, g.disturbance(right)), g.value(right)];
                            g.operate(*operator, sides)
                        },
                    )
                })
            }
            Form::Compare(..) | Form::Not(_) => g.truth(expression),
            Form::Logic(connective, sides) => g.either(*connective, sides),
            Form::Index(sides) => {
                let sides = g.pair(sides);
                g.element(sides)
            }
            Form::Attribute(object, name) => {
                let value = g.value(object);
                let receiver = g.receiver(object, value, name);
                g.attribute(receiver, name)
            }
            Form::Call(callee, arguments) => g.call(callee, arguments),
            Form::Library(name, arguments) => {
                let arguments = g.values(arguments);
                g.call_library(name, &arguments)
            }
            Form::Assign(targets, value) => g.assign_and_give(targets, value),
            Form::Update(target, operator, right) => {
                let result = g.update(target, *operator, right);
                g.in_e0(result)
            }
        })
    }

    pub fn in_e0(&mut self, value: Operand) -> Operand {
        self.copy(E0, value);
        E0
    }

    fn name(&mut self, mention: MentionId) -> Operand {
        match self.names.of(mention) {
            Binding::Label(label) if self.points_into_run(label) => self.label_pointer(label),
            _ => self.word(mention),
        }
    }

    /// The word that a name stands for.
    pub fn word(&mut self, mention: MentionId) -> Operand {
        match self.names.of(mention) {
            Binding::Local(index) => Operand::Word(self.code.frame[index]),
            Binding::Global(index) => Operand::Word(self.globals[index]),
            Binding::Function(function) => Operand::Constant(self.function_value(function)),
            Binding::Label(label) => self.label(label),
            Binding::Register(register) => self.register(register),
            Binding::Intrinsic(_) => unreachable!("an intrinsic is only called"),
        }
    }

    fn list(&mut self, elements: &'a [Expression]) -> Operand {
        let length = number(elements.len() as i32);
        let is_literal =
            |element: &Expression| matches!(element.form, Form::Number(_) | Form::Text(_));
        if elements.iter().all(is_literal) && !elements.is_empty() {
            let words = elements
                .iter()
                .filter_map(|element| self.literal(element))
                .collect();
            let first = self.table(&[], words);
            return self.call_library("__list_of", &[address(first), length]);
        }
        self.call_library("__new_list", &[length]);
        if elements.is_empty() {
            return E0;
        }
        let (list, block) = (self.hold(E0), self.temporary());
        self.emit(Mnemonic::Get, &[block, list]);
        for (index, element) in (0..).zip(elements) {
            let value = self.value(element);
            self.store_word([block, number(index)], value);
        }
        self.in_e0(list)
    }

    /// 1 or 0.
    pub fn truth(&mut self, condition: &'a Expression) -> Operand {
        self.one_or_zero(|g, otherwise| g.branch(condition, false, otherwise))
    }

    fn either(&mut self, connective: Connective, sides: &'a [Expression]) -> Operand {
        let (result, done) = (self.temporary(), self.new_mark("_decided"));
        for (index, side) in sides.iter().enumerate() {
            let value = self.value(side);
            self.copy(result, value);
            if index + 1 < sides.len() {
                self.branch_on(result, connective == Connective::Or, done);
            }
        }
        self.land(done);
        self.in_e0(result)
    }

    pub fn operate(&mut self, operator: Operator, [left, mut right]: [Operand; 2]) -> Operand {
        use Mnemonic as M;
        let (unchecked, checked) = match operator {
            Operator::Add => (M::Sum, M::CheckedSum),
            Operator::Subtract => (M::Difference, M::CheckedDifference),
            Operator::Multiply => (M::Product, M::CheckedProduct),
            Operator::Divide => (M::Quotient, M::CheckedQuotient),
            Operator::Remainder => (M::Remainder, M::CheckedRemainder),
            Operator::ShiftRight => (M::ShiftRight, M::CheckedShiftRight),
            Operator::And => (M::And, M::CheckedAnd),
            Operator::Or => (M::Or, M::CheckedOr),
            Operator::Xor => (M::Xor, M::CheckedXor),
            Operator::Power => return self.call_library("__power", &[left, right]),
            Operator::ShiftLeft => {
                match (self.code.operators, right) {
                    (Operators::Unchecked, _) => {}
                    (_, Operand::Constant(Constant::Number(bits @ ..28))) => {
                        right = number(1 << bits)
                    }
                    _ => return self.call_library("__shift_left", &[left, right]),
                }
                (M::ShiftLeft, M::CheckedScale)
            }
        };
        self.emit(self.choose(unchecked, checked), &[left, right]);
        E0
    }

    /// The same for `+=` and the like, of which two change a list in place.
    pub fn operate_in_place(&mut self, operator: Operator, sides: [Operand; 2]) -> Operand {
        let may_be_list = self.code.author == Author::User && self.types.tags.contains(&Tag::List);
        match operator {
            Operator::Add if may_be_list => self.emit(Mnemonic::CheckedSumInPlace, &sides),
            Operator::Multiply if may_be_list => self.emit(Mnemonic::CheckedProductInPlace, &sides),
            _ => return self.operate(operator, sides),
        }
        E0
    }

    pub fn choose<T>(&self, unchecked: T, checked: T) -> T {
        match self.code.operators {
            Operators::Unchecked => unchecked,
            Operators::Checked => checked,
        }
    }

    pub fn element(&mut self, [object, index]: [Operand; 2]) -> Operand {
        match self.code.operators {
            Operators::Checked => self.emit(Mnemonic::CheckedItem, &[object, index]),
            Operators::Unchecked => self.load_word(object, index),
        }
        E0
    }

    /// `e0 = mem[base + offset]`
    pub fn load_word(&mut self, base: Operand, offset: Operand) {
        match offset {
            Operand::Constant(Constant::Number(0)) => self.emit(Mnemonic::Get, &[E0, base]),
            Operand::Constant(Constant::Number(back)) if back.cast_signed() < 0 => {
                self.emit(
                    Mnemonic::LoadBack,
                    &[base, number(back.cast_signed().wrapping_neg())],
                );
            }
            _ => self.emit(Mnemonic::Load, &[base, offset]),
        }
    }

    /// `mem[base + offset] = value`
    pub fn store_word(&mut self, [base, offset]: [Operand; 2], value: Operand) {
        if offset == number(0) {
            return self.emit(Mnemonic::Set, &[base, value]);
        }
        let sides = [base, offset].map(|side| self.keep(side, Disturbance::Result));
        self.copy(E0, value);
        self.emit(Mnemonic::Store, &sides);
    }
}
