//! The errors that the lessons show, and exercise 6a's, which the checker compares without `trybuild`.

#[test]
#[ignore = "builds brainfold again, for `trybuild`"]
fn each_case_matches_its_snapshot() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    cases.compile_fail("solutions/6a_right_reason.rs");
}
