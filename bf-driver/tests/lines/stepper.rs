//! What all the languages share: the text of a stop, and the ways in which a trace ends.

use bf_engine::limits::Limits;
use bf_engine::options::Lang::{Basm, BrainFix};
use bf_engine::outcome::Fault;
use bf_engine::source::Sources;

use crate::traced::{Traced, brief};

#[test]
fn a_stop_shows_its_line_its_variables_its_calls_and_the_output() {
    let mut sources = Sources::default();
    sources.add_text(
        "main.bfx",
        "function main() {\n\tprints \"a\\n\";\n\touter(3);\n}\n",
    );
    sources.add_text(
        "lib.bfx",
        "function outer(n) { inner(n, [n]); }\nfunction inner(x, y) {\n  print x;\n}\n",
    );
    let (stops, _) = Traced::of(BrainFix, sources).run(|stop| stop.to_string());
    let expected = r#"lib.bfx:3
    3 | print x;
    x = 3
    y = [3]
    in `inner`, called from line 1
    in `outer`, called from line 3 of main.bfx
    output so far "a\n""#;
    assert_eq!(stops[3], expected);
    assert_eq!(
        stops[4],
        "the end of the program\n    output so far \"a\\n\\x03\""
    );
}

#[test]
fn a_long_line_and_long_output_are_cut_and_control_characters_escaped() {
    let (spaces, letters) = (" ".repeat(200), "x".repeat(200));
    let text = format!(
        "[main] [\nPSTR 0 \"{letters}\";\nOUT 0; // \x1b\nWHNE 0 1 [{spaces}INCR 0 1; ]; ]"
    );
    let (stops, _) = Traced::new(Basm, &text).run(|stop| stop.to_string());
    assert!(stops[0].contains(&format!("2 | PSTR 0 \"{}…\n", &letters[..112])));
    assert!(stops[1].contains("3 | OUT 0; // \\u{1b}\n"));
    assert!(stops[1].ends_with(&format!(
        "output so far 152 bytes, then \"{}\"",
        &letters[..48]
    )));
}

#[test]
fn a_line_is_reached_once_until_the_program_goes_back_in_it() {
    let text = "function main() {\n a = 1; for i = 1:2 { a += i; a += i; } a = 0;\n}";
    Traced::new(BrainFix, text).check(&["2", "2: a = 3, i = 1", "2: a = 7, i = 2", "end: a = 0"]);
}

#[test]
fn a_trace_is_cut_only_if_another_line_follows_its_last() {
    let traced = Traced {
        input: b"ab",
        ..Traced::new(Basm, "[main] [\nIN 0;\nOUT 0;\nIN 0;\n]")
    };
    let (stops, trace) = Traced {
        most: 2,
        ..traced.clone()
    }
    .run(brief);
    assert_eq!(stops, ["2: cell 0 = 0", "3: cell 0 = 97"]);
    assert_eq!(
        (trace.cut, trace.read, &trace.output[..]),
        (true, 1, &b"a"[..])
    );
    let (stops, trace) = Traced { most: 3, ..traced }.run(brief);
    assert_eq!((stops.len(), trace.cut, trace.read), (4, false, 2));
}

#[test]
fn a_line_that_never_ends_meets_the_step_limit() {
    let limits = Limits {
        steps: 100_000,
        ..Limits::COMPILE_TIME
    };
    let text = "function main() {\n scan n;\n for i = 0:0:n {}\n}";
    let (stops, trace) = Traced {
        limits,
        ..Traced::new(BrainFix, text)
    }
    .run(brief);
    assert_eq!(stops[..2], ["2", "3: n = 0"]);
    assert!(matches!(trace.outcome.stop.unwrap().fault, Fault::Steps));
}
