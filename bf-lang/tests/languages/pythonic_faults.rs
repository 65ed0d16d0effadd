//! Each fault and each limit of a running Pythonic program, with its cause and its place.

use bf_engine::code::{Code, Failure, Severity};
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang::{self, Bfasm, Pythonic};
use bf_engine::outcome::Outcome;
use bf_engine::reference::Reference;
use bf_engine::{Rules, Settings};

use crate::compile::{compiled, sources};
use crate::pythonic_errors::rows;

fn code(text: &str) -> Code {
    compiled(Pythonic, &mut sources(text), Rules::default()).code
}

fn run(code: &Code, input: &[u8], steps: u64) -> (Outcome, String) {
    let (mut host, mut limits) = (Buffers::new(input), Limits::COMPILE_TIME);
    limits.steps = limits.steps.min(steps);
    let settings = Settings::compile_time(Rules::default(), limits);
    let outcome = bf_engine::run(code, settings, &mut host);
    (outcome, String::from_utf8(host.output).unwrap())
}

/// The output of a run that ends, and its fault.
pub fn ending(lang: Lang, text: &str) -> (String, Option<Failure>) {
    let code = compiled(lang, &mut sources(text), Rules::default()).code;
    let (outcome, output) = run(&code, b"", u64::MAX);
    assert!(outcome.stop.is_none(), "{text}");
    (output, outcome.failure)
}

/// The cases make one program, which reads the number of the one to run.
#[test]
fn each_fault_has_its_code_its_cause_and_its_place() {
    let cases = rows(include_str!("pythonic/faults.txt"));
    let mut marked = "class A { (z) func $print() print(1) } class B {}".to_owned();
    marked += "class C { func $print() return \"c\" } n = readchar()";
    for (at, case) in cases.iter().enumerate() {
        marked += &format!("\nif (n == {at}) {{ {} }}", case[0]);
    }
    let (code, mut place) = (code(&marked.replace('§', "")), 0);
    for (at, (case, before)) in cases.iter().zip(marked.split('§')).enumerate() {
        let (outcome, output) = run(&code, &[at as u8, b'1', b'.', b'5'], u64::MAX);
        let failure = outcome.failure.expect(&case[0]);
        place += before.len() as u32;
        assert!(output.ends_with(&case[1]), "{case:?}: {output}");
        assert!(failure.cause.ends_with(&case[2]), "{case:?}: {failure:?}");
        assert_eq!(failure.place.unwrap().start, place, "{case:?}");
        assert_eq!(failure.severity == Severity::Fatal, output.ends_with("EF"));
    }
}

#[test]
fn endless_recursion_fills_the_stack() {
    let locals: String = (0..200).map(|n| format!("v{n} = ")).collect();
    let text = format!("func f() {{ if (0) {locals}0 f() }} f()");
    let (output, failure) = ending(Pythonic, &text);
    assert!(output == "EM" && failure.unwrap().cause.starts_with("the stack is exhausted"));
}

#[test]
fn a_program_that_only_writes_a_code_has_no_fault() {
    for text in ["print(\"EZ\") end", "x = 1 assert(x) y = 5 / x"] {
        assert_eq!(ending(Pythonic, text).1, None, "{text}");
    }
    assert!(code("print(\"A\")").fault_map().is_none());
}

#[test]
fn the_assembly_reports_a_divisor_of_zero() {
    let (output, failure) = ending(Bfasm, "out 65 .divisor r0 out 66");
    let Failure { cause, place, .. } = failure.unwrap();
    assert_eq!((&*cause, &*output), ("division by zero", "AEZ"));
    assert_eq!(place.unwrap().start, 7);
}

#[test]
fn a_limit_is_met_on_the_users_line_at_whatever_step() {
    for (text, line) in [
        ("a = malloc(9)\nb = calloc(50000)\nc = 1", 2),
        (
            "func g() return 1\nfunc f(n)\n  return f(n + 1)\nfunc h() return 2\nf(g()) h()",
            3,
        ),
        ("l = list(1, list(2))\nx = 1\nwhile (1) print(l)\nx = 2", 3),
    ] {
        let code = code(text);
        for steps in (0..8).map(|at| 1_500_000 + 997 * at) {
            let (outcome, _) = run(&code, b"", steps);
            let place = outcome.stop.unwrap().state.place.unwrap();
            let found = text[..place.start as usize].split('\n').count();
            assert_eq!(found, line, "{text} after {steps} steps");
        }
    }
}

#[test]
fn the_plain_interpreter_knows_the_line_at_each_command() {
    let text = "x = 0\nfunc f() return 7\nx = f()\npanic(x)";
    let code = code(text);
    let mut machine = Reference::new(&code, Rules::default(), Limits::COMPILE_TIME);
    let (mut host, mut places) = (Buffers::new(b""), Vec::new());
    while machine.next_command().is_some() {
        places.extend(machine.place().filter(|place| places.last() != Some(place)));
        machine.step(&mut host).unwrap();
    }
    let places: Vec<_> = places.iter().map(|place| &text[place.range()]).collect();
    assert_eq!(places, ["x = 0", "f()", "return 7", "x = f()", "panic(x)"]);
    assert_eq!(machine.failure().unwrap().cause, "the program panicked: 7");
}
