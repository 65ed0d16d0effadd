//! What hot code assumes from the run so far is guarded: programs that keep to the assumption and
//! programs that break it both agree with the reference.

use std::cell::Cell;

use bf_engine::limits::Limits;
use bf_engine::outcome::Compiled;
use bf_engine::{Cells, Eof, Rules, Settings, Thresholds, reference};
use bf_trials::oracle::{self, Ending, LIMITS};
use bf_trials::programs::{Focus, Trial};
use bf_trials::thresholds::hasty;
use bf_trials::{seeded, tier};

fn is_sound(focus: Focus, count: fn(Compiled) -> u32) {
    is_sound_with(focus, |_| {}, count);
}

fn is_sound_with(focus: Focus, change: fn(&mut Thresholds), count: fn(Compiled) -> u32) {
    let (cases, triggered) = (tier::cases(80, 400), Cell::new(0));
    seeded::check(cases, seeded::trials(focus), |mut trial| {
        change(&mut trial.thresholds);
        let checked = oracle::check(&trial);
        let counts = checked.ending.is_certain() && count(checked.compiled) > 0;
        triggered.set(triggered.get() + u32::from(counts));
    });
    let triggered = triggered.get();
    assert!(
        triggered >= cases / 20,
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
    is_sound(Focus::Sweep, |compiled| compiled.ran.sweeps as u32);
}

#[test]
fn round_trips_are_taken_at_once() {
    is_sound(Focus::RoundTrips, |compiled| {
        compiled.ran.round_trips as u32
    });
}

#[test]
fn a_search_skips_the_trail_of_the_one_before() {
    is_sound(Focus::RoundTrips, |compiled| {
        compiled.ran.head_starts as u32
    });
}

#[test]
fn turns_that_cannot_repeat_are_chained() {
    is_sound(Focus::Counter, |compiled| compiled.chains);
}

#[test]
fn a_long_run_is_recorded_anew() {
    is_sound(Focus::Sweep, |compiled| compiled.restarts);
}

#[test]
fn a_recording_may_be_cut() {
    is_sound_with(
        Focus::Idiom,
        |it| it.cut_at_test = 1 + it.hot_turns,
        |compiled| compiled.cuts,
    );
}

#[test]
fn code_that_the_verifier_refuses_stays_cold() {
    is_sound_with(
        Focus::Sweep,
        |it| it.reach = 20,
        |compiled| compiled.too_far,
    );
}

/// A division in a loop, with `padding` additions before it. Its shortcuts hold values in temps.
fn padded_division(padding: usize) -> Trial {
    let (on, back) = (">+".repeat(padding), "<".repeat(padding));
    let divide = "[->-[>+>>]>[+[-<+>]>+>>]<<<<<]";
    let text = format!(",[->,>,>>>>>{on}{back}<<<<<<{divide}>[-]>O[-]>O[-]<<<<]");
    let operands = (0..120).flat_map(|turn| [40 + turn, 3 + turn % 5]);
    Trial::written(
        &text,
        Rules::default(),
        &[120].into_iter().chain(operands).collect::<Vec<_>>(),
    )
}

/// Code that starts at a cut knows nothing, so the cut must not fall where a temp is live.
#[test]
fn a_cut_may_fall_anywhere_in_a_shortcut() {
    let (lengths, mut cuts) = (tier::sample(1..60, 16), 0);
    for &length in &lengths {
        let at_test = Thresholds {
            cut_at_test: length,
            ..hasty(1)
        };
        let anywhere = Thresholds {
            cut_anywhere: length,
            ..hasty(1)
        };
        let usual = (padded_division(200 + length as usize), Thresholds::USUAL);
        for (trial, thresholds) in [
            (padded_division(0), at_test),
            (padded_division(0), anywhere),
            usual,
        ] {
            let limits = Limits::COMPILE_TIME;
            let plain = oracle::observe(&trial.input, |host| {
                reference::run(&trial.code(), trial.rules, limits, host)
            });
            let seen = oracle::on_every_backend(
                &trial,
                Settings::run_time(trial.rules, limits).with(thresholds),
            );
            assert!(
                seen.output == plain.output && seen.ending == Ending::Finished,
                "{thresholds:?}"
            );
            cuts += usize::from(seen.compiled.cuts > 0);
        }
    }
    assert!(cuts > lengths.len() * 3 / 2 + 2, "{cuts}");
}

/// Its guard leads back to the refusal itself, so code that started there would get nowhere.
#[test]
fn a_cut_does_not_fall_on_a_refusal() {
    let enters_late = ",[>>,[-+<+>.]<+<-]";
    let input = [&[100][..], &[0; 90], b"!"].concat();
    let trial = Trial::written(enters_late, Rules::default(), &input);
    for (cut_anywhere, room) in (1..12).flat_map(|cut| [(cut, 1 << 20), (cut, 4), (cut, 40)]) {
        let thresholds = Thresholds {
            cut_anywhere,
            room,
            // Starting again would free such code.
            first_milestone: Thresholds::USUAL.first_milestone,
            ..hasty(1)
        };
        let settings = Settings::run_time(trial.rules, LIMITS).with(thresholds);
        let seen = oracle::on_every_backend(&trial, settings);
        assert!(seen.output.starts_with(&[b'!'; 200]), "{thresholds:?}");
        let refusing = Settings::compile_time(trial.rules, LIMITS).with(thresholds);
        let refused = oracle::on_every_backend(&trial, refusing);
        assert_eq!(refused.ending, Ending::Endless, "{thresholds:?}");
    }
}

/// The inner loop is short at first, so the outer loop's code is cut inside it. Then it grows long.
#[test]
fn a_loop_that_was_cut_up_gets_its_shortcut() {
    let (scale, body) = ("+".repeat(200), ">+<[>-]>[->]<<>>>+<<<".repeat(3));
    let text = format!(",[>>>>,[->{scale}<]>[-<+>]<+[-{body}]<<<<.-]");
    let input = [vec![140], [0, 0, 0, 1].repeat(25), vec![250; 40]].concat();
    let rules = Rules {
        cells: Cells::U16,
        ..Rules::default()
    };
    let thresholds = Thresholds {
        warm_up: 0,
        hot_turns: 2,
        hot_exit: 2,
        cut_at_test: 28,
        copies: 1,
        ..Thresholds::USUAL
    };
    let settings = Settings::run_time(rules, LIMITS).with(thresholds);
    let seen = oracle::on_every_backend(&Trial::written(&text, rules, &input), settings);
    assert_eq!(seen.ending, Ending::Finished);
}

/// The first loop fills the room, and would otherwise leave the second one cold for good.
#[test]
fn code_that_has_no_room_makes_room() {
    let trial = Trial::written(",[.-]-[>-[.-]<-]", Rules::default(), &[200]);
    let thresholds = Thresholds {
        room: 1,
        ..Thresholds::USUAL
    };
    let seen = oracle::on_every_backend(
        &trial,
        Settings::run_time(trial.rules, Limits::RUN_TIME).with(thresholds),
    );
    assert!(seen.compiled.restarts > 0 && seen.compiled.roots > 1);
}

#[test]
fn a_run_counts_the_same_steps_whichever_loops_it_would_refuse() {
    let (cases, marked) = (tier::cases(120, 400), Cell::new(0));
    seeded::check(cases, seeded::trials(Focus::Counting), |trial| {
        let steps = |settings: Settings| {
            let seen = oracle::observe(&trial.input, |host| {
                bf_engine::run(&trial.code(), settings.with(trial.thresholds), host)
            });
            (seen.ending, seen.steps)
        };
        let refusing = Settings::compile_time(trial.rules, LIMITS);
        let counted = steps(refusing);
        marked.set(marked.get() + u32::from(counted.0 == Ending::Endless));
        if counted.0 != Ending::Endless {
            assert_eq!(steps(refusing.running_loops_that_write()), counted);
            assert_eq!(steps(Settings::run_time(trial.rules, LIMITS)), counted);
        }
    });
    assert!(marked.get() > cases / 40);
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
            for length in tier::sample(60..100, 8) {
                let input: Vec<_> = (1..=length).map(|value| value % 5 + 1).collect();
                let trial = Trial {
                    thresholds: hasty(60),
                    ..Trial::written(text, rules, &input)
                };
                assert_eq!(oracle::check(&trial).ending, Ending::Finished);
            }
        }
        for obstacle in tier::sample(40..110, 16) {
            let (on, back) = (">".repeat(obstacle), "<".repeat(obstacle));
            let text = format!("{on}+{back}>,[-[->+<]+>]<[O<]");
            let trial = Trial {
                thresholds: hasty(60),
                ..Trial::written(&text, rules, &[120])
            };
            let checked = oracle::check(&trial);
            assert_eq!(checked.ending, Ending::Finished);
            assert!(checked.compiled.ran.sweeps > 0, "{trial:?}");
        }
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
    let cases = tier::cases(40, 300);
    seeded::check(cases, seeded::trials(Focus::Anything), |trial| {
        let usual = Settings::run_time(trial.rules, LIMITS).with(trial.thresholds);
        let [plain, sampled] = [usual, usual.sampled()].map(|settings| {
            let seen = oracle::on_every_backend(&trial, settings);
            (seen.output, seen.ending, seen.steps)
        });
        assert_eq!(plain, sampled);
    });
}

