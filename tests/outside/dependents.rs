//! The ways in which a crate may depend on `brainfold`. Every path here has spaces in it.

use std::collections::BTreeSet;

use crate::scratch::{Scratch, checkout, manifest, succeed};

/// Prints `abcde123` through every macro of the crate `name`, with `next.b` beside it.
fn every_macro(name: &str) -> String {
    format!(
        r#"fn main() {{
            const RULES: {name}::Program = {name}::bf_rules!(,+.);
            const COMPILED: {name}::Program = {name}::bf_compile!(include_str!("next.b"));
            print!(concat!({name}::bf!(input = "`"; include_str!("next.b"))));
            print!("{{}}", {name}::bf_bytes!(input = "a"; include_str!("next.b")).escape_ascii());
            print!("{{}}", {name}::BF!((62), G,I,A));
            print!("{{}}", RULES.run_bytes(b"c").unwrap().escape_ascii());
            print!("{{}}", COMPILED.run_bytes(b"d").unwrap().escape_ascii());
            print!("{{}}", {name}::bf_array!(element = u8, input = "0"; include_str!("next.b"))[0]);
            print!("{{}}", {name}::bf_expr!(input = "1"; include_str!("next.b")));
            {name}::bf_items! {{ input = "const THREE: u8 = 3;"; concat!(",[.,]", env!("CARGO_PKG_VERSION_MAJOR")) }}
            print!("{{}}", THREE);
        }}"#
    )
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn renamed_and_in_every_edition() {
    let dependency = format!("fold = {{ package = \"brainfold\", {} }}", checkout());
    for edition in [2015, 2018, 2021, 2024] {
        let user = Scratch::in_edition(&format!("edition-{edition}"), edition, &dependency);
        user.write("src/next.b", ",+.");
        user.write(
            "src/main.rs",
            format!("#![forbid(warnings, unsafe_code)]\n{}", every_macro("fold")),
        );
        assert_eq!(user.run(), "abcde123");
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
        .write("src/main.rs", every_macro("wrapper") + checks);
    assert_eq!(user.run(), "abcde123");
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
        .write("src/main.rs", every_macro("brainfold"));
    succeed(
        user.cargo("rustc")
            .args(["--", "--remap-path-prefix", "src=/nowhere"]),
    );
    assert_eq!(
        succeed(&mut std::process::Command::new(user.binary())).stdout,
        b"abcde123"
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

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_refusal_in_edition_2015_gives_its_cause() {
    let dependency = format!("brainfold = {{ {} }}", checkout());
    let user = Scratch::in_edition("refused-2015", 2015, &dependency);
    user.write("src/lib.rs", "pub const A: &str = brainfold::bf!(+[]);");
    let errors = user.errors();
    assert!(
        errors.starts_with("error: this loop never ends"),
        "{errors}"
    );
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_wrappers_missing_file_is_sought_in_the_wrapper() {
    let user = Scratch::with_dependencies("seeking", "seeker = { path = \"../seeker\" }");
    let wrapper = Scratch::new("seeker");
    wrapper.write(
        "src/lib.rs",
        r#"pub use brainfold::bf;
        #[macro_export] macro_rules! run { () => { $crate::bf!(include_str!("p.b")) } }"#,
    );
    user.write("src/p.b", "+.")
        .write("src/lib.rs", "pub const A: &str = seeker::run!();");
    let errors = user.errors();
    assert!(
        errors.contains("for it at `src/p.b` in the package `seeker`"),
        "{errors}"
    );

    // Remapped, the wrapper's file has the name of one of the user's.
    let remap = format!("--remap-path-prefix={}=", wrapper.directory.display());
    let flags = format!("--config=profile.dev.package.seeker.rustflags=[{remap:?}]");
    let mut check = user.cargo("check");
    // Only Cargo's unstable options give flags to one package.
    check
        .args(["-Zprofile-rustflags", &flags])
        .env("RUSTC_BOOTSTRAP", "1");
    let errors = String::from_utf8(check.output().unwrap().stderr).unwrap();
    assert!(errors.contains("no file to start from"), "{errors}");
    assert!(!errors.contains("CARGO_MANIFEST_DIR"), "{errors}");
}

/// Cargo gives rustc the root package's files by relative paths, which a caller elsewhere has too.
#[test]
#[ignore = "needs a build outside the workspace"]
fn a_root_packages_wrapper_never_reads_its_callers_file() {
    let brainfold = format!("brainfold = {{ {} }}", checkout());
    let members = format!("{brainfold}\n[workspace]\nmembers = ['app']");
    let root = Scratch::new("root");
    root.write("Cargo.toml", manifest("root", 2024, &members));
    root.write("src/own.b", ",+.").write(
        "src/lib.rs",
        r#"pub use brainfold::bf;
        #[macro_export] macro_rules! run { () => { $crate::bf!(input = "a"; include_str!("own.b")) } }"#,
    );
    let caller = Scratch::with_dependencies("caller", "root = { path = '../root' }");
    caller.write("src/own.b", ",++.");
    caller.write("src/lib.rs", "pub const A: &str = root::run!();");
    let app = manifest("app", 2024, "caller = { path = '../../caller' }");
    root.write("app/Cargo.toml", app);
    root.write(
        "app/src/main.rs",
        r#"fn main() { print!("{}", caller::A) }"#,
    );
    let output = root.cargo("run").arg("--package=app").output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    // Some compilers tell the absolute path.
    let is_refused = errors.contains("pass the path in from this crate");
    assert!(output.stdout == b"b" || is_refused, "{errors}");
}

#[test]
#[ignore = "needs clippy"]
fn tables_and_code_under_strict_lints() {
    let user = Scratch::new("strict-tables");
    user.write("src/echo.b", ",[.,]").write("src/latin1.b", b",[.,] \xe9").write(
        "src/lib.rs",
        r#"//! Lints.
        #![no_implicit_prelude]
        #![forbid(warnings, unsafe_code, missing_docs, unused, unused_qualifications)]
        #![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
        use ::brainfold::{bf_array, bf_expr, bf_items};
        /// Integers.
        pub static A: [u64; 1] = bf_array!(element = u64, input = "123456789012"; include_str!("echo.b"));
        /// Floats.
        pub const B: &[f64] = &bf_array!(element = f64, input = "3.14159265 1e300"; ,[.,]);
        /// An expression.
        pub const C: u8 = bf_expr!(input = "1 + 2"; include_str!("echo.b"));
        bf_items! { input = "/// A type.\npub struct D;"; include_str!("echo.b") }
        impl D {
            bf_items! { input = "/// E.\npub const E: u8 = 1;"; include_str!("echo.b") }
            bf_items! { input = "/// F.\npub const F: u8 = 1;"; include_bytes!("latin1.b") }
            bf_items! { input = "/// G.\n#[must_use] pub const fn g() -> u8 { 1 }"; include_bytes!("latin1.b") }
        }"#,
    );
    assert_eq!(succeed(&mut user.cargo("clippy")).stderr, b"");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn the_default_features_need_few_crates_and_only_permissive_licences() {
    let user = Scratch::new("licences");
    user.write("src/lib.rs", "");
    let mut tree = user.cargo("tree");
    tree.args(["--prefix=none", "--format={p}|{l}|{f}"]);
    let tree = String::from_utf8(succeed(&mut tree).stdout).unwrap();
    let crates: BTreeSet<_> = (tree
        .lines()
        .skip(1)
        .map(|line| line.trim_end_matches(" (*)")))
    .collect();
    for line in &crates {
        assert!(
            line.contains("MIT") && !line.contains("GPL") && !line.contains("MPL"),
            "{line}"
        );
        assert!(!line.contains("span-locations"), "{line}");
    }
    assert_eq!(
        crates
            .iter()
            .filter(|line| line.starts_with("syn "))
            .count(),
        1,
        "{tree}"
    );
    assert!(!tree.contains("bf-lang"), "{tree}");

    // Nothing but the runtime is built for the target.
    let mut linked = user.cargo("tree");
    linked.args(["--prefix=none", "--edges=normal,no-proc-macro"]);
    let linked = String::from_utf8(succeed(&mut linked).stdout).unwrap();
    let names: Vec<_> = linked
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(names, ["licences", "brainfold", "bf-runtime"]);
}
