//! Chooses a program's input: standard input, a flag's text, a file, or what follows `!`.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{display_name, unreadable};

use crate::args::{InputArgs, ProgramArgs, is_standard_stream};
use crate::failure::{Failure, reason, tell};
use crate::program::{Program, text};

/// A program's input. An error from it is a whole cause, which names the stream.
pub type Input = bf_driver::streams::Input<'static>;

const STANDARD_INPUT: &str = "standard input";
const OTHER_INPUTS: &str = "give the input with `--input`, `--input-file` or `--bang`";

impl Program {
    /// As [`Self::load`], for a command that runs the program.
    pub fn load_with_input(
        args: &ProgramArgs,
        input: &InputArgs,
    ) -> Result<(Self, Input), Failure> {
        let mut program = Self::new(args)?;
        let from_stdin = args.files.iter().any(|file| is_standard_stream(file));
        if input.bang {
            let input = program.read_up_to_bang(args)?;
            return Ok((program, input));
        }
        if from_stdin && input.input_file.as_deref().is_some_and(is_standard_stream) {
            let error =
                Diagnostic::new("standard input cannot hold both the program and its input");
            return Err(program.usage(&error.help("put `!` between them, and use `--bang`")));
        }
        program.read(args)?;
        let input = match (&input.input, &input.input_file) {
            (Some(text), _) => Input::fixed(text.as_encoded_bytes().to_vec()),
            (_, Some(path)) if !is_standard_stream(path) => {
                program.input_file = Some(path.clone());
                open(path).map_err(|error| program.fault(&unreadable(path, &error)))?
            }
            // A terminal goes on after the end of the program's text, and a pipe does not.
            _ if from_stdin && !io::stdin().is_terminal() => program.exhausted_input(),
            _ => {
                program.input_file = Some("-".into());
                named(STANDARD_INPUT.to_owned(), io::stdin())
            }
        };
        Ok((program, input))
    }

    fn read_up_to_bang(&mut self, args: &ProgramArgs) -> Result<Input, Failure> {
        if args.files.len() > 1 {
            let error = Diagnostic::new("`--bang` takes one file");
            return Err(self.usage(&error.help("give the input with `--input-file`")));
        }
        let rest = text::read_up_to_bang(args, &mut self.sources);
        let rest = rest.map_err(|error| self.fault(&error))?;
        let name =
            (self.sources.files().first()).map_or(STANDARD_INPUT.to_owned(), |path| quoted(path));
        Ok(named(name, rest))
    }

    fn exhausted_input(&self) -> Input {
        let warning = Diagnostic::new("the program reads, but standard input held its text")
            .note("so its input is empty")
            .help(OTHER_INPUTS);
        let body = |message: &Diagnostic| message.body(&self.sources, self.setup.options.messages);
        Input::streamed(match self.setup.filter_warnings(vec![warning]) {
            Ok(warnings) => warnings
                .first()
                .map_or(Exhausted::Quiet, |it| Exhausted::Warns(body(it))),
            Err(error) => Exhausted::Fails(body(&error)),
        })
    }
}

fn open(path: &Path) -> io::Result<Input> {
    let file = File::open(path)?;
    if file.metadata()?.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    Ok(named(quoted(path), file))
}

fn quoted(path: &Path) -> String {
    format!("`{}`", display_name(path))
}

fn named(name: String, stream: impl Read + 'static) -> Input {
    Input::streamed(Named { name, stream })
}

/// A stream whose errors say which it is.
struct Named<R> {
    name: String,
    stream: R,
}

impl<R: Read> Read for Named<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.read(buffer).map_err(|error| {
            let cause = format!("cannot read {}: {}", self.name, reason(&error));
            io::Error::new(error.kind(), cause)
        })
    }
}

/// Standard input after the program was read from it. The `warnings` option picks the variant.
enum Exhausted {
    Quiet,
    Warns(String),
    Fails(String),
}

impl Read for Exhausted {
    fn read(&mut self, _buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Quiet => {}
            Self::Warns(message) => tell(&format!("warning: {message}")),
            Self::Fails(message) => return Err(io::Error::other(message.clone())),
        }
        Ok(0)
    }
}
