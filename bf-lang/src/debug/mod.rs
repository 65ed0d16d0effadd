//! What a language gives a debugger: Brainfuck with stops, and a way to read the tape at each.
//!
//! A stop is an `S` command, so a run goes at the engine's speed between two of them. Every value
//! comes from the tape of that run: nothing here evaluates the program a second time.

mod stops;
mod value;

use std::fmt::Debug;
use std::sync::Arc;

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Moment;
use bf_engine::source::Span;

pub(crate) use stops::{Layout, Purpose, Stops};
pub use value::{MAX_ELEMENTS, Value};

/// A translation that merges no lines and keeps every variable readable.
///
/// It reads and writes what the ordinary translation does, in more steps.
#[derive(Clone, Debug)]
pub struct Debuggable {
    /// The Brainfuck, with an `S` before each statement and before each test of a loop.
    pub code: Code,
    /// Likely mistakes in the source, which did not stop the translation.
    pub warnings: Vec<Diagnostic>,
    /// Reads the machine at those stops.
    pub inspector: Arc<dyn Inspector>,
}

/// Reads a machine that has stopped at an `S` in the terms of the source language.
pub trait Inspector: Debug + Send + Sync {
    /// How far the program has come, or `None` for a stop that the user should not see.
    fn reached(&self, moment: &Moment) -> Option<Reached>;

    /// Every statement that can be reached, in any order.
    fn statements(&self) -> Vec<Statement>;

    /// Whether the innermost call is about to return. A language may leave that unsaid if a line
    /// can do nothing more after its call.
    fn is_returning(&self, _moment: &Moment) -> bool {
        false
    }

    /// What that call returns, if anything.
    fn result(&self, _moment: &Moment) -> Option<Value> {
        None
    }

    /// The variables in scope. Asked only at a statement, at a return or at the end.
    fn variables(&self, moment: &Moment) -> Vec<Variable>;

    /// The calls in progress, innermost first. Asked as [`Self::variables`] is.
    fn calls(&self, moment: &Moment) -> Vec<Call>;

    /// What a [`Shared::Reference`] holds now, in scope or not.
    fn follow(&self, _shared: Shared, _moment: &Moment) -> Option<Value> {
        None
    }

    /// The lines of assembly that the user's text became, if the language compiles to assembly.
    fn assembly(&self) -> Option<&[(Span, String)]> {
        None
    }
}

/// A statement at which a run can stop. One that is expanded twice counts as two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Statement {
    /// Its text.
    pub place: Span,
    /// The index of its `S`, if it has one of its own. On the CPU all statements share one.
    pub stop: Option<usize>,
}

/// Where a stop lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reached {
    /// The statement that starts here is about to run, or this loop is about to go around again.
    Statement(Span),
    /// The last statement has run, and its effect can still be read.
    End,
}

/// A name in scope.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// As the source spells it.
    pub name: String,
    /// What the tape holds for it.
    pub value: Value,
    /// What gives it its values.
    pub kind: Kind,
    /// Where that value lies, if code that cannot see the name can change it.
    pub shared: Option<Shared>,
}

/// What gives a variable its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The call, and then the lines of the function.
    Parameter,
    /// The lines of its function.
    Local,
    /// Any line.
    Global,
    /// No line that runs: it is an alias, which the compiler works out.
    Alias,
}

/// Storage that several names may stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shared {
    /// The cell at this position of the tape.
    Cell(i64),
    /// What a word of the CPU with this tag and this value refers to.
    Reference(u32, u32),
}

/// A call that has not returned yet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// The name of what was called.
    pub function: String,
    /// Where it was called, if the user wrote that call.
    pub site: Option<Span>,
}
