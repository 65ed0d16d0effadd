//! `brainfold build`: the same program in another form.

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::emit::Emitter;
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
        Emit::Bf => program.translate(|it| commands(it.code, Alphabet::Symbols))?,
        Emit::Letters => program.translate(|it| commands(it.code, Alphabet::Letters))?,
        Emit::Rust => program.translate(|it| it.rust())?,
        Emit::C => program.translate(|it| it.c())?,
    };
    match &args.output {
        Some(path) => {
            program.protect_from(path, &args.program)?;
            destination::save(path, &text)
        }
        None => destination::print(&text),
    }
}

impl Program {
    fn translate(
        &mut self,
        form: fn(Emitter) -> Result<String, Diagnostic>,
    ) -> Result<String, Failure> {
        let code = self.compile()?;
        let emitter = self.setup.emitter(&code, &self.sources);
        form(emitter).map_err(|error| self.fault(&error))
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
