//! What `bf!` adds to a default debug build, against the baseline and the peers.

use anyhow::Result;

use crate::baseline;
use crate::bench::Bench;
use crate::table::{heading, mean, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};

/// Shown, but kept out of the means: a closed form makes its time next to nothing.
const OUTLIER: &str = "euler5-32";

/// What a build adds is a difference of two noisy times. Less than this counts as this, so that
/// noise cannot flatter a mean.
const RESOLUTION: f64 = 0.05;

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let rivals: Vec<_> = (["Baseline"].into_iter())
        .chain(bench.peers.iter().map(|peer| peer.name.as_str()))
        .collect();
    let last = (!bench.peers.is_empty()).then_some("`bf!` ÷ faster peer");
    heading(
        "CPU time that `bf!` adds to a debug build",
        &[&["Program", "`bf!`"], &rivals[..], last.as_slice()].concat(),
    );

    // For each column after ours, our time divided by its time on each program.
    let mut ratios = vec![Vec::new(); rivals.len() + last.iter().len()];
    for case in bench.programs(|case| case.benchmark || case.name == OUTLIER)? {
        let ours = user.added_by(&case)?.cpu.max(RESOLUTION);
        let baseline = case.has_baseline().then(|| baseline::measure(bench, &case));
        let mut times = vec![baseline.transpose()?.map(|usage| usage.cpu)];
        for peer in &bench.peers {
            times.push(Some(peer.measure(bench, &case)?.cpu));
        }
        let faster = times[1..].iter().flatten().copied().reduce(f64::min);

        let cells = times
            .iter()
            .map(|time| time.map(seconds).unwrap_or_default());
        let against_faster = faster.map(|faster| ratio(ours / faster));
        row(
            &case.name,
            [seconds(ours)]
                .into_iter()
                .chain(cells)
                .chain(against_faster),
        );

        if case.benchmark {
            for (column, time) in ratios.iter_mut().zip(times.into_iter().chain([faster])) {
                column.extend(time.map(|time| ours / time));
            }
        }
    }
    row(
        &format!("**`bf!` ÷ column, geometric mean without {OUTLIER}**"),
        ([String::new()].into_iter()).chain(ratios.into_iter().map(|column| ratio(mean(column)))),
    );
    Ok(())
}
