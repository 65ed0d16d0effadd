//! Each form against the reference interpreter, with every budget running out at many points.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use bf_engine::emit::{Budget, Form};
use bf_engine::limits::Limits;
use bf_engine::{Cells, Rules};
use bf_trials::conformance::{Case, cases, generated};
use bf_trials::oracle::Ending;
use bf_trials::programs::Trial;
use bf_trials::tier;
use tempfile::TempDir;

use crate::shapes;
use crate::tools::{RUN_MODULE, build, emit, emit_text};

const ALL_BYTECODE: Budget = Budget {
    prefix_steps: 0,
    prefix_bytes: 0,
    native_in_loops: 0,
    native_outside: 0,
};

/// How many programs of each generator a plain run takes.
const QUICK: usize = 24;

/// The table's rows, as they are and as bytecode in turn, and generated programs.
fn budgeted(count: usize) -> Vec<(Case, Budget)> {
    let rows = cases().into_iter().enumerate();
    let rows = rows.map(|(at, case)| (case, [Budget::DEFAULT, ALL_BYTECODE][at % 2]));
    let generated = generated(count).enumerate().map(|(at, case)| {
        // The periods share no factor, so that every mix comes up.
        let budget = Budget {
            prefix_steps: [0, 3, 20, 150, 1000, 8000, 1_000_000][at % 7],
            prefix_bytes: [0, 1 << 14][at / 7 % 2],
            native_in_loops: [0, 25, 60, 150, usize::MAX / 2][at % 5],
            native_outside: [0, 0, usize::MAX][at % 3],
        };
        (case, budget)
    });
    let others = generated.chain(long_rows()).chain(shared_loops());
    rows.chain(others).chain(shaped(count)).collect()
}

/// What a module holds if it has a branch of moves, a round trip, a travelling loop, or anything.
const SIGNS: [&str; 4] = ["} else {", "temp[0] = 1;", "machine.travel(", ""];

/// Programs that reach each of those in turn, mostly as native code.
fn shaped(count: usize) -> impl Iterator<Item = (Case, Budget)> {
    let mut cases = shapes::cases();
    (0..count).map(move |at| {
        let sign = SIGNS[at % SIGNS.len()];
        let reaches = |case: &Case| source(case, Form::Module, Budget::DEFAULT).contains(sign);
        let case = cases.by_ref().take(500).find(reaches);
        let case = case.unwrap_or_else(|| panic!("no generated program has `{sign}`"));
        let limits = [Limits::RUN_TIME, case.limits][at % 2];
        let budget = [Budget::DEFAULT, Budget::DEFAULT, ALL_BYTECODE][at % 3];
        (Case { limits, ..case }, budget)
    })
}

/// Bytecode that calls one function for the same loop at several offsets.
fn shared_loops() -> impl Iterator<Item = (Case, Budget)> {
    let loops: String = (1..5)
        .map(|gap| format!("{},>,<[[->>+<<]>]O<O>>O", ">".repeat(gap)))
        .collect();
    let trial = Trial::written(
        &format!(",[{loops},]"),
        Rules::default(),
        &[1, 2, 0, 0, 4, 3],
    );
    let budget = Budget {
        native_in_loops: 40,
        ..ALL_BYTECODE
    };
    [(Case::of(trial).expect("it ends"), budget)].into_iter()
}

#[test]
fn equal_loops_share_a_function() {
    let module = |(case, budget)| source(&case, Form::Module, budget);
    let shared: String = shared_loops().map(module).collect();
    assert!(
        shared.contains("&[part_2, part_2, part_2, part_2]"),
        "{shared}"
    );
}

/// Bytecode whose numbers, jumps and texts are on either side of needing more rows.
fn long_rows() -> impl Iterator<Item = (Case, Budget)> {
    let around = |length: usize| {
        let (right, add) = (">".repeat(length), "+".repeat(length));
        let (body, text) = (".".repeat(length - 2), ".+".repeat(length));
        format!(",[{body}-]{right},{add}.[-]{text}{}.", "<".repeat(length))
    };
    let rules = Rules {
        cells: Cells::U16,
        ..Rules::default()
    };
    let trial = Trial::written(&(126..131).map(around).collect::<String>(), rules, &[2; 10]);
    let case = Case::of(trial).expect("it ends");
    let limits = Limits::RUN_TIME;
    [(Case { limits, ..case }, ALL_BYTECODE)].into_iter()
}

