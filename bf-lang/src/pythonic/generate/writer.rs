//! The routine that is being written: its instructions, its jumps and its temporaries.

use std::collections::HashSet;

use bf_engine::source::Span;

use super::order::Disturbance;
use super::{E0, Generator, Task, address};
use crate::bfasm::{Item, Items, Mnemonic, Note, Operand, Symbol};
use crate::pythonic::tree::{Author, FunctionId, Operators};

#[derive(Default)]
pub struct Writer {
    pub function: FunctionId,
    pub author: Author,
    pub operators: Operators,
    pub items: Items,
    /// The locals, and then the temporaries.
    pub frame: Vec<Symbol>,
    /// How many words of it are in use.
    pub in_use: usize,
    /// The most that were in use since the last statement at top level.
    pub most_in_use: usize,
    /// The user's text behind the next instruction.
    pub place: Option<Span>,
    /// Where `break` and `continue` go, for each loop around.
    pub loops: Vec<[Symbol; 2]>,
    /// Whether a run can get here.
    pub is_reached: bool,
    /// The marks to which something jumps.
    targets: HashSet<Symbol>,
}

impl Generator<'_> {
    pub fn emit(&mut self, mnemonic: Mnemonic, operands: &[Operand]) {
        // The linker may turn a guard into its opposite.
        for handler in [mnemonic]
            .into_iter()
            .chain(mnemonic.opposite())
            .filter_map(Mnemonic::handler)
        {
            self.entry(Task::Function(self.library(&handler)));
        }
        self.push(Item::instruction(mnemonic, operands));
    }

    pub fn push(&mut self, item: Item) {
        self.code.items.push((item, self.code.place));
    }

    /// Tells a debugger something about the next instruction, if that is the user's.
    pub fn note(&mut self, note: Note) {
        if self.code.place.is_some() {
            self.push(Item::Note(note));
        }
    }

    pub fn copy(&mut self, to: Operand, from: Operand) {
        if to != from {
            self.emit(Mnemonic::Mov, &[to, from]);
        }
    }

    /// Puts down to `span` what `write` emits, and then frees the temporaries that it took.
    pub fn at<T>(&mut self, span: Span, write: impl FnOnce(&mut Self) -> T) -> T {
        let (place, in_use) = (self.code.place, self.code.in_use);
        self.code.place = (self.code.author == Author::User).then_some(span);
        let result = write(self);
        (self.code.place, self.code.in_use) = (place, in_use);
        result
    }

    /// Adds a word to the frame, which it takes `change` to change.
    pub fn grow_frame(&mut self, name: &str, change: Disturbance) {
        let symbol = self.parts.symbols.fresh(name);
        self.frame_words.insert(symbol, change);
        self.code.frame.push(symbol);
    }

    /// A new temporary that holds `value`.
    pub fn hold(&mut self, value: Operand) -> Operand {
        let temporary = self.temporary();
        self.copy(temporary, value);
        temporary
    }

    pub fn temporary(&mut self) -> Operand {
        if self.code.in_use == self.code.frame.len() {
            self.grow_frame("_held", Disturbance::Anything);
        }
        self.code.in_use += 1;
        self.code.most_in_use = self.code.most_in_use.max(self.code.in_use);
        Operand::Word(self.code.frame[self.code.in_use - 1])
    }

    pub fn new_mark(&mut self, purpose: &str) -> Symbol {
        self.parts.symbols.fresh(purpose)
    }

    /// Whether what comes next can be left out.
    pub fn is_dead(&self) -> bool {
        !(self.code.is_reached || self.has_labels && self.code.author == Author::User)
    }

    pub fn jump(&mut self, target: Symbol) {
        if !self.is_dead() {
            self.jump_by(Mnemonic::Jp, target, E0);
        }
        self.code.is_reached = false;
    }

    /// Jumps if `guard` holds of `operands`.
    pub fn jump_if(&mut self, guard: Mnemonic, operands: &[Operand], target: Symbol) {
        self.emit(guard, operands);
        self.jump_by(Mnemonic::Jp, target, E0);
    }

    /// `jp`, or `jpif` or `jpz` on `tested`.
    pub fn jump_by(&mut self, jump: Mnemonic, target: Symbol, tested: Operand) {
        self.code.targets.insert(target);
        self.emit(jump, &[address(target), tested][..jump.roles().len()]);
    }

    /// Ends the jumps that lead forward to `mark`.
    pub fn land(&mut self, mark: Symbol) {
        if self.code.targets.contains(&mark) {
            self.place_mark(mark);
        }
    }

    pub fn place_mark(&mut self, mark: Symbol) {
        self.push(Item::Mark(mark));
        self.code.is_reached = true;
    }
}
