//! A translation for debugging reads and writes what the ordinary one does.
//!
//! The values at BrainFix's stops are held to a model of it, in `bf-lang`'s tests.

use std::path::Path;

use bf_driver::lines;
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::{Overflow, Rules};
use bf_trials::tier::{cases, sample};
use bf_trials::{seeded, shared};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::string::string_regex;

use crate::traced::Traced;

/// The output of the ordinary translation and how much it read, if it ends within the limits.
fn ordinary(traced: &Traced) -> Option<(Vec<u8>, u64)> {
    let compiled = bf_lang::compile(traced.lang, &mut traced.sources.clone(), traced.rules);
    let mut host = Buffers::new(traced.input);
    let outcome = bf_engine::run(&compiled.unwrap().code, traced.settings(), &mut host);
    let read = (traced.input.len() - host.input.len()) as u64;
    outcome.stop.is_none().then_some((host.output, read))
}

fn debugged(traced: &Traced) -> (Vec<u8>, u64) {
    let (stops, trace) = traced.run(|_| ());
    assert!(!stops.is_empty() && trace.outcome.stop.is_none());
    (trace.output, trace.read)
}

fn load<'a>(path: &Path, input: &'a [u8]) -> Traced<'a> {
    let mut sources = Sources::default();
    sources.add_file(path).unwrap();
    Traced {
        input,
        ..Traced::of(Lang::of_file(path).unwrap(), sources)
    }
}

fn basm_instructions() -> impl Strategy<Value = String> {
    let simple = "(INCR|DECR) [abc] [0-3];|(ZERO|IN|OUT|OUT|BBOX|ASUM) [abc];|(ADDP|SUBP) a [bc];\
                  |COPY c a b;|LSTR [abc] \"hi\";|RAW \"[-+<>.]\";|ALIS a [0-4];";
    simple.prop_recursive(3, 16, 4, |inner| {
        let body = vec(inner, 0..4).prop_map(|body| body.join("\n"));
        prop_oneof![
            ("[abc]", 0..3, body.clone()).prop_map(|(cell, end, body)| format!(
                "WHNE {cell} {end} [ {body} ZERO {cell}; INCR {cell} {end}; ];"
            )),
            ("[abc]", body.clone())
                .prop_map(|(cell, body)| format!("WHNE {cell} 0 [ DECR {cell} 1; {body} ];")),
            body.prop_map(|body| format!("TWICE b [ {body} ];")),
        ]
    })
}

#[test]
fn generated_basm_programs() {
    const HEAD: &str = "[setup] [ ALIS a 0; ALIS b 1; ALIS c 3; ]
        [@TWICE cell [body]] [ INLN [body]; INCR cell 1; INLN [body]; ]";
    let overflow = select(&[Overflow::Wrap, Overflow::Wrap, Overflow::Saturate]);
    let ended = std::cell::Cell::new(0);
    seeded::check(
        cases(50, 200),
        (vec(basm_instructions(), 1..8), overflow),
        |(body, overflow)| {
            let text = format!("{HEAD} [main] [ {} OUT a; OUT b; OUT c; ]", body.join("\n"));
            let traced = Traced {
                input: &[3, 0, 7, 1],
                rules: Rules {
                    overflow,
                    ..Rules::default()
                },
                ..Traced::new(Lang::Basm, &text)
            };
            let limits = Limits {
                steps: 2_000,
                ..traced.limits
            };
            if let Some(expected) = ordinary(&Traced {
                limits,
                ..traced.clone()
            }) {
                assert_eq!(debugged(&traced), expected, "{text}");
                ended.set(ended.get() + 1);
            }
        },
    );
    assert!(ended.get() > cases(25, 100));
}

