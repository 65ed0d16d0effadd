//! Each compile-time error of Pythonic.

use bf_engine::options::Lang::Pythonic;

use crate::compile::{check_errors, error, output};

#[test]
fn each_error_has_its_place() {
    check_errors(
        Pythonic,
        &[
            ("x = §'a'", "unexpected character `'`"),
            ("x = \"§\\r\"", "unknown escape in a string"),
            ("x = §\"a", "unclosed `\"`"),
            ("x = (1 + §)", "expected a value, found `)`"),
            ("x = §[1]", "expected a value, found `[`"),
            ("if (1) §{", "unclosed `{`"),
            ("x = 1 < 2 §< 3", "comparisons do not chain"),
            ("func §add() {}", "expected a name, found `add`"),
            (
                "func f() { §func g() {} }",
                "`func` may stand only at top level",
            ),
            (
                "if (1) §import \"obj/type\"",
                "`import` may stand only at top level",
            ),
            ("class A { §x = 1 }", "expected `func` or `}`"),
            ("print(§x)", "unknown name `x`"),
            ("func unused() inc §x", "unknown name `x`"),
            ("x = 1 x §/= 2", "`/=` is not supported"),
            ("x = 1 x §%= 2", "`%=` is not supported"),
            ("§1 = 2", "this cannot be assigned to"),
            ("§len(1) = 2", "this cannot be assigned to"),
            ("§break", "`break` outside a loop"),
            ("while (0) {} §continue", "`continue` outside a loop"),
            ("§return 1", "`return` outside a function"),
            ("func f() {} func §f() {}", "`f` is defined twice"),
            ("func §len(x) {}", "`len` is defined twice"),
            (
                "class §list {} import \"structs/list\"",
                "`list` is defined twice",
            ),
            ("class A { (x) func §x() {} }", "`x` is defined twice"),
            ("func f(a, §a) {}", "the parameter `a` is repeated"),
            ("func §r0() {}", "`r0` is the name of a register"),
            ("func f(§this) {}", "`this` is the name of a register"),
            (
                "variadic func §f(a, b) {}",
                "a variadic function takes exactly one parameter",
            ),
            ("x = §e1", "`e1` is the compiler's own register"),
            ("a: func f() { §a: }", "the label `a` is defined twice"),
            ("a[2]: print(§a)", "`a` only reserves words"),
            (
                "§import \"structs/lists\"",
                "the library has no \"structs/lists\"",
            ),
            ("§import \"./missing\"", "cannot "),
        ],
    );
}

#[test]
fn an_unknown_name_gets_the_likely_fix() {
    for (text, help) in [
        ("x = range(3)", "add `import \"structs/range\"`"),
        (
            "class A { (size) func f() return size }",
            "write `this.size`",
        ),
        ("total = 1 print(totl)", "did you mean `total`?"),
    ] {
        assert!(error(Pythonic, text).contains(help), "{text}");
    }
}

#[test]
fn long_chains_compile_and_deep_ones_are_refused() {
    let chain = format!(
        "x = 0{} {}print(x)",
        " + 1".repeat(500),
        "if (x == 0) {} else ".repeat(500)
    );
    assert_eq!(output(Pythonic, &chain, ""), "500");
    for opening in ["(", "!", "{", "x = ", "x[", "x(", "while (1) "] {
        assert!(error(Pythonic, &opening.repeat(100_000)).contains("nested too deeply"));
    }
    assert!(error(Pythonic, &format!("x = 0{}", ".a".repeat(100_000))).contains("does not fit"));
}
