//! The tables, one a file.

mod calls;
mod clean;
mod const_fn;
mod corpus;
mod course;
mod edits;
mod engine;
mod languages;
mod programs;
mod scaling;
mod script;
mod search;
mod stalls;
mod streams;
mod tables;

use anyhow::Result;

use crate::bench::Bench;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Section {
    /// What `bf!` adds to a debug build, against the peers
    Engine,
    /// The same constants from brainfold and from `const fn`
    ConstFn,
    /// Programs that are made to hold a build up
    Stalls,
    /// A seeded search for more such programs
    Search,
    /// The time and memory that each program of the corpus adds
    Corpus,
    /// A thousand small calls in one crate
    Calls,
    /// Clean builds, by feature
    Clean,
    /// Long calls after an unrelated edit
    Edits,
    /// Large tables in `bf_array!`
    Tables,
    /// `Script` against `brainfold run`
    Script,
    /// `bf_compile!` and `bf_rules!` in release, against the baseline
    Release,
    /// Large programs in `bf_compile!` and `bf_rules!`, built in debug
    Debug,
    /// A long stream through each way to run a program
    Streams,
    /// The size, commands executed and build time of each case of each language
    Languages,
    /// Ten times the source, input, output, tape and calls
    Scaling,
    /// The techniques of the course, side by side
    Course,
}

impl Section {
    pub fn run(self, bench: &Bench) -> Result<()> {
        match self {
            Self::Engine => engine::run(bench),
            Self::ConstFn => const_fn::run(bench),
            Self::Stalls => stalls::run(bench),
            Self::Search => search::run(bench),
            Self::Corpus => corpus::run(bench),
            Self::Calls => calls::run(bench),
            Self::Clean => clean::run(bench),
            Self::Edits => edits::run(bench),
            Self::Tables => tables::run(bench),
            Self::Script => script::run(bench),
            Self::Release => programs::release(bench),
            Self::Debug => programs::debug(bench),
            Self::Streams => streams::run(bench),
            Self::Languages => languages::run(bench),
            Self::Scaling => scaling::run(bench),
            Self::Course => course::run(bench),
        }
    }
}
