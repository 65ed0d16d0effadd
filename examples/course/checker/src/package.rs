//! The Cargo package in which one answer is built.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::answer::Answer;
use crate::cargo::{self, Ended};
use crate::exercise::{Exercise, Kind};
use crate::{course_folder, read, write};

pub struct Package<'a> {
    exercise: &'a Exercise,
    answer: &'a Answer,
    folder: PathBuf,
    /// Shared by all the packages, so that each dependency is built once.
    target: &'a Path,
    limit: Duration,
    /// How many programs it has. Each gets a new name, so none is taken for an earlier one.
    programs: usize,
}

/// How a command of Cargo's ended. A failure has what it printed on standard error.
pub enum Exit {
    Success,
    /// The answer itself does not compile.
    Broken(String),
    Failure(String),
    /// The answer loops or recurses without end, as this says.
    Endless(String),
}

/// The files of the course that an answer may need, at the same place as seen from it.
const BORROWED: [&str; 2] = ["macros/src/machine.rs", "macros/src/syntax.rs"];

/// The one program for which the compiler takes an unstable flag.
const EXPANDED: &str = "expanded";

/// The starts of lines that say nothing of the mistake.
const SUMMARIES: [&str; 9] = [
    "Compiling exercise-",
    "Finished `dev`",
    "Running `",
    "warning: `exercise-",
    "warning: build failed",
    "error: could not compile",
    "error: build script logged errors",
    "note: run with `RUST_BACKTRACE=1`",
    "For more information about",
];

/// Stands in for `assert_eq!`, whose expansion would bury the answer's.
const SHORT_ASSERTION: &str =
    "fn assert_eq() {} macro_rules! assert_eq { ($($t:tt)*) => { assert_eq($($t)*) } }";

impl<'a> Package<'a> {
    /// Lays the package out afresh in `folder`.
    pub fn create(
        exercise: &'a Exercise,
        answer: &'a Answer,
        folder: PathBuf,
        target: &'a Path,
        limit: Duration,
    ) -> Result<Self> {
        if folder.exists() {
            fs::remove_dir_all(&folder).with_context(|| format!("cannot remove {folder:?}"))?;
        }
        let package = Self {
            exercise,
            answer,
            folder,
            target,
            limit,
            programs: 0,
        };
        package.write("Cargo.toml", &manifest(exercise))?;
        // The checkout's lock file pins the versions that the solutions are tested with.
        let lock = read(&course_folder().join("../../Cargo.lock"))?;
        package.write("Cargo.lock", &lock)?;
        package.set_code(&answer.code)?;
        for path in BORROWED {
            package.write(path, &read(&course_folder().join(path))?)?;
        }
        // A test case finds the macros through this library, which a check can replace.
        let is_case = exercise.kind == Kind::TestCase;
        package.write("src/lib.rs", if is_case { "pub use real::*;" } else { "" })?;
        Ok(package)
    }

    pub fn write(&self, path: impl AsRef<Path>, text: &str) -> Result<()> {
        write(&self.folder.join(path), text)
    }

    /// Puts `code` where the answer goes.
    pub fn set_code(&self, code: &str) -> Result<()> {
        self.write(code_path(self.exercise), code)
    }

    /// Builds a program that uses the answer, and has `body` as its `main`.
    pub fn build(&mut self, body: &str) -> Result<Exit> {
        self.try_program("build", body)
    }

    /// Builds such a program and runs it.
    pub fn run(&mut self, body: &str) -> Result<Exit> {
        self.try_program("run", body)
    }

    /// `body` with its macros expanded, as far as they could be.
    pub fn expand(&self, body: &str) -> Result<(String, Exit)> {
        // The compiler would print comments and empty lines in the wrong places.
        let body: String = (body.split_inclusive('\n'))
            .filter(|line| !line.trim().is_empty() && !line.trim().starts_with("// "))
            .collect();
        let program = format!("{SHORT_ASSERTION}\nfn main() {{\n{body}}}");
        self.write(program_path(EXPANDED), &program)?;
        let output = self.cargo("rustc", EXPANDED, &["--", "-Zunpretty=expanded"])?;
        let printed = output.as_ref().map_or("", |output| &output.stdout);
        let main = printed.find("fn main()").map(|start| &printed[start..]);
        let main = main.unwrap_or_default().trim_end().to_owned();
        Ok((main, self.exit(output, EXPANDED)))
    }

