//! The public cases, on the reference interpreter and on one that is not ours.

use std::fs;
use std::process::Command;

use bf_engine::code::Code;
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::syntax::{self, Alphabet};
use bf_engine::{Rules, Settings};
use bf_trials::oracle;
use bf_trials::shared::{self, LanguageCase};
use tempfile::TempDir;

use crate::compile::{bytes, compiled, sources};

/// `beef` takes seconds over more commands than this.
const SMALL: u64 = 100_000_000;

fn load(case: &LanguageCase) -> (Lang, Sources) {
    let mut sources = Sources::default();
    sources.add_file(&case.program).unwrap();
    (Lang::of_file(&case.program).unwrap(), sources)
}

fn run_on_beef(code: &Code, case: &LanguageCase) {
    let directory = TempDir::new().unwrap();
    let path = |name| directory.path().join(name);
    fs::write(
        path("program"),
        syntax::write(code, Alphabet::Symbols).unwrap(),
    )
    .unwrap();
    fs::write(path("input"), &case.input).unwrap();
    let arguments = [
        "--store=zero",
        "--input-file=input",
        "--output-file=output",
        "program",
    ];
    let status = Command::new("beef")
        .args(arguments)
        .current_dir(&directory)
        .status();
    assert!(status.unwrap().success());
    assert!(
        fs::read(path("output")).unwrap() == case.output,
        "{:?}",
        case.program
    );
}

/// Each case with its size and the commands that it runs.
fn measured(language: &str) -> Vec<(LanguageCase, f64, f64)> {
    let measure = |case: LanguageCase| {
        let (lang, mut sources) = load(&case);
        let code = compiled(lang, &mut sources, Rules::default()).code;
        let (output, executed) = oracle::standard(&code, &case.input);
        assert!(output == case.output, "{:?}", case.program);
        if executed < SMALL {
            run_on_beef(&code, &case);
        }
        (case, code.commands().len() as f64, executed as f64)
    };
    shared::language_cases(language)
        .into_iter()
        .map(measure)
        .collect()
}

fn named<'a>(cases: &'a [(LanguageCase, f64, f64)], name: &str) -> &'a (LanguageCase, f64, f64) {
    cases
        .iter()
        .find(|(case, ..)| case.row["name"] == name)
        .unwrap()
}

fn figure(case: &LanguageCase, column: &str) -> f64 {
    case.row[column].parse().unwrap()
}

fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

#[test]
#[ignore = "needs ../shared and beef"]
fn basm_is_right_and_no_longer_than_the_original() {
    let cases = measured("basm");
    assert!(
        geometric_mean(
            cases
                .iter()
                .map(|(case, size, _)| size / figure(case, "optimised_size"))
        ) <= 1.0
    );
}

#[test]
#[ignore = "needs ../shared and beef"]
fn brainfix_is_right_and_its_greeting_short() {
    assert!(named(&measured("brainfix"), "hello.bfx").1 <= 1165.0);
}

#[test]
#[ignore = "needs ../shared and beef"]
fn pythonic_is_right_and_does_a_tenth_of_the_work() {
    let cases = measured("pythonic");
    let share = |(case, _, executed): &(LanguageCase, f64, f64)| {
        executed / figure(case, "upstream_bf_steps")
    };
    assert!(geometric_mean(cases.iter().map(share)) <= 0.1);
    assert!(share(named(&cases, "fibonacci.bfun")) <= 0.1);
    assert!(named(&cases, "fibonacci.bfun").1 < 149_639.0);
    assert!(named(&cases, "himom.bfasm").1 < 33_315.0);
}

#[test]
#[ignore = "needs ../shared"]
fn no_case_takes_more_steps_than_it_did_in_the_release() {
    let mut slower = Vec::new();
    for language in ["basm", "brainfix", "pythonic"] {
        for case in shared::language_cases(language) {
            let name = format!("languages/{language}/cases/{}", case.row["name"]);
            let allowed = shared::released_steps(&name);
            let (lang, mut sources) = load(&case);
            let code = compiled(lang, &mut sources, Rules::default()).code;
            let settings = Settings::compile_time(Rules::default(), Limits::COMPILE_TIME);
            let seen = oracle::observe(&case.input, |host| bf_engine::run(&code, settings, host));
            assert!(seen.output == case.output, "{name}");
            println!("{name}: {} of {allowed}", seen.steps);
            slower.extend((seen.steps > allowed).then_some(name));
        }
    }
    assert!(slower.is_empty(), "{slower:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_pythonic_case_is_warned_only_of_a_number_that_wraps() {
    for case in shared::language_cases("pythonic") {
        let (lang, mut sources) = load(&case);
        let mut warnings = compiled(lang, &mut sources, Rules::default()).warnings;
        warnings.retain(|warning| warning.cause != "this number does not fit in 32 bits");
        assert_eq!(warnings, [], "{:?}", case.program);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_assembly_of_each_pythonic_case_assembles_again() {
    for case in shared::language_cases("pythonic") {
        if let (Lang::Pythonic, mut program) = load(&case) {
            let assembly = bf_lang::assembly(&mut program).unwrap();
            assert_eq!(
                bytes(
                    Lang::Bfasm,
                    &mut sources(&assembly),
                    Rules::default(),
                    &case.input
                ),
                case.output
            );
        }
    }
}