/// The loop is skipped, or ends, until the code around it is hot.
#[test]
fn hot_code_refuses_a_loop_that_cannot_end() {
    for (text, harmless) in [(",[>,[]<-]", 0), (",[>,[--]<-]", 4)] {
        let input = [&[40], &[harmless; 30][..], &[1]].concat();
        let trial = Trial::written(text, Rules::default(), &input);
        let seen = oracle::on_every_backend(
            &trial,
            Settings::compile_time(trial.rules, LIMITS).with(hasty(8)),
        );
        assert!(
            seen.ending == Ending::Endless && seen.compiled.roots > 0,
            "{text}"
        );
    }
}

/// Code is recorded before the input ends, or after.
#[test]
fn hot_code_reads_past_the_end_by_each_rule() {
    for (eof, cells) in
        [Eof::Zero, Eof::Unchanged, Eof::Max]
            .into_iter()
            .zip([Cells::U8, Cells::U32, Cells::U16])
    {
        for input in [&[40][..], &[40; 20]] {
            let rules = Rules {
                cells,
                eof,
                ..Rules::default()
            };
            let trial = Trial {
                thresholds: hasty(30),
                ..Trial::written(",[>+++,O<-]", rules, input)
            };
            let checked = oracle::check(&trial);
            assert!(checked.ending == Ending::Finished && checked.compiled.roots > 0);
        }
    }
}
