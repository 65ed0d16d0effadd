//! Bytes as editors save them, to the text that they show.

use std::borrow::Cow;

use crate::text::diagnostic::Diagnostic;

/// Bytes 0x80 to 0x9f in Windows-1252, which is what "Latin-1" means in practice.
const WINDOWS_1252: [char; 32] = [
    '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', //
    '�', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
];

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
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(units(name, rest, u32::from_le_bytes)?).into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(units(name, rest, u32::from_be_bytes)?).into(),
        [0xff, 0xfe, rest @ ..] => utf16(units(name, rest, u16::from_le_bytes)?).into(),
        [0xfe, 0xff, rest @ ..] => utf16(units(name, rest, u16::from_be_bytes)?).into(),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => utf8_or_latin1(rest),
    })
}

/// Whether `bytes` start with the byte-order mark of UTF-16 or UTF-32.
pub fn is_wide(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, 0xfe, 0xff, ..]
    )
}

fn utf8_or_latin1(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text.into()
}

fn utf16(units: Vec<u16>) -> String {
    String::from_utf16_lossy(&units)
}

fn utf32(units: Vec<u32>) -> String {
    let decode = |unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER);
    units.into_iter().map(decode).collect()
}

/// Splits `bytes` into code units. A line end left over is what a tool that knows only ASCII adds.
fn units<const N: usize, U>(
    name: &str,
    bytes: &[u8],
    unit: fn([u8; N]) -> U,
) -> Result<Vec<U>, Diagnostic> {
    let (whole, rest) = bytes.as_chunks();
    if !rest.trim_ascii().is_empty() {
        let cause = format!("`{name}` ends in the middle of a character");
        return Err(Diagnostic::new(cause)
            .note(format!("its byte-order mark says UTF-{}", 8 * N))
            .help("save it again, as UTF-8"));
    }
    Ok(whole.iter().copied().map(unit).collect())
}
