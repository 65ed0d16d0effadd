//! The Brainfuck that a trace runs. For a high-level language, it merges no lines.

use bf_driver::Setup;
use bf_driver::lines::{self, Debuggable};
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;

use crate::failure::Failure;
use crate::program::Program;

/// The commands for a trace by command.
pub fn without_stops(program: &mut Program) -> Result<Code, Failure> {
    let Setup { lang, rules, .. } = program.setup;
    if lang.alphabet().is_some() {
        return program.compile();
    }
    let translation = lines::translate_unmerged(lang, &mut program.sources, rules);
    let translation = translation.map_err(|error| program.fault(&error))?;
    print_warnings(program, translation.warnings)?;
    Ok(translation.code)
}

/// The commands for a trace by line, which stop at each line.
pub fn with_stops(program: &mut Program) -> Result<Debuggable, Failure> {
    let translation = lines::translate(program.setup.lang, &mut program.sources);
    let translation = translation.map_err(|error| program.fault(&error))?;
    print_warnings(program, translation.warnings.clone())?;
    Ok(translation)
}

fn print_warnings(program: &Program, warnings: Vec<Diagnostic>) -> Result<(), Failure> {
    let warnings = program.setup.filter_warnings(warnings);
    let warnings = warnings.map_err(|error| program.fault(&error))?;
    warnings.iter().for_each(|warning| program.warn(warning));
    Ok(())
}
