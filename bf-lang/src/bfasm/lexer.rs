//! The tokens, which the assembly and Pythonic share.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::Mnemonic;
use crate::syntax::{Cursor, Kind, Token, Tokens};

/// Each comes before any that it starts with.
const PUNCTUATION: [&str; 38] = [
    "(", ")", ",", "{", "}", "[", "]", ".", ":", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
    "<<=", ">>=", "<<", ">>", "<=", "==", "!=", ">=", "!", "+", "-", "*", "/", "%", "=", "<", ">",
    "&", "|", "^", "~",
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
        Some('\'') => character(cursor)?,
        Some('&' | '|') if matches!(cursor.rest().get(..2), Some("&&" | "||")) => {
            return Err(unexpected(cursor));
        }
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
    let spelling = cursor.eat_while(in_name);
    if let Some((value, _)) = read_number(spelling) {
        return Ok(Kind::Number(value));
    }
    let cause = match split_radix(spelling) {
        (16, _) => "a number after `0x` has the digits 0 to 9 and a to f",
        (2, _) => "a number after `0b` has the digits 0 and 1",
        _ => "a number has decimal digits only",
    };
    Err(Diagnostic::new(cause).at(cursor.span_from(start), "").help(
        "write it like `255`, `0xff` or `0b1111_1111`, with a space before any name that follows",
    ))
}

fn split_radix(spelling: &str) -> (u32, &str) {
    match spelling.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, spelling),
    }
}

/// The low 32 bits of a number, and whether it has any others.
fn read_number(spelling: &str) -> Option<(u32, bool)> {
    let (radix, digits) = split_radix(spelling);
    let mut digits = digits.chars().filter(|&c| c != '_').peekable();
    digits.peek()?;
    digits.try_fold((0, false), |(value, wrapped), digit| {
        let wide = u64::from(value) * u64::from(radix) + u64::from(digit.to_digit(radix)?);
        Some((wide as u32, wrapped || wide > u32::MAX.into()))
    })
}

/// A warning for each number among `tokens` that a word cannot hold.
pub fn warnings(tokens: &Tokens) -> Vec<Diagnostic> {
    let warning = |token: &Token| match token.kind {
        Kind::Number(value) if read_number(token.text)?.1 => Some(wrapped(token.span, value)),
        _ => None,
    };
    tokens.all().iter().filter_map(warning).collect()
}

/// The warning for a number at `span` that a word holds as `value`.
pub fn wrapped(span: Span, value: u32) -> Diagnostic {
    Diagnostic::new("this number does not fit in 32 bits")
        .at(span, format!("it wraps around to {}", value.cast_signed()))
        .help("write a number from -2147483648 to 4294967295")
}

fn character(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    let value = match cursor.bump() {
        Some('\\') => match cursor.bump() {
            Some('\'') => Some('\''),
            Some('r') => Some('\r'),
            Some('0') => Some('\0'),
            other => Some(other.and_then(escaped).ok_or_else(|| {
                Diagnostic::new("unknown escape in a character literal")
                    .at(Span::new(start + 1..start + 2), "")
                    .help(r#"the escapes are `\\`, `\'`, `\"`, `\n`, `\r`, `\t` and `\0`"#)
            })?),
        },
        plain => plain.filter(|&c| c.is_ascii() && !matches!(c, '\'' | '\n')),
    };
    match value {
        Some(value) if cursor.eat("'") => Ok(Kind::Number(value.into())),
        _ => Err(cursor.bad_character(start)),
    }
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
        Some('&') => error.help("write `and`"),
        Some('|') => error.help("write `or`"),
        Some('?') => error.help("choose between two values with `if (…) … else …`"),
        _ => error,
    }
}
