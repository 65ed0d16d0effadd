//! The options of a call, which the macros and the command line share.

mod choice;
mod lang;

use std::fmt::Display;
use std::num::IntErrorKind;
use std::path::Path;

use crate::program::limits::Limits;
use crate::text::diagnostic::{Diagnostic, Level, Messages};
use crate::{Cells, Eof, Overflow, Read, Rules};

pub use choice::Choice;
pub use lang::Lang;

/// An option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the option of that name")]
pub enum Name {
    Input,
    Expect,
    Cells,
    Eof,
    Overflow,
    Read,
    Lang,
    MaxSteps,
    MaxTape,
    MaxOutput,
    Show,
    Messages,
    Debug,
    Trace,
    TraceLines,
    Warnings,
    Faults,
}

/// The `warnings` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    /// A warning about the program is printed.
    #[default]
    Warn,
    /// It is an error.
    Deny,
    /// It is not printed, and neither is the notice of a long run.
    Allow,
}

/// The `faults` option: what becomes of a run whose Pythonic program fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Faults {
    /// The run fails, in words and at the line.
    Error,
    /// The run ends well, with the fault's code in its output.
    Print,
}

/// How the reader of a message writes options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `max_steps = 10`
    Macro,
    /// `--max-steps 10`
    Flag,
}

impl Spelling {
    /// The option's name, in backquotes.
    pub fn name(self, name: Name) -> String {
        match self {
            Self::Macro => format!("`{}`", name.word()),
            Self::Flag => format!("`--{}`", name.word().replace('_', "-")),
        }
    }

    /// The option with a value, in backquotes.
    pub fn setting(self, name: Name, value: impl Display) -> String {
        match self {
            Self::Macro => format!("`{} = {value}`", name.word()),
            Self::Flag => format!("`--{} {value}`", name.word().replace('_', "-")),
        }
    }
}

/// The options whose value is a word or a number. `None` is an option that was left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the option of that name")]
pub struct Options {
    pub cells: Option<Cells>,
    pub eof: Option<Eof>,
    pub overflow: Option<Overflow>,
    pub read: Option<Read>,
    pub lang: Option<Lang>,
    pub max_steps: Option<u64>,
    pub max_tape: Option<u64>,
    pub max_output: Option<u64>,
    pub show: Option<Level>,
    pub messages: Messages,
    pub debug: bool,
    pub trace: Option<u64>,
    pub trace_lines: Option<u64>,
    pub warnings: Warnings,
    pub faults: Option<Faults>,
}

/// An option whose value the program's language does not allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The option.
    pub name: Name,
    /// The error.
    pub diagnostic: Diagnostic,
}

impl Options {
    /// Sets an option from the text of its value. `input` and `expect` are the caller's to keep.
    pub fn set(&mut self, name: Name, value: &str) -> Result<(), Diagnostic> {
        match name {
            Name::Input | Name::Expect => {}
            Name::Cells => self.cells = Some(Choice::parse(value)?),
            Name::Eof => self.eof = Some(Choice::parse(value)?),
            Name::Overflow => self.overflow = Some(Choice::parse(value)?),
            Name::Read => self.read = Some(Choice::parse(value)?),
            Name::Lang => self.lang = Some(Choice::parse(value)?),
            Name::MaxSteps => self.max_steps = Some(count(name, value)?),
            Name::MaxTape => self.max_tape = Some(count(name, value)?),
            Name::MaxOutput => self.max_output = Some(count(name, value)?),
            Name::Show => self.show = Some(Choice::parse(value)?),
            Name::Messages => self.messages = Choice::parse(value)?,
            Name::Debug => self.debug = Choice::parse(value)?,
            Name::Trace => self.trace = Some(count(name, value)?),
            Name::TraceLines => self.trace_lines = Some(count(name, value)?),
            Name::Warnings => self.warnings = Choice::parse(value)?,
            Name::Faults => self.faults = Some(Choice::parse(value)?),
        }
        Ok(())
    }

    /// The language: the one asked for, or else the one that the extensions of `files` name.
    pub fn lang(&self, files: &[impl AsRef<Path>], spelling: Spelling) -> Result<Lang, Diagnostic> {
        if let Some(lang) = self.lang {
            return Ok(lang);
        }
        let mut named = files.iter().filter_map(|file| Lang::of_file(file.as_ref()));
        let first = named.next().unwrap_or_default();
        let Some(other) = named.find(|&lang| lang != first) else {
            return Ok(first);
        };
        let (first, other) = (first.word(), other.word());
        Err(Diagnostic::new("the files are in different languages")
            .note(format!("their extensions name `{first}` and `{other}`"))
            .help(format!(
                "if they are not, say which with {}",
                spelling.name(Name::Lang)
            )))
    }

    /// The machine on which a program in `lang` runs.
    pub fn rules(&self, lang: Lang, spelling: Spelling) -> Result<Rules, Box<Conflict>> {
        let base = lang.fixed_rules().unwrap_or_default();
        let rules = Rules {
            cells: self.cells.unwrap_or(base.cells),
            eof: self.eof.unwrap_or(base.eof),
            overflow: self.overflow.unwrap_or(base.overflow),
            read: self.read.unwrap_or(base.read),
        };
        if lang.fixed_rules().is_none() {
            return Ok(rules);
        }
        let mut pairs = words(base).into_iter().zip(words(rules));
        let Some(((name, needed), _)) = pairs.find(|(needed, given)| needed != given) else {
            return Ok(rules);
        };
        let cause = format!("`{}` needs {}", lang.word(), spelling.setting(name, needed));
        let diagnostic = Diagnostic::new(cause).help(format!(
            "leave {} out: this language sets it",
            spelling.name(name)
        ));
        Err(Box::new(Conflict { name, diagnostic }))
    }

    /// The limits, with `defaults` for those left out.
    pub fn limits(&self, defaults: Limits) -> Limits {
        Limits {
            steps: self.max_steps.unwrap_or(defaults.steps),
            tape: self.max_tape.unwrap_or(defaults.tape),
            output: self.max_output.unwrap_or(defaults.output),
        }
    }
}

/// The four options that make `rules`, each with the word for its value.
pub fn words(rules: Rules) -> [(Name, &'static str); 4] {
    [
        (Name::Cells, rules.cells.word()),
        (Name::Eof, rules.eof.word()),
        (Name::Overflow, rules.overflow.word()),
        (Name::Read, rules.read.word()),
    ]
}

/// The value of a numeric option: an unsigned integer as Rust writes it, without a suffix.
pub fn count(name: Name, text: &str) -> Result<u64, Diagnostic> {
    let digits = text.replace('_', "");
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits.as_str()),
    };
    u64::from_str_radix(digits, radix).map_err(|error| {
        let name = name.word();
        match error.kind() {
            IntErrorKind::PosOverflow => Diagnostic::new(format!("`{name}` is too large"))
                .help(format!("the most is {}", u64::MAX)),
            _ => Diagnostic::new(format!("`{name}` takes a whole number, not `{text}`"))
                .help("write it out in digits, such as `1_000_000`"),
        }
    })
}
