//! What long calls cost after an unrelated edit, once their results are stored.

use anyhow::Result;

use crate::bench::Bench;
use crate::meter;
use crate::table::{heading, row, seconds};
use crate::user_crate::{Action, Dependencies, Profile, WarmCrate, embedding, printing};

pub fn run(bench: &Bench) -> Result<()> {
    let cases = bench.programs(|case| matches!(&*case.name, "mandelbrot" | "selfint"))?;
    if cases.is_empty() {
        return Ok(());
    }
    let names: Vec<_> = cases.iter().map(|case| &*case.name).collect();
    let source = printing(&cases.iter().map(embedding).collect::<Vec<_>>());
    let expected: Vec<_> = cases.iter().flat_map(|case| case.output.clone()).collect();

    let warm = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        &format!("What {} add after an unrelated edit", names.join(" and ")),
        &["Command", "CPU time"],
    );
    let unstored = warm.added_printing(&source, &expected)?;
    row("`cargo build`, with no store", [seconds(unstored.cpu)]);
    for action in [Action::Build, Action::Check, Action::Clippy] {
        let added = warm.added_to_edit(action, &source)?;
        meter::checked(&mut warm.user.binary()?, &expected)?;
        row(&format!("`cargo {}`", action.word()), [seconds(added.cpu)]);
    }
    Ok(())
}
