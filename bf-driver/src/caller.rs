//! The ways into brainfold, and the limits and words in which they differ.

use bf_engine::limits::Limits;
use bf_engine::options::Spelling;

/// Who asks for a program's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caller {
    /// A macro that runs its program in the compiler.
    RunningMacro,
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
}
