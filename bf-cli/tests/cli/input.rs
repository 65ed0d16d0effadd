//! `--input-file` and `--bang`.

use crate::call::{CAT, Folder, call};

#[test]
fn an_input_file_is_read_byte_for_byte() {
    let bytes = b"\xef\xbb\xbf#!/bin/sh\r\n\xff\x1a\r".repeat(9000);
    let folder = Folder::new().with("in", &bytes).with("sub/file", "");
    let from = |path| folder.feed(&["-e", CAT, "--input-file", path], b"piped");
    assert!(from("in").bytes() == bytes);
    assert_eq!(from("-").text(), "piped");
    from("none").says(1, "cannot find the file `none`");
    from("sub").says(1, "`sub` is a directory");
    let trace = folder.call(&["trace", "-e", ",", "--input-file", "in"]);
    assert!(trace.text().contains("[239]"));
}

#[test]
fn the_input_follows_the_first_bang() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let cases: [(Vec<u8>, &[u8]); 9] = [
        (b",[.,]!a!]\r\n\xff".into(), b"a!]\r\n\xff"),
        (b",[.,]!".into(), b""),
        (b",[.,]".into(), b""),
        (b"#!/bin/brainfold --bang\n,[.,]\n!hi\n".into(), b"hi\n"),
        (b"\xef\xbb\xbf#! /bin/x!\r\n,[.,]!hi".into(), b"hi"),
        (b"#!/bin/x\r,[.,]!hi\nyou".into(), b"hi\nyou"),
        (b"#!+.\n+.".into(), b""),
        (b"#,[.,]!\n".into(), b"\n"),
        // The first byte of `™` in UTF-16 is a quote, and its second is `!`.
        (utf16("\u{feff}#!/bin/x\n™,[.,]!é"), "é".as_bytes()),
    ];
    for (text, output) in cases {
        let folder = Folder::new().with("a.b", &text);
        assert_eq!(folder.feed(&["a.b", "--bang"], b"unread").bytes(), output);
        assert_eq!(folder.feed(&["-", "--bang"], &text).bytes(), output);
    }
    assert_eq!(call(&["-e", ",[.,]!hi", "--bang"]).text(), "hi");
    assert!(
        call(&["trace", "-e", ",!a", "--bang"])
            .text()
            .contains("[97]")
    );
}

#[test]
fn without_the_flag_a_bang_is_a_comment() {
    assert_eq!(call(&["-e", ",.!+.", "--input", "a"]).text(), "ab");
}

#[test]
fn a_run_has_one_input() {
    for command in ["run", "trace"] {
        for flags in [
            &["--bang", "--input", "a"][..],
            &["--bang", "--input-file", "a"],
            &["--input", "a", "--input-file", "a"],
        ] {
            call(&[&[command, "-e", CAT], flags].concat()).says(2, "cannot be used with");
        }
    }
    call(&["a.bfx", "b.bfx", "--bang"]).says(2, "`--bang` takes one file");
}
