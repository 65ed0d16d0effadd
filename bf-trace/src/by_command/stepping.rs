//! The traced part of a run by command, on the plain interpreter.

use std::io;

use bf_driver::Setup;
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Moment;
use bf_engine::limits::Limits;
use bf_engine::outcome::{Fault, State};
use bf_engine::reference::Reference;

use crate::ending::{Ending, Error};
use crate::streams::Streams;

/// A run before its first traced command, or after one.
pub struct Step<'a, 's, 'i> {
    pub code: &'a Code,
    pub machine: &'a Reference<'a>,
    pub streams: &'a Streams<'s, 'i>,
    /// The index of the command that has just run.
    ran: Option<usize>,
}

/// How the stepping ended, and if it was cut short, the command that would have been next.
pub type Traced = (Ending, Option<usize>);

/// Hears of each step.
pub type Visitor<'a> = &'a mut dyn FnMut(&Step) -> io::Result<()>;

impl Step<'_, '_, '_> {
    /// The picture of the state after the command, if one has run.
    pub fn picture(&self) -> Option<Diagnostic> {
        let state = State {
            commands: self.ran.map(|command| command..command + 1)?,
            ..self.machine.state()
        };
        Some((self.streams).picture(self.code, &state, |picture| picture.traced()))
    }
}

/// What to step through.
#[derive(Clone, Copy)]
pub struct Stepping<'a> {
    pub setup: &'a Setup,
    pub code: &'a Code,
    pub length: u64,
}

impl Stepping<'_> {
    /// Takes over at `moment`, with the command `first`.
    pub fn run(
        self,
        first: usize,
        moment: &Moment,
        streams: &mut Streams,
        visit: Visitor,
    ) -> Result<Traced, Error> {
        let Self {
            setup,
            code,
            length,
        } = self;
        let limits = Limits {
            output: setup.limits.output - streams.mark.written as u64,
            ..setup.limits
        };
        let mut machine = Reference::new(code, setup.rules, limits)
            .resumed(first, moment)
            .having_read(&streams.input[..streams.mark.read]);
        let (mut ran, mut commands_left) = (None, length);
        let fault = loop {
            let step = Step {
                code,
                machine: &machine,
                streams,
                ran,
            };
            visit(&step).map_err(Error::Output)?;
            ran = machine.next_command();
            match (ran, commands_left) {
                (None, _) => break None,
                (next, 0) => return Ok((Ending::Cut(length), next)),
                _ => commands_left -= 1,
            }
            match machine.step(streams) {
                Ok(()) => {}
                Err(Fault::Io(error)) => return Err(Error::Input(error)),
                Err(fault) => break Some(fault),
            }
        };
        let verdict = streams.picture(code, &machine.state(), |end| {
            match (fault, machine.failure()) {
                (Some(fault), _) => Err(setup.stopped(&fault, end)),
                (None, Some(failure)) => setup.judge_failure(&failure, end),
                (None, None) => Ok(()),
            }
        });
        Ok((Ending::judged(verdict), None))
    }
}
