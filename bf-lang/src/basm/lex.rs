//! The tokens of basm.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use crate::syntax::{Cursor, Kind, Token};

const SYMBOLS: [&str; 8] = [";", "[", "]", "+", "-", "*", "/", "@"];

/// Takes one token, or one comment.
pub fn token(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let start = cursor.offset();
    let kind = match cursor.peek() {
        Some(first) if is_word_character(first) => word(cursor)?,
        Some('"') => {
            cursor.bump();
            while cursor.bump_quoted(start, '"')? != '"' {}
            Kind::Text
        }
        Some('\'') => character(cursor)?,
        Some('/') if cursor.eat("//") => {
            cursor.skip_line();
            return Ok(None);
        }
        _ if cursor.eat_any(&SYMBOLS) => Kind::Symbol,
        _ => return Err(cursor.unexpected()),
    };
    Ok(Some(kind))
}

/// The text that a string stands for. `\n` is the only escape, and every line end is a line feed.
pub fn string(token: Token) -> String {
    let text = token.unquoted().replace("\r\n", "\n").replace('\r', "\n");
    text.replace("\\n", "\n")
}

/// The warning for a string that seems to use an escape of other languages.
pub fn foreign_escape(token: Token) -> Option<Diagnostic> {
    let find = |escape| Some((token.text.find(escape)?, escape));
    let (at, escape) = [r"\t", r"\r", r"\0", r"\x", r"\u", r"\\"]
        .into_iter()
        .filter_map(find)
        .min()?;
    let start = token.span.start as usize + at;
    Some(
        Diagnostic::new(format!("`{escape}` is not an escape in basm"))
            .at(Span::new(start..start + 2), "this stands for these two characters")
            .help("write a byte with `INCR` and `OUT`; if both are meant, end the string between them"),
    )
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A name, or a number if it is all digits.
fn word(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let word = cursor.eat_while(is_word_character);
    let span = cursor.span_from(start);
    if word.bytes().all(|byte| byte == b'_') {
        return Err(Diagnostic::new("a name needs a letter or a digit").at(span, ""));
    }
    if !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Kind::Word);
    }
    word.parse().map(Kind::Number).map_err(|_| {
        Diagnostic::new("the number is too large").at(span, format!("the largest is {}", u32::MAX))
    })
}

fn character(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    if cursor.eat("'\\n'") {
        return Ok(Kind::Number('\n'.into()));
    }
    cursor.bump();
    match cursor.bump() {
        Some(character) if character.is_ascii() && cursor.eat("'") => {
            Ok(Kind::Number(character.into()))
        }
        _ => Err(cursor.bad_character(start)),
    }
}
