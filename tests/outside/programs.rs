//! `bf_rules!` and `bf_compile!` in a user's crate: public and generated programs, strict lints,
//! and no `std`.

use std::fs;

use bf_engine::emit::MAX_NESTING;
use bf_engine::options;
use bf_engine::syntax::{self, Alphabet};
use bf_trials::conformance::generated;
use bf_trials::oracle::Ending;
use bf_trials::{shared, tier};

use crate::corpus::{NEVER_ENDS, crate_of, machine, program, symbols};
use crate::scratch::{Scratch, checkout, succeed};

/// An assertion that a call, given `input` at run time, writes `output`.
fn assertion(name: &str, call: &str, input: &[u8], output: &[u8]) -> String {
    let (input, output) = (input.escape_ascii(), output.escape_ascii());
    format!("assert!({call}.run_bytes(b\"{input}\").unwrap() == b\"{output}\", {name:?});\n")
}

fn public(row: &shared::Row, call: &str) -> String {
    let read = |extension| fs::read(program(row).with_extension(extension)).unwrap_or_default();
    assertion(&row["name"], call, &read("in"), &read("out"))
}

#[test]
#[ignore = "needs ../shared"]
fn the_quick_programs_on_bf_rules() {
    let rows = shared::table("index.tsv");
    let quick = rows.iter().filter(|row| row["class"] == "quick");
    let checks = tier::sample(quick, 8).into_iter().map(|row| {
        let text = format!("include_bytes!({:?})", program(row));
        public(row, &format!("bf_rules!({}; {text})", machine(row)))
    });
    assert_eq!(crate_of("rules-corpus", checks).run(), "all");
}

#[test]
#[ignore = "needs ../shared"]
fn the_short_quick_programs_as_tokens() {
    let rows = shared::table("index.tsv");
    let checks = rows.iter().filter_map(|row| {
        let tokens = symbols(&fs::read(program(row)).unwrap());
        (row["class"] == "quick" && tokens.len() < 12_000)
            .then(|| public(row, &format!("bf_rules!({}; {tokens})", machine(row))))
    });
    assert_eq!(
        crate_of("rules-tokens", tier::sample(checks, 4).into_iter()).run(),
        "all"
    );
}

