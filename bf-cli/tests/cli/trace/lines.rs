//! `brainfold trace --lines`. The order of each language's lines is tested in `bf-driver`.

use crate::call::{Folder, call};

const SUM: &str = "function main() {\n    a = 5;\n    b = 7;\n    c = a + b;\n    printd c;\n}\n";

/// The first line of each stop.
fn places(text: &[u8]) -> Vec<&str> {
    let stops = str::from_utf8(text).unwrap().split_terminator("\n\n");
    stops.filter_map(|stop| stop.lines().next()).collect()
}

#[test]
fn each_stop_shows_its_line_and_variables() {
    let folder = Folder::new().with("a.bfx", SUM);
    let text = folder.call(&["trace", "a.bfx", "--lines", "4"]).text();
    assert_eq!(
        places(text.as_bytes()),
        [
            "a.bfx:2",
            "a.bfx:3",
            "a.bfx:4",
            "a.bfx:5",
            "the end of the program"
        ]
    );
    let (_, last) = text.split_once("a.bfx:5").unwrap();
    assert!(
        last.contains("c = 12\n") && last.contains("so far \"012\""),
        "{text}"
    );
}

#[test]
fn a_long_run_is_cut_short_and_says_so() {
    let folder = Folder::new().with("a.bfx", SUM);
    let reply = folder.call(&["trace", "a.bfx", "--lines", "2"]);
    let reply = reply.says(0, "cut short after 2 lines");
    assert_eq!(places(&reply.stdout), ["a.bfx:2", "a.bfx:3"]);
}

#[test]
fn a_page_goes_by_line_unless_commands_are_asked_for() {
    let folder = Folder::new().with("a.bfx", SUM);
    for (flags, unit) in [
        (&[][..], "line"),
        (&["--lines", "0"], "line"),
        (&["--trace", "9"], "command"),
    ] {
        let reply = folder.call(&[&["trace", "a.bfx", "--html", "-"], flags].concat());
        let page = String::from_utf8(reply.stdout).unwrap();
        assert!(page.contains(&format!(r#""unit":"{unit}""#)), "{flags:?}");
    }
}

#[test]
fn a_line_that_never_ends_meets_a_limit_at_that_line() {
    let source = "[main] [\n    INCR 0 1;\n    RAW \"[>+<]\";\n]";
    let folder = Folder::new().with("a.basm", source);
    let args = ["trace", "a.basm", "--html", "a.html"];
    folder.call(&args).says(1, "a.basm:3");
    assert!(folder.read("a.html").contains(r#""location":"line 3""#));
}

#[test]
fn a_wrong_call_names_the_fix() {
    call(&["trace", "-e", "+", "--lines", "5"]).says(2, "`--trace 5`");
    let folder = Folder::new().with("a.bfx", SUM);
    (folder.call(&["trace", "a.bfx", "--lines", "5", "--trace", "5"])).says(2, "--lines");
    (folder.call(&["trace", "a.bfx", "--lines", "2_000_000", "--html", "-"])).says(2, "at most");
    (folder.call(&["trace", "a.bfx", "--html", "a.bfx"])).says(2, "a source of the program");
}

#[test]
fn faults_decides_whether_a_fault_fails_any_kind_of_trace() {
    let folder = Folder::new()
        .with("a.bfun", "x = 0\nprint(5 / x)\n")
        .with("a.bfx", "function main() { scan x;\nprintd 5 / x; }");
    let kinds: [&[&str]; 3] = [
        &["a.bfun", "--lines", "9"],
        &["a.bfun", "--html", "a.html"],
        &["a.bfx", "--html", "a.html", "--trace", "1_000_000"],
    ];
    for kind in kinds {
        let args = [&["trace"], kind].concat();
        (folder.call(&args).says(1, "division by zero")).says(1, &format!("{}:2:", kind[0]));
        folder
            .call(&[&args[..], &["--faults", "print"]].concat())
            .text();
    }
}

#[test]
fn the_page_of_a_sort_of_twenty_numbers_reaches_its_end_in_under_2_mb() {
    let sort = include_str!("../../../../examples/languages/sort.bfun");
    let folder = Folder::new().with("sort.bfun", sort);
    // Quicksort takes longest on numbers that are in order already.
    let numbers: Vec<_> = (1..=20).map(|number| number.to_string()).collect();
    let args = ["trace", "sort.bfun", "--html", "-"];
    let page = folder.feed(&args, numbers.join(" ").as_bytes()).text();
    assert!(page.contains(r#""kind":"finished""#));
    assert!(page.contains(&format!(r#""output":"[{}]""#, numbers.join(", "))));
    assert!(page.len() < 2_000_000, "{} bytes", page.len());
}
