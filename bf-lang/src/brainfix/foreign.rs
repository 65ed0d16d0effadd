//! Help for programs that were written with another language in mind.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::lex;
use crate::syntax::{Cursor, Kind, Token, Tokens};

/// What to write in place of a statement that other languages start with `word`.
pub fn replacement(word: &str) -> Option<&'static str> {
    Some(match word {
        "while" | "do" | "loop" | "goto" => {
            "use `for` with a step of 0, and raise its counter to end it"
        }
        "return" => "name the result, as in `function r = f()`, and assign to it",
        "break" => "raise the counter of the loop above its last value",
        "continue" => "put the rest of the loop's body under an `if`",
        "exit" | "quit" => "put the rest of the program under an `if`",
        "switch" | "elif" | "elseif" | "elsif" => "use `if` and `else if`",
        _ => return None,
    })
}

/// The error for `word` at `span`, if it is a statement or a constant of other languages.
///
/// They are no keywords here, so a program may still have a variable of that name.
pub fn absent(word: &str, span: Span) -> Option<Diagnostic> {
    let help = match word {
        "true" | "True" | "false" | "False" => "write truth values as 1 and 0",
        _ => replacement(word)?,
    };
    Some(
        Diagnostic::new(format!("BrainFix has no `{word}`"))
            .at(span, "")
            .help(help),
    )
}

/// Adds a note to `error` if `source` looks like BrainFix 2.
pub fn note_version(error: Diagnostic, source: &str) -> Diagnostic {
    let Ok(tokens) = Tokens::new(source, Span::new(0..source.len()), any_token) else {
        return error;
    };
    match (tokens.all().windows(2)).find_map(|pair| sign_of_version_2(pair, tokens.all())) {
        Some(sign) => error.note(format!(
            "`{sign}` belongs to BrainFix 2, a later language of the same name\n\
             brainfold implements BrainFix 0.42"
        )),
        None => error,
    }
}

/// As [`lex::token`], but what is not a token counts as a symbol.
fn any_token(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let start = cursor.offset();
    lex::token(cursor).or_else(|_| {
        if cursor.offset() == start {
            cursor.bump();
        }
        Ok(Some(Kind::Symbol))
    })
}

/// How to name `pair` if only BrainFix 2 has those two tokens in a row.
fn sign_of_version_2<'a>(pair: &[Token<'a>], all: &[Token]) -> Option<&'a str> {
    let (first, second) = (pair[0], pair[1]);
    match (first.text, second.text, second.kind) {
        ("include", _, Kind::Text)
        | ("let" | "const" | "global" | "struct", _, Kind::Word)
        | ("let" | "global", "[" | "&", _) => Some(first.text),
        ("for", "(", _) => Some("for (…)"),
        ("while", "(", _) => Some("while (…)"),
        ("switch", "(", _) => Some("switch (…)"),
        ("#", "{", _) => Some("#{…}"),
        ("#", "[", _) => Some("#[…]"),
        ("println" | "endl", "(", _) if !lex::defines(all, first.text) => Some(first.text),
        _ => None,
    }
}
