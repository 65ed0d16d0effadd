//! Each kind of error, with its line, its report and the output before it.

use brainfold::script::{Cells, Eof, Error, ErrorKind, Lang, Options, Script};

use crate::run;

#[test]
fn by_default_each_runaway_ends_in_its_own_kind() {
    let fail = |source| run(source, Options::default(), b"").unwrap_err();
    assert_eq!(fail("+[]").kind(), ErrorKind::Endless);
    assert_eq!(fail("+[>>>>>>>>+]").kind(), ErrorKind::TapeLimit);
    let flood = fail("+[........]");
    assert_eq!(flood.kind(), ErrorKind::OutputLimit);
    assert_eq!(flood.output().len(), 1 << 24);
}

#[test]
fn a_limit_is_named_as_in_a_macro_and_the_output_is_kept() {
    let plain = Options::default();
    let cases = [
        (
            plain.max_steps(50),
            ErrorKind::StepLimit,
            "the program did not end within `max_steps`",
        ),
        (
            plain.max_tape(9),
            ErrorKind::TapeLimit,
            "the tape grew past `max_tape`",
        ),
        (
            plain.max_output(2),
            ErrorKind::OutputLimit,
            "the output grew past `max_output`",
        ),
        (
            plain.eof(Eof::Error),
            ErrorKind::EndOfInput,
            "the program read past the end of its input",
        ),
    ];
    for (options, kind, line) in cases {
        let error = run(",.,.\n,.+[>+]", options, b"hi").unwrap_err();
        assert_eq!((error.kind(), &*error.to_string()), (kind, line));
        assert!(error.output().starts_with(b"hi"), "{kind:?}");
        let start = format!("error: {line}\n --> <program>:2:");
        assert!(error.report().starts_with(&start), "{error:?}");
        assert!(error.report().contains("output so far \"hi"), "{error:?}");
    }
}

#[test]
fn a_bad_program_or_file_fails_before_any_run() {
    let unmatched = Script::new("+\n[", Options::default()).unwrap_err();
    assert_eq!(unmatched.kind(), ErrorKind::Source);
    assert_eq!(unmatched.to_string(), "unmatched `[`");
    assert!(format!("{unmatched:?}").starts_with("unmatched `[`\n --> <program>:2:1"));

    let missing = Script::open("none.b", Options::default()).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Io);
    assert_eq!(missing.to_string(), "cannot find the file `none.b`");

    let options = Options::default().lang(Lang::Pythonic).cells(Cells::U16);
    let conflict = Script::new("", options).unwrap_err();
    assert_eq!(conflict.kind(), ErrorKind::Source);
    assert_eq!(conflict.to_string(), "`pythonic` needs `cells = u8`");
}

#[test]
fn an_error_goes_through_a_box_to_another_thread() {
    let error = Script::new("]", Options::default()).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.downcast::<Error>().unwrap().kind(), ErrorKind::Source);
}
