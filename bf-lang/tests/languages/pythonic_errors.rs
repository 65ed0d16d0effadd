//! Each error in a Pythonic text, with its place and its advice.

use bf_engine::options::Lang::Pythonic;

use crate::compile::{check_errors, error};

#[test]
fn tokens() {
    let not_utf8 = "text that is not UTF-8";
    check_errors(
        Pythonic,
        &[
            ("x = 1§;", "unexpected character `;`"),
            ("x = §10x", "a number has decimal digits only"),
            ("x = §1.5", "there are no floats"),
            ("x = §1e9", "there are no floats"),
            ("x = §\"a", "unclosed `\"`"),
            ("x = \"§\\q\"", "unknown escape"),
            ("x = \"§\\012\"", "unknown escape"),
            (
                "x = §'ab'",
                "a character literal must hold one ASCII character",
            ),
            ("x = §r\"a\"", "the only prefix of a string is `f`"),
            (
                "x = f\"§{}\"",
                "this brace of an f-string encloses no value",
            ),
            (
                "x = f\"§{x\"",
                "this brace of an f-string encloses no value",
            ),
            ("x = f\"{x:§.2f}\"", "unknown format"),
            ("x = f\"{x§=}\"", "expected `:` or `}`"),
            ("x = \"§\u{fffd}\"", not_utf8),
            ("x = '§\u{fffd}'", not_utf8),
            ("x = f\"\\§\u{fffd}\"", not_utf8),
            (
                &format!("x = §{}", "9".repeat(10_001)),
                "a number may be written with at most",
            ),
        ],
    );
}

#[test]
fn statements() {
    let idle = "this does nothing";
    check_errors(
        Pythonic,
        &[
            ("println(\"hi\"§", "expected `,` or `)`, found the end"),
            ("x = 1\n§- 2", idle),
            ("x = 1 §x == 2", idle),
            ("x = 1 §print(x) and x", idle),
            ("x = 1\n§// note", "`//` divides"),
            ("x = 1 < 2 §< 3", "comparisons do not chain"),
            ("x = §!1 in [1]", "`!` binds more tightly than `in`"),
            ("print(1)\n§1 = 2", "cannot assign to this"),
            ("l = [] §l[1:] = l", "cannot assign to this"),
            ("l = [] l = l[:§:2]", "a slice has no step"),
            (
                "if (1)\n  x = 1\n  §x = 2",
                "this line is indented, but is outside the `if`",
            ),
            (
                "if (1)\n  if (0) x = 1\n§else x = 2",
                "this `else` is indented less than its `if`",
            ),
            ("§break", "`break` may stand only in a loop"),
            ("§return 1", "`return` may stand only in a function"),
            (
                "func f() { §func g() {} }",
                "`func` may stand only at top level",
            ),
            ("while (1) §{", "unclosed `{`"),
            ("§import \"lists\"", "the library has no \"lists\""),
            (
                &format!("x = {}§(", "(".repeat(199)),
                "the program is nested too deeply",
            ),
        ],
    );
}

#[test]
fn names_and_calls() {
    let (keywords, local) = (
        "there are no keyword arguments",
        "this reads a local `n`, not the global",
    );
    check_errors(
        Pythonic,
        &[
            ("print(§x)", "unknown name `x`"),
            ("print(§__allocate)", "unknown name"),
            ("func f() {} func §f() {}", "`f` is defined twice"),
            ("func f(a, §a) {}", "the parameter `a` is repeated"),
            ("class A { (a) func §a() {} }", "the member `a` is repeated"),
            ("class A { func f() §this = 1 }", "`this` is not a variable"),
            ("func f(a §= 1) {}", "there are no default arguments"),
            (
                "func f(a) { global §a }",
                "`a` cannot be both a parameter and a global",
            ),
            ("n = 0 func f() §n += 1", local),
            ("n = 0 func f() while (1) n = §n + 1", local),
            ("func f(a) {} func g() §f()", "`f` takes 1 argument"),
            ("§sorted()", "`sorted` takes 1 to 2 arguments"),
            ("f = §assert", "`assert` is not a value"),
            ("print(1, §x = 2)", keywords),
            ("print(§end = \"\")", keywords),
            ("func f(n) {} f(§n = 1)", keywords),
            ("\"\".split(§sep = \",\")", keywords),
        ],
    );
}

#[test]
fn the_machine() {
    let with_import = |text| format!("import \"machine\" {text}");
    check_errors(
        Pythonic,
        &[
            ("§out 65", "`out` is an instruction"),
            ("x = 0\n§in x", "`in` is an instruction"),
            ("§x: 1", "a name before a colon is a label"),
            (
                &with_import("out §4294967296"),
                "this number does not fit in 32 bits",
            ),
            (&with_import("add §= 1"), "expected a name, found `=`"),
            (&with_import("a: §a:"), "the label `a` is defined twice"),
            (
                &with_import("a: b[2]: print(§b)"),
                "`b` only reserves words",
            ),
            (&with_import("§b[2]:"), "nothing can reach these words"),
            (
                &with_import("§e0 = 1"),
                "the register `e0` is the compiler's",
            ),
            (
                &with_import("a: §b[70000]:"),
                "the program does not fit in the CPU's memory",
            ),
        ],
    );
}

#[test]
fn what_python_has_gets_advice() {
    for (text, advice) in [
        ("def f(x):\n    return x", "define a function with `func`"),
        ("x = 1\nif x:\n    print(x)", "a block in braces"),
        ("if (1) {} elif (2) {}", "write `else if`"),
        ("x = [n for n in range(3)]", "no comprehensions"),
        ("x = 1 if 2 else 3", "no `a if c else b`"),
        ("print(1 if 2 else 3)", "no `a if c else b`"),
        ("x = True", "write `1`"),
        ("if (not 1) {}", "there is no `not`"),
        ("x = 1 not in [1]", "!(a in b)"),
        ("f = lambda x: x", "no closures"),
        ("x = {1, 2}", "no sets"),
        ("try:\n    x = 1", "no exceptions"),
        ("import math", "needs no import"),
        ("class A(B) {}", "no inheritance"),
        ("print(*[1])", "cannot be spread"),
        ("x = 1 x++", "x += 1"),
        ("out 65", "import \"machine\""),
        ("cuont = 1 print(count)", "did you mean `cuont`?"),
    ] {
        let message = error(Pythonic, text);
        assert!(message.contains(advice), "{message}");
    }
}
