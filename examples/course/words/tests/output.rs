//! The program prints what lesson 9 shows.

use std::process::Command;

#[test]
fn each_word_is_reversed() {
    let program = Command::new(env!("CARGO_BIN_EXE_course-words")).output();
    let printed = String::from_utf8(program.unwrap().stdout).unwrap();
    assert!(printed.lines().eq(include_str!("output.txt").lines()));
}
