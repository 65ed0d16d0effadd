//! `bf_compile!` and `bf_rules!`: how fast their code runs, and how long it takes to build.

use anyhow::Result;

use crate::baseline;
use crate::bench::Bench;
use crate::corpus::Case;
use crate::table::{count, heading, mean, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate, options, running};

fn compiled(case: &Case) -> String {
    let (options, program) = (options(case, Vec::new()), &case.program);
    running(&format!(
        "brainfold::bf_compile!({options} include_bytes!({program:?}))"
    ))
}

fn pasted(case: &Case) -> Result<String> {
    let tokens: String = (case.code()?.commands().iter())
        .filter_map(|command| command.symbol().map(char::from))
        .collect();
    let options = options(case, Vec::new());
    Ok(running(&format!(
        "brainfold::bf_rules!({options} {tokens})"
    )))
}

pub fn release(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Release)?;
    heading(
        "CPU time of a `Program` in a release build",
        &["Program", "Baseline", "`bf_compile!`", "`bf_rules!`"],
    );
    let mut ratios = [Vec::new(), Vec::new()];
    for case in bench.programs(Case::has_baseline)? {
        let baseline = baseline::measure(bench, &case)?.cpu;
        let mut cells = vec![seconds(baseline)];
        for (source, ratios) in [compiled(&case), pasted(&case)?].iter().zip(&mut ratios) {
            user.user.build(source)?;
            let time = bench.best(|| case.run(&mut user.user.binary()?))?.cpu;
            cells.push(seconds(time));
            ratios.push(time / baseline);
        }
        row(&case.name, cells);
    }
    let [compile, rules] = ratios.map(|ratios| ratio(mean(ratios)));
    row(
        "**÷ baseline, geometric mean**",
        [String::new(), compile, rules],
    );
    Ok(())
}

pub fn debug(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        "What a large `Program` adds to a debug build",
        &["Program", "Commands", "CPU time", "Peak memory"],
    );
    let measure = |case: &Case, form: &str, source: String| -> Result<()> {
        let added = user.added(&source)?;
        case.run(&mut user.user.binary()?)?;
        let commands = count(case.code()?.commands().len() as f64);
        let name = format!("{} {form}", case.name);
        row(&name, [commands, seconds(added.cpu), megabytes(added.peak)]);
        Ok(())
    };
    for case in bench.programs(|case| case.name == "mandelbrot")? {
        measure(&case, "as tokens in `bf_rules!`", pasted(&case)?)?;
    }
    for case in bench.programs(|case| case.name == "lostkng")? {
        measure(&case, "in `bf_compile!`", compiled(&case))?;
    }
    Ok(())
}
