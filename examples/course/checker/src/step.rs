//! What one fenced block tells the checker to do.

use std::path::{Component, PathBuf};

use anyhow::{Result, bail, ensure};

use crate::diagnostic::{Carets, ExpectedError};
use crate::markdown::{Block, blocks};

pub struct Step {
    pub origin: Origin,
    /// The paragraph above the block, which is the message for an answer that fails here.
    pub purpose: String,
    pub text: String,
    pub action: Action,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Task,
    Further,
}

/// Each is named by a label on the block's fence.
pub enum Action {
    /// No label: the block is the body of a `main` that must run without a panic.
    Run,
    /// `hygiene`: the same, with `NAMES` replaced by a list of all the names in its own expansion.
    Hygiene,
    /// `without=MACRO`: the same, with that macro undefined. A rule that it does not reach, such as
    /// one that reports a mistake, may still call it.
    Without(String),
    /// `compile_fail`: it must give just the errors that it states, each as `// error: TEXT` or
    /// `// ^^^ TEXT`. With no text, any error will do.
    Refuse(Vec<ExpectedError>),
    /// `file=PATH`: it is written to that file of the package, for the blocks after it.
    Write(PathBuf),
    /// `forbidden`: the answer must use none of its words, such as `from_str` or `.parse`.
    Forbid,
    /// `snapshot`: the answer's `.stderr` file must hold the errors that the answer gives.
    Snapshot,
}

pub fn steps(markdown: &str, origin: Origin) -> Result<Vec<Step>> {
    let step = |block: Block| {
        Ok(Step {
            origin,
            action: action(&block)?,
            purpose: block.paragraph,
            text: block.text,
        })
    };
    blocks(markdown)?.into_iter().map(step).collect()
}

fn action(block: &Block) -> Result<Action> {
    if let Some(path) = block.label.strip_prefix("file=").map(PathBuf::from) {
        let inside = (path.components()).all(|part| matches!(part, Component::Normal(_)));
        ensure!(inside, "{path:?} is outside the package");
        return Ok(Action::Write(path));
    }
    if let Some(name) = block.label.strip_prefix("without=") {
        return Ok(Action::Without(name.to_owned()));
    }
    Ok(match &*block.label {
        "" => Action::Run,
        "hygiene" => Action::Hygiene,
        "compile_fail" => {
            let errors: Vec<_> = ((1..).zip(block.text.lines()))
                .filter_map(|(line, text)| expected_error(line, text))
                .collect();
            ensure!(!errors.is_empty(), "a `compile_fail` block states no error");
            Action::Refuse(errors)
        }
        "forbidden" => Action::Forbid,
        "snapshot" => Action::Snapshot,
        other => bail!("a block cannot be marked `{other}`"),
    })
}

/// Reads `// error`, `// error: MESSAGE`, or `// ^^^ MESSAGE` with the carets under the line above.
fn expected_error(line: usize, text: &str) -> Option<ExpectedError> {
    let comment = text.trim_start().strip_prefix("//")?.trim_start();
    if let Some(message) = comment
        .strip_prefix("error:")
        .or((comment == "error").then_some(""))
    {
        return Some(ExpectedError {
            message: message.trim().to_owned(),
            carets: None,
        });
    }
    let message = comment.strip_prefix('^')?.trim_start_matches('^');
    Some(ExpectedError {
        message: message.trim().to_owned(),
        carets: Some(Carets {
            // The line above, in a program that has `fn main() {` as one more line.
            line,
            column: text.len() - comment.len() + 1,
            width: comment.len() - message.len(),
        }),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const CHECKS: &str = "\
A title

Refuse
this.

```compile_fail
call!(1, 300);
//       ^^^ too large
```
";

    #[test]
    fn a_block_has_its_paragraph_and_its_carets() {
        for text in [CHECKS.to_owned(), CHECKS.replace('\n', "\r\n")] {
            let step = steps(&text, Origin::Task).unwrap().remove(0);
            let Action::Refuse(errors) = step.action else {
                panic!("expected an error");
            };
            let carets = errors[0].carets.unwrap();
            assert_eq!((carets.line, carets.column, carets.width), (2, 10, 3));
            assert_eq!(errors[0].message, "too large");
            assert_eq!(step.purpose, "Refuse\nthis.");
        }
    }

    #[test]
    fn a_damaged_block_is_refused() {
        for (intact, damaged, message) in [
            ("```\n", "", "is not closed"),
            ("^^^", "", "states no error"),
            ("compile_fail", "file=../a", "outside the package"),
            ("compile_fail", "ignore", "cannot be marked `ignore`"),
        ] {
            let error = steps(&CHECKS.replace(intact, damaged), Origin::Task).err();
            assert!(error.unwrap().to_string().contains(message), "{message}");
        }
    }
}
