//! The last stage: the back ends that run a program or print it as code, and their reports.

pub mod emit;
pub mod host;
pub mod outcome;
pub mod reference;
pub mod report;
pub mod run;

#[cfg_attr(
    not(all(feature = "jit", any(target_arch = "x86_64", target_arch = "aarch64"))),
    path = "no_jit.rs"
)]
mod jit;
mod low;
mod superblock;
mod tape;

/// What runs hot code. Output, steps and errors are the same on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code where the build and the host allow it, otherwise the interpreter.
    #[default]
    Native,
    /// As `Native`, with the instructions that it would choose on other processors of the architecture.
    Baseline,
    /// The interpreter.
    Interpreter,
}
