//! Compilers from basm, BrainFix and Pythonic to Brainfuck with a source map.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

pub mod kit;
pub mod syntax;

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;

/// A translated program.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The Brainfuck, mapped to the source that it came from.
    pub code: Code,
    /// What is doubtful in the source, but did not stop the translation.
    pub warnings: Vec<Diagnostic>,
}
