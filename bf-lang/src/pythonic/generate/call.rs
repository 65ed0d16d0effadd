//! Calls. The callee is worked out first, then the arguments from left to right.

use super::attribute::Lookup;
use super::{Generated, Generator, RV, address, number};
use crate::bfasm::{Mnemonic, Operand};
use crate::pythonic::ast::{Arity, Author, Changes, Expression, Form, Suffix};
use crate::pythonic::names::Callable;

impl<'a> Generator<'a> {
    /// Passes `arguments` and calls. A callee that is not known must be taken to be variadic.
    pub fn call(&mut self, callee: Operand, arity: Arity, arguments: &[Operand]) -> Operand {
        for (at, &argument) in arguments.iter().enumerate() {
            self.copy(self.shared.argument(at), argument);
        }
        if arity == Arity::Variadic {
            self.copy(
                Operand::Word(self.shared.count),
                number(arguments.len() as u32),
            );
        }
        self.emit(Mnemonic::Call, &[callee]);
        RV
    }

    /// The function or class that `expression` is sure to be, and its name.
    fn known(&self, expression: &'a Expression) -> Option<(&'a str, Callable)> {
        let Form::Name(name) = &expression.form else {
            return None;
        };
        let callable = *(self.names.callables_of(self.frame.author)).get(&*name.text)?;
        (self.resolve(name).ok()? == address(callable.entry)).then_some((&name.text, callable))
    }

    /// The name of the library's function or class that `expression` is sure to be.
    fn known_in_library(&self, expression: &'a Expression) -> Option<&'a str> {
        let (name, callable) = self.known(expression)?;
        (callable.author == Author::Library).then_some(name)
    }

    /// If `expression` is sure to be a call of the library, the callee's name and the arguments.
    pub fn library_call(&self, expression: &'a Expression) -> Option<(&'a str, &'a [Expression])> {
        match &expression.form {
            Form::Path(head, suffixes) => match &suffixes[..] {
                [Suffix::Call(arguments)] => Some((self.known_in_library(head)?, arguments)),
                _ => None,
            },
            _ => None,
        }
    }

    /// `head(arguments)`, where `assert` and `panic` are built in unless the user has those names.
    pub fn call_head(
        &mut self,
        head: &'a Expression,
        arguments: &'a [Expression],
    ) -> Generated<Operand> {
        if let Form::Name(name) = &head.form
            && self.find(name).is_none()
        {
            match (&*name.text, self.frame.author) {
                ("assert", _) => return self.assert(name.span, arguments),
                ("panic", _) => return self.panic(name.span, arguments),
                ("__has", Author::Library) => return self.has(arguments),
                ("__fault", Author::Library) => return Ok(self.library_fault(arguments)),
                _ => {}
            }
        }
        match (self.known_in_library(head), self.known(head)) {
            (Some("print"), _) => self.print(arguments, None),
            (Some("println"), _) => self.print(arguments, Some(b'\n')),
            (_, Some((_, callable))) => {
                let arguments = self.values(arguments)?;
                Ok(self.call(address(callable.entry), callable.arity, &arguments))
            }
            (_, None) => {
                let callee = self.value(head)?;
                self.call_value(callee, arguments)
            }
        }
    }

    pub fn call_value(
        &mut self,
        callee: Operand,
        arguments: &'a [Expression],
    ) -> Generated<Operand> {
        let callee = self.hold(callee, Changes::of(arguments));
        let arguments = self.values(arguments)?;
        Ok(self.call(callee, Arity::Variadic, &arguments))
    }

    /// `object.name(arguments)`, which needs no bound method.
    pub fn call_method(
        &mut self,
        object: Operand,
        name: &'a str,
        arguments: &'a [Expression],
    ) -> Generated<Operand> {
        let changes = Changes::of(arguments);
        let own = self
            .own_member(object, name)
            .and_then(|member| member.method);
        let (object, callee, arity) = match own.filter(|_| !self.is_assigned(name)) {
            Some(method) => (object, address(method.entry), method.arity),
            None => {
                let object = match changes {
                    Changes::Nothing => object,
                    _ => self.hold(object, changes),
                };
                let place = self.attribute(object, name);
                let callee = self.load(place);
                let object = if changes == Changes::Nothing {
                    Operand::Word(self.shared.object)
                } else {
                    object
                };
                (object, self.hold(callee, changes), Arity::Variadic)
            }
        };
        let arguments = self.values(arguments)?;
        self.copy(Operand::Word(self.shared.object), object);
        Ok(self.call(callee, arity, &arguments))
    }

    /// The values of `expressions`, each as it was when its turn came.
    pub fn values(&mut self, expressions: &'a [Expression]) -> Generated<Vec<Operand>> {
        let mut later = vec![Changes::Nothing; expressions.len()];
        for at in (1..expressions.len()).rev() {
            later[at - 1] = later[at].max(expressions[at].changes);
        }
        let value =
            |(expression, later)| self.value(expression).map(|value| self.hold(value, later));
        expressions.iter().zip(later).map(value).collect()
    }

    /// `__has(object.name)`: whether there is such an attribute. Only the library can ask.
    fn has(&mut self, arguments: &'a [Expression]) -> Generated<Operand> {
        if let [
            Expression {
                form: Form::Path(object, suffixes),
                ..
            },
        ] = arguments
            && let [Suffix::Attribute(name)] = &suffixes[..]
        {
            let object = self.value(object)?;
            return Ok(self.look_up(Lookup::Has, object, &name.text));
        }
        unreachable!("the library asks only about an attribute")
    }
}
