//! basm, a macro assembler for Brainfuck.
//!
//! `lex` and `parse` make a syntax tree, `resolve` replaces its aliases and calls, `emit` follows
//! the head through the result, and `shorten` takes out commands that make no difference.

mod ast;
mod bindings;
mod builtin;
mod emit;
mod lex;
mod parse;
mod resolve;
mod resolved;
mod shorten;

use bf_engine::Rules;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use crate::Compiled;
use crate::expansion::Expansion;
use crate::syntax::Tokens;

pub fn compile(source: &str, rules: Rules) -> Result<Compiled, Diagnostic> {
    let tokens = Tokens::new(source, Span::new(0..source.len()), lex::token)?;
    let length = tokens.all().len();
    let file = parse::file(tokens)?;
    let limits = || Expansion::new(file.metas.len(), length);
    let program = resolve::program(source, &file, limits())?;
    let code = emit::program(&program, limits())?;
    Ok(Compiled {
        code: shorten::shorten(code, rules)?,
        warnings: Vec::new(),
    })
}
