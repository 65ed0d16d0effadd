//! Says which exercise of the course is next, and why it fails.

use std::io::{self, Write};
use std::path::MAIN_SEPARATOR;
use std::process::ExitCode;
use std::{env, slice};

use anyhow::{Context, Result, bail};
use course_checker::{Checker, Exercise, Verdict};

const COMMAND: &str = "cargo run -p course-checker";
const USAGE: &str = "\
Usage: cargo run -p course-checker [ARGUMENTS]

  (none)      Finds the first exercise that is not done, and says why it fails
  NAME        Checks one exercise, such as 2b, or those of one lesson, such as 2
  hint NAME   Gives a hint
  list        Lists the exercises, and marks those that have passed";

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|a| a.to_string_lossy()).collect();
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    // Beside this program is inside Cargo's build directory, wherever that has been put.
    let checker = Checker::new(env::current_exe()?.with_file_name("exercises"));
    let exercises = Exercise::all()?;
    match arguments[..] {
        [] => return find_next(&checker, &exercises),
        ["help" | "--help" | "-h"] => say(USAGE)?,
        ["list"] => {
            for exercise in &exercises {
                let passed = checker.has_passed(exercise);
                say(&row(if passed { "done" } else { "" }, exercise))?;
            }
        }
        ["hint"] => bail!("say which exercise, as in `{COMMAND} hint 1a`"),
        ["hint", name] => {
            for exercise in named(&exercises, name)? {
                say(&format!("{}\n\n{}\n", exercise.name, exercise.hint()?))?;
            }
        }
        [name] => return find_next(&checker, named(&exercises, name)?),
        _ => bail!("too many arguments\n\n{USAGE}"),
    }
    Ok(ExitCode::SUCCESS)
}

fn find_next(checker: &Checker, exercises: &[Exercise]) -> Result<ExitCode> {
    for exercise in exercises {
        if !checker.has_passed(exercise) {
            eprintln!("Checking {}...", exercise.name);
            if let Verdict::Failed(reason) = checker.check(exercise)? {
                let (row, task) = (row("next", exercise), exercise.task.display());
                let name = short_name(exercise);
                say(&format!(
                    "{row}\n\n{reason}\n\nThe task is at the top of {task}"
                ))?;
                say(&format!("For a hint, run `{COMMAND} hint {name}`"))?;
                return Ok(ExitCode::FAILURE);
            }
        }
        say(&row("done", exercise))?;
    }
    say("\nThese are done. To compare your answers, see examples/course/solutions.")?;
    Ok(ExitCode::SUCCESS)
}

/// The exercise called `2b` or `2b_dead_loops`, or all those of lesson `2`.
fn named<'a>(exercises: &'a [Exercise], name: &str) -> Result<&'a [Exercise]> {
    let is_named = |exercise: &&Exercise| [&exercise.name, short_name(exercise)].contains(&name);
    let mut lessons = exercises.chunk_by(|one, next| lesson(one) == lesson(next));
    (exercises.iter().find(is_named).map(slice::from_ref))
        .or_else(|| lessons.find(|exercises| lesson(&exercises[0]) == name))
        .with_context(|| format!("no exercise is called `{name}`; `{COMMAND} list` shows them all"))
}

fn short_name(exercise: &Exercise) -> &str {
    exercise.name.split('_').next().unwrap_or_default()
}

fn lesson(exercise: &Exercise) -> &str {
    short_name(exercise).trim_end_matches(char::is_alphabetic)
}

fn row(mark: &str, exercise: &Exercise) -> String {
    format!("{mark:4}  {:20}{}", exercise.name, exercise.title)
}

/// Prints a line, with its paths relative to the current directory where they can be.
fn say(text: &str) -> io::Result<()> {
    let here = env::current_dir()?;
    let text = match here.parent() {
        Some(_) => text.replace(&format!("{}{MAIN_SEPARATOR}", here.display()), ""),
        None => text.to_owned(),
    };
    writeln!(io::stdout(), "{text}")
}
