//! Each error in a Pythonic text, with its place and its advice.

use bf_engine::options::Lang::Pythonic;

use crate::compile::{check_errors, error};

/// The rows of a table whose columns are between `⇒`. `¶` is a line end, and `#` starts a comment.
pub fn rows(table: &str) -> Vec<Vec<String>> {
    let lines = (table.lines()).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let columns = |line: &str| line.split(" ⇒ ").map(|it| it.replace('¶', "\n")).collect();
    lines.map(columns).collect()
}

#[test]
fn each_has_its_place_and_its_advice() {
    for row in rows(include_str!("pythonic/errors.txt")) {
        check_errors(Pythonic, &[(&row[0], &row[1])]);
        let message = error(Pythonic, &row[0].replace('§', ""));
        assert!(row[2..].iter().all(|it| message.contains(it)), "{message}");
    }
}

#[test]
fn limits() {
    let long = format!("x = §{}", "9".repeat(10_001));
    let deep = format!("x = {}§(", "(".repeat(199));
    check_errors(Pythonic, &[(&long, "a number may be written with at most")]);
    let chained = format!("x = (x{dots}){dots}§.a", dots = ".a".repeat(100));
    for text in [deep, chained] {
        check_errors(Pythonic, &[(&text, "the program is nested too deeply")]);
    }
}
