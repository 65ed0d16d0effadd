//! BrainFix: what its reference promises, the original's defects, and each error.

use std::fmt::Write;

use bf_engine::options::Lang::BrainFix;

use crate::compile::{check_errors, check_warnings, error, output};

/// Prints a whole number, since `printd` has only three digits.
pub const SHOW: &str = "function show(n) {
    digits = array 10; for i = 0:9 { digits[9 - i] = n % 10; n /= 10; }
    seen = 0; for i = 0:9 { seen = seen || digits[i] || i == 9; if seen print '0' + digits[i]; }
    print ' ';
}";

fn main(body: &str, input: &str) -> String {
    output(
        BrainFix,
        &format!("{SHOW} function main() {{ {body} }}"),
        input,
    )
}

#[test]
fn numbers_near_the_largest() {
    let body = "scan a; scan b; scan c; show(a / b); show(a % b); show(b * c); show(a - b * c); \
                show(a > b * c); show(a == b * c + 41707); show(b - a); show(a - 1 < a);";
    assert_eq!(
        main(body, "2147483647 46341 46340"),
        "46340 41707 2147441940 41707 1 1 0 1 "
    );
}

#[test]
fn printd_writes_three_characters() {
    assert_eq!(
        main("scan a; printd a; scan a; printd a;", "7 1234"),
        "007<34"
    );
}

#[test]
fn scan_leaves_its_variable_when_there_is_no_number() {
    assert_eq!(
        main("a = 5; scan a; show(a); scan a; show(a);", " \r\n12 x"),
        "12 12 "
    );
}

#[test]
fn the_manuals_misprints_are_synonyms() {
    assert_eq!(main("putc 'a'; printf 1; printfd 2;", ""), "a001002");
}

#[test]
fn a_body_may_steer_its_loop() {
    assert_eq!(
        main(
            "scan n; for go = 0:0:0 { n /= 2; show(n); go = n == 0; }",
            "5"
        ),
        "2 1 0 "
    );
}

#[test]
fn arrays_are_copied() {
    let text = "function r = bump(r) { r[0] += 1; } \
                function main() { a = \"ab\"; b = bump(a); prints a; prints b; a = [99, 0, 100]; prints a; }";
    assert_eq!(output(BrainFix, text, ""), "abbbc");
}

#[test]
fn a_call_disturbs_nothing_of_its_caller() {
    let text = "function r = a(x) { t = [x, x]; r = t[0] + t[1]; } \
                function main() { scan n; t = n; printd n * 3 + a(n) + a(a(1)); printd t; }";
    assert_eq!(output(BrainFix, text, "2"), "014002");
}

#[test]
fn each_error_has_its_place() {
    check_errors(
        BrainFix,
        &[
            ("function main() { x = 1§ }", "missing `;`"),
            ("function main() { x = §; }", "expected"),
            ("function main() { a§_b = 1; }", "unexpected character `_`"),
            (
                "function main() { x = §2147483648; }",
                "the number is too large",
            ),
            ("function main() { §/* }", "unclosed `/*`"),
            ("function main() §{", "unclosed `{`"),
            (
                "function main() { §1 = 2; }",
                "only a variable or an element can be assigned",
            ),
            ("function main() { §f(); }", "unknown function `f`"),
            ("function f() {}§", "the program has no `main`"),
            ("function main(§a) {}", "`main` cannot have parameters"),
            (
                "function main() { §f(1); } function f() {}",
                "`f` takes 0 arguments",
            ),
            (
                "function f() { if 0 §f(); } function main() { f(); }",
                "`f` is recursive",
            ),
            (
                "function main() { x = 1; print §x[0]; }",
                "`x` is not an array",
            ),
            (
                "function main() { x = [1]; print §x + 1; }",
                "an array is used as a number",
            ),
            (
                "function main() { prints §1; }",
                "`prints` needs a string or an array",
            ),
            (
                "function main() { print §f(); } function f() {}",
                "`f` has no result",
            ),
        ],
    );
}

#[test]
fn doubtful_programs_get_a_warning() {
    check_warnings(
        BrainFix,
        &[
            (
                "function main() { x = [1, 2]; print §x[2]; }",
                "index 2 is out of range",
            ),
            (
                "function main() { x = §array 300; }",
                "the array is cut to 256 elements",
            ),
            (
                "function main() {} function §main() {}",
                "`main` is defined twice",
            ),
            ("function main() { print §x; }", "`x` is never assigned"),
        ],
    );
}

#[test]
fn too_many_cells_and_exponential_calls_are_refused() {
    let arrays: String = (0..120).map(|n| format!("a{n} = array 256;")).collect();
    assert!(
        error(BrainFix, &format!("function main() {{ {arrays} }}"))
            .contains("more than 30000 cells")
    );
    let mut text = "function f0() {} function main() { f59(); }".to_owned();
    for level in 1..60 {
        write!(text, "function f{level}() {{ f{0}(); f{0}(); }}", level - 1).unwrap();
    }
    assert!(error(BrainFix, &text).starts_with("error: the program expands too far"));
}
