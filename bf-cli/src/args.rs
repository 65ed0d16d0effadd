//! The commands and their flags. The doc comments here are the text of `--help`.

mod words;

use std::ffi::OsString;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use bf_engine::diagnostic::{Level, Messages};
use bf_engine::limits::Limits;
use bf_engine::options::{self, Choice, Faults, Lang, Name, Options, Warnings};
use bf_engine::{Cells, Eof, Overflow, Read};
use bf_trace::Place;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;

/// Runs, translates, explains and traces Brainfuck programs
#[derive(Debug, Parser)]
#[command(name = NAME, version, override_usage = USAGE, after_help = EXIT_STATUS)]
pub enum Call {
    /// Run a program from standard input to standard output
    Run(RunArgs),
    /// Translate a program to Brainfuck, letters, Rust or C
    Build(BuildArgs),
    /// Show what the optimizer made of a program, beside its source
    Explain(ExplainArgs),
    /// Show the state after each command or at each source line, as text or as a page to step through
    Trace(TraceArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
}

const NAME: &str = "brainfold";
const USAGE: &str =
    "brainfold <COMMAND>\n       brainfold [OPTIONS] <FILE>    (the same as `brainfold run`)";
const EXIT_STATUS: &str =
    "Exit status: 0 on success, 1 for a fault in the program or a file, 2 for a wrong call.";

#[derive(Debug, Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// Fail unless the output is exactly this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub expect: Option<OsString>,
    /// Also print the whole output, escaped, as a warning or an error
    #[arg(long, value_name = "LEVEL", value_parser = choice::<Level>())]
    pub show: Option<Level>,
    /// Show the state after each of the first N commands, on standard error
    #[arg(long, value_name = "N", value_parser = count(Name::Trace))]
    pub trace: Option<u64>,
    /// Report time, steps and tape on standard error
    #[arg(long)]
    pub stats: bool,
    /// List the loops or source lines that took the most steps, on standard error
    #[arg(long)]
    pub profile: bool,
    /// Interpret, and make no machine code
    #[arg(long)]
    pub no_jit: bool,
    /// Use the plain interpreter, which optimizes nothing. A step is one command
    #[arg(long, conflicts_with_all = ["profile", "no_jit"])]
    pub reference: bool,
    #[command(flatten)]
    pub program: ProgramArgs,
}

#[derive(Debug, Args)]
pub struct BuildArgs {
    /// What to translate to
    #[arg(long, value_name = "FORM", default_value = "bf")]
    pub emit: Emit,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub program: ProgramArgs,
}

/// What `build` writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Bf,
    Letters,
    Rust,
    C,
    Asm,
}

#[derive(Debug, Args)]
#[command(mut_group("InputArgs", |group| group.requires("hot")))]
pub struct ExplainArgs {
    /// Show the program after each pass
    #[arg(long)]
    pub passes: bool,
    /// Run the program, and show its hot code in place of its output
    #[arg(long, conflicts_with = "passes")]
    pub hot: bool,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub program: ProgramArgs,
}

#[derive(Debug, Args)]
pub struct TraceArgs {
    /// Write a page to step through, in place of text
    #[arg(long, value_name = "OUT")]
    pub html: Option<PathBuf>,
    /// Trace by command, and stop after N commands [default: 1000 as text, 100000 as a page]
    #[arg(long, value_name = "N", value_parser = count(Name::Trace))]
    pub trace: Option<u64>,
    /// Trace a high-level language by source line, and stop after N lines [default: 100000 as a page]
    #[arg(long, value_name = "N", value_parser = count(Name::TraceLines))]
    #[arg(conflicts_with = "trace")]
    pub lines: Option<u64>,
    /// Run at full speed to LINE, LINE:COLUMN, or either after FILE:, and trace from there
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub from: Option<Place>,
    /// Start at the Nth time that the run reaches that place [default: 1]
    #[arg(long, value_name = "N", value_parser = visit, requires = "from")]
    pub visit: Option<NonZeroU64>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub program: ProgramArgs,
}

// Where a program's input comes from, if not from standard input.
#[derive(Debug, Args)]
#[group(multiple = false)]
pub struct InputArgs {
    /// Read this text in place of standard input
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub input: Option<OsString>,
    /// Read this file, byte for byte, in place of standard input
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub input_file: Option<PathBuf>,
    /// End the program at its first `!`, and read what follows in place of standard input
    #[arg(long)]
    pub bang: bool,
}

