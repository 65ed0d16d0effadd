//! BrainFix, a small imperative language.
//!
//! | Step | Makes |
//! |---|---|
//! | `lex`, `parse` | a syntax tree |
//! | `usage` | what each function does with its names |
//! | `lower` | one flat list of operations, with calls expanded and constants folded |
//! | `prune` | the same, less what nothing reads |
//! | `bounds` | the largest value of each variable, and so its number of digits |
//! | `lifetimes` | when each variable needs its cells |
//! | `emit` | Brainfuck, from the kit's generators |

mod ast;
mod bounds;
mod emit;
mod ir;
mod lex;
mod lifetimes;
mod lower;
mod parse;
mod prune;
mod usage;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use crate::Compiled;
use crate::expansion::Expansion;
use crate::syntax::Tokens;

pub fn compile(source: &str) -> Result<Compiled, Diagnostic> {
    let tokens = Tokens::new(source, Span::new(0..source.len()), lex::token)?;
    let length = tokens.all().len();
    let file = parse::file(tokens)?;
    let (mut program, warnings) = lower::file(&file, Expansion::new(file.functions.len(), length))?;
    prune::prune(&mut program);
    Ok(Compiled {
        code: emit::program(&program)?,
        warnings,
    })
}
