//! Whole routines: functions, constructors, and the adapters through which a value is called.

use std::mem;

use super::member::class_number;
use super::order::Disturbance;
use super::writer::Writer;
use super::{E0, Entry, Generator, Task, number};
use crate::bfasm::{Mnemonic, Operand};
use crate::pythonic::link::{Kind, Routine};
use crate::pythonic::outline::FunctionLayout;
use crate::pythonic::tree::{Author, ClassId, FunctionId, NEW, Role};

impl Generator<'_> {
    /// How to call the routine, which will be written if it is new.
    pub fn entry(&mut self, task: Task) -> Entry {
        if let Some(known) = self.entries.get(&task) {
            return known.clone();
        }
        let (Task::Function(id) | Task::Adapter(id)) = task;
        let function = &self.program.functions[id.0];
        let name = self.full_name(id);
        let spelling = name.replace('.', "_");
        let entry = if let Task::Adapter(_) = task {
            let symbol = self.symbol(&format!("{spelling}_value"), function.author);
            self.outline.callables.push((name, symbol));
            Entry {
                symbol,
                inlets: Vec::new(),
            }
        } else {
            let count = function.signature.parameters.len()
                + usize::from(matches!(function.role, Role::Method(_)));
            let symbol = self.symbol(&spelling, function.author);
            let inlet = |index| self.symbol(&format!("{spelling}_in{index}"), function.author);
            Entry {
                symbol,
                inlets: (0..count).map(inlet).collect(),
            }
        };
        if let Role::Constructor(class) = function.role {
            self.types.classes.insert(class);
        }
        self.waiting.push(task);
        self.entries.insert(task, entry.clone());
        entry
    }

    fn full_name(&self, id: FunctionId) -> String {
        let function = &self.program.functions[id.0];
        match function.role {
            Role::Method(class) => format!(
                "{}.{}",
                self.full_name(self.program.classes[class.0].constructor),
                function.name.text
            ),
            _ => function.name.text.clone(),
        }
    }

    pub fn routine(&mut self, task: Task) {
        let (Task::Function(id) | Task::Adapter(id)) = task;
        let entry = self.entry(task);
        self.code = Writer::new(id);
        let routine = match task {
            Task::Function(_) => self.function(id, entry),
            Task::Adapter(_) => {
                self.adapter(id);
                Routine {
                    kind: Kind::Adapter,
                    ..Routine::new(entry.symbol, Vec::new())
                }
            }
        };
        let (items, frame) = (
            mem::take(&mut self.code.items),
            mem::take(&mut self.code.frame),
        );
        self.parts.routines.push(Routine {
            items,
            frame,
            ..routine
        });
    }

    fn function(&mut self, id: FunctionId, Entry { symbol, inlets }: Entry) -> Routine {
        let (function, locals) = (&self.program.functions[id.0], &self.names.locals[id.0]);
        (self.code.author, self.code.operators) = (function.author, function.operators);
        let prefix = self.parts.symbols.name(symbol).to_owned();
        locals
            .iter()
            .for_each(|local| self.grow_frame(&format!("{prefix}${local}"), Disturbance::Locals));
        self.code.in_use = locals.len();
        let passed = inlets.len() + usize::from(matches!(function.role, Role::Constructor(_)));

        match function.role {
            Role::Main => {
                function
                    .body
                    .iter()
                    .for_each(|statement| self.top_level(statement));
                self.emit(Mnemonic::End, &[]);
            }
            Role::Constructor(class) => self.construct(class),
            Role::Plain | Role::Method(_) => {
                function
                    .body
                    .iter()
                    .for_each(|statement| self.statement(statement));
                self.at(function.name.span, |g| g.leave(None));
            }
        }
        let kind = match (function.role, function.author) {
            (Role::Main, _) => Kind::Main,
            (_, Author::User) => Kind::User,
            (_, Author::Library) => Kind::Library,
        };
        if kind == Kind::User {
            let names = locals.iter().map(|&local| local.to_owned());
            let locals = names.zip(self.code.frame.iter().copied()).collect();
            self.outline.functions.push(FunctionLayout {
                entry: symbol,
                name: self.full_name(id),
                locals,
                passed,
            });
        }
        Routine {
            kind,
            rank: id.0,
            first_slot: usize::from(!matches!(function.role, Role::Method(_))),
            parameters: passed - inlets.len()..passed,
            locals: locals.len(),
            inlets,
            ..Routine::new(symbol, Vec::new())
        }
    }

    fn construct(&mut self, id: ClassId) {
        let class = &self.program.classes[id.0];
        let replaceable = &self.names.members.replaceable[id.0];
        let count = self.program.functions[class.constructor.0]
            .signature
            .parameters
            .len();
        let passed: Vec<_> = self.code.frame[..=count]
            .iter()
            .copied()
            .map(Operand::Word)
            .collect();
        let this = passed[0];

        self.call_library(
            "__block",
            &[number((1 + class.fields.len() + replaceable.len()) as i32)],
        );
        self.copy(this, E0);
        self.store_word([this, number(0)], class_number(id));
        for (offset, &method) in (1 + class.fields.len() as i32..).zip(replaceable) {
            self.bind(this, method);
            self.store_word([this, number(offset)], E0);
        }
        for (offset, (_, default)) in (1..).zip(&class.fields) {
            if let Some(default) = default {
                let value = self.value(default);
                self.store_word([this, number(offset)], value);
            }
        }
        if let Some(&new) = class
            .methods
            .iter()
            .find(|it| self.program.functions[it.0].name.text == NEW)
        {
            self.pass(Mnemonic::Call, new, &passed);
        }
        self.leave(Some(this));
    }

    /// Finds the arguments in the shared slots, after `this`, and their number in `__count`.
    fn adapter(&mut self, id: FunctionId) {
        let function = &self.program.functions[id.0];
        let (signature, count) = (&function.signature, self.library_variable("__count"));
        let this =
            matches!(function.role, Role::Method(_)).then(|| Operand::Word(self.parts.slot(0)));
        let mut passed = Vec::from_iter(this);
        if signature.is_variadic {
            self.call_library("__gather", &[]);
            passed.push(self.as_parameter(id, E0));
        } else {
            let (least, most) = (signature.required(), signature.parameters.len());
            let [wrong, right] = ["_wrong", "_right"].map(|purpose| self.new_mark(purpose));
            self.jump_if(
                Mnemonic::IfSignedLess,
                &[count, number(least as i32)],
                wrong,
            );
            self.jump_if(
                Mnemonic::IfSignedLess,
                &[count, number(most as i32 + 1)],
                right,
            );
            self.land(wrong);
            self.wrong_count();
            self.land(right);
            for index in 0..most {
                let slot = Operand::Word(self.parts.slot(1 + index));
                if let Some(optional) = index.checked_sub(least) {
                    self.emit(Mnemonic::IfSignedLess, &[count, number(index as i32 + 1)]);
                    self.copy(slot, number(signature.defaults[optional]));
                }
                passed.push(slot);
            }
        }
        self.pass(Mnemonic::Jp, id, &passed);
    }
}
