//! A program given as text: its bytes, its encoding, and places in it.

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

/// Where the code units of a text lie.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    /// The length of the byte-order mark.
    pub(crate) start: usize,
    /// The bytes in a unit.
    pub(crate) width: usize,
    /// Which byte of a unit is the low one.
    pub(crate) low: usize,
}

impl Encoding {
    pub(crate) const fn of(text: &[u8]) -> Self {
        let (start, width, low) = match text {
            [0xff, 0xfe, ..] => (2, 2, 0),
            [0xfe, 0xff, ..] => (2, 2, 1),
            [0xef, 0xbb, 0xbf, ..] => (3, 1, 0),
            _ => (0, 1, 0),
        };
        Self { start, width, low }
    }

    /// The unit at `at` if it fits a byte, and otherwise a byte that is not a command.
    pub(crate) const fn byte(self, text: &[u8], at: usize) -> u8 {
        if self.width == 2 && text[at + 1 - self.low] != 0 {
            return u8::MAX;
        }
        text[at + self.low]
    }

    /// Where the program starts: after its first line, if that is like `#!/usr/bin/env`.
    pub(crate) const fn after_script_line(self, text: &[u8], end: usize) -> usize {
        let (mut at, mut matched) = (self.start, 0);
        while at < end {
            matched = match (matched, self.byte(text, at)) {
                (0, b'#') | (1, b'!') | (2, b'/') | (3, b'a'..=b'z' | b'A'..=b'Z') => matched + 1,
                (4, b'\n' | b'\r') => break,
                (2, b' ' | b'\t') | (4, _) => matched,
                _ => break,
            };
            at += self.width;
        }
        if matched == 4 { at } else { self.start }
    }

    /// Appends the line and column of the unit at `place`.
    pub(crate) const fn locate(self, text: &[u8], place: usize, message: Message) -> Message {
        let (mut line, mut column) = (1, 1);
        let (mut at, mut previous) = (self.start, 0);
        while at < place {
            let byte = self.byte(text, at);
            match byte {
                b'\n' if previous == b'\r' => {}
                b'\n' | b'\r' => (line, column) = (line + 1, 1),
                0x80..0xc0 if self.width == 1 && previous >= 0x80 => {}
                _ => column += 1,
            }
            (at, previous) = (at + self.width, byte);
        }
        let message = message.text(" at line ").number(line);
        message.text(", column ").number(column)
    }
}
