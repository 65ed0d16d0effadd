//! Faults. Each is a routine that writes a code and ends, so that the last address tells the cause.

use bf_engine::code::Severity;

use super::{Generator, address};
use crate::bfasm::{Item, Mnemonic, Note, Operand, Symbol};
use crate::pythonic::foreign;
use crate::pythonic::link::Routine;
use crate::pythonic::tree::{Expression, Form};

/// The code that no option lets pass.
const FATAL: &str = "EF";

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fault {
    code: String,
    cause: String,
    /// How many values its message shows.
    values: usize,
}

impl<'a> Generator<'a> {
    pub fn fault(&mut self, code: &str, cause: &str) {
        self.fault_with(code, cause, &[]);
    }

    /// One whose message ends with up to two values.
    pub fn fault_with(&mut self, code: &str, cause: &str, values: &[Operand]) {
        for (register, &value) in [Symbol::E1, Symbol::E2].into_iter().zip(values) {
            self.copy(Operand::Word(register), value);
        }
        let routine = self.fault_routine(code, cause, values.len());
        self.emit(Mnemonic::Call, &[routine]);
        self.code.is_reached = false;
    }

    /// Fails `assert` or `panic`. A literal message is part of the cause, which emitted code has too.
    pub fn panic(&mut self, cause: &str, message: Option<&'a Expression>) {
        if let Some(Form::Text(text)) = message.map(|message| &message.form) {
            return self.fault(
                FATAL,
                &format!("{cause}: {}", String::from_utf8_lossy(text)),
            );
        }
        let values = self.values(message);
        self.fault_with(FATAL, cause, &values);
    }

    pub fn wrong_count(&mut self) {
        self.fault("EC", "a call with the wrong number of arguments");
    }

    /// The routine to call if the value has no attribute `name`.
    pub fn missing_attribute(&mut self, name: &str) -> Operand {
        let advice =
            foreign::attribute(name).map_or(String::new(), |advice| format!(" ({advice})"));
        let cause = format!("no such attribute: the value has no `{name}`{advice}");
        self.fault_routine(&format!("EA{name}"), &cause, 0)
    }

    fn fault_routine(&mut self, code: &str, cause: &str, values: usize) -> Operand {
        let fault = Fault {
            code: code.to_owned(),
            cause: cause.to_owned(),
            values,
        };
        if let Some(&known) = self.faults.get(&fault) {
            return address(known);
        }
        let entry = self.new_mark("_fault");
        let severity = if code == FATAL {
            Severity::Fatal
        } else {
            Severity::Printable
        };
        let start = self.code.items.len();
        self.write_text(code.as_bytes());
        self.push(Item::Note(Note::Values(values)));
        self.push(Item::Note(Note::Fault(fault.cause.clone(), severity)));
        self.emit(Mnemonic::End, &[]);
        let own = self.code.items.drain(start..);
        let mut routine = Routine::default();
        (routine.entry, routine.items) = (entry, own.map(|(item, _)| (item, None)).collect());
        self.parts.routines.push(routine);
        self.faults.insert(fault, entry);
        address(entry)
    }
}
