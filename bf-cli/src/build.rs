//! `brainfold build`: the same program in another form.

use bf_engine::emit;
use bf_engine::syntax::{self, Alphabet};

use crate::args::{BuildArgs, Emit};
use crate::destination;
use crate::failure::Failure;
use crate::program::Program;

/// Runs the command.
pub fn build(args: BuildArgs) -> Result<(), Failure> {
    let mut program = Program::load(&args.program)?;
    let code = program.compile()?;
    let commands = |alphabet| Ok(syntax::write(&code, alphabet)? + "\n");
    let text = match args.emit {
        Emit::Bf | Emit::Asm => commands(Alphabet::Symbols),
        Emit::Letters => commands(Alphabet::Letters),
        Emit::Rust => emit::rust(&code, program.rules, program.limits),
        Emit::C => emit::c(&code, program.rules, program.limits),
    };
    let text = text.map_err(|error| program.fault(&error))?;
    match &args.output {
        Some(path) => {
            program.protect_from(path)?;
            destination::save(path, &text)
        }
        None => destination::print(&text),
    }
}
