//! Every exercise fails as given, for the reason that it states, and passes with its solution.
//!
//! The tests that build exercises are ignored, since they fail once a learner has done one.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::sync::{LazyLock, Mutex};

use course_checker::{Checker, Exercise, Verdict, course_folder};

/// One scratch folder, so that the dependencies are built once. It holds one package at a time.
static CHECKER: LazyLock<Mutex<Checker>> = LazyLock::new(|| {
    Mutex::new(Checker::new(
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("exercises"),
    ))
});

fn run(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_course-checker"))
        .args(arguments)
        .current_dir(course_folder())
        .output()
        .unwrap()
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

#[test]
fn each_has_a_hint_and_a_solution() {
    let exercises = Exercise::all().unwrap();
    for exercise in &exercises {
        assert!(!exercise.hint().unwrap().is_empty());
        assert!(exercise.solution().exists(), "{}", exercise.name);
    }
    let solutions = fs::read_dir(course_folder().join("solutions")).unwrap();
    assert_eq!(solutions.count(), exercises.len());
}

#[test]
fn each_lesson_lists_its_two_or_more() {
    let exercises = Exercise::all().unwrap();
    let mut listed = 0;
    for entry in fs::read_dir(course_folder().join("../../docs/course")).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        let Some((lesson, _)) = name.split_once('-') else {
            continue;
        };
        let page = fs::read_to_string(entry.path()).unwrap();
        let own: Vec<_> = (exercises.iter())
            .filter(|exercise| exercise.name.starts_with(lesson))
            .collect();
        assert!(own.len() >= 2, "{name} has too few exercises");
        for exercise in own {
            let link = format!("exercises/{}.rs)", exercise.name);
            assert!(page.contains(&link), "{name} has no link to {link}");
            listed += 1;
        }
    }
    assert_eq!(listed, exercises.len());
}

#[test]
fn a_hint_is_for_one_exercise() {
    for name in ["2a", "2a_negate"] {
        let hint = run(&["hint", name]).stdout;
        assert!(text(&hint).starts_with("2a_negate\n\nYou need three rules"));
        assert!(!text(&hint).contains("dead_loops"));
    }
}

#[test]
fn an_unknown_name_is_refused() {
    let output = run(&["2z"]);
    assert_eq!(output.status.code(), Some(2));
    assert!(text(&output.stderr).starts_with("error: no exercise is called `2z`"));
}

#[test]
#[ignore = "needs the exercises as given"]
fn the_command_says_which_is_next_and_why() {
    let output = run(&[]);
    let printed = text(&output.stdout);
    assert_eq!(output.status.code(), Some(1));
    assert!(printed.starts_with("next  1a_commands"), "{printed}");
    assert!(printed.contains("error: todo: count a loop"), "{printed}");
    assert!(
        printed.contains("--> exercises/1a_commands.rs:"),
        "{printed}"
    );
}

#[test]
#[ignore = "needs the exercises as given, and builds each twice"]
fn each_fails_as_given_and_passes_when_solved() {
    let checker = CHECKER.lock().unwrap();
    let mut problems = Vec::new();
    for mut exercise in Exercise::all().unwrap() {
        let name = exercise.name.clone();
        let given = fs::read_to_string(&exercise.task).unwrap();
        let mut code = given.lines().filter(|line| !line.starts_with("//!"));
        assert!(code.any(|line| line.contains("todo")), "{name} has no todo");

        match checker.check(&exercise).unwrap() {
            Verdict::Failed(reason) if reason.contains(&exercise.first_failure) => {}
            Verdict::Failed(reason) => problems.push(format!("{name}, as given: {reason}")),
            Verdict::Done => problems.push(format!("{name} passes as given")),
        }
        assert!(!checker.has_passed(&exercise));

        exercise.code = exercise.solution();
        match checker.check(&exercise).unwrap() {
            Verdict::Failed(reason) => problems.push(format!("{name}, solved: {reason}")),
            Verdict::Done => assert!(checker.has_passed(&exercise)),
        }
        exercise.code = exercise.task.clone();
        assert!(!checker.has_passed(&exercise));
    }
    assert!(problems.is_empty(), "{}", problems.join("\n\n"));
}

#[test]
#[ignore = "builds the engine for a build script"]
fn the_build_script_of_lesson_9_runs_again_when_it_should() {
    let task = course_folder().join("checker/tests/lesson_9/rebuilds.rs");
    let mut lesson = Exercise::open(&task).unwrap();
    lesson.code = course_folder().join("words/build.rs");
    let verdict = CHECKER.lock().unwrap().check(&lesson).unwrap();
    assert_eq!(verdict, Verdict::Done);
}