/// The long runs need an optimized build, and the large programs an unoptimized one.
#[test]
#[ignore = "needs ../shared"]
fn every_program_on_bf_compile() {
    let rows = shared::table("index.tsv");
    let is_quick = |row: &&shared::Row| row["class"] == "quick" || row["name"] == "lostkng";
    let (quick, long): (Vec<_>, _) = rows.iter().partition(is_quick);
    for (level, rows, count) in [(0, quick, 8), (1, long, 1)] {
        let checks = tier::sample(rows, count).into_iter().map(|row| {
            let text = format!("include_bytes!({:?})", program(row));
            public(row, &format!("bf_compile!({}; {text})", machine(row)))
        });
        let user = crate_of("compile-corpus", checks);
        let flags = format!("-- -Copt-level={level} -Cdebug-assertions=no -Cdebuginfo=0");
        succeed(user.cargo("rustc").args(flags.split(' ')));
        assert_eq!(
            succeed(&mut std::process::Command::new(user.binary())).stdout,
            b"all"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_edge_cases_that_end() {
    let mut checks = Vec::new();
    for row in tier::sample(shared::table("edge-cases.tsv"), 24) {
        if row["output_hex"] == NEVER_ENDS {
            continue;
        }
        let [input, output] = ["input_hex", "output_hex"].map(|column| shared::bytes(&row[column]));
        let (text, tokens) = (
            format!("{:?}", row["program"]),
            symbols(row["program"].as_bytes()),
        );
        for (name, program) in [
            ("bf_rules", &text),
            ("bf_rules", &tokens),
            ("bf_compile", &text),
        ] {
            let call = format!("{name}!({}; {program})", machine(&row));
            checks.push(assertion(&row["name"], &call, &input, &output));
        }
    }
    assert_eq!(crate_of("program-edges", checks.into_iter()).run(), "all");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn generated_programs() {
    let finished = generated(tier::cases(24, 200)).filter(|case| case.ending == Ending::Finished);
    let checks = finished.flat_map(|case| {
        let words = options::words(case.trial.rules);
        let machine = words.map(|(name, value)| format!("{name:?} = {value}").to_lowercase());
        let letters = syntax::write(&case.trial.code(), Alphabet::Letters).unwrap();
        ["bf_rules", "bf_compile"].map(|name| {
            let call = format!("{name}!({}; {letters})", machine.join(", "));
            assertion(&call, &call, &case.trial.input, &case.output)
        })
    });
    assert_eq!(crate_of("generated", checks).run(), "all");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn the_deepest_nesting_builds_and_runs() {
    let text = format!(
        ",{}.-{}",
        "[>+<".repeat(MAX_NESTING),
        ",]".repeat(MAX_NESTING)
    );
    let check = assertion("deepest", &format!("bf_compile!({text:?})"), &[1], &[1]);
    assert_eq!(crate_of("deepest", [check].into_iter()).run(), "all");
}

#[test]
#[ignore = "needs clippy"]
fn expansions_pass_strict_lints_beside_shadowed_names() {
    let user = Scratch::new("strict");
    user.write("src/large.b", format!("{}[>[->]<<]", ",+.>".repeat(300)));
    user.write(
        "src/lib.rs",
        r#"//! Every name that an expansion might want is taken.
        #![forbid(unsafe_code)]
        #![deny(warnings, missing_docs, unused, unreachable_pub, clippy::pedantic)]

        #[allow(dead_code, unused_macros, non_camel_case_types, non_upper_case_globals)]
        mod names {
            pub(crate) struct Ok; pub(crate) struct Err; pub(crate) struct Some; pub(crate) struct None;
            pub(crate) struct Result; pub(crate) struct Option; pub(crate) struct Vec;
            pub(crate) struct Program; pub(crate) struct u8; pub(crate) struct usize;
            pub(crate) mod core {} pub(crate) mod std {}
            macro_rules! panic { () => {}; }
            macro_rules! stringify { () => {}; }
        }
        #[allow(unused_imports, clippy::wildcard_imports)]
        use names::*;

        macro_rules! both { ($($call:tt)*) => { [brainfold::bf_rules!($($call)*), brainfold::bf_compile!($($call)*)] }; }

        /// Programs of every shape.
        pub const PROGRAMS: [[brainfold::Program; 2]; 9] = [
            both!(),
            both!(+[]),
            both!(,[->+>[->+<]<<]>[>>]<.,[[-]>[[-]>[-]]]),
            both!(cells = u32, max_steps = 100_000; ,>,<[->-[>+>>]>[+[-<+>]>+>>]<<<<<]>>.),
            both!(cells = u16, overflow = saturate; ,[->+++<]>.),
            both!(G O S Q),
            both!(,>+<[>-]>[->]<<,[->[>>]>+<<<[<<]>],[[->+<]>>]),
            both!(cells = u16; "+++[->++<]>.[.-]"),
            both!(",[.,] and a comment"),
        ];
        /// A program with bytecode, and a native loop in it.
        pub const LARGE: brainfold::Program = brainfold::bf_compile!(include_str!("large.b"));
        /// Output.
        pub const TEXT: [&str; 2] = [brainfold::bf!(+.), brainfold::BF!((1), G, O)];
        /// Bytes.
        pub const BYTES: &[::core::primitive::u8] = brainfold::bf_bytes!(-.);"#,
    );
    succeed(&mut user.cargo("clippy"));
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn without_default_features_no_other_crate_is_built() {
    let dependency = format!("brainfold = {{ {}, default-features = false }}", checkout());
    let user = Scratch::with_dependencies("bare", &dependency);
    user.write(
        "src/lib.rs",
        include_str!("../../examples/no_std/src/lib.rs"),
    );
    succeed(&mut user.cargo("test"));
    let tree = succeed(
        user.cargo("tree")
            .args(["--prefix", "none", "--format", "{lib}"]),
    )
    .stdout;
    assert_eq!(
        String::from_utf8(tree).unwrap(),
        "bare\nbrainfold\nbf_runtime\n"
    );
}
