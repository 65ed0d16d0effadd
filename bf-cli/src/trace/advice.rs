//! The command to run after a trace that was cut short.

use std::fmt::{self, Display, Formatter};

use bf_engine::code::{Code, Command};
use bf_engine::options::Lang;
use bf_engine::report::grouped;

use super::invocation::Invocation;
use super::request::{Request, Unit};

/// A whole command, which `brainfold` accepts as it stands, and what it is good for.
pub struct Advice {
    /// The start of a sentence that the command ends.
    pub words: String,
    pub command: Invocation,
}

impl Advice {
    /// How to see more of `code` than the `shown` steps that `request` gave.
    pub fn for_more(request: &Request, code: &Code, shown: u64) -> Self {
        let (unit, invocation) = (request.unit, request.invocation.clone());
        let longer = shown.max(1).saturating_mul(10);
        let up_to = |length| invocation.clone().with(&[unit.flag(), &grouped(length)]);
        let is_full = shown < request.length || shown == unit.most_as_page();
        let (purpose, command) = match (&request.page, unit) {
            (None, _) => ("to see more", up_to(longer)),
            (Some(_), _) if !is_full => ("to see more", up_to(longer.min(unit.most_as_page()))),
            (Some(_), Unit::Line) => (
                "a page holds no more lines, values or nested calls; to see more as text",
                up_to(longer).without("--html"),
            ),
            (Some(_), Unit::Command) if request.is_high_level() => {
                return Self::by_line(request, code);
            }
            (Some(_), Unit::Command) => {
                let run = invocation.for_run().without("--html").without(unit.flag());
                match request.lang {
                    Lang::Letters => (
                        "a page holds no more; to see the state at each `S` that you add",
                        run,
                    ),
                    _ => (
                        "a page holds no more; to see the state at each `#` that you add",
                        run.with(&["--debug"]),
                    ),
                }
            }
        };
        Self::new(purpose, command, code)
    }

    /// How to step by line through a high-level program that `request` traces by command.
    pub fn by_line(request: &Request, code: &Code) -> Self {
        let purpose = "to step by source line and see the variables";
        Self::new(purpose, request.by_line(), code)
    }

    fn new(purpose: &str, command: Invocation, code: &Code) -> Self {
        let has_input = ["--input", "--input-file", "--bang"]
            .iter()
            .any(|flag| command.has(flag));
        let reads = code.commands().contains(&Command::Read);
        let words = if command.has("-") || (reads && !has_input) {
            format!("{purpose}, give the same standard input to")
        } else {
            format!("{purpose}, run")
        };
        Self { words, command }
    }
}

impl Display for Advice {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} `{}`", self.words, self.command)
    }
}
