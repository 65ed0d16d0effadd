//! The benchmark: builds and runs programs as a user would, checks each output, and prints
//! Markdown tables.

mod baseline;
mod bench;
mod corpus;
mod meter;
mod peer;
mod sections;
mod table;
mod user_crate;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::bench::Bench;
use crate::sections::Section;

/// Measures brainfold and prints Markdown tables. Needs gcc, and an idle machine.
#[derive(Parser)]
struct Arguments {
    /// The tables to make [default: all]
    sections: Vec<Section>,

    #[command(flatten)]
    bench: Bench,
}

fn main() -> Result<ExitCode> {
    if let Some(status) = meter::serve() {
        return status;
    }
    let Arguments { sections, bench } = Arguments::parse();
    bench.check()?;
    let sections = match sections.as_slice() {
        [] => Section::value_variants(),
        chosen => chosen,
    };

    // One failure should not cost the minutes that the other tables took.
    let mut status = ExitCode::SUCCESS;
    for section in sections {
        if let Err(error) = section.run(&bench) {
            eprintln!("error: {error:#}");
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
