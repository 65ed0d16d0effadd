//! Emitted Rust and C compile without a warning, and do what the reference interpreter does.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use bf_engine::emit::{self, MAX_NESTING};
use bf_engine::limits::Limits;
use bf_engine::{Rules, code::Code};
use bf_trials::conformance::{Case, cases, generated};
use bf_trials::oracle::Ending;
use tempfile::TempDir;

fn all_cases() -> Vec<Case> {
    cases().into_iter().chain(generated(80)).collect()
}

fn compile(compiler: &str, flags: &str, directory: &Path) {
    let mut command = Command::new(compiler);
    let output = command
        .args(flags.split(' '))
        .current_dir(directory)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

fn check(case: &Case, directory: &Path, argument: usize) {
    let input = directory.join("input");
    fs::write(&input, &case.trial.input).unwrap();
    let mut program = Command::new(directory.join("program"));
    program
        .arg(argument.to_string())
        .stdin(File::open(input).unwrap());
    let output = program.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    let option = match case.ending {
        Ending::Finished => "",
        Ending::EndOfInput => "--eof",
        Ending::Output => "--max-output",
        Ending::Tape => "--max-tape",
        Ending::Steps | Ending::Endless => "--max-steps",
    };
    assert_eq!(output.stdout, case.output, "{case:?}");
    assert!(message.contains(option), "{message} from {case:?}");
    assert_eq!(
        output.status.code(),
        Some((!option.is_empty()).into()),
        "{case:?}"
    );
}

/// Each program is a module of one binary, since `rustc` is slow to start.
#[test]
fn rust_conforms() {
    let (cases, directory) = (all_cases(), TempDir::new().unwrap());
    let (mut modules, mut arms) = (String::new(), String::new());
    for (at, Case { trial, limits, .. }) in cases.iter().enumerate() {
        let program = emit::rust(&trial.code(), trial.rules, *limits).unwrap();
        writeln!(
            modules,
            "mod p{at} {{\n{program}pub const MAIN: fn() -> ExitCode = main; }}"
        )
        .unwrap();
        writeln!(arms, "\"{at}\" => p{at}::MAIN(),").unwrap();
    }
    let chosen = "&*std::env::args().nth(1).unwrap()";
    let main = format!(
        "fn main() -> std::process::ExitCode {{ match {chosen} {{ {arms} _ => panic!() }} }}"
    );
    fs::write(directory.path().join("program.rs"), modules + &main).unwrap();
    compile("rustc", "-Dwarnings program.rs", directory.path());
    for (at, case) in cases.iter().enumerate() {
        check(case, directory.path(), at);
    }
}

#[test]
#[ignore = "needs gcc"]
fn c_conforms() {
    let directory = TempDir::new().unwrap();
    for case in all_cases() {
        let program = emit::c(&case.trial.code(), case.trial.rules, case.limits).unwrap();
        fs::write(directory.path().join("program.c"), program).unwrap();
        let flags = "-std=c99 -O2 -Wall -Wextra -pedantic -Werror -fsanitize=undefined \
                     -fno-sanitize-recover -o program program.c";
        compile("gcc", flags, directory.path());
        check(&case, directory.path(), 0);
    }
}

#[test]
fn nesting_past_the_limit_is_refused_by_name() {
    let nested = |depth| {
        let text = format!(",{}{}", "[>,".repeat(depth), "<]".repeat(depth));
        emit::c(
            &Code::from_symbols(text.as_bytes()).unwrap(),
            Rules::default(),
            Limits::RUN_TIME,
        )
    };
    assert!(nested(MAX_NESTING).is_ok());
    assert_eq!(
        nested(100_000).unwrap_err().cause,
        "loops nest too deeply for Rust or C code"
    );
}
