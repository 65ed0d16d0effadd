//! Binds each name once, before anything is generated.

mod calls;
mod hiding;
mod members;
mod scopes;

use std::collections::HashMap;

use bf_engine::diagnostic::Diagnostic;

use super::tree::{FunctionId, MentionId, Program};
use crate::bfasm::{Mnemonic, Symbol};

pub use members::{Member, Members};

/// What the names of a program mean.
pub struct Names<'a> {
    /// For each mention.
    bindings: Vec<Binding>,
    /// For each function: `this` if it has one, then its parameters, then what it assigns.
    pub locals: Vec<Vec<&'a str>>,
    /// In the order of their first assignments.
    pub globals: Vec<Global<'a>>,
    /// The library's functions, classes and variables.
    library: HashMap<&'a str, Binding>,
    pub members: Members<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Local(usize),
    Global(usize),
    /// A function or a constructor to whose name nothing is assigned.
    Function(FunctionId),
    Label(usize),
    Register(Symbol),
    Intrinsic(Intrinsic),
}

pub struct Global<'a> {
    pub name: &'a str,
    /// Its first value, unless that is 0: the user's function of that name, or else the library's
    /// if the top level reads the name before it assigns it.
    pub first: Option<FunctionId>,
    /// What a call finds while it is 0, so that `sum = sum(l)` works and `sum += 1` does too.
    pub function: Option<FunctionId>,
}

/// What the compiler spells out at each call. All but the first two are for the library alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Assert,
    Panic,
    /// `__is(value, "list")` tests for a tag, or for a class of the library.
    Is,
    /// `__has(value, "$iter")` tests for an attribute.
    Has,
    /// `__as(word, "list")` gives the word that tag.
    As,
    /// `__class(object)` gives its constructor.
    Class,
    /// `__exact(a + b)` has checked operators, in a function that has not.
    Exact,
    /// `__fault("ET", "cause", values…)` ends the program.
    Fault,
    /// Takes the instruction's operands, and one more for `e0` if it reads that.
    Instruction(Mnemonic),
}

impl Intrinsic {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "assert" => Self::Assert,
            "panic" => Self::Panic,
            "__is" => Self::Is,
            "__has" => Self::Has,
            "__as" => Self::As,
            "__class" => Self::Class,
            "__exact" => Self::Exact,
            "__fault" => Self::Fault,
            _ => Self::Instruction(
                Mnemonic::parse(&name.replacen("__", ".", 1)).filter(|_| name.starts_with("__"))?,
            ),
        })
    }
}

pub fn names(program: &Program) -> Result<Names<'_>, Diagnostic> {
    let names = scopes::bind(program, Members::of(program))?;
    hiding::check_fields(program, &names)?;
    hiding::check_globals(program, &names)?;
    calls::check(program, &names)?;
    Ok(names)
}

impl Names<'_> {
    pub fn of(&self, mention: MentionId) -> Binding {
        self.bindings[mention.0]
    }

    pub fn in_library(&self, name: &str) -> Option<Binding> {
        self.library.get(name).copied()
    }
}