// What every command takes: a program, and the machine that it is for.
#[derive(Debug, Args)]
#[command(next_help_heading = "Program")]
pub struct ProgramArgs {
    /// The program, or `-` to read it from standard input. BrainFix takes several files
    #[arg(value_name = "FILE", required_unless_present = "text")]
    pub files: Vec<PathBuf>,
    /// The program's text, in place of FILE
    #[arg(short = 'e', value_name = "PROGRAM")]
    #[arg(allow_hyphen_values = true, conflicts_with = "files")]
    pub text: Option<OsString>,
    /// Its language [default: by the file's extension, or else bf]
    #[arg(long, value_parser = choice::<Lang>())]
    lang: Option<Lang>,
    /// Make `#` show the state
    #[arg(long, value_name = "BOOL", value_parser = choice::<bool>())]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    debug: Option<bool>,
    /// How much of an error to print [default: full]
    #[arg(long, value_name = "LENGTH", value_parser = choice::<Messages>())]
    messages: Option<Messages>,
    /// What to do with text that is valid, but is probably a mistake [default: deny]
    #[arg(long, value_name = "ACTION", value_parser = choice::<Warnings>())]
    warnings: Option<Warnings>,
    /// Whether a high-level program's fault fails the run, or only prints its code [default: error]
    #[arg(long, value_name = "ACTION", value_parser = choice::<Faults>())]
    faults: Option<Faults>,
    #[command(flatten)]
    machine: MachineArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Machine")]
struct MachineArgs {
    /// The width of a cell, which may also be written 8, 16 or 32 [default: u8]
    #[arg(long, value_name = "TYPE", value_parser = choice::<Cells>())]
    cells: Option<Cells>,
    /// What `,` does at the end of the input. 0 means zero, and -1 means max [default: zero]
    #[arg(long, value_name = "RULE", value_parser = choice::<Eof>())]
    #[arg(allow_negative_numbers = true)]
    eof: Option<Eof>,
    /// What `+` and `-` do at the ends of a cell's range [default: wrap]
    #[arg(long, value_name = "RULE", value_parser = choice::<Overflow>())]
    overflow: Option<Overflow>,
    /// What one `,` takes from the input [default: bytes]
    #[arg(long, value_name = "UNIT", value_parser = choice::<Read>())]
    read: Option<Read>,
    /// Fail after N steps [default: no limit]
    #[arg(long, value_name = "N", value_parser = count(Name::MaxSteps))]
    max_steps: Option<u64>,
    #[arg(long, value_name = "N", value_parser = count(Name::MaxTape), help = max_tape_help())]
    max_tape: Option<u64>,
    /// Fail past N bytes of output [default: no limit]
    #[arg(long, value_name = "N", value_parser = count(Name::MaxOutput))]
    max_output: Option<u64>,
}

impl ProgramArgs {
    /// The options that these flags stand for.
    pub fn options(&self) -> Options {
        Options {
            cells: self.machine.cells,
            eof: self.machine.eof,
            overflow: self.machine.overflow,
            read: self.machine.read,
            max_steps: self.machine.max_steps,
            max_tape: self.machine.max_tape,
            max_output: self.machine.max_output,
            lang: self.lang,
            messages: self.messages.unwrap_or_default(),
            debug: self.debug.unwrap_or_default(),
            warnings: self.warnings.unwrap_or_default(),
            faults: self.faults.unwrap_or_default(),
            ..Options::default()
        }
    }
}

/// Parses a call. The error may also be the help or the version that was asked for.
pub fn parse(words: impl IntoIterator<Item = OsString>) -> Result<Call, clap::Error> {
    Call::try_parse_from(words::normalize(words, &commands()))
}

/// The names of the commands.
pub fn commands() -> Vec<String> {
    let call = Call::command();
    call.get_subcommands()
        .map(|it| it.get_name().to_owned())
        .collect()
}

/// The script that completes calls in `shell`.
pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Call::command(), NAME, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// Whether `path` is `-`, which stands for standard input or standard output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn max_tape_help() -> String {
    let default = Limits::RUN_TIME.tape;
    format!("Fail past N cells of tape [default: {default}]")
}

fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let words = T::ALL.iter().map(|&(word, _)| PossibleValue::new(word));
    let aliases = (T::ALIASES.iter()).map(|&(word, _)| PossibleValue::new(word).hide(true));
    PossibleValuesParser::new(words.chain(aliases))
        .try_map(|word| T::parse_flag(&word).map_err(|error| error.cause))
}

fn count(name: Name) -> impl TypedValueParser<Value = u64> {
    move |text: &str| options::count(name, text).map_err(|error| error.cause)
}

fn visit(text: &str) -> Result<NonZeroU64, &'static str> {
    let number = options::count(Name::Trace, text).ok();
    (number.and_then(NonZeroU64::new)).ok_or("visits are whole numbers, and count from 1")
}
