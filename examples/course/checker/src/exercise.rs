//! An exercise, read from the comment that its file opens with.

use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::course_folder;
use crate::diagnostic::{Carets, ExpectedError};

/// A task and its checks.
///
/// The opening comment starts with a title, and has the lines `Built as: KIND` and
/// `Fails at first with: TEXT`. Its fenced blocks are taken in order:
///
/// | Fence | The block |
/// |---|---|
/// | plain | is the body of a `main` that must run without a panic |
/// | `compile_fail` | must give one error, stated in it as `// error: TEXT` or `// ^^^ TEXT` |
/// | `file=PATH` | is written to that file of the package, for the blocks after it |
pub struct Exercise {
    /// The name of its file, without `.rs`. It starts with the number of the lesson.
    pub name: String,
    /// The first line of the task.
    pub title: String,
    /// The file that states the task.
    pub task: PathBuf,
    /// The file that is checked. It is `task`, unless it is changed to a solution.
    pub code: PathBuf,
    /// Part of the message with which it fails before any work is done.
    pub first_failure: String,
    pub(crate) kind: Kind,
    pub(crate) steps: Vec<Step>,
}

/// What the file is in its package.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Library,
    /// A library that calls lesson 5's macros, and must not compile.
    TestCase,
    ProceduralMacro,
    BuildScript,
}

pub(crate) enum Step {
    Write { path: PathBuf, text: String },
    Check(Check),
}

pub(crate) struct Check {
    /// The line of the task on which `text` starts.
    pub line: usize,
    pub text: String,
    pub error: Option<ExpectedError>,
}

/// What is taken from the start of each line of the comment.
pub(crate) const MARGIN: &str = "//! ";

impl Exercise {
    /// The exercises of the course, in order.
    pub fn all() -> Result<Vec<Self>> {
        let folder = course_folder().join("exercises");
        let entries = fs::read_dir(&folder).with_context(|| format!("cannot list {folder:?}"))?;
        let mut files = Vec::new();
        for entry in entries {
            let path = entry?.path();
            // Editors leave backup and lock files beside the one that is open.
            let numbered = stem(&path).starts_with(|c: char| c.is_ascii_digit());
            if numbered && path.extension().is_some_and(|extension| extension == "rs") {
                files.push(path);
            }
        }
        files.sort();
        files.iter().map(|file| Self::open(file)).collect()
    }

    /// Reads the exercise in a file.
    pub fn open(task: &Path) -> Result<Self> {
        let text = fs::read_to_string(task).with_context(|| format!("cannot read {task:?}"))?;
        Self::parse(task, &text).with_context(|| {
            let task = task.display();
            format!("the comment at the top of {task} is damaged; `git diff` shows what changed")
        })
    }

    fn parse(task: &Path, text: &str) -> Result<Self> {
        let comment: Vec<_> = (text.lines())
            .take_while(|line| line.starts_with(MARGIN.trim_end()))
            .map(|line| line.strip_prefix(MARGIN).unwrap_or(""))
            .collect();
        let field = |name: &str| {
            let value = comment.iter().find_map(|line| line.strip_prefix(name));
            value.with_context(|| format!("no line starts with `{}`", name.trim_end()))
        };
        let kind = match field("Built as: ")? {
            "a library" => Kind::Library,
            "a test case" => Kind::TestCase,
            "a procedural macro" => Kind::ProceduralMacro,
            "a build script" => Kind::BuildScript,
            other => bail!("nothing is built as `{other}`"),
        };
        Ok(Self {
            name: stem(task),
            title: field("# ")?.to_owned(),
            task: task.to_owned(),
            code: task.to_owned(),
            first_failure: field("Fails at first with: ")?.to_owned(),
            kind,
            steps: steps(&comment)?,
        })
    }

    /// The file that solves it.
    pub fn solution(&self) -> PathBuf {
        course_folder().join(format!("solutions/{}.rs", self.name))
    }

