//! The road from a program's text to its result, for brainfold's macros, command and scripts.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

pub mod lines;
