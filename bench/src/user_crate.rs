//! A crate outside the workspace, with no profile settings: brainfold as a user builds it.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context, Result};
use bf_engine::options::Choice;
use bf_engine::{Cells, Eof};

use crate::bench::Bench;
use crate::corpus::Case;
use crate::meter::{self, Usage, metered};

/// Variables by which the caller's shell would change how Cargo builds.
const OVERRIDES: [&str; 6] = [
    "CARGO_BUILD_",
    "CARGO_INCREMENTAL",
    "CARGO_PROFILE_",
    "CARGO_TARGET_DIR",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
];

/// The variable that turns stored results off.
const STORE: &str = "BRAINFOLD_CACHE";
const TRIVIAL_CALL: &str = "brainfold::bf!(+.)";

/// A call that adds fewer seconds than this is measured on so many copies.
const CLEAR_OF_NOISE: f64 = 0.25;
const COPIES: usize = 10;

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

/// What Cargo is asked to do.
#[derive(Clone, Copy)]
pub enum Action {
    Build,
    Check,
    Clippy,
}

impl Action {
    pub fn word(self) -> &'static str {
        match self {
            Self::Build => "build",
            Self::Check => "check",
            Self::Clippy => "clippy",
        }
    }
}

/// What the crate depends on.
#[derive(Clone, Copy)]
pub enum Dependencies {
    Default,
    WithLanguages,
    WithScript,
    WithoutJit,
    WithoutMacros,
    WithCourse,
    /// The default features, and `script` for a build script.
    WithBuildScript,
    /// Not brainfold, but a macro that most Rust users already build.
    SerdeDerive,
}

/// Where the crate gets brainfold from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// A checkout as it is, which Cargo compiles incrementally.
    Path(&'a Path),
    /// Its last commit, which Cargo compiles as it does a published crate.
    Git(&'a Path),
}

impl<'a> Source<'a> {
    fn checkout(self) -> &'a Path {
        match self {
            Self::Path(checkout) | Self::Git(checkout) => checkout,
        }
    }
}

impl Dependencies {
    fn manifest(self, source: Source) -> String {
        let course = source.checkout().join("examples/course");
        let source = match source {
            Source::Path(path) => format!("path = {path:?}"),
            Source::Git(path) => format!("git = {:?}", format!("file://{}", path.display())),
        };
        let brainfold = |keys| format!("brainfold = {{ {source}, {keys} }}\n");
        let default = brainfold("features = []");
        let script = brainfold(r#"features = ["script"]"#);
        let lines = match self {
            Self::Default => default,
            Self::WithLanguages => brainfold(r#"features = ["languages"]"#),
            Self::WithScript => script,
            Self::WithoutJit => {
                brainfold(r#"default-features = false, features = ["std", "macros"]"#)
            }
            Self::WithoutMacros => brainfold(r#"default-features = false, features = ["std"]"#),
            Self::WithCourse => format!(
                "{default}course = {{ path = {course:?} }}\ncourse-macros = {{ path = {:?} }}\n",
                course.join("macros")
            ),
            Self::WithBuildScript => format!("{default}[build-dependencies]\n{script}"),
            Self::SerdeDerive => r#"serde = { version = "1", features = ["derive"] }"#.to_owned(),
        };
        format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{lines}"
        )
    }

    /// The name of the crate's directory. A build script must not linger for other measurements.
    fn directory(self) -> &'static str {
        match self {
            Self::WithBuildScript => "user-with-build-script",
            _ => "user",
        }
    }
}

pub struct UserCrate {
    directory: PathBuf,
    profile: Profile,
}

impl UserCrate {
    /// Sets the crate up in `directory`, and builds nothing.
    pub fn new(
        directory: PathBuf,
        dependencies: Dependencies,
        source: Source,
        profile: Profile,
    ) -> Result<Self> {
        fs::create_dir_all(directory.join("src"))?;
        let manifest = dependencies.manifest(source);
        fs::write(directory.join("Cargo.toml"), manifest)?;
        let lock = "Cargo.lock";
        let copied = fs::copy(source.checkout().join(lock), directory.join(lock));
        copied.with_context(|| format!("{:?} is not a checkout", source.checkout()))?;
        Ok(Self { directory, profile })
    }

    /// Writes a file of the crate.
    pub fn write(&self, path: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.directory.join(path), text)?)
    }

