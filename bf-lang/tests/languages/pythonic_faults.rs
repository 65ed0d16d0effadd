//! Each fault and each limit of a running Pythonic program, with its cause and its place.

use bf_engine::code::{Code, Failure, Severity};
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang::{self, Bfasm, Pythonic};
use bf_engine::outcome::Outcome;
use bf_engine::reference::Reference;
use bf_engine::{Rules, Settings};

use crate::compile::{compiled, sources};

fn code(text: &str) -> Code {
    compiled(Pythonic, &mut sources(text), Rules::default()).code
}

fn run(code: &Code, limits: Limits) -> (Outcome, String) {
    let mut host = Buffers::new(b"");
    let outcome = bf_engine::run(
        code,
        Settings::compile_time(Rules::default(), limits),
        &mut host,
    );
    (outcome, String::from_utf8(host.output).unwrap())
}

/// The output of a run that ends, and its fault.
pub fn ending(lang: Lang, text: &str, input: &str) -> (String, Option<Failure>) {
    let code = compiled(lang, &mut sources(text), Rules::default()).code;
    let mut host = Buffers::new(input.as_bytes());
    let outcome = bf_engine::run(
        &code,
        Settings::compile_time(Rules::default(), Limits::COMPILE_TIME),
        &mut host,
    );
    assert!(outcome.stop.is_none(), "{text}");
    (String::from_utf8(host.output).unwrap(), outcome.failure)
}

/// Checks the fault of each case, whose place `§` marks: its code, and the end of its cause.
///
/// The cases make one program, which reads the number of the one to run.
#[track_caller]
fn check(definitions: &str, cases: &[(&str, &str, &str)]) {
    let arms = cases
        .iter()
        .enumerate()
        .map(|(at, (marked, ..))| format!("if (case == {at}) {{ {marked} }}\n"));
    let marked = format!(
        "case = readchar()\n{}{definitions}",
        arms.collect::<String>()
    );
    let code = code(&marked.replace('§', ""));
    let places = marked
        .match_indices('§')
        .enumerate()
        .map(|(before, (at, mark))| at - before * mark.len());
    for (at, ((text, written, cause), place)) in cases.iter().zip(places).enumerate() {
        let input = [&[at as u8][..], b"1.5"].concat();
        let mut host = Buffers::new(&input);
        let outcome = bf_engine::run(
            &code,
            Settings::compile_time(Rules::default(), Limits::COMPILE_TIME),
            &mut host,
        );
        let failure = outcome.failure.expect(text);
        assert!(
            host.output.ends_with(written.as_bytes()),
            "{text}: {}",
            host.output.escape_ascii()
        );
        assert!(failure.cause.ends_with(cause), "{text}: {}", failure.cause);
        assert_eq!(
            failure.place.map(|span| span.start as usize),
            Some(place),
            "{text}"
        );
        assert_eq!(
            failure.severity == Severity::Fatal,
            written.ends_with("EF"),
            "{text}"
        );
    }
}

