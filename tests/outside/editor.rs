//! What rust-analyzer makes of a call. Two variables name its binaries, each with its Rust beside it.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use bf_trials::tier;

use crate::scratch::{Scratch, succeed};
use crate::stored::LONG_CALL;

/// Only a line that ends in a comment may have an error, which must hold the comment's words.
const CALLS: &str = r#"use brainfold::*;
pub const TOKENS: &str = bf!(input = "hi"; ,[.,]);
pub const FILE: &str = bf!(input = include_bytes!("next.b"); include_str!("next.b"));
pub const JOINED: &str = concat!(bf!(include_str!("next.b")), "!");
pub const BYTES: &[u8; 1] = bf_bytes!(input = "a"; include_str!("next.b"));
pub const PORTED: &str = BF!((10, ff), G, O);
pub const RULES: Program = bf_rules!(cells = u16; ,[->+<]>.);
pub const COMPILED: [Program; 2] = [bf_compile!(,[.,]), bf_compile!(include_str!("next.b"))];
pub const VARIABLE: &str = bf!(input = env!("CARGO_PKG_NAME"); ,[.,]);
pub const ABSOLUTE: &str = bf!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/next.b")));
pub const ARRAY: [u8; 1] = bf_array!(element = u8, input = "0"; include_str!("next.b"));
pub const SLICE: &[&str] = &bf_array!(element = str, input = "0"; include_str!("next.b"));
pub const EXPRESSION: u8 = bf_expr!(input = "0"; include_str!("next.b"));
bf_items! { input = "pub struct Made;"; ,[.,] }
impl Made { bf_items! { input = "pub fn new() {}"; concat!(",[.,]", include_str!("empty.b")) } }
pub const HALF_TYPED: &str = bf!(cells = ; +.); // after `cells`
"#;

/// Calls that the editor gives up on, and one whose stored output shows by being unexpected.
fn long_calls(stored: &str) -> String {
    let long = LONG_CALL.replace(" 65", " 66");
    format!(
        r#"pub const LONG: &str = bf!(expect = "?", {long});
        pub const LONG_ARRAY: [u16; 1] = bf_array!(element = u16, from = cells, {long});
        pub const LONG_EXPRESSION: &str = bf_expr!({long});
        bf_items! {{ {long} }}
        pub const STORED: &str = bf!(expect = "?", {stored}); // differs from `expect`
        "#
    )
}

/// A Rust toolchain that has rust-analyzer.
struct Toolchain {
    analyzer: PathBuf,
    user: Scratch,
    target: PathBuf,
}

impl Toolchain {
    fn new(variable: &str, name: &str) -> Self {
        Self {
            analyzer: env::var_os(variable).expect(variable).into(),
            user: Scratch::new(name),
            target: Path::new(env!("CARGO_TARGET_TMPDIR")).join(name),
        }
    }

    fn command(&self, program: &Path) -> Command {
        let paths = env::var_os("PATH").unwrap();
        let own = self.analyzer.parent().unwrap().to_owned();
        let paths = env::join_paths([own].into_iter().chain(env::split_paths(&paths)));
        let mut command = Command::new(program);
        command.current_dir(&self.user.directory);
        command
            .env("PATH", paths.unwrap())
            .env("CARGO_TARGET_DIR", &self.target);
        for inherited in [
            "BRAINFOLD_CACHE",
            "CARGO",
            "RUSTC",
            "RUST_ANALYZER_USE_POSTCARD",
        ] {
            command.env_remove(inherited);
        }
        command
    }

