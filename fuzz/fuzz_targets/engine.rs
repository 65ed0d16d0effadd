//! The optimizer, the interpreter and the JIT, against the reference interpreter and each other.

#![no_main]

use std::mem::{Discriminant, discriminant};

use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::outcome::{Fault, Outcome, State};
use bf_engine::{Backend, Settings, reference};
use brainfold_fuzz::programs::Trial;

const LIMITS: Limits = Limits {
    steps: 100_000,
    tape: 1 << 20,
    output: 4096,
};

/// All that a run lets us see.
#[derive(Debug, PartialEq)]
struct Seen {
    output: Vec<u8>,
    steps: u64,
    stop: Option<(Discriminant<Fault>, State)>,
    ending: Ending,
}

#[derive(Debug, PartialEq)]
enum Ending {
    Finished,
    EndOfInput,
    Endless,
    /// It met a limit. The engine and the reference count differently, so this says little.
    Unknown,
}

fn watch(input: &[u8], run: impl FnOnce(&mut Buffers) -> Outcome) -> Seen {
    let mut host = Buffers::new(input);
    let outcome = run(&mut host);
    Seen {
        output: host.output,
        steps: outcome.steps,
        ending: match outcome.stop.as_ref().map(|stop| &stop.fault) {
            None => Ending::Finished,
            Some(Fault::EndOfInput) => Ending::EndOfInput,
            Some(Fault::Endless) => Ending::Endless,
            Some(_) => Ending::Unknown,
        },
        stop: (outcome.stop).map(|stop| (discriminant(&stop.fault), stop.state)),
    }
}

libfuzzer_sys::fuzz_target!(|trial: Trial| {
    let code = trial.code();
    let plain = watch(&trial.input, |host| {
        reference::run(&code, trial.rules, LIMITS, host)
    });

    // Room enough to finish whatever the reference did.
    let limits = match plain.ending {
        Ending::Unknown => Limits {
            steps: LIMITS.steps / 4,
            ..LIMITS
        },
        _ => Limits {
            steps: LIMITS.steps * 100,
            ..LIMITS
        },
    };
    let settings = Settings::compile_time(trial.rules, limits);
    let [interpreted, native] = [Backend::Interpreter, Backend::Native].map(|backend| {
        watch(&trial.input, |host| {
            bf_engine::run(&code, settings.on(backend), host)
        })
    });
    assert_eq!(interpreted, native);

    if plain.ending == Ending::Unknown {
        let shared = plain.output.len().min(native.output.len());
        assert_eq!(native.output[..shared], plain.output[..shared]);
        assert!(native.ending == Ending::Unknown || shared == plain.output.len());
    } else {
        assert_eq!((native.ending, native.output), (plain.ending, plain.output));
    }
});
