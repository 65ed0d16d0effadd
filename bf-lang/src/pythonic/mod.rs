//! Pythonic, a language whose values carry their type. It compiles to the CPU's assembly.
//!
//! | Step | Makes |
//! |---|---|
//! | `lexer`, `parse` | the `tree` of one file |
//! | `imports` | one tree for all the files, the library's among them |
//! | `resolve` | the meaning of each name |
//! | `generate` | a routine of assembly for each function that the program can reach |
//! | `link` | a frame for each routine, and one program |
//! | `inspect` | a reader of the running program, for messages and debuggers |

mod foreign;
mod generate;
mod imports;
mod inspect;
mod integer;
mod lexer;
mod link;
mod outline;
mod parse;
mod resolve;
mod tag;
mod tree;

use std::sync::Arc;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Sources;

use crate::cpu::{self, Stops};
use crate::debug::Debuggable;
use crate::{Compiled, bfasm};
use inspect::PythonicInspector;
use outline::Outline;

/// Compiles the text in `sources`, and adds to them each file that it imports.
pub fn compile(sources: &mut Sources) -> Result<Compiled, Diagnostic> {
    let Debuggable { code, warnings, .. } = translate(sources, Stops::Nowhere)?;
    Ok(Compiled { code, warnings })
}

/// As [`compile`], with stops. The memory is the same, word for word.
pub fn compile_for_debugging(sources: &mut Sources) -> Result<Debuggable, Diagnostic> {
    translate(sources, Stops::AtEachWord)
}

/// The assembly of the text in `sources`.
pub fn assembly(sources: &mut Sources) -> Result<bfasm::Program, Diagnostic> {
    generate(sources).map(|(program, _)| program)
}

fn translate(sources: &mut Sources, stops: Stops) -> Result<Debuggable, Diagnostic> {
    let (program, outline) = generate(sources)?;
    let (image, addresses) = bfasm::assemble(&program)?;
    let (code, probe) = cpu::build(image, stops)?;
    let inspector = Arc::new(PythonicInspector::new(&program, outline, addresses, probe));
    Ok(Debuggable {
        code: code.with_locator(inspector.clone()),
        warnings: Vec::new(),
        inspector,
    })
}

fn generate(sources: &mut Sources) -> Result<(bfasm::Program, Outline), Diagnostic> {
    let program = imports::gather(sources)?;
    let names = resolve::names(&program)?;
    let (parts, outline) = generate::program(&program, &names)?;
    Ok((link::link(parts), outline))
}
