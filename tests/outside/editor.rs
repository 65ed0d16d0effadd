//! What rust-analyzer makes of a call. `RUST_ANALYZER` names its binary, with its Rust beside it.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use crate::scratch::Scratch;

const CALLS: &str = r#"use brainfold::{BF, Program, bf, bf_bytes, bf_compile, bf_rules};
pub const TOKENS: &str = bf!(input = "hi"; ,[.,]);
pub const FILE: &str = bf!(input = include_bytes!("next.b"); include_str!("next.b"));
pub const BYTES: &[u8; 1] = bf_bytes!(input = "a"; include_str!("next.b"));
pub const PORTED: &str = BF!((10, ff), G, O);
pub const RULES: Program = bf_rules!(cells = u16; ,[->+<]>.);
pub const COMPILED: [Program; 2] = [bf_compile!(,[.,]), bf_compile!(include_str!("next.b"))];
pub const HALF_TYPED: &str = bf!(cells = ; +.);
"#;

#[test]
#[ignore = "needs rust-analyzer"]
fn only_a_half_typed_call_shows_an_error() {
    let analyzer = PathBuf::from(env::var_os("RUST_ANALYZER").expect("`RUST_ANALYZER` is set"));
    let paths = env::split_paths(&env::var_os("PATH").unwrap()).collect::<Vec<_>>();
    let toolchain = analyzer.parent().unwrap().to_owned();
    let user = Scratch::new("analyzed");
    user.write("src/next.b", ",+.").write("src/lib.rs", CALLS);

    let mut command = Command::new(&analyzer);
    command
        .args(["diagnostics", "."])
        .current_dir(&user.directory);
    command.env(
        "PATH",
        env::join_paths([toolchain].into_iter().chain(paths)).unwrap(),
    );
    command.env(
        "CARGO_TARGET_DIR",
        PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("editor"),
    );
    let output = command
        .env_remove("CARGO")
        .env_remove("RUSTC")
        .output()
        .unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    let is_ours = |module: &&str| module.starts_with("crate: analyzed,");
    let lines = report
        .split("processing ")
        .filter(is_ours)
        .flat_map(str::lines);
    let errors: Vec<_> = lines.filter(|line| line.starts_with("Error ")).collect();
    let [error] = errors[..] else {
        panic!("{report}{}", String::from_utf8_lossy(&output.stderr));
    };
    assert!(
        error.contains("line: 7") && error.contains("after `cells`"),
        "{error}"
    );
}
