//! The two ways in which the product leaves the checkout: a git URL, and Cargo's archives.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bf_trials::tier;
use tempfile::TempDir;

use crate::scratch::{ROOT, Scratch, succeed};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The crates that users do not name.
const PARTS: [&str; 7] = [
    "bf-driver",
    "bf-engine",
    "bf-expand",
    "bf-lang",
    "bf-macros",
    "bf-runtime",
    "bf-trace",
];

const EVERY_MACRO: &str = r#"
use brainfold::{BF, bf, bf_array, bf_bytes, bf_compile, bf_expr, bf_items, bf_rules};

bf_items! { input = "const SEVEN: u8 = 7;"; ,[.,] }

fn main() {
    assert_eq!(bf!(input = "HAL"; ,[+.,]), "IBM");
    assert_eq!(bf!(lang = pythonic; "print(6 * 7)"), "42");
    assert_eq!(bf_bytes!(-.), &[255]);
    assert_eq!(BF!((10, ff), G, O, G, O), "(10)(ff)");
    assert_eq!(bf_array!(element = i8, from = cells; -.), [-1]);
    assert_eq!(bf_expr!(input = "6 * SEVEN"; ,[.,]), 42);
    for program in [bf_rules!(,[-.,]), bf_compile!(,[-.,])] {
        assert_eq!(program.run_bytes(b"IBM").unwrap(), b"HAL");
    }
    print!("all of them");
}
"#;

fn text(command: &mut Command) -> String {
    String::from_utf8(succeed(command).stdout).unwrap()
}

fn git(directory: &Path, args: &[&str]) -> String {
    text(Command::new("git").current_dir(directory).args(args))
}

/// A repository with one commit: the checkout as it is now, changes included.
fn snapshot(directory: &Path) {
    let tree = format!("--work-tree={ROOT}");
    let author = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
    ];
    fs::create_dir_all(directory).unwrap();
    git(directory, &["init", "--quiet"]);
    git(directory, &[&tree, "add", "--all"]);
    git(
        directory,
        &[&author[..], &["commit", "--no-gpg-sign", "-m", "snapshot"]].concat(),
    );
    git(directory, &["reset", "--hard"]);
}

/// A Cargo command that may fetch, as it must even from a local git URL.
fn online(user: &Scratch, subcommand: &str) -> Command {
    let offline = user.cargo(subcommand);
    let mut cargo = Command::new(offline.get_program());
    cargo.args(offline.get_args().filter(|&arg| arg != "--offline"));
    cargo.envs(
        offline
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    cargo.current_dir(&user.directory);
    cargo
}

/// Finishes a `cargo install`, and tries the command that it gives.
fn install(cargo: &mut Command) {
    let root = TempDir::new().unwrap();
    succeed(cargo.args(["--debug", "--root"]).arg(root.path()));
    let brainfold =
        |args: &[&str]| text(Command::new(root.path().join("bin/brainfold")).args(args));
    assert_eq!(brainfold(&["run", "-e", ",[+.,]", "--input", "HAL"]), "IBM");
    assert!(brainfold(&["trace", "-e", "+", "--html", "-"]).starts_with("<!doctype html>"));
}

#[test]
#[ignore = "needs git"]
fn from_a_git_url() {
    // Cargo keeps a clone of each URL, so this one is always the same.
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("repository");
    let _ = fs::remove_dir_all(&repository);
    snapshot(&repository);
    let url = format!("file://{}", repository.display());

    let dependency = format!(r#"brainfold = {{ git = {url:?}, features = ["languages"] }}"#);
    let user = Scratch::with_dependencies("from-git", &dependency);
    user.write("src/main.rs", EVERY_MACRO);
    assert_eq!(text(&mut online(&user, "run")), "all of them");
    install(online(&user, "install").args(["--locked", "--git", &url, "brainfold-cli"]));
}

/// The unpacked archives of `cargo package --workspace`, far from any workspace.
struct Archives(TempDir);

impl Archives {
    fn new() -> Self {
        let archives = Self(TempDir::new().unwrap());
        let home = archives.0.path();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "package",
            "--workspace",
            "--allow-dirty",
            "--color=never",
            "--target-dir",
        ]);
        cargo.arg(home).current_dir(ROOT);
        // The user's crate and the command build them all anyway.
        let report = succeed(cargo.args((!tier::full()).then_some("--no-verify"))).stderr;
        let report = String::from_utf8(report).unwrap();
        assert!(!report.contains("warning"), "{report}");
        for name in Self::names() {
            let archive = format!("package/{name}-{VERSION}.crate");
            succeed(
                Command::new("tar")
                    .current_dir(home)
                    .args(["-xzf", &archive]),
            );
            archives.check(name, &archive);
        }
        archives
    }

    fn names() -> impl Iterator<Item = &'static str> {
        PARTS.into_iter().chain(["brainfold", "brainfold-cli"])
    }

    fn directory(&self, name: &str) -> PathBuf {
        self.0.path().join(format!("{name}-{VERSION}"))
    }

    /// Checks that an archive holds licences, README, metadata, sources and tests, and nothing else.
    fn check(&self, name: &str, archive: &str) {
        let read = |file: &str| fs::read_to_string(self.directory(name).join(file)).unwrap();
        let papers = ["LICENSE-APACHE", "LICENSE-MIT", "README.md"];
        for file in papers {
            assert_eq!(
                read(file),
                fs::read_to_string(Path::new(ROOT).join(file)).unwrap()
            );
        }
        let manifest = read("Cargo.toml");
        for key in [
            "description",
            "documentation",
            "license",
            "readme",
            "rust-version",
            "keywords",
            "categories",
        ] {
            assert!(
                manifest.contains(&format!("\n{key} = ")),
                "{name} has no {key}"
            );
        }
        for part in PARTS {
            if let Some((_, rest)) = manifest.split_once(&format!("[dependencies.{part}]\n")) {
                assert!(
                    rest.starts_with(&format!("version = \"={VERSION}\"")),
                    "{name}: {part}"
                );
            }
        }
        let listing = text(
            Command::new("tar")
                .current_dir(&self.0)
                .args(["-tzf", archive]),
        );
        for (_, file) in listing.lines().filter_map(|path| path.split_once('/')) {
            let mut wanted = [
                "src/",
                "page/src/",
                "tests/",
                "examples/",
                "build.rs",
                "Cargo.",
                ".cargo_vcs_info",
            ]
            .iter()
            .chain(&papers);
            assert!(
                wanted.any(|start| file.starts_with(start)),
                "{name} holds {file}"
            );
        }
    }

    /// Flags that make Cargo take these crates in place of the registry's.
    fn in_place_of_the_registry(&self, names: &[&str]) -> Vec<String> {
        let patch = |name| {
            format!(
                "--config=patch.crates-io.{name}.path={:?}",
                self.directory(name)
            )
        };
        names.iter().copied().map(patch).collect()
    }
}

#[test]
#[ignore = "needs tar"]
fn from_the_archives() {
    let archives = Archives::new();
    let dependency =
        format!(r#"brainfold = {{ version = "{VERSION}", features = ["languages"] }}"#);
    let user = Scratch::with_dependencies("from-archives", &dependency);
    user.write("src/main.rs", EVERY_MACRO);
    let parts = archives.in_place_of_the_registry(&PARTS);
    let facade = archives.in_place_of_the_registry(&["brainfold"]);
    assert_eq!(
        text(user.cargo("run").args(&parts).args(facade)),
        "all of them"
    );

    let command = archives.directory("brainfold-cli");
    install(user.cargo("install").args(parts).arg("--path").arg(command));
}
