//! Expressions without parentheses against Python's precedence, and the text library against Rust.

use bf_engine::options::Lang::Pythonic;
use bf_trials::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::compile::output;
use crate::pythonic_model::apply;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 6] = [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*"]];

/// Splits at the last of the loosest operators. The first operand's operator is ignored.
fn evaluate(terms: &[(&str, i32)]) -> i32 {
    let last_of = |level: &&[&str]| (1..terms.len()).rfind(|&at| level.contains(&terms[at].0));
    match LEVELS.iter().find_map(last_of) {
        Some(at) => apply(evaluate(&terms[..at]), terms[at].0, evaluate(&terms[at..])),
        None => terms[0].1,
    }
}

/// The text of an operand, and its value. `v` holds 6.
fn operands() -> impl Strategy<Value = (String, i32)> {
    let unit = prop_oneof![
        (0..20).prop_map(|number: i32| (number.to_string(), number)),
        any::<i32>().prop_map(|number| (format!("{number:#x}"), number)),
        (0..99).prop_map(|number: i32| (format!("{number:#b}"), number)),
        Just(("v".to_owned(), 6)),
    ];
    (vec(select(&['-', '~'][..]), 0..3), unit).prop_map(|(signs, unit)| {
        signs.into_iter().fold(unit, |(text, value), sign| {
            let value = if sign == '-' {
                value.wrapping_neg()
            } else {
                !value
            };
            (format!("{sign}{text}"), value)
        })
    })
}

#[test]
fn operators_have_pythons_precedence() {
    let terms = vec((select(LEVELS.concat()), operands()), 1..6);
    seeded::check(6, vec(terms, 20), |lines| {
        let (mut text, mut expected) = ("v = 6\n".to_owned(), String::new());
        for terms in &lines {
            let words = terms
                .iter()
                .flat_map(|(sign, (operand, _))| [*sign, operand]);
            let line = words.skip(1).collect::<Vec<_>>().join(" ");
            let value = evaluate(&Vec::from_iter(
                terms.iter().map(|(sign, (_, value))| (*sign, *value)),
            ));
            text += &format!("println({line}, {line} == v)\n");
            expected += &format!("{value} {}\n", u8::from(value == 6));
        }
        assert_eq!(output(Pythonic, &text, ""), expected, "{text}");
    });
}

#[test]
fn numbers_are_spelled_out_as_rust_does() {
    let number = (any::<u32>(), 0..32).prop_map(|(number, shift)| number >> shift);
    seeded::check(2, vec(number, 10), |numbers| {
        let mut text =
            "import \"text\" func f(n) { h = hex(n) println(h, len(h), unsigned(n)) }".to_owned();
        let mut expected = String::new();
        for number in numbers {
            let hex = format!("{number:#x}");
            text += &format!(" f({number})");
            expected += &format!("{hex} {} {number}\n", hex.len());
        }
        assert_eq!(output(Pythonic, &text, ""), expected);
    });
}
