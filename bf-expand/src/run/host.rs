//! The host of a run inside the compiler: it shows `S`, says that a run is long, and cuts short one
//! whose result is stored.

use std::io;
use std::time::{Duration, Instant};

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::{Buffered, Buffers, Host};
use bf_engine::outcome::State;
use bf_engine::report::{Picture, amount, grouped};

use crate::load::Loaded;

/// The most pictures that `S` prints in one call. In a hot loop it would print for hours.
const MAX_SHOWN: u64 = 1000;
/// A run of more steps says that it is long. They take a few seconds at most.
const LONG_RUN: u64 = if cfg!(feature = "jit") {
    10_000_000_000
} else {
    300_000_000
};

/// So does one that takes longer, as on a slow machine.
const LONG_TIME: Duration = Duration::from_secs(10);

/// Looks for the stored output of this run.
type Find<'a> = &'a dyn Fn() -> Option<Vec<u8>>;

pub(super) struct BuildHost<'a> {
    loaded: &'a Loaded<'a>,
    pub buffers: Buffers<'a>,
    /// How often the run has reached `S`.
    pub shown: u64,
    /// The output that was found in the store. The run was stopped then.
    pub stored: Option<Vec<u8>>,
    /// Called at the first tick, so that a short run never touches the disk.
    find: Option<Find<'a>>,
    owes_notice: bool,
    /// When the first tick came, if there is a clock.
    started: Option<Instant>,
}

impl<'a> BuildHost<'a> {
    pub fn new(loaded: &'a Loaded, input: &'a [u8], find: Find<'a>) -> Self {
        Self {
            loaded,
            buffers: Buffers::new(input),
            shown: 0,
            stored: None,
            find: Some(find),
            owes_notice: loaded.setup.shows_progress(),
            started: None,
        }
    }

    /// Cargo prints this again in later builds, when nothing runs, so it must be true then too.
    fn why_it_is_long(&mut self, steps: u64) -> Option<String> {
        if steps > LONG_RUN {
            return Some(format!("takes more than {}", amount(LONG_RUN, "step")));
        }
        // WebAssembly has no clock, and panics when it is asked the time.
        if cfg!(target_family = "wasm") {
            return None;
        }
        let is_long = self.started.get_or_insert_with(Instant::now).elapsed() > LONG_TIME;
        is_long.then(|| {
            format!(
                "ran for more than {}",
                amount(LONG_TIME.as_secs(), "second")
            )
        })
    }

    /// The picture of this run in `state`.
    pub fn picture<'b>(&'b self, state: &'b State) -> Picture<'b> {
        picture(&self.loaded.code, &self.buffers, state)
    }
}

impl Host for BuildHost<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.buffers.read()
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        self.buffers.buffered()
    }

    fn is_watching(&self) -> bool {
        self.shown <= MAX_SHOWN
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffers.write(bytes)
    }

    fn show(&mut self, state: &State) {
        if self.shown < MAX_SHOWN {
            self.loaded.print(&self.picture(state).shown());
        } else if self.shown == MAX_SHOWN {
            let most = amount(MAX_SHOWN, "time");
            let notice = Diagnostic::new(format!("the state is shown no more than {most}"));
            self.loaded.print(&notice.note("the program goes on"));
        }
        self.shown += 1;
    }

    fn tick(&mut self, steps: u64) -> io::Result<()> {
        self.stored = self.find.take().and_then(|find| find());
        if self.stored.is_some() {
            return Err(io::Error::other("the result is stored"));
        }
        if self.owes_notice
            && let Some(cause) = self.why_it_is_long(steps)
        {
            self.owes_notice = false;
            self.loaded
                .print(&long_run(cause, self.loaded.setup.limits.steps));
        }
        Ok(())
    }
}

fn long_run(cause: String, max_steps: u64) -> Diagnostic {
    Diagnostic::new(format!("this Brainfuck program {cause}"))
        .note(format!("its limit is `max_steps = {}`", grouped(max_steps)))
        .help(
            "`brainfold run --profile` shows where the steps go, and `warnings = allow` hides this",
        )
}

pub(super) fn picture<'a>(code: &'a Code, buffers: &'a Buffers, state: &'a State) -> Picture<'a> {
    Picture {
        code,
        state,
        input: Some(buffers.input),
        output: &buffers.output,
        written: buffers.output.len() as u64,
    }
}
