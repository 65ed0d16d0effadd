//! The command, on a copy of the exercises.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use course_checker::{Answer, course_folder};
use tempfile::TempDir;

fn course_file(path: &str) -> String {
    fs::read_to_string(course_folder().join(path)).unwrap()
}

struct Learner(TempDir);

impl Learner {
    fn new() -> Self {
        let learner = Self(TempDir::new().unwrap());
        learner.sees(&["list"], 0, &[]);
        learner
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn solve(&self, name: &str) {
        fs::write(self.file(name), course_file(&format!("solutions/{name}"))).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_course-checker"));
        command.args(arguments);
        command.env("COURSE_EXERCISES", self.0.path());
        command
    }

    #[track_caller]
    fn sees(&self, arguments: &[&str], status: i32, parts: &[&str]) -> String {
        let output = self.command(arguments).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{printed}");
        for part in parts {
            assert!(printed.contains(part), "no `{part}` in:\n{printed}");
        }
        printed
    }
}

#[test]
fn a_hint_is_for_one_exercise() {
    for name in ["2a", "2a_negate"] {
        let hint = Learner::new().sees(&["hint", name], 0, &["2a_negate\n\nYou need three"]);
        assert!(!hint.contains("dead_loops"));
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let learner = Learner::new();
    learner.sees(&["2z"], 2, &["no exercise is called `2z`"]);
    learner.sees(&["reset"], 2, &["say which exercise"]);
    learner.sees(&["expand", "3a"], 2, &["3a_clear defines no macro"]);
    fs::remove_dir_all(learner.0.path()).unwrap();
    learner.sees(&[], 2, &["there is no folder"]);
}

#[test]
fn a_file_is_utf_8_with_or_without_a_mark() {
    let learner = Learner::new();
    fs::write(learner.file("2a_negate.rs"), b"\xff\xfe/\0").unwrap();
    learner.sees(&["2a"], 2, &["2a_negate.rs is not UTF-8"]);

    fs::write(learner.file("2a_negate.rs"), "\u{feff}code").unwrap();
    fs::write(learner.file("2a_negate.stderr"), "\u{feff}error").unwrap();
    let answer = Answer::read(learner.file("2a_negate.rs")).unwrap();
    assert_eq!([answer.code, answer.snapshot.unwrap()], ["code", "error"]);
}

#[test]
fn reset_loses_nothing() {
    let learner = Learner::new();
    let read = |name| fs::read(learner.file(name)).unwrap();
    let given = course_file("checker/given/6a_right_reason.rs").into_bytes();
    fs::write(learner.file("6a_right_reason.stderr"), "snapshot").unwrap();
    for work in [&b"first"[..], b"\xff second", &given] {
        fs::write(learner.file("6a_right_reason.rs"), work).unwrap();
        learner.sees(&["reset", "6a"], 0, &["is as it was given"]);
        assert_eq!(read("6a_right_reason.rs"), given);
    }
    assert_eq!(read("6a_right_reason.old1.rs"), b"first");
    assert_eq!(read("6a_right_reason.old2.rs"), b"\xff second");
    assert_eq!(read("6a_right_reason.old1.stderr"), b"snapshot");
    assert!(!learner.file("6a_right_reason.old3.rs").exists());
    assert!(!learner.file("6a_right_reason.stderr").exists());
}

#[test]
fn only_a_missing_file_is_handed_out() {
    let learner = Learner::new();
    let read = |name| fs::read_to_string(learner.file(name)).unwrap();
    fs::write(learner.file("2a_negate.rs"), "work").unwrap();
    fs::remove_file(learner.file("layout.rs")).unwrap();
    learner.sees(&["list"], 0, &[]);
    assert_eq!(read("2a_negate.rs"), "work");
    assert_eq!(read("layout.rs"), course_file("checker/given/layout.rs"));
}

#[test]
fn a_stage_is_reset_to_where_it_starts() {
    let learner = Learner::new();
    let read = |name| fs::read_to_string(learner.file(name)).unwrap();
    fs::write(learner.file("layout.rs"), "work").unwrap();
    learner.sees(&["reset", "p3"], 0, &["is the solution to p2_fields"]);
    assert_eq!(read("layout.rs"), course_file("solutions/p2_fields.rs"));
    learner.sees(&["reset", "project"], 0, &["is as it was given"]);
    assert_eq!(read("layout.rs"), course_file("checker/given/layout.rs"));
    assert_eq!(read("layout.old1.rs"), "work");
    assert!(!learner.file("layout.old3.rs").exists());
}

/// One test, since the command has one scratch folder.
#[test]
fn a_learner_does_the_first_drill() {
    let learner = Learner::new();
    let file = learner.file("d1_pattern.rs");
    // Without its examples the task is no easier.
    let given = fs::read_to_string(&file).unwrap();
    fs::write(&file, given.replace("//! assert_eq!", "//! // ")).unwrap();
    let place = format!("Task:  {}", file.display());
    let told = [
        "next  d1_pattern",
        "error: no rules expected",
        &place,
        "drills.md#a-rule",
        "0 of 34 done",
    ];
    learner.sees(&[], 1, &told);

    let mut watch = learner.command(&["watch", "d1"]);
    let mut watch = watch.stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(watch.stdout.take().unwrap()).lines();
    let mut lines = lines.map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("Save the file")));
    learner.solve("d1_pattern.rs");
    let verdict = lines.find(|line| !line.is_empty()).unwrap();
    if !verdict.starts_with("done  d1_pattern") {
        watch.kill().unwrap();
    }
    assert!(watch.wait().unwrap().success(), "{verdict}");

    learner.sees(&["list"], 0, &["done  d1_pattern", "1 of 34 done"]);
    learner.sees(&["hint"], 0, &["d2_fragments\n\nThe pattern has"]);
    learner.sees(&["expand", "d1"], 0, &["assert_eq(24 * 60 * 60, 86_400)"]);
}
