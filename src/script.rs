//! Runs a program that is known only at run time, in a build script or an application.
//!
//! ```
//! use brainfold::script::{Cells, ErrorKind, Options, Script};
//!
//! let next = Script::new(",[+.,]", Options::default())?;
//! assert_eq!(next.run_bytes(b"HAL")?, b"IBM");
//!
//! let wide = Options::default().cells(Cells::U16).max_output(1000);
//! let error = Script::new("+[.+]", wide)?.run_bytes(b"").unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::OutputLimit);
//! assert_eq!(error.to_string(), "the output grew past `max_output`");
//! # Ok::<(), brainfold::script::Error>(())
//! ```
//!
//! This module needs the feature `script`. It uses machine code where the feature `jit` is on, and
//! the high-level languages where `languages` is.

mod error;
mod host;
mod options;

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use bf_driver::streams::Input;
use bf_driver::{Caller, Compiled, INLINE_NAME, Setup};
use bf_engine::code::Code;
use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::outcome::{Fault, Stop};
use bf_engine::source::{Sources, read_file};

pub use error::{Error, ErrorKind};
use host::{Memory, Streams};
pub use options::{Cells, Eof, Faults, Lang, Options, Overflow, Read, Warnings};

/// A program that has been read and checked. It can run many times, and on many threads at once.
///
/// It prints nothing. Each run starts on a zeroed tape, and the limits apply to each run.
#[derive(Clone)]
pub struct Script {
    setup: Setup,
    sources: Sources,
    code: Code,
    warnings: Vec<String>,
}

impl Script {
    /// Reads a program from text or bytes. It may import its language's library, but not a file.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Source`] if the program is not valid, or the options do not suit its language.
    pub fn new(source: impl AsRef<[u8]>, options: Options) -> Result<Self, Error> {
        let mut sources = Sources::without_files();
        let added = sources.add_bytes(INLINE_NAME, None, source.as_ref());
        added.map_err(|error| Error::new(ErrorKind::Source, &error, &sources))?;
        Self::compile(sources, options)
    }

    /// Reads a program from a file, and follows its imports. The extension sets the language,
    /// unless [`Options::lang`] does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`] if `path` cannot be read, and otherwise as [`Script::new`].
    pub fn open(path: impl AsRef<Path>, options: Options) -> Result<Self, Error> {
        let (path, mut sources) = (path.as_ref(), Sources::default());
        let bytes = read_file(path).map_err(|error| Error::new(ErrorKind::Io, &error, &sources))?;
        let added = sources.add_contents(path, &bytes);
        added.map_err(|error| Error::new(ErrorKind::Source, &error, &sources))?;
        Self::compile(sources, options)
    }

    /// Runs the program from `input` to `output`, in memory that does not grow with either.
    ///
    /// Output is flushed before each read that may wait, and at the end, even after a failure.
    /// Input is read in blocks, so a run may take more of it than the program uses.
    ///
    /// # Errors
    ///
    /// The program's fault, the limit that it met, or the failure of a stream.
    pub fn run(&self, input: impl io::Read, mut output: impl Write) -> Result<(), Error> {
        self.run_between(Input::streamed(input).read_by(&self.code), &mut output)
    }

    /// Runs the program on `input`, and gives its output.
    ///
    /// # Errors
    ///
    /// The program's fault, the limit that it met, or input that it cannot read.
    /// [`Error::output`] has the output before it.
    pub fn run_bytes(&self, input: &[u8]) -> Result<Vec<u8>, Error> {
        let checked = self.setup.check_input(&self.code, input);
        checked.map_err(|error| Error::new(ErrorKind::Io, &error, &self.sources))?;
        let mut memory = Memory::default();
        match self.run_between(Input::fixed(input), &mut memory) {
            Ok(()) => Ok(memory.bytes),
            Err(error) => Err(error.with_output(memory.bytes)),
        }
    }

    /// Every file that was read, imports included. A build script should tell Cargo about each.
    pub fn files(&self) -> &[PathBuf] {
        self.sources.files()
    }

    /// The warnings that [`Warnings::Warn`] let through, each a whole message.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn compile(mut sources: Sources, options: Options) -> Result<Self, Error> {
        let invalid = |error, sources: &_| Error::new(ErrorKind::Source, &error, sources);
        let setup = Setup::new(Caller::Script, options.0, sources.files())
            .map_err(|conflict| invalid(conflict.diagnostic, &sources))?;
        let compiled = setup.compile(&mut sources);
        let Compiled { code, warnings } = compiled.map_err(|error| invalid(error, &sources))?;
        let render =
            |warning: &Diagnostic| warning.render(&sources, Level::Warning, Messages::Full);
        Ok(Self {
            warnings: warnings.iter().map(render).collect(),
            setup,
            sources,
            code,
        })
    }

    fn run_between(&self, input: Input, output: &mut dyn Write) -> Result<(), Error> {
        let mut streams = Streams::new(input, output);
        let mut outcome = bf_engine::run(&self.code, self.setup.settings(), &mut streams);
        // Output that was lost came before whatever else ended the run.
        if let Err(error) = streams.output.flush() {
            let (fault, state) = (Fault::Io(error), outcome.end.clone());
            outcome.stop = Some(Stop { fault, state });
        }
        let end = (streams.output).picture(&self.code, &outcome.end, &streams.input);
        let verdict = self.setup.judge(&outcome, end);
        verdict.map_err(|error| Error::of_run(outcome, &error, &self.sources))
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Script"))
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}
