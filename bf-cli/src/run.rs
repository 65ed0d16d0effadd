//! `brainfold run`: from standard input to standard output.

mod console;
mod profile;
mod progress;
mod screen;
mod trace;

use std::ffi::OsString;
use std::time::{Duration, Instant};

use bf_driver::streams::Keep;
use bf_engine::diagnostic::Level;
use bf_engine::host::Host;
use bf_engine::limits::Limits;
use bf_engine::outcome::{Fault, Outcome, Stop};
use bf_engine::report::{self, Picture, amount, grouped};
use bf_engine::{Backend, reference};

use crate::args::RunArgs;
use crate::failure::{Failure, tell};
use crate::program::Program;
use console::Console;

/// Runs the command.
pub fn run(args: RunArgs) -> Result<(), Failure> {
    let (mut program, input) = Program::load_with_input(&args.program, &args.input)?;
    let code = program.compile()?;
    let mut keep = Keep::End;
    if args.expect.is_some() || args.show.is_some() {
        // The whole output stays in memory, as it does in the compiler.
        keep = Keep::All;
        let setup = &mut program.setup;
        setup.limits.output = setup.options.limits(Limits::COMPILE_TIME).output;
    }
    let mut settings = program.setup.settings();
    if args.no_jit {
        settings = settings.on(Backend::Interpreter);
    }
    if args.profile {
        settings = settings.sampled();
    }

    let started = Instant::now();
    let mut console = Console::new(&program, &code, input.read_by(&code), keep);
    let run = |host: &mut dyn Host| match args.reference {
        true => reference::run(&code, program.setup.rules, program.setup.limits, host),
        false => bf_engine::run(&code, settings, host),
    };
    let outcome = match args.trace {
        None => run(&mut console),
        Some(count) => run(&mut trace::first_commands(
            &program,
            &code,
            count,
            &mut console,
        )?),
    };
    let was_cut = matches!(
        &outcome.stop,
        Some(Stop {
            fault: Fault::Io(_),
            ..
        })
    );
    match console.catch_up() {
        // A reader that has gone hides no fault that the run has met.
        Err(Failure::ClosedPipe) if !was_cut => {}
        written => written?,
    }
    if args.stats {
        tell(&stats(&outcome, started.elapsed()));
    }
    if args.profile {
        tell(&console.profile.table(&program, &code, outcome.steps));
    }
    let end = console.picture(&outcome.end);
    (program.setup.judge(&outcome, end)).map_err(|error| program.fault(&error))?;
    check_output(&program, &end, args.show, args.expect)
}

/// Honours `--show` and `--expect`.
fn check_output(
    program: &Program,
    end: &Picture,
    show: Option<Level>,
    expect: Option<OsString>,
) -> Result<(), Failure> {
    match show {
        Some(Level::Warning) => program.warn(&end.finished()),
        Some(Level::Error) => return Err(program.fault(&end.finished())),
        None => {}
    }
    match expect.map(OsString::into_encoded_bytes) {
        Some(expected) if expected != end.output => {
            Err(program.fault(&report::unexpected(&expected, end.output)))
        }
        _ => Ok(()),
    }
}

fn stats(outcome: &Outcome, time: Duration) -> String {
    format!(
        "time:  {:.3} s\nsteps: {}\ntape:  {}",
        time.as_secs_f64(),
        grouped(outcome.steps),
        amount(outcome.tape, "cell")
    )
}
