//! What a call of `trace` asks for, with its defaults filled in.

use std::env;
use std::path::PathBuf;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Lang};
use bf_engine::report::{amount, grouped};

use super::invocation::Invocation;
use crate::args::TraceArgs;
use crate::failure::Failure;
use crate::program::Program;

/// How many steps a trace has unless the call says, as text and as a page.
const DEFAULT_AS_TEXT: u64 = 1_000;
const DEFAULT_AS_PAGE: u64 = 100_000;

/// What one step of a trace is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A command of Brainfuck.
    Command,
    /// A line of a high-level language.
    Line,
}

impl Unit {
    /// The flag that asks for a number of them.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Command => "--trace",
            Self::Line => "--lines",
        }
    }

    /// A number of them, in words.
    pub fn amount(self, number: u64) -> String {
        match self {
            Self::Command => amount(number, "command"),
            Self::Line => amount(number, "line"),
        }
    }

    /// A longer page would take a browser more memory than it gives to a tab.
    pub fn most_as_page(self) -> u64 {
        match self {
            Self::Command => 2_000_000,
            Self::Line => 1_000_000,
        }
    }
}

/// A call of `trace`.
pub struct Request {
    pub lang: Lang,
    pub unit: Unit,
    /// The most steps to run.
    pub length: u64,
    /// Where the page goes, or `None` for text.
    pub page: Option<PathBuf>,
    pub invocation: Invocation,
}

impl Request {
    /// Checks the flags against the program.
    pub fn new(args: &TraceArgs, program: &Program) -> Result<Self, Failure> {
        let lang = program.setup.lang;
        let high_level = lang.alphabet().is_none();
        let (unit, length) = match (args.trace, args.lines, &args.html) {
            (_, Some(length), _) if !high_level => {
                let cause = format!(
                    "`--lines` is for high-level languages, not `{}`",
                    lang.word()
                );
                let help = format!("trace it by command: `--trace {}`", grouped(length));
                return Err(program.usage(&Diagnostic::new(cause).help(help)));
            }
            (_, Some(length), _) => (Unit::Line, length),
            (Some(length), None, _) => (Unit::Command, length),
            (None, None, Some(_)) if high_level => (Unit::Line, DEFAULT_AS_PAGE),
            (None, None, Some(_)) => (Unit::Command, DEFAULT_AS_PAGE),
            (None, None, None) => (Unit::Command, DEFAULT_AS_TEXT),
        };
        if args.html.is_some() && length > unit.most_as_page() {
            let cause = format!("a page holds at most {}", unit.amount(unit.most_as_page()));
            let flag = unit.flag();
            let help = format!("lower `{flag}`, or leave out `--html` to trace as text");
            return Err(program.usage(&Diagnostic::new(cause).help(help)));
        }
        Ok(Self {
            lang,
            unit,
            length,
            page: args.html.clone(),
            invocation: Invocation::new(env::args_os().skip(2)),
        })
    }

    /// Whether the program was translated to Brainfuck.
    pub fn is_high_level(&self) -> bool {
        self.lang.alphabet().is_none()
    }

    /// This call by line, with the default length.
    pub fn by_line(&self) -> Invocation {
        let invocation = self.invocation.clone().without(Unit::Command.flag());
        match self.page {
            Some(_) => invocation,
            None => invocation.with(&[Unit::Line.flag(), &grouped(DEFAULT_AS_TEXT)]),
        }
    }
}
