//! The road from a program's text to its result, for brainfold's macros, command and scripts.
//!
//! Each of them makes a [`Setup`] from its options, compiles its sources with [`Setup::compile`],
//! runs the code under [`Setup::settings`] with a host of its own, and gives the outcome to
//! [`Setup::judge`]. Nothing here prints.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

pub mod lines;
pub mod streams;

mod caller;
mod compile;
mod doubts;
mod first_commands;
mod judge;
mod setup;
mod zero_byte;

pub use caller::Caller;
pub use compile::{Compiled, INLINE_NAME};
pub use setup::Setup;

/// Where the sources of this crate and of the languages lie, for the key of a stored result.
pub const ROOT_FILES: &[&str] = &[
    file!(),
    #[cfg(feature = "languages")]
    bf_lang::ROOT_FILE,
];
