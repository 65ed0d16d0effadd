//! The words that name the values of options.

use super::lang::Lang;
use crate::text::diagnostic::{Diagnostic, Level, Messages};
use crate::text::suggest::nearest;
use crate::{Cells, Eof, Overflow, Read};

/// A type whose values are spelt as words.
pub trait Choice: Copy + PartialEq + 'static {
    /// What an error calls such a word, after "unknown".
    const WHAT: &'static str;
    /// Each value with its word, the default first.
    const ALL: &'static [(&'static str, Self)];
    /// The words that other tools have for some of them, which only the command takes.
    const ALIASES: &'static [(&'static str, Self)] = &[];

    /// The word for this value.
    fn word(self) -> &'static str {
        let entry = Self::ALL.iter().find(|(_, value)| *value == self);
        entry.expect("`ALL` lists every value").0
    }

    /// The value that `word` names. The error suggests the nearest word.
    fn parse(word: &str) -> Result<Self, Diagnostic> {
        if let Some(&(_, value)) = Self::ALL.iter().find(|(known, _)| *known == word) {
            return Ok(value);
        }
        let words = Self::ALL.iter().map(|&(word, _)| word);
        let error = Diagnostic::new(format!("unknown {}: `{word}`", Self::WHAT))
            .note(format!("the choices are {}", Self::list()));
        Err(match nearest(word, words) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        })
    }

    /// As [`Self::parse`], for the value of a flag.
    fn parse_flag(word: &str) -> Result<Self, Diagnostic> {
        let alias = Self::ALIASES.iter().find(|(alias, _)| *alias == word);
        alias.map_or_else(|| Self::parse(word), |&(_, value)| Ok(value))
    }

    /// All the words, for a message.
    fn list() -> String {
        let words = Self::ALL.iter().map(|(word, _)| format!("`{word}`"));
        words.collect::<Vec<_>>().join(", ")
    }
}

/// The `warnings` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    /// A doubt about what the program's writer meant is an error.
    #[default]
    Deny,
    /// It is printed.
    Warn,
    /// It is not printed, and neither is the notice of a long run.
    Allow,
}

/// The `faults` option: how a run ends when its high-level program fails.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Faults {
    /// The run fails, in words and at the line.
    #[default]
    Error,
    /// The run ends well, with the fault's code in its output.
    Print,
}

macro_rules! choices {
    ($($type:ty, $what:literal { $($word:literal => $value:expr,)+ } $(+ $aliases:expr;)?)+) => {$(
        impl Choice for $type {
            const WHAT: &'static str = $what;
            const ALL: &'static [(&'static str, Self)] = &[$(($word, $value)),+];
            $(const ALIASES: &'static [(&'static str, Self)] = &$aliases;)?
        }
    )+};
}

choices! {
    Warnings, "value for `warnings`" {
        "deny" => Self::Deny,
        "warn" => Self::Warn,
        "allow" => Self::Allow,
    }
    Faults, "value for `faults`" {
        "error" => Self::Error,
        "print" => Self::Print,
    }
    Cells, "value for `cells`" {
        "u8" => Self::U8,
        "u16" => Self::U16,
        "u32" => Self::U32,
    } + [("8", Self::U8), ("16", Self::U16), ("32", Self::U32)];
    Eof, "value for `eof`" {
        "zero" => Self::Zero,
        "unchanged" => Self::Unchanged,
        "max" => Self::Max,
        "error" => Self::Error,
    } + [("0", Self::Zero), ("-1", Self::Max)];
    Overflow, "value for `overflow`" {
        "wrap" => Self::Wrap,
        "saturate" => Self::Saturate,
    }
    Read, "value for `read`" {
        "bytes" => Self::Bytes,
        "decimal" => Self::Decimal,
    }
    Lang, "value for `lang`" {
        "bf" => Self::Bf,
        "letters" => Self::Letters,
        "basm" => Self::Basm,
        "brainfix" => Self::BrainFix,
        "pythonic" => Self::Pythonic,
        "bfasm" => Self::Bfasm,
    }
    Level, "value for `show`" {
        "warning" => Self::Warning,
        "error" => Self::Error,
    }
    Messages, "value for `messages`" {
        "full" => Self::Full,
        "short" => Self::Short,
    }
    bool, "value for `debug`" {
        "false" => false,
        "true" => true,
    }
}
