//! `run --profile`.

use crate::call::{Folder, call};

/// The share and the place of the first row.
fn top(stderr: &str) -> (f64, &str) {
    let mut lines = stderr
        .lines()
        .skip_while(|line| !line.starts_with("profile: "));
    let row: Vec<_> = lines.nth(2).expect(stderr).split_whitespace().collect();
    (row[0].trim_end_matches('%').parse().unwrap(), row[2])
}

#[test]
fn the_busiest_loop_comes_first_and_the_output_is_as_ever() {
    let folder = Folder::new().with("a.b", "++++[>\n  -[.>-[.-]<-]<-]");
    let plain = folder.call(&["a.b", "--stats"]);
    for flags in [&[][..], &["--trace", "1"]] {
        let reply = folder.call(&[&["a.b", "--profile", "--stats"], flags].concat());
        let (share, place) = top(&reply.stderr);
        assert!(share > 90.0 && place == "a.b:2:8", "{}", reply.stderr);
        let steps = plain.stderr.lines().nth(1).unwrap();
        assert!(reply.says(0, steps).stdout == plain.stdout);
    }
}

#[test]
fn the_step_limit_points_to_it_and_it_follows_that_limit() {
    let args = ["-e", "+[-]+[>+<]", "--max-steps", "5_000_000"];
    call(&args).says(1, "`brainfold run --profile`");
    let reply = call(&[&args[..], &["--profile"]].concat()).says(1, "did not end within");
    assert_eq!(top(&reply.stderr).1, "<program>:1:6");
}

#[test]
fn a_language_is_profiled_by_line() {
    let programs = [
        (
            "a.bfun",
            "x = 1\nwhile (1) {\n  x = x * 12345 / 7 + 1000003 % x\n}",
            "a.bfun:3",
        ),
        (
            "a.basm",
            "[main] [\nINCR 0 1;\nWHNE 0 0 [ OUT 1; ];\n]",
            "a.basm:3",
        ),
    ];
    for (name, text, line) in programs {
        let folder = Folder::new().with(name, text);
        let reply = folder.call(&[name, "--profile", "--max-steps", "8_000_000"]);
        assert_eq!(top(&reply.stderr).1, line, "{}", reply.stderr);
    }
}

#[test]
fn a_run_too_short_to_sample_says_so() {
    call(&["-e", "+", "--profile"]).says(0, "profile: 1 step, too few");
}
