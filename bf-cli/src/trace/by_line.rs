//! A trace by source line, at the engine's speed between two lines.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;

use bf_driver::Setup;
use bf_driver::lines::{self, Debuggable, Stop};
use bf_engine::Settings;
use bf_engine::limits::Limits;
use bf_engine::outcome::{self, Fault};
use bf_engine::report::Picture;

use super::advice::Advice;
use super::ending::Ending;
use super::page::{LineRecording, Page};
use super::request::{Request, Unit};
use super::translation;
use crate::destination;
use crate::failure::Failure;
use crate::input::Input;
use crate::program::Program;
use crate::stepping::{InputOnly, Transcript};

/// Translates the program and traces it.
pub fn trace(program: &mut Program, input: Input, request: &Request) -> Result<Ending, Failure> {
    let translation = translation::with_stops(program)?;
    let mut run = Run {
        program,
        translation: &translation,
        request,
        input,
    };
    match &request.page {
        Some(path) => run.save_page(path),
        None => run.print_text(),
    }
}

/// A run that is being traced.
struct Run<'a> {
    program: &'a Program,
    translation: &'a Debuggable,
    request: &'a Request,
    input: Input,
}

impl Run<'_> {
    fn print_text(&mut self) -> Result<Ending, Failure> {
        let mut stdout = io::stdout().lock();
        let mut printed = Ok(());
        let (ending, _) = self.for_each_stop(self.request.length, |stop| {
            // Each stop goes out at once, since the line may wait for input or run for long.
            printed = stdout.write_all(format!("{stop}\n\n").as_bytes());
            match printed {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }
        })?;
        printed.map_err(Failure::printing)?;
        Ok(ending)
    }

    fn save_page(&mut self, path: &Path) -> Result<Ending, Failure> {
        self.program.protect_from(path)?;
        let length = self.request.length;
        let mut recording = LineRecording::default();
        // The effect of the last line shows at the stop after it.
        let (ending, transcript) = self.for_each_stop(length + 1, |stop| {
            recording.add(stop);
            if stop.place.is_some() && (recording.lines_run() == length || recording.is_full()) {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        let page = Page {
            program: self.program,
            request: self.request,
            transcript: &transcript,
            input: &self.input,
            ending: &ending,
        };
        destination::save(path, &page.by_line(recording))?;
        Ok(ending)
    }

    /// Runs the program, and calls `visit` at each of its first `most` lines and at its end.
    fn for_each_stop(
        &mut self,
        most: u64,
        mut visit: impl FnMut(&Stop) -> ControlFlow<()>,
    ) -> Result<(Ending, Transcript), Failure> {
        // One line may never end, and the output is kept. So the compiler's limits apply.
        let setup = Setup {
            limits: self.program.setup.options.limits(Limits::COMPILE_TIME),
            ..self.program.setup
        };
        let settings = Settings::compile_time(setup.rules, setup.limits);
        let (sources, code) = (&self.program.sources, &self.translation.code);
        let mut host = InputOnly::new(&mut self.input);
        let mut shown = 0;
        let trace = lines::trace(
            self.translation,
            sources,
            settings,
            most,
            &mut host,
            &mut |stop| {
                visit(stop)?;
                shown += 1;
                ControlFlow::Continue(())
            },
        );
        let transcript = Transcript {
            input: host.read,
            output: trace.output,
        };
        let ending = match &trace.outcome.stop {
            Some(outcome::Stop {
                fault: Fault::Io(error),
                ..
            }) => return Err(Failure::reading(error)),
            _ if trace.cut => Ending::Cut {
                unit: Unit::Line,
                shown,
                more: Advice::for_more(self.request, code, shown),
                by_line: None,
            },
            _ => {
                let end = Picture {
                    code,
                    state: &trace.outcome.end,
                    input: self.input.left(),
                    output: &transcript.output,
                    written: transcript.output.len() as u64,
                };
                Ending::judged(self.program, setup.judge(&trace.outcome, end))
            }
        };
        Ok((ending, transcript))
    }
}
