//! The options of a call, which the macros and the command line share.

mod choice;
mod lang;
mod table;

use std::fmt::Display;
use std::path::Path;

use crate::Rules;
use crate::program::limits::Limits;
use crate::text::diagnostic::Diagnostic;

pub use choice::{Choice, Faults, Warnings};
pub use lang::Lang;
pub use table::{Name, Options, count};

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

/// Options and files that do not go together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The option to point at, or `None` if the files disagree among themselves.
    pub name: Option<Name>,
    /// The error.
    pub diagnostic: Diagnostic,
}

impl Options {
    /// The language: the one asked for, or else the one that the extensions of `files` name.
    pub fn lang(
        &self,
        files: &[impl AsRef<Path>],
        spelling: Spelling,
    ) -> Result<Lang, Box<Conflict>> {
        if let Some(lang) = self.lang {
            return Ok(lang);
        }
        let mut named = files.iter().filter_map(|file| Lang::of_file(file.as_ref()));
        let first = named.next().unwrap_or_default();
        let Some(other) = named.find(|&lang| lang != first) else {
            return Ok(first);
        };
        let (first, other) = (first.word(), other.word());
        let diagnostic = Diagnostic::new("the files are in different languages")
            .note(format!("their extensions name `{first}` and `{other}`"))
            .help(format!(
                "if they are not, say which with {}",
                spelling.name(Name::Lang)
            ));
        Err(Box::new(Conflict {
            name: None,
            diagnostic,
        }))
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
        Err(Box::new(Conflict {
            name: Some(name),
            diagnostic,
        }))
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
