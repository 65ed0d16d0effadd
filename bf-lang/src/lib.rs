//! Compilers from basm, BrainFix and Pythonic to Brainfuck with a source map.
//!
//! This crate is an internal part of `brainfold`, which pins its version. It has no stable interface.

pub mod debug;
pub mod kit;
pub mod syntax;

mod basm;
mod bfasm;
mod brainfix;
mod cpu;
mod expansion;
mod pythonic;
mod stack;

use bf_engine::Rules;
use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::Lang;
use bf_engine::source::Sources;

use debug::Debuggable;

/// Where this crate's sources lie, for the key of a stored result.
pub const ROOT_FILE: &str = file!();

/// More warnings than this would only bury the first.
const MAX_WARNINGS: usize = 50;

/// A translated program.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The Brainfuck, mapped to the source that it came from.
    pub code: Code,
    /// Likely mistakes in the source, which did not stop the translation.
    pub warnings: Vec<Diagnostic>,
}

/// Translates all the text in `sources` to Brainfuck for a machine that follows `rules`.
///
/// Files that the program imports are added to `sources`.
pub fn compile(lang: Lang, sources: &mut Sources, rules: Rules) -> Result<Compiled, Diagnostic> {
    stack::with_enough(sources, |sources| match lang {
        Lang::Basm => basm::compile(sources.text(), rules),
        Lang::BrainFix => brainfix::compile(sources.text()),
        Lang::Pythonic => pythonic::compile(sources),
        Lang::Bfasm => bfasm::compile(sources),
        Lang::Bf | Lang::Letters => unreachable!("the engine reads plain Brainfuck"),
    })
}

/// As [`compile`], but for stepping by source line.
pub fn compile_for_debugging(lang: Lang, sources: &mut Sources) -> Result<Debuggable, Diagnostic> {
    stack::with_enough(sources, |sources| match lang {
        Lang::Basm => basm::compile_for_debugging(sources.text()),
        Lang::BrainFix => brainfix::compile_for_debugging(sources.text()),
        Lang::Pythonic => pythonic::compile_for_debugging(sources),
        Lang::Bfasm => bfasm::compile_for_debugging(sources),
        Lang::Bf | Lang::Letters => unreachable!("the engine reads plain Brainfuck"),
    })
}

/// As [`compile`], but for stepping by command: each line keeps commands of its own.
pub fn compile_unmerged(
    lang: Lang,
    sources: &mut Sources,
    rules: Rules,
) -> Result<Compiled, Diagnostic> {
    // A program for the CPU is data, so no translation can give its lines their own commands.
    if matches!(lang, Lang::Pythonic | Lang::Bfasm) {
        return compile(lang, sources, rules);
    }
    let Debuggable { code, warnings, .. } = compile_for_debugging(lang, sources)?;
    let placed = code.commands().iter().zip(code.spans());
    let (commands, spans) = placed
        .filter(|(command, _)| **command != Command::Show)
        .unzip();
    let unmerged = Code::new(commands, spans).expect("the brackets are as they were");
    let code = brainfix::fault::attach(unmerged, code.fault_map().cloned());
    Ok(Compiled { code, warnings })
}

/// The assembly of the Pythonic program in `sources`, as text that assembles again.
pub fn assembly(sources: &mut Sources) -> Result<String, Diagnostic> {
    stack::with_enough(sources, |sources| {
        Ok(pythonic::assembly(sources)?.to_string())
    })
}
