//! The time and memory of a child process, with all its own children.
//!
//! Linux counts a parent's memory at the moment of `exec` towards its child's peak. So a command
//! is started by a fresh copy of this program, which is small and reports on standard error.

use std::env;
use std::ffi::OsStr;
use std::process::{Command, Output};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

const FLAG: &str = "--meter";

#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Seconds, user and system.
    pub cpu: f64,
    /// Seconds.
    pub wall: f64,
    /// The largest resident size of any one process, in megabytes.
    pub peak: f64,
}

impl Usage {
    pub fn least(self, other: Self) -> Self {
        self.combine(other, f64::min)
    }

    /// What this used beyond `base`.
    pub fn above(self, base: Self) -> Self {
        self.combine(base, |used, base| (used - base).max(0.0))
    }

    fn combine(self, other: Self, rule: fn(f64, f64) -> f64) -> Self {
        Self {
            cpu: rule(self.cpu, other.cpu),
            wall: rule(self.wall, other.wall),
            peak: rule(self.peak, other.peak),
        }
    }

    /// Reads the report of a finished [`metered`] command. A failure carries its standard error.
    pub fn of(output: &Output) -> Result<Self> {
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{}", errors.trim());
        Self::of_any(output)
    }

    /// The same, whether or not the command failed.
    pub fn of_any(output: &Output) -> Result<Self> {
        let errors = String::from_utf8_lossy(&output.stderr);
        let report = errors.rsplit(FLAG).next().unwrap_or_default();
        let report = report.lines().next().unwrap_or_default();
        let figures: Result<Vec<f64>, _> = report.split_whitespace().map(str::parse).collect();
        match figures?[..] {
            [cpu, wall, peak] => Ok(Self { cpu, wall, peak }),
            _ => bail!("the command was not metered"),
        }
    }
}

/// Like `Command::new`, for a command whose [`Usage`] is wanted.
pub fn metered(program: impl AsRef<OsStr>) -> Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    command.arg(FLAG).arg(program);
    Ok(command)
}

/// Runs a [`metered`] command, which must print `expected`.
pub fn checked(command: &mut Command, expected: &[u8]) -> Result<Usage> {
    let output = command.output()?;
    let usage = Usage::of(&output)?;
    let same = (output.stdout.iter().zip(expected)).take_while(|(got, wanted)| got == wanted);
    ensure!(
        output.stdout == expected,
        "the output is wrong from byte {}",
        same.count()
    );
    Ok(usage)
}

/// If this process is the copy that [`metered`] starts, does that job.
pub fn serve() -> Option<Result<()>> {
    let mut arguments = env::args_os().skip(1);
    if arguments.next()? != FLAG {
        return None;
    }
    Some(report(Command::new(arguments.next()?).args(arguments)))
}

fn report(command: &mut Command) -> Result<()> {
    let start = Instant::now();
    let child = command.spawn();
    let used =
        (child.with_context(|| format!("cannot run {:?}", command.get_program()))?).wait4()?;
    eprintln!(
        "{FLAG} {} {} {}",
        (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        start.elapsed().as_secs_f64(),
        used.rusage.maxrss as f64 / 1e6,
    );
    ensure!(used.status.success(), "{}", used.status);
    Ok(())
}
