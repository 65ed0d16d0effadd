//! Runs a program: cold code on a simple interpreter, hot loops after the deep passes.
//!
//! Only step counts decide when a loop is hot, and hot code pauses at the same points on every back
//! end. So output, steps and errors never depend on the host.

mod cold;
pub(crate) mod cost;
mod heat;
mod interpreter;
mod machine;
mod meter;
pub(crate) mod region;
pub(crate) mod tape;

use crate::Rules;
use crate::backend::host::Host;
use crate::backend::outcome::Outcome;
use crate::optimize::passes;
use crate::program::code::Code;
use crate::program::limits::Limits;
use heat::Pace;
use machine::Machine;

/// What runs hot code. Output, steps and errors are the same on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code where the build and the host allow it, otherwise the interpreter.
    #[default]
    Native,
    /// As `Native`, with only the instructions that every processor of the architecture has.
    Baseline,
    /// The interpreter.
    Interpreter,
}

/// What becomes of a loop that provably cannot end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Endless {
    Refuse,
    Run,
}

/// What `.` writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Writes {
    LowByte,
    WholeCell,
}

/// Whether [`Host::sample`] is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sampling {
    Off,
    On,
}

/// How to run a program.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    rules: Rules,
    limits: Limits,
    endless: Endless,
    backend: Backend,
    pace: Pace,
    writes: Writes,
    sampling: Sampling,
}

impl Settings {
    /// A run inside the compiler, which refuses a loop that cannot end.
    pub fn compile_time(rules: Rules, limits: Limits) -> Self {
        Self {
            endless: Endless::Refuse,
            ..Self::run_time(rules, limits)
        }
    }

    /// A run outside the compiler, which runs every loop.
    pub fn run_time(rules: Rules, limits: Limits) -> Self {
        Self {
            rules,
            limits,
            endless: Endless::Run,
            backend: Backend::Native,
            pace: Pace::Usual,
            writes: Writes::LowByte,
            sampling: Sampling::Off,
        }
    }

    /// The same run on another back end.
    pub fn on(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The same run, but `.` writes every byte of its cell, the lowest first.
    pub fn writing_whole_cells(self) -> Self {
        Self {
            writes: Writes::WholeCell,
            ..self
        }
    }

    /// The same run, with calls of [`Host::sample`].
    pub fn sampled(self) -> Self {
        Self {
            sampling: Sampling::On,
            ..self
        }
    }

    /// The same run, but loops are hot after `steps` and hot code pauses about as often. Tests use
    /// this to reach every path with small programs.
    pub fn hot_after(self, steps: u16) -> Self {
        Self {
            pace: Pace::Hasty(steps),
            ..self
        }
    }
}

/// Runs `code` to its end or to a limit.
pub fn run(code: &Code, settings: Settings, host: &mut dyn Host) -> Outcome {
    let mut nodes = passes::cold(code, settings.rules);
    if settings.endless == Endless::Refuse {
        nodes = passes::refuse_endless_loops(&nodes, settings.rules);
    }
    let mut machine = Machine::new(settings, host);
    let result = cold::run(&nodes, settings, &mut machine);
    machine.outcome(result, code)
}
