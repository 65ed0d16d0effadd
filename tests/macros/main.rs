//! The macros that run in the compiler, called as a user calls them.

#![cfg(feature = "macros")]

mod arrays;
mod errors;
mod generated;
mod options;
mod positions;
mod preprocessor;
mod text;
mod tokens;
mod wrappers;
