//! A run by source line, at the engine's speed between two lines.

use std::collections::HashMap;
use std::mem;
use std::ops::ControlFlow;

use bf_driver::lines::{self, Debuggable, Event, Pause};
use bf_engine::Settings;
use bf_engine::source::Sources;

use crate::ending::{Ending, Error, endless_loop, take_input_error};
use crate::plan::Plan;
use crate::streams::{Mark, Streams};
use crate::target::Target;

/// An event of the traced part of a run. The first is always a line.
pub struct Heard<'a> {
    pub event: Event,
    pub pause: &'a Pause<'a>,
    /// For a statement, how many times the whole run has now reached it.
    pub visit: u64,
}

/// Runs `program`, and calls `hear` from the plan's first place on. A break cuts the trace short.
pub fn run(
    plan: &Plan,
    program: &Debuggable,
    sources: &Sources,
    streams: &mut Streams,
    hear: &mut dyn FnMut(Heard) -> ControlFlow<()>,
) -> Result<Ending, Error> {
    let setup = plan.bounded();
    let mut attempt = |settings, streams: &mut Streams| {
        let mut progress = Progress {
            ahead: plan.target.as_ref(),
            ..Progress::default()
        };
        streams.mark = Mark::default();
        let mut listen = |event, pause: &Pause| progress.advance(event, pause, hear);
        let mut trace = lines::follow(program, sources, settings, streams, &mut listen);
        streams.output = mem::take(&mut trace.output);
        streams.mark.written = streams.output.len();
        take_input_error(&mut trace.outcome).map(|()| (trace, progress))
    };
    let (trace, mut progress) =
        attempt(Settings::compile_time(setup.rules, setup.limits), streams)?;
    if trace.cut {
        return Ok(Ending::Cut(progress.shown));
    }
    let outcome = &trace.outcome;
    let verdict = streams.picture(&program.code, &outcome.end, |end| setup.judge(outcome, end));
    // A loop that never ends can still be traced from a place inside it.
    let endless = endless_loop(outcome);
    if (progress.ahead).is_some_and(|target| target.stops_in(&endless, &*program.inspector)) {
        (_, progress) = attempt(Settings::run_time(setup.rules, setup.limits), streams)?;
    }
    match progress.ahead {
        Some(target) => Err(Error::Unreached(target.unreached(progress.visits, verdict))),
        None => Ok(Ending::judged(verdict)),
    }
}

/// How far a run has come.
#[derive(Default)]
struct Progress<'a> {
    /// The first place, until the trace starts there.
    ahead: Option<&'a Target>,
    /// How often the run has reached that place.
    visits: u64,
    /// How often it has reached each statement, by the start of its text.
    counts: HashMap<u32, u64>,
    /// How many lines have been traced.
    shown: u64,
}

impl Progress<'_> {
    /// Counts `event`, and passes it on if the trace has started.
    fn advance(
        &mut self,
        mut event: Event,
        pause: &Pause,
        hear: &mut dyn FnMut(Heard) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut visit = 0;
        if let Event::Line(place) | Event::SameLine(place) = event {
            let count = self.counts.entry(place.start).or_default();
            *count += 1;
            visit = *count;
            self.visits += u64::from(self.ahead.is_some_and(|it| it.is_visited_by(event)));
            if self.ahead.take_if(|it| self.visits == it.visit).is_some() {
                event = Event::Line(place);
            }
        }
        if self.ahead.is_none() {
            hear(Heard {
                event,
                pause,
                visit,
            })?;
            self.shown += u64::from(matches!(event, Event::Line(_)));
        }
        ControlFlow::Continue(())
    }
}
