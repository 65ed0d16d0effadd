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
        let function = &self.program[id];
        let name = self.full_name(id);
        let spelling = name.replace('.', "_");
        let (spelling, count) = match task {
            Task::Adapter(_) => (spelling + "_value", 0),
            Task::Function(_) => {
                let this = usize::from(matches!(function.role, Role::Method(_)));
                (spelling, this + function.signature.parameters.len())
            }
        };
        let symbol = self.symbol(&spelling, function.author);
        let inlet = |index| self.symbol(&format!("{spelling}_in{index}"), function.author);
        let inlets = (0..count).map(inlet).collect();
        let entry = Entry { symbol, inlets };
        if let Task::Adapter(_) = task {
            self.outline.callables.push((name, symbol));
        }
        if let Role::Constructor(class) = function.role {
            self.types.classes.insert(class);
        }
        self.waiting.push(task);
        self.entries.insert(task, entry.clone());
        entry
    }

    fn full_name(&self, id: FunctionId) -> String {
        let name = &self.program[id].name.text;
        match self.program[id].role {
            Role::Method(class) => self.full_name(self.program[class].constructor) + "." + name,
            _ => name.clone(),
        }
    }

    pub fn routine(&mut self, task: Task) {
        let (Task::Function(id) | Task::Adapter(id)) = task;
        let Entry { symbol, inlets } = self.entry(task);
        let mut routine = Routine::default();
        (routine.entry, routine.inlets) = (symbol, inlets);
        (self.code.function, self.code.is_reached) = (id, true);
        match task {
            Task::Function(_) => self.function(id, &mut routine),
            Task::Adapter(_) => {
                routine.kind = Kind::Adapter;
                self.adapter(id);
            }
        }
        let Writer { items, frame, .. } = mem::take(&mut self.code);
        (routine.items, routine.frame) = (items, frame);
        self.parts.routines.push(routine);
    }

    fn function(&mut self, id: FunctionId, routine: &mut Routine) {
        let (function, locals) = (&self.program[id], &self.names.locals[id.0]);
        (self.code.author, self.code.operators) = (function.author, function.operators);
        let prefix = self.parts.symbols.name(routine.entry).to_owned();
        for local in locals {
            self.grow_frame(&format!("{prefix}${local}"), Disturbance::Locals);
        }
        self.code.in_use = locals.len();
        let body = function.body.iter();
        match function.role {
            Role::Main => {
                body.for_each(|statement| self.top_level(statement));
                self.emit(Mnemonic::End, &[]);
            }
            Role::Constructor(class) => self.construct(class),
            Role::Plain | Role::Method(_) => {
                body.for_each(|statement| self.statement(statement));
                self.at(function.name.span, |g| g.leave(None));
            }
        }

        let first = usize::from(matches!(function.role, Role::Constructor(_)));
        routine.parameters = first..first + routine.inlets.len();
        routine.first_slot = usize::from(!matches!(function.role, Role::Method(_)));
        (routine.rank, routine.locals) = (id.0, locals.len());
        routine.kind = match (function.role, function.author) {
            (Role::Main, _) => Kind::Main,
            (_, Author::User) => Kind::User,
            (_, Author::Library) => Kind::Library,
        };
        if routine.kind == Kind::User {
            let names = locals.iter().map(|&local| local.to_owned());
            self.outline.functions.push(FunctionLayout {
                entry: routine.entry,
                name: self.full_name(id),
                locals: names.zip(self.code.frame.iter().copied()).collect(),
                passed: routine.parameters.end,
            });
        }
    }

    fn construct(&mut self, id: ClassId) {
        let class = &self.program[id];
        let replaceable = &self.names.members.replaceable[id.0];
        let count = self.program[class.constructor].signature.parameters.len();
        let passed = Vec::from_iter((0..=count).map(|at| Operand::Word(self.code.frame[at])));
        let (this, size) = (passed[0], 1 + class.fields.len() + replaceable.len());

        self.call_library("__block", &[number(size as i32)]);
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
        let is_new = |it: &&FunctionId| self.program[**it].name.text == NEW;
        if let Some(&new) = class.methods.iter().find(is_new) {
            self.pass(Mnemonic::Call, new, &passed);
        }
        self.leave(Some(this));
    }

    /// Finds the arguments in the shared slots, after `this`, and their number in `__count`.
    fn adapter(&mut self, id: FunctionId) {
        let function = &self.program[id];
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
