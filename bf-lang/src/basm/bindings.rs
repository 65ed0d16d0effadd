//! The aliases that are in force at one point of the expansion.

use super::ast::Sort;
use super::resolved::Value;

/// The frame of `setup`, whose aliases every other frame sees.
const GLOBAL: usize = 0;

#[derive(Clone, Copy, Debug)]
struct Binding<'a> {
    frame: usize,
    value: Value<'a>,
}

/// What [`Bindings::close`] goes back to.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    frame: usize,
    made: usize,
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
}

impl<'a> Bindings<'a> {
    pub fn new(names: usize) -> Self {
        Self {
            stacks: vec![Vec::new(); 2 * names],
            made: Vec::new(),
            frame: GLOBAL,
        }
    }

    pub fn in_setup(&self) -> bool {
        self.frame == GLOBAL
    }

    /// Opens a level that still sees what is in force.
    pub fn open_scope(&self) -> Level {
        Level {
            frame: self.frame,
            made: self.made.len(),
        }
    }

    /// Opens a level that sees only the globals.
    pub fn open_frame(&mut self) -> Level {
        let level = self.open_scope();
        self.frame += 1;
        level
    }

    /// Drops the aliases made since `level` was opened.
    pub fn close(&mut self, level: Level) {
        for stack in self.made.drain(level.made..) {
            self.stacks[stack].pop();
        }
        self.frame = level.frame;
    }

    pub fn bind(&mut self, name: usize, value: Value<'a>) {
        let (stack, frame) = (stack_of(name, value.sort()), self.frame);
        self.stacks[stack].push(Binding { frame, value });
        self.made.push(stack);
    }

    pub fn get(&self, name: usize, sort: Sort) -> Option<Value<'a>> {
        let stack = &self.stacks[stack_of(name, sort)];
        let innermost = stack.last()?;
        if innermost.frame == self.frame {
            return Some(innermost.value);
        }
        let globals = stack.partition_point(|binding| binding.frame == GLOBAL);
        Some(stack[globals.checked_sub(1)?].value)
    }
}

fn stack_of(name: usize, sort: Sort) -> usize {
    2 * name + usize::from(sort == Sort::Scope)
}
