//! The tokens of BrainFix.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::ast::MAX_NUMBER;
use crate::syntax::{Cursor, Kind, Token};

/// Each comes before any other that starts it.
const SYMBOLS: [&str; 29] = [
    ";", "(", ")", "{", "}", "[", "]", ",", ":", "==", "=", "+=", "+", "-=", "-", "*=", "*", "/=",
    "/", "%=", "%", "<=", "<", ">=", ">", "!=", "!", "&&", "||",
];

/// Takes one token, or one comment.
pub fn token(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let start = cursor.offset();
    let kind = match cursor.peek() {
        Some('a'..='z' | 'A'..='Z') => {
            cursor.eat_while(|next| next.is_ascii_alphanumeric());
            Kind::Word
        }
        Some('0'..='9') => number(cursor)?,
        Some('\'') => character(cursor)?,
        Some('"') => {
            text(cursor)?;
            Kind::Text
        }
        Some('/') if cursor.eat("//") => {
            cursor.skip_line();
            return Ok(None);
        }
        Some('/') if cursor.eat("/*") => return block_comment(cursor, start).map(|()| None),
        Some('_') => {
            return Err(cursor
                .unexpected()
                .help("a name has only letters and digits"));
        }
        _ if cursor.eat_any(&SYMBOLS) => Kind::Symbol,
        _ => return Err(cursor.unexpected()),
    };
    Ok(Some(kind))
}

/// The elements of a string: its bytes in UTF-8, and a 0.
pub fn string(token: Token) -> Vec<u32> {
    let mut cursor = Cursor::new(token.text, Span::new(0..token.text.len()));
    let bytes = text(&mut cursor).expect("it has been read once");
    bytes.into_iter().chain([0]).map(u32::from).collect()
}

/// Takes a string literal, and returns its bytes.
fn text(cursor: &mut Cursor) -> Result<Vec<u8>, Diagnostic> {
    let (start, mut bytes) = (cursor.offset(), Vec::new());
    cursor.bump();
    while !cursor.eat("\"") {
        match escape(cursor)? {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(
                cursor
                    .bump_quoted(start, '"')?
                    .encode_utf8(&mut [0; 4])
                    .bytes(),
            ),
        }
    }
    Ok(bytes)
}

/// Takes one of C's escapes. Of any other it takes the backslash, so the next character is itself.
fn escape(cursor: &mut Cursor) -> Result<Option<u8>, Diagnostic> {
    let start = cursor.offset();
    if !cursor.eat("\\") {
        return Ok(None);
    }
    let byte = match cursor.peek() {
        Some('0'..='7') => code(cursor, 8, 3),
        Some('x') if cursor.eat("x") => code(cursor, 16, 2),
        Some('u' | 'U') => cursor.bump().and(None),
        next => match "abefnrtv".find(|letter| Some(letter) == next) {
            Some(at) => cursor.bump().and(Some(b"\x07\x08\x1b\x0c\n\r\t\x0b"[at])),
            None => return Ok(None),
        },
    };
    byte.map(Some).ok_or_else(|| {
        Diagnostic::new("this escape is not a byte")
            .at(cursor.span_from(start), "")
            .help(r"write the character itself, or a byte as `\x41`, or a backslash as `\\`")
    })
}

/// Takes at most so many digits, if they make a byte.
fn code(cursor: &mut Cursor, radix: u32, most: usize) -> Option<u8> {
    let rest = cursor.rest();
    let count = (rest.chars().take(most))
        .take_while(|it| it.is_digit(radix))
        .count();
    cursor.eat(&rest[..count]);
    u8::from_str_radix(&rest[..count], radix).ok()
}

fn number(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let word = cursor.eat_while(|next| next.is_ascii_alphanumeric());
    let span = cursor.span_from(start);
    if !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Diagnostic::new("a number has only decimal digits").at(span, ""));
    }
    match word.parse() {
        Ok(value @ ..=MAX_NUMBER) => Ok(Kind::Number(value)),
        _ => Err(Diagnostic::new("the number is too large")
            .at(span, format!("the largest is {MAX_NUMBER}"))),
    }
}

fn character(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    let code = match escape(cursor)? {
        Some(byte) => Some(byte.into()),
        None => cursor.bump().filter(char::is_ascii).map(u32::from),
    };
    match code {
        Some(code) if cursor.eat("'") => Ok(Kind::Number(code)),
        _ => Err(cursor.bad_character(start)),
    }
}

fn block_comment(cursor: &mut Cursor, start: usize) -> Result<(), Diagnostic> {
    let opening = cursor.span_from(start);
    while !cursor.eat("*/") {
        if cursor.bump().is_none() {
            return Err(Diagnostic::new("unclosed `/*`").at(opening, "this comment never ends"));
        }
        cursor.eat_while(|next| next != '*');
    }
    Ok(())
}

/// Whether a function called `name` is defined anywhere.
pub fn defines(tokens: &[Token], name: &str) -> bool {
    let word_before = |at: usize, back| at.checked_sub(back).map(|at| tokens[at].text);
    (0..tokens.len()).any(|at| {
        tokens[at].text == name
            && tokens[at + 1].text == "("
            && [1, 3]
                .iter()
                .any(|&back| word_before(at, back) == Some("function"))
    })
}
