//! Copying a long stream, which must take no more memory than a short one.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::thread;

use anyhow::{Context, Result, ensure};

use crate::bench::Bench;
use crate::meter::{Usage, metered};
use crate::table::{heading, megabytes, row, seconds};
use crate::user_crate::{Dependencies, Profile, UserCrate, build_command_line, running};

const COPY: &str = ",[.,]";
const MEGABYTE: usize = 1_000_000;

pub fn run(bench: &Bench) -> Result<()> {
    let scratch = bench.scratch("user")?;
    let user = UserCrate::new(bench, scratch, Dependencies::Default, Profile::Release)?;
    let brainfold = build_command_line(bench)?;

    heading(
        &format!("`{COPY}` from one pipe to another, in release"),
        &[
            "Run by",
            "CPU time, 1 GB",
            "Peak memory, 1 MB",
            "Peak memory, 1 GB",
        ],
    );
    let measure = |name: &str, command: &mut Command| -> Result<()> {
        let short = copy(command, 1)?;
        let long = bench.best(|| copy(command, 1000))?;
        row(
            name,
            [
                seconds(long.cpu),
                megabytes(short.peak),
                megabytes(long.peak),
            ],
        );
        Ok(())
    };
    for name in ["bf_rules!", "bf_compile!"] {
        user.build(&running(&format!("brainfold::{name}({COPY})")))?;
        measure(&format!("`Program::run`, `{name}`"), &mut user.binary()?)?;
    }
    let mut brainfold = metered(brainfold)?;
    measure("`brainfold run`", brainfold.args(["run", "-e", COPY]))
}

/// Sends `megabytes` through a metered command, and checks what comes back.
fn copy(command: &mut Command, megabytes: usize) -> Result<Usage> {
    let block: Vec<u8> = (1..=u8::MAX).cycle().take(MEGABYTE).collect();
    let mut child = (command.stdin(Stdio::piped()))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut input = child.stdin.take().context("no pipe")?;
    let output = child.stdout.take().context("no pipe")?;
    let copied = thread::scope(|scope| {
        let block = &block;
        // A failed write shows as missing output.
        scope.spawn(move || (0..megabytes).try_for_each(|_| input.write_all(block)));
        repeats(output, block, megabytes)
    });
    let usage = Usage::of(&child.wait_with_output()?)?;
    ensure!(copied?, "the copy differs from the input");
    Ok(usage)
}

/// Whether `stream` is `block`, so many times over, and nothing more.
fn repeats(mut stream: impl Read, block: &[u8], times: usize) -> io::Result<bool> {
    let mut buffer = vec![0; block.len()];
    let mut same = true;
    for _ in 0..times {
        stream.read_exact(&mut buffer)?;
        same &= buffer == block;
    }
    Ok(io::copy(&mut stream, &mut io::sink())? == 0 && same)
}
