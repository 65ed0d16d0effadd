//! Assignments. As in Python, the value comes first and then each target, but `+=` reads its target first.

use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Item, Mnemonic, Operand};
use crate::pythonic::tree::{Expression, Form, Operator, Operators, Target};

impl<'a> Generator<'a> {
    pub fn assign(&mut self, targets: &'a [Target], value: &'a Expression) {
        match (targets, &value.form) {
            // `a, b = b, a` needs no list.
            ([Target::Unpack(targets)], Form::List(values)) if targets.len() == values.len() => {
                let held = |value| {
                    let value = self.value(value);
                    self.keep(value, Disturbance::Locals)
                };
                let values: Vec<_> = values.iter().map(held).collect();
                self.store_each(targets, &values);
            }
            ([target], _) => {
                let value = self.value(value);
                self.store(target, value);
            }
            _ => _ = self.assign_to_all(targets, value),
        }
    }

    pub fn assign_and_give(&mut self, targets: &'a [Target], value: &'a Expression) -> Operand {
        if let [Target::Name(mention)] = targets {
            self.assign(targets, value);
            return self.word(*mention);
        }
        let value = self.assign_to_all(targets, value);
        self.in_e0(value)
    }

    fn assign_to_all(&mut self, targets: &'a [Target], value: &'a Expression) -> Operand {
        let value = self.value(value);
        let value = self.keep(value, Disturbance::Locals);
        targets.iter().for_each(|target| self.store(target, value));
        value
    }

    pub fn store_each(&mut self, targets: &'a [Target], values: &[Operand]) {
        (targets.iter().zip(values)).for_each(|(target, &value)| self.store(target, value));
    }

    pub fn store(&mut self, target: &'a Target, value: Operand) {
        let value = self.keep(value, self.disturbance_before(target));
        match target {
            Target::Name(mention) => match (self.word(*mention), self.code.items.last_mut()) {
                (variable, Some((Item::Instruction(Mnemonic::Get, [to, _]), _)))
                    if *to == E0 && value == E0 =>
                {
                    *to = variable;
                }
                (variable, _) => self.copy(variable, value),
            },
            Target::Index(sides, span) => self.at(*span, |g| {
                let sides = g.pair(sides);
                g.store_element(sides, value);
            }),
            Target::Attribute(object, name, span) => self.at(*span, |g| {
                let word = g.value(object);
                let receiver = g.receiver(object, word, name);
                g.store_attribute(receiver, name, value);
            }),
            Target::Unpack(targets) => {
                self.call_library("__unpack", &[value, number(targets.len() as i32)]);
                let block = self.hold(E0);
                // All are read first, since a target may be an element of the same list.
                let read = |index| {
                    self.load_word(block, number(index));
                    self.hold(E0)
                };
                let values: Vec<_> = (0..targets.len() as i32).map(read).collect();
                self.store_each(targets, &values);
            }
        }
    }

    fn store_element(&mut self, [object, index]: [Operand; 2], value: Operand) {
        match self.code.operators {
            Operators::Checked => _ = self.call_library("__store_item", &[object, index, value]),
            Operators::Unchecked => self.store_word([object, index], value),
        }
    }

    /// Returns the word that holds the new value.
    pub fn update(
        &mut self,
        target: &'a Target,
        operator: Operator,
        right: &'a Expression,
    ) -> Operand {
        let later = self.disturbance(right).max(self.indexing);
        let combine = |g: &mut Self, old| {
            let sides = [g.keep(old, g.disturbance(right)), g.value(right)];
            g.operate_in_place(operator, sides)
        };
        match target {
            Target::Name(mention) => {
                let variable = self.word(*mention);
                if let (Operators::Unchecked, Operator::Add | Operator::Subtract) =
                    (self.code.operators, operator)
                {
                    let mnemonic = if operator == Operator::Add {
                        Mnemonic::Add
                    } else {
                        Mnemonic::Sub
                    };
                    let right = self.value(right);
                    self.emit(mnemonic, &[variable, right]);
                } else {
                    combine(self, variable);
                    self.copy(variable, E0);
                }
                variable
            }
            Target::Index(sides, _) => {
                let sides = self.pair(sides).map(|side| self.keep(side, later));
                self.element(sides);
                combine(self, E0);
                let result = self.hold(E0);
                self.store_element(sides, result);
                result
            }
            Target::Attribute(object, name, _) => {
                let word = self.value(object);
                let word = self.keep(word, later);
                let receiver = self.receiver(object, word, name);
                self.attribute(receiver, name);
                combine(self, E0);
                let result = self.hold(E0);
                self.store_attribute(receiver, name, result);
                result
            }
            Target::Unpack(_) => unreachable!("the parser refuses it"),
        }
    }
}
