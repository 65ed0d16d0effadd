//! The tokens, which the assembly and Pythonic share.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Mnemonic;
use crate::syntax::{Cursor, Kind, Token};

/// Each comes before any that it starts with.
const PUNCTUATION: [&str; 27] = [
    "(", ")", ",", "{", "}", "[", "]", ".", ":", "+=", "-=", "*=", "/=", "%=", "<=", "==", "!=",
    ">=", "!", "+", "-", "*", "/", "%", "=", "<", ">",
];

/// Takes one token of the assembly, or one comment.
pub fn assembly(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let (start, rest) = (cursor.offset(), cursor.rest());
    if cursor.eat_any(&["@", "&"]) {
        return Ok(Some(Kind::Symbol));
    }
    if !cursor.eat(".") {
        return pythonic(cursor);
    }
    let word = &rest[..=cursor.eat_while(in_name).len()];
    match Mnemonic::parse(word) {
        Some(_) => Ok(Some(Kind::Word)),
        None => Err(Diagnostic::new(format!("unknown instruction `{word}`"))
            .at(cursor.span_from(start), "")),
    }
}

/// Takes one token of Pythonic, or one comment.
pub fn pythonic(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let kind = match cursor.peek() {
        Some('#') => {
            cursor.skip_line();
            return Ok(None);
        }
        Some('"') => string(cursor)?,
        Some('0'..='9') => number(cursor)?,
        Some(first) if in_name(first) => word(cursor)?,
        _ if cursor.eat_any(&PUNCTUATION) => Kind::Symbol,
        _ => return Err(unexpected(cursor)),
    };
    Ok(Some(kind))
}

/// What a string stands for. A tab in it is four spaces.
pub fn text(token: Token) -> String {
    let spaced = token.unquoted().replace('\t', "    ");
    let mut characters = spaced.chars();
    let next = || match characters.next()? {
        '\\' => characters.next().and_then(escaped),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

/// What `character` stands for after a backslash.
fn escaped(character: char) -> Option<char> {
    match character {
        'n' => Some('\n'),
        't' => Some('\t'),
        '\\' | '"' => Some(character),
        _ => None,
    }
}

fn in_name(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$')
}

fn word(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    if cursor.eat_while(in_name).ends_with('$') {
        return Err(Diagnostic::new("a name may not end in `$`").at(cursor.span_from(start), ""));
    }
    Ok(Kind::Word)
}

fn number(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let digits = cursor.eat_while(in_name);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Diagnostic::new("a number has decimal digits only")
            .at(cursor.span_from(start), "")
            .help("write it in decimal, with a space before any name that follows"));
    }
    let append = |value: u32, digit: u8| value.wrapping_mul(10).wrapping_add((digit - b'0').into());
    Ok(Kind::Number(digits.bytes().fold(0, append)))
}

fn string(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    while !cursor.eat("\"") {
        let at = cursor.offset();
        if matches!(cursor.peek(), Some('\n' | '\r')) {
            return Err(cursor.unclosed(start, '"'));
        }
        if cursor.bump_quoted(start, '"')? == '\\' && cursor.bump().and_then(escaped).is_none() {
            return Err(Diagnostic::new("unknown escape in a string")
                .at(Span::new(at..at + 1), "")
                .help(r#"the escapes are `\\`, `\"`, `\n` and `\t`"#));
        }
    }
    Ok(Kind::Text)
}

fn unexpected(cursor: &Cursor) -> Diagnostic {
    let error = cursor.unexpected();
    match cursor.peek() {
        Some(';') => error.help("leave it out: nothing separates statements"),
        Some('\'') => error.help("a string takes `\"`, and a character is written as its number"),
        Some('&') => error.help("write `and`"),
        Some('|') => error.help("write `or`"),
        _ => error,
    }
}
