//! Holds the engine to the reference interpreter, and its back ends to each other.

use std::{io, mem};

use bf_engine::code::Code;
use bf_engine::host::{Buffered, Buffers, Host, Moment};
use bf_engine::limits::Limits;
use bf_engine::outcome::{BadNumber, Compiled, Fault, Flaw, Outcome, Ran, State};
use bf_engine::reference::{self, Reference};
use bf_engine::{Backend, Rules, Settings};

use crate::follower::Follower;
use crate::programs::Trial;

/// The limits of the reference interpreter.
pub const LIMITS: Limits = Limits {
    steps: 100_000,
    tape: 1 << 20,
    output: 1024,
};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the fault of that name")]
pub enum Ending {
    Finished,
    Endless,
    Steps,
    Tape,
    Output,
    EndOfInput,
    /// With its line and column in the input, as the next.
    NotANumber(u64, u64),
    OutOfRange(u64, u64),
}

impl From<BadNumber> for Ending {
    fn from(number: BadNumber) -> Self {
        match number.flaw {
            Flaw::NotANumber => Self::NotANumber(number.line, number.column),
            Flaw::OutOfRange => Self::OutOfRange(number.line, number.column),
        }
    }
}

impl Ending {
    /// Whether every way to run the program ends so. Each counts steps and tape in its own way,
    /// and a loop that writes forever may be refused before it writes.
    pub fn is_certain(self) -> bool {
        !matches!(
            self,
            Self::Endless | Self::Steps | Self::Tape | Self::Output
        )
    }
}

/// All that a run lets us see.
#[derive(Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are the fields of an `Outcome`")]
pub struct Seen {
    pub output: Vec<u8>,
    pub ending: Ending,
    pub steps: u64,
    pub tape: u64,
    pub state: State,
    pub compiled: Compiled,
    /// The head and the cells around it, at each of the first few `S`.
    pub shown: Vec<(i64, Vec<u32>)>,
}

/// A host that stops watching after a few `S`, as a macro's does.
struct Observer<'a> {
    buffers: Buffers<'a>,
    shown: Vec<(i64, Vec<u32>)>,
    follower: Option<Follower<'a>>,
}

impl Host for Observer<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.buffers.read()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffers.write(bytes)
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        self.buffers.buffered()
    }

    fn is_watching(&self) -> bool {
        self.shown.len() < 20
    }

    fn sample(&mut self, moment: &Moment) {
        if let Some(follower) = &mut self.follower {
            follower.reach(moment);
        }
    }

    fn show(&mut self, state: &State) {
        if self.is_watching() {
            self.shown.push((state.head, state.cells.clone()));
        }
    }
}

/// Does `run` on `input`.
pub fn observe(input: &[u8], run: impl FnOnce(&mut dyn Host) -> Outcome) -> Seen {
    observe_with(None, input, run)
}

fn observe_with<'a>(
    follower: Option<Follower<'a>>,
    input: &'a [u8],
    run: impl FnOnce(&mut dyn Host) -> Outcome,
) -> Seen {
    let mut host = Observer {
        follower,
        buffers: Buffers::new(input),
        shown: Vec::new(),
    };
    let outcome = run(&mut host);
    assert_eq!(outcome.compiled.unsound, 0, "the verifier refused code");
    Seen {
        output: host.buffers.output,
        shown: host.shown,
        ending: match outcome.stop.as_ref().map(|stop| &stop.fault) {
            None => Ending::Finished,
            Some(Fault::Endless) => Ending::Endless,
            Some(Fault::Steps) => Ending::Steps,
            Some(Fault::Tape) => Ending::Tape,
            Some(Fault::Output) => Ending::Output,
            Some(Fault::EndOfInput) => Ending::EndOfInput,
            Some(&Fault::BadNumber(number)) => number.into(),
            Some(Fault::Io(error)) => unreachable!("buffers cannot fail: {error}"),
            Some(Fault::OutOfMemory) => unreachable!("a trial needs little memory"),
        },
        steps: outcome.steps,
        tape: outcome.tape,
        compiled: outcome.compiled,
        state: outcome.stop.map_or(outcome.end, |stop| stop.state),
    }
}

