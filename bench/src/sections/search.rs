//! Looks for the generated program that holds a build up longest, and the one that takes most memory.
//!
//! Each is timed at two small limits, which suggests what it would take at the default one. If that is
//! worse than any so far, it is run to the default limit. Every other program is a mutation of the worst.

mod shapes;

use std::fs;
use std::iter::zip;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use bf_engine::limits::Limits;
use bf_engine::options::Choice;

use super::stalls::{ENDLESS, cost};
use crate::bench::Bench;
use crate::meter::Usage;
use crate::table::{count, heading, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};
use shapes::{Dice, Program};

/// The most time that a program may take, as a multiple of [`ENDLESS`].
const MAX_TIME: f64 = 4.0;
/// The most memory that it may add beside its tape, in megabytes, and more for each byte of it.
const MAX_MEMORY: (f64, f64) = (100.0, 125e-6);
/// The cells that it may use. They fill any processor's cache.
const TAPE: u64 = 1 << 24;

const SMALL_LIMITS: [u64; 2] = [300_000_000, 900_000_000];
const DEFAULT_LIMIT: u64 = Limits::COMPILE_TIME.steps;

/// A program's time and its memory, each as a share of its bound.
type Shares = [f64; 2];

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let endless = cost(&user, "", ENDLESS)?.0.cpu;
    let shares = |program: &Program, usage: Usage| -> Shares {
        let time = usage.cpu / (MAX_TIME * endless);
        [time, usage.peak / memory_bound(program)]
    };
    let directory = bench.scratch("search")?;
    heading(
        &format!("Each generated program that is the worst so far. They are in {directory:?}"),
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

    let (start, time) = (Instant::now(), Duration::from_secs(60 * bench.minutes));
    let mut dice = Dice(bench.seed);
    let mut worst = [(); 2].map(|()| (Program::new(&mut dice), 0.0));
    let mut tried = 0;
    while start.elapsed() < time {
        let program = match tried % 4 {
            kind @ (0 | 1) => worst[kind].0.mutated(&mut dice),
            _ => Program::new(&mut dice),
        };
        tried += 1;
        let is_worst = |usage| zip(shares(&program, usage), &worst).any(|(new, old)| new > old.1);
        if !is_worst(estimate(&user, &program)?) {
            continue;
        }
        let text = program.text();
        let usage = cost(&user, &options(&program, DEFAULT_LIMIT), &text)?.0;
        if !is_worst(usage) {
            continue;
        }
        let name = format!("{tried}.b");
        fs::write(directory.join(&name), &text)?;
        let cells = [
            program.cells().word().to_owned(),
            count(text.len() as f64),
            seconds(usage.cpu),
            ratio(usage.cpu / endless),
            megabytes(usage.peak),
            ratio(usage.peak / memory_bound(&program)),
        ];
        row(&name, cells);
        for (new, old) in zip(shares(&program, usage), &mut worst) {
            if new > old.1 {
                *old = (program.clone(), new);
            }
        }
    }
    println!("\n{tried} programs were tried.");
    let within_bounds = worst.iter().all(|(_, share)| *share <= 1.0);
    ensure!(within_bounds, "a program is beyond the bounds");
    Ok(())
}

/// What `program` would take under the default limit, if it went on as it began.
fn estimate(user: &WarmCrate, program: &Program) -> Result<Usage> {
    let (text, [low, high]) = (program.text(), SMALL_LIMITS);
    let (mut usage, error) = cost(user, &options(program, high), &text)?;
    if error.is_some_and(|error| error.contains("steps")) {
        let earlier = cost(user, &options(program, low), &text)?.0;
        let per_step = usage.above(earlier).cpu / (high - low) as f64;
        usage.cpu += per_step * (DEFAULT_LIMIT - high) as f64;
    }
    Ok(usage)
}

fn options(program: &Program, steps: u64) -> String {
    let cells = program.cells().word();
    format!("cells = {cells}, max_tape = {TAPE}, max_steps = {steps};")
}

fn memory_bound(program: &Program) -> f64 {
    let tape = TAPE as f64 * program.cells().bytes() as f64 / 1e6;
    MAX_MEMORY.0 + MAX_MEMORY.1 * program.text().len() as f64 + tape
}
