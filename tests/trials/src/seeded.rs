//! Property tests that try the same cases on every run.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::programs::{Focus, Trial};

/// Holds `property`, which asserts, to `cases` values. A failure is shrunk before it is shown.
#[track_caller]
pub fn check<S: Strategy>(cases: u32, values: S, property: impl Fn(S::Value)) {
    let result = runner(cases).run(&values, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

/// The values themselves, for a test that must try them all in one go.
pub fn sample<S: Strategy>(values: S) -> impl Iterator<Item = S::Value> {
    let mut runner = runner(0);
    std::iter::from_fn(move || Some(values.new_tree(&mut runner).ok()?.current()))
}

/// Generated programs.
pub fn trials(focus: Focus) -> impl Strategy<Value = Trial> {
    vec(any::<u8>(), 16..120).prop_map(move |bytes| Trial::new(&bytes, focus))
}

/// `BRAINFOLD_SEED` picks other cases.
fn runner(cases: u32) -> TestRunner {
    let seed = std::env::var("BRAINFOLD_SEED").map_or(0, |seed| seed.parse().unwrap());
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 4000,
        ..Config::default()
    })
}
