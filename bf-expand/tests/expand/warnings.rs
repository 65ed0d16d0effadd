//! Doubtful calls, and the `warnings` option.

use bf_expand::Macro;

use crate::compiler::Fake;

fn bf(call: &str) -> (String, String) {
    Fake::default().call(Macro::Text, call)
}

#[test]
fn one_short_word_may_be_a_constant() {
    for (name, listed) in [
        ("RADII", "R,A,D,I,I"),
        ("BADGE", "B,A,D,G,E"),
        ("III", "I,I,I"),
        ("O", "O,"),
    ] {
        let (error, _) = bf(name);
        assert!(error.starts_with("compile_error"), "{error}");
        assert!(error.contains("cannot read a `const`") && error.contains(listed));
    }
    let preprocessor = |call| Fake::default().call(Macro::Preprocessor, call).0;
    assert!(preprocessor(",LOGO").starts_with("compile_error"));
    assert_eq!(preprocessor(",O"), r#""(0)""#);

    for plain in [
        "L,O,G,O",
        "LOGO,",
        "LO GO",
        "lang = letters; LOGO",
        "LRLRLRLRLLOGO",
    ] {
        assert_eq!(Fake::default().bf(plain), r#""(0)(0)""#, "{plain}");
    }
    assert_eq!(Fake::default().bf("IIIO"), r#""(3)""#);
}

#[test]
fn a_variable_is_not_advised_to_become_a_command() {
    for call in ["s", "s.as_str()", "grid[0]", "lang = letters; logo"] {
        let (error, _) = bf(call);
        assert!(
            error.contains("lower-case letters are not commands"),
            "{error}"
        );
        assert!(
            error.contains("variable") && !error.contains("write `S`"),
            "{error}"
        );
    }
}

#[test]
fn a_doubt_is_refused_unless_it_is_to_be_printed_or_dropped() {
    for program in ["LOGO", r#""+++—.""#] {
        let (expansion, warning) = bf(&format!("warnings = warn; {program}"));
        assert_eq!(
            bf(&format!("warnings = allow; {program}")),
            (expansion, String::new())
        );
        let cause = warning
            .lines()
            .next()
            .unwrap()
            .strip_prefix("warning: ")
            .unwrap();
        let (error, printed) = bf(program);
        assert!(
            error.starts_with("compile_error") && error.contains(cause),
            "{error}"
        );
        assert_eq!(printed, "");
    }
}

#[test]
fn what_a_call_asks_for_is_no_warning() {
    for (option, program) in [
        ("show = warning", "I,O"),
        ("trace = 1", "I,O"),
        ("eof = zero", "I,S,O"),
    ] {
        let shown = bf(&format!("{option}; {program}"));
        assert!(shown.1.contains("the machine after"));
        for level in ["allow", "deny"] {
            assert_eq!(
                bf(&format!("warnings = {level}, {option}; {program}")),
                shown
            );
        }
    }
}

#[test]
#[ignore = "slow: takes billions of steps"]
fn steps_decide_the_notice_of_a_long_run() {
    let endless = "cells = u32; +[[>]<]";
    let long = if cfg!(feature = "jit") {
        "10_000"
    } else {
        "300"
    };
    let just_over = format!("max_steps = {}10_000_000", &long[..long.len() - 2]);
    let (error, notice) = bf(&format!("warnings = deny, {just_over}, {endless}"));
    assert!(error.contains("did not end within"), "{error}");
    let cause = format!("warning: this Brainfuck program takes more than {long}_000_000 steps\n");
    assert!(notice.starts_with(&cause), "{notice}");
    assert_eq!(notice.matches("warning:").count(), 1);
    assert_eq!(
        bf(&format!("warnings = allow, {just_over}, {endless}")).1,
        ""
    );
}

#[test]
fn a_language_before_the_last_extension_is_pointed_out() {
    let directory = tempfile::tempdir().unwrap();
    let fake = Fake {
        sources: Some(directory.path().to_owned()),
        ..Fake::default()
    };
    let call = |options: &str, name: &str, text: &str| {
        std::fs::write(directory.path().join(name), text).unwrap();
        fake.call(Macro::Bytes, &format!("{options}; include_str!({name:?})"))
    };
    let (printed, _) = call("", "a.BFX.txt", "x += 1");
    assert!(
        printed.contains("`a.BFX.txt` is read as plain"),
        "{printed}"
    );
    assert!(printed.contains("`lang = brainfix`"), "{printed}");
    let (error, _) = call("", "a.bfun.txt", "print(']')");
    assert!(error.contains("`lang = pythonic`"), "{error}");
    for (options, name) in [("lang = bf", "a.bfx.txt"), ("", "a.bfx.b"), ("", "bfx.txt")] {
        assert!(call(options, name, "+.").0.contains(r#"b"\x01""#), "{name}");
    }
}

#[test]
fn a_limit_that_is_met_after_the_end_of_the_input_names_eof_first() {
    for (limit, program) in [
        ("max_steps", ",+[>+[>]<[-]<,+]"),
        ("max_output", ",+[-.,+]"),
        ("max_tape", ",+[>,+]"),
    ] {
        let (error, _) = bf(&format!("input = \"ab\", {limit} = 100_000; {program}"));
        let (_, help) = error.split_once("help: ").unwrap();
        let advice =
            "it read past the end of its input under `eof = zero`, and may need `eof = max`";
        assert!(help.starts_with(advice) && help.contains(limit), "{error}");
    }
    let (error, _) = bf("input = \"a\", max_tape = 9; ,[>+]");
    assert!(
        error.contains("max_tape") && !error.contains("eof"),
        "{error}"
    );
}

#[test]
fn a_literal_that_the_compiler_would_refuse_is_refused() {
    for input in [
        "[b'a'oops]",
        "[1oops]",
        "concat!(1oops)",
        "concat!(1.0oops)",
        "concat!(0b1f32)",
    ] {
        let (error, _) = bf(&format!("input = {input}; ,."));
        assert!(error.starts_with("compile_error"), "{input}: {error}");
    }
}

#[test]
fn a_file_that_was_written_for_other_options_is_refused() {
    let directory = tempfile::tempdir().unwrap();
    let fake = Fake {
        sources: Some(directory.path().to_owned()),
        ..Fake::default()
    };
    for (name, text, fix) in [
        ("table.py", "print(rows[0], -1.5)", "`lang = pythonic`"),
        ("wide.b", "#!/bin/brainfold --cells 16\n-.", "`cells = u16`"),
    ] {
        std::fs::write(directory.path().join(name), text).unwrap();
        for (called, start) in [
            (Macro::Bytes, ""),
            (Macro::Items, ""),
            (Macro::Compile, "facade"),
        ] {
            let (error, _) = fake.call(called, &format!("{start} include_str!({name:?})"));
            assert!(
                error.starts_with("compile_error") && error.contains(fix),
                "{error}"
            );
        }
    }
}

#[test]
fn a_negative_input_is_not_widened_from_a_default_cell() {
    let array = |options: &str| {
        let call = format!(r#"{options}, from = cells, read = decimal, input = "-100"; ,."#);
        Fake::default().call(Macro::Array, &call).0
    };
    assert!(array("element = i16").contains("would lose its sign"));
    for options in ["element = i16, cells = u16", "element = i8"] {
        assert!(
            array(options).replace(' ', "").contains("-100"),
            "{options}"
        );
    }
}
