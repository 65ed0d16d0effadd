//! Ten times the work should cost about ten times the time and memory, and no more.

use std::fs;

use anyhow::Result;

use super::calls::{self, Form, GREETING, HELLO};
use crate::bench::Bench;
use crate::meter::Usage;
use crate::table::{count, heading, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate, printing};

/// A call of a given size, and its output.
struct Load {
    program: String,
    input: Vec<u8>,
    output: Vec<u8>,
}

/// The unit in which [`output`] and [`tape`] count.
const THOUSAND: usize = 1000;

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let directory = bench.scratch("scaling")?;
    let embed = |load: Load| {
        let (program, input) = (directory.join("load.b"), directory.join("load.in"));
        fs::write(&program, load.program)?;
        fs::write(&input, load.input)?;
        let call =
            format!("brainfold::bf!(input = include_bytes!({input:?}); include_str!({program:?}))");
        user.added_printing(&printing(&[call]), &load.output)
    };

    heading(
        "What a debug build adds at one size, and at ten times that",
        &[
            "Grows",
            "From",
            "CPU time",
            "At ten times",
            "Growth",
            "Peak memory",
            "At ten times",
        ],
    );
    tenfold("Source, in bytes", 1_000_000, |size| embed(source(size)))?;
    tenfold("Input, in bytes", 1_000_000, |size| embed(input(size)))?;
    tenfold("Output, in bytes", 1_000_000, |size| embed(output(size)))?;
    tenfold("Tape, in cells", 1_000_000, |size| embed(tape(size)))?;
    tenfold("Calls", 1000, |size| {
        calls::measure(&user, size, Form::Tokens)
    })
}

fn tenfold(name: &str, size: usize, measure: impl Fn(usize) -> Result<Usage>) -> Result<()> {
    let (small, large) = (measure(size)?, measure(10 * size)?);
    let cells = [
        count(size as f64),
        seconds(small.cpu),
        seconds(large.cpu),
        ratio(large.cpu / small.cpu),
        megabytes(small.peak),
        megabytes(large.peak),
    ];
    row(name, cells);
    Ok(())
}

/// Greets again and again, each time on fresh cells.
fn source(bytes: usize) -> Load {
    let line = format!("{HELLO}>\n");
    let lines = bytes / line.len();
    Load {
        program: line.repeat(lines),
        input: Vec::new(),
        output: GREETING.repeat(lines).into(),
    }
}

/// Adds up its input, all but one byte of which cancels out.
fn input(bytes: usize) -> Load {
    let mut input = [b'a', b'a'.wrapping_neg()].repeat(bytes / 2);
    input.push(b'!');
    Load {
        program: ",[[->+<],]>.".to_owned(),
        input,
        output: b"!".into(),
    }
}

/// Prints each byte of its input a thousand times.
fn output(bytes: usize) -> Load {
    Load {
        program: format!(",[{},]", ".".repeat(THOUSAND)),
        input: vec![b'a'; bytes / THOUSAND],
        output: vec![b'a'; bytes],
    }
}

/// Fills a thousand cells for each byte of its input, then scans back to the first.
fn tape(cells: usize) -> Load {
    Load {
        program: format!(">,[{}>,]<[<]>.", ">+".repeat(THOUSAND - 1)),
        input: vec![b'a'; cells / THOUSAND],
        output: b"a".into(),
    }
}
