//! A translation for debugging reads and writes what the ordinary one does.
//!
//! Generated BrainFix programs are traced beside their model, in `bf-lang`'s tests.

use std::path::Path;

use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::{Overflow, Rules};
use bf_trials::{seeded, shared};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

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
        200,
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
    assert!(ended.get() > 100);
}

#[test]
#[ignore = "needs ../shared"]
fn the_public_cases() {
    for case in ["basm", "brainfix"]
        .into_iter()
        .flat_map(shared::language_cases)
    {
        let (output, _) = debugged(&load(&case.program, &case.input));
        assert!(output == case.output, "{:?}", case.program);
    }
}
