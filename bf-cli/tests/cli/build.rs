//! `brainfold build` and each form that it emits.

use crate::call::{Folder, Reply, call};

/// Prints the successor of a 16-bit number's low byte, then meets `max_output`.
const FLAGS: [&str; 8] = [
    "-e",
    ",+.[.]",
    "--cells",
    "u16",
    "--read",
    "decimal",
    "--max-output",
    "2",
];

#[test]
fn the_default_is_brainfuck_without_comments() {
    assert_eq!(call(&["build", "-e", "add +\nprint ."]).text(), "+.\n");
}

#[test]
fn letters_and_symbols_translate_both_ways() {
    let letters = call(&["build", "-e", "><+-.,[]", "--emit", "letters"]).text();
    assert_eq!(letters, "RLIDAGBE\n");
    let symbols = call(&["build", "-e", &letters, "--lang", "letters", "--emit", "bf"]);
    assert_eq!(symbols.text(), "><+-.,[]\n");
    call(&["build", "-e", "IO", "--lang", "letters"]).says(1, "no symbol for `O`");
}

#[test]
fn a_high_level_program_becomes_brainfuck_that_runs_alone() {
    let folder = Folder::new().with("a.basm", "[main] [ PSTR 0 \"hi\"; ]");
    assert_eq!(folder.call(&["build", "a.basm", "-o", "a.b"]).text(), "");
    assert!(folder.read("a.b").chars().all(|c| "+-<>.,[]\n".contains(c)));
    assert_eq!(folder.call(&["run", "a.b"]).text(), "hi");
}

#[test]
fn pythonic_becomes_assembly_that_runs_alone() {
    let folder = Folder::new().with("a.bfun", "letter = \"A\"\nprint(letter)\n");
    folder
        .call(&["build", "a.bfun", "--emit", "asm", "--output", "a.bfasm"])
        .text();
    assert_eq!(folder.call(&["run", "a.bfasm"]).text(), "A");
    call(&["build", "-e", "+", "--emit", "asm"]).says(2, "only Pythonic");
}

/// Emits `file`, compiles it, and checks that the result obeys [`FLAGS`].
fn stands_alone(form: &str, file: &str, compiler: &str, flags: &[&str]) {
    let folder = Folder::new();
    folder
        .call(&[&["build", "--emit", form, "-o", file], &FLAGS[..]].concat())
        .text();
    Reply::of(
        folder.start(compiler, &[flags, &[file, "-o", "out"]].concat()),
        b"",
    )
    .text();
    let reply = Reply::of(
        folder.start(folder.path("out").to_str().unwrap(), &[]),
        b"320",
    );
    assert_eq!(reply.says(1, "output").stdout, b"AA");
}

#[test]
fn emitted_rust_obeys_the_flags() {
    stands_alone("rust", "out.rs", "rustc", &["-Dwarnings"]);
}

#[test]
#[ignore = "needs gcc"]
fn emitted_c_obeys_the_flags() {
    stands_alone("c", "out.c", "gcc", &["-Wall", "-Wextra", "-Werror"]);
}
