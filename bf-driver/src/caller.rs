//! The ways into brainfold, and the defaults in which they differ.

use bf_engine::limits::Limits;
use bf_engine::options::{Faults, Spelling};

/// Who asks for a program's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caller {
    /// `bf!`, `bf_bytes!` and `BF!`, which expand to the output as it is.
    LiteralMacro,
    /// `bf_array!`, `bf_expr!` and `bf_items!`, which read the output as values or code.
    ParsingMacro,
    /// `bf_compile!`.
    CompileMacro,
    /// The `brainfold` command, and the code that it emits.
    Command,
    /// `brainfold::script`.
    Script,
}

impl Caller {
    /// How this caller's user writes options.
    pub fn spelling(self) -> Spelling {
        match self {
            Self::Command => Spelling::Flag,
            _ => Spelling::Macro,
        }
    }

    /// Whether every run has to end, as one that is part of a build does.
    pub(crate) fn must_end(self) -> bool {
        !matches!(self, Self::CompileMacro | Self::Command)
    }

    pub(crate) fn default_limits(self) -> Limits {
        if self.must_end() {
            Limits::COMPILE_TIME
        } else {
            Limits::RUN_TIME
        }
    }

    pub(crate) fn default_faults(self) -> Faults {
        match self {
            Self::LiteralMacro | Self::CompileMacro => Faults::Print,
            Self::ParsingMacro | Self::Command | Self::Script => Faults::Error,
        }
    }
}
