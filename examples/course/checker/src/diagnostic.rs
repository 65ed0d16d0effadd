//! Compares what the compiler printed with the errors that a check asks for.

/// An error that a wrong call must give.
pub struct ExpectedError {
    pub message: String,
    pub carets: Option<Carets>,
}

/// A place on one line. Lines and columns count from 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Carets {
    pub line: usize,
    pub column: usize,
    pub width: usize,
}

/// How the errors of a build differ from the expected ones.
#[derive(Debug, PartialEq)]
pub enum Mismatch {
    Message,
    Carets,
    Missing,
    TooMany,
}

/// How the errors in `printed` differ from `expected`, which may be in any order.
pub fn mismatch(expected: &[ExpectedError], printed: &str) -> Option<Mismatch> {
    let errors = errors(printed);
    for ExpectedError { message, carets } in expected {
        let alike = Vec::from_iter(errors.iter().filter(|error| error.says(message)));
        let wanted = expected.iter().filter(|one| one.message == *message);
        if alike.len() < wanted.count() {
            return Some(match expected {
                [_] => Mismatch::Message,
                _ => Mismatch::Missing,
            });
        }
        if carets.is_some() && !alike.iter().any(|error| error.carets() == *carets) {
            return Some(Mismatch::Carets);
        }
    }
    (errors.len() > expected.len()).then_some(Mismatch::TooMany)
}

/// `printed`, cut down to its first error if it has several. The others often follow from that one.
pub fn first_error(printed: &str) -> String {
    match &errors(printed)[..] {
        [] | [_] => printed.to_owned(),
        [first, others @ ..] => format!(
            "{}\n\nThat is the first of {} errors.",
            first.0.join("\n").trim_end(),
            others.len() + 1
        ),
    }
}

/// Whether a snapshot has the errors that were printed, in whatever file and on whatever line.
pub fn same_errors(snapshot: &str, printed: &str) -> bool {
    fn substance(text: &str) -> Vec<&str> {
        (errors(text).into_iter().flat_map(|error| error.0))
            .map(|line| line.trim().trim_start_matches(char::is_numeric).trim())
            .filter(|line| !line.is_empty() && !line.starts_with("--> "))
            .collect()
    }
    substance(snapshot) == substance(printed)
}

/// The lines of one error.
struct PrintedError<'a>(Vec<&'a str>);

fn errors(printed: &str) -> Vec<PrintedError<'_>> {
    let lines: Vec<_> = printed.lines().collect();
    let is_heading = |line: &str| line.starts_with("error") || line.starts_with("warning");
    // Cargo makes a heading of each line of a build script's error, and starts it with the package.
    let from_script = |line: &str| line.starts_with("error: exercise-");
    (lines.chunk_by(|line, next| !is_heading(next) || from_script(line) && from_script(next)))
        .filter(|lines| lines[0].starts_with("error"))
        .map(|lines| PrintedError(lines.to_vec()))
        .collect()
}

impl PrintedError<'_> {
    /// Whether `message` is in the heading, or beside the carets, where older compilers put that of
    /// a panic in a constant. The source that the error quotes does not count.
    fn says(&self, message: &str) -> bool {
        self.0[0].contains(message) || self.underline().is_some_and(|line| line.contains(message))
    }

    /// The first row of carets, and what follows it on its line.
    fn underline(&self) -> Option<&str> {
        let mut marks = (self.0.iter()).filter_map(|line| line.trim_start().strip_prefix('|'));
        marks.find_map(|line| Some(&line[line.find('^')?..]))
    }

    fn carets(&self) -> Option<Carets> {
        let place = (self.0.iter()).find_map(|line| line.trim_start().strip_prefix("--> "))?;
        let mut numbers = place.rsplit(':').map(str::parse);
        Some(Carets {
            column: numbers.next()?.ok()?,
            line: numbers.next()?.ok()?,
            width: self.underline()?.chars().take_while(|c| *c == '^').count(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PRINTED: &str = "\
warning: too small
 --> a.rs:1:1

error[E0080]: too large
 --> a.rs:3:10
  |
3 | call!(1, 300); // quoted
  |          ^^^ a label
";

    fn mismatch(printed: &str, message: &str, column: usize, width: usize) -> Option<Mismatch> {
        let carets = Some(Carets {
            line: 3,
            column,
            width,
        });
        let message = message.to_owned();
        super::mismatch(&[ExpectedError { message, carets }], printed)
    }

    #[test]
    fn only_the_words_of_an_error_count() {
        assert_eq!(mismatch(PRINTED, "too large", 10, 3), None);
        assert_eq!(mismatch(PRINTED, "a label", 10, 3), None);
        for message in ["too small", "quoted"] {
            assert_eq!(mismatch(PRINTED, message, 10, 3), Some(Mismatch::Message));
        }
    }

    #[test]
    fn the_carets_must_start_and_end_in_place() {
        for (column, width) in [(9, 3), (10, 2), (10, 4)] {
            let mismatch = mismatch(PRINTED, "too large", column, width);
            assert_eq!(mismatch, Some(Mismatch::Carets));
        }
    }

    #[test]
    fn the_lines_of_a_build_script_are_one_error() {
        let expected = ExpectedError {
            message: "endless".to_owned(),
            carets: None,
        };
        let printed = "error: exercise-9b@0.0.0: endless\nerror: exercise-9b@0.0.0: 1 | +[]";
        assert_eq!(super::mismatch(&[expected], printed), None);
    }

    #[test]
    fn only_the_first_of_several_errors_is_shown() {
        assert_eq!(first_error(PRINTED), PRINTED);
        let shown = first_error("error: one\n  |\n\nerror: two");
        assert_eq!(shown, "error: one\n  |\n\nThat is the first of 2 errors.");
    }

    #[test]
    fn each_of_several_errors_must_be_there() {
        let expected = ["one", "two", "two"].map(|message| ExpectedError {
            message: message.to_owned(),
            carets: None,
        });
        let mismatch = |printed| super::mismatch(&expected, printed);
        assert_eq!(mismatch("error: two\nerror: one\nerror: two"), None);
        assert_eq!(
            mismatch("error: one\nerror: two\nerror: six"),
            Some(Mismatch::Missing)
        );
    }

    #[test]
    fn a_second_error_is_a_mismatch() {
        let mismatch = mismatch(&PRINTED.repeat(2), "too large", 10, 3);
        assert_eq!(mismatch, Some(Mismatch::TooMany));
    }
}
