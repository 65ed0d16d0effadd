//! Names, numbers and characters, as Pythonic and its assembly spell them.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::{Cursor, Kind, Token};

pub fn in_name(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$')
}

/// Takes a name or a keyword.
pub fn word(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    if cursor.eat_while(in_name).ends_with('$') {
        return Err(Diagnostic::new("a name may not end in `$`").at(cursor.span_from(start), ""));
    }
    Ok(Kind::Word)
}

/// Takes a number of any size. The token holds its low 32 bits.
pub fn number(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    let spelling = cursor.eat_while(in_name);
    if let Some((radix, digits)) = digits(spelling) {
        let push = |value: u32, &digit| value.wrapping_mul(radix).wrapping_add(digit);
        return Ok(Kind::Number(digits.iter().fold(0, push)));
    }
    let cause = match split_radix(spelling) {
        (16, _) => "a number after `0x` has the digits 0 to 9 and a to f",
        (8, _) => "a number after `0o` has the digits 0 to 7",
        (2, _) => "a number after `0b` has the digits 0 and 1",
        _ => "a number has decimal digits only",
    };
    Err(Diagnostic::new(cause).at(cursor.span_from(start), "").help(
        "write an integer like `255`, `0xff` or `0b1111_1111`, with a space before any name that follows",
    ))
}

fn split_radix(spelling: &str) -> (u32, &str) {
    match spelling.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o" | "0O", digits)) => (8, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, spelling),
    }
}

/// The base and the digits of a number, the highest first. A character has none.
pub fn digits(spelling: &str) -> Option<(u32, Vec<u32>)> {
    let (radix, digits) = split_radix(spelling);
    let digits = digits.chars().filter(|&c| c != '_');
    let digits: Vec<_> = digits.map(|c| c.to_digit(radix)).collect::<Option<_>>()?;
    (!digits.is_empty()).then_some((radix, digits))
}

/// Fails if `token` is a number that a word cannot hold.
pub fn check_fits(token: Token) -> Result<(), Diagnostic> {
    let fits = |(radix, digits): (u32, Vec<u32>)| {
        let push = |value: u32, digit| value.checked_mul(radix)?.checked_add(digit);
        digits.into_iter().try_fold(0, push).is_some()
    };
    if digits(token.text).is_none_or(fits) {
        return Ok(());
    }
    Err(Diagnostic::new("this number does not fit in 32 bits")
        .at(token.span, "")
        .help("a word of the CPU holds a number from 0 to 4294967295"))
}

/// Takes a character literal.
pub fn character(cursor: &mut Cursor) -> Result<Kind, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    let value = match cursor.peek() {
        Some('\\') => Some(escape(cursor)?),
        _ => (cursor
            .bump()
            .filter(|&c| c.is_ascii() && !matches!(c, '\'' | '\n')))
        .map(|c| c as u8),
    };
    match value {
        Some(value) if cursor.eat("'") => Ok(Kind::Number(value.into())),
        _ => Err(cursor.bad_character(start)),
    }
}

/// Takes a backslash and what follows it, and returns the byte that they stand for.
pub fn escape(cursor: &mut Cursor) -> Result<u8, Diagnostic> {
    let start = cursor.offset();
    cursor.bump();
    if cursor.peek() == Some(char::REPLACEMENT_CHARACTER) {
        return Err(cursor.unexpected());
    }
    let byte = match cursor.bump() {
        Some('n') => Some(b'\n'),
        Some('r') => Some(b'\r'),
        Some('t') => Some(b'\t'),
        // Python would read on, in octal.
        Some('0') => Some(0).filter(|_| !matches!(cursor.peek(), Some('0'..='7'))),
        Some(plain @ ('\\' | '\'' | '"')) => Some(plain as u8),
        Some('x') => {
            let [high, low] = [(); 2].map(|()| cursor.bump()?.to_digit(16));
            high.zip(low).map(|(high, low)| (16 * high + low) as u8)
        }
        _ => None,
    };
    byte.ok_or_else(|| {
        Diagnostic::new("unknown escape")
            .at(Span::new(start..start + 1), "")
            .help(r#"the escapes are `\\`, `\'`, `\"`, `\n`, `\r`, `\t`, `\0`, and `\x1b` for any byte"#)
    })
}
