//! How a message is laid out.

use bf_engine::diagnostic::{Diagnostic, Level, Messages};
use bf_engine::source::Span;
use bf_trials::seeded;
use proptest::collection::vec;

use crate::{render, sources};

fn marked(text: &str, at: usize) -> String {
    render(
        &Diagnostic::new("cause").at(Span::new(at..at + 1), "here"),
        &sources(text),
    )
}

#[test]
fn labels_in_two_files_with_notes_and_help() {
    let mut sources = sources(&format!("{}call f\n", "\n".repeat(9)));
    let other = sources.add_text("lib.b", "def f");
    let diagnostic = Diagnostic::new("cause")
        .at(Span::new(14..15), "called")
        .at(other, "defined")
        .note("two\nlines")
        .help("fix");
    let expected = "\
error: cause
  --> a.b:10:6
   |
10 | call f
   |      ^ called
  ::: lib.b:1:1
   |
 1 | def f
   | ----- defined
   = note: two
           lines
   = help: fix";
    assert_eq!(render(&diagnostic, &sources), expected);
    assert_eq!(
        diagnostic.render(&sources, Level::Warning, Messages::Short),
        "warning: cause"
    );
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    assert_eq!(
        marked("\t世界]", 7),
        "error: cause\n --> a.b:1:4\n  |\n1 |     世界]\n  |         ^ here"
    );
}

#[test]
fn a_long_line_shows_a_window_without_control_characters() {
    let half = "\x1b\u{9b}+".repeat(250_000);
    let message = marked(&format!("{half}]{half}"), half.len());
    assert!(message.contains("a.b:1:750001"), "{message}");
    assert!(message.len() < 400, "{message}");
    assert!(!message.replace('\n', "").contains(char::is_control));
    let column = |line: usize, mark| {
        message
            .lines()
            .nth(line)?
            .chars()
            .position(|found| found == mark)
    };
    assert_eq!(column(3, ']').unwrap(), column(4, '^').unwrap());
}

#[test]
fn the_end_of_the_text_is_a_place() {
    assert_eq!(
        marked("ab\n", 3),
        "error: cause\n --> a.b:1:3\n  |\n1 | ab\n  |   ^ here"
    );
    assert!(marked("", 0).contains("a.b:1:1"));
}

#[test]
fn quoted_text_cannot_drive_a_terminal() {
    assert_eq!(
        render(&Diagnostic::new("a\x1b[2J\nb"), &sources("")),
        "error: a\\u{1b}[2J\\nb"
    );
}

#[test]
fn any_spans_in_any_text_can_be_drawn() {
    let texts = "[a \t\r\n\x00é世\u{301}\u{200d}\u{85}]{0,20}[a世 ]{0,150}\n?";
    let spans = vec((0..300usize, 0..300usize), 1..4);
    seeded::check(256, (texts, spans), |(text, spans)| {
        let add =
            |diagnostic: Diagnostic, &(start, end)| diagnostic.at(Span::new(start..end), "label");
        let message = render(
            &spans.iter().fold(Diagnostic::new("cause"), add),
            &sources(&text),
        );
        assert!(
            message.contains("--> a.b:") && message.contains("label"),
            "{message}"
        );
    });
}
