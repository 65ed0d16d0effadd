//! An exercise: its task, its checks and its hint.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::step::{Origin, Step, steps};
use crate::{course_folder, read};

/// The parts of the course, in order. An exercise's name starts as that of its part does.
pub const PARTS: [&str; 11] = [
    "drills", "1", "2", "3", "4", "5", "6", "7", "8", "project", "9",
];

/// The one file that all the stages of the project grow.
const PROJECT_FILE: &str = "layout.rs";

/// A task and its checks, from two files of the checker's.
///
/// `given/NAME.rs` is the exercise as the learner first finds it. Its opening comment is the task:
/// a title, the examples, and a list of the sections that teach it. `checks/NAME.md` has the lines
/// `Built as: KIND` and `Fails at first with: TEXT`, and the further checks. The fenced blocks of
/// both are taken in order, and `step.rs` says what each kind does.
///
/// A stage of the project has its task in `given/NAME.md`, and starts from the last one's solution.
pub struct Exercise {
    /// Such as `2b_dead_loops`.
    pub name: String,
    /// Its place in [`PARTS`].
    pub part: usize,
    /// The first line of the task.
    pub title: String,
    /// The sections that teach what it needs, each as `docs/course/PAGE#HEADING`.
    pub sections: Vec<String>,
    /// Its file, before any work is done.
    pub given: String,
    /// Part of the message with which that fails.
    pub first_failure: String,
    pub(crate) task: String,
    pub(crate) further: String,
    pub(crate) kind: Kind,
    pub(crate) steps: Vec<Step>,
}

/// What the file is in its package.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Library,
    /// A program for `trybuild` that calls lesson 5's macros. It is itself what each check builds.
    TestCase,
    ProceduralMacro,
    BuildScript,
}

impl Exercise {
    /// The exercises of the course, in order.
    pub fn all() -> Result<Vec<Self>> {
        let folder = course_folder().join("checker/checks");
        let mut names = Vec::new();
        for entry in fs::read_dir(&folder).with_context(|| format!("cannot list {folder:?}"))? {
            let file = entry?.file_name();
            // Editors and file managers leave files of their own.
            let name = file.to_str().and_then(|file| file.strip_suffix(".md"));
            names.extend(name.and_then(|name| Some((part_of(name)?, name.to_owned()))));
        }
        names.sort();

        let mut exercises: Vec<Self> = Vec::new();
        for (part, name) in names {
            let (task, given) = if PARTS[part] == "project" {
                let before = exercises.last().filter(|last| last.is_stage());
                let start = before.map_or_else(|| given_file(PROJECT_FILE), Self::solution_file);
                (read(&given_file(&format!("{name}.md")))?, read(&start)?)
            } else {
                let given = read(&given_file(&format!("{name}.rs")))?;
                (opening_comment(&given), given)
            };
            let further = read(&folder.join(format!("{name}.md")))?;
            let exercise = Self::parse(&name, task, given, further);
            exercises.push(exercise.with_context(|| format!("{name} is damaged"))?);
        }
        Ok(exercises)
    }

    /// Makes an exercise from its texts.
    pub fn parse(name: &str, task: String, given: String, further: String) -> Result<Self> {
        let field = |name: &str| {
            let mut lines = task.lines().chain(further.lines());
            let value = lines.find_map(|line| line.strip_prefix(name));
            value.with_context(|| format!("no line starts with `{}`", name.trim_end()))
        };
        let kind = match field("Built as: ")? {
            "a library" => Kind::Library,
            "a test case" => Kind::TestCase,
            "a procedural macro" => Kind::ProceduralMacro,
            "a build script" => Kind::BuildScript,
            other => bail!("nothing is built as `{other}`"),
        };
        let mut all = steps(&task, Origin::Task)?;
        all.extend(steps(&further, Origin::Further)?);
        Ok(Self {
            name: name.to_owned(),
            part: part_of(name).context("it is in no part of the course")?,
            title: field("# ")?.to_owned(),
            sections: (task.lines().filter_map(|line| line.strip_prefix("- ")))
                .filter(|item| item.starts_with("docs/"))
                .map(str::to_owned)
                .collect(),
            first_failure: field("Fails at first with: ")?.to_owned(),
            given,
            task,
            further,
            kind,
            steps: all,
        })
    }

    /// Its name without the words, such as `2b`.
    pub fn short_name(&self) -> &str {
        self.name.split('_').next().unwrap_or_default()
    }

    /// Whether it is a stage of the project.
    pub fn is_stage(&self) -> bool {
        PARTS[self.part] == "project"
    }

    /// Whether one answer must pass both.
    pub fn shares_file(&self, other: &Self) -> bool {
        self.file_name() == other.file_name()
    }

    /// Those of `all` that its answer must pass, which end with this one.
    pub fn with_earlier_stages<'a>(&self, all: &'a [Self]) -> &'a [Self] {
        let end = all.partition_point(|one| (one.part, &one.name) <= (self.part, &self.name));
        let mut files = all[..end].chunk_by(Self::shares_file);
        files.next_back().unwrap_or_default()
    }

    /// Whether the answer is a macro, and so has an expansion.
    pub fn defines_macro(&self) -> bool {
        self.kind == Kind::ProceduralMacro || self.given.contains("macro_rules!")
    }

    /// Its file in a folder of answers.
    pub fn file(&self, folder: &Path) -> PathBuf {
        folder.join(self.file_name())
    }

    fn file_name(&self) -> String {
        match self.is_stage() {
            true => PROJECT_FILE.to_owned(),
            false => format!("{}.rs", self.name),
        }
    }

    /// Where its task is, if that is not in its file.
    pub fn task_file(&self) -> Option<PathBuf> {
        (self.is_stage()).then(|| given_file(&format!("{}.md", self.name)))
    }

    /// Its solution. The last stage's is the finished project, and so has that file's name.
    pub fn solution_file(&self) -> PathBuf {
        let folder = course_folder().join("solutions");
        let own = folder.join(format!("{}.rs", self.name));
        if own.exists() {
            own
        } else {
            self.file(&folder)
        }
    }

    /// Its section of `hints.md`.
    pub fn hint(&self) -> Result<String> {
        let hints = read(&course_folder().join("hints.md"))?;
        let heading = format!("## {}", self.name);
        let lines: Vec<_> = (hints.lines().skip_while(|line| *line != heading).skip(1))
            .take_while(|line| !line.starts_with("## "))
            .collect();
        ensure!(!lines.is_empty(), "{} has no hint", self.name);
        Ok(lines.join("\n").trim().to_owned())
    }
}

fn part_of(name: &str) -> Option<usize> {
    PARTS.iter().position(|part| name.starts_with(&part[..1]))
}

fn given_file(name: &str) -> PathBuf {
    course_folder().join("checker").join("given").join(name)
}

fn opening_comment(code: &str) -> String {
    (code.lines().map_while(|line| line.strip_prefix("//!")))
        .map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line)))
        .collect()
}
