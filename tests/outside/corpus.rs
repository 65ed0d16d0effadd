//! Public programs and edge cases through the real macros, with default limits.

use std::fs;

use bf_trials::shared::{self, LanguageCase, Row};
use bf_trials::tier;

use crate::scratch::{Scratch, checkout};

pub const NEVER_ENDS: &str = "never-ends";

pub fn machine(row: &Row) -> String {
    let eof = row["eof"].replace("any", "zero");
    format!("cells = {}, eof = {eof}", row["cells"])
}

/// An assertion that `program` writes the recorded output of `row`.
fn assertion(row: &Row, program: &str) -> String {
    let name = &row["name"];
    let [input, output] =
        ["in", "out"].map(|extension| shared::path(&format!("{name}.{extension}")));
    let mut options = machine(row);
    if input.exists() {
        options += &format!(", input = include_bytes!({input:?})");
    }
    let call = match fs::read_to_string(&output) {
        Ok(_) => format!("bf!({options}; {program}).as_bytes()"),
        Err(_) => format!("bf_bytes!({options}; {program})[..]"),
    };
    format!("assert!({call} == include_bytes!({output:?})[..].to_vec(), {name:?});\n")
}

/// The commands of `text`, which Rust reads as tokens.
pub fn symbols(text: &[u8]) -> String {
    let commands = text.iter().filter(|byte| b"><+-.,[]".contains(byte));
    commands.copied().map(char::from).collect()
}

pub fn program(row: &Row) -> std::path::PathBuf {
    shared::path(&format!("{}.b", row["name"]))
}

pub fn crate_of(name: &str, statements: impl Iterator<Item = String>) -> Scratch {
    let body: String = statements.collect();
    let user = Scratch::new(name);
    user.write(
        "src/main.rs",
        format!("use brainfold::*;\nfn main() {{\n{body}print!(\"all\"); }}"),
    );
    user
}

#[test]
#[ignore = "needs ../shared"]
fn every_program() {
    let rows = shared::table("index.tsv");
    let check = |row| assertion(row, &format!("include_bytes!({:?})", program(row)));
    assert_eq!(crate_of("corpus", rows.iter().map(check)).run(), "all");
}

#[test]
#[ignore = "needs ../shared"]
fn the_quick_programs_in_letters() {
    let letter = |symbol| {
        b"><+-.,[]"
            .iter()
            .position(|&known| known == symbol)
            .map(|at| &"RLIDAGBE"[at..=at])
    };
    let check = |row| {
        let letters: Vec<_> = fs::read(program(row))
            .unwrap()
            .into_iter()
            .filter_map(letter)
            .collect();
        assertion(row, &letters.join(","))
    };
    let rows = shared::table("index.tsv");
    let quick = rows.iter().filter(|row| row["class"] == "quick");
    let quick = tier::sample(quick, 8).into_iter();
    assert_eq!(crate_of("corpus-letters", quick.map(check)).run(), "all");
}

#[test]
#[ignore = "needs ../shared"]
fn every_case_of_each_language() {
    let dependency = format!(
        "brainfold = {{ {}, features = [\"languages\"] }}",
        checkout()
    );
    let cases = ["basm", "brainfix", "pythonic"]
        .into_iter()
        .flat_map(shared::language_cases);
    let checks = cases.map(
        |LanguageCase {
             program,
             input,
             output,
             ..
         }| {
            // A case may end in a fault, whose code is then part of its output.
            let options = format!("faults = print, input = {input:?}");
            let call = format!("brainfold::bf!({options}; include_str!({program:?}))");
            format!("assert_eq!({call}.as_bytes(), {output:?}, {program:?});\n")
        },
    );
    let user = Scratch::with_dependencies("languages", &dependency);
    let body: String = checks.collect();
    user.write(
        "src/main.rs",
        format!("fn main() {{ {body} print!(\"all\"); }}"),
    );
    assert_eq!(user.run(), "all");
}

fn edge_case(row: &Row, program: &str) -> String {
    let input = shared::bytes(&row["input_hex"]);
    format!("bf_bytes!({}, input = {input:?}; {program})", machine(row))
}

#[test]
#[ignore = "needs ../shared"]
fn edge_cases_as_text_and_as_tokens() {
    let mut statements = Vec::new();
    for row in shared::table("edge-cases.tsv")
        .iter()
        .filter(|row| row["output_hex"] != NEVER_ENDS)
    {
        let (name, output) = (&row["name"], shared::bytes(&row["output_hex"]));
        let tokens = symbols(row["program"].as_bytes());
        for program in [format!("{:?}", row["program"]), tokens] {
            let call = edge_case(row, &program);
            statements.push(format!("assert_eq!({call}, &{output:?}, {name:?});\n"));
        }
    }
    assert_eq!(crate_of("edge-cases", statements.into_iter()).run(), "all");
}

#[test]
#[ignore = "needs ../shared"]
fn each_endless_edge_case_gets_one_refusal() {
    let mut rows = shared::table("edge-cases.tsv");
    rows.retain(|row| row["output_hex"] == NEVER_ENDS);
    let calls = rows
        .iter()
        .map(|row| edge_case(row, &row["program"]) + ";\n");
    let errors = crate_of("endless", calls).errors();

    let causes = [
        "this loop never ends",
        "the tape grew past",
        "the output grew past",
    ];
    let count = |cause| errors.matches(&format!("error: {cause}")).count();
    assert_eq!(
        causes.map(count).iter().sum::<usize>(),
        rows.len(),
        "{errors}"
    );
    assert!(
        errors.contains(&format!("due to {} previous errors", rows.len())),
        "{errors}"
    );
}