/// Statements that the model leaves out: unassigned names, changes of kind, strings, side effects.
fn brainfix_statements() -> impl Strategy<Value = String> {
    const NUMBER: &str = r"([xyi]|[0-3]|300|s\[[0-2xi]\]|bump\([xy2]\)|\([xy] = [iy3]\))";
    let simple = format!(
        r#"[xyi] [-+*]?= {NUMBER}( [-+<] {NUMBER})?;|printd {NUMBER};|scan [xy];|prints [st];|"#
    ) + &format!(
        r#"[st] = ("ab"|"c"|[st]|\[{NUMBER}, 7, 0\]|same\([st]\));|s\[[0-2x]\] = {NUMBER};|t = 5;"#
    );
    let number = || string_regex(NUMBER).unwrap();
    string_regex(&simple)
        .unwrap()
        .prop_recursive(3, 12, 3, move |inner| {
            let body = vec(inner, 0..4).prop_map(|body| format!("{{ {} }}", body.join("\n")));
            prop_oneof![
                (number(), body.clone()).prop_map(|(test, body)| format!("if {test} {body}")),
                (number(), number(), body.clone(), body.clone()).prop_map(
                    |(a, b, first, second)| format!("if {a} {first} else if {b} {second}")
                ),
                ("[jk]", number(), body).prop_map(|(counter, stop, body)| format!(
                    "for {counter} = 1:{stop} % 4 {{ i = {counter}; {body} }}"
                )),
            ]
        })
}

#[test]
fn generated_brainfix_programs() {
    const HEAD: &str = "function r = same(r) {} function r = bump(n) { if n r = n; r += 1; }";
    let ended = std::cell::Cell::new(0);
    seeded::check(cases(30, 150), vec(brainfix_statements(), 1..6), |body| {
        let body = body.join("\n");
        let text = format!(
            "{HEAD} function main() {{ x = 0; y = 0; i = 0; s = \"xy\"; t = s; {body} printd x + y; }}"
        );
        let traced = Traced {
            input: b"2 0 700",
            ..Traced::new(Lang::BrainFix, &text)
        };
        let sources = &mut traced.sources.clone();
        let plain =
            bf_lang::compile(traced.lang, sources, traced.rules).map(|plain| plain.warnings);
        let debuggable = lines::translate(traced.lang, sources);
        assert_eq!(debuggable.map(|program| program.warnings), plain, "{text}");
        let limits = Limits {
            steps: 200_000,
            ..traced.limits
        };
        if plain.is_ok()
            && let Some(expected) = ordinary(&Traced {
                limits,
                ..traced.clone()
            })
        {
            assert_eq!(debugged(&traced), expected, "{text}");
            ended.set(ended.get() + 1);
        }
    });
    assert!(ended.get() > cases(12, 75));
}

fn pythonic_statements() -> impl Strategy<Value = String> {
    const NUMBER: &str = r"([xy]|[0-3]|sum\([0-2]\)|[xy] [-+*/<] [xy2])";
    let simple = format!(r"[xy] [-+]?= {NUMBER}|print\({NUMBER}\)|in x");
    let simple = string_regex(&simple).unwrap();
    simple.prop_recursive(2, 6, 3, |inner| {
        let body = vec(inner, 0..3).prop_map(|body| body.join("\n"));
        let test = || string_regex(NUMBER).unwrap();
        prop_oneof![
            (test(), body.clone(), body.clone())
                .prop_map(|(test, yes, no)| format!("if ({test}) {{ {yes} }} else {{ {no} }}")),
            (test(), "break|continue", body).prop_map(|(test, jump, body)| {
                format!("for (y in range(3)) {{ if ({test}) {jump}\n{body} }}")
            }),
        ]
    })
}

#[test]
fn generated_pythonic_programs() {
    const HEAD: &str = "import \"machine\"
        func sum(n) { if (n) return n + sum(n - 1) return 0 }";
    seeded::check(cases(5, 20), vec(pythonic_statements(), 1..4), |body| {
        let text = format!("{HEAD} x = 1 y = 2\n{}\nprint(x, y)", body.join("\n"));
        let traced = Traced {
            input: &[3, 0],
            ..Traced::new(Lang::Pythonic, &text)
        };
        assert_eq!(Some(debugged(&traced)), ordinary(&traced), "{text}");
    });
}

#[test]
#[ignore = "needs ../shared"]
fn the_public_cases() {
    let languages = ["basm", "brainfix", "pythonic"].into_iter();
    for case in sample(languages.flat_map(shared::language_cases), 12) {
        let (output, _) = debugged(&load(&case.program, &case.input));
        assert!(output == case.output, "{:?}", case.program);
    }
}
