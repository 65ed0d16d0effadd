//! Says which exercise of the course is next, and why it fails.

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use std::{env, slice, thread};

use anyhow::{Context, Result, bail, ensure};
use course_checker::{Answer, Checker, Exercise, Failure, PARTS, course_folder, hand_out, reset};

const COMMAND: &str = "cargo run -p course-checker";
const USAGE: &str = "\
Usage: cargo run -p course-checker [ARGUMENTS]

  (none)         Finds the first exercise that is not done, and says why it fails
  NAME           Checks one exercise, such as 2b, or a part: a lesson such as 2, drills or project
  watch [NAME]   Checks the next exercise each time that its file is saved
  hint [NAME]    Gives a hint, for the next exercise unless you name one
  expand NAME    Shows what the exercise's macro made of the task's examples
  reset NAME     Restores the exercise as it was given, and keeps your version beside it
  list           Lists the exercises, and marks those that have passed

Your files are in examples/course/exercises, or in the folder that COURSE_EXERCISES names.
Any that is missing is put there.";

/// How often `watch` looks at the file.
const POLL: Duration = Duration::from_millis(100);

/// How long an answer may take over one example. The solutions take less than a second.
const LIMIT: Duration = Duration::from_secs(20);

struct Course {
    exercises: Vec<Exercise>,
    /// Where the learner's files are.
    folder: PathBuf,
    checker: Checker,
}

/// The first exercise that is not done.
struct Next<'a> {
    exercise: &'a Exercise,
    answer: Answer,
    reason: String,
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        let kind = error.downcast_ref().map(io::Error::kind);
        if kind != Some(io::ErrorKind::BrokenPipe) {
            eprintln!("error: {error:#}");
        }
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|a| a.to_string_lossy()).collect();
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    let folder = env::var_os("COURSE_EXERCISES").filter(|folder| !folder.is_empty());
    let course = Course {
        exercises: Exercise::all()?,
        folder: folder.map_or_else(|| course_folder().join("exercises"), PathBuf::from),
        // Beside this program is inside Cargo's build directory, wherever that has been put.
        checker: Checker::new(env::current_exe()?.with_file_name("exercises"), LIMIT),
    };
    let all = &course.exercises[..];
    ensure!(
        course.folder.is_dir(),
        "there is no folder {}",
        course.folder.display()
    );
    hand_out(all, &course.folder)?;
    match arguments[..] {
        [] => return course.check(all),
        ["help" | "--help" | "-h"] => say(USAGE)?,
        ["list"] => course.list()?,
        ["watch"] => course.watch(all)?,
        ["watch", name] => course.watch(course.needed_for(name)?)?,
        ["hint"] => match course.next(all)? {
            Some(next) => hint(slice::from_ref(next.exercise))?,
            None => say(&course.progress())?,
        },
        ["hint", name] => hint(course.named(name)?)?,
        [verb @ ("expand" | "reset")] => bail!("say which exercise, as in `{COMMAND} {verb} 1a`"),
        ["expand", name] => course.expand(course.named(name)?)?,
        ["reset", name] => course.reset(course.named(name)?)?,
        [name] => return course.check(course.needed_for(name)?),
        _ => bail!("cannot make sense of `{}`\n\n{USAGE}", arguments.join(" ")),
    }
    Ok(ExitCode::SUCCESS)
}

impl Course {
    /// The exercise called `2b` or `2b_dead_loops`, or all those of a part, such as `2`.
    fn named(&self, name: &str) -> Result<&[Exercise]> {
        let is_named = |one: &&Exercise| [&one.name, one.short_name()].contains(&name);
        let mut parts = (self.exercises).chunk_by(|one, next| one.part == next.part);
        (self.exercises.iter().find(is_named).map(slice::from_ref))
            .or_else(|| parts.find(|exercises| PARTS[exercises[0].part] == name))
            .with_context(|| format!("no exercise is called `{name}`; `{COMMAND} list` shows them"))
    }

    /// The same, but a stage comes with those before it.
    fn needed_for(&self, name: &str) -> Result<&[Exercise]> {
        Ok(match self.named(name)? {
            [one] => one.with_earlier_stages(&self.exercises),
            part => part,
        })
    }

    fn answer(&self, exercise: &Exercise) -> Result<Answer> {
        Answer::read(exercise.file(&self.folder))
    }

