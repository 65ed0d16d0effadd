//! Each option reaches the run, and each form of source reaches the parser.

use brainfold::script::{Cells, Eof, ErrorKind, Lang, Options, Overflow, Read, Script, Warnings};

use crate::{CAT, run};

#[test]
fn each_option_changes_the_machine() {
    let plain = Options::default();
    let letters = plain.lang(Lang::Letters);
    let cases: [(&str, Options, &[u8], &[u8]); 9] = [
        ("DO", letters, b"", b"(ff)"),
        ("DO", letters.cells(Cells::U16), b"", b"(ffff)"),
        ("DO", letters.cells(Cells::U32), b"", b"(ffffffff)"),
        ("-.", plain.overflow(Overflow::Saturate), b"", &[0]),
        ("+,.", plain, b"", &[0]),
        ("+,.", plain.eof(Eof::Unchanged), b"", &[1]),
        ("+,.", plain.eof(Eof::Max), b"", &[255]),
        (CAT, plain.read(Read::Decimal), b"72 105", b"Hi"),
        ("ISA", letters, b"", &[1]),
    ];
    for (source, options, input, output) in cases {
        assert_eq!(run(source, options, input).unwrap(), output, "{options:?}");
    }
}

#[test]
fn a_source_is_text_or_bytes_and_may_have_a_script_line() {
    let text = "#!/usr/bin/env -S brainfold run --no-jit\r\n++++[->++++++++<]>+.";
    let utf16 = format!("\u{feff}{text}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for script in [
        Script::new(text, Options::default()),
        Script::new(utf16, Options::default()),
    ] {
        let script = script.unwrap();
        assert_eq!(script.run_bytes(b"").unwrap(), b"!");
        assert!(script.files().is_empty());
    }
}

#[test]
fn a_warning_is_kept_denied_or_dropped() {
    let with = |warnings| Script::new("+—+.", Options::default().warnings(warnings));
    let cause = "a typographic dash stands between commands\n --> <program>:1:2";
    let warned = with(Warnings::Warn).unwrap();
    assert!(matches!(warned.warnings(), [only] if only.starts_with(&format!("warning: {cause}"))));
    assert!(with(Warnings::Allow).unwrap().warnings().is_empty());
    let denied = with(Warnings::Deny).unwrap_err();
    assert_eq!(denied.kind(), ErrorKind::Source);
    assert!(denied.report().starts_with(&format!("error: {cause}")));
    assert!(denied.report().contains("`warnings = deny`"));
}
