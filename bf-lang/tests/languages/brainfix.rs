//! BrainFix: what its reference promises, the original's defects, and each error.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use bf_engine::Rules;
use bf_engine::emit::{Budget, Emitter, Form};
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Faults;
use bf_engine::options::Lang::{self, BrainFix};
use bf_engine::reference;

use crate::compile::{check_errors, check_warnings, compiled, error, output, sources};

/// The program whose `main` holds `body`.
fn program(body: &str) -> String {
    format!("function show(n) {{ printd n; print ' '; }} function main() {{ {body} }}")
}

fn main(body: &str, input: &str) -> String {
    output(BrainFix, &program(body), input)
}

/// Gives `check` the program of each body, with its message.
fn in_main(check: fn(Lang, &[(&str, &str)]), cases: &[(&str, &str)]) {
    for (body, cause) in cases {
        check(BrainFix, &[(&program(body), cause)]);
    }
}

#[test]
fn numbers_near_the_largest() {
    let body = "scan a; scan b; scan c; show(a / b); show(a % b); show(b * c); show(a - b * c); \
                show(a > b * c); show(a == b * c + 41707); show(b - a); show(a); show(70 * 72); \
                for i = a - 1:a show(i % 10); for i = a:a:a { show(i / a); i += 0; }";
    assert_eq!(
        main(body, "2147483647 46341 46340"),
        "46340 41707 2147441940 41707 001 001 000 2147483647 5040 006 007 001 "
    );
}

#[test]
fn scan_takes_numbers_as_they_are_saved_and_leaves_its_variable_at_the_end() {
    let body = "a = 5; for i = 1:3 { scan a; show(a); }";
    assert_eq!(main(body, ""), "005 005 005 ");
    let code = compiled(BrainFix, &mut sources(&program(body)), Rules::default()).code;
    assert!(code.reads_text());
    for input in ["0 1000", "\u{feff}+0,\t01000\r\n\r\n", " 0,,1000,"] {
        assert_eq!(main(body, input), "000 1000 1000 ", "{input:?}");
    }
}