    /// Its section of `hints.md`.
    pub fn hint(&self) -> Result<String> {
        let path = course_folder().join("hints.md");
        let hints = fs::read_to_string(&path).with_context(|| format!("cannot read {path:?}"))?;
        let heading = format!("## {}", self.name);
        let lines: Vec<_> = (hints.lines().skip_while(|line| *line != heading).skip(1))
            .take_while(|line| !line.starts_with("## "))
            .collect();
        ensure!(!lines.is_empty(), "{} has no hint", self.name);
        Ok(lines.join("\n").trim().to_owned())
    }
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

fn steps(comment: &[&str]) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    let mut fences = (comment.iter().enumerate())
        .filter_map(|(index, line)| Some((index, line.strip_prefix("```")?)));
    while let Some((open, label)) = fences.next() {
        let Some((close, "")) = fences.next() else {
            bail!("the block at line {} is not closed", open + 1);
        };
        steps.push(step(label, &comment[open + 1..close], open + 2)?);
    }
    let checked = steps.iter().any(|step| matches!(step, Step::Check(_)));
    ensure!(checked, "it has no check");
    Ok(steps)
}

fn step(label: &str, block: &[&str], line: usize) -> Result<Step> {
    let text = block.join("\n") + "\n";
    if let Some(path) = label.strip_prefix("file=").map(PathBuf::from) {
        let inside = (path.components()).all(|part| matches!(part, Component::Normal(_)));
        ensure!(inside, "{path:?} is outside the package");
        return Ok(Step::Write { path, text });
    }
    let error = match label {
        "" => None,
        "compile_fail" => Some(
            ((line..).zip(block))
                .find_map(|(line, text)| expected_error(line, text))
                .with_context(|| format!("the check at line {line} states no error"))?,
        ),
        other => bail!("a block cannot be marked `{other}`"),
    };
    Ok(Step::Check(Check { line, text, error }))
}

/// Reads `// error: MESSAGE`, or `// ^^^ MESSAGE` with the carets under the line above.
fn expected_error(line: usize, text: &str) -> Option<ExpectedError> {
    let comment = text.trim_start().strip_prefix("//")?.trim_start();
    if let Some(message) = comment.strip_prefix("error: ") {
        return Some(ExpectedError {
            message: message.to_owned(),
            carets: None,
        });
    }
    let message = comment.strip_prefix('^')?.trim_start_matches('^');
    Some(ExpectedError {
        message: message.trim().to_owned(),
        carets: Some(Carets {
            line: line - 1,
            column: MARGIN.len() + text.len() - comment.len() + 1,
            width: comment.len() - message.len(),
        }),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const TASK: &str = "\
//! # Refuse
//! ```compile_fail
//! call!(1, 300);
//! //       ^^^ too large
//! ```
//! Built as: a library
//! Fails at first with: todo
";

    fn parse(text: &str) -> Result<Exercise> {
        Exercise::parse(Path::new("1a_refuse.rs"), text)
    }

    #[test]
    fn carets_give_a_place_in_the_file() {
        for text in [TASK.to_owned(), TASK.replace('\n', "\r\n")] {
            let [Step::Check(check)] = &parse(&text).unwrap().steps[..] else {
                panic!("expected one check");
            };
            let error = check.error.as_ref().unwrap();
            let Carets {
                line,
                column,
                width,
            } = error.carets.unwrap();
            assert_eq!((check.line, line, column, width), (3, 3, 14, 3));
            assert_eq!(error.message, "too large");
        }
    }

    #[test]
    fn a_damaged_comment_is_refused() {
        for (intact, damaged, message) in [
            ("//! ```\n", "", "the block at line 2 is not closed"),
            ("^^^", "", "the check at line 3 states no error"),
            ("compile_fail", "file=../a", "outside the package"),
            ("compile_fail", "file=a", "it has no check"),
            ("compile_fail", "ignore", "cannot be marked `ignore`"),
            ("a library", "a book", "nothing is built as `a book`"),
            ("//! Built", "// Built", "no line starts with `Built as:`"),
        ] {
            let error = parse(&TASK.replace(intact, damaged)).err().unwrap();
            assert!(error.to_string().contains(message), "{error}");
        }
    }
}
