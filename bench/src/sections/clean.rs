//! What depending on brainfold costs in a clean debug build, beside `serde` with `derive`.

use std::fs;

use anyhow::Result;

use crate::bench::Bench;
use crate::meter::{self, Usage};
use crate::table::{heading, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, UserCrate, printing, running};

const DERIVING: &str = r#"#[derive(serde::Serialize, serde::Deserialize)]
    pub struct Point { x: i32, y: i32 }
    fn main() { print!("\x01"); }"#;

pub fn run(bench: &Bench) -> Result<()> {
    let columns = ["Features", "CPU time", "Elapsed", "CPU time ÷ `serde`"];
    heading("A clean debug build", &columns);
    let procedural = &*printing(&["brainfold::bf!(+.)"]);
    let declarative = &*running("brainfold::bf_rules!(+.)");
    let crates = [
        ("`serde` with `derive`", Dependencies::SerdeDerive, DERIVING),
        ("Without `macros`", Dependencies::WithoutMacros, declarative),
        ("Without `jit`", Dependencies::WithoutJit, procedural),
        ("Default", Dependencies::Default, procedural),
        ("With `languages`", Dependencies::WithLanguages, procedural),
        ("With `script`", Dependencies::WithScript, procedural),
    ];
    // A build is long enough for the machine's load to change, so the crates take turns.
    let mut least = vec![None; crates.len()];
    for _ in 0..bench.repeat.get() {
        for (&(_, dependencies, source), least) in crates.iter().zip(&mut least) {
            let usage = build(bench, dependencies, source)?;
            *least = Some(usage.least(least.unwrap_or(usage)));
        }
    }
    let mut serde = None;
    for ((features, ..), usage) in crates.into_iter().zip(least.into_iter().flatten()) {
        let against_serde = ratio(usage.cpu / *serde.get_or_insert(usage.cpu));
        row(
            features,
            [seconds(usage.cpu), seconds(usage.wall), against_serde],
        );
    }
    Ok(())
}

fn build(bench: &Bench, dependencies: Dependencies, source: &str) -> Result<Usage> {
    fs::remove_dir_all(bench.scratch("clean")?)?;
    let user = UserCrate::new(bench, bench.scratch("clean")?, dependencies, Profile::Debug)?;
    let usage = user.build(source)?;
    meter::checked(&mut user.binary()?, &[1])?;
    Ok(usage)
}
