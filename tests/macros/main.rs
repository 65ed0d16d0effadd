//! `bf!`, `bf_bytes!` and `BF!`, called as a user calls them.

#![cfg(feature = "macros")]

mod errors;
mod options;
mod positions;
mod preprocessor;
mod text;
mod tokens;
mod wrappers;
