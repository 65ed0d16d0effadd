//! Each pass is sound on programs that trigger it, and on those that nearly do.

use std::cell::Cell;

use bf_engine::ir::Node;
use bf_engine::passes::optimize_watched;
use bf_trials::oracle::{self, Ending};
use bf_trials::programs::{Focus, Trial};
use bf_trials::{seeded, tier};

use crate::evaluate::evaluate;

/// The program after each run of `pass` that changed it.
fn results(pass: &str, trial: &Trial) -> Vec<Vec<Node>> {
    let (mut before, mut results) = (Vec::new(), Vec::new());
    optimize_watched(&trial.code(), trial.rules, &mut |name, nodes| {
        if name == pass && nodes != before {
            results.push(nodes.to_vec());
        }
        before = nodes.to_vec();
    });
    results
}

fn is_sound(pass: &str, focus: Focus) {
    let (cases, triggered) = (tier::cases(160, 1000), Cell::new(0));
    seeded::check(cases, seeded::trials(focus), |trial| {
        let results = results(pass, &trial);
        let plain = oracle::plain(&trial);
        if matches!(plain.ending, Ending::Finished | Ending::EndOfInput) {
            for nodes in &results {
                assert_eq!(
                    evaluate(nodes, &trial),
                    (plain.output.clone(), plain.ending)
                );
            }
            triggered.set(triggered.get() + u32::from(!results.is_empty()));
        }
    });
    let triggered = triggered.get();
    assert!(
        triggered >= cases / 20,
        "only {triggered} programs tried `{pass}`"
    );
}

macro_rules! soundness {
    ($($pass:ident: $focus:ident,)*) => {$(
        #[test]
        fn $pass() {
            is_sound(&stringify!($pass).replace('_', " "), Focus::$focus);
        }
    )*};
}

soundness! {
    runs: Anything,
    offsets: Anything,
    dead_loops: Anything,
    clears: Anything,
    multiply: Multiply,
    scans: Scan,
    gliders: Scan,
    peel: Travel,
    known_values: Counting,
    blocks: Polynomial,
    counting: Polynomial,
    dead_stores: Anything,
    shortcuts: Idiom,
    ladders: Ladder,
}
