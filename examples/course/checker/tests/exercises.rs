//! Every exercise fails as given, passes with each right answer, and rejects each wrong one.
//!
//! `answers/NAME.md` has the answers besides the solution. Each is a paragraph, which ends with a
//! line `Accepted.` or `Rejected with: TEXT`, and then blocks that change the solution:
//!
//! | Fence | The block |
//! |---|---|
//! | `diff` | replaces the text of its `-` lines with that of its `+` lines |
//! | `rs` | replaces all the code |
//! | `stderr` | replaces the snapshot, or removes it if it is empty |

use std::fs;
use std::path::Path;
use std::process::Command;
use std::slice;
use std::time::Duration;

use bf_trials::tier;
use course_checker::{Answer, Block, Checker, Exercise, PARTS, blocks, course_folder};

fn read(path: &str) -> String {
    fs::read_to_string(course_folder().join(path)).unwrap()
}

/// All share one scratch folder, so that the dependencies are built once.
fn checker_with(limit: Duration) -> Checker {
    Checker::new(
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("exercises"),
        limit,
    )
}

/// No verdict of this one depends on the machine's speed.
fn checker() -> Checker {
    checker_with(Duration::MAX)
}

fn solution(exercise: &Exercise) -> Answer {
    Answer::read(exercise.solution_file()).unwrap()
}

/// An answer, and what the checker must say of it.
struct Trial<'a> {
    exercise: &'a Exercise,
    answer: Answer,
    /// Part of the message, if the answer is wrong.
    rejection: Option<String>,
}

impl<'a> Trial<'a> {
    fn solved(exercise: &'a Exercise) -> Self {
        Self {
            exercise,
            answer: solution(exercise),
            rejection: None,
        }
    }

    /// As a learner leaves it, with the task still at its top.
    fn solved_in_place(exercise: &'a Exercise) -> Self {
        let mut trial = Self::solved(exercise);
        let lines = exercise.given.split_inclusive('\n');
        let task: String = lines.take_while(|line| line.starts_with("//!")).collect();
        trial.answer.code.insert_str(0, &task);
        trial
    }

    fn given(exercise: &'a Exercise) -> Self {
        let mut trial = Self::solved(exercise);
        trial.answer.code = exercise.given.clone();
        trial.answer.snapshot = None;
        trial.rejection = Some(exercise.first_failure.clone());
        trial
    }

    fn recorded(exercise: &'a Exercise) -> Vec<Self> {
        let blocks = blocks(&read(&format!(
            "checker/tests/answers/{}.md",
            exercise.name
        )))
        .unwrap();
        let trial = |changes: &[Block]| Self {
            exercise,
            answer: changes.iter().fold(solution(exercise), changed),
            rejection: match changes[0].paragraph.lines().last().unwrap() {
                "Accepted." => None,
                line => Some(line.strip_prefix("Rejected with: ").unwrap().to_owned()),
            },
        };
        (blocks.chunk_by(|one, next| one.paragraph == next.paragraph))
            .map(trial)
            .collect()
    }

    /// What the checker said, if that is wrong.
    fn problem(&self, all: &[Exercise]) -> Option<String> {
        let (checker, name) = (checker(), &self.exercise.name);
        let needed = self.exercise.with_earlier_stages(all);
        let failure = checker.check(needed, &self.answer).unwrap();
        assert_eq!(
            checker.has_passed(self.exercise, &self.answer),
            failure.is_none()
        );
        let said = failure.map(|failure| format!("{}: {}", failure.exercise.name, failure.reason));
        match (&self.rejection, said) {
            (None, None) => None,
            (None, Some(said)) => Some(format!("{name}, a right answer: {said}")),
            (Some(text), None) => Some(format!("{name} passed, without `{text}`")),
            (Some(text), Some(said)) => {
                (!said.contains(text)).then(|| format!("{name}, not `{text}`: {said}"))
            }
        }
    }
}

fn changed(mut answer: Answer, Block { label, text, .. }: &Block) -> Answer {
    match &**label {
        "rs" => answer.code = text.clone(),
        "stderr" => answer.snapshot = (!text.is_empty()).then(|| text.clone()),
        "diff" => {
            let [old, new] = ["- ", "+ "].map(|mark| {
                let lines = text.lines().filter_map(|line| line.strip_prefix(mark));
                lines.collect::<Vec<_>>().join("\n")
            });
            let code = answer.code.replace("\r\n", "\n");
            assert_eq!(code.matches(&old).count(), 1, "{:?}: {old}", answer.file);
            answer.code = code.replace(&old, &new);
        }
        _ => panic!("a block cannot be marked `{label}`"),
    }
    answer
}

#[test]
fn each_has_a_hint_a_second_right_answer_and_wrong_ones() {
    for exercise in Exercise::all().unwrap() {
        let mut code = (exercise.given.lines()).filter(|line| !line.starts_with("//!"));
        let has_todo = code.any(|line| line.contains("todo"));
        assert!(has_todo || exercise.is_stage(), "{}", exercise.name);
        assert!(!exercise.hint().unwrap().is_empty());
        let (right, wrong): (Vec<_>, Vec<_>) =
            (Trial::recorded(&exercise).into_iter()).partition(|trial| trial.rejection.is_none());
        assert!(!right.is_empty() && wrong.len() >= 2, "{}", exercise.name);
    }
}

