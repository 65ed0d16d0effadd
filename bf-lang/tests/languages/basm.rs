//! basm: what its reference promises, and each of its errors.

use std::fmt::Write;

use bf_engine::options::Lang::Basm;
use bf_engine::syntax::{self, Alphabet};
use bf_engine::{Cells, Overflow, Rules};

use crate::compile::{bytes, check_errors, check_warnings, compiled, error, output, sources};

fn main(body: &str) -> String {
    output(Basm, &format!("[main] [ {body} ]"), "ab")
}

#[test]
fn expressions_go_from_left_to_right_and_wrap() {
    assert_eq!(
        main("INCR 0 2+3*13; OUT 0; INCR 1 10-20+76; OUT 1; INCR 2 135/2; OUT 2;"),
        "ABC"
    );
}

#[test]
fn transfers_empty_their_source() {
    assert_eq!(
        main("IN 0; COPY 0 1 2; OUT 0; OUT 1; IN 3; SUBP 3 2; ADDP 1 3; OUT 1; OUT 3;"),
        "\0ab\0"
    );
}

#[test]
fn the_body_of_a_loop_sees_the_true_value() {
    assert_eq!(
        main("INCR 0 'a'; WHNE 0 'd' [ OUT 0; INCR 0 1; ]; OUT 0;"),
        "abcd"
    );
}

#[test]
fn a_loop_may_move_the_frame() {
    assert_eq!(
        main("LSTR 0 \"hi\"; WHNE 0 0 [ OUT 0; BBOX 1; ASUM 0; ];"),
        "hi"
    );
}

#[test]
fn only_a_bare_scope_keeps_its_aliases_to_itself() {
    assert_eq!(
        main("ALIS v 'a'; [ ALIS v 'b'; ] INCR 0 v; OUT 0; INLN [ ALIS v 'c'; ]; INCR 1 v; OUT 1;"),
        "ac"
    );
}

#[test]
fn setup_gives_globals_and_runs_first() {
    let text = "[main] [ TWICE [ OUT G; ]; ] [@TWICE [s]] [ INLN [s]; INLN [s]; ] [setup] [ ALIS G 3; INCR G 'x'; ]";
    assert_eq!(output(Basm, text, ""), "xx");
}

#[test]
fn a_string_is_its_utf_8_with_line_feeds() {
    assert_eq!(
        main("PSTR 0 \"it’s\r\n😀\"; LSTR 1 \"é\"; OUT 1; OUT 2;"),
        "it’s\n😀é"
    );
}

#[test]
fn printing_clears_its_cell_first() {
    assert_eq!(main("IN 0; PSTR 0 \"hi\"; OUT 0;"), "hi\0");
}

#[test]
fn doubts_get_a_warning() {
    check_warnings(
        Basm,
        &[(
            r#"[main] [ PSTR 0 "\j\n§\t"; ]"#,
            r"`\t` is not an escape in basm",
        )],
    );
    let rules = Rules {
        overflow: Overflow::Saturate,
        ..Rules::default()
    };
    for (value, warnings) in [(0, 0), (5, 1)] {
        let mut sources = sources(&format!("[main] [ INLN [ WHNE 0 {value} []; ]; ]"));
        assert_eq!(compiled(Basm, &mut sources, rules).warnings.len(), warnings);
    }
}

#[test]
fn cells_may_be_wide() {
    let text = "[main] [ INCR 0 256; WHNE 0 0 [ PSTR 1 \"wide\"; ZERO 0; ]; ]";
    let on = |cells| {
        bytes(
            Basm,
            &mut sources(text),
            Rules {
                cells,
                ..Rules::default()
            },
            b"",
        )
    };
    assert_eq!([on(Cells::U8), on(Cells::U16)], [&b""[..], b"wide"]);
}

