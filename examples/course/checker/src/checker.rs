//! Takes an exercise through its checks, and says why the first that fails does.

use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::diagnostic::{Mismatch, first_error};
use crate::exercise::{Check, Exercise, Step};
use crate::package::{Exit, Package};

/// Builds exercises in a scratch folder, and remembers there which have passed.
pub struct Checker {
    scratch: PathBuf,
}

/// The result of an exercise's checks.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    /// Every check passed.
    Done,
    /// A check failed, for this reason.
    Failed(String),
}

impl Checker {
    /// A checker that writes only under `scratch`.
    pub fn new(scratch: PathBuf) -> Self {
        Self { scratch }
    }

    /// Whether the exercise has passed, and is unchanged since.
    pub fn has_passed(&self, exercise: &Exercise) -> bool {
        let passed = fs::read(self.passed_copy(exercise));
        matches!((passed, fs::read(&exercise.code)), (Ok(passed), Ok(code)) if passed == code)
    }

    /// Runs the exercise's checks, up to the first that fails.
    pub fn check(&self, exercise: &Exercise) -> Result<Verdict> {
        let code = &exercise.code;
        let code = fs::read(code).with_context(|| format!("cannot read {code:?}"))?;
        let package = Package::create(exercise, &self.scratch)?;
        let copy = self.passed_copy(exercise);
        File::create(&copy).with_context(|| format!("cannot write {copy:?}"))?;
        for step in &exercise.steps {
            match step {
                Step::Write { path, text } => package.write(path, text)?,
                Step::Check(check) => {
                    if let Some(reason) = failure(check, package.try_check(check)?) {
                        return Ok(Verdict::Failed(reason));
                    }
                }
            }
        }
        fs::write(&copy, code).with_context(|| format!("cannot write {copy:?}"))?;
        Ok(Verdict::Done)
    }

    /// Holds the exercise's code if its last check passed, and is empty if that failed.
    fn passed_copy(&self, exercise: &Exercise) -> PathBuf {
        self.scratch.join(format!("{}.passed", exercise.name))
    }
}

fn failure(check: &Check, exit: Exit) -> Option<String> {
    let line = check.line;
    let Some(expected) = &check.error else {
        let Exit::Failure(printed) = exit else {
            return None;
        };
        let printed = first_error(&printed);
        return Some(format!("The check at line {line} fails:\n\n{printed}"));
    };
    let instead = match exit {
        Exit::Success => "But it compiles.".to_owned(),
        Exit::Failure(printed) => match expected.mismatch(&printed)? {
            Mismatch::Message => format!("But the message is different:\n\n{printed}"),
            Mismatch::Carets => format!("But the carets are in the wrong place:\n\n{printed}"),
            Mismatch::OtherErrors => format!("But there is more than one error:\n\n{printed}"),
        },
    };
    let text: String = check.text.lines().map(|l| format!("    {l}\n")).collect();
    Some(format!(
        "The check at line {line} must give this error:\n\n{text}\n{instead}"
    ))
}
