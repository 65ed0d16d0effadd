//! Writes a routine for each function that the program can reach.
//!
//! The library tests for every type, but a program that makes no dict needs no code for one. So a
//! test for a type that nothing makes is false, and the work is done again until no new type appears.
//!
//! An expression leaves its value in `e0`, unless a constant or a variable holds it already.

mod assign;
mod call;
mod condition;
mod data;
mod expression;
mod fault;
mod function;
mod intrinsic;
mod loops;
mod machine;
mod member;
mod order;
mod statement;
mod writer;

use std::collections::{HashMap, HashSet};

use bf_engine::diagnostic::Diagnostic;

use super::link::Parts;
use super::outline::{ClassLayout, Outline};
use super::resolve::{Binding, Names};
use super::tag::Tag;
use super::tree::{Author, ClassId, FunctionId, MAIN, Program, Role};
use crate::bfasm::{Constant, E0, Item, Symbol, address, number};
use crate::cpu::Footprint;
use order::Disturbance;
use writer::Writer;

/// A routine to write.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Function(FunctionId),
    /// What the function is as a value: code that takes any arguments, and passes them on.
    Adapter(FunctionId),
}

/// How a routine is called.
#[derive(Clone)]
struct Entry {
    symbol: Symbol,
    /// The words in which the caller leaves `this` and the arguments.
    inlets: Vec<Symbol>,
}

/// The types of which the program may make a value.
#[derive(Default)]
struct Types {
    tags: HashSet<Tag>,
    classes: HashSet<ClassId>,
}

impl Types {
    /// Whether there is more than numbers, and so perhaps much to keep in memory.
    fn take_room(&self) -> bool {
        let is_number = |tag: &Tag| matches!(tag, Tag::Small | Tag::Big | Tag::Object);
        !(self.tags.iter().all(is_number) && self.classes.is_empty())
    }
}

struct Generator<'a> {
    program: &'a Program,
    names: &'a Names<'a>,
    types: Types,
    parts: Parts,
    outline: Outline,
    entries: HashMap<Task, Entry>,
    waiting: Vec<Task>,
    /// For each of the program's.
    globals: Vec<Symbol>,
    labels: Vec<Symbol>,
    /// The runs of the library's labels that are laid down, each by its first.
    laid_runs: HashSet<usize>,
    texts: HashMap<Vec<u8>, Symbol>,
    faults: HashMap<fault::Fault, Symbol>,
    /// What it takes to change each word of a frame.
    frame_words: HashMap<Symbol, Disturbance>,
    /// What the use of an element, and printing, may change: an object's method may do anything.
    indexing: Disturbance,
    printing: Disturbance,
    /// Whether the user has labels, through which any statement may be reached.
    has_labels: bool,
    too_deep: Option<Diagnostic>,
    code: Writer,
}

pub fn program(program: &Program, names: &Names) -> Result<(Parts, Outline), Diagnostic> {
    let mut types = Types::default();
    types.tags.extend([Tag::Small, Tag::Object]);
    for function in &program.functions {
        if let (Role::Constructor(class), Author::User) = (function.role, function.author) {
            types.classes.insert(class);
        }
    }
    let count = |types: &Types| types.tags.len() + types.classes.len();
    loop {
        let known = count(&types);
        let mut generator = Generator::new(program, names, types);
        generator.run();
        generator.too_deep.take().map_or(Ok(()), Err)?;
        if count(&generator.types) == known {
            return Ok(generator.finish());
        }
        types = generator.types;
    }
}

impl<'a> Generator<'a> {
    fn new(program: &'a Program, names: &'a Names<'a>, types: Types) -> Self {
        let by_method = |name| {
            let is_users = |(class, _): &(ClassId, _)| {
                names.members.tags[class.0] == Tag::Object && types.classes.contains(class)
            };
            match names.members.called(name).iter().any(is_users) {
                true => Disturbance::Globals,
                false => Disturbance::Result,
            }
        };
        Self {
            indexing: by_method("$item"),
            printing: by_method("$print"),
            has_labels: (program.labels.iter()).any(|it| it.author == Author::User),
            program,
            names,
            types,
            parts: Parts::default(),
            outline: Outline::default(),
            entries: HashMap::new(),
            waiting: Vec::new(),
            globals: Vec::new(),
            labels: Vec::new(),
            laid_runs: HashSet::new(),
            texts: HashMap::new(),
            faults: HashMap::new(),
            frame_words: HashMap::new(),
            too_deep: None,
            code: Writer::default(),
        }
    }

    fn run(&mut self) {
        for label in &self.program.labels {
            let symbol = self.symbol(&label.name.text, label.author);
            self.labels.push(symbol);
        }
        self.entry(Task::Function(MAIN));
        for global in &self.names.globals {
            let symbol = self.symbol(global.name, Author::User);
            let first = global.first.map(|function| self.function_value(function));
            let word = Item::Data(symbol, vec![first.unwrap_or(Constant::Number(0))]);
            self.parts.globals.push((word, None));
            self.outline.globals.push((global.name.to_owned(), symbol));
            self.globals.push(symbol);
        }
        while let Some(task) = self.waiting.pop() {
            self.routine(task);
        }
    }

    fn finish(mut self) -> (Parts, Outline) {
        let readers = ["read", "readline"].map(|name| Task::Function(self.library(name)));
        self.outline.reads_text = readers.iter().any(|it| self.entries.contains_key(it));
        for class in &self.program.classes {
            let constructor = &self.program[class.constructor];
            let name = &constructor.name.text;
            let is_shown = constructor.author == Author::User || !name.starts_with("__");
            self.outline.classes.push(ClassLayout {
                name: name.trim_start_matches('_').to_owned(),
                fields: is_shown.then(|| class.fields.iter().map(|it| it.0.text.clone()).collect()),
            });
        }
        if self.types.take_room() {
            self.parts.footprint = Footprint::Unknown;
        }
        (self.parts, self.outline)
    }

    /// A new symbol. The library's private names are kept exactly, since the linker looks for some.
    fn symbol(&mut self, name: &str, author: Author) -> Symbol {
        match (author, name.starts_with("__")) {
            (Author::User, true) => self.parts.symbols.fresh(&format!("user{name}")),
            _ => self.parts.symbols.fresh(name),
        }
    }

    fn library(&self, name: &str) -> FunctionId {
        match self.names.in_library(name) {
            Some(Binding::Function(function)) => function,
            _ => unreachable!("the library defines `{name}`"),
        }
    }
}
