//! How much a costly test tries: a seeded sample, or all of it under `BRAINFOLD_FULL=1`.

use proptest::sample::subsequence;

use crate::seeded;

/// Whether this is a run of `.ci/run --full`.
pub fn full() -> bool {
    std::env::var_os("BRAINFOLD_FULL").is_some_and(|value| value == "1")
}

/// The number of cases for this run.
pub fn cases<N>(quick: N, all: N) -> N {
    if full() { all } else { quick }
}

/// `count` of the items, in their order, or all of them in a full run.
pub fn sample<T>(items: impl IntoIterator<Item = T>, count: usize) -> Vec<T> {
    let items: Vec<T> = items.into_iter().collect();
    let count = cases(count.min(items.len()), items.len());
    let picks = subsequence(Vec::from_iter(0..items.len()), count);
    let picked = seeded::sample(picks).next().unwrap();
    let keep = |(at, item)| picked.contains(&at).then_some(item);
    items.into_iter().enumerate().filter_map(keep).collect()
}
