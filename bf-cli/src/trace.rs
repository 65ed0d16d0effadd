//! `brainfold trace`: the state after each command, as text or as a page.

mod deltas;
mod excerpt;
mod page;
mod recording;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Host;
use bf_engine::options::{Name, Spelling};
use bf_engine::outcome::Fault;
use bf_engine::report::{amount, grouped};

use crate::args::TraceArgs;
use crate::destination;
use crate::failure::Failure;
use crate::input::Input;
use crate::program::Program;
use crate::stepping::Stepper;
use recording::Recording;

const DEFAULT_AS_TEXT: u64 = 1_000;
const DEFAULT_AS_PAGE: u64 = 100_000;
/// A longer page would take a browser more memory than it gives to a tab.
const MOST_AS_PAGE: u64 = 2_000_000;

/// Why a trace stops where it does.
pub enum Ending {
    /// The program has ended.
    Finished,
    /// The trace has all the commands that were asked for.
    Cut,
    /// The next command cannot run.
    Failed(Diagnostic),
}

/// Runs the command.
pub fn trace(args: TraceArgs) -> Result<(), Failure> {
    let (mut program, input) = Program::load_with_input(&args.program, &args.input)?;
    let code = program.compile()?;
    let mut run = Run {
        stepper: Stepper::new(&code, program.setup.rules, program.setup.limits),
        input,
        program: &program,
        code: &code,
        length: args.trace.unwrap_or(match args.html {
            Some(_) => DEFAULT_AS_PAGE,
            None => DEFAULT_AS_TEXT,
        }),
    };
    let ending = match &args.html {
        Some(path) => as_page(&mut run, path)?,
        None => as_text(&mut run)?,
    };
    match ending {
        Ending::Finished => {}
        Ending::Cut => program.warn(&cut_short(run.length)),
        Ending::Failed(error) => return Err(program.fault(&error)),
    }
    Ok(())
}

fn as_text(run: &mut Run) -> Result<Ending, Failure> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    let ending = run.watch(|run, command| {
        let picture = run.stepper.after(command, run.input.left());
        writeln!(stdout, "{}\n", run.program.draw(&picture))?;
        // The next command may wait for input, which a reader gives in answer to this picture.
        if run.input.unread().is_empty() {
            stdout.flush()?;
        }
        Ok(())
    })?;
    stdout.flush().map_err(Failure::printing)?;
    Ok(ending)
}

fn as_page(run: &mut Run, path: &Path) -> Result<Ending, Failure> {
    let program = run.program;
    program.protect_from(path)?;
    if run.length > MOST_AS_PAGE {
        let cause = format!("a page holds at most {}", amount(MOST_AS_PAGE, "command"));
        let help = "lower `--trace`, or leave out `--html` to trace as text";
        return Err(program.usage(&Diagnostic::new(cause).help(help)));
    }
    let mut recording = Recording::default();
    recording.add(&run.stepper);
    let ending = run.watch(|run, _| {
        recording.add(&run.stepper);
        Ok(())
    })?;
    destination::save(path, &page::render(run, &recording, &ending))?;
    Ok(ending)
}

fn cut_short(length: u64) -> Diagnostic {
    let cause = format!(
        "the trace was cut short after {}",
        amount(length, "command")
    );
    let more = Spelling::Flag.setting(Name::Trace, grouped(length.max(1).saturating_mul(10)));
    Diagnostic::new(cause).help(format!("to see more, ask for it: {more}"))
}

/// A run that is being traced.
struct Run<'a> {
    program: &'a Program,
    code: &'a Code,
    stepper: Stepper<'a>,
    input: Input,
    /// The most commands to run.
    length: u64,
}

impl Run<'_> {
    /// Runs the program, and calls `look` after each command with that command's index.
    fn watch(
        &mut self,
        mut look: impl FnMut(&Self, usize) -> io::Result<()>,
    ) -> Result<Ending, Failure> {
        for _ in 0..self.length {
            match self.stepper.step(&mut Mute(&mut self.input)) {
                Ok(Some(command)) => look(self, command).map_err(Failure::printing)?,
                Ok(None) => break,
                Err(Fault::Io(error)) => return Err(Failure::reading(&error)),
                Err(fault) => {
                    let state = self.stepper.machine.state();
                    let picture = self.stepper.picture(&state, self.input.left());
                    let error = picture.stopped(&fault, self.program.setup.limits, Spelling::Flag);
                    return Ok(Ending::Failed(error));
                }
            }
        }
        let next = self.stepper.machine.next_command();
        Ok(next.map_or(Ending::Finished, |_| Ending::Cut))
    }
}

/// A host that prints no output, since the trace shows it.
struct Mute<'a>(&'a mut Input);

impl Host for Mute<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.0.read()
    }

    fn write(&mut self, _byte: u8) -> io::Result<()> {
        Ok(())
    }
}
