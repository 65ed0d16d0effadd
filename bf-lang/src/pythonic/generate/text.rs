//! Strings, and calls of `print`, which are spelt out so that they need no heap.

use super::{Generated, Generator, RV, address, number};
use crate::bfasm::{Constant, Item, Mnemonic, Operand, Symbol};
use crate::pythonic::ast::{Arity, Changes, Expression, Form, Operator};
use crate::pythonic::imports::Author;
use crate::pythonic::link::Section;

/// The members of the library's `str` that follow `__arr`.
const STR_METHODS: [&str; 3] = ["$new", "$print", "$len"];

/// An argument of `print`, by what is known of it.
enum Printed<'a> {
    Text(&'a str),
    Number(Operand),
    Unknown(Operand),
}

impl<'a> Generator<'a> {
    /// The one `str` object for all literals with this text.
    pub fn literal(&mut self, text: &'a str) -> Operand {
        let object = self.literals.get(text).copied().unwrap_or_else(|| {
            let (object, class) = (
                self.symbols.fresh("_str"),
                self.names.callables["str"].entry,
            );
            let methods = STR_METHODS
                .iter()
                .filter_map(|name| self.names.member(class, name)?.method);
            let methods: Vec<_> = methods.map(|method| method.entry).collect();
            let words = [class, self.characters(text)].into_iter().chain(methods);
            self.lay(
                Section::Data,
                object,
                vec![Item::Data(object, words.map(Constant::Address).collect())],
            );
            self.literals.insert(text, object);
            object
        });
        Operand::Constant(Constant::Reference(object))
    }

    pub fn write_text(&mut self, text: &str) {
        if !text.is_empty() {
            let characters = self.characters(text);
            self.emit(Mnemonic::Outstr, &[address(characters)]);
        }
    }

    /// `print(arguments)`, and then the byte `end`.
    pub fn print(&mut self, arguments: &'a [Expression], end: Option<u8>) -> Generated<Operand> {
        // All the arguments are worked out before one is printed, and a `$print` may do anything.
        let last_to_run = arguments
            .iter()
            .rposition(|argument| argument.changes > Changes::Nothing);
        let mut changes = Changes::Nothing;
        let mut printed = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            let at_risk = if last_to_run.is_some_and(|last| at < last) {
                Changes::Anything
            } else {
                changes
            };
            printed.push(match &argument.form {
                Form::Text(text) if self.literals_print_plainly() => Printed::Text(text),
                form => {
                    let value = self.value(argument)?;
                    let value = self.hold(value, at_risk);
                    if is_number(form) {
                        Printed::Number(value)
                    } else {
                        changes = Changes::Anything;
                        Printed::Unknown(value)
                    }
                }
            });
        }
        for (at, argument) in printed.into_iter().enumerate() {
            if at > 0 {
                self.emit(Mnemonic::Out, &[number(b' '.into())]);
            }
            match argument {
                Printed::Text(text) => self.write_text(text),
                Printed::Number(value) => self.emit(Mnemonic::Outnum, &[value]),
                Printed::Unknown(value) => {
                    self.call(self.library("__print"), Arity::Fixed, &[value]);
                }
            }
        }
        if let Some(end) = end {
            self.emit(Mnemonic::Out, &[number(end.into())]);
        }
        Ok(RV)
    }

    fn literals_print_plainly(&self) -> bool {
        self.frame.author == Author::Library
            || !(self.is_assigned("__arr") || self.is_assigned("$print"))
    }

    /// The first byte of `text`, which lies between its length and a 0.
    fn characters(&mut self, text: &str) -> Symbol {
        if let Some(&first) = self.texts.get(text) {
            return first;
        }
        let (length, first) = (self.symbols.fresh("_length"), self.symbols.fresh("_text"));
        let bytes = text
            .bytes()
            .chain([0])
            .map(|byte| Constant::Number(byte.into()));
        let length = Item::Data(length, vec![Constant::Number(text.len() as u32)]);
        self.lay(
            Section::Data,
            first,
            vec![length, Item::Data(first, bytes.collect())],
        );
        self.texts.insert(text.to_owned(), first);
        first
    }
}

/// Whether the value cannot be an object.
fn is_number(form: &Form) -> bool {
    match form {
        Form::Number(_) | Form::Not(_) | Form::Relation(..) => true,
        Form::Chain(_, rest) => matches!(rest[..], [.., (Operator::Arithmetic(_), _)]),
        _ => false,
    }
}
