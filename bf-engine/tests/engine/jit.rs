//! Machine code and the interpreter give the reference's output, and the same steps and errors.

use std::cell::Cell;
use std::thread;

use bf_engine::limits::Limits;
use bf_engine::{Cells, Rules, Settings};
use bf_trials::oracle::{self, Ending};
use bf_trials::programs::{Focus, Trial};
use bf_trials::thresholds::hasty;
use bf_trials::{seeded, tier};

/// Returns how many of the programs ran hot code.
fn agree(cases: u32, focus: Focus) -> u32 {
    let (certain, hot) = (Cell::new(0), Cell::new(0));
    seeded::check(cases, seeded::trials(focus), |trial| {
        let checked = oracle::check(&trial);
        certain.set(certain.get() + u32::from(checked.ending.is_certain()));
        hot.set(hot.get() + u32::from(checked.compiled.ran.interpreted > 0));
    });
    assert!(certain.get() > cases / 5, "few programs of {focus:?} end");
    hot.get()
}

/// The same for `cases` programs of each focus, side by side.
fn all_agree(cases: u32) -> u32 {
    thread::scope(|scope| {
        let runs = Focus::ALL.map(|focus| scope.spawn(move || agree(cases, focus)));
        runs.into_iter().map(|run| run.join().unwrap()).sum()
    })
}

/// Where this holds, the oracle fails a run that falls back to the interpreter.
#[test]
#[cfg(all(feature = "jit", target_os = "linux", target_pointer_width = "64"))]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn there_is_machine_code() {
    assert!(bf_engine::Backend::Native.is_native());
}

#[test]
fn generated_programs_agree() {
    let cases = tier::cases(45, 300);
    let hot = all_agree(cases);
    assert!(hot > cases * 10 / 3, "only {hot} programs turned hot");
}

#[test]
#[ignore = "takes minutes, and is best run with --release"]
fn a_million_programs_agree() {
    all_agree(1_000_000_u32.div_ceil(Focus::ALL.len() as u32));
}

#[test]
fn each_limit_is_met_at_the_same_point() {
    let limits = (0..3000_u64, 1..80_u64, 0..40_u64);
    let cases = (seeded::trials(Focus::Anything), limits);
    seeded::check(
        tier::cases(200, 500),
        cases,
        |(trial, (steps, tape, output))| {
            let settings = Settings::run_time(
                trial.rules,
                Limits {
                    steps,
                    tape,
                    output,
                },
            );
            let seen = oracle::on_every_backend(&trial, settings.with(trial.thresholds));
            assert!(seen.steps <= steps && seen.tape <= tape && seen.output.len() as u64 <= output);
        },
    );
}

fn moves(distance: i32) -> String {
    (if distance < 0 { "<" } else { ">" }).repeat(distance.unsigned_abs() as usize)
}

fn with_cells(cells: Cells) -> Rules {
    Rules {
        cells,
        ..Rules::default()
    }
}

/// Each length ends in another lane of a vector, and the zeros between the lanes must not count.
#[test]
fn scans_stop_in_every_lane() {
    for cells in [Cells::U8, Cells::U16, Cells::U32] {
        for stride in [1, 2, 3, 4, 5, 8, 9, 16, 17, -1, -2, -3, -4, -7, -16, -33] {
            let (on, back) = (moves(stride), moves(-stride));
            // Each turn walks the trail, marks its end, and walks back.
            for walk in [
                format!(",[{on}{on}[{on}]+[{back}]{back}-]{on}{on}[{on}]O"),
                format!(",[{on}-{on}[{on}]++[-{back}+]{back}-]{on}{on}[{on}]O"),
            ] {
                let turns = 72 / stride.unsigned_abs() as u8 + 8;
                let trial = Trial::written(&walk, with_cells(cells), &[turns]);
                assert_eq!(oracle::check(&trial).ending, Ending::Finished, "{trial:?}");
            }
        }
    }
}

/// Each encoding of an offset has its own range.
#[test]
fn far_cells_are_reached() {
    for cells in [Cells::U8, Cells::U16, Cells::U32] {
        for far in [
            31, 32, 64, 65, 127, 128, 129, 256, 257, 1024, 4095, 4096, 5000,
        ] {
            for (on, back) in [(moves(far), moves(-far)), (moves(-far), moves(far))] {
                let text = format!(",[-{on}+O{back}]{on}[-{back}+{on}]{back}[O{on}]");
                let trial = Trial::written(&text, with_cells(cells), &[2]);
                assert_eq!(oracle::check(&trial).ending, Ending::Finished);
            }
        }
    }
}

/// AArch64's conditional jumps reach a megabyte.
#[test]
fn a_huge_loop_runs() {
    let body = format!("{}{}", ">+".repeat(100_000), "<".repeat(100_000));
    let trial = Trial::written(&format!(",[-{body}O]>O"), Rules::default(), &[3]);
    let settings = Settings::run_time(trial.rules, Limits::RUN_TIME).with(hasty(0));
    assert_eq!(
        oracle::on_every_backend(&trial, settings).output,
        b"(2)(1)(0)(3)"
    );
}
