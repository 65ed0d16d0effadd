//! Lesson 6: the errors that the other lessons show, pinned.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
