//! A user's crate: outside the workspace, with no profile settings, depending on this checkout.
//!
//! All such crates share one target directory, so that the macros are built once.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The root of the checkout.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A crate that is made afresh for one test.
pub struct Scratch {
    name: String,
    pub directory: PathBuf,
}

impl Scratch {
    /// An empty crate of edition 2024 that depends on `brainfold`. No two tests may share a name.
    pub fn new(name: &str) -> Self {
        Self::with_dependencies(name, &format!("brainfold = {{ {} }}", checkout()))
    }

    /// The same, with these lines under `[dependencies]`.
    pub fn with_dependencies(name: &str, dependencies: &str) -> Self {
        Self::in_edition(name, 2024, dependencies)
    }

    /// The same, in any edition.
    pub fn in_edition(name: &str, edition: u32, dependencies: &str) -> Self {
        let directory = home().join("crates of users").join(name);
        let _ = fs::remove_dir_all(&directory);
        let scratch = Self {
            name: name.to_owned(),
            directory,
        };
        scratch.write(
            "Cargo.toml",
            manifest(name, edition, dependencies) + "[workspace]\n",
        );
        // The same versions as the workspace, which are on this machine already.
        scratch.write(
            "Cargo.lock",
            fs::read(Path::new(ROOT).join("Cargo.lock")).unwrap(),
        );
        scratch
    }

    /// Writes a file of the crate.
    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.directory.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    /// A Cargo command, such as `build`, for this crate.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([subcommand, "--quiet", "--offline"]);
        cargo.current_dir(&self.directory);
        cargo.env("CARGO_TARGET_DIR", home().join("target"));
        cargo.env("CARGO_TERM_COLOR", "never");
        // A test must run its program, whatever an earlier one has stored.
        cargo.env("BRAINFOLD_CACHE", "off");
        cargo
    }

    /// Builds the crate and runs it, and returns its standard output.
    pub fn run(&self) -> String {
        String::from_utf8(succeed(&mut self.cargo("run")).stdout).unwrap()
    }

    /// The messages of a check that must fail.
    pub fn errors(&self) -> String {
        let output = self.cargo("check").output().unwrap();
        assert!(!output.status.success(), "`{}` compiled", self.name);
        String::from_utf8(output.stderr).unwrap()
    }

    /// The binary of a debug build.
    pub fn binary(&self) -> PathBuf {
        home().join(format!("target/debug/{}{EXE_SUFFIX}", self.name))
    }
}

/// The key that makes a dependency this checkout.
pub fn checkout() -> String {
    format!("path = {ROOT:?}")
}

/// The manifest of a package.
pub fn manifest(name: &str, edition: u32, dependencies: &str) -> String {
    format!("[package]\nname = {name:?}\nedition = \"{edition}\"\n[dependencies]\n{dependencies}\n")
}

/// Runs a command that must succeed.
pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(
        output.status.success(),
        "{command:?} failed:\n{out}{errors}"
    );
    output
}

/// Where the crates and their target directory lie.
pub fn home() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}
