//! Calls. A known function gets its arguments in words of its own, and any other in shared ones.

use super::order::Disturbance;
use super::{E0, Generator, Task, address, number};
use crate::bfasm::{Mnemonic, Operand};
use crate::pythonic::resolve::Binding;
use crate::pythonic::tree::{Author, Expression, Form, FunctionId};

impl<'a> Generator<'a> {
    pub fn binding_of(&self, expression: &Expression) -> Option<Binding> {
        match expression.form {
            Form::Name(mention) => Some(self.names.of(mention)),
            _ => None,
        }
    }

    pub fn call(&mut self, callee: &'a Expression, arguments: &'a [Expression]) -> Operand {
        match (self.binding_of(callee), &callee.form) {
            (Some(Binding::Intrinsic(intrinsic)), _) => self.intrinsic(intrinsic, arguments),
            (Some(Binding::Function(function)), _) if function == self.library("print") => {
                self.print(arguments, b"")
            }
            (Some(Binding::Function(function)), _) if function == self.library("println") => {
                self.print(arguments, b"\n")
            }
            (Some(Binding::Function(function)), _) => {
                let arguments = self.values(arguments);
                self.invoke(
                    self.special_case(function, arguments.len()),
                    None,
                    &arguments,
                )
            }
            (_, Form::Attribute(object, name)) => self.call_method(object, name, arguments),
            (binding, _) => {
                let mut values = self.values([callee].into_iter().chain(arguments));
                if let Some(Binding::Global(global)) = binding
                    && let Some(function) = self.names.globals[global].function
                    && self.program[function].author == Author::Library
                {
                    values[0] = self.hold(values[0]);
                    let hidden = Operand::Constant(self.function_value(function));
                    self.emit(Mnemonic::IfEqual, &[values[0], number(0)]);
                    self.copy(values[0], hidden);
                }
                self.call_value(values[0], &values[1..])
            }
        }
    }

    /// The library may spare a variadic function its block: `__min_2` is `min` of two arguments.
    fn special_case(&self, id: FunctionId, count: usize) -> FunctionId {
        let function = &self.program[id];
        if function.author == Author::Library
            && function.signature.is_variadic
            && let Some(Binding::Function(special)) = self
                .names
                .in_library(&format!("__{}_{count}", function.name.text))
        {
            return special;
        }
        id
    }

    pub fn call_library(&mut self, name: &str, arguments: &[Operand]) -> Operand {
        self.invoke(self.library(name), None, arguments)
    }

    pub fn invoke(
        &mut self,
        function: FunctionId,
        this: Option<Operand>,
        arguments: &[Operand],
    ) -> Operand {
        let signature = &self.program[function].signature;
        if !signature.takes(arguments.len()) {
            self.wrong_count();
            return E0;
        }
        let mut passed = Vec::from_iter(this.into_iter().chain(arguments.iter().copied()));
        if signature.is_variadic {
            passed
                .iter_mut()
                .for_each(|value| *value = self.keep(*value, Disturbance::Result));
            let arguments = passed.split_off(this.iter().len());
            self.call_library("__block", &[number(arguments.len() as i32)]);
            let block = self.hold(E0);
            (0..)
                .zip(arguments)
                .for_each(|(index, value)| self.store_word([block, number(index)], value));
            passed.push(self.as_parameter(function, block));
        } else {
            let defaults = &signature.defaults[arguments.len() - signature.required()..];
            passed.extend(defaults.iter().copied().map(number));
        }
        self.pass(Mnemonic::Call, function, &passed)
    }

    /// A block of arguments, as the variadic `function` wants it. The library needs no pointer.
    pub fn as_parameter(&mut self, function: FunctionId, block: Operand) -> Operand {
        match self.program[function].author {
            Author::User => self.call_library("__pointer", &[block]),
            Author::Library => block,
        }
    }

    /// Calls or jumps to `function`, with a value for each of its inlets.
    pub fn pass(&mut self, jump: Mnemonic, function: FunctionId, values: &[Operand]) -> Operand {
        let entry = self.entry(Task::Function(function));
        for (inlet, &value) in entry.inlets.into_iter().zip(values) {
            self.copy(Operand::Word(inlet), value);
        }
        self.emit(jump, &[address(entry.symbol)]);
        E0
    }

    /// Calls what is known only at run time.
    pub fn call_value(&mut self, callee: Operand, arguments: &[Operand]) -> Operand {
        for (index, &value) in arguments.iter().enumerate() {
            let slot = Operand::Word(self.parts.slot(1 + index));
            self.copy(slot, value);
        }
        for (name, value) in [
            ("__callee", callee),
            ("__count", number(arguments.len() as i32)),
        ] {
            let variable = self.library_variable(name);
            self.copy(variable, value);
        }
        self.call_library("__call", &[])
    }

    /// Writes the arguments with spaces between them. Literal text is written without making a string.
    fn print(&mut self, arguments: &'a [Expression], end: &[u8]) -> Operand {
        let is_value = |argument: &&Expression| !matches!(argument.form, Form::Text(_));
        let mut values = self.values(arguments.iter().filter(is_value));
        (values.iter_mut().skip(1)).for_each(|value| *value = self.keep(*value, self.printing));
        let (mut values, mut text) = (values.into_iter(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            text.extend((index > 0).then_some(b' '));
            if let Form::Text(literal) = &argument.form {
                text.extend(literal);
            } else if let Some(value) = values.next() {
                self.write_text(&std::mem::take(&mut text));
                self.emit(Mnemonic::CheckedPrint, &[value]);
            }
        }
        self.write_text(&[&text, end].concat());
        number(0)
    }
}
