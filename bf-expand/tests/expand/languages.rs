//! The options that only a high-level language has.

#![cfg(feature = "languages")]

use bf_expand::Macro;

use crate::compiler::Fake;

fn pythonic(called: Macro, options: &str, program: &str) -> (String, String) {
    Fake::default().call(called, &format!("lang = pythonic, {options}; {program:?}"))
}

#[test]
fn a_fault_is_an_error_in_every_macro() {
    let divide = |called, options| pythonic(called, options, "x = 0\nprintln(5 / x)");
    let printed = divide(Macro::Text, "faults = print");
    assert_eq!(printed, (r#""EZ""#.to_owned(), String::new()));
    for (called, options) in [
        (Macro::Text, ""),
        (Macro::Bytes, "warnings = allow"),
        (Macro::Array, "element = str"),
        (Macro::Expression, ""),
        (Macro::Items, ""),
    ] {
        let (error, printed) = divide(called, options);
        assert!(
            error.starts_with("compile_error") && error.contains("zero"),
            "{error}"
        );
        assert_eq!(printed, "");
    }
    assert_eq!(divide(Macro::Expression, "faults = print").0, "EZ");
}

#[test]
fn trace_lines_shows_the_first_lines_and_changes_nothing() {
    let program = "a = 5\nb = a + 2\nprint(b)\nprint(a)";
    let (expansion, printed) = pythonic(Macro::Text, "trace_lines = 3, warnings = allow", program);
    assert_eq!(expansion, r#""75""#);
    let stops: Vec<_> = printed.split("warning: trace: ").skip(1).collect();
    let [first, _, third] = stops[..] else {
        panic!("{printed}");
    };
    assert!(first.starts_with("<literal>:1"), "{printed}");
    assert!(
        third.starts_with("<literal>:3") && third.contains("b = 7"),
        "{printed}"
    );
}

#[test]
fn a_zero_in_the_input_is_refused_if_the_program_reads() {
    let reads = "print(readline())";
    let (error, _) = pythonic(Macro::Text, "input = [97, 0, 98]", reads);
    assert!(error.contains("the input holds a 0 byte"), "{error}");
    assert_eq!(pythonic(Macro::Text, "input = [97]", reads).1, "");
    assert_eq!(pythonic(Macro::Text, "input = [0]", "print(1)").1, "");
}

#[test]
fn an_import_never_starts_from_the_working_directory() {
    let call = r#"lang = pythonic; "import \"./../examples/languages/primes\"""#;
    assert!(Fake::default().bf(call).contains("no file to start from"));
    assert!(!Fake::default().editor().bf(call).contains("compile_error"));
}

#[test]
fn brainfix_and_basm_give_the_value_that_was_meant_or_fail() {
    let brainfix = |body: &str, input: &str| {
        let text = format!("function main() {{ scan n; {body} }}");
        Fake::default().bf(&format!("lang = brainfix, input = {input:?}; {text:?}"))
    };
    assert_eq!(brainfix("printd n;", "5040"), r#""5040""#);
    for (body, input) in [
        ("for i = 0:n break;", "2"),
        ("printd n * n;", "70000"),
        ("a = [1, 2]; printd a[n];", "2"),
    ] {
        assert!(brainfix(body, input).starts_with("compile_error"), "{body}");
    }
    let basm = Fake::default().bf(r#"lang = basm; "[main] [ PSTR 0 \"it’s\"; ]""#);
    assert_eq!(basm, r#""it’s""#);
}

#[test]
fn a_string_in_another_encoding_is_refused_by_name() {
    let error = Fake::default().bf(r#"lang = pythonic; b"print(\"\xc4\xe0\")""#);
    assert!(error.contains("not UTF-8"), "{error}");
}

#[test]
fn a_full_heap_fails_the_build() {
    let (error, _) = pythonic(Macro::Text, "", "l = [1]\nl = l * 60000 + l * 60000");
    assert!(
        error.starts_with("compile_error") && error.contains("heap"),
        "{error}"
    );
}
