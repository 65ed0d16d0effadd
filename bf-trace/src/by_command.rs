//! A run by command, in three parts.
//!
//! The engine runs to the first place. The plain interpreter takes over its tape there, and steps.
//! If that is cut short, the engine repeats those steps, since only it can prove a loop endless.

mod route;
mod stepping;

use std::io;
use std::ops::{ControlFlow, Range};

use bf_driver::Setup;
use bf_driver::lines::Position;
use bf_engine::Settings;
use bf_engine::code::Code;
use bf_engine::host::{Buffered, Host, Moment};
use bf_engine::outcome::Outcome;
use bf_engine::source::Sources;

use crate::ending::{Ending, Error, Verdict, endless_loop, take_input_error};
use crate::plan::Plan;
use crate::streams::{self, Mark, Streams};
use crate::target::Target;
use stepping::{Stepping, Traced, Visitor};

pub use route::Route;
pub use stepping::Step;

/// Runs `code`, and calls `visit` at the plan's first place and after each command from there.
pub fn run(
    plan: &Plan,
    code: &Code,
    route: &Route,
    sources: &Sources,
    streams: &mut Streams,
    visit: Visitor,
) -> Result<Ending, Error> {
    let (mut setup, target) = (plan.bounded(), plan.target.as_ref());
    if target.is_none() {
        // All the steps that the user limits are then commands.
        setup.limits.steps = u64::MAX;
    }
    let stepping = Stepping {
        setup: &plan.setup,
        code,
        length: plan.request.length,
    };
    let mut attempt = |settings, streams: &mut Streams| {
        let mut seeker = Seeker {
            stepping,
            route,
            target,
            sources,
            streams,
            visit: &mut *visit,
            position: Position::default(),
            visits: 0,
            traced: None,
            last_step: u64::MAX,
        };
        let outcome = bf_engine::run(&route.code, settings, &mut seeker);
        seeker.finish(outcome, &setup)
    };
    let mut run = attempt(Settings::compile_time(setup.rules, setup.limits), streams)?;
    // A loop that never ends can still be traced from a place inside it.
    if run.traced.is_none() && target.is_some_and(|target| route.passes(&run.endless, target)) {
        streams.mark = Mark::default();
        let again = attempt(Settings::run_time(setup.rules, setup.limits), streams)?;
        (run.traced, run.visits) = (again.traced, again.visits);
    }
    let inside = route.original(run.endless.start) + 1..route.original(run.endless.end);
    match (run.traced, target) {
        (Some((_, Some(next))), _) if inside.contains(&next) => Ok(Ending::judged(run.verdict)),
        (Some((ending, _)), _) => Ok(ending),
        (None, Some(target)) => Err(Error::Unreached(target.unreached(run.visits, run.verdict))),
        (None, None) => Ok(Ending::judged(run.verdict)),
    }
}

/// What came of one run on the engine.
struct Attempt {
    traced: Option<Traced>,
    visits: u64,
    /// The commands of the loop that the engine refused, if it did.
    endless: Range<usize>,
    verdict: Verdict,
}

/// The engine's host. It counts the visits, and steps from the right one.
struct Seeker<'a, 's, 'i> {
    stepping: Stepping<'a>,
    route: &'a Route,
    target: Option<&'a Target>,
    sources: &'a Sources,
    streams: &'a mut Streams<'s, 'i>,
    visit: Visitor<'a>,
    position: Position,
    visits: u64,
    /// What came of the stepping, once that is done.
    traced: Option<Result<Traced, Error>>,
    /// The step by which the engine has surely repeated the trace.
    last_step: u64,
}

impl Seeker<'_, '_, '_> {
    fn finish(self, mut outcome: Outcome, setup: &Setup) -> Result<Attempt, Error> {
        let traced = self.traced.transpose()?;
        // After the trace, an error is how this host stops the engine.
        if traced.is_none() {
            take_input_error(&mut outcome)?;
        }
        let (code, end) = (&self.route.code, &outcome.end);
        Ok(Attempt {
            traced,
            visits: self.visits,
            endless: endless_loop(&outcome),
            verdict: (self.streams).picture(code, end, |end| setup.judge(&outcome, end)),
        })
    }

    fn is_visit(&mut self, moment: &Moment) -> bool {
        match (&self.route.inspector, self.target) {
            (Some(inspector), Some(target)) => inspector.reached(moment).is_some_and(|reached| {
                target.is_visited_by(self.position.advance(reached, self.sources))
            }),
            _ => self.route.is_planted(moment.commands.start),
        }
    }
}

impl Host for Seeker<'_, '_, '_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.streams.read()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.streams.write(bytes)
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        self.streams.buffered()
    }

    fn is_watching(&self) -> bool {
        self.traced.is_none()
    }

    fn breakpoint(&mut self, moment: &Moment) -> ControlFlow<()> {
        if self.traced.is_some() || !self.is_visit(moment) {
            return ControlFlow::Continue(());
        }
        self.visits += 1;
        if self.target.is_some_and(|target| self.visits < target.visit) {
            return ControlFlow::Continue(());
        }
        let (first, mark) = (
            self.route.original(moment.commands.start),
            self.streams.mark,
        );
        let traced = self.stepping.run(first, moment, self.streams, self.visit);
        let Ok((Ending::Cut(length), _)) = *self.traced.insert(traced) else {
            return ControlFlow::Break(());
        };
        self.streams.mark = mark;
        self.streams.seal();
        // A command is at most one step, and so is an `S` that was planted before it.
        self.last_step = moment.steps.saturating_add(length.saturating_mul(2));
        ControlFlow::Continue(())
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        match steps > self.last_step {
            true => Err(streams::enough()),
            false => Ok(()),
        }
    }
}
