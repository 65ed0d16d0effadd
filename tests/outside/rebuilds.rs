//! A change to anything that a call read rebuilds its crate, and nothing else does.

use std::fs;

use crate::scratch::{Scratch, succeed};

#[test]
#[ignore = "needs a build outside the workspace"]
fn editing_a_file() {
    let user = Scratch::new("edited");
    user.write(
        "src/main.rs",
        r#"use brainfold::{bf, bf_bytes};
        fn main() {
            print!(concat!(bf!(input = "a"; include_str!("text.b"))));
            print!("{}", bf!(input = "a"; include_bytes!("latin1.b")));
            print!("{}", bf_bytes!(input = "a"; include_str!("bytes.b")).escape_ascii());
            print!("{}", bf!(input = include_str!("input.txt"); ,.));
        }"#,
    );
    user.write("src/text.b", ",.")
        .write("src/latin1.b", b",. \xe9");
    user.write("src/bytes.b", ",.").write("src/input.txt", "a");
    assert_eq!(user.run(), "aaaa");
    assert_eq!(user.write("src/text.b", ",+.").run(), "baaa");
    assert_eq!(user.write("src/latin1.b", b",+. \xe9").run(), "bbaa");
    assert_eq!(user.write("src/bytes.b", ",+.").run(), "bbba");
    assert_eq!(user.write("src/input.txt", "b").run(), "bbbb");

    let built = || fs::metadata(user.binary()).unwrap().modified().unwrap();
    let before = built();
    user.run();
    assert_eq!(built(), before, "an unchanged crate was built again");
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn changing_a_variable() {
    let user = Scratch::new("variables");
    user.write(
        "src/main.rs",
        r#"use brainfold::{bf, bf_bytes};
        fn main() {
            print!(concat!(bf!(input = "a"; env!("TEXT"))));
            print!("{}", bf_bytes!(input = env!("INPUT"); ,.).escape_ascii());
        }"#,
    );
    let run = |text, input| succeed(user.cargo("run").env("TEXT", text).env("INPUT", input)).stdout;
    assert_eq!(run(",.", "x"), b"ax");
    assert_eq!(run(",+.", "x"), b"bx");
    assert_eq!(run(",+.", "y"), b"by");
}
