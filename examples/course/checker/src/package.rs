//! The Cargo package in which one exercise is built.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::course_folder;
use crate::exercise::{Check, Exercise, Kind, MARGIN};

pub struct Package<'a> {
    exercise: &'a Exercise,
    folder: PathBuf,
    /// Shared by all the packages, so that each dependency is built once.
    target: PathBuf,
}

/// How a command of Cargo's ended.
pub enum Exit {
    Success,
    /// With what it printed on standard error.
    Failure(String),
}

/// Cargo's last words on a failed build, which only repeat that there were errors.
const SUMMARIES: [&str; 2] = [
    "error: could not compile",
    "error: build script logged errors",
];

impl<'a> Package<'a> {
    /// Lays the package out afresh, under `scratch`.
    pub fn create(exercise: &'a Exercise, scratch: &Path) -> Result<Self> {
        let folder = scratch.join("package");
        if folder.exists() {
            fs::remove_dir_all(&folder).with_context(|| format!("cannot remove {folder:?}"))?;
        }
        let package = Self {
            exercise,
            folder,
            target: scratch.join("target"),
        };
        package.write("Cargo.toml", &manifest(exercise))?;
        package.write("src/lib.rs", "")?;
        // The checkout's lock file pins the versions that the solutions are tested with.
        let lock = course_folder().join("../../Cargo.lock");
        let lock = fs::read_to_string(&lock).with_context(|| format!("cannot read {lock:?}"))?;
        package.write("Cargo.lock", &lock)?;
        Ok(package)
    }

    pub fn write(&self, path: impl AsRef<Path>, text: &str) -> Result<()> {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))
            .and_then(|()| fs::write(&path, text))
            .with_context(|| format!("cannot write {path:?}"))
    }

    /// Builds a check as a program that uses the exercise, and runs it unless it should not compile.
    pub fn try_check(&self, check: &Check) -> Result<Exit> {
        let binary = format!("line_{}", check.line);
        let file = Path::new("src").join("bin").join(format!("{binary}.rs"));
        self.write(&file, &program(check))?;

        let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .arg(if check.error.is_some() {
                "build"
            } else {
                "run"
            })
            .args(["--quiet", "--color=never", "--bin", &binary, "--target-dir"])
            .arg(&self.target)
            .current_dir(&self.folder)
            .output()
            .context("cannot run cargo")?;
        if output.status.success() {
            return Ok(Exit::Success);
        }
        let task = self.exercise.task.to_string_lossy();
        let printed = String::from_utf8_lossy(&output.stderr);
        let printed = printed.replace(&*file.to_string_lossy(), &task);
        let lines: Vec<_> = (printed.trim().lines())
            .filter(|line| !SUMMARIES.iter().any(|summary| line.starts_with(summary)))
            .collect();
        Ok(Exit::Failure(lines.join("\n").trim_end().to_owned()))
    }
}

/// Each token keeps the line and column that it has in the task, so that errors can point there.
fn program(check: &Check) -> String {
    let mut program = "fn main() {".to_owned() + &"\n".repeat(check.line - 1);
    for line in check.text.lines() {
        program += &format!("{:margin$}{line}\n", "", margin = MARGIN.len());
    }
    program + "}\n"
}

fn manifest(exercise: &Exercise) -> String {
    let code = toml_string(&exercise.code);
    let path = |relative| toml_string(&course_folder().join(relative));
    let (course, macros, brainfold) = (path("."), path("macros"), path("../.."));
    let targets = match exercise.kind {
        Kind::Library => format!(
            "lib = {{ name = 'exercise', path = {code} }}
             dependencies.course.path = {course}"
        ),
        Kind::TestCase => format!(
            "lib = {{ name = 'exercise', path = {code} }}
             dependencies.course-macros.path = {macros}"
        ),
        Kind::ProceduralMacro => format!(
            "lib = {{ name = 'exercise', path = {code}, proc-macro = true }}
             dependencies.course.path = {course}
             dependencies.proc-macro2 = '1'
             dependencies.quote = '1'
             dependencies.syn = {{ version = '3', features = ['full'] }}"
        ),
        Kind::BuildScript => format!(
            "package.build = {code}
             lib.name = 'exercise'
             build-dependencies.brainfold.path = {brainfold}
             build-dependencies.brainfold.default-features = false
             build-dependencies.brainfold.features = ['script']"
        ),
    };
    format!(
        "package.name = 'exercise-{name}'
         package.edition = '2024'
         {targets}
         lints.rust.unused = 'allow'
         profile.dev = {{ debug = false, incremental = false }}
         [workspace]",
        name = exercise
            .name
            .replace(|c: char| !c.is_ascii_alphanumeric(), "-"),
    )
}

fn toml_string(path: &Path) -> String {
    let path = path.to_string_lossy();
    format!("\"{}\"", path.replace('\\', "\\\\").replace('"', "\\\""))
}
