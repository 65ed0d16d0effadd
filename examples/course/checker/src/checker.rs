//! Takes an answer through its exercise's checks, and says why the first that fails does.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use crate::answer::Answer;
use crate::diagnostic::{ExpectedError, Mismatch, first_error, mismatch, same_errors};
use crate::exercise::Exercise;
use crate::package::{Exit, Package};
use crate::step::{Action, Origin, Step};
use crate::tokens::{uses, variables};
use crate::write;

/// Builds answers in a scratch folder, and remembers there which have passed.
pub struct Checker {
    scratch: PathBuf,
    target: PathBuf,
    limit: Duration,
}

/// The first check that an answer fails.
pub struct Failure<'a> {
    /// Whose check it is.
    pub exercise: &'a Exercise,
    /// The whole message for the learner.
    pub reason: String,
}

impl Checker {
    /// A checker that writes only under `scratch`, and gives an answer `limit` for each example.
    /// Building the dependencies does not count towards that.
    pub fn new(scratch: PathBuf, limit: Duration) -> Self {
        let target = scratch.join("target");
        Self {
            scratch,
            target,
            limit,
        }
    }

    /// Whether this answer is the last that passed, and the checks are unchanged since.
    pub fn has_passed(&self, exercise: &Exercise, answer: &Answer) -> bool {
        let kept = fs::read_to_string(self.record_file(exercise));
        kept.is_ok_and(|kept| kept == record(exercise, answer))
    }

    /// Runs the checks of one exercise, or of the project's first stages, up to one that fails.
    pub fn check<'a>(
        &self,
        exercises: &'a [Exercise],
        answer: &Answer,
    ) -> Result<Option<Failure<'a>>> {
        let first = &exercises[0];
        let folder = self.scratch.join("check").join(&first.name);
        let mut package = Package::create(first, answer, folder, &self.target, self.limit)?;
        let running = match first.is_stage() {
            true => stages_that_run(exercises, &mut package)?,
            false => 0,
        };
        for (at, exercise) in exercises.iter().enumerate() {
            let has_run = |step: &Step| at < running && matches!(step.action, Action::Run);
            for step in exercise.steps.iter().filter(|step| !has_run(step)) {
                if let Some(reason) = failure(step, answer, &mut package)? {
                    return Ok(Some(Failure { exercise, reason }));
                }
            }
            write(&self.record_file(exercise), &record(exercise, answer))?;
        }
        Ok(None)
    }

    /// Each example of the task that should compile, and what the answer's macro makes of it.
    pub fn expand(&self, exercise: &Exercise, answer: &Answer) -> Result<String> {
        // Its own folder, since a check may be running in another terminal.
        let folder = self.scratch.join("expand").join(&exercise.name);
        let package = Package::create(exercise, answer, folder, &self.target, self.limit)?;
        let mut parts = Vec::new();
        for step in &exercise.steps {
            if let (Origin::Task, Action::Run) = (step.origin, &step.action) {
                let (expansion, exit) = package.expand(&step.text)?;
                parts.push(format!("The example:\n\n{}", indented(&step.text)));
                if !expansion.is_empty() {
                    parts.push(format!("Its expansion:\n\n{}", indented(&expansion)));
                }
                if let Exit::Broken(printed) | Exit::Failure(printed) | Exit::Endless(printed) =
                    exit
                {
                    parts.push(first_error(&printed));
                    break;
                }
            }
        }
        Ok(parts.join("\n\n"))
    }

    fn record_file(&self, exercise: &Exercise) -> PathBuf {
        self.scratch.join(format!("{}.passed", exercise.name))
    }
}

/// The texts on which a verdict rests.
fn record(exercise: &Exercise, answer: &Answer) -> String {
    let (checks, answer) = (
        (&exercise.task, &exercise.further),
        (&answer.code, &answer.snapshot),
    );
    format!("{checks:?}\n{answer:?}")
}