    /// Gets its dependencies, so that no build is charged for that.
    pub fn fetch(&self) -> Result<()> {
        self.write("src/main.rs", "")?;
        let mut cargo = metered("cargo")?;
        Usage::of(&cargo.arg("fetch").current_dir(&self.directory).output()?).map(drop)
    }

    /// Builds `source` as its `main.rs`, with nothing kept from an earlier `main.rs`.
    pub fn build(&self, source: &str) -> Result<Usage> {
        Usage::of(&self.try_to_build(source)?)
    }

    fn try_to_build(&self, source: &str) -> Result<Output> {
        self.write("src/main.rs", source)?;
        let incremental = self.artifacts().join("incremental");
        if incremental.exists() {
            fs::remove_dir_all(incremental)?;
        }
        let mut cargo = cargo(Action::Build, &self.directory, self.profile)?;
        Ok(cargo.env(STORE, "off").output()?)
    }

    /// The cost of `action` after an edit beside `source`, with all kept that Cargo and brainfold keep.
    fn after_edit(&self, bench: &Bench, action: Action, source: &str) -> Result<Usage> {
        let mut edits = 0;
        let mut edit = || {
            edits += 1;
            self.write("src/main.rs", &format!("{source}\nconst _: u32 = {edits};"))?;
            let mut cargo = cargo(action, &self.directory, self.profile)?;
            Usage::of(&cargo.env_remove(STORE).output()?)
        };
        edit()?;
        bench.best(edit)
    }

    /// A metered command for the binary that was built last.
    pub fn binary(&self) -> Result<Command> {
        metered(self.artifacts().join("user"))
    }

    fn artifacts(&self) -> PathBuf {
        self.directory.join(match self.profile {
            Profile::Debug => "target/debug",
            Profile::Release => "target/release",
        })
    }
}

/// A metered Cargo command.
fn cargo(action: Action, directory: &Path, profile: Profile) -> Result<Command> {
    let mut cargo = metered("cargo")?;
    cargo
        .current_dir(directory)
        .args([action.word(), "--quiet"]);
    if let Profile::Release = profile {
        cargo.arg("--release");
    }
    for (name, _) in env::vars_os() {
        let name = name.to_string_lossy();
        if OVERRIDES.iter().any(|prefix| name.starts_with(prefix)) {
            cargo.env_remove(&*name);
        }
    }
    Ok(cargo)
}

/// Builds the `brainfold` command as `cargo install` would, and returns its path.
pub fn build_command_line(bench: &Bench) -> Result<PathBuf> {
    let mut cargo = cargo(Action::Build, bench.workspace(), Profile::Release)?;
    Usage::of(&cargo.args(["-p", "brainfold-cli"]).output()?)?;
    Ok(bench.workspace().join("target/release/brainfold"))
}

/// A crate whose dependencies are built, for measuring what code adds to its build.
pub struct WarmCrate<'a> {
    bench: &'a Bench,
    pub user: UserCrate,
    /// The cost of its build with a trivial call.
    trivial: Usage,
}

impl<'a> WarmCrate<'a> {
    pub fn new(bench: &'a Bench, dependencies: Dependencies, profile: Profile) -> Result<Self> {
        let directory = bench.scratch(dependencies.directory())?;
        let source = Source::Path(bench.workspace());
        Self::of(
            bench,
            UserCrate::new(directory, dependencies, source, profile)?,
        )
    }

    /// A default debug crate that depends on the released version, if the user has named one.
    pub fn released(bench: &'a Bench) -> Result<Option<Self>> {
        let Some(checkout) = &bench.released else {
            return Ok(None);
        };
        let directory = bench.scratch("user-of-released")?;
        let checkout = std::path::absolute(checkout)?;
        let source = Source::Path(&checkout);
        let user = UserCrate::new(directory, Dependencies::Default, source, Profile::Debug)?;
        Self::of(bench, user).map(Some)
    }

