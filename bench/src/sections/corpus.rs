//! The time and memory that each program of the corpus adds to a default debug build.

use anyhow::Result;

use crate::bench::Bench;
use crate::table::{heading, megabytes, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        "What each program adds to a debug build",
        &["Program", "CPU time", "Peak memory"],
    );
    let (mut slowest, mut largest) = (0.0, 0.0);
    for case in bench.programs(|_| true)? {
        let added = user.added_by(&case)?;
        row(&case.name, [seconds(added.cpu), megabytes(added.peak)]);
        slowest = added.cpu.max(slowest);
        largest = added.peak.max(largest);
    }
    row("**Most**", [seconds(slowest), megabytes(largest)]);
    Ok(())
}
