//! The engine of `brainfold`: source, commands, IR, passes, and the back ends that run or emit it.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

mod algebra;
pub mod code;
pub mod diagnostic;
pub mod emit;
pub mod host;
pub mod ir;
pub mod limits;
pub mod options;
pub mod outcome;
pub mod passes;
pub mod reference;
pub mod report;
pub mod source;
pub mod suggest;
pub mod syntax;

#[cfg_attr(
    not(all(feature = "jit", any(target_arch = "x86_64", target_arch = "aarch64"))),
    path = "no_jit.rs"
)]
mod jit;
mod run;

pub use bf_runtime::rules::{Cells, Eof, Overflow, Read, Rules};
pub use run::{Backend, Settings, run};
