//! Loads the program that a call names, and words messages about it.

use std::fs;
use std::path::Path;

use bf_driver::{Caller, Compiled, Setup};
use bf_engine::Rules;
use bf_engine::code::Code;
use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Lang};
use bf_engine::source::Sources;

use crate::args::ProgramArgs;
use crate::failure::{Failure, tell};

/// What messages call the text of `-e`.
const INLINE_NAME: &str = "<program>";

/// A program's text, with the machine that it is for.
pub struct Program {
    pub sources: Sources,
    pub lang: Lang,
    pub rules: Rules,
    pub limits: Limits,
    pub setup: Setup,
}

impl Program {
    /// Checks the options against each other, then reads the text.
    pub fn load(args: &ProgramArgs) -> Result<Self, Failure> {
        let options = args.options();
        let usage = |error: Diagnostic| wrong_call(&error, options.messages);
        let setup = Setup::new(Caller::Command, options, &args.files)
            .map_err(|conflict| usage(conflict.diagnostic))?;
        let lang = setup.lang;
        // Any file is valid Brainfuck, so one that was meant as input would run unnoticed.
        if args.files.len() > 1 && lang != Lang::BrainFix {
            let cause = format!("`{}` takes one file", lang.word());
            return Err(usage(Diagnostic::new(cause).help(
                "only BrainFix takes several; to read a file as input, put `<` before it",
            )));
        }

        let mut program = Self {
            sources: Sources::default(),
            lang,
            rules: setup.rules,
            limits: setup.limits,
            setup,
        };
        program.read(args).map_err(|error| program.fault(&error))?;
        Ok(program)
    }

    /// Translates the text to commands, and prints the warnings that it raises.
    pub fn compile(&mut self) -> Result<Code, Failure> {
        let compiled = self.setup.compile(&mut self.sources);
        let Compiled { code, warnings } = compiled.map_err(|error| self.fault(&error))?;
        warnings.iter().for_each(|warning| self.warn(warning));
        Ok(code)
    }

    /// Refuses to write to `output` if the program was read from it.
    pub fn protect_from(&self, output: &Path) -> Result<(), Failure> {
        let Some(target) = fs::canonicalize(output).ok().filter(|path| path.is_file()) else {
            return Ok(());
        };
        let mut files = self.sources.files().iter();
        if files.any(|file| fs::canonicalize(file).is_ok_and(|file| file == target)) {
            let cause = format!("`{}` is a source of the program", output.display());
            return Err(self.usage(&Diagnostic::new(cause).help("write to another file")));
        }
        Ok(())
    }

    /// The whole text of a picture of the state, which `--messages short` does not cut.
    pub fn draw(&self, picture: &Diagnostic) -> String {
        picture.body(&self.sources, Messages::Full)
    }

    /// Prints a picture of the state as a warning.
    pub fn show(&self, picture: &Diagnostic) {
        tell(&format!("warning: {}\n", self.draw(picture)));
    }

    /// Prints a warning.
    pub fn warn(&self, warning: &Diagnostic) {
        tell(&warning.render(&self.sources, Level::Warning, self.setup.options.messages));
    }

    /// The failure for an error in the program or a file.
    pub fn fault(&self, error: &Diagnostic) -> Failure {
        Failure::Fault(error.render(&self.sources, Level::Error, self.setup.options.messages))
    }

    /// The failure for an error in the call.
    pub fn usage(&self, error: &Diagnostic) -> Failure {
        wrong_call(error, self.setup.options.messages)
    }

    fn read(&mut self, args: &ProgramArgs) -> Result<(), Diagnostic> {
        if let Some(text) = &args.text {
            (self.sources).add_bytes(INLINE_NAME, None, text.as_encoded_bytes())?;
        }
        for file in &args.files {
            self.sources.add_file(file)?;
        }
        Ok(())
    }
}

fn wrong_call(error: &Diagnostic, messages: Messages) -> Failure {
    Failure::Usage(error.render(&Sources::default(), Level::Error, messages))
}
