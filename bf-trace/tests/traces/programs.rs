//! High-level programs with calls, loops and branches.
//!
//! Each `#` becomes the number of its line. So a variable's value says which line must have set it.
//! That does not hold for `i`, or for a name that starts with `_`.

use bf_engine::options::Lang;
use bf_trials::tier::cases;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::string::string_regex;

/// A program in `lang`, and how many such a test can afford.
pub fn all() -> [(Lang, BoxedStrategy<String>, u32); 4] {
    [
        (Lang::Basm, basm(), cases(16, 40)),
        (Lang::BrainFix, brainfix(), cases(10, 25)),
        (Lang::Pythonic, pythonic(), cases(8, 12)),
        (Lang::Bfasm, bfasm(), 8),
    ]
}

/// `template`, with a few of `statements` in place of each `%`. Most have a line of their own.
fn filled(template: &'static str, statements: &[&str]) -> BoxedStrategy<String> {
    let body = |statement: &&str| {
        vec(
            string_regex(&format!("({statement})(\n|\n|\n| )")).unwrap(),
            2..5,
        )
    };
    let fill = move |bodies: Vec<Vec<String>>| {
        let text = (bodies.iter()).fold(template.to_owned(), |text, body| {
            text.replacen('%', &body.concat(), 1)
        });
        let number = |(line, number): (&str, u32)| line.replace('#', &number.to_string()) + "\n";
        text.lines().zip(1..).map(number).collect()
    };
    Vec::from_iter(statements.iter().map(body))
        .prop_map(fill)
        .boxed()
}

fn basm() -> BoxedStrategy<String> {
    // A line may set a cell for which it has no name.
    const SET: &str = r"ZERO g; INCR g #;|ZERO p; INCR p #;|ZERO p\+1; INCR p\+1 #;|OUT p;";
    const MAIN: &str = "(INNER|OUTER) [ga];|ZERO b; INCR b #;";
    filled(
        "[setup] [ ALIS g 0; ]\n[@INNER p] [\n%]\n[@OUTER p] [\n%]\n[main] [ ALIS a 1; ALIS b 2; ALIS _turns 9;\n\
         %INCR _turns 2;\nWHNE _turns 0 [\nDECR _turns 1;\n%];\n]",
        &[SET, &format!("{SET}|INNER [pg];"), MAIN, MAIN],
    )
}

fn brainfix() -> BoxedStrategy<String> {
    const SET: &str = r"[apr] = #;|print 46;|if 1\n[ap] = #;";
    const CALL: &str =
        r"[ap] = # \+ 0 \* inner\(#\);|inner\(#\);|a = # \+ 0 \* inner\(#\) \* inner\(#\);";
    filled(
        "function r = inner(p) {\nr = #;\n%}\nfunction r = outer(p) {\nr = #;\n%}\nfunction main() {\nfor i = 1:2 {\n%}\n}",
        &[
            SET,
            &format!("{SET}|{CALL}"),
            &format!(r"{SET}|{CALL}|outer\(#\);"),
        ],
    )
}

fn pythonic() -> BoxedStrategy<String> {
    const SET: &str = r"[gap] = #|_box\.n = #|print\(46\)|if \(_box\)\ng = #";
    const CALL: &str =
        r"[ga] = # \+ inner\(#, _box\)|_box\.n = # \+ inner\(#, _box\) \+ inner\(#, _box\)";
    filled(
        "class Box { (n) }\nfunc inner(p, _box) {\nglobal g\n%return 0\n}\n\
         func outer(p, _box, _more) {\nglobal g\nown = Box()\n_box = own\n%if (_more) outer(#, _box, 0)\nreturn 0\n}\n\
         g = #\nshared = Box()\n_box = shared\n%g = # + outer(#, _box, 1)\nprint(46)",
        &[SET, &format!("{SET}|{CALL}"), &format!("{SET}|{CALL}")],
    )
}

fn bfasm() -> BoxedStrategy<String> {
    const SET: &str = "mov [ab] #|out 46";
    filled(
        "a: 0\nb: 0\n_turns: 2\n_again:\n%dec _turns\njpif _again _turns\nend\n_inner:\n%ret 0",
        &[&format!("{SET}|call _inner"), SET],
    )
}
