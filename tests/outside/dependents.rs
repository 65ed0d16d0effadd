//! The ways in which a crate may depend on `brainfold`. Every path here has spaces in it.

use crate::scratch::{Scratch, checkout, manifest, succeed};

/// Prints `abcde` through the five macros of the crate `name`, with `next.b` beside it.
fn five_macros(name: &str) -> String {
    format!(
        r#"fn main() {{
            const RULES: {name}::Program = {name}::bf_rules!(,+.);
            const COMPILED: {name}::Program = {name}::bf_compile!(include_str!("next.b"));
            print!(concat!({name}::bf!(input = "`"; include_str!("next.b"))));
            print!("{{}}", {name}::bf_bytes!(input = "a"; include_str!("next.b")).escape_ascii());
            print!("{{}}", {name}::BF!((62), G,I,A));
            print!("{{}}", RULES.run_bytes(b"c").unwrap().escape_ascii());
            print!("{{}}", COMPILED.run_bytes(b"d").unwrap().escape_ascii());
        }}"#
    )
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn renamed_and_in_every_edition() {
    let dependency = format!("fold = {{ package = \"brainfold\", {} }}", checkout());
    for edition in [2018, 2021, 2024] {
        let name = format!("edition-{edition}");
        let user = Scratch::new(&name);
        user.write(
            "Cargo.toml",
            manifest(&name, edition, &dependency) + "[workspace]",
        );
        user.write("src/next.b", ",+.");
        user.write(
            "src/main.rs",
            format!("#![forbid(warnings, unsafe_code)]\n{}", five_macros("fold")),
        );
        assert_eq!(user.run(), "abcde");
    }
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn through_the_macros_of_a_nested_workspace_member() {
    let user = Scratch::with_dependencies("wrapped", "wrapper = { path = \"parts/the wrapper\" }");
    let dependency = format!("brainfold = {{ {} }}", checkout());
    user.write(
        "parts/the wrapper/Cargo.toml",
        manifest("wrapper", 2024, &dependency),
    );
    user.write("parts/the wrapper/src/next.b", ",++.").write(
        "parts/the wrapper/src/lib.rs",
        r#"pub use brainfold::*;
        pub const OWN: &str = bf!(input = "a"; include_str!("next.b"));
        #[macro_export]
        macro_rules! run {
            ($input:literal) => { $crate::bf!(input = $input; include_str!("next.b")) };
            ($input:literal, $path:literal) => { $crate::bf!(input = $input; include_str!($path)) };
        }"#,
    );
    let checks = r#"
        const _: () = assert!(matches!(wrapper::OWN.as_bytes(), b"c"));
        const _: () = assert!(matches!(wrapper::run!("a").as_bytes(), b"c"));
        const _: () = assert!(matches!(wrapper::run!("a", "next.b").as_bytes(), b"b"));"#;
    user.write("src/next.b", ",+.")
        .write("src/main.rs", five_macros("wrapper") + checks);
    assert_eq!(user.run(), "abcde");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn in_doctests() {
    let user = Scratch::new("documented");
    user.write("src/next.b", ",+.").write(
        "src/lib.rs",
        r#"//! ```
//! assert_eq!(brainfold::bf!(input = "a"; include_str!("next.b")), "b");
//! ```
//! ```edition2021
//! assert_eq!(brainfold::bf_bytes!(input = "a"; include_str!("next.b")), b"b");
//! ```"#,
    );
    let report = String::from_utf8(succeed(user.cargo("test").arg("--doc")).stdout).unwrap();
    let passed = report
        .split("ok. ")
        .skip(1)
        .map(|rest| rest[..1].parse::<u8>().unwrap());
    assert_eq!(passed.sum::<u8>(), 2, "{report}");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn with_paths_remapped() {
    let user = Scratch::new("remapped");
    user.write("src/next.b", ",+.")
        .write("src/main.rs", five_macros("brainfold"));
    succeed(
        user.cargo("rustc")
            .args(["--", "--remap-path-prefix", "src=/nowhere"]),
    );
    assert_eq!(
        succeed(&mut std::process::Command::new(user.binary())).stdout,
        b"abcde"
    );
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_language_without_its_feature_names_the_feature() {
    let user = Scratch::new("featureless");
    user.write("src/A.BASM", "").write(
        "src/lib.rs",
        r#"pub const A: &str = brainfold::bf!(include_str!("A.BASM"));"#,
    );
    let errors = user.errors();
    assert!(
        errors.starts_with("error: `basm` needs the `languages` feature"),
        "{errors}"
    );
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn no_message_holds_an_absolute_path() {
    let user = Scratch::new("relative");
    let neighbour = Scratch::new("relative-neighbour");
    let outside = neighbour.write("open.b", "[").directory.join("open.b");
    user.write("programs/close.b", "]").write(
        "src/lib.rs",
        r#"use brainfold::bf;
        pub const A: &str = bf!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/programs/close.b")));
        pub const B: &str = bf!(include_str!(env!("OUTSIDE")));
        pub const C: &str = bf!(include_str!("../programs/missing.b"));"#,
    );
    let output = user
        .cargo("check")
        .env("OUTSIDE", outside)
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    for place in [
        "--> programs/close.b:1:1",
        "--> open.b:1:1",
        "`programs/missing.b`",
    ] {
        assert!(errors.contains(place), "no {place} in\n{errors}");
    }
    assert!(!errors.contains(env!("CARGO_TARGET_TMPDIR")), "{errors}");
}
