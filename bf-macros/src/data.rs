//! Bytes that are not a program: the values of `input` and `expect`, and the input of `BF!`.

use bf_engine::diagnostic::Diagnostic;
use litrs::{IntegerType, Literal};
use proc_macro::Delimiter;

use crate::error::{Error, Result};
use crate::text;
use crate::token::{Kind, Token, items, place, quote};
use crate::track::Tracker;

/// The value of `input` or `expect`: a text form or a list.
pub(crate) fn value(tokens: &[Token], tracker: &mut Tracker) -> Result<Vec<u8>> {
    let tokens = match tokens {
        [ampersand, rest @ ..] if ampersand.is('&') && !rest.is_empty() => rest,
        _ => tokens,
    };
    if let [only] = tokens
        && let Some(inside) = only.inside(Delimiter::Bracket)
    {
        return list(&inside, listed_byte);
    }
    if text::starts_text(tokens) {
        return text::bytes(text::parts(tokens, tracker)?, tracker);
    }
    let error = text::constant(tokens).unwrap_or_else(|| {
        Diagnostic::new(format!(
            "expected text or a list of bytes, found `{}`",
            quote(tokens)
        ))
        .help("write `\"42\"` for the characters, or `[42]` for the byte")
    });
    Err(Error::at(place(tokens), error))
}

/// The input of `BF!`, from inside its parentheses.
pub(crate) fn hexadecimal(tokens: &[Token]) -> Result<Vec<u8>> {
    list(tokens, hexadecimal_byte)
}

/// An integer literal's digits and base prefix, without the type that may follow them.
pub(crate) fn integer(token: &Token) -> Option<String> {
    let Literal::Integer(number) = token.literal()? else {
        return None;
    };
    (number.suffix().is_empty() || IntegerType::from_suffix(number.suffix()).is_some())
        .then(|| number.base().prefix().to_owned() + number.raw_main_part())
}

fn list(
    tokens: &[Token],
    byte: fn(&[Token]) -> std::result::Result<u8, Diagnostic>,
) -> Result<Vec<u8>> {
    let item = |(item, place): (&[Token], _)| match item {
        [] => Err(Error::at(
            place,
            Diagnostic::new("expected a byte before this `,`"),
        )),
        _ => byte(item).map_err(|error| Error::at(place, error)),
    };
    items(tokens).map(item).collect()
}

fn listed_byte(item: &[Token]) -> std::result::Result<u8, Diagnostic> {
    if let [token] = item {
        match token.literal() {
            Some(Literal::Byte(byte)) => return Ok(byte.value()),
            Some(Literal::Integer(number)) if integer(token).is_some() => {
                return number.value().ok_or_else(|| too_large(item, "255"));
            }
            _ => {}
        }
    }
    Err(text::constant(item).unwrap_or_else(|| {
        Diagnostic::new(format!("expected a byte, found `{}`", quote(item)))
            .help("list integers from 0 to 255 and byte literals, as in `[3, 0x2a, b'x']`")
    }))
}

fn hexadecimal_byte(item: &[Token]) -> std::result::Result<u8, Diagnostic> {
    // Rust sees `ff` as a name, and `1f` as a number with a suffix.
    if let [
        Token {
            kind: Kind::Word(text) | Kind::Literal(text),
            ..
        },
    ] = item
    {
        let digits = (text.strip_prefix("0x").or(text.strip_prefix("0X"))).unwrap_or(text);
        if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return u8::from_str_radix(digits, 16).map_err(|_| too_large(item, "`ff`"));
        }
    }
    Err(Diagnostic::new(format!(
        "expected a hexadecimal byte, found `{}`",
        quote(item)
    ))
    .help("write bytes as in `(48,69,a)`, or give text with `input = \"…\";`"))
}

fn too_large(item: &[Token], most: &str) -> Diagnostic {
    Diagnostic::new(format!("`{}` does not fit in a byte", quote(item)))
        .note(format!(
            "input and output are bytes at every cell width, so the most is {most}"
        ))
        .help("to read larger numbers, give them as text and add `read = decimal`")
}
