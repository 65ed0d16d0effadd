//! The engine of `brainfold`: source, commands, IR, passes, and the back ends that run or emit it.
//!
//! Its folders are the stages of the pipeline, and each uses only those before it: `text`,
//! `program`, `optimize`, `machine`, and then `hot`, which runs a program, or `emit`, which prints it.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

pub mod emit;

mod hot;
mod machine;
mod optimize;
mod program;
mod text;

pub use bf_runtime::rules::{Cells, Eof, Overflow, Read, Rules};
#[cfg(feature = "cli")]
pub use hot::listing;
#[cfg(feature = "wasm")]
pub use hot::wasm;
pub use hot::{Backend, Settings, Thresholds, run};
pub use machine::{host, outcome, reference, report};
pub use optimize::{ir, passes};
pub use program::{code, limits, options, syntax};
pub use text::{diagnostic, number, source, suggest};

/// Where the sources of this crate and of the runtime lie, for the key of a stored result.
pub const ROOT_FILES: &[&str] = &[file!(), bf_runtime::ROOT_FILE];