    /// Stores one long run with a build, and then checks the editor's errors under each protocol.
    fn check(&self, protocols: &[Option<&str>]) {
        let built = format!("pub const STORED: &str = brainfold::bf!({LONG_CALL});");
        self.user.write("src/lib.rs", built);
        let cargo = self.analyzer.with_file_name("cargo");
        succeed(self.command(&cargo).args(["check", "--offline"]));

        let calls = CALLS.to_owned() + &long_calls(LONG_CALL);
        self.user
            .write("src/next.b", ",+.")
            .write("src/empty.b", "");
        for &variable in protocols {
            // The editor's own `cargo check` must not reach these calls, and store their results.
            self.user
                .write("src/lib.rs", "#[cfg(rust_analyzer)] pub mod calls;");
            self.user.write("src/calls.rs", &calls);
            let mut analyzer = self.command(&self.analyzer);
            analyzer
                .args(["diagnostics", "."])
                .envs(variable.map(|name| (name, "1")));
            let report = String::from_utf8(analyzer.output().unwrap().stdout).unwrap();
            check_errors(&calls, &report);
        }
    }
}

fn check_errors(calls: &str, report: &str) {
    // The report covers brainfold's own crates too. Each error follows the name of its file.
    let ours = report.split("calls.rs").skip(1);
    let errors: Vec<_> = (ours.filter_map(|rest| rest.split(".rs").next()))
        .flat_map(str::lines)
        .filter(|line| line.contains("Error "))
        .collect();
    let wanted: Vec<_> = (calls.lines().enumerate())
        .filter_map(|(index, line)| Some((index, line.split_once("; // ")?.1)))
        .collect();
    assert_eq!(errors.len(), wanted.len(), "{errors:#?}");
    for (index, words) in wanted {
        let is_it =
            |error: &&str| error.contains(&format!("line: {index},")) && error.contains(words);
        assert!(errors.iter().any(is_it), "no {words} in {errors:#?}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn the_oldest_analyzer_shows_only_true_errors() {
    Toolchain::new("RUST_ANALYZER", "oldest-editor").check(&[None]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_current_analyzer_shows_only_true_errors_in_either_protocol() {
    let protocols = tier::sample([None, Some("RUST_ANALYZER_USE_POSTCARD")], 1);
    Toolchain::new("CURRENT_RUST_ANALYZER", "current-editor").check(&protocols);
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_compiler_whose_file_has_no_name_is_no_editor() {
    let user = Scratch::new("nameless");
    user.write(
        "src/main.rs",
        format!("fn main() {{ print!(brainfold::bf!({LONG_CALL})); }}"),
    );
    succeed(
        user.cargo("rustc")
            .args(["--", "--remap-path-prefix", "src/main.rs="]),
    );
    assert_eq!(succeed(&mut Command::new(user.binary())).stdout, b"A");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_compiler_that_is_taken_for_an_editor_refuses_every_placeholder() {
    let user = Scratch::new("mistaken");
    user.write("src/lib.rs", "");
    let built = succeed(user.cargo("build").arg("--message-format=json")).stdout;
    let built = String::from_utf8(built).unwrap();
    let is_library = |it: &&str| it.contains("bf_macros-") && it.ends_with(env::consts::DLL_SUFFIX);
    let library = built.split('"').find(is_library).unwrap();
    for call in [
        r#"const _: &str = concat!(it::bf!(env!("UNSET")));"#,
        r#"const _: &[u8; 1] = it::bf_bytes!(env!("UNSET"));"#,
        r#"const _: [u8; 1] = it::bf_array!(element = u8; env!("UNSET"));"#,
        r#"const _: u8 = it::bf_expr!(env!("UNSET"));"#,
        r#"struct A; impl A { it::bf_items!(env!("UNSET")); }"#,
    ] {
        user.write("input", format!("{call} fn main() {{}}"));
        let mut rustc = Command::new("rustc");
        rustc.env("RUST_ANALYZER_INTERNALS_DO_NOT_USE", "1");
        rustc.args(["input", "--edition=2024", "-obuilt"]);
        rustc.arg(format!("--extern=it={library}"));
        let errors = rustc.current_dir(&user.directory).output().unwrap().stderr;
        let errors = String::from_utf8(errors).unwrap();
        assert!(
            errors.contains("for_an_editor") || errors.contains("takes no arguments"),
            "{call}\n{errors}"
        );
        assert!(!user.directory.join("built").exists());
    }
}