#[test]
fn each_is_listed_by_its_page_and_needs_no_later_one() {
    let part_of = |page: &str| {
        PARTS
            .iter()
            .position(|part| page.starts_with(part))
            .unwrap()
    };
    for exercise in Exercise::all().unwrap() {
        let name = &exercise.name;
        let pages: Vec<_> = (exercise.sections.iter())
            .map(|section| section.strip_prefix("docs/course/").unwrap())
            .map(|section| section.split_once('#').unwrap())
            .collect();
        let own = pages
            .iter()
            .find(|(page, _)| part_of(page) == exercise.part);
        let own = own.unwrap_or_else(|| panic!("{name} names no section")).0;
        let text = read(&format!("../../docs/course/{own}"));
        let (above, entry) = text.split_once(&format!("given/{name}.")).unwrap();
        let entry = entry.split("\n- ").next().unwrap();
        let title = above.lines().rfind(|line| line.starts_with("## ")).unwrap();
        let around = (title[3..].to_lowercase().replace(' ', "-"))
            .replace(|c: char| !c.is_alphanumeric() && c != '-', "");
        // The manual's own test follows these links.
        for (page, heading) in pages {
            assert!(part_of(page) <= exercise.part, "{name} needs {page}");
            let link = format!("({}#{heading})", if page == own { "" } else { page });
            let is_here = (page, heading) == (own, &around);
            assert!(
                is_here || entry.contains(&link),
                "{own} lacks {link} for {name}"
            );
        }
    }
}

/// Takes each solution of a part through the checker, and a sample of the other answers.
fn try_answers(part: &str) {
    let mut all = Exercise::all().unwrap();
    all.retain(|exercise| PARTS[exercise.part] == part);
    assert!(all.len() >= 2);
    let others = all.iter().flat_map(|exercise| {
        let unrecorded = [Trial::given(exercise), Trial::solved_in_place(exercise)];
        unrecorded.into_iter().chain(Trial::recorded(exercise))
    });
    let trials = (all.iter().map(Trial::solved)).chain(tier::sample(others, all.len() / 2));
    let problems: Vec<_> = trials.filter_map(|trial| trial.problem(&all)).collect();
    assert!(problems.is_empty(), "{}", problems.join("\n\n"));
}

macro_rules! parts {
    ($($test:ident $part:literal)*) => { $(
        #[test]
        #[ignore = "builds many answers"]
        fn $test() {
            try_answers($part);
        }
    )* };
}

parts! {
    answers_to_the_drills "drills" answers_to_the_project "project"
    answers_to_lesson_1 "1" answers_to_lesson_2 "2" answers_to_lesson_3 "3"
    answers_to_lesson_4 "4" answers_to_lesson_5 "5" answers_to_lesson_6 "6"
    answers_to_lesson_7 "7" answers_to_lesson_8 "8" answers_to_lesson_9 "9"
}

/// Why `code` fails an exercise that has only `checks`.
fn failure(checker: &Checker, name: &str, checks: String, code: &str) -> Option<String> {
    let exercise = Exercise::parse(name, String::new(), String::new(), checks).unwrap();
    let answer = Answer {
        file: "answer.rs".into(),
        code: code.to_owned(),
        snapshot: None,
    };
    let failure = checker.check(slice::from_ref(&exercise), &answer).unwrap();
    failure.map(|failure| failure.reason)
}

#[test]
#[ignore = "builds the engine for a build script"]
fn the_build_script_of_lesson_9_runs_again_when_it_should() {
    let (checks, script) = (read("checker/tests/lesson_9.md"), read("words/build.rs"));
    assert_eq!(failure(&checker(), "9_words", checks, &script), None);
}

/// The checker holds the last stage to the same errors, without `trybuild`.
#[test]
#[ignore = "builds `trybuild` and `syn` again"]
fn trybuild_accepts_the_finished_project() {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("project");
    fs::create_dir_all(copy.join("tests/ui")).unwrap();
    let manifest = read("project/Cargo.toml")
        .replace("\"..\"", &format!("{:?}", course_folder()))
        .replace("../exercises/", "");
    fs::write(copy.join("Cargo.toml"), manifest).unwrap();
    fs::write(copy.join("Cargo.lock"), read("../../Cargo.lock")).unwrap();
    fs::write(copy.join("layout.rs"), read("solutions/layout.rs")).unwrap();
    for file in ["errors.rs", "ui/same_name.rs", "ui/same_name.stderr"] {
        let text = read(&format!("project/tests/{file}"));
        fs::write(copy.join("tests").join(file), text).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.arg("test").current_dir(copy).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
#[ignore = "builds a package of each kind"]
fn an_answer_that_never_ends_is_stopped() {
    let (moment, forever) = (Duration::from_secs(1), Duration::MAX);
    let in_macro = "#[proc_macro]
        pub fn go(_: proc_macro::TokenStream) -> proc_macro::TokenStream { loop {} }";
    let printing = "pub fn go() { loop { println!(\"{:999}\", 0) } }";
    for (kind, code, call, limit) in [
        ("a procedural macro", in_macro, "exercise::go!();", moment),
        ("a build script", "fn main() { loop {} }", "", moment),
        (
            "a library",
            "pub fn go() { loop {} }",
            "exercise::go();",
            moment,
        ),
        ("a library", printing, "exercise::go();", forever),
    ] {
        let checks =
            format!("# Endless\nBuilt as: {kind}\nFails at first with: \n```\n{call}\n```");
        let reason = failure(&checker_with(limit), "1_endless", checks, code).unwrap();
        assert!(reason.contains("Look for a loop"), "{code}: {reason}");
    }
}
