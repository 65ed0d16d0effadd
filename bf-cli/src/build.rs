//! `brainfold build`: the same program in another form.

use bf_engine::syntax::{self, Alphabet};

use crate::args::{BuildArgs, Emit};
use crate::destination;
use crate::failure::Failure;
use crate::program::Program;

/// Runs the command.
pub fn build(args: BuildArgs) -> Result<(), Failure> {
    let mut program = Program::load(&args.program)?;
    let alphabet = match args.emit {
        Emit::Letters => Alphabet::Letters,
        _ => Alphabet::Symbols,
    };
    let code = program.compile()?;
    let text = syntax::write(&code, alphabet).map_err(|error| program.fault(&error))? + "\n";
    match &args.output {
        Some(path) => {
            program.protect_from(path)?;
            destination::save(path, &text)
        }
        None => destination::print(&text),
    }
}