/// Each body has `n` read before it, and a `§` where it fails. Nothing may happen after that.
#[test]
fn each_fault_ends_the_run_at_its_place() {
    let mut cases = vec![
        ("printd §5 / n;", "0", "EZ"),
        ("x = §n % n;", "0", "EZ"),
        ("if n x = §1 / 0;", "1", "EZ"),
        ("x = §n * n;", "70000", "EO"),
        ("x = §n * n;", "65536", "EO"),
        ("§n *= 2;", "1073741824", "EO"),
        ("§n += 1;", "2147483647", "EO"),
        ("if n x = §2147483647 + 1;", "1", "EO"),
        ("a = [1, 2]; x = §a[n];", "2", "EI"),
        ("a = array 256; §a[n] = 1;", "65536", "EI"),
        ("a = [1, 2]; if n §scan a[300];", "1", "EI"),
        ("a = [1, 2]; if n a = [1]; §a[1] = 0;", "1", "EI"),
        ("if n a = [1]; b = a; print §b[0];", "0", "EI"),
        ("a = \"ab\"; for i = 0:9 print §a[i];", "", "ab\0EI"),
        (
            "for i = 0:0:0 for j = 0:999 { n += 1; §print n; }",
            "254",
            "\u{ff}EV",
        ),
        ("§print 256;", "", "EV"),
        ("§prints ['a', 256, 'b'];", "", "aEV"),
        ("§scan n;", "1 2147483648", "EO"),
        ("§scan n;", "1 1099511627776", "EO"),
    ];
    let malformed = [
        "1 x", "1 -5", "1 1.5", "1 2x", "1 +", "1 + 1", "1 2+3", "1 /", "1 :", "1 ５",
    ];
    cases.extend(malformed.map(|input| ("§scan n;", input, "EV")));
    for (body, input, written) in cases {
        let after = "printd 1 / 1; for k = 0:0:0 { scan n; prints \"more\"; print 1 / n; }";
        let marked = program(&format!("scan n; {body} {after}"));
        let mut sources = sources(&marked.replace('§', ""));
        let unmerged = bf_lang::compile_unmerged(BrainFix, &mut sources, Rules::default());
        for compiled in [
            compiled(BrainFix, &mut sources, Rules::default()),
            unmerged.unwrap(),
        ] {
            let mut host = Buffers::new(input.as_bytes());
            let limits = Limits {
                steps: 10_000_000,
                ..Limits::COMPILE_TIME
            };
            let outcome = reference::run(&compiled.code, Rules::default(), limits, &mut host);
            let place = outcome.failure.expect(body).place.unwrap();
            assert_eq!(Some(place.start as usize), marked.find('§'), "{body}");
            let output: String = host.output.into_iter().map(char::from).collect();
            assert_eq!(output, written, "{body} on {input}");
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn emitted_code_reports_a_fault_with_its_line() {
    // There are enough checks before the last for its number to have three digits.
    let text = program(&format!(
        "scan n; {}\nprintd 6 / n;",
        "print n + 1;".repeat(300)
    ));
    let mut sources = sources(&text);
    let emitter = Emitter {
        code: &compiled(BrainFix, &mut sources, Rules::default()).code,
        sources: &sources,
        rules: Rules::default(),
        limits: Limits::RUN_TIME,
        faults: Faults::Error,
    };
    let folder = tempfile::TempDir::new().unwrap();
    for (form, compiler, file) in [(Form::Rust, "rustc", "a.rs"), (Form::C, "gcc", "a.c")] {
        let [file, binary] = [file, "a.exe"].map(|name| folder.path().join(name));
        fs::write(&file, emitter.emit(form, Budget::DEFAULT).unwrap()).unwrap();
        let built = Command::new(compiler)
            .arg(file)
            .arg("-o")
            .arg(&binary)
            .status();
        assert!(built.unwrap().success());
        let run = Command::new(binary).output().unwrap();
        assert!(!run.status.success() && run.stdout.ends_with(b"\x01EZ"));
        assert_eq!(
            run.stderr.trim_ascii(),
            b"error: division by zero, at test:2"
        );
    }
}

#[test]
fn a_connective_skips_what_it_does_not_need() {
    let body = "a = [3, 0]; for i = 0:2 { show(i < 2 && a[i]); show(!i || 2 / i == 1); } \
                x = 0; 0 && (x = 1 / 0); 1 || (x = a[2]); 1 && (x += 4); show(x);";
    assert_eq!(main(body, ""), "001 001 000 000 000 001 004 ");
}

#[test]
fn a_string_has_the_escapes_of_c_and_line_feeds() {
    let body = r#"prints "\r\a\e[\x41B\101\j\\é\0gone"; print '\0'; printd '\xff'; print '\'';"#;
    assert_eq!(main(body, ""), "\r\x07\x1b[ABAj\\é\x00255'");
    assert_eq!(main("prints \"a\r\nb\";", ""), "a\nb");
}

#[test]
fn the_manuals_misprints_are_synonyms() {
    assert_eq!(main("putc 'a'; printf 1; printfd 2;", ""), "a001002");
}

#[test]
fn a_body_may_assign_to_its_counter() {
    assert_eq!(
        main(
            "scan n; for go = 0:0:0 { n /= 2; show(n); go = n == 0; }",
            "5"
        ),
        "002 001 000 "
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
fn code_that_cannot_do_what_it_says_is_an_error() {
    let mixed = "`x` may hold a number or an array";
    in_main(
        check_errors,
        &[
            ("x = [1, 2]; print §x[2];", "the index is outside the array"),
            ("scan n; x = §n / 0;", "division by zero"),
            ("n = 70000; x = §n * n;", "the result is above 2147483647"),
            ("x = §array 257;", "the array is too long"),
            ("} function §main() {", "`main` is defined twice"),
            ("print §x;", "`x` is never assigned"),
            ("x = f(); } function §r = f() {", "`r` is never assigned"),
            (
                "for i = 0:3 {} print §i;",
                "`i` no longer exists after its loop",
            ),
            ("scan x; if x x = \"a\"; prints §x;", mixed),
            ("x = 1; for i = 0:1 { print x; §x = [2]; }", mixed),
            (r#"prints "§\u00e9";"#, "this escape is not a byte"),
            (r#"prints "§\400";"#, "this escape is not a byte"),
            ("for i = 0:3 if i §break;", "BrainFix has no `break`"),
            ("for i = 0:3 §continue;", "BrainFix has no `continue`"),
            ("§return;", "BrainFix has no `return`"),
            ("§return -1;", "BrainFix has no `return`"),
            ("§exit;", "BrainFix has no `exit`"),
            ("x = §true;", "BrainFix has no `true`"),
        ],
    );
}

#[test]
fn each_doubt_has_its_place() {
    let early = "`x` is read before it is assigned";
    in_main(
        check_warnings,
        &[
            ("x = 1; §x == 2;", "this value is never used"),
            ("if §x = 1 print x;", "this condition assigns"),
            ("scan x; if §0 < x < 9 print x;", "comparisons do not chain"),
            (
                "scan x; if x == 1 || §2 print x;",
                "this constant is not compared",
            ),
            (
                "scan x; if x != 1 && §2 print x;",
                "this constant is not compared",
            ),
            ("for i = 1:5 §x *= i; print x;", early),
            (
                "n = 0; for i = 1:5 §m += i; print n;",
                "`m` is updated, and never read",
            ),
            ("§for i = 10:1 print i;", "this loop never runs"),
            (
                "§for i = 0:10:2 print i;",
                "the step is larger than the stop",
            ),
            ("if 1§; print 1;", "this `;` is the whole body"),
            (
                "\r\nif 0\r\n\tprint 1;\r\n\t§print 2;",
                "this line is indented",
            ),
            ("print §x; x = 1;", early),
            ("x = 0; bump(); } function bump() { §x += 1;", early),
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

#[test]
fn a_statement_of_other_languages_is_given_its_replacement() {
    for (body, help) in [
        ("continue 2;", "under an `if`"),
        ("return(1);", "name the result"),
        ("if 1 {} elif 2 {}", "`else if`"),
        ("do {} while (1);", "a step of 0"),
    ] {
        let message = error(BrainFix, &format!("function main() {{ {body} }}"));
        assert!(message.contains(help), "{message}");
    }
}

#[test]
fn sound_programs_get_no_warning() {
    for body in [
        "for i = 1:9 total += i; printd total;",
        "for i = 0:9 { if i printd last; last = i; }",
        "t = 1; for i = 0:1 { t = 5; if i printd t; t = \"a\"; prints t; }",
        "scan n; if 0 < n == 1 && (n < 2) < 1 && (n = 2) != 0; else n > 1 && (n = 0);",
        "for i = 5:4 {} for go = 0:1:0 {} for i = 0:5:5 {}",
        "\nif 1\n  if 0\n    print 1;\n  else\n    print 2;\nprint 3;\nif 1\nprint 4;\nprint 5;",
        "if 0 print unknown / 0;",
        "break = 1; true = break; printd true;",
    ] {
        let mut sources = sources(&program(body));
        let warnings = compiled(BrainFix, &mut sources, Rules::default()).warnings;
        assert_eq!(warnings, [], "{body}");
    }
}

#[test]
fn a_program_in_the_later_language_is_told_the_version() {
    let says_version = |text: &str| error(BrainFix, text).contains("implements BrainFix 0.42");
    for text in [
        "include \"std.bfx\"\nfunction main() { println(\"Hi\"); }",
        "function main() { println(\"Hi\"); }",
        "function main() { let x = 1; }",
        "function main() { my_list = #{1, 2}; }",
        "function main() { for (i = 0; i != 3; ++i) {} }",
        "struct Point { x, y; }; function main() {}",
        "const N = 3; function main() {}",
    ] {
        assert!(says_version(text), "{text}");
    }
    assert!(!says_version(
        "/* let x */ function main() { let = \"let x\" }"
    ));
    assert!(!says_version(
        "function println() {} function main() { println(1); }"
    ));
}

/// A chain of so many calls, each of which adds 1 from inside a branch.
fn chain(calls: usize) -> String {
    let link = |n| {
        format!(
            "function r = f{n}(x) {{ if 1 {{ r = f{}(x) + 1; }} }}\n",
            n + 1
        )
    };
    let links: String = (1..calls).map(link).collect();
    format!(
        "{links} function r = f{calls}(x) {{ r = x; }} function main() {{ printd f1(1) / 100; }}"
    )
}

#[test]
#[ignore = "slow"]
fn calls_nest_ten_thousand_deep() {
    assert_eq!(output(BrainFix, &chain(10_000), ""), "100");
    let message = error(BrainFix, &chain(10_001));
    assert!(
        message.starts_with("error: the calls are nested too deeply\n     --> test:10000:"),
        "{message}"
    );
}

#[test]
#[ignore = "slow"]
fn the_deepest_expansion_is_refused_before_the_stack_is_full() {
    for (before, after) in [("g(", ")"), ("r = [", "]"), ("1 && (", ")")] {
        let (before, after) = (before.repeat(90), after.repeat(90));
        let link = |n| format!("function r = f{n}() {{ {before} f{}() {after}; }}", n + 1);
        let links: String = (0..1_000).map(link).collect();
        let text = format!("{links} function r = g(r) {{}} function main() {{ f0(); }}");
        assert!(error(BrainFix, &text).starts_with("error: the calls are nested too deeply"));
    }
    for head in ["for i = 0:1", "if 0; else if 1"] {
        let link = |n| {
            format!(
                "function f{n}() {{ {} f{}(); }}",
                format!("{head} ").repeat(190),
                n + 1
            )
        };
        let links: String = (0..430).map(link).collect();
        let text = format!("{links} function main() {{ f0(); }}");
        assert!(error(BrainFix, &text).starts_with("error: the calls are nested too deeply"));
    }
}
