//! Loads the program that a call names, and words messages about it.

pub mod text;

use std::fs;
use std::path::{Path, PathBuf};

use bf_driver::{Caller, Compiled, Setup};
use bf_engine::code::Code;
use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::options::{Choice, Lang};
use bf_engine::source::Sources;
use same_file::Handle;

use crate::args::{self, ProgramArgs, is_standard_stream};
use crate::failure::{Failure, tell};

/// A program's text, with the machine that it is for.
pub struct Program {
    pub sources: Sources,
    pub setup: Setup,
    /// The file from which a run takes its input, where `-` is standard input.
    pub input_file: Option<PathBuf>,
}

impl Program {
    /// Checks the options against each other, then reads the text.
    pub fn load(args: &ProgramArgs) -> Result<Self, Failure> {
        let mut program = Self::new(args)?;
        program.read(args)?;
        Ok(program)
    }

    /// Checks the options against each other, and reads nothing yet.
    pub fn new(args: &ProgramArgs) -> Result<Self, Failure> {
        let options = args.options();
        let usage = |error: Diagnostic| wrong_call(&error, options.messages);
        if let [first, _, ..] = &args.files[..]
            && !first.exists()
            && let Some(command) = args::commands()
                .iter()
                .find(|name| first == Path::new(name))
        {
            let error = Diagnostic::new(format!("the command `{command}` must come first"));
            return Err(usage(error.help("put the flags after it")));
        }
        let setup = Setup::new(Caller::Command, options, &args.files)
            .map_err(|conflict| usage(conflict.diagnostic))?;
        // Any file is valid Brainfuck, so one that was meant as input would run unnoticed.
        if args.files.len() > 1 && setup.lang != Lang::BrainFix {
            let cause = format!("`{}` takes one file", setup.lang.word());
            return Err(usage(Diagnostic::new(cause).help(
                "only BrainFix takes several; to read a file as input, put `--input-file` before it",
            )));
        }
        if args
            .files
            .iter()
            .filter(|file| is_standard_stream(file))
            .count()
            > 1
        {
            let error = Diagnostic::new("standard input can be read only once");
            return Err(usage(error.help("give `-` once")));
        }
        Ok(Self {
            sources: Sources::default(),
            setup,
            input_file: None,
        })
    }

    /// Reads all of the program's text.
    pub fn read(&mut self, args: &ProgramArgs) -> Result<(), Failure> {
        text::read(args, &mut self.sources).map_err(|error| self.fault(&error))
    }

    /// Translates the text to commands, and prints the warnings that it raises.
    pub fn compile(&mut self) -> Result<Code, Failure> {
        let compiled = self.setup.compile(&mut self.sources);
        let Compiled { code, warnings } = compiled.map_err(|error| self.fault(&error))?;
        warnings.iter().for_each(|warning| self.warn(warning));
        self.check_input(&code)?;
        Ok(code)
    }

    /// Refuses an input file that a run of `code` would misread.
    pub fn check_input(&self, code: &Code) -> Result<(), Failure> {
        // Anything but a plain file may give its bytes only once.
        let is_plain = |path: &&PathBuf| !is_standard_stream(path) && path.is_file();
        let input = self.input_file.as_ref().filter(is_plain);
        if let Some(input) = input.and_then(|path| fs::File::open(path).ok()) {
            (self.setup.check_input(code, input)).map_err(|error| self.fault(&error))?;
        }
        Ok(())
    }

    /// Refuses to write to `output` if the program or its input is read from it, by whatever name.
    pub fn protect_from(&self, output: &Path, args: &ProgramArgs) -> Result<(), Failure> {
        let identity = |path: &Path| match is_standard_stream(path) {
            true => Handle::stdin().ok(),
            // To open a pipe could wait for ever.
            false => path.is_file().then(|| Handle::from_path(path).ok())?,
        };
        let Some(target) = identity(output).filter(|_| !is_standard_stream(output)) else {
            return Ok(());
        };
        let is_target = |file: &PathBuf| identity(file).as_ref() == Some(&target);
        let role = if args.files.iter().chain(self.sources.files()).any(is_target) {
            "a source"
        } else if self.input_file.iter().any(is_target) {
            "the input"
        } else {
            return Ok(());
        };
        let cause = format!("`{}` is {role} of the program", output.display());
        Err(self.usage(&Diagnostic::new(cause).help("write to another file")))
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
}

fn wrong_call(error: &Diagnostic, messages: Messages) -> Failure {
    Failure::Usage(error.render(&Sources::default(), Level::Error, messages))
}
