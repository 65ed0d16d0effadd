//! Instructions, registers and labels. The library's variables are labels too.

use std::ops::Range;

use super::{E0, Generator, Task, address, number};
use crate::bfasm::{Constant, Item, Mnemonic, Operand, Role, Symbol};
use crate::cpu::Footprint;
use crate::pythonic::resolve::Binding;
use crate::pythonic::tag::Tag;
use crate::pythonic::tree::{Author, Expression, Form, MAIN, Words};

impl<'a> Generator<'a> {
    pub fn instruction(&mut self, mnemonic: Mnemonic, operands: &'a [Expression]) {
        if matches!(mnemonic, Mnemonic::Set | Mnemonic::Push) && self.code.author == Author::User {
            self.parts.footprint = Footprint::Unknown;
        }
        let mut words = Vec::new();
        for (operand, &role) in operands.iter().zip(mnemonic.roles()) {
            words.push(match operand.form {
                Form::Name(mention) => {
                    let word = self.word(mention);
                    self.unboxed(word, role, self.names.of(mention))
                }
                _ => self.value(operand),
            });
        }
        // A function has words to put back, so only a label's `ret` is the bare instruction.
        let function = self.code.function;
        let has_label = || {
            self.program
                .labels
                .iter()
                .any(|label| label.function == function && matches!(label.words, Words::OwnAddress))
        };
        match mnemonic {
            Mnemonic::Ret if function != MAIN && !has_label() => self.leave(Some(words[0])),
            _ => self.emit(mnemonic, &words),
        }
        self.code.is_reached &= mnemonic != Mnemonic::End;
    }

    /// `word`, with a big number that fits 32 bits turned into those bits.
    fn unboxed(&mut self, word: Operand, role: Role, binding: Binding) -> Operand {
        let may_be_big = match binding {
            Binding::Label(label) => !matches!(self.program.labels[label].words, Words::OwnAddress),
            Binding::Register(Symbol::E0 | Symbol::IP) | Binding::Function(_) => false,
            _ => true,
        };
        if !may_be_big
            || role == Role::Written
            || self.code.author == Author::Library
            || !self.types.tags.contains(&Tag::Big)
        {
            return word;
        }
        let word = if role == Role::Updated {
            word
        } else {
            self.hold(word)
        };
        let done = self.new_mark("_unboxed");
        self.jump_if(
            Mnemonic::IfNotTagged,
            &[word, number(Tag::Big as i32)],
            done,
        );
        self.call_library("__word", &[word]);
        self.copy(word, E0);
        self.land(done);
        word
    }

    pub fn register(&mut self, register: Symbol) -> Operand {
        let is_users = !register.is_scratch() && register != Symbol::IP;
        if is_users && !self.outline.registers.contains(&register) {
            self.outline.registers.push(register);
            self.parts.roots.push((register, 1));
        }
        Operand::Word(register)
    }

    /// The word that a label names. For the library, `name[N]:` gives the address of its words.
    pub fn label(&mut self, index: usize) -> Operand {
        let label = &self.program.labels[index];
        if label.author == Author::User {
            self.entry(Task::Function(label.function));
        } else if self.laid_runs.insert(label.run.start) {
            let items = label
                .run
                .clone()
                .filter(|&at| !matches!(self.program.labels[at].words, Words::Zeros(0)));
            let items: Vec<_> = items.map(|at| (self.label_item(at), None)).collect();
            self.parts.variables.extend(items);
        }
        match label.words {
            Words::Zeros(_) => address(self.labels[index]),
            _ => Operand::Word(self.labels[index]),
        }
    }

    pub fn library_variable(&mut self, name: &str) -> Operand {
        match self.names.in_library(name) {
            Some(Binding::Label(label)) => self.label(label),
            _ => unreachable!("the library defines `{name}`"),
        }
    }

    /// Whether the label is a bare one with words after it.
    pub fn points_into_run(&self, index: usize) -> bool {
        let label = &self.program.labels[index];
        matches!(label.words, Words::OwnAddress) && index + 1 < label.run.end
    }

    pub fn label_pointer(&mut self, index: usize) -> Operand {
        let first = self.labels[self.program.labels[index].run.start];
        let word = self.label(index);
        self.call_library("__label", &[word, address(first)])
    }

    /// Lays down the user's labels, as a block if there is a pointer to them.
    pub fn lay_run(&mut self, run: Range<usize>) {
        let size = self.size(run.clone());
        if run.clone().any(|index| self.points_into_run(index)) {
            let header = self.header(&[size.saturating_add(2), size]);
            self.code.items.push((header, None));
        }
        self.parts.roots.push((self.labels[run.start], size));
        for index in run {
            let place = Some(self.program.labels[index].name.span);
            self.code.items.push((self.label_item(index), place));
        }
        self.code.is_reached = true;
    }

    fn label_item(&self, index: usize) -> Item {
        let (symbol, label) = (self.labels[index], &self.program.labels[index]);
        match &label.words {
            Words::OwnAddress => Item::Label(symbol),
            Words::Values(values) => Item::Data(
                symbol,
                values.iter().copied().map(Constant::Number).collect(),
            ),
            // The library uses their name, which a reservation does not allow.
            Words::Zeros(count) if label.author == Author::Library => {
                Item::Data(symbol, vec![Constant::Number(0); *count as usize])
            }
            Words::Zeros(count) => Item::Zeros(symbol, *count),
        }
    }

    fn size(&self, labels: Range<usize>) -> u32 {
        labels.fold(0, |size, index| {
            size.saturating_add(self.label_item(index).size() as u32)
        })
    }
}
