//! BrainFix, a small imperative language.
//!
//! | Step | Makes |
//! |---|---|
//! | `lex`, `parse` | a syntax tree |
//! | `usage` | what each function does with its names |
//! | `lower` | one flat list of operations, with calls expanded and constants folded |
//! | `bounds` | the largest value of each variable, and so its digits and what needs a check |
//! | `prune` | the operations, less what nothing reads |
//! | `lifetimes` | when each variable needs its cells |
//! | `emit` | Brainfuck, from the kit's generators |
//!
//! `foreign` and `doubts` add to the messages. `variables` reads the tape for a trace by line.

pub mod fault;

mod ast;
mod bounds;
mod doubts;
mod emit;
mod foreign;
mod ir;
mod lex;
mod lifetimes;
mod lower;
mod parse;
mod prune;
mod usage;
mod variables;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use self::ast::File;
use self::bounds::Bounds;
use self::lower::Debugging;
use self::variables::{Placement, VariableLayout};
use crate::Compiled;
use crate::debug::Debuggable;
use crate::syntax::Tokens;

pub fn compile(source: &str) -> Result<Compiled, Diagnostic> {
    with_tree(source, |file| Ok(translate(file, None)?.0))
}

pub fn compile_for_debugging(source: &str) -> Result<Debuggable, Diagnostic> {
    with_tree(source, |file| {
        let mut debugging = Debugging::new();
        let (Compiled { code, warnings }, placement) = translate(file, Some(&mut debugging))?;
        Ok(debugging
            .stops
            .finish(code, warnings, VariableLayout::new(file, placement)))
    })
}

/// Parses `source` for `work`. An error from either may come of mistaking the language's version.
fn with_tree<T>(
    source: &str,
    work: impl FnOnce(&File) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    Tokens::new(source, Span::new(0..source.len()), lex::token)
        .and_then(|tokens| parse::file(source, tokens))
        .and_then(|file| work(&file))
        .map_err(|error| foreign::note_version(error, source))
}

fn translate(
    file: &File,
    debugging: Option<&mut Debugging>,
) -> Result<(Compiled, Placement), Diagnostic> {
    let (mut program, warnings) = lower::file(file, debugging)?;
    let bounds = Bounds::of(&program);
    prune::prune(&mut program, &bounds);
    let (code, placement) = emit::program(&program, bounds)?;
    Ok((Compiled { code, warnings }, placement))
}
