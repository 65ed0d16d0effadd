//! `read = decimal` takes every number of its input whole, or fails the build.

use bf_expand::Macro;

use crate::compiler::Fake;

fn two_numbers(input: &str) -> String {
    Fake::default().bf(&format!("read = decimal, input = {input:?}; GO GO"))
}

#[test]
fn commas_separate_numbers_and_a_byte_order_mark_is_skipped() {
    for input in ["3,4", "\u{feff}3\r\n4\r\n"] {
        assert_eq!(two_numbers(input), r#""(3)(4)""#);
    }
}

#[test]
fn a_fraction_is_refused() {
    let error = two_numbers("7 1.5");
    assert!(
        error.contains("line 1, column 3 is not a whole number") && error.contains("or commas"),
        "{error}"
    );
}

#[test]
fn a_number_must_fit_the_cell_and_not_only_the_element() {
    let call = r#"element = u16, from = cells, read = decimal, input = "1000"; ,."#;
    let (error, _) = Fake::default().call(Macro::Array, call);
    assert!(
        error.contains("line 1, column 1 does not fit a cell") && error.contains("widen `cells`"),
        "{error}"
    );
}
