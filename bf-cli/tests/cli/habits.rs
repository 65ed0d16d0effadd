//! Calls as other Brainfuck tools take them: a bare file, `-`, and their spellings.

use crate::call::{CAT, Folder, LETTER_A, call};

#[test]
fn a_call_without_a_command_runs() {
    let folder = Folder::new().with("a.b", LETTER_A).with("cat", CAT);
    assert_eq!(folder.call(&["a.b"]).text(), "A");
    assert_eq!(folder.call(&["cat", "--input", "run"]).text(), "run");
    assert_eq!(folder.call(&["--input", "build", "cat"]).text(), "build");
    assert_eq!(folder.call(&["-e", LETTER_A]).text(), "A");
    folder
        .call(&["none.b"])
        .says(1, "cannot find the file `none.b`");
    folder.call(&["biuld", "a.b"]).says(2, "'build'");
    folder
        .call(&["--cells", "16", "build", "a.b"])
        .says(2, "`build` must come first");
}

#[test]
fn a_command_wins_over_a_file_of_its_name() {
    let folder = Folder::new().with("run", LETTER_A).with("runs", LETTER_A);
    folder.call(&["run"]).says(2, "<FILE>");
    for args in [&["run", "run"][..], &["./run"], &["--", "run"], &["runs"]] {
        assert_eq!(folder.call(args).text(), "A");
    }
}

#[test]
fn a_dash_reads_the_program_from_standard_input() {
    let feed = |args: &[&str], text: &str| Folder::new().feed(args, text.as_bytes());
    assert_eq!(feed(&["-"], LETTER_A).text(), "A");
    assert_eq!(feed(&["run", "-", "--input", "hi"], CAT).text(), "hi");
    assert_eq!(feed(&["build", "-"], "a+ b.").text(), "+.\n");
    assert_eq!(feed(&["-", "--lang", "pythonic"], "print(7)").text(), "7");
    assert!(feed(&["explain", "-"], CAT).text().contains("read cell[0]"));
    feed(&["trace", "-"], "+\n[").says(1, "--> <stdin>:2:1");
    feed(&["-", "-", "--lang", "brainfix"], "").says(2, "only once");
}

#[test]
fn a_program_on_standard_input_cannot_read_it_too() {
    let feed = |args: &[&str]| Folder::new().feed(args, b",+.,+.");
    let cause = "the program reads, but standard input held its text";
    let warned = feed(&["-", "--warnings", "warn"]).says(0, &format!("warning: {cause}"));
    assert_eq!(warned.stderr.matches(cause).count(), 1);
    assert_eq!(warned.stdout, [1, 1]);
    assert_eq!(feed(&["-", "--warnings", "allow"]).bytes(), [1, 1]);
    feed(&["-"]).says(1, &format!("error: {cause}"));
    feed(&["-", "--input-file", "-"]).says(2, "cannot hold both");
}

#[test]
fn numbers_name_cells_and_ends_of_input() {
    let hex = |flags: &[&str]| call(&[&["--lang", "letters", "-e", "DOGO"], flags].concat()).text();
    assert_eq!(hex(&["--cells", "8", "--eof", "0"]), "(ff)(0)");
    assert_eq!(hex(&["--cells", "16", "--eof", "-1"]), "(ffff)(ffff)");
    assert_eq!(hex(&["--cells=32", "--eof=-1"]), "(ffffffff)(ffffffff)");
    call(&["-e", "+", "--cells", "64"]).says(2, "[possible values: u8, u16, u32]");
}

#[test]
fn each_shell_has_completions() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = call(&["completions", shell]).text();
        assert!(
            script.contains("brainfold") && script.contains("input-file"),
            "{shell}"
        );
    }
    call(&["completions", "dos"]).says(2, "bash");
}
