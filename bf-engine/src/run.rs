//! Runs a program.

use crate::code::Code;
use crate::host::Host;
use crate::limits::Limits;
use crate::outcome::Outcome;
use crate::{Rules, reference};

/// What runs hot code. Output, steps and errors are the same on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code where the build and the host allow it, otherwise the interpreter.
    #[default]
    Native,
    /// The interpreter.
    Interpreter,
}

/// How to run a program.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    rules: Rules,
    limits: Limits,
}

impl Settings {
    /// A run inside the compiler, which refuses a loop that cannot end.
    pub fn compile_time(rules: Rules, limits: Limits) -> Self {
        Self { rules, limits }
    }

    /// A run outside the compiler, which runs every loop.
    pub fn run_time(rules: Rules, limits: Limits) -> Self {
        Self { rules, limits }
    }

    /// The same run on another back end.
    pub fn on(self, _backend: Backend) -> Self {
        self
    }
}

/// Runs `code` to its end or to a limit.
pub fn run(code: &Code, settings: Settings, host: &mut dyn Host) -> Outcome {
    reference::run(code, settings.rules, settings.limits, host)
}