fn source(case: &Case, form: Form, budget: Budget) -> String {
    emit(
        &case.trial.code(),
        case.trial.rules,
        case.limits,
        form,
        budget,
    )
    .unwrap()
}

fn check(case: &Case, budget: Budget, binary: &Path, argument: usize) {
    let input = binary.with_file_name("input");
    fs::write(&input, &case.trial.input).unwrap();
    let mut program = Command::new(binary);
    program
        .arg(argument.to_string())
        .stdin(File::open(input).unwrap());
    let output = program.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    let option = match case.ending {
        Ending::Finished => "",
        Ending::EndOfInput => "--eof",
        Ending::NotANumber(line, column) => &format!("line {line}, column {column} is not a whole"),
        Ending::OutOfRange(line, column) => &format!("line {line}, column {column} does not fit"),
        Ending::Output => "--max-output",
        Ending::Tape => "--max-tape",
        Ending::Steps | Ending::Endless => "--max-steps",
    };
    let context = format!("{message} from {case:?} within {budget:?}");
    assert_eq!(output.stdout, case.output, "{context}");
    assert!(message.contains(option), "{context}");
    let status = (!option.is_empty()).into();
    assert_eq!(output.status.code(), Some(status), "{context}");
}

/// Each program is a module of one binary, since `rustc` is slow to start.
fn conforms_in_one_binary(form: Form, count: usize) {
    let (cases, directory) = (budgeted(count), TempDir::new().unwrap());
    let (mut items, mut arms) = (String::new(), String::new());
    let (end, call) = match form {
        Form::Module => {
            items += RUN_MODULE;
            ("use bf_runtime::__private as runtime;", "run(p#::PROGRAM)")
        }
        _ => ("pub const MAIN: fn() -> ExitCode = main;", "p#::MAIN()"),
    };
    for (at, (case, budget)) in cases.iter().enumerate() {
        let program = source(case, form, *budget);
        writeln!(items, "mod p{at} {{\n{program}{end} }}").unwrap();
        writeln!(arms, "\"{at}\" => {},", call.replace('#', &at.to_string())).unwrap();
    }
    let chosen = "&*std::env::args().nth(1).unwrap()";
    let main = format!(
        "fn main() -> std::process::ExitCode {{ match {chosen} {{ {arms} _ => panic!() }} }}"
    );
    let binary = build(&(items + &main), form, directory.path());
    for (at, (case, budget)) in cases.iter().enumerate() {
        check(case, *budget, &binary, at);
    }
}

#[test]
#[ignore = "slow: `rustc` builds the machine again for each case"]
fn rust_conforms() {
    conforms_in_one_binary(Form::Rust, tier::cases(QUICK / 2, 64));
}

#[test]
fn modules_conform() {
    conforms_in_one_binary(Form::Module, tier::cases(QUICK, 104));
}

#[test]
#[ignore = "needs gcc"]
fn c_conforms() {
    let directory = TempDir::new().unwrap();
    let cases = tier::sample(budgeted(64), 16).into_iter();
    for (case, budget) in cases.chain(shaped(tier::cases(QUICK / 2, 0))) {
        let binary = build(&source(&case, Form::C, budget), Form::C, directory.path());
        check(&case, budget, &binary, 0);
    }
}

#[test]
fn no_line_of_c_is_longer_than_the_standard_allows() {
    // It leaves a text and a tape of bytes that all need escapes.
    let program = format!("{}{},.", "-.>".repeat(5000), "<".repeat(5000));
    let source = emit_text(&program, Form::C).unwrap();
    assert!(source.contains("print(\"\\377") && source.contains("cell = restore("));
    assert!(source.lines().all(|line| line.len() <= 4095));
}
