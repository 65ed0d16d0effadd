//! `brainfold trace`: the state after each command or at each source line, as text or as a page.

mod advice;
mod by_command;
mod by_line;
mod ending;
mod invocation;
mod page;
mod request;
mod translation;

use crate::args::TraceArgs;
use crate::failure::Failure;
use crate::program::Program;
use request::{Request, Unit};

/// Runs the command.
pub fn trace(args: TraceArgs) -> Result<(), Failure> {
    let (mut program, input) = Program::load_with_input(&args.program, &args.input)?;
    let request = Request::new(&args, &program)?;
    let ending = match request.unit {
        Unit::Command => by_command::trace(&mut program, input, &request)?,
        Unit::Line => by_line::trace(&mut program, input, &request)?,
    };
    ending.report(&program)
}
