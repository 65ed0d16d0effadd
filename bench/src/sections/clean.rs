//! What depending on brainfold costs in a clean debug build.

use std::fs;

use anyhow::Result;

use crate::bench::Bench;
use crate::meter;
use crate::table::{heading, row, seconds};
use crate::user_crate::{Dependencies, Profile, UserCrate, printing, running};

pub fn run(bench: &Bench) -> Result<()> {
    heading("A clean debug build", &["Features", "CPU time", "Elapsed"]);
    let procedural = printing(&["brainfold::bf!(+.)"]);
    let declarative = running("brainfold::bf_rules!(+.)");
    for (features, dependencies, source) in [
        (
            "Without `macros`",
            Dependencies::WithoutMacros,
            &declarative,
        ),
        ("Without `jit`", Dependencies::WithoutJit, &procedural),
        ("Default", Dependencies::Default, &procedural),
        ("With `languages`", Dependencies::WithLanguages, &procedural),
    ] {
        let usage = bench.best(|| {
            fs::remove_dir_all(bench.scratch("clean")?)?;
            let user =
                UserCrate::new(bench, bench.scratch("clean")?, dependencies, Profile::Debug)?;
            let usage = user.build(source)?;
            meter::checked(&mut user.binary()?, &[1])?;
            Ok(usage)
        })?;
        row(features, [seconds(usage.cpu), seconds(usage.wall)]);
    }
    Ok(())
}
