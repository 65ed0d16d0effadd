//! The logic of brainfold's procedural macros, from tokens to tokens.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.
