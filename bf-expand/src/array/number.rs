//! Numbers as a program prints them.

use std::str::FromStr;

/// Why a word is not an element.
#[derive(Clone, Copy)]
pub(super) enum Misread {
    NotANumber,
    NotAnInteger,
    OutOfRange,
}

/// An integer in decimal or after `0x`, with an optional sign.
pub(super) fn integer(word: &str) -> Result<i128, Misread> {
    let (sign, unsigned) = match word.as_bytes() {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        all => (1, all),
    };
    let (radix, mut digits) = match unsigned {
        [b'0', b'x' | b'X', rest @ ..] => (16, rest),
        _ => (10, unsigned),
    };
    if digits.is_empty() {
        return Err(Misread::NotANumber);
    }
    // A table has many digits, and unoptimized iterators would cost more than the compiler does.
    let mut magnitude = 0;
    while let [digit, rest @ ..] = digits {
        let digit = match digit {
            b'0'..=b'9' => digit - b'0',
            b'a'..=b'f' | b'A'..=b'F' if radix == 16 => (digit & 0x0f) + 9,
            _ if decimal::<f64>(word).is_some() => return Err(Misread::NotAnInteger),
            _ => return Err(Misread::NotANumber),
        };
        if magnitude < TOO_LARGE {
            magnitude = magnitude * radix + digit as i128;
        }
        digits = rest;
    }
    match magnitude {
        TOO_LARGE.. => Err(Misread::OutOfRange),
        _ => Ok(sign * magnitude),
    }
}

/// Far beyond every element, and small enough to take another digit.
const TOO_LARGE: i128 = 1 << 120;

/// The nearest `F` to a number, unless that is infinite, or zero where the number is not.
pub(super) fn float<F: FromStr + Copy + Into<f64>>(word: &str) -> Result<F, Misread> {
    let Some(value) = decimal::<F>(word) else {
        return decimal(&integer(word)?.to_string()).ok_or(Misread::NotANumber);
    };
    let mantissa = word.split(['e', 'E']).next().unwrap_or(word);
    let vanished = value.into() == 0.0 && mantissa.contains(|digit| matches!(digit, '1'..='9'));
    match vanished || value.into().is_infinite() {
        true => Err(Misread::OutOfRange),
        false => Ok(value),
    }
}

/// Unlike the standard parser, this takes neither `inf` nor `NaN`, which have no digits.
fn decimal<F: FromStr>(word: &str) -> Option<F> {
    (word.parse().ok()).filter(|_| word.bytes().any(|byte| byte.is_ascii_digit()))
}