/// What the reference interpreter makes of `trial`.
pub fn plain(trial: &Trial) -> Seen {
    observe(&trial.input, |host| {
        reference::run(&trial.code(), trial.rules, LIMITS, host)
    })
}

/// The output of standard Brainfuck, which never goes left of its start, and the commands run.
pub fn standard(code: &Code, input: &[u8]) -> (Vec<u8>, u64) {
    let mut machine = Reference::new(code, Rules::default(), Limits::RUN_TIME);
    let mut host = Buffers::new(input);
    while machine.next_command().is_some() {
        machine.step(&mut host).unwrap();
        assert!(machine.head() >= 0);
    }
    (host.output, machine.state().steps)
}

/// The run on every back end, which must all see the same. It tells what the interpreter ran.
pub fn on_every_backend(trial: &Trial, settings: Settings) -> Seen {
    same_on_every_backend(trial, &trial.code(), settings, None)
}

fn same_on_every_backend(
    trial: &Trial,
    code: &Code,
    settings: Settings,
    follower: Option<Follower>,
) -> Seen {
    // Following is slow, so the back ends take turns at it.
    let followed =
        [Backend::Interpreter, Backend::Native, Backend::Baseline][trial.commands.len() % 3];
    let on = |backend| {
        observe_with(
            follower.clone().filter(|_| backend == followed),
            &trial.input,
            |host| bf_engine::run(code, settings.on(backend), host),
        )
    };
    let interpreted = on(Backend::Interpreter);
    let Ran {
        native,
        interpreted: entries,
        ..
    } = interpreted.compiled.ran;
    assert_eq!(native, 0);
    for backend in [Backend::Native, Backend::Baseline] {
        let mut seen = on(backend);
        let ran = mem::replace(&mut seen.compiled.ran, interpreted.compiled.ran);
        assert_eq!(seen, interpreted, "{backend:?} on {trial:?}");
        let expected = if backend.is_native() {
            (entries, 0)
        } else {
            (0, entries)
        };
        assert_eq!(
            (ran.native, ran.interpreted),
            expected,
            "{backend:?} on {trial:?}"
        );
    }
    interpreted
}

/// What [`check`] found.
pub struct Checked {
    /// How the reference ended.
    pub ending: Ending,
    /// What the engine compiled.
    pub compiled: Compiled,
}

/// Panics unless every back end does what the reference does, and has its tape after hot code.
pub fn check(trial: &Trial) -> Checked {
    let plain = plain(trial);
    // Room to finish whatever the reference did, or else to go a little way.
    let (steps, tape) = match plain.ending.is_certain() {
        true => (LIMITS.steps * 1000, LIMITS.tape),
        // The reference moves one cell at a step, so it saw no more of the tape than this.
        false => (LIMITS.steps / 4, LIMITS.steps),
    };
    let limits = Limits {
        steps,
        tape,
        ..LIMITS
    };
    let settings = Settings::compile_time(trial.rules, limits);
    let (settings, code) = (
        settings.with(trial.thresholds).sampled_after_hot_code(),
        trial.code(),
    );
    let seen = same_on_every_backend(
        trial,
        &code,
        settings,
        Some(Follower::new(trial, &code, LIMITS)),
    );
    if plain.ending.is_certain() {
        assert_eq!(seen.ending, plain.ending, "{trial:?}");
        assert_eq!(seen.output, plain.output, "{trial:?}");
        assert_eq!(seen.shown, plain.shown, "{trial:?}");
    } else {
        let shared = plain.output.len().min(seen.output.len());
        assert_eq!(seen.output[..shared], plain.output[..shared], "{trial:?}");
        let cut_short = matches!(seen.ending, Ending::Steps | Ending::Tape | Ending::Endless);
        assert!(cut_short || shared == plain.output.len(), "{trial:?}");
    }
    if plain.ending == Ending::Finished {
        let end = |seen: &Seen| (seen.state.head, seen.state.cells.clone());
        assert_eq!(end(&seen), end(&plain), "{trial:?}");
    }
    Checked {
        ending: plain.ending,
        compiled: seen.compiled,
    }
}
