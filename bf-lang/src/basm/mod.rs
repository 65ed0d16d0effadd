//! basm, a macro assembler for Brainfuck.
//!
//! `lex` and `parse` make a syntax tree, `resolve` replaces its aliases and calls, `emit` follows
//! the head through the result, and `shorten` takes out commands that make no difference.
//! The translation for debugging has stops, which `aliases` reads, and is not shortened.

mod aliases;
mod ast;
mod bindings;
mod builtin;
mod emit;
mod lex;
mod parse;
mod resolve;
mod resolved;
mod shorten;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;
use bf_engine::{Overflow, Rules};

use self::ast::File;
use crate::Compiled;
use crate::debug::{Debuggable, Stops};
use crate::expansion::Expansion;
use crate::syntax::Tokens;

pub fn compile(source: &str, rules: Rules) -> Result<Compiled, Diagnostic> {
    let file = parse(source)?;
    let program = resolve::program(source, &file, expansion(&file))?;
    let code = emit::program(&program, expansion(&file), None)?;
    let mut warnings = file.warnings.clone();
    if rules.overflow == Overflow::Saturate {
        warnings.extend(program.doubt_of_saturation());
    }
    let code = shorten::shorten(code, rules)?;
    Ok(Compiled { code, warnings })
}

pub fn compile_for_debugging(source: &str) -> Result<Debuggable, Diagnostic> {
    let file = parse(source)?;
    let program = resolve::program(source, &file, expansion(&file))?;
    let mut stops = Stops::new();
    let code = emit::program(&program, expansion(&file), Some(&mut stops))?;
    Ok(stops.finish(
        code,
        file.warnings.clone(),
        program.aliases.into_layout(&file.names),
    ))
}

fn parse(source: &str) -> Result<File<'_>, Diagnostic> {
    parse::file(Tokens::new(source, Span::new(0..source.len()), lex::token)?)
}

fn expansion<'a>(file: &File) -> Expansion<'a> {
    Expansion::new(file.metas.len(), file.tokens)
}
