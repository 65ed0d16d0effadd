//! Small, named Brainfuck generators, from which the compilers build their output.
//!
//! Each is a method of [`Builder`] and says in its comment which cells it uses. Unless it says
//! otherwise, a generator is for 8-bit wrapping cells, finds its scratch cells 0 and leaves them 0.

pub mod array;
pub mod number;

mod abacus;
mod branch;
mod builder;
mod glide;
mod ladder;
mod text;
mod transfer;

#[cfg(test)]
pub mod testing;

pub use abacus::{Abacus, Row};
pub use builder::{Builder, Cell, MAX_COMMANDS};
pub use text::Typewriter;