/// How many stages, from the first, pass all their examples that should run. It bisects, with many
/// examples to a program, since a build for each would make every stage slower than the last.
fn stages_that_run(stages: &[Exercise], package: &mut Package) -> Result<usize> {
    let (mut least, mut most) = (0, stages.len());
    while least < most {
        let middle = (least + most).div_ceil(2);
        let examples: String = (stages[least..middle].iter().flat_map(|stage| &stage.steps))
            .filter(|step| matches!(step.action, Action::Run))
            .map(|step| format!("{{\n{}}}\n", step.text))
            .collect();
        match package.run(&examples)? {
            Exit::Success => least = middle,
            Exit::Failure(_) => most = middle - 1,
            Exit::Broken(_) | Exit::Endless(_) => break,
        }
    }
    Ok(least)
}

/// Takes one step, and gives the whole message if the answer fails it.
fn failure(step: &Step, answer: &Answer, package: &mut Package) -> Result<Option<String>> {
    let exit = match &step.action {
        Action::Write(path) => return package.write(path, &step.text).map(|()| None),
        Action::Forbid => {
            let word = (step.text.split_whitespace()).find(|word| uses(&answer.code, word));
            return Ok(word.map(|word| format!("Your file uses `{word}`.\n\n{}", step.purpose)));
        }
        Action::Without(name) if !uses(&answer.code, name) => return Ok(None),
        Action::Without(name) => {
            package.set_code(&answer.code.replace(name, "undefined"))?;
            let is_needed = !matches!(package.run(&step.text)?, Exit::Success);
            package.set_code(&answer.code)?;
            return Ok(
                is_needed.then(|| format!("Your macro needs `{name}!`.\n\n{}", step.purpose))
            );
        }
        Action::Run => package.run(&step.text)?,
        Action::Hygiene => {
            let (expansion, _) = package.expand(&step.text)?;
            package.run(&step.text.replace("NAMES", &variables(&expansion)))?
        }
        Action::Refuse(_) | Action::Snapshot => package.build(&step.text)?,
    };
    let outcome = match (&step.action, exit) {
        (_, Exit::Broken(printed)) => {
            let error = first_error(&printed);
            return Ok(Some(format!("Your file does not compile:\n\n{error}")));
        }
        (_, Exit::Endless(advice)) => Some(advice),
        (Action::Refuse(_) | Action::Snapshot, Exit::Success) => Some("But it compiles.".into()),
        (Action::Refuse(expected), Exit::Failure(printed)) => wrong_error(expected, &printed),
        (Action::Snapshot, Exit::Failure(printed)) => wrong_snapshot(answer, &printed),
        (_, Exit::Success) => None,
        (_, Exit::Failure(printed)) => Some(first_error(&printed)),
    };
    let heading = match step.origin {
        Origin::Task => "This part of the task is not done:",
        Origin::Further => "The task's examples pass, but a further check does not:",
    };
    Ok(outcome.map(|outcome| {
        let mut parts = vec![heading, &step.purpose];
        let code = indented(&step.text);
        parts.extend([&*code, &outcome].iter().filter(|part| !part.is_empty()));
        parts.join("\n\n")
    }))
}

fn wrong_error(expected: &[ExpectedError], printed: &str) -> Option<String> {
    let difference = match mismatch(expected, printed)? {
        Mismatch::Message => "the message is different",
        Mismatch::Carets => "the carets are in the wrong place",
        Mismatch::Missing => "one of those errors is missing",
        Mismatch::TooMany => "there are too many errors",
    };
    Some(format!("But {difference}:\n\n{printed}"))
}

fn wrong_snapshot(answer: &Answer, printed: &str) -> Option<String> {
    let file = answer.file.with_extension("stderr");
    let file = file.display();
    match &answer.snapshot {
        None => Some(format!("But there is no {file}.")),
        Some(snapshot) if same_errors(snapshot, printed) => None,
        Some(_) => Some(format!("But {file} differs from this:\n\n{printed}")),
    }
}

fn indented(text: &str) -> String {
    let lines = text.lines().map(|line| format!("    {line}"));
    let lines: Vec<_> = lines.map(|line| line.trim_end().to_owned()).collect();
    lines.join("\n")
}
