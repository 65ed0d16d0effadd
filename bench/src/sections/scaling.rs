//! Ten times the work should cost about ten times the time and memory, and no more.

use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::Result;

use super::calls::{self, Form, GREETING, HELLO};
use crate::bench::Bench;
use crate::meter::{self, Usage, metered};
use crate::table::{count, heading, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate, build_command_line, printing};

/// A call of a given size, and its output.
struct Load {
    program: String,
    input: Vec<u8>,
    output: Vec<u8>,
}

impl Load {
    /// Writes the program and its input to files, and returns their paths.
    fn save(&self, bench: &Bench) -> Result<[PathBuf; 2]> {
        let directory = bench.scratch("scaling")?;
        let (program, input) = (directory.join("load.b"), directory.join("load.in"));
        fs::write(&program, &self.program)?;
        fs::write(&input, &self.input)?;
        Ok([program, input])
    }
}

/// Makes a load of a given size.
type Maker = fn(usize) -> Load;

const LOADS: [(&str, Maker); 4] = [
    ("Source, in bytes", source),
    ("Input, in bytes", input),
    ("Output, in bytes", output),
    ("Tape, in cells", tape),
];
/// The smaller size of each load.
const USUAL: usize = 1_000_000;
/// The unit in which [`output`] and [`tape`] count.
const THOUSAND: usize = 1000;

const COLUMNS: [&str; 7] = [
    "Grows",
    "From",
    "CPU time",
    "At ten times",
    "Growth",
    "Peak memory",
    "At ten times",
];

pub fn run(bench: &Bench) -> Result<()> {
    in_a_build(bench)?;
    alone(bench)
}

fn in_a_build(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    let embed = |load: Load| {
        let [program, input] = load.save(bench)?;
        let call =
            format!("brainfold::bf!(input = include_bytes!({input:?}); include_str!({program:?}))");
        user.added_printing(&printing(&[call]), &load.output)
    };

    heading(
        "What a debug build adds at one size, and at ten times that",
        &COLUMNS,
    );
    for (name, load) in LOADS {
        tenfold(name, USUAL, |size| embed(load(size)))?;
    }
    tenfold("Calls", 1000, |size| {
        calls::measure(&user, size, Form::Tokens)
    })
}

/// rustc's own peak hides most of the memory of a small call. Here nothing does.
fn alone(bench: &Bench) -> Result<()> {
    let brainfold = build_command_line(bench)?;
    let run = |load: Load| {
        let [program, input] = load.save(bench)?;
        bench.best(|| {
            let mut command = metered(&brainfold)?;
            command.arg("run").arg(&program).stdin(File::open(&input)?);
            meter::checked(&mut command, &load.output)
        })
    };

    heading("The same loads in `brainfold run`, in release", &COLUMNS);
    for (name, load) in LOADS {
        tenfold(name, USUAL, |size| run(load(size)))?;
    }
    Ok(())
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
