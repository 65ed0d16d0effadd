//! The ways to write a program, and the places where one may stand.

use std::thread;

use brainfold::{Program, bf_compile, bf_rules};

use crate::both;

#[track_caller]
fn writes(programs: [Program; 2], input: &[u8], output: &[u8]) {
    for program in programs {
        assert_eq!(program.run_bytes(input).unwrap(), output);
    }
}

#[test]
fn glued_symbols_come_apart() {
    writes(
        both!(,>>+<<[->+<]>..>...<-.<-.),
        b"\x05",
        b"\x05\x05\x01\x01\x01\x04\xff",
    );
}

#[test]
fn letters_may_be_separated_or_run_together() {
    writes(both!(G, B, A, G, E), b"ab", b"ab");
    writes(both!(GBIA G E), b"ab", b"bc");
    writes(both!(lang = letters; "G B O G E"), b"ab", b"(61)(62)");
}

#[test]
fn comments_hold_no_commands() {
    writes(
        both!(
            /// One, then print. [+]
            + /* + */ . // .
        ),
        b"",
        b"\x01",
    );
}

#[test]
fn text_is_taken_in_every_form() {
    writes(both!("copy: ,[.,]"), b"ab", b"ab");
    writes(both!(b"\xff,+."), b"a", b"b");
    writes(both!(concat!(",", concat!("+", "."))), b"a", b"b");
}

#[test]
fn bf_compile_takes_utf_16() {
    let program = brainfold::bf_compile!(b"\xff\xfe#\0!\0/\0a\0-\0\n\0+\0.\0");
    assert_eq!(program.run_bytes(b"").unwrap(), [1]);
}

#[test]
fn a_script_line_is_skipped() {
    writes(
        both!(cells = u8; "#! /usr/bin/env -S brainfold run --cells u8\r+."),
        b"",
        &[1],
    );
    writes(both!("\u{feff}#!/a-b\n+."), b"", &[1]);
    writes(both!("#!/a-b."), b"", b"");
    writes(both!("#!+\n+."), b"", &[2]);
    writes(both!("#!/+\n+."), b"", &[2]);
}

#[test]
fn an_empty_program_does_nothing() {
    writes(both!(), b"ab", b"");
    writes(both!(cells = u16;), b"ab", b"");
}

#[test]
fn known_output_stays_text() {
    // A quote, a backslash and a brace.
    let program = bf_compile!(
        "++++++++++++++++++++++++++++++++++.
         ++++++++++++++++++++++++++++++++++++++++++++++++++++++++++.+++++++++++++++++++++++++++++++++."
    );
    assert_eq!(program.run_bytes(b"").unwrap(), b"\"\\}");
}

#[test]
fn a_static_is_shared_by_threads_and_starts_afresh() {
    static COUNT: Program = bf_rules!(,[>+<,]>.);
    thread::scope(|scope| {
        for length in 0..4 {
            scope.spawn(move || {
                assert_eq!(COUNT.run_bytes(&b"abc"[..length]).unwrap(), [length as u8])
            });
        }
    });
}