    fn of(bench: &'a Bench, user: UserCrate) -> Result<Self> {
        let source = printing(&[TRIVIAL_CALL]);
        let mut trivial = user.build(&source)?;
        // An error here would shift every row, so this gets more runs than they do.
        for _ in 0..2 {
            trivial = trivial.least(bench.best(|| user.build(&source))?);
        }
        Ok(Self {
            bench,
            user,
            trivial,
        })
    }

    /// What `source` adds to the build.
    pub fn added(&self, source: &str) -> Result<Usage> {
        let usage = self.bench.best(|| self.user.build(source))?;
        Ok(usage.above(self.trivial))
    }

    /// What `source` adds to the build, and the first line of its error if it has one.
    pub fn added_or_refused(&self, source: &str) -> Result<(Usage, Option<String>)> {
        let mut error = None;
        let usage = self.bench.best(|| {
            let output = self.user.try_to_build(source)?;
            let messages = String::from_utf8_lossy(&output.stderr);
            let first = messages
                .lines()
                .find_map(|line| line.strip_prefix("error: "));
            error = first.map(str::to_owned);
            Usage::of_any(&output)
        })?;
        Ok((usage.above(self.trivial), error))
    }

    /// What `source` adds to the build. Its binary must print `expected`.
    pub fn added_printing(&self, source: &str, expected: &[u8]) -> Result<Usage> {
        let usage = self.added(source)?;
        meter::checked(&mut self.user.binary()?, expected)?;
        Ok(usage)
    }

    /// What `source` adds to `action` after an unrelated edit, with stored results.
    pub fn added_to_edit(&self, action: Action, source: &str) -> Result<Usage> {
        let after_edit = |source: &str| self.user.after_edit(self.bench, action, source);
        let trivial = after_edit(&printing(&[TRIVIAL_CALL]))?;
        Ok(after_edit(source)?.above(trivial))
    }

    /// What embedding the output of `case` adds to the build.
    pub fn added_by(&self, case: &Case) -> Result<Usage> {
        let added = self.added_printing(&printing(&[embedding(case)]), &case.output);
        added.with_context(|| case.name.clone())
    }

    /// The CPU time of that. A time that a build's noise would blur is measured on several calls.
    pub fn time_of(&self, case: &Case) -> Result<f64> {
        let once = self.added_by(case)?.cpu;
        if once >= CLEAR_OF_NOISE {
            return Ok(once);
        }
        let source = printing(&vec![embedding(case); COPIES]);
        let added = self.added_printing(&source, &case.output.repeat(COPIES))?;
        Ok(added.cpu / COPIES as f64)
    }
}

/// The call that embeds the output of `case`.
pub fn embedding(case: &Case) -> String {
    let name = match str::from_utf8(&case.output) {
        Ok(_) => "bf",
        Err(_) => "bf_bytes",
    };
    let input = (case.input.iter()).map(|input| format!("input = include_bytes!({input:?})"));
    // A case may end in a fault, whose code is then part of its output.
    let faults = "faults = print".to_owned();
    format!(
        "brainfold::{name}!({} include_bytes!({:?}))",
        options(case, input.chain([faults]).collect()),
        case.program
    )
}

/// The start of a call: `options`, those that `case` needs, and their `;`.
pub fn options(case: &Case, mut options: Vec<String>) -> String {
    if case.cells != Cells::default() {
        options.push(format!("cells = {}", case.cells.word()));
    }
    if case.eof != Eof::default() {
        options.push(format!("eof = {}", case.eof.word()));
    }
    options.join(", ") + if options.is_empty() { "" } else { ";" }
}

/// A `main.rs` that prints constant expressions, which are all text or all bytes.
pub fn printing(expressions: &[impl AsRef<str>]) -> String {
    let expressions: Vec<_> = expressions.iter().map(AsRef::as_ref).collect();
    format!(
        "fn main() {{
            for output in &[{}] {{
                std::io::Write::write_all(&mut std::io::stdout(), output.as_ref()).unwrap();
            }}
        }}",
        expressions.join(",\n")
    )
}

/// A `main.rs` that runs a `Program` from standard input to standard output.
pub fn running(program: &str) -> String {
    format!(
        "const PROGRAM: brainfold::Program = {program};
        fn main() {{ PROGRAM.run(std::io::stdin().lock(), std::io::stdout().lock()).unwrap(); }}"
    )
}
