//! What a run tells the person who is waiting for the build: `S`, `trace`, and that it is slow.

use std::io;
use std::time::{Duration, Instant};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::{Buffers, Host};
use bf_engine::limits::Limits;
use bf_engine::outcome::State;
use bf_engine::reference::Reference;
use bf_engine::report::{Picture, amount, grouped};

use crate::load::Loaded;

/// The most pictures that `S` prints in one call. In a hot loop it would print for hours.
const MAX_SHOWN: u64 = 1000;
/// The most pictures that `trace` prints.
const MAX_TRACED: u64 = 10_000;
/// How long a call runs before it says so. The clock decides this notice and nothing else.
const PATIENCE: Duration = Duration::from_secs(3);

/// The host of a run inside the compiler.
pub(crate) struct Watch<'a> {
    loaded: &'a Loaded,
    limits: Limits,
    pub buffers: Buffers<'a>,
    shown: u64,
    /// When to say that the call is slow, until that has been said.
    notice: Option<Instant>,
}

impl<'a> Watch<'a> {
    pub fn new(loaded: &'a Loaded, limits: Limits, input: &'a [u8]) -> Self {
        Self {
            loaded,
            limits,
            buffers: Buffers::new(input),
            shown: 0,
            notice: Some(Instant::now() + PATIENCE),
        }
    }

    /// The picture of this run in `state`.
    pub fn picture<'b>(&'b self, state: &'b State) -> Picture<'b> {
        picture(self.loaded, &self.buffers, state)
    }

    /// Prints the state after each of the first `count` commands.
    ///
    /// The optimizer leaves no single commands, so this is a run of its own on the plain
    /// interpreter. It ends in silence at a fault, which the real run then reports.
    pub fn trace(&self, count: u64) {
        let limits = Limits {
            steps: u64::MAX,
            ..self.limits
        };
        let mut machine = Reference::new(&self.loaded.code, self.loaded.rules, limits);
        let mut buffers = self.buffers.clone();
        for traced in 0..count {
            let Some(command) = machine.next_command() else {
                return;
            };
            if traced == MAX_TRACED {
                let cause = format!("`trace` shows no more than {}", amount(traced, "command"));
                let help = "`brainfold trace FILE --html OUT` makes a page for a longer run";
                return self.loaded.warn(&Diagnostic::new(cause).help(help));
            }
            if machine.step(&mut buffers).is_err() {
                return;
            }
            let state = State {
                commands: command..command + 1,
                ..machine.state()
            };
            self.loaded
                .warn(&picture(self.loaded, &buffers, &state).traced());
        }
    }
}

impl Host for Watch<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.buffers.read()
    }

    fn write(&mut self, byte: u8) -> io::Result<()> {
        self.buffers.write(byte)
    }

    fn show(&mut self, state: &State) {
        if self.shown < MAX_SHOWN {
            self.loaded.warn(&self.picture(state).shown());
        } else if self.shown == MAX_SHOWN {
            let cause = format!(
                "the state is shown no more than {}",
                amount(MAX_SHOWN, "time")
            );
            self.loaded
                .warn(&Diagnostic::new(cause).note("the program goes on"));
        }
        self.shown += 1;
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        if self.notice.take_if(|due| Instant::now() >= *due).is_some() {
            let notice = Diagnostic::new("this Brainfuck program is still running").note(format!(
                "it has taken {}, and will be stopped at `max_steps = {}`",
                amount(steps, "step"),
                grouped(self.limits.steps)
            ));
            self.loaded.warn(&notice);
        }
        Ok(())
    }
}

fn picture<'a>(loaded: &'a Loaded, buffers: &'a Buffers, state: &'a State) -> Picture<'a> {
    Picture {
        code: &loaded.code,
        state,
        input: Some(buffers.input),
        output: &buffers.output,
        written: buffers.output.len() as u64,
    }
}
