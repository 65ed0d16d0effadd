//! Runs a program, hands over its output as it comes, and asks for input when that runs out.

use std::io;

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::{Buffered, Host};
use bf_engine::outcome::{Fault, State, Stop};
use bf_engine::report::{Picture, amount};

use crate::advice;
use crate::listener::Reported;
use crate::program::Program;

/// The most pictures that `S` shows in one run.
const MAX_SHOWN: u64 = 50;

/// Gives the steps of a run that succeeds.
pub fn run(program: &mut Program) -> Result<u64, Reported> {
    let code = program.compile()?;
    let checked = program.setup.check_input(&code, program.input);
    checked.map_err(|error| program.fail(&error))?;
    let mut host = PageHost {
        program,
        code: &code,
        input: program.input.to_vec(),
        read: 0,
        has_ended: false,
        output: Vec::new(),
        sent: 0,
        steps: 0,
        shown: 0,
    };
    let outcome = bf_engine::run(&code, program.setup.settings(), &mut host);
    host.send(outcome.steps);
    let mut verdict = program.setup.judge(&outcome, host.picture(&outcome.end));
    if outcome.stop.as_ref().is_some_and(is_starved) {
        program.listener.starved();
        verdict = verdict.map_err(advice::for_starved);
    }
    verdict.map_err(|error| program.fail(&error))?;
    Ok(outcome.steps)
}

fn is_starved(stop: &Stop) -> bool {
    stop.state.read_past_end && matches!(stop.fault, Fault::Steps | Fault::Tape | Fault::Output)
}

struct PageHost<'a> {
    program: &'a Program<'a>,
    code: &'a Code,
    /// The Input box and what was typed after it, and how much of that the program has read.
    input: Vec<u8>,
    read: usize,
    has_ended: bool,
    /// The output, and how much of it the page has.
    output: Vec<u8>,
    sent: usize,
    /// The steps at the last tick.
    steps: u64,
    /// How often the run has reached `S`.
    shown: u64,
}

impl PageHost<'_> {
    fn send(&mut self, steps: u64) {
        (self.program.listener).progress(steps as f64, &self.output[self.sent..]);
        (self.sent, self.steps) = (self.output.len(), steps);
    }

    fn picture<'a>(&'a self, state: &'a State) -> Picture<'a> {
        Picture {
            code: self.code,
            state,
            input: Some(self.unread()),
            output: &self.output,
            written: self.output.len() as u64,
        }
    }
}

impl Buffered for PageHost<'_> {
    fn unread(&self) -> &[u8] {
        &self.input[self.read..]
    }

    fn consume(&mut self, count: usize) {
        self.read += count;
    }

    fn is_exhausted(&self) -> bool {
        self.has_ended
    }
}

impl Host for PageHost<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        while self.unread().is_empty() && !self.has_ended {
            self.send(self.steps);
            match self.program.listener.typed() {
                Some(typed) => self.input.extend(typed),
                None => self.has_ended = true,
            }
        }
        let byte = self.unread().first().copied();
        self.consume(byte.is_some().into());
        Ok(byte)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        Some(self)
    }

    fn is_watching(&self) -> bool {
        self.shown <= MAX_SHOWN
    }

    fn show(&mut self, state: &State) {
        if self.shown < MAX_SHOWN {
            self.program.warn(&[self.picture(state).shown()]);
        } else if self.shown == MAX_SHOWN {
            let most = amount(MAX_SHOWN, "time");
            let notice = Diagnostic::new(format!("the state is shown no more than {most}"));
            self.program.warn(&[notice.note("the program goes on")]);
        }
        self.shown += 1;
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        self.send(steps);
        Ok(())
    }
}
