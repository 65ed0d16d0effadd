//! Looks for the generated program that holds a build up longest, and the one that takes most memory.
//!
//! Each is timed at two small limits, which tells what it would take at the default one. Every other
//! program is a mutation of the worst so far. The worst two are then run to the default limit.

mod shapes;

use std::fs;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use bf_engine::limits::Limits;
use bf_engine::options::Choice;

use super::stalls::{ENDLESS, cost};
use crate::bench::Bench;
use crate::table::{count, heading, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};
use shapes::{Dice, Program};

/// The most time that a program may take, as a multiple of [`ENDLESS`].
const MAX_TIME: f64 = 4.0;
/// The most memory that it may add beside its tape, in megabytes, and more for each byte of it.
const MAX_MEMORY: (f64, f64) = (100.0, 125e-6);
/// The cells that it may use. They fill any processor's cache.
const TAPE: u64 = 1 << 24;

/// The files of the worst so far, by time and by memory.
const WORST: [&str; 2] = ["slowest.b", "largest.b"];

const SMALL_LIMITS: [u64; 2] = [300_000_000, 900_000_000];
const DEFAULT_LIMIT: u64 = Limits::COMPILE_TIME.steps;

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let endless = cost(&user, "", ENDLESS)?.0.cpu;
    let directory = bench.scratch("search")?;
    let (start, time) = (Instant::now(), Duration::from_secs(60 * bench.minutes));
    let mut dice = Dice(bench.seed);
    let mut worst = [(); 2].map(|()| (Program::new(&mut dice), 0.0));
    let mut tried = 0;
    while start.elapsed() < time {
        let program = match tried % 4 {
            kind @ (0 | 1) => worst[kind].0.mutated(&mut dice),
            _ => Program::new(&mut dice),
        };
        let [seconds, memory] = estimate(&user, &program)?;
        for (kind, figure) in [seconds / endless, memory].into_iter().enumerate() {
            if figure > worst[kind].1 {
                worst[kind] = (program.clone(), figure);
                fs::write(directory.join(WORST[kind]), program.text())?;
                let (name, cells) = (WORST[kind], program.cells().word());
                eprintln!("{name}, in {cells} cells: about {figure:.2}");
            }
        }
        tried += 1;
    }

    heading(
        &format!("The worst of {tried} generated programs, which are in {directory:?}"),
        &[
            "Program",
            "Cells",
            "Bytes",
            "CPU time",
            &format!("÷ `{ENDLESS}`"),
            "Peak memory",
            "÷ its bound",
        ],
    );
    let mut within_bounds = true;
    for (name, (program, _)) in WORST.into_iter().zip(worst) {
        let text = program.text();
        let usage = cost(&user, &options(&program, DEFAULT_LIMIT), &text)?.0;
        let (time, memory) = (usage.cpu / endless, usage.peak / memory_bound(&program));
        within_bounds &= time <= MAX_TIME && memory <= 1.0;
        let (cells, bytes) = (program.cells().word().to_owned(), count(text.len() as f64));
        row(
            name,
            [
                cells,
                bytes,
                seconds(usage.cpu),
                ratio(time),
                megabytes(usage.peak),
                ratio(memory),
            ],
        );
    }
    ensure!(within_bounds, "a program is beyond the bounds");
    Ok(())
}

/// The seconds that `program` would take under the default limit, and its share of its bound on memory.
fn estimate(user: &WarmCrate, program: &Program) -> Result<[f64; 2]> {
    let (text, [low, high]) = (program.text(), SMALL_LIMITS);
    let (later, error) = cost(user, &options(program, high), &text)?;
    let mut seconds = later.cpu;
    if error.is_some_and(|error| error.contains("steps")) {
        let earlier = cost(user, &options(program, low), &text)?.0;
        let per_step = later.above(earlier).cpu / (high - low) as f64;
        seconds += per_step * (DEFAULT_LIMIT - high) as f64;
    }
    Ok([seconds, later.peak / memory_bound(program)])
}

fn options(program: &Program, steps: u64) -> String {
    let cells = program.cells().word();
    format!("cells = {cells}, max_tape = {TAPE}, max_steps = {steps};")
}

fn memory_bound(program: &Program) -> f64 {
    let tape = TAPE as f64 * program.cells().bytes() as f64 / 1e6;
    MAX_MEMORY.0 + MAX_MEMORY.1 * program.text().len() as f64 + tape
}
