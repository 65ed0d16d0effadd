//! Attributes. Each use tests the value against the types that have an attribute of that name.

use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Operand, Symbol};
use crate::pythonic::resolve::{Binding, Member};
use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{ClassId, Expression, FunctionId, Role};

/// The method of a string that is read as a field is.
const BYTES: &str = "__arr";

/// The value before the dot.
#[derive(Clone, Copy)]
pub struct Receiver {
    value: Operand,
    /// Its class, if it is `this`.
    class: Option<ClassId>,
}

/// What word 0 of an object of `class` holds.
pub fn class_number(class: ClassId) -> Operand {
    number(class.0 as i32 + 1)
}

impl<'a> Generator<'a> {
    /// Prepares `value`, which is that of `object`, for a use of the attribute `name`.
    pub fn receiver(&mut self, object: &Expression, value: Operand, name: &str) -> Receiver {
        let class = match (
            self.program[self.code.function].role,
            self.binding_of(object),
        ) {
            (Role::Method(class) | Role::Constructor(class), Some(Binding::Local(0))) => {
                Some(class)
            }
            _ => None,
        };
        let value = self.keep(value, self.disturbance_of_tests(name));
        Receiver { value, class }
    }

    pub fn attribute(&mut self, receiver: Receiver, name: &str) -> Operand {
        self.dispatch(receiver, name, |g, class, member| match member {
            Member::Field(offset) => g.load_word(receiver.value, number(offset)),
            Member::Method(method) if name == BYTES && g.tag_of(class) == Tag::Str => {
                g.invoke(method, Some(receiver.value), &[]);
            }
            Member::Method(method) => _ = g.bind(receiver.value, method),
        })
    }

    pub fn bind(&mut self, object: Operand, method: FunctionId) -> Operand {
        let method = Operand::Constant(self.function_value(method));
        self.call_library("__bind", &[object, method])
    }

    pub fn store_attribute(&mut self, receiver: Receiver, name: &str, value: Operand) {
        self.dispatch(receiver, name, |g, _, member| match member {
            Member::Field(offset) => g.store_word([receiver.value, number(offset)], value),
            Member::Method(_) => g.fault("ET", "the attributes of this type cannot be replaced"),
        });
    }

    pub fn call_method(
        &mut self,
        object: &'a Expression,
        name: &str,
        arguments: &'a [Expression],
    ) -> Operand {
        let mut arguments = self.values([object].into_iter().chain(arguments));
        let receiver = self.receiver(object, arguments.remove(0), name);
        let tests = self.disturbance_of_tests(name);
        arguments
            .iter_mut()
            .for_each(|value| *value = self.keep(*value, tests));
        self.dispatch(receiver, name, |g, _, member| match member {
            Member::Field(offset) => {
                g.load_word(receiver.value, number(offset));
                g.call_value(E0, &arguments);
            }
            Member::Method(method) => _ = g.invoke(method, Some(receiver.value), &arguments),
        })
    }

    /// Runs what `act` writes for the receiver's class, or fails if that lacks the attribute.
    fn dispatch(
        &mut self,
        receiver: Receiver,
        name: &str,
        act: impl Fn(&mut Self, ClassId, Member),
    ) -> Operand {
        let mut owners = self.owners(name);
        owners.retain(|&(class, _)| receiver.class.is_none_or(|known| known == class));
        let done = self.new_mark("_found");
        if owners.is_empty() {
            let missing = self.missing_attribute(name);
            self.emit(Mnemonic::Call, &[missing]);
        }
        let mut has_class = false;
        for (index, &(class, member)) in owners.iter().enumerate() {
            let (next, is_last) = (self.new_mark("_other"), index + 1 == owners.len());
            if receiver.class.is_none() {
                let (guard, sides) = self.mismatch(receiver.value, class, &mut has_class);
                if is_last {
                    let missing = self.missing_attribute(name);
                    self.emit(guard, &sides);
                    self.emit(Mnemonic::Call, &[missing]);
                } else {
                    self.jump_if(guard, &sides, next);
                }
            }
            act(self, class, member);
            if !is_last {
                self.jump(done);
                self.land(next);
            }
        }
        self.land(done);
        E0
    }

    /// Jumps if whether `value` is of one of `classes` is `when`.
    pub fn branch_on_classes(
        &mut self,
        value: Operand,
        classes: &[ClassId],
        when: bool,
        target: Symbol,
    ) {
        let (past, mut has_class) = (self.new_mark("_past"), false);
        for &class in classes {
            let (guard, sides) = self.mismatch(value, class, &mut has_class);
            self.jump_when(guard, sides, false, if when { target } else { past });
        }
        if !when {
            self.jump(target);
        }
        self.land(past);
    }

    /// The guard that holds unless `value` is of `class`. `has_class` tells if `e0` has its class.
    fn mismatch(
        &mut self,
        value: Operand,
        class: ClassId,
        has_class: &mut bool,
    ) -> (Mnemonic, [Operand; 2]) {
        match self.tag_of(class) {
            Tag::Object => {
                if !std::mem::replace(has_class, true) {
                    self.emit(Mnemonic::Class, &[value]);
                }
                (Mnemonic::IfUnequal, [E0, class_number(class)])
            }
            tag => (Mnemonic::IfNotTagged, [value, number(tag as i32)]),
        }
    }

    /// The types in use that have the attribute `name`. Those with a tag of their own come first.
    pub fn owners(&self, name: &str) -> Vec<(ClassId, Member)> {
        let mut owners = self.names.members.called(name).to_vec();
        owners.retain(|&(class, _)| self.is_made(class));
        owners.sort_by_key(|&(class, _)| self.tag_of(class) == Tag::Object);
        owners
    }

    pub fn is_made(&self, class: ClassId) -> bool {
        match self.tag_of(class) {
            Tag::Object => self.types.classes.contains(&class),
            tag => self.types.tags.contains(&tag),
        }
    }

    pub fn tag_of(&self, class: ClassId) -> Tag {
        self.names.members.tags[class.0]
    }

    fn disturbance_of_tests(&self, name: &str) -> Disturbance {
        match self
            .owners(name)
            .iter()
            .any(|&(class, _)| self.tag_of(class) == Tag::Object)
        {
            true => Disturbance::Result,
            false => Disturbance::Nothing,
        }
    }
}
