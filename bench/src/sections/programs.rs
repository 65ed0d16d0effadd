//! `bf_compile!` and `bf_rules!`: how fast their code runs, and how long it takes to build.

use anyhow::{Context, Result, ensure};
use bf_engine::Rules;
use bf_engine::emit::Emitter;
use bf_engine::limits::Limits;
use bf_engine::options::Faults;
use bf_engine::source::Sources;

use crate::baseline;
use crate::bench::Bench;
use crate::corpus::Case;
use crate::meter::Usage;
use crate::table::{count, heading, mean, megabytes, ratio, row, seconds, short_seconds, summary};
use crate::user_crate::{Dependencies, Profile, UserCrate, WarmCrate, options, running};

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

/// Whether `bf_compile!` leaves nothing of a program to run.
fn ends_while_compiling(case: &Case) -> Result<bool> {
    let emitter = Emitter {
        code: &case.code()?,
        sources: &Sources::default(),
        rules: Rules {
            cells: case.cells,
            eof: case.eof,
            ..Rules::default()
        },
        limits: Limits::RUN_TIME,
        faults: Faults::Print,
    };
    Ok(emitter.ends_while_compiling())
}

/// How fast programs run.
pub fn release(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Release)?.user;
    compiled_against_peers(bench, &user)?;
    pasted_against_the_baseline(bench, &user)
}

fn compiled_against_peers(bench: &Bench, user: &UserCrate) -> Result<()> {
    let mut columns = vec!["Program", "Build", "`bf_compile!`"];
    columns.extend(bench.peers.iter().map(|peer| peer.name.as_str()));
    heading(
        "CPU time of `bf_compile!` in a release build",
        &[&columns[..], &["÷ faster peer"]].concat(),
    );
    let mut ratios = Vec::new();
    let programs = bench.programs(Case::has_baseline)?;
    for case in programs.into_iter().chain(bench.workloads()?) {
        ensure!(
            !ends_while_compiling(&case)?,
            "{} ends while it is compiled, so no run is left to time",
            case.name
        );
        let build = user.build(&compiled(&case))?.cpu;
        let time = bench.best(|| case.run(&mut user.binary()?))?.cpu;
        let peers = (bench.peers.iter()).map(|peer| Ok(bench.best(|| peer.measure(&case))?.cpu));
        let peers: Vec<_> = peers.collect::<Result<_>>()?;
        let against_faster = (peers.iter().copied().reduce(f64::min)).map(|faster| time / faster);
        let cells = [build, time].into_iter().chain(peers).map(short_seconds);
        row(&case.name, cells.chain(against_faster.map(ratio)));
        ratios.extend(against_faster);
    }
    summary(columns.len() - 1, ratios);
    Ok(())
}

fn pasted_against_the_baseline(bench: &Bench, user: &UserCrate) -> Result<()> {
    heading(
        "CPU time of `bf_rules!` in a release build",
        &["Program", "Baseline", "`bf_rules!`", "÷ baseline"],
    );
    let mut ratios = Vec::new();
    for case in bench.programs(Case::has_baseline)? {
        let baseline = baseline::measure(bench, &case)?.cpu;
        user.build(&pasted(&case)?)?;
        let time = bench.best(|| case.run(&mut user.binary()?))?.cpu;
        let cells = [seconds(baseline), seconds(time), ratio(time / baseline)];
        row(&case.name, cells);
        ratios.push(time / baseline);
    }
    let cells = [String::new(), String::new(), ratio(mean(ratios))];
    row("**Geometric mean**", cells);
    Ok(())
}

/// A program that is hard on a build.
struct Large {
    name: String,
    commands: usize,
    main: String,
    /// Its case of the corpus, against which its release binary is checked.
    case: Option<Case>,
}

fn large_programs(bench: &Bench) -> Result<Vec<Large>> {
    let mut programs = Vec::new();
    for case in bench.programs(|case| ["mandelbrot", "lostkng"].contains(&&*case.name))? {
        let (form, main) = match &*case.name {
            "mandelbrot" => (" as tokens in `bf_rules!`", pasted(&case)?),
            _ => ("", compiled(&case)),
        };
        programs.push(Large {
            name: format!("{}{form}", case.name),
            commands: case.code()?.commands().len(),
            main,
            case: Some(case),
        });
    }
    let nested = format!(",{}{}", "[>,".repeat(4000), "<]".repeat(4000));
    for (name, text) in [
        ("flat-io", bench.stall("flat-io")?),
        ("flat-io, ten times", bench.stall("flat-io")?.repeat(10)),
        ("many-io-loops", bench.stall("many-io-loops")?),
        ("prints-text", bench.stall("prints-text")?),
        ("loops 4,000 deep", nested),
    ] {
        programs.push(Large {
            name: name.to_owned(),
            commands: text.len(),
            main: running(&format!("brainfold::bf_compile!({text:?})")),
            case: None,
        });
    }
    Ok(programs)
}

/// How long programs take to build, in both profiles.
pub fn debug(bench: &Bench) -> Result<()> {
    let user = |profile| WarmCrate::new(bench, Dependencies::Default, profile);
    let (debug, release) = (user(Profile::Debug)?.user, user(Profile::Release)?.user);
    let mut columns = vec!["Program", "Commands"];
    columns.extend(["Debug", "Peak memory", "Release", "Peak memory"]);
    heading(
        "CPU time to build a crate with one large `Program`",
        &columns,
    );
    for program in large_programs(bench)? {
        let measure = |user: &UserCrate| -> Result<Usage> {
            let usage = bench.best(|| user.build(&program.main));
            usage.with_context(|| program.name.clone())
        };
        let figures = |usage: Usage| [seconds(usage.cpu), megabytes(usage.peak)];
        let mut cells = vec![count(program.commands as f64)];
        cells.extend(figures(measure(&debug)?));
        cells.extend(figures(measure(&release)?));
        if let Some(case) = &program.case {
            case.run(&mut release.binary()?)?;
        }
        row(&program.name, cells);
    }
    Ok(())
}
