//! The engine of `brainfold`: source, commands, IR, passes, and the back ends that run or emit it.
//!
//! Its folders are the stages of the pipeline, and each uses only those before it: `text`,
//! `program`, `optimize`, `backend`.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

mod backend;
mod optimize;
mod program;
mod text;

pub use backend::run::{Settings, run};
pub use backend::{Backend, emit, host, outcome, reference, report};
pub use bf_runtime::rules::{Cells, Eof, Overflow, Read, Rules};
pub use optimize::{ir, passes};
pub use program::{code, limits, options, syntax};
pub use text::{diagnostic, number, source, suggest};