    fn next<'a>(&self, exercises: &'a [Exercise]) -> Result<Option<Next<'a>>> {
        for sharing in exercises.chunk_by(Exercise::shares_file) {
            let answer = self.answer(&sharing[0])?;
            if sharing
                .iter()
                .all(|one| self.checker.has_passed(one, &answer))
            {
                continue;
            }
            let file = answer.file.file_name().unwrap_or_default();
            eprintln!("Checking {}...", file.display());
            if let Some(Failure { exercise, reason }) = self.checker.check(sharing, &answer)? {
                return Ok(Some(Next {
                    exercise,
                    answer,
                    reason,
                }));
            }
        }
        Ok(None)
    }

    /// Finds the next exercise, and says how things stand.
    fn report<'a>(&self, exercises: &'a [Exercise]) -> Result<Option<Next<'a>>> {
        let next = self.next(exercises)?;
        for exercise in exercises.iter().take_while(|one| self.has_passed(one)) {
            say(&row("done", exercise))?;
        }
        if let Some(next) = &next {
            let exercise = next.exercise;
            say(&format!("{}\n\n{}\n", row("next", exercise), next.reason))?;
            let file = next.answer.file.display();
            say(&match exercise.task_file() {
                Some(task) => format!("Task:  {}\nEdit:  {file}", task.display()),
                None => format!("Task:  {file}"),
            })?;
            say(&format!("Read:  {}", exercise.sections.join("\n       ")))?;
            say(&format!("Hint:  {COMMAND} hint {}", exercise.short_name()))?;
        } else {
            say("\nTo compare your answers, see examples/course/solutions.")?;
        }
        say(&format!("\n{}", self.progress()))?;
        Ok(next)
    }

    fn check(&self, exercises: &[Exercise]) -> Result<ExitCode> {
        Ok(match self.report(exercises)? {
            Some(_) => ExitCode::FAILURE,
            None => ExitCode::SUCCESS,
        })
    }

    fn watch(&self, exercises: &[Exercise]) -> Result<()> {
        while let Some(next) = self.report(exercises)? {
            say("Save the file to check it again, or press Ctrl-C to stop.\n")?;
            // In the middle of a save the file may be missing or empty, so it must hold still.
            let mut seen = None;
            loop {
                thread::sleep(POLL);
                let now = self.answer(next.exercise).ok();
                if now == seen && seen.is_some_and(|answer| answer != next.answer) {
                    break;
                }
                seen = now;
            }
        }
        Ok(())
    }

    fn expand(&self, exercises: &[Exercise]) -> Result<()> {
        ensure!(
            exercises.iter().any(Exercise::defines_macro),
            "{} defines no macro, so there is nothing to expand",
            exercises[0].name
        );
        for exercise in exercises.iter().filter(|one| one.defines_macro()) {
            let expansion = self.checker.expand(exercise, &self.answer(exercise)?)?;
            say(&format!("{}\n\n{expansion}\n", exercise.name))?;
        }
        Ok(())
    }

    fn reset(&self, exercises: &[Exercise]) -> Result<()> {
        for sharing in exercises.chunk_by(Exercise::shares_file) {
            let exercise = &sharing[0];
            for kept in reset(exercise, &self.folder)? {
                say(&format!("Your version is now {}", kept.display()))?;
            }
            let file = exercise.file(&self.folder);
            let state = match exercise.with_earlier_stages(&self.exercises) {
                [.., before, _] => format!("the solution to {}", before.name),
                _ => "as it was given".to_owned(),
            };
            say(&format!("{} is {state}.", file.display()))?;
        }
        Ok(())
    }

    fn list(&self) -> Result<()> {
        for exercise in &self.exercises {
            let passed = self.has_passed(exercise);
            say(&row(if passed { "done" } else { "" }, exercise))?;
        }
        say(&format!("\n{}", self.progress()))
    }

    fn has_passed(&self, exercise: &Exercise) -> bool {
        let answer = self.answer(exercise);
        answer.is_ok_and(|answer| self.checker.has_passed(exercise, &answer))
    }

    fn progress(&self) -> String {
        let done = self.exercises.iter().filter(|one| self.has_passed(one));
        format!("{} of {} done.", done.count(), self.exercises.len())
    }
}

fn hint(exercises: &[Exercise]) -> Result<()> {
    for exercise in exercises {
        say(&format!("{}\n\n{}\n", exercise.name, exercise.hint()?))?;
    }
    Ok(())
}

fn row(mark: &str, exercise: &Exercise) -> String {
    format!("{mark:4}  {:20}{}", exercise.name, exercise.title)
}

/// Prints a line, with its paths relative to the current directory where they can be.
fn say(text: &str) -> Result<()> {
    let here = env::current_dir()?;
    let text = match here.parent() {
        Some(_) => text.replace(&format!("{}{MAIN_SEPARATOR}", here.display()), ""),
        None => text.to_owned(),
    };
    Ok(writeln!(io::stdout(), "{text}")?)
}
