//! WebAssembly gives the reference's output and tape, and the interpreter's steps and errors.
//!
//! On a thread with a runtime, the oracle's native back end is WebAssembly.

mod node;

use std::cell::Cell;

use bf_engine::host::Host;
use bf_engine::limits::Limits;
use bf_engine::outcome::Ran;
use bf_engine::wasm::{self, Instance, Pacing};
use bf_engine::{Backend, Cells, Rules, Settings};
use bf_trials::oracle::{self, Ending, LIMITS};
use bf_trials::programs::{Focus, Trial};
use bf_trials::{seeded, tier};

/// Every new line makes a new module.
const AT_ONCE: Pacing = Pacing {
    steps_per_module: 0,
    steps_per_instruction: 0,
    most_rise: 0,
    ..Pacing::USUAL
};

/// Checks `trial`, and tells whether it has a certain ending and ran WebAssembly.
fn check(trial: &Trial, pacing: Pacing) -> bool {
    wasm::use_runtime(node::load, pacing);
    let before = node::calls();
    oracle::check(trial).ending.is_certain() && node::calls() > before
}

fn ran(trial: &Trial, backend: Backend) -> Ran {
    let settings = Settings::compile_time(trial.rules, LIMITS).with(trial.thresholds);
    let run = |host: &mut dyn Host| bf_engine::run(&trial.code(), settings.on(backend), host);
    oracle::observe(&trial.input, run).compiled.ran
}

/// Modules come early or late, so that they meet the interpreter, and have few trees in a function.
#[test]
#[ignore = "needs Node.js"]
fn generated_programs_agree() {
    let (cases, reached) = (tier::cases(12, 300), Cell::new(0));
    for focus in Focus::ALL {
        let pacings = (0..3_u64, 0..8_u32);
        seeded::check(cases, (seeded::trials(focus), pacings), |(trial, drawn)| {
            let pacing = Pacing {
                steps_per_instruction: drawn.0,
                function_length: 1 << drawn.1,
                ..AT_ONCE
            };
            reached.set(reached.get() + u32::from(check(&trial, pacing)));
        });
    }
    let (reached, all) = (reached.get(), cases * Focus::ALL.len() as u32);
    assert!(reached >= all / 5, "{reached} of {all} reached it");
}

/// Only the interpreter counts these, so those that are missing from its count ran in a module.
#[test]
#[ignore = "needs Node.js"]
fn sweeps_round_trips_and_head_starts_agree() {
    let check_kind = |focus, count: fn(Ran) -> u64| {
        let trials = seeded::sample(seeded::trials(focus)).take(tier::cases(400, 8000));
        let trials = trials.filter(|trial| count(ran(trial, Backend::Interpreter)) > 0);
        let (wanted, mut reached) = (tier::cases(12, 240), 0);
        for trial in trials.take(wanted) {
            check(&trial, AT_ONCE);
            let [left, all] = [Backend::Native, Backend::Interpreter].map(|it| ran(&trial, it));
            reached += usize::from(count(left) < count(all));
        }
        assert!(reached >= wanted / 4, "{reached} of {focus:?} reached it");
    };
    check_kind(Focus::Sweep, |ran| ran.sweeps);
    check_kind(Focus::RoundTrips, |ran| ran.round_trips);
    check_kind(Focus::RoundTrips, |ran| ran.head_starts);
}

#[test]
#[ignore = "needs Node.js"]
fn limits_cut_a_run_where_they_cut_the_interpreter() {
    wasm::use_runtime(node::load, AT_ONCE);
    let cases = (seeded::trials(Focus::Anything), 0..3000_u64, 1..80_u64);
    seeded::check(tier::cases(60, 1000), cases, |(trial, steps, tape)| {
        let output = steps % 40;
        let limits = Limits {
            steps,
            tape,
            output,
        };
        let settings = Settings::run_time(trial.rules, limits);
        oracle::on_every_backend(&trial, settings.with(trial.thresholds));
    });
    assert!(node::calls() > 0);
}

/// Each turn makes a trail one cell longer, so a search ends in each lane of its vectors.
#[test]
#[ignore = "needs Node.js"]
fn searches_end_in_each_lane() {
    let shapes =
        [Cells::U8, Cells::U16, Cells::U32].map(|cells| [1, 2, 3, 5, 8, 9].map(|it| (cells, it)));
    for (cells, stride) in tier::sample(shapes.concat(), 6) {
        let (right, left) = (">".repeat(stride), "<".repeat(stride));
        let text = ",[RR[R]+[L]L-]RR[R]O"
            .replace('R', &right)
            .replace('L', &left);
        let rules = Rules {
            cells,
            ..Rules::default()
        };
        assert!(check(&Trial::written(&text, rules, &[48]), AT_ONCE));
    }
}

#[test]
fn the_interpreter_runs_what_a_runtime_refuses() {
    struct OutOfReach;
    impl Instance for OutOfReach {
        fn run(&self, _: &mut [u8], _: &mut [u8], _: u32) -> Option<u32> {
            None
        }
    }
    let runtimes: [wasm::Runtime; 2] = [|_| None, |_| Some(Box::new(OutOfReach))];
    for runtime in runtimes {
        wasm::use_runtime(runtime, AT_ONCE);
        let checked = oracle::check(&Trial::written(",[O-]", Rules::default(), &[40]));
        assert!(checked.ending == Ending::Finished && checked.compiled.roots > 0);
    }
}
