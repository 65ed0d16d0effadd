//! The public programs and edge cases, with their input on standard input.

use std::fs;

use bf_trials::shared::{self, Row};
use bf_trials::tier::sample;

use crate::call::{Folder, Reply};

fn run(row: &Row, args: &[&str], input: &[u8]) -> Reply {
    let eof = row["eof"].replace("any", "zero");
    let machine = ["run", "--cells", &row["cells"], "--eof", &eof];
    Folder::new().feed(&[&machine, args].concat(), input)
}

fn check_program(row: &Row, flags: &[&str]) {
    let name = &row["name"];
    let [program, input, output] =
        ["b", "in", "out"].map(|extension| shared::path(&format!("{name}.{extension}")));
    let input = fs::read(input).unwrap_or_default();
    let reply = run(row, &[&[program.to_str().unwrap()], flags].concat(), &input);
    assert!(
        reply.says(0, "").stdout == fs::read(output).unwrap(),
        "{name}"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_programs() {
    for row in sample(shared::table("index.tsv"), 8) {
        check_program(&row, &[]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_quick_programs_without_the_jit() {
    let rows = shared::table("index.tsv");
    for row in sample(rows.iter().filter(|row| row["class"] == "quick"), 8) {
        check_program(row, &["--no-jit"]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn edge_cases_end_or_run_up_to_a_limit() {
    for row in shared::table("edge-cases.tsv") {
        let args = ["-e", &row["program"], "--max-steps", "1_000_000"];
        let reply = run(&row, &args, &shared::bytes(&row["input_hex"]));
        match row["output_hex"].as_str() {
            "never-ends" => drop(reply.says(1, "did not end within `--max-steps`")),
            output => assert_eq!(reply.bytes(), shared::bytes(output), "{}", row["name"]),
        }
    }
}
