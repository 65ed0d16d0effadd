//! The logic of brainfold's procedural macros, from tokens to tokens.
//!
//! A call is split into its parts (`call`), and its program is read (`load`) and run (`run`). The
//! output becomes a literal, an `array` or `generated` code that depends on what was read (`track`).
//! All that needs a real compiler lies behind [`Compiler`], so tests and the fuzzer call [`expand`].
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

mod array;
mod call;
mod commands;
mod compile;
mod compiler;
mod context;
mod data;
mod error;
mod expand;
mod generated;
mod load;
mod place;
mod run;
mod store;
mod text;
mod token;
mod track;

pub use call::Macro;
pub use compiler::{Compiler, Position};
pub use expand::expand;
pub use store::{Store, StoreError};

/// The root file of each crate behind a run. Their sources name the engine in the store.
pub const ROOT_FILES: [&[&str]; 3] = [&[file!()], bf_driver::ROOT_FILES, bf_engine::ROOT_FILES];
