//! What every section shares: the user's choices, and where things are.

use std::fs;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::corpus::{self, Case, Language};
use crate::meter::Usage;
use crate::peer::Peer;

/// A measurement that has taken this many seconds is not repeated further.
const PATIENCE: f64 = 8.0;

#[derive(clap::Args)]
pub struct Bench {
    /// Measure only these programs of the corpus and cases of the languages
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<String>,

    /// Keep the fastest of this many runs. Slow measurements get fewer
    #[arg(long, value_name = "N", default_value = "3")]
    pub repeat: NonZeroU32,

    /// How long `search` goes on
    #[arg(long, value_name = "N", default_value = "5")]
    pub minutes: u64,

    /// Which programs `search` tries
    #[arg(long, value_name = "N", default_value = "0")]
    pub seed: u64,

    /// Another engine to time, such as 'tritium=tritium -b{bits} -z -q {file}'
    #[arg(long = "peer", value_name = "NAME=COMMAND")]
    pub peers: Vec<Peer>,

    /// A checkout of the released version, to compare `engine` and `clean` with
    #[arg(long, value_name = "DIR")]
    pub released: Option<PathBuf>,

    /// The directory that holds corpus/, workloads/ and languages/ [default: ../shared]
    #[arg(long, value_name = "DIR")]
    shared: Option<PathBuf>,
}

impl Bench {
    /// Refuses a misspelt name before anything is built.
    pub fn check(&self) -> Result<()> {
        if self.only.is_empty() {
            return Ok(());
        }
        let mut known = corpus::programs(&self.shared()?)?;
        known.extend(corpus::workloads(&self.shared()?)?);
        for language in Language::ALL {
            known.extend(language.cases(&self.shared()?)?);
        }
        for name in &self.only {
            let found = known.iter().any(|case| case.name == *name);
            ensure!(found, "no program or case is called `{name}`");
        }
        Ok(())
    }

    pub fn workspace(&self) -> &'static Path {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        bench.parent().expect("the benchmark lies in the workspace")
    }

    /// A directory that lasts between runs, so that brainfold is built only when it has changed.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let directory = self.workspace().join("target/bench").join(name);
        fs::create_dir_all(&directory)?;
        Ok(directory)
    }

    fn shared(&self) -> Result<PathBuf> {
        Ok(match &self.shared {
            Some(directory) => std::path::absolute(directory)?,
            None => self.workspace().join("../shared"),
        })
    }

    /// The programs of the corpus that both the section and the user want.
    pub fn programs(&self, wanted: impl Fn(&Case) -> bool) -> Result<Vec<Case>> {
        let mut programs = corpus::programs(&self.shared()?)?;
        programs.retain(|case| wanted(case) && self.chose(case));
        Ok(programs)
    }

    /// The workloads that the user wants.
    pub fn workloads(&self) -> Result<Vec<Case>> {
        let mut workloads = corpus::workloads(&self.shared()?)?;
        workloads.retain(|case| self.chose(case));
        Ok(workloads)
    }

    /// One of the programs that `stalls.py` writes.
    pub fn stall(&self, name: &str) -> Result<String> {
        let (script, directory) = (self.shared()?.join("stalls.py"), self.scratch("stalls")?);
        let mut python = Command::new("python3");
        let status = python.arg(&script).current_dir(&directory).status();
        ensure!(
            status.context("cannot run python3")?.success(),
            "{script:?} failed"
        );
        Ok(fs::read_to_string(
            directory.join(name).with_extension("b"),
        )?)
    }

    /// The cases of a language that the user wants.
    pub fn cases(&self, language: Language) -> Result<Vec<Case>> {
        let mut cases = language.cases(&self.shared()?)?;
        cases.retain(|case| self.chose(case));
        Ok(cases)
    }

    fn chose(&self, case: &Case) -> bool {
        self.only.is_empty() || self.only.contains(&case.name)
    }

    /// The least of several measurements, since noise only ever adds.
    pub fn best(&self, mut measure: impl FnMut() -> Result<Usage>) -> Result<Usage> {
        let start = Instant::now();
        let mut best = measure()?;
        for _ in 1..self.repeat.get() {
            if start.elapsed().as_secs_f64() > PATIENCE {
                break;
            }
            best = best.least(measure()?);
        }
        Ok(best)
    }
}
