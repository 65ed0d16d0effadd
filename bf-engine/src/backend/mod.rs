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
