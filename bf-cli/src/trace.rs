//! `brainfold trace`: the state after each command or at each source line, as text or as a page.

mod commands;
mod given;
mod invocation;
mod request;

use std::io::{self, BufWriter, Write};

use bf_engine::diagnostic::Diagnostic;
use bf_trace::{Advice, Ending, Error, Form, Reader, Tracer, Unit};

use crate::args::TraceArgs;
use crate::destination;
use crate::failure::Failure;
use crate::program::Program;
use commands::Commands;

/// Runs the command.
pub fn trace(args: TraceArgs) -> Result<(), Failure> {
    let (mut program, input) = Program::load_with_input(&args.program, &args.input)?;
    let request = request::request(&args, &program)?;
    let tracer = Tracer::new(program.setup, &mut program.sources, request.clone());
    let tracer = tracer.map_err(|error| program.fault(&error))?;
    tracer.warnings.iter().for_each(|it| program.warn(it));
    program.check_input(tracer.code())?;
    let mut input = input.read_by(tracer.code());

    let (sources, reads) = (&program.sources, tracer.reads());
    let mut commands = Commands::new(&args, request.unit, reads);
    let failure = |error| match error {
        Error::Unreached(error) => program.fault(&error),
        Error::Input(error) => Failure::reading(&error),
        Error::Output(error) => Failure::printing(error),
    };
    let mut by_line = None;
    let (ending, more) = if let Some(path) = &args.html {
        program.protect_from(path, &args.program)?;
        let mut recording = tracer.record(sources, &mut input).map_err(failure)?;
        given::look_ahead(&mut recording.input, &mut input, &args, reads);
        if recording.input.is_whole {
            commands.spell_input(&recording.input.bytes);
        }
        destination::save(path, &recording.page(&Reader::Alone(&commands)))?;
        (recording.ending, recording.more)
    } else {
        let mut stdout = BufWriter::new(io::stdout().lock());
        let ending = (tracer.print(sources, &mut input, &mut stdout)).map_err(failure)?;
        if request.unit != Unit::usual(program.setup.lang) {
            by_line = Some(commands.sentence(&Advice::by_line(&request, Form::Text)));
        }
        let more = match (&ending, &by_line) {
            (&Ending::Cut(shown), _) => tracer.advice_for_text(shown),
            // Standard error stays empty where nothing is wrong.
            (_, Some(advice)) => {
                (writeln!(stdout, "help: {advice}").map(|()| None)).map_err(Failure::printing)?
            }
            (_, None) => None,
        };
        stdout.flush().map_err(Failure::printing)?;
        (ending, more)
    };
    match ending {
        Ending::Finished => {}
        Ending::Failed(error) => return Err(program.fault(&error)),
        Ending::Cut(shown) => {
            let length = request.unit.amount(shown);
            let mut warning = Diagnostic::new(format!("the trace was cut short after {length}"));
            warning.notes.extend(by_line);
            program.warn(&warning.help(match more {
                Some(more) => commands.sentence(&more),
                None => {
                    "a page holds no more; to see a later part, name its place with `--from`".into()
                }
            }));
        }
    }
    Ok(())
}
