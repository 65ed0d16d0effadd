//! What hot code assumes from the run so far is guarded: programs that keep to the assumption and
//! programs that break it both agree with the reference.

use std::cell::Cell;

use bf_engine::outcome::Compiled;
use bf_engine::{Cells, Rules, Settings};
use bf_trials::oracle::{self, Ending, LIMITS};
use bf_trials::programs::{Focus, Trial};
use bf_trials::seeded;

const CASES: u32 = 600;

fn is_sound(focus: Focus, count: fn(Compiled) -> u32) {
    let triggered = Cell::new(0);
    seeded::check(CASES, seeded::trials(focus), |trial| {
        let checked = oracle::check(&trial);
        let counts = checked.ending.is_certain() && count(checked.compiled) > 0;
        triggered.set(triggered.get() + u32::from(counts));
    });
    let triggered = triggered.get();
    assert!(
        triggered >= CASES / 20,
        "only {triggered} programs tried it"
    );
}

#[test]
fn a_failed_guard_starts_a_branch() {
    is_sound(Focus::Branches, |compiled| compiled.branches);
}

#[test]
fn turns_that_go_the_same_way_are_skipped() {
    is_sound(Focus::Branches, |compiled| compiled.shortcuts);
}

#[test]
fn turns_that_travel_are_swept() {
    is_sound(Focus::Sweep, |compiled| compiled.sweeps);
}

#[test]
fn a_long_run_is_recorded_anew() {
    is_sound(Focus::Sweep, |compiled| compiled.restarts);
}

/// Each length of row ends in another lane of a vector, and each obstacle lies in another.
#[test]
fn a_sweep_stops_in_every_lane() {
    for cells in [Cells::U8, Cells::U16, Cells::U32] {
        let rules = Rules {
            cells,
            ..Rules::default()
        };
        for text in [
            ">,[>,]<[<]>[[-<+>]>]<<[O<]",
            ">>,[>>,]<<[-<+>+<<]>>[<O>O>>]",
            ">,[>,]<[<]>>[>]<[[->+<]<]>>[O>]",
        ] {
            for length in 60..100 {
                let input: Vec<_> = (1..=length).map(|value| value % 5 + 1).collect();
                let trial = Trial {
                    hot_after: 60,
                    ..Trial::written(text, rules, &input)
                };
                assert_eq!(oracle::check(&trial).ending, Ending::Finished);
            }
        }
        let mut sweeps = 0;
        for obstacle in 40..110 {
            let (on, back) = (">".repeat(obstacle), "<".repeat(obstacle));
            let text = format!("{on}+{back}>,[-[->+<]+>]<[O<]");
            let trial = Trial {
                hot_after: 60,
                ..Trial::written(&text, rules, &[120])
            };
            let checked = oracle::check(&trial);
            assert_eq!(checked.ending, Ending::Finished);
            sweeps += checked.compiled.sweeps;
        }
        assert!(sweeps >= 70, "{cells:?}");
    }
}

/// The interpreter hands each long scan over, and must not lose count of the turns between them.
#[test]
fn a_loop_of_long_scans_turns_hot() {
    let text = ">,[>,]<[[<]>[>]<]";
    let trial = Trial::written(text, Rules::default(), &[1; 200]);
    let seen = oracle::on_every_backend(&trial, Settings::run_time(trial.rules, LIMITS));
    assert!(seen.compiled.roots > 0);
}

#[test]
fn a_profile_changes_nothing_in_a_run() {
    seeded::check(300, seeded::trials(Focus::Anything), |trial| {
        let usual = Settings::run_time(trial.rules, LIMITS).hot_after(trial.hot_after);
        let [plain, sampled] = [usual, usual.sampled()].map(|settings| {
            let seen = oracle::on_every_backend(&trial, settings);
            (seen.output, seen.ending, seen.steps)
        });
        assert_eq!(plain, sampled);
    });
}
