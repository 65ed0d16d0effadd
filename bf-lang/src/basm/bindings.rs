//! The aliases that are in force at one point of the expansion.

use super::aliases::{Alias, AliasId, Aliases, Definition};
use super::ast::Sort;
use super::resolved::Value;

/// The frame of `setup`, whose aliases every other frame sees.
const GLOBAL: usize = 0;

#[derive(Clone, Copy, Debug)]
pub struct Binding<'a> {
    frame: usize,
    pub value: Value<'a>,
    /// Its record, if it is a number.
    pub alias: Option<AliasId>,
}

/// An argument's value, and the aliases from which it was worked out.
#[derive(Debug)]
pub struct Evaluated<'a> {
    pub value: Value<'a>,
    pub sources: Vec<AliasId>,
}

/// What [`Bindings::close`] goes back to.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    frame: usize,
    made: usize,
    newest: Option<AliasId>,
}

/// A stack of bindings for each alias, so that no look-up searches through other names.
#[derive(Debug)]
pub struct Bindings<'a> {
    /// Two for each name: as a number, and as a scope.
    stacks: Vec<Vec<Binding<'a>>>,
    /// The stacks that were pushed to, in order.
    made: Vec<usize>,
    /// The depth of the expansion: `setup`, then `main`, then each meta-instruction.
    frame: usize,
    /// Every number alias so far, in force or not.
    pub aliases: Aliases,
    /// The newest of them that is in force.
    newest: Option<AliasId>,
    /// The same at the end of `setup`.
    newest_global: Option<AliasId>,
}

impl<'a> Bindings<'a> {
    pub fn new(names: usize) -> Self {
        Self {
            stacks: vec![Vec::new(); 2 * names],
            made: Vec::new(),
            frame: GLOBAL,
            aliases: Aliases::default(),
            newest: None,
            newest_global: None,
        }
    }

    pub fn in_setup(&self) -> bool {
        self.frame == GLOBAL
    }

    pub fn newest(&self) -> Option<AliasId> {
        self.newest
    }

    /// Opens a level that still sees what is in force.
    pub fn open_scope(&self) -> Level {
        Level {
            frame: self.frame,
            made: self.made.len(),
            newest: self.newest,
        }
    }

    /// Opens a level that sees only the globals.
    pub fn open_frame(&mut self) -> Level {
        let level = self.open_scope();
        if self.in_setup() {
            self.newest_global = self.newest;
        }
        self.newest = self.newest_global;
        self.frame += 1;
        level
    }

    /// Drops the aliases made since `level` was opened.
    pub fn close(&mut self, level: Level) {
        for stack in self.made.drain(level.made..) {
            self.stacks[stack].pop();
        }
        (self.frame, self.newest) = (level.frame, level.newest);
    }

    pub fn bind(&mut self, name: usize, argument: Evaluated<'a>, definition: Definition) {
        let Evaluated { value, sources } = argument;
        let alias = match value {
            Value::Number(value) => Some(self.aliases.add(Alias {
                name,
                value,
                definition,
                sources,
                outer: self.newest,
            })),
            Value::Scope(_) | Value::Text(_) => None,
        };
        self.newest = alias.or(self.newest);
        let (stack, frame) = (stack_of(name, value.sort()), self.frame);
        self.stacks[stack].push(Binding {
            frame,
            value,
            alias,
        });
        self.made.push(stack);
    }

    pub fn get(&self, name: usize, sort: Sort) -> Option<Binding<'a>> {
        let stack = &self.stacks[stack_of(name, sort)];
        let innermost = stack.last()?;
        if innermost.frame == self.frame {
            return Some(*innermost);
        }
        let globals = stack.partition_point(|binding| binding.frame == GLOBAL);
        Some(stack[globals.checked_sub(1)?])
    }
}

fn stack_of(name: usize, sort: Sort) -> usize {
    2 * name + usize::from(sort == Sort::Scope)
}
