//! The wording and the caret of each error. `TRYBUILD=overwrite` records new snapshots.

#[test]
#[ignore = "slow: trybuild builds the macros again"]
fn messages_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
