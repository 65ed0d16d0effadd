//! Bytes as editors save them, to the text that they show.
//!
//! No encoding is guessed. What is not valid becomes U+FFFD, which never takes an ASCII byte with it.
//! So it is a comment in Brainfuck, and the other languages refuse it outside theirs.

use std::borrow::Cow;

use crate::text::diagnostic::Diagnostic;

/// The text of `bytes`, with no byte-order mark and with LF for every line end.
pub(super) fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, Diagnostic> {
    let text = to_utf8(name, bytes)?;
    if text.contains('\r') {
        return Ok(text.replace("\r\n", "\n").replace('\r', "\n").into());
    }
    Ok(text)
}

/// The text of `bytes`, with no byte-order mark and with its line ends as they are.
pub fn to_utf8<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, Diagnostic> {
    let refuse = |what| Diagnostic::new(format!("`{name}` {what}")).help("save it as UTF-8");
    // A line end left over is what a tool that knows only ASCII adds.
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, [] | [b'\n']) => {
            let units = Vec::from_iter(pairs.iter().copied().map(unit));
            Ok(String::from_utf16_lossy(&units).into())
        }
        _ => Err(refuse("ends in the middle of a character").note("it is saved as UTF-16")),
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(refuse("is saved as UTF-32")),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => Ok(String::from_utf8_lossy(rest)),
    }
}

/// Whether `bytes` start with the byte-order mark of UTF-16.
pub fn is_wide(bytes: &[u8]) -> bool {
    matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}