#[test]
fn the_wrong_type() {
    check(
        "class A {}",
        &[
            (r#"x = §"a" + 1"#, "ET", r#": "a" and 1"#),
            ("x = §[1] + 1", "ET", ": [1] and 1"),
            (r#"x = §"a" << 1"#, "ET", r#"is not one: "a""#),
            ("x = 5 x = §x[0]", "ET", "no such elements: 5"),
            ("x = §A()[0]", "ET", "no such elements: A {}"),
            (r#"§"ab"[0] = 1"#, "ET", "from slices"),
            (r#"§"ab".__arr[0] = 1"#, "ET", "from slices"),
            (
                r#"x = {1: 2} §x["a"] = 1"#,
                "ET",
                r#"all strings: 1 and "a""#,
            ),
            ("x = §{[]: 1}", "ET", "neither: []"),
            (r#"x = §"a,"[1] == ",""#, "ET", r#": 44 and ",""#),
            (r#"x = §"a" < 0"#, "ET", r#"no order: "a" and 0"#),
            ("x = §int('7')", "ET", "`c - '0'`): 55"),
            (r#"x = §list("ab")"#, "ET", "`x[:]` to copy it"),
            ("x = §str(A())", "ET", ": A {}"),
            (r#"x = "b" §for (i in range(x, "a")) {}"#, "ET", r#": "b""#),
        ],
    );
}

#[test]
fn the_wrong_value() {
    check(
        "",
        &[
            ("x = 0 print(1) println(§5 / x)", "1EZ", "division by zero"),
            ("x = 1 +\n§(1 << 70) % 0", "EZ", "division by zero"),
            ("x = §1 << -1", "EV", "a negative count"),
            ("x = §2 ** -1", "EV", "would be a float"),
            ("x = §chr(256)", "EV", ": 256"),
            ("§x, y = [1]", "EV", "to unpack: [1]"),
            (r#"x = §int("1.5")"#, "EV", r#": "1.5""#),
            ("x = §readint()", "EV", "not an integer"),
            ("x = §min([])", "EV", "at least one value"),
            ("x = §range(1, 2, 0)", "EV", "is 0"),
            (r#"x = §csv("a,\"b")"#, "EV", r#"never closed: "\"b""#),
            (
                "x = {0: 0} §for (k in x) x[k + 1] = 0",
                "EV",
                "a loop over it",
            ),
            (r#"x = §{"a": 1}["b"]"#, "EK", r#"no such key: "b""#),
            ("§[1][1] = 3", "EI", "outside a list"),
            ("x = §[1][-1 << 70]", "EI", "outside a list"),
            ("x = §[].pop()", "EI", "empty list"),
            (r#"x = §"ab"[3]"#, "EI", "outside a string"),
            (r#"x = §"ab"[-3]"#, "EI", "outside a string"),
            ("x = §calloc(2)[2]", "EI", "outside its block"),
            ("§calloc(2)[-1] = 5", "EI", "outside its block"),
            ("x = §calloc(2) + 3", "EI", "outside its block"),
            ("x = §calloc(70000)", "EM", "the heap is exhausted"),
            ("x = §[0] * (1 << 40)", "EM", "the heap is exhausted"),
            ("x = §3 ** 10 ** 9", "EM", "the heap is exhausted"),
        ],
    );
}

#[test]
fn calls_and_attributes() {
    let unprintable = "its class has no `$print`";
    check(
        "class A { (z) func $print() print(1) } class B {}",
        &[
            ("x = 5 println(1,\n§x.z)", "EAz", "has no `z`"),
            ("§[].sort()", "EAsort", "(write `l = sorted(l)`)"),
            ("§len(3)", "EA$len", "has no `$len`"),
            ("§for (x in 3) {}", "EA$iter", "has no `$iter`"),
            ("f = len §f()", "EC", "wrong number of arguments"),
            ("§[].append(1, 2)", "EC", "wrong number of arguments"),
            ("f = 0 §f()", "EC", "not a function: 0"),
            ("§println(B())", "EP", unprintable),
            // A list in a list saves its words on the stack, and `A` leaves the user's code in between.
            ("§print([A(), [A(), B()]])", "EP", unprintable),
            (
                "assert(1) print(2) §assert([]) print(3)",
                "2EF",
                "assertion failed",
            ),
            (
                r#"§assert(0, "too small")"#,
                "EF",
                "assertion failed: too small",
            ),
            ("§assert(0, [3])", "EF", "assertion failed: [3]"),
            ("§panic(hex(255))", "EF", "the program panicked: 0xff"),
            (
                r#"x = §parse("1.5")"#,
                "EF",
                "`parse` cannot read this as a number: 1.5",
            ),
        ],
    );
}

#[test]
fn endless_recursion_fills_the_stack() {
    let locals: String = (0..200).map(|n| format!("v{n} = ")).collect();
    let (output, failure) = ending(
        Pythonic,
        &format!("func f() {{ if (0) {locals}0 f() }} f()"),
        "",
    );
    assert_eq!(
        (&*output, &*failure.unwrap().cause),
        ("EM", "the stack is exhausted: the calls go too deep")
    );
}

#[test]
fn a_program_that_only_writes_a_code_has_no_fault() {
    for text in [
        "print(\"EZ\") end",
        "x = 1 print(5 / x)",
        "x = 1 assert(x)",
        "x = 1 y = 5 / x",
    ] {
        assert_eq!(
            run(&code(text), Limits::COMPILE_TIME).0.failure,
            None,
            "{text}"
        );
    }
    assert!(code("print(\"A\")").fault_map().is_none());
}

#[test]
fn the_assembly_reports_a_divisor_of_zero() {
    let code = compiled(
        Bfasm,
        &mut sources("out 65 .divisor r0 out 66"),
        Rules::default(),
    )
    .code;
    let (outcome, output) = run(&code, Limits::COMPILE_TIME);
    let Failure { cause, place, .. } = outcome.failure.unwrap();
    assert_eq!(
        (&*cause, place.unwrap().start, &*output),
        ("division by zero", 7, "AEZ")
    );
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
            let (outcome, _) = run(
                &code,
                Limits {
                    steps,
                    ..Limits::COMPILE_TIME
                },
            );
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
