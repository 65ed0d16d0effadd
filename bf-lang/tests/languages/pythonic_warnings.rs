//! Programs that compile, and cannot mean what they say.

use bf_engine::Rules;
use bf_engine::options::Lang::Pythonic;

use crate::compile::{check_warnings, compiled, sources};

const BY_ADDRESS: &str = "objects compare by address";
const TOO_LARGE: &str = "this number does not fit in 32 bits";

#[test]
fn each_warning_has_its_place() {
    check_warnings(
        Pythonic,
        &[
            (r#"import "io/input" print(§readline() == "a")"#, BY_ADDRESS),
            (
                r#"import "io/input" line = readline() if (§"a" != line) {}"#,
                BY_ADDRESS,
            ),
            (
                r#"import "io/input" func same(a, b) return §a == b same(readline(), readline())"#,
                BY_ADDRESS,
            ),
            (
                r#"import "text" p = calloc(1) p[0] = hex(1) print(§p[0] == "0x1")"#,
                BY_ADDRESS,
            ),
            (r#"s = "abc" print(§s[0] == "a")"#, BY_ADDRESS),
            (r#"for (c in "abc") print(§c == "a")"#, BY_ADDRESS),
            (r#"print(§"a" < "b")"#, BY_ADDRESS),
            (
                r#"import "structs/list" l = list(1) print(§l == list(1))"#,
                BY_ADDRESS,
            ),
            (
                r#"n = 1 print(§"n = " + n)"#,
                "arithmetic on a string uses its address",
            ),
            (
                r#"s = "a" §s += "b""#,
                "arithmetic on a string uses its address",
            ),
            ("println(§4294967297)", TOO_LARGE),
            ("println(§0x1_0000_0000)", TOO_LARGE),
            ("println(§-2147483649)", TOO_LARGE),
            ("x: §99999999999999999999999", TOO_LARGE),
            ("func f() §p[0] = 7", "`p` is never given an address"),
            ("func f() p = 1 §p[0] = 7", "`p` is never given an address"),
            (
                "g = calloc(1) func f() { §g[0] = 7 g = 0 }",
                "`g` is a local here, and starts at 0",
            ),
            (
                "global = 1 a = 1 func f() { global §a a = 2 }",
                "this does not make `a` a global",
            ),
        ],
    );
}

#[test]
fn a_comparison_of_strings_names_equal() {
    let text = r#"import "io/input" print(readline() == "a")"#;
    let warnings = compiled(Pythonic, &mut sources(text), Rules::default()).warnings;
    assert!(warnings[0].help.as_ref().unwrap().contains("`equal(a, b)`"));
}

#[test]
fn what_works_draws_no_warning() {
    for text in [
        "print(4294967295, -2147483648, 0xffff_ffff, ~0xffffffff)",
        r#"mode = "fast" if (mode == "fast") print(mode + 0)"#,
        r#"import "io/input" line = readline() if (line != 0 and line[0] == 'a') print(line[1] + 1)"#,
        r#"import "io/input" import "structs/list" l = list(1, 2) readline() print(l[0] == l[1])"#,
        "class A {} a = A() b = a print(a == b)",
        "class N { (link) } func f(n) { while (n) { if (last) last.link = n last = n n = 0 } }",
        "func start() { global p p = calloc(1) } start() p[0] = 1",
        "p: q[2]: func f() p[1] = 1 p[2] = 1",
    ] {
        let warnings = compiled(Pythonic, &mut sources(text), Rules::default()).warnings;
        assert_eq!(warnings, [], "{text}");
    }
}
