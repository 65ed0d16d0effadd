//! A program given as text: its bytes, and places in it.

use super::message::Message;

/// Gives the bytes of a string or byte string. A `const fn` cannot call a trait's method, so each
/// type has an inherent one.
pub struct Text<T>(pub T);

impl Text<&'static str> {
    /// The string's bytes.
    pub const fn bytes(self) -> &'static [u8] {
        self.0.as_bytes()
    }
}

impl<const N: usize> Text<&'static [u8; N]> {
    /// The byte string's bytes.
    pub const fn bytes(self) -> &'static [u8] {
        self.0
    }
}

/// Takes over where [`Text`] has no inherent `bytes`, only to fail with a clear message.
pub trait NotText<T>: Sized {
    /// Never callable.
    fn bytes(self) -> &'static [u8]
    where
        T: Refusal,
    {
        &[]
    }
}

impl<T> NotText<T> for Text<T> {}

/// Has no implementations.
#[diagnostic::on_unimplemented(
    message = "this is not a program: write symbols, letters, a string or a byte string",
    label = "this is a `{Self}`"
)]
pub trait Refusal {}

/// Refuses UTF-16 and UTF-32, in which the bytes of other characters would pass for commands.
pub(crate) const fn wide(text: &[u8]) -> Option<Message> {
    let encoding = match text {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32",
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "UTF-16",
        _ => return None,
    };
    let message = Message::new("`bf_rules!` cannot read ").text(encoding);
    Some(message.text(": save the program as UTF-8"))
}

const fn after_byte_order_mark(text: &[u8]) -> usize {
    match text {
        [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// Where the program starts: after its first line, if that is like `#!/usr/bin/env`.
pub(crate) const fn after_script_line(text: &[u8]) -> usize {
    let start = after_byte_order_mark(text);
    let (mut at, mut matched) = (start, 0);
    while at < text.len() {
        matched = match (matched, text[at]) {
            (0, b'#') | (1, b'!') | (2, b'/') | (3, b'a'..=b'z' | b'A'..=b'Z') => matched + 1,
            (4, b'\n' | b'\r') => break,
            (2, b' ' | b'\t') | (4, _) => matched,
            _ => break,
        };
        at += 1;
    }
    if matched == 4 { at } else { start }
}

/// Appends the line and column of the byte at `place`.
pub(crate) const fn locate(text: &[u8], place: usize, message: Message) -> Message {
    let (mut line, mut column) = (1, 1);
    let (mut at, mut previous) = (after_byte_order_mark(text), 0);
    while at < place {
        match text[at] {
            b'\n' if previous == b'\r' => {}
            b'\n' | b'\r' => (line, column) = (line + 1, 1),
            0x80..0xc0 if previous >= 0x80 => {}
            _ => column += 1,
        }
        (at, previous) = (at + 1, text[at]);
    }
    let message = message.text(" at line ").number(line);
    message.text(", column ").number(column)
}
