//! What `bf!` adds to a default debug build, against the peers.

use std::iter::zip;

use anyhow::Result;

use crate::bench::Bench;
use crate::corpus::Case;
use crate::table::{heading, ratio, row, short_seconds, summary};
use crate::user_crate::{Dependencies, Profile, WarmCrate};

/// A closed form makes their time next to nothing, so a ratio would only measure the program.
const CLOSED_FORMS: [&str; 3] = ["euler5-32", "pidigits16", "prime16"];

/// The machine's load changes, so the engines take turns this many times.
const ROUNDS: u32 = 3;

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let released = WarmCrate::released(bench)?;
    let mut columns = vec!["Program", "`bf!`"];
    columns.extend(released.iter().map(|_| "`bf!`, released"));
    let first_peer = columns.len() - 1;
    columns.extend(bench.peers.iter().map(|peer| peer.name.as_str()));
    let is_closed = |case: &Case| CLOSED_FORMS.contains(&&*case.name);
    let round = |case: &Case| -> Result<Vec<f64>> {
        let peers = (bench.peers.iter()).map(|peer| Ok(bench.best(|| peer.measure(case))?.cpu));
        let ours = [&user].into_iter().chain(&released);
        ours.map(|user| user.time_of(case)).chain(peers).collect()
    };
    let measure = |case: &Case| {
        (1..ROUNDS).try_fold(round(case)?, |least, _| -> Result<Vec<f64>> {
            Ok(zip(least, round(case)?).map(|(a, b)| a.min(b)).collect())
        })
    };

    heading(
        "CPU time that `bf!` adds to a debug build",
        &[&columns[..], &["`bf!` ÷ faster peer"]].concat(),
    );
    let mut ratios = Vec::new();
    let programs = bench.programs(|case| case.benchmark && !is_closed(case))?;
    for case in programs.into_iter().chain(bench.workloads()?) {
        let times = measure(&case)?;
        let faster = times[first_peer..].iter().copied().reduce(f64::min);
        let against_faster = faster.map(|faster| times[0] / faster);
        let cells = times.into_iter().map(short_seconds);
        row(&case.name, cells.chain(against_faster.map(ratio)));
        ratios.extend(against_faster);
    }
    summary(columns.len() - 1, ratios);

    heading("The same, for programs with closed forms", &columns);
    for case in bench.programs(is_closed)? {
        row(&case.name, measure(&case)?.into_iter().map(short_seconds));
    }
    Ok(())
}
