//! The public cases, on the reference interpreter and on one that is not ours.

use std::fs;
use std::process::Command;

use bf_engine::Rules;
use bf_engine::code::{self, Code};
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::syntax::{self, Alphabet};
use bf_lang::Compiled;
use bf_trials::oracle;
use bf_trials::shared::{self, LanguageCase};
use tempfile::TempDir;

use crate::compile::{bytes, compiled, sources};

/// `beef` takes seconds over more commands than this.
const SMALL: u64 = 20_000_000;

fn load(case: &LanguageCase) -> (Lang, Sources) {
    let mut sources = Sources::default();
    sources.add_file(&case.program).unwrap();
    (Lang::of_file(&case.program).unwrap(), sources)
}

fn run_on_beef(code: &Code, input: &[u8]) -> Vec<u8> {
    let directory = TempDir::new().unwrap();
    let path = |name| directory.path().join(name);
    let program = syntax::write(code, Alphabet::Symbols).unwrap();
    fs::write(path("program"), program).unwrap();
    fs::write(path("input"), input).unwrap();
    let mut beef = Command::new("beef");
    beef.args("--store=zero --input-file=input --output-file=output program".split(' '));
    assert!(beef.current_dir(&directory).status().unwrap().success());
    fs::read(path("output")).unwrap()
}

/// The output, and the commands that a plain interpreter executes. It takes a run of like commands at
/// once, since the CPU's are thousands long.
fn run_plainly(code: &Code, mut input: &[u8]) -> (Vec<u8>, u64) {
    use code::Command::*;
    let runs = (code.commands())
        .chunk_by(|a, b| a == b && matches!(a, Left | Right | Increment | Decrement));
    let runs: Vec<_> = runs.map(|run| (run[0], run.len())).collect();
    let (mut partners, mut open) = (vec![0; runs.len()], Vec::new());
    for (at, (command, _)) in runs.iter().enumerate() {
        open.extend((*command == Open).then_some(at));
        if let Some(start) = open.pop_if(|_| *command == Close) {
            (partners[start], partners[at]) = (at, start);
        }
    }
    let (mut tape, mut output) = (vec![0_u8; 1 << 21], Vec::new());
    let (mut at, mut head, mut executed) = (0, 0, 0);
    while let Some(&(command, count)) = runs.get(at) {
        match command {
            Right => head += count,
            Left => head -= count,
            Increment => tape[head] = tape[head].wrapping_add(count as u8),
            Decrement => tape[head] = tape[head].wrapping_sub(count as u8),
            Write => output.push(tape[head]),
            Read => tape[head] = input.split_off_first().copied().unwrap_or(0),
            Open | Close if (tape[head] == 0) == (command == Open) => at = partners[at],
            Open | Close => {}
            other => panic!("{other:?} is not standard"),
        }
        (at, executed) = (at + 1, executed + count as u64);
    }
    (output, executed)
}

/// Each case with its size and the commands that it runs.
fn measured(language: &str) -> Vec<(LanguageCase, f64, f64)> {
    let measure = |case: LanguageCase| {
        let (lang, mut sources) = load(&case);
        let Compiled { code, warnings } = compiled(lang, &mut sources, Rules::default());
        assert_eq!(warnings, [], "{:?}", case.program);
        let (output, executed) = run_plainly(&code, &case.input);
        assert!(output == case.output, "{:?}", case.program);
        if executed < SMALL {
            assert_eq!(oracle::standard(&code, &case.input), (output, executed));
            assert!(run_on_beef(&code, &case.input) == case.output);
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
    let share = |(case, size, _): &(LanguageCase, f64, f64)| size / figure(case, "optimised_size");
    assert!(geometric_mean(cases.iter().map(share)) <= 1.0);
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
fn each_job_prints_what_cpython_does_and_so_does_its_assembly() {
    let files = fs::read_dir(shared::path("../languages/pythonic/jobs")).unwrap();
    let mut jobs: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    jobs.retain(|path| Lang::of_file(path) == Some(Lang::Pythonic));
    assert!(!jobs.is_empty());
    for job in jobs {
        let [input, output] = ["in", "out"].map(|it| fs::read(job.with_extension(it)));
        let (input, output) = (input.unwrap_or_default(), output.unwrap());
        let text = fs::read_to_string(&job).unwrap();
        let assembly = bf_lang::assembly(&mut sources(&text)).unwrap();
        for (lang, text) in [(Lang::Pythonic, text), (Lang::Bfasm, assembly)] {
            let printed = bytes(lang, &mut sources(&text), Rules::default(), &input);
            assert!(printed == output, "{job:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_assembly_of_each_pythonic_case_assembles_again() {
    for case in shared::language_cases("pythonic") {
        if let (Lang::Pythonic, mut program) = load(&case) {
            let mut assembly = sources(&bf_lang::assembly(&mut program).unwrap());
            let output = bytes(Lang::Bfasm, &mut assembly, Rules::default(), &case.input);
            assert_eq!(output, case.output);
        }
    }
}
