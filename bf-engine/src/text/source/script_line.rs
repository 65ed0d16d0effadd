//! The `#!` line with which a file names its interpreter.

use std::borrow::Cow;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Where the script line of `text` ends, before its line end, or 0 if there is none.
///
/// It starts with `#!`, perhaps blanks, `/` and a letter. Any other `#!` may start a program.
pub fn script_line_end(text: &[u8]) -> usize {
    let start = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
    let Some(mut rest) = start.strip_prefix(b"#!") else {
        return 0;
    };
    while let [b' ' | b'\t', after @ ..] = rest {
        rest = after;
    }
    if !matches!(rest, [b'/', letter, ..] if letter.is_ascii_alphabetic()) {
        return 0;
    }
    let line_end = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
    line_end.unwrap_or(text.len())
}

/// Takes the script line out of `text`. Its line end stays, so that later lines keep their numbers.
pub(super) fn take(text: &mut Cow<'_, str>) -> String {
    match script_line_end(text.as_bytes()) {
        0 => String::new(),
        end => text.to_mut().drain(..end).collect(),
    }
}
