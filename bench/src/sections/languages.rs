//! Each case of each language: the Brainfuck that it becomes, and what it adds to a build.

use std::fs;

use anyhow::{Context, Result, anyhow, ensure};
use bf_engine::diagnostic::Diagnostic;
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::{Rules, reference};

use crate::bench::Bench;
use crate::corpus::{Case, Language};
use crate::table::{count, heading, mean, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::WithLanguages, Profile::Debug)?;
    (Language::ALL.into_iter()).try_for_each(|language| table(bench, &user, language))
}

fn table(bench: &Bench, user: &WarmCrate, language: Language) -> Result<()> {
    let cases = bench.cases(language)?;
    if cases.is_empty() {
        return Ok(());
    }
    let (size_column, executed_column) = match language {
        Language::Basm => ("optimised_size", "optimised_steps"),
        Language::BrainFix => ("reconstructed_bf_size", "reconstructed_bf_steps"),
        Language::Pythonic => ("upstream_bf_size", "upstream_bf_steps"),
    };
    heading(
        language.name(),
        &[
            "Case",
            "Commands",
            "÷ original",
            "Executed",
            "÷ original",
            "Adds to a debug build",
        ],
    );
    let mut ratios = Vec::new();
    for case in cases {
        let (size, executed) = count_commands(&case).with_context(|| case.name.clone())?;
        let size_ratio = size / case.figure(size_column)?;
        let executed_ratio = executed / case.figure(executed_column)?;
        let added = seconds(user.added_by(&case)?.cpu);
        let executed_cell = format!("{executed_ratio:.3}");
        row(
            &case.name,
            [
                count(size),
                ratio(size_ratio),
                count(executed),
                executed_cell,
                added,
            ],
        );
        ratios.push((size_ratio, executed_ratio));
    }
    let size = ratio(mean(ratios.iter().map(|ratios| ratios.0)));
    let executed = format!("{:.3}", mean(ratios.iter().map(|ratios| ratios.1)));
    row(
        "**Geometric mean**",
        ["", &size, "", &executed, ""].map(str::to_owned),
    );
    Ok(())
}

/// How many commands a case compiles to, and how many the reference interpreter executes.
fn count_commands(case: &Case) -> Result<(f64, f64)> {
    let cause = |error: Diagnostic| anyhow!(error.cause);
    let lang = Lang::of_file(&case.program).context("its extension names no language")?;
    let mut sources = Sources::default();
    sources.add_file(&case.program).map_err(cause)?;
    let compiled = bf_lang::compile(lang, &mut sources, Rules::default()).map_err(cause)?;

    let input = case.input.as_ref().map(fs::read).transpose()?;
    let mut host = Buffers::new(input.as_deref().unwrap_or_default());
    let outcome = reference::run(
        &compiled.code,
        Rules::default(),
        Limits::RUN_TIME,
        &mut host,
    );
    ensure!(host.output == case.output, "the output is wrong");
    Ok((compiled.code.commands().len() as f64, outcome.steps as f64))
}
