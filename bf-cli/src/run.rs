//! `brainfold run`: from standard input to standard output.

mod console;
mod progress;
mod resume;

use std::ffi::OsString;
use std::time::{Duration, Instant};

use bf_engine::code::Code;
use bf_engine::diagnostic::Level;
use bf_engine::limits::Limits;
use bf_engine::options::Spelling;
use bf_engine::outcome::Outcome;
use bf_engine::report::{self, Picture, amount, grouped};
use bf_engine::{Backend, Settings};

use crate::args::RunArgs;
use crate::failure::{Failure, tell};
use crate::input::Input;
use crate::program::Program;
use crate::stepping::{Stepper, Transcript};
use console::{Console, Keep};
use resume::Resume;

/// Runs the command.
pub fn run(args: RunArgs) -> Result<(), Failure> {
    let mut program = Program::load(&args.program)?;
    let code = program.compile()?;
    let mut limits = program.limits;
    let mut keep = Keep::End;
    if args.expect.is_some() || args.show.is_some() {
        // The whole output stays in memory, as it does in the compiler.
        keep = Keep::All;
        limits.output = args.program.options().limits(Limits::COMPILE_TIME).output;
    }
    let backend = if args.no_jit {
        Backend::Interpreter
    } else {
        Backend::Native
    };
    let settings = Settings::run_time(program.rules, limits).on(backend);

    let started = Instant::now();
    let mut console = Console::new(&program, &code, Input::new(args.input), keep);
    let outcome = match args.trace {
        None => bf_engine::run(&code, settings, &mut console),
        Some(length) => {
            let traced = trace(&program, &code, limits, length, &mut console)?;
            bf_engine::run(&code, settings, &mut Resume::new(&mut console, traced))
        }
    };
    console.settle()?;
    if args.stats {
        tell(&stats(&outcome, started.elapsed()));
    }
    if let Some(stop) = &outcome.stop {
        let picture = console.picture(&stop.state);
        return Err(program.fault(&picture.stopped(&stop.fault, limits, Spelling::Flag)));
    }
    check_output(
        &program,
        &console.picture(&outcome.end),
        args.show,
        args.expect,
    )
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

/// Shows the first `length` commands. A fault among them is left for the engine to meet again.
fn trace(
    program: &Program,
    code: &Code,
    limits: Limits,
    length: u64,
    console: &mut Console,
) -> Result<Transcript, Failure> {
    // `--max-steps` counts the engine's steps, which are not commands.
    let steps = length;
    let mut stepper = Stepper::new(code, program.rules, Limits { steps, ..limits });
    while let Ok(Some(command)) = stepper.step(console) {
        console.settle()?;
        program.show(&stepper.after(command, console.input.left()));
    }
    console.settle()?;
    Ok(stepper.transcript)
}

fn stats(outcome: &Outcome, time: Duration) -> String {
    format!(
        "time:  {:.3} s\nsteps: {}\ntape:  {}",
        time.as_secs_f64(),
        grouped(outcome.steps),
        amount(outcome.tape, "cell")
    )
}
