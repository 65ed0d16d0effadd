//! `--warnings` and `--faults`.

use crate::call::{Folder, call};

#[test]
fn a_warning_is_printed_denied_or_dropped() {
    let with = |command, action| call(&[command, "-e", "+—+.", "--warnings", action]);
    let warned = with("run", "warn").says(0, "warning: a typographic dash");
    assert_eq!(warned.stdout, [2]);
    assert_eq!(with("run", "allow").bytes(), [2]);
    for command in ["run", "build", "explain", "trace"] {
        let denied = with(command, "deny").says(1, "error: a typographic dash");
        assert_eq!(denied.says(1, "`--warnings deny`").stdout, b"");
    }
}

#[test]
fn what_the_call_asks_for_is_no_warning() {
    for action in ["deny", "allow"] {
        let asked = [
            "-e",
            "+#",
            "--debug",
            "--show",
            "warning",
            "--warnings",
            action,
        ];
        call(&asked)
            .says(0, "shows its state")
            .says(0, "output: \"\"");
    }
}

#[test]
fn a_fault_fails_the_run_unless_it_is_to_be_printed() {
    let folder = Folder::new()
        .with("a.bfun", "x = 0\nprintln(5 / x)")
        .with("b.bfun", "panic(\"no\")");
    folder.call(&["a.bfun"]).says(1, "--> a.bfun:2:");
    folder
        .call(&["a.bfun", "--faults", "error"])
        .says(1, "zero");
    assert_eq!(folder.call(&["a.bfun", "--faults", "print"]).text(), "EZ");
    folder
        .call(&["b.bfun", "--faults", "print"])
        .says(1, "--> b.bfun:1:");
}

#[test]
fn a_zero_in_a_pythonic_programs_input_file_is_refused() {
    let folder = Folder::new()
        .with("a.bfun", "print(readline())")
        .with("data", "ab\0c");
    let arguments = ["a.bfun", "--input-file", "data"];
    for command in [&["run"][..], &["trace"], &["trace", "--lines", "9"]] {
        (folder.call(&[command, &arguments].concat())).says(1, "at offset 2");
    }
}
