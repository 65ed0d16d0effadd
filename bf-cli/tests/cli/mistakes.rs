//! With no flag, an ordinary mistake fails and names its cause.

use crate::call::{Folder, call};

#[test]
fn a_text_for_other_flags_is_refused_until_they_are_given() {
    let folder = Folder::new()
        .with("table.py", "println(6 * 7)")
        .with("a.bfun.txt", "println(6 * 7)")
        .with(
            "wide.b",
            "#!/usr/bin/env -S brainfold run --cells u16\n-[[-]+.-]",
        )
        .with(
            "wide.basm",
            "#!/bin/brainfold --cells=16\n[main] [ OUT 0; ]",
        )
        .with("bang.b", "#!/bin/brainfold --bang\n,.!a");
    for (file, flags, output) in [
        ("table.py", "--lang pythonic", "42\n"),
        ("a.bfun.txt", "--lang pythonic", "42\n"),
        ("wide.b", "--cells u16", "\x01"),
        ("wide.basm", "--cells u16", "\0"),
        ("bang.b", "--bang", "a"),
    ] {
        for command in ["run", "build", "explain", "trace"] {
            folder.call(&[command, file]).says(1, &format!("`{flags}`"));
        }
        let settled = Vec::from_iter([file].into_iter().chain(flags.split(' ')));
        assert_eq!(folder.call(&settled).text(), output);
    }
    folder.call(&["-e", "wide.b"]).says(1, "leave `-e` out");
}

#[test]
fn decimal_input_is_numbers_that_fit() {
    let read = |input| call(&["-e", ",.,.", "--read", "decimal", "--input", input]);
    read("1000").says(1, "does not fit a cell");
    read("1.5").says(1, "is not a whole number");
    assert_eq!(read("\u{feff}3,4").bytes(), [3, 4]);
}

#[test]
fn a_string_in_another_encoding_is_refused_by_name() {
    let programs: [(&str, &[u8]); 4] = [
        ("a.bfun", b"print(\"\xc4\xe0\")"),
        ("a.bfx", b"function main() { prints \"\xc4\xe0\"; }"),
        ("a.basm", b"[main] [ PSTR 0 \"\xc4\xe0\"; ]"),
        ("a.b", b"\xff\xfe\0\0+\0\0\0"),
    ];
    for (name, text) in programs {
        Folder::new()
            .with(name, text)
            .call(&[name])
            .says(1, "as UTF-8");
    }
}

#[test]
fn an_error_at_the_very_end_of_a_text_is_placed_in_it() {
    let unclosed = |lang, text| call(&["--lang", lang, "-e", text]);
    unclosed("pythonic", "println(\"hi\"").says(1, "--> <program>:1:");
    unclosed("brainfix", "function main() {").says(1, "--> <program>:1:");
}

#[test]
fn brainfix_and_basm_give_the_value_that_was_meant_or_fail() {
    let brainfix = |body: &str, input| {
        let text = format!("function main() {{ scan n; {body} }}");
        call(&["--lang", "brainfix", "-e", &text, "--input", input])
    };
    assert_eq!(brainfix("printd n;", "5040").text(), "5040");
    brainfix("for i = 0:n break;", "2").says(1, "`break`");
    brainfix("printd n * n;", "70000").says(1, "--> <program>:1:");
    brainfix("a = [1, 2]; printd a[n];", "2").says(1, "--> <program>:1:");
    let basm = call(&["--lang", "basm", "-e", "[main] [ PSTR 0 \"it’s\"; ]"]);
    assert_eq!(basm.text(), "it’s");
}

#[test]
fn a_program_that_reads_text_stops_at_a_zero_in_a_stream() {
    let folder = Folder::new().with("a.bfx", "function main() { scan n; print n; }");
    assert_eq!(folder.feed(&["a.bfx"], b"65\n\0").text(), "A");
    for command in [
        &["run"][..],
        &["explain", "--hot"],
        &["trace", "--lines", "9"],
    ] {
        (folder.feed(&[command, &["a.bfx"]].concat(), b"6\x005\0")).says(1, "at offset 1");
    }
}

#[test]
fn a_full_heap_fails_the_run() {
    call(&[
        "--lang",
        "pythonic",
        "-e",
        "l = [1]\nl = l * 60000 + l * 60000",
    ])
    .says(1, "heap");
}
