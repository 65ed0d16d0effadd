//! `brainfold build`: the same program in another form.

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::emit;
use bf_engine::options::{Lang, Warnings};
use bf_engine::syntax::{self, Alphabet};

use crate::args::{BuildArgs, Emit};
use crate::destination;
use crate::failure::Failure;
use crate::program::Program;

/// Runs the command.
pub fn build(args: BuildArgs) -> Result<(), Failure> {
    let mut program = Program::load(&args.program)?;
    let text = match args.emit {
        Emit::Asm => assembly(&mut program)?,
        Emit::Bf => program.translate(|code, _| commands(code, Alphabet::Symbols))?,
        Emit::Letters => program.translate(|code, _| commands(code, Alphabet::Letters))?,
        Emit::Rust => {
            program.translate(|code, of| emit::rust(code, of.setup.rules, of.setup.limits))?
        }
        Emit::C => program.translate(|code, of| emit::c(code, of.setup.rules, of.setup.limits))?,
    };
    match &args.output {
        Some(path) => {
            program.protect_from(path)?;
            destination::save(path, &text)
        }
        None => destination::print(&text),
    }
}

impl Program {
    fn translate(
        &mut self,
        form: fn(&Code, &Self) -> Result<String, Diagnostic>,
    ) -> Result<String, Failure> {
        form(&self.compile()?, self).map_err(|error| self.fault(&error))
    }
}

fn commands(code: &Code, alphabet: Alphabet) -> Result<String, Diagnostic> {
    Ok(syntax::write(code, alphabet)? + "\n")
}

fn assembly(program: &mut Program) -> Result<String, Failure> {
    if program.setup.lang != Lang::Pythonic {
        let error = Diagnostic::new("only Pythonic has an assembly");
        return Err(program.usage(&error.help("give a `.bfun` file, or `--lang pythonic`")));
    }
    if program.setup.options.warnings == Warnings::Deny {
        let mut sources = program.sources.clone();
        if let Err(error) = program.setup.compile(&mut sources) {
            program.sources = sources;
            return Err(program.fault(&error));
        }
    }
    bf_lang::assembly(&mut program.sources).map_err(|error| program.fault(&error))
}
