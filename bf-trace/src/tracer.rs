//! Translates a program for a trace, and then prints that or records it.

use std::io::Write;
use std::ops::ControlFlow;

use bf_driver::lines::{self, Debuggable, Event};
use bf_driver::streams::Input;
use bf_driver::{Compiled, Setup};
use bf_engine::code::{Code, Command};
use bf_engine::diagnostic::{Diagnostic, Messages};
use bf_engine::host::Buffered;
use bf_engine::options::Choice;
use bf_engine::source::Sources;

use crate::advice::Advice;
use crate::by_command::{self, Route};
use crate::by_line::{self, Heard};
use crate::ending::{Ending, Error};
use crate::plan::Plan;
use crate::request::{Form, Request, Unit};
use crate::streams::Streams;
use crate::target::Target;
use crate::thinning::thin;

/// A program that is ready to be traced.
pub struct Tracer {
    /// Those about the program's text that the `warnings` option leaves to be printed.
    pub warnings: Vec<Diagnostic>,
    pub(crate) plan: Plan,
    pub(crate) translation: Translation,
}

/// The Brainfuck that a trace runs. For a high-level language, it merges no lines.
pub enum Translation {
    ByCommand(Code, Route),
    ByLine(Debuggable),
}

impl Tracer {
    /// Translates `sources`, adds to them the files that they import, and finds the first place.
    pub fn new(setup: Setup, sources: &mut Sources, request: Request) -> Result<Self, Diagnostic> {
        let (translation, target, warnings) = match (Unit::usual(setup.lang), request.unit) {
            (Unit::Command, Unit::Line) => {
                let lang = setup.lang.word();
                return Err(Diagnostic::new(format!(
                    "`{lang}` is traced by command only"
                )));
            }
            (Unit::Command, Unit::Command) => plain(&setup, sources, &request)?,
            (Unit::Line, Unit::Command) => unmerged(&setup, sources, &request)?,
            (Unit::Line, Unit::Line) => {
                let mut warnings = setup.check_options(sources)?;
                let (program, target) = with_stops(&setup, sources, &request)?;
                warnings.extend(setup.filter_warnings(program.warnings.clone())?);
                (Translation::ByLine(program), target, warnings)
            }
        };
        Ok(Self {
            warnings,
            plan: Plan {
                setup,
                request,
                target,
            },
            translation,
        })
    }

    /// The Brainfuck that is traced.
    pub fn code(&self) -> &Code {
        let (Translation::ByCommand(code, _) | Translation::ByLine(Debuggable { code, .. })) =
            &self.translation;
        code
    }

    /// Whether the program has a command that reads.
    pub fn reads(&self) -> bool {
        self.code().commands().contains(&Command::Read)
    }

    /// Writes the trace as text, and flushes `out` before anything that may take long.
    pub fn print(
        &self,
        sources: &Sources,
        input: &mut Input,
        out: &mut dyn Write,
    ) -> Result<Ending, Error> {
        let streams = &mut Streams::new(input);
        match &self.translation {
            Translation::ByCommand(code, route) => {
                by_command::run(&self.plan, code, route, sources, streams, &mut |step| {
                    if let Some(picture) = step.picture() {
                        writeln!(out, "{}\n", picture.body(sources, Messages::Full))?;
                    }
                    // The next command may wait for input, which a reader gives in answer to this.
                    match step.streams.unread() {
                        [] => out.flush(),
                        _ => Ok(()),
                    }
                })
            }
            Translation::ByLine(program) => {
                let (mut printed, mut lines_left) = (Ok(()), self.plan.request.length);
                let ending = by_line::run(&self.plan, program, sources, streams, &mut |heard| {
                    let Heard { event, pause, .. } = heard;
                    let stop = match event {
                        Event::Line(_) if lines_left == 0 => return ControlFlow::Break(()),
                        Event::Line(place) => pause.stop(Some(place)),
                        Event::End => pause.stop(None),
                        Event::SameLine(_) | Event::Return => return ControlFlow::Continue(()),
                    };
                    lines_left = lines_left.saturating_sub(1);
                    printed = writeln!(out, "{stop}\n").and_then(|()| out.flush());
                    match printed {
                        Ok(()) => ControlFlow::Continue(()),
                        Err(_) => ControlFlow::Break(()),
                    }
                });
                printed.map_err(Error::Output).and(ending)
            }
        }
    }

    /// How to see more than a text that was cut short after `shown` steps.
    pub fn advice_for_text(&self, shown: u64) -> Option<Advice> {
        Advice::for_more(
            &self.plan.request,
            Form::Text,
            self.plan.setup.lang,
            shown,
            None,
        )
    }
}

type Translated = Result<(Translation, Option<Target>, Vec<Diagnostic>), Diagnostic>;

fn plain(setup: &Setup, sources: &mut Sources, request: &Request) -> Translated {
    let Compiled { code, warnings } = setup.compile(sources)?;
    let target = (request.start.as_ref()).map(|start| Target::new(start, sources, code.spans()));
    let target = target.transpose()?;
    let first = (target.as_ref()).map_or(0, |target| {
        (code.spans()).partition_point(|span| span.start < target.span.start)
    });
    let route = Route::before(&code, &[first]);
    Ok((Translation::ByCommand(code, route), target, warnings))
}

fn unmerged(setup: &Setup, sources: &mut Sources, request: &Request) -> Translated {
    let mut warnings = setup.check_options(sources)?;
    let stops = (request.start.as_ref()).map(|_| with_stops(setup, &mut sources.clone(), request));
    let translation = lines::translate_unmerged(setup.lang, sources, setup.rules)?;
    warnings.extend(setup.filter_warnings(translation.warnings)?);
    let code = translation.code;
    // An error's places lie in the files that are imported, which `sources` now has too.
    let (route, target) = match stops.transpose()? {
        Some((program, Some(target))) => (Route::to(&target, program, &code), Some(target)),
        _ => (Route::before(&code, &[0]), None),
    };
    Ok((Translation::ByCommand(code, route), target, warnings))
}

fn with_stops(
    setup: &Setup,
    sources: &mut Sources,
    request: &Request,
) -> Result<(Debuggable, Option<Target>), Diagnostic> {
    let program = lines::translate(setup.lang, sources)?;
    let target = request.start.as_ref().map(|start| {
        let statements = program.inspector.statements();
        let places: Vec<_> = statements.iter().map(|statement| statement.place).collect();
        Target::new(start, sources, &places)
    });
    Ok(match target.transpose()? {
        Some(target) => (thin(program, &target), Some(target)),
        None => (program, None),
    })
}