#[test]
fn each_error_has_its_place() {
    check_errors(
        Basm,
        &[
            ("[main] [ OUT §?; ]", "unexpected character `?`"),
            ("[main] [ OUT §4294967296; ]", "the number is too large"),
            ("[main] [ OUT §''; ]", "empty character literal"),
            (
                "[main] [ OUT §'ab'; ]",
                "a character literal must hold one ASCII character",
            ),
            ("[main] [ PSTR 0 §\"a; ]", "unclosed `\"`"),
            ("[main] [ PSTR 0 §“a”; ]", "typographic quote"),
            ("[main] [ OUT 0§ ]", "missing `;`"),
            ("[main] [ DECR 0 1§\nINCR 1 1; ]", "missing `;`"),
            ("[main] [ []§; ]", "unexpected `;` after a scope"),
            ("[main] §[ OUT 0;", "unclosed `[`"),
            ("[setup] []§", "the program has no `main`"),
            ("[main] [] [§main] []", "`main` is defined twice"),
            (
                "[main] [] [setup] [] [§setup] []",
                "`setup` is defined twice",
            ),
            ("[main] [] [@A] [] [@§A] []", "`A` is defined twice"),
            ("[main] [] [@§OUT a] []", "`OUT` is a built-in instruction"),
            (
                "[main] [] [@A a [a] §a] []",
                "two parameters are called `a`",
            ),
            ("[main] [ §OUTT 0; ]", "unknown instruction `OUTT`"),
            ("[main] [ OUT §x; ]", "unknown number alias `x`"),
            ("[main] [ ALIS x 1; INLN [§x]; ]", "unknown scope alias `x`"),
            ("[main] [ §INCR 0 -1; ]", "`INCR` takes 2 arguments"),
            ("[main] [ §OUT 0 1; ]", "`OUT` takes 1 argument"),
            ("[main] [ OUT §\"a\"; ]", "expected a number"),
            ("[main] [ INLN §1; ]", "expected a scope"),
            ("[main] [ PSTR 0 §[]; ]", "expected a string"),
            (
                "[main] [ ALIS §a+1 2; ]",
                "the first argument of `ALIS` must be a name",
            ),
            ("[main] [ ALIS a §\"b\"; ]", "a string cannot have an alias"),
            ("[main] [ OUT 1/§0; ]", "division by zero"),
            (
                "[main] [] [@A] [] [setup] [ §A; ]",
                "`setup` cannot use a meta-instruction",
            ),
            ("[@A] [ §A; ] [main] [ A; ]", "`A` is recursive"),
            (
                "[main] [ §INCR 0 0-1; ]",
                "the generated Brainfuck is too large",
            ),
            ("[main] [ §RAW \"[\"; ]", "unmatched `[`"),
        ],
    );
}

#[test]
fn an_error_in_an_expansion_shows_the_chain() {
    let message = error(Basm, "[@A n] [ OUT 1/n; ]\n[@B] [ A 0; ]\n[main] [ B; ]");
    assert!(
        message.contains("in this call of `A`") && message.contains("in this call of `B`"),
        "{message}"
    );
}

#[test]
fn exponential_expansion_is_refused() {
    let (mut metas, mut aliases) = ("[@M0] []".to_owned(), "ALIS s [];".to_owned());
    for level in 1..60 {
        write!(metas, "[@M{level}] [ M{0}; M{0}; ]", level - 1).unwrap();
        aliases += "ALIS s [ INLN [s]; INLN [s]; ];";
    }
    for text in [
        metas + "[main] [ M59; ]",
        format!("[main] [ {aliases} INLN [s]; ]"),
    ] {
        assert!(error(Basm, &text).starts_with("error: the program expands too far"));
    }
}

#[test]
fn calls_nest_ten_thousand_deep() {
    let chain = |calls: usize| {
        let link = |n| format!("[@M{n}] [ INLN [ M{}; ]; ]", n + 1);
        let links: String = (1..calls).map(link).collect();
        format!("{links} [@M{calls}] [ PSTR 0 \"deep\"; ] [main] [ M1; ]")
    };
    assert_eq!(output(Basm, &chain(10_000), ""), "deep");
    assert!(error(Basm, &chain(10_001)).starts_with("error: the calls are nested too deeply"));
}

#[test]
fn each_line_keeps_its_commands_in_the_unmerged_translation() {
    let mut sources = sources("[main] [\nINCR 0 2;\nZERO 0;\nINCR 0 1;\n]");
    let unmerged = bf_lang::compile_unmerged(Basm, &mut sources, Rules::default());
    let code = unmerged.unwrap().code;
    let lines = code
        .spans()
        .iter()
        .map(|&span| sources.locate(span).unwrap().line);
    assert_eq!(lines.collect::<Vec<_>>(), [2, 2, 3, 3, 3, 4]);
    assert_eq!(syntax::write(&code, Alphabet::Symbols).unwrap(), "++[-]+");
}

#[test]
#[ignore = "slow"]
fn the_deepest_expansion_is_refused_before_the_stack_is_full() {
    let nest =
        |open: &str, inner: String| format!("{}{inner}{}", open.repeat(190), "];".repeat(190));
    let link = |n| format!("[@M{n}] [ {} ]", nest("I [", format!("M{};", n + 1)));
    let resolved: String = (0..430).map(link).collect();
    // A short text, whose scopes nest only once they are emitted.
    let repeated = format!("[@DEEP [s]] [ {} ]", nest("INLN [", "INLN [s];".to_owned()));
    let emitted = format!(
        "ALIS s []; {} INLN [s];",
        "ALIS s [ DEEP [s]; ];".repeat(430)
    );
    for text in [
        format!("[@I [s]] [] {resolved} [main] [ M0; ]"),
        format!("{repeated} [main] [ {emitted} ]"),
    ] {
        assert!(error(Basm, &text).starts_with("error: the calls are nested too deeply"));
    }
}
