//! The calls that the compiler spells out. [`Intrinsic`] says what each is for.

use super::member::class_number;
use super::order::Disturbance;
use super::{E0, Generator, number};
use crate::bfasm::{Mnemonic, Operand, Symbol};
use crate::pythonic::resolve::{Binding, Intrinsic};
use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{ClassId, Expression, Form, Operators, Role};

/// What the library always gives as a literal.
fn text(argument: &Expression) -> &str {
    match &argument.form {
        Form::Text(bytes) => str::from_utf8(bytes).expect("the library's texts are UTF-8"),
        _ => unreachable!("the library gives a literal"),
    }
}

impl<'a> Generator<'a> {
    pub fn intrinsic_of(&self, callee: &Expression) -> Option<Intrinsic> {
        match self.binding_of(callee)? {
            Binding::Intrinsic(intrinsic) => Some(intrinsic),
            _ => None,
        }
    }

    pub fn intrinsic(&mut self, intrinsic: Intrinsic, arguments: &'a [Expression]) -> Operand {
        match intrinsic {
            Intrinsic::Assert => {
                let holds = self.new_mark("_holds");
                self.branch(&arguments[0], true, holds);
                self.panic("assertion failed", arguments.get(1));
                self.land(holds);
                return number(0);
            }
            Intrinsic::Panic => self.panic("the program panicked", arguments.first()),
            Intrinsic::Fault => {
                let values = self.values(&arguments[2..]);
                self.fault_with(text(&arguments[0]), text(&arguments[1]), &values);
            }
            Intrinsic::Is | Intrinsic::Has => {
                self.one_or_zero(|g, otherwise| {
                    g.branch_on_type(intrinsic, arguments, false, otherwise)
                });
            }
            Intrinsic::As => {
                let tag = Tag::named(text(&arguments[1])).expect("the library names a tag");
                self.types.tags.insert(tag);
                let word = self.value(&arguments[0]);
                self.copy(E0, word);
                self.emit(Mnemonic::Setf, &[E0, number(tag as i32)]);
            }
            Intrinsic::Class => self.constructor_of(&arguments[0]),
            Intrinsic::Exact => return self.exactly(|g| g.value(&arguments[0])),
            Intrinsic::Instruction(mnemonic) => {
                let mut values = self.values(arguments);
                if let Some(extra) = values.pop_if(|_| arguments.len() > mnemonic.roles().len()) {
                    values
                        .iter_mut()
                        .for_each(|value| *value = self.keep(*value, Disturbance::Result));
                    self.copy(E0, extra);
                }
                self.emit(mnemonic, &values);
                self.code.is_reached &= !mnemonic.returns();
            }
        }
        E0
    }

    pub fn exactly<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.code.operators, Operators::Checked);
        let result = write(self);
        self.code.operators = outer;
        result
    }

    /// Jumps if `__is` or `__has` comes out as `when`.
    pub fn branch_on_type(
        &mut self,
        test: Intrinsic,
        arguments: &'a [Expression],
        when: bool,
        target: Symbol,
    ) {
        let name = text(&arguments[1]);
        let classes = match (test, Tag::named(name)) {
            (Intrinsic::Has, _) => self
                .owners(name)
                .into_iter()
                .map(|(class, _)| class)
                .collect(),
            (_, Some(tag)) if self.types.tags.contains(&tag) => {
                let sides = [self.value(&arguments[0]), number(tag as i32)];
                return self.jump_when(Mnemonic::IfTagged, sides, when, target);
            }
            (_, Some(_)) => Vec::new(),
            (_, None) => match self.program.functions[self.library(name).0].role {
                Role::Constructor(class) if self.is_made(class) => vec![class],
                _ => Vec::new(),
            },
        };
        let value = if classes.is_empty() {
            E0
        } else {
            self.value(&arguments[0])
        };
        self.branch_on_classes(value, &classes, when, target);
    }

    fn constructor_of(&mut self, object: &'a Expression) {
        let object = self.value(object);
        self.emit(Mnemonic::Class, &[object]);
        let number = self.hold(E0);
        for class in (0..self.program.classes.len()).map(ClassId) {
            if self.types.classes.contains(&class) {
                let constructor = self.function_value(self.program[class].constructor);
                self.emit(Mnemonic::IfEqual, &[number, class_number(class)]);
                self.copy(E0, Operand::Constant(constructor));
            }
        }
    }
}