    fn try_program(&mut self, subcommand: &str, body: &str) -> Result<Exit> {
        if self.exercise.kind == Kind::TestCase {
            return Ok(self.exit(self.cargo("build", "case", &[])?, "case"));
        }
        self.programs += 1;
        let binary = format!("check_{}_{}", self.exercise.short_name(), self.programs);
        self.write(program_path(&binary), &format!("fn main() {{\n{body}}}\n"))?;
        Ok(self.exit(self.cargo(subcommand, &binary, &[])?, &binary))
    }

    fn cargo(&self, subcommand: &str, binary: &str, rest: &[&str]) -> Result<Option<Ended>> {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        command
            .args([subcommand, "--color=never", "--bin", binary])
            .arg("--target-dir")
            .arg(self.target)
            .args(rest)
            // It is set for every build, since `proc-macro2` is built again whenever it changes.
            .env("RUSTC_BOOTSTRAP", EXPANDED)
            .env("RUST_BACKTRACE", "0")
            .current_dir(&self.folder);
        cargo::run(&mut command, &self.folder, self.limit)
    }

    fn exit(&self, output: Option<Ended>, binary: &str) -> Exit {
        let endless = |how: &str| Exit::Endless(format!("{how} in your file that never ends."));
        let printed = match output {
            None => return endless("It ran on and on, and was stopped. Look for a loop"),
            Some(output) if output.success => return Exit::Success,
            Some(output) => output.stderr,
        };
        // The compiler would call a macro's overflow a bug of its own, and ask for a report.
        if printed.contains("overflowed its stack") {
            return endless("It ran out of stack. Look for a recursion");
        }
        let is_broken = printed.lines().any(|line| {
            let failed = line.starts_with("error: could not compile `exercise-");
            failed && !line.contains("(bin ")
        });
        let code = code_path(self.exercise);
        let printed = printed
            .replace(&*program_path(binary).to_string_lossy(), "check.rs")
            .replace(
                &*self.folder.join(&code).to_string_lossy(),
                &code.to_string_lossy(),
            )
            .replace(
                &*code.to_string_lossy(),
                &self.answer.file.to_string_lossy(),
            );
        let lines: Vec<_> = (printed.lines())
            .filter(|line| !(SUMMARIES.iter()).any(|summary| line.trim().starts_with(summary)))
            .collect();
        let printed = lines.join("\n").trim().to_owned();
        match is_broken {
            true => Exit::Broken(printed),
            false => Exit::Failure(printed),
        }
    }
}

fn code_path(exercise: &Exercise) -> PathBuf {
    exercise.file(Path::new("exercises"))
}

fn program_path(binary: &str) -> PathBuf {
    Path::new("src").join("bin").join(format!("{binary}.rs"))
}

fn manifest(exercise: &Exercise) -> String {
    let code = toml_string(&code_path(exercise));
    let path = |relative| toml_string(&course_folder().join(relative));
    let (course, macros, brainfold) = (path("."), path("macros"), path("../.."));
    let targets = match exercise.kind {
        Kind::Library => format!(
            "lib = {{ name = 'exercise', path = {code} }}
             dependencies.course.path = {course}"
        ),
        Kind::TestCase => format!(
            "bin = [{{ name = 'case', path = {code} }}]
             lib.name = 'course_macros'
             dependencies.real = {{ package = 'course-macros', path = {macros} }}"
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
        name = exercise.short_name(),
    )
}

fn toml_string(path: &Path) -> String {
    let path = path.to_string_lossy();
    format!("\"{}\"", path.replace('\\', "\\\\").replace('"', "\\\""))
}
