//! Help, and wrong calls: exit status 2.

use crate::call::{Folder, call};

const COMMANDS: [&str; 4] = ["run", "build", "explain", "trace"];

#[test]
fn help_and_version_succeed() {
    let version = format!("brainfold {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(call(&["--version"]).text(), version);
    let overview = call(&["--help"]).text();
    for command in COMMANDS {
        assert!(overview.contains(command));
        assert!(call(&[command, "--help"]).text().contains("--cells"));
    }
}

#[test]
fn a_call_needs_a_command_and_one_program() {
    call(&[]).says(2, "Usage:");
    call(&["runs"]).says(2, "'run'");
    for command in COMMANDS {
        call(&[command]).says(2, "<FILE>");
        call(&[command, "a.b", "-e", "+"]).says(2, "cannot be used with");
    }
}

#[test]
fn a_wrong_flag_or_value_is_told_the_right_one() {
    let cases = [
        (["--cell", "u8"], "--cells"),
        (["--cells", "u64"], "u8, u16, u32"),
        (["--eof", "-2"], "zero, unchanged, max, error"),
        (["--overflow", "clamp"], "wrap, saturate"),
        (["--lang", "python"], "'pythonic'"),
        (["--max-steps", "1e9"], "takes a whole number"),
        (["--max-tape", "99999999999999999999"], "too large"),
    ];
    for ([flag, value], words) in cases {
        call(&["run", "-e", "+", flag, value]).says(2, words);
    }
    call(&["build", "-e", "+", "--emit", "go"]).says(2, "bf, letters, rust, c, asm");
}

#[test]
fn a_language_refuses_another_machine() {
    call(&["run", "a.bfun", "--cells", "u16"]).says(2, "`pythonic` needs `--cells u8`");
}

#[test]
fn a_second_file_is_not_taken_for_more_brainfuck() {
    let folder = Folder::new().with("a.b", ",.").with("input.txt", "Hi.");
    folder
        .call(&["run", "a.b", "input.txt"])
        .says(2, "`bf` takes one file");
    call(&["run", "a.bfx", "b.basm"]).says(2, "different languages");
}

#[test]
fn a_bad_file_or_program_is_a_fault_in_every_command() {
    let folder = Folder::new().with("open.b", "+\n+[-").with("sub/a.b", "");
    for command in COMMANDS {
        folder
            .call(&[command, "none.b"])
            .says(1, "cannot find the file `none.b`");
        folder
            .call(&[command, "sub"])
            .says(1, "`sub` is a directory");
        let reply = folder.call(&[command, "open.b"]);
        let reply = reply.says(1, "error: unmatched `[`\n --> open.b:2:2");
        assert_eq!(reply.says(1, "2 | +[-\n  |  ^").stdout, b"");
    }
}
